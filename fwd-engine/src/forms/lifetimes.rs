//! Removes the lifetimes that an owned form no longer needs.

use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{CapturedParam, GenericParam, Generics, TypeParamBound, WherePredicate, visit_mut};

use crate::input::tokens::mentions;
use crate::input::visit::{Visitor, Walks};

/// Erases each of `lifetimes` from `item`, unless something there still borrows for it.
pub(crate) fn prune<T: Clone + ToTokens>(
    item: &mut T,
    lifetimes: &[String],
    walk: fn(&mut Eraser<'_>, &mut T),
) {
    for lifetime in lifetimes {
        let mut trial = item.clone();
        walk(&mut Eraser(lifetime), &mut trial);
        if lifetime == "'_" || !mentions(&trial, lifetime) {
            *item = trial;
        }
    }
}

/// Takes a lifetime out of some generics, and out of the bounds that only say what outlives it.
pub(crate) fn erase(generics: &mut Generics, lifetime: &str) {
    Eraser(lifetime).visit_generics_mut(generics);
}

/// Takes one lifetime out of parameter lists and bounds.
pub(crate) struct Eraser<'a>(&'a str);

impl Eraser<'_> {
    fn is(&self, lifetime: &syn::Lifetime) -> bool {
        lifetime.to_string() == self.0
    }

    fn bounds(&self, bounds: &mut Punctuated<TypeParamBound, syn::Token![+]>) {
        retain(bounds, |bound| !matches!(bound, TypeParamBound::Lifetime(it) if self.is(it)));
    }
}

pub(crate) fn retain<T, P: Default>(
    list: &mut Punctuated<T, P>,
    mut keep: impl FnMut(&mut T) -> bool,
) {
    let all = std::mem::take(list).into_iter();
    list.extend(all.filter_map(|mut each| keep(&mut each).then_some(each)));
}

impl Visitor for Eraser<'_> {
    fn visit_generics_mut(&mut self, generics: &mut Generics) {
        retain(&mut generics.params, |param| match param {
            GenericParam::Lifetime(param) => {
                retain(&mut param.bounds, |bound| !self.is(bound));
                !self.is(&param.lifetime)
            }
            GenericParam::Type(param) => {
                self.bounds(&mut param.bounds);
                true
            }
            GenericParam::Const(_) => true,
        });
        if let Some(clause) = &mut generics.where_clause {
            retain(&mut clause.predicates, |predicate| match predicate {
                WherePredicate::Lifetime(it) => {
                    retain(&mut it.bounds, |bound| !self.is(bound));
                    !self.is(&it.lifetime) && !it.bounds.is_empty()
                }
                WherePredicate::Type(it) => {
                    self.bounds(&mut it.bounds);
                    !it.bounds.is_empty()
                }
                _ => true,
            });
        }
        visit_mut::visit_generics_mut(&mut self.walk(), generics);
    }

    fn visit_type_impl_trait_mut(&mut self, opaque: &mut syn::TypeImplTrait) {
        self.bounds(&mut opaque.bounds);
        visit_mut::visit_type_impl_trait_mut(&mut self.walk(), opaque);
    }

    fn visit_type_trait_object_mut(&mut self, object: &mut syn::TypeTraitObject) {
        self.bounds(&mut object.bounds);
        visit_mut::visit_type_trait_object_mut(&mut self.walk(), object);
    }

    fn visit_precise_capture_mut(&mut self, capture: &mut syn::PreciseCapture) {
        retain(
            &mut capture.params,
            |param| !matches!(param, CapturedParam::Lifetime(it) if self.is(it)),
        );
    }

    /// A parameter's elided lifetime is its own.
    fn visit_fn_arg_mut(&mut self, input: &mut syn::FnArg) {
        if self.0 != "'_" {
            visit_mut::visit_fn_arg_mut(&mut self.walk(), input);
        }
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
