//! Finds one spelling for a type that each form spells its own way. `Self` stands for the category.
//!
//! Where the forms follow the table, that is `Like`. Whatever else differs, such as a slice or an
//! iterator type, becomes an associated type of the function's trait.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{GenericParam, Lifetime, Type, WherePredicate};

use crate::input::tokens::{fresh, mentions, names_in, spelling};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::items::delegate::as_argument;
use crate::vocabulary::form::Form;
use crate::walk::build;

#[derive(Clone)]
pub(super) struct Associated {
    pub(super) name: Ident,
    pub(super) params: Vec<GenericParam>,
    /// One for each form.
    pub(super) types: Vec<Type>,
}

#[derive(Clone)]
pub(super) struct Merger<'a> {
    pub(super) forms: Vec<Form>,
    pub(super) core: &'a TokenStream,
    /// Of the impl and the function, without bounds.
    pub(super) params: &'a [GenericParam],
    /// Mentions the parameters that the trait declares, which an associated type need not.
    pub(super) trait_params: TokenStream,
    pub(super) maybe_unsized: Vec<String>,
    pub(super) forwarded: &'a Lifetime,
    /// What to call an associated type made now.
    pub(super) purpose: &'static str,
    pub(super) associated: Vec<Associated>,
    /// What the merged types need in order to be well-formed.
    pub(super) outlives: Vec<WherePredicate>,
}

impl Merger<'_> {
    /// `types` has one entry for each form, the mutable one first.
    pub(super) fn ty(&mut self, types: &[Type]) -> Option<Type> {
        let first = types.first()?;
        if are_same(types) {
            return Some(first.clone());
        }
        if let Some((lifetime, pointee)) = self.table_entry(types) {
            return Some(self.like(lifetime, pointee));
        }
        let known = self.associated.len();
        self.parts(types, |parts, ty| visit_mut::visit_type_mut(&mut parts.walk(), ty)).or_else(
            || {
                self.associated.truncate(known);
                self.associate(types)
            },
        )
    }

    pub(super) fn predicate(&mut self, predicates: &[WherePredicate]) -> Option<WherePredicate> {
        self.parts(predicates, |parts, predicate| parts.walk().visit_where_predicate_mut(predicate))
    }

    pub(super) fn like(&mut self, lifetime: &Lifetime, ty: &Type) -> Type {
        self.require_outlives(ty, lifetime);
        let (core, ty): (&TokenStream, &Type) = (self.core, types::peel(ty));
        let alias: TokenStream =
            if self.is_unsized(ty) { quote!(cast::Lent) } else { quote!(Like) };
        build::ty(quote!(#core::#alias<#lifetime, Self, #ty>))
    }

    fn is_unsized(&self, ty: &Type) -> bool {
        types::has_no_size(ty, &syn::Generics::default())
            || self.maybe_unsized.contains(&spelling(ty))
    }

    /// Merges syntax that is the same in every form but for the types directly inside it.
    fn parts<T: Clone + ToTokens>(
        &mut self,
        nodes: &[T],
        walk: fn(&mut Parts, &mut T),
    ) -> Option<T> {
        let (mut skeletons, mut parts) = (nodes.to_vec(), Vec::new());
        for skeleton in &mut skeletons {
            let mut taken = Parts { types: Vec::new(), is_filling: false };
            walk(&mut taken, skeleton);
            parts.push(taken.types);
        }
        if !are_same(&skeletons) {
            return None;
        }
        let column =
            |at: usize| parts.iter().filter_map(|row| row.get(at).cloned()).collect::<Vec<_>>();
        let mut merged =
            (0..parts.first()?.len()).map(|at| self.ty(&column(at))).collect::<Option<Vec<_>>>()?;
        merged.reverse();
        let mut node = skeletons.into_iter().next()?;
        walk(&mut Parts { types: merged, is_filling: true }, &mut node);
        Some(node)
    }

    /// The `'a` and `T`, if these are `&'a mut T`, `&'a T`, `T` and `Frozen<T>`.
    fn table_entry<'t>(&self, types: &'t [Type]) -> Option<(&'t Lifetime, &'t Type)> {
        let reference = types::mutable_reference(types.first()?)?;
        let (lifetime, ty, core) = (reference.lifetime.as_ref()?, &*reference.elem, self.core);
        let follows_table = self.forms.iter().zip(types).all(|(form, own)| {
            let expected = match form {
                Form::Mutable | Form::Pinned => quote!(&#lifetime mut #ty),
                Form::Shared => quote!(&#lifetime #ty),
                Form::Owned => quote!(#ty),
                Form::Frozen => quote!(#core::Frozen<#ty>),
            };
            spelling(types::peel(own)) == spelling(&expected)
        });
        (follows_table && !self.is_unsized(ty) && self.can_name(&types[0]))
            .then_some((lifetime, ty))
    }

    /// Whether the type means the same outside the bound that it stands in.
    fn can_name(&self, ty: &Type) -> bool {
        let is_declared =
            |name: &str| self.params.iter().any(|param| spelling(&as_argument(param)) == name);
        names_in(ty).iter().all(|name| {
            name != "impl" && (!name.starts_with('\'') || name == "'static" || is_declared(name))
        })
    }

    fn associate(&mut self, types: &[Type]) -> Option<Type> {
        if !types.iter().all(|ty| self.can_name(ty)) {
            return None;
        }
        let all = quote!(#(#types)*);
        let mut params: Vec<GenericParam> =
            self.params.iter().filter(|param| is_mentioned(param, &all)).cloned().collect();
        if mentions(&all, &self.forwarded.to_string()) {
            for param in params.iter().filter(|param| !matches!(param, GenericParam::Const(_))) {
                self.require_outlives(&as_argument(param), self.forwarded);
            }
        }
        params.retain(|param| !is_mentioned(param, &self.trait_params));
        let mut taken = self.associated.iter().map(|known| known.name.to_string()).collect();
        let name = Ident::new(&fresh(self.purpose, &mut taken), Span::call_site());
        let arguments = params.iter().map(as_argument);
        let ty = build::ty(quote!(Self::#name<#(#arguments),*>));
        self.associated.push(Associated { name, params, types: types.to_vec() });
        Some(ty)
    }

    fn require_outlives(&mut self, subject: &dyn ToTokens, lifetime: &Lifetime) {
        let is_generic = self.params.iter().any(|param| is_mentioned(param, subject));
        let predicate = quote!(#subject: #lifetime);
        if is_generic
            && spelling(subject) != spelling(lifetime)
            && !self.outlives.iter().any(|known| spelling(known) == spelling(&predicate))
        {
            self.outlives.extend(syn::parse2(predicate).ok());
        }
    }
}

pub(super) fn are_same<T: ToTokens>(nodes: &[T]) -> bool {
    nodes.windows(2).all(|pair| spelling(&pair[0]) == spelling(&pair[1]))
}

/// Takes the outermost types out of a node, or puts others back in the same order.
struct Parts {
    types: Vec<Type>,
    is_filling: bool,
}

impl Visitor for Parts {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        if !self.is_filling {
            self.types.push(std::mem::replace(ty, syn::parse_quote!(_)));
        } else if let Some(merged) = self.types.pop() {
            *ty = merged;
        }
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

pub(super) fn is_mentioned(param: &GenericParam, syntax: &dyn ToTokens) -> bool {
    mentions(syntax, &spelling(&as_argument(param)))
}
