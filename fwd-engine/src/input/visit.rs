//! One copy of syn's walk for every visitor.
//!
//! Each type that implements `VisitMut` has the whole walk compiled again, in every user's first
//! build. So only [`Walk`] does, and it calls a [`Visitor`] through a table.

use syn::visit_mut::{self, VisitMut};

/// syn's walk, over the nodes that a [`Visitor`] has no method for.
pub(crate) struct Walk<'v>(&'v mut dyn Visitor);

pub(crate) trait Walks {
    fn walk(&mut self) -> Walk<'_>;
}

impl<V: Visitor> Walks for V {
    fn walk(&mut self) -> Walk<'_> {
        Walk(self)
    }
}

macro_rules! visitor {
    ($($method:ident($node:ty);)*) => {
        /// As `VisitMut`, for the nodes that the engine has rules for.
        pub(crate) trait Visitor: Walks {
            fn visit_attributes_mut(&mut self, _: &mut Vec<syn::Attribute>) {}

            $(fn $method(&mut self, node: &mut $node) {
                visit_mut::$method(&mut self.walk(), node);
            })*
        }

        impl VisitMut for Walk<'_> {
            fn visit_attributes_mut(&mut self, all: &mut Vec<syn::Attribute>) {
                self.0.visit_attributes_mut(all);
            }

            $(fn $method(&mut self, node: &mut $node) {
                self.0.$method(node);
            })*
        }
    };
}

visitor! {
    visit_block_mut(syn::Block);
    visit_expr_mut(syn::Expr);
    visit_fields_named_mut(syn::FieldsNamed);
    visit_fields_unnamed_mut(syn::FieldsUnnamed);
    visit_fn_arg_mut(syn::FnArg);
    visit_generics_mut(syn::Generics);
    visit_ident_mut(syn::Ident);
    visit_item_mut(syn::Item);
    visit_item_enum_mut(syn::ItemEnum);
    visit_lifetime_mut(syn::Lifetime);
    visit_macro_mut(syn::Macro);
    visit_parenthesized_generic_arguments_mut(syn::ParenthesizedGenericArguments);
    visit_pat_mut(syn::Pat);
    visit_path_mut(syn::Path);
    visit_precise_capture_mut(syn::PreciseCapture);
    visit_trait_bound_mut(syn::TraitBound);
    visit_type_mut(syn::Type);
    visit_type_fn_ptr_mut(syn::TypeFnPtr);
    visit_type_impl_trait_mut(syn::TypeImplTrait);
    visit_type_reference_mut(syn::TypeReference);
    visit_type_trait_object_mut(syn::TypeTraitObject);
    visit_visibility_mut(syn::Visibility);
}
