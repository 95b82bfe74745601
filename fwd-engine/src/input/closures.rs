//! Finds the closure bound of a parameter, wherever it is written.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, PathArguments, ReturnType, Type, TypeParamBound};

use crate::input::tokens::spelling;
use crate::input::types;

pub(crate) struct ClosureBound<'t> {
    pub(crate) inputs: Vec<&'t Type>,
    pub(crate) output: &'t ReturnType,
    /// `&` or `&mut`, if the closure comes by reference.
    pub(crate) borrow: TokenStream,
}

pub(crate) fn bound<'t>(ty: &'t Type, generics: &'t Generics) -> Option<ClosureBound<'t>> {
    let from_list = |inputs: &'t syn::punctuated::Punctuated<syn::NamedArg, syn::Token![,]>,
                     output| {
        ClosureBound {
            inputs: inputs.iter().map(|input| &input.ty).collect(),
            output,
            borrow: TokenStream::new(),
        }
    };
    let from_bound = |bound: &'t TypeParamBound| {
        arguments(bound).map(|list| from_list(&list.inputs, &list.output))
    };
    match types::peel(ty) {
        Type::Reference(reference) => {
            let mutability = &reference.mutability;
            Some(ClosureBound { borrow: quote!(&#mutability), ..bound(&reference.elem, generics)? })
        }
        Type::FnPtr(pointer) => Some(from_list(&pointer.inputs, &pointer.output)),
        Type::ImplTrait(opaque) => opaque.bounds.iter().find_map(from_bound),
        Type::TraitObject(object) => object.bounds.iter().find_map(from_bound),
        named => {
            if let Some(boxed) = types::arguments(named, "Box") {
                return bound(boxed.first()?, generics);
            }
            types::bounds_of(&spelling(named), generics).into_iter().find_map(from_bound)
        }
    }
}

/// The `(A, B) -> R` of a closure trait.
pub(crate) fn arguments(bound: &TypeParamBound) -> Option<&syn::ParenthesizedGenericArguments> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    match &bound.path.segments.last()?.arguments {
        PathArguments::Parenthesized(list) => Some(list),
        _ => None,
    }
}
