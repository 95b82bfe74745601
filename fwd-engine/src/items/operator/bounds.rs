//! The generics of an operator's mix.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, ItemImpl, Lifetime, Type, WherePredicate, parse_quote};

use crate::emit;
use crate::forms::lifetimes;
use crate::input::host::Target;
use crate::input::span::generated;
use crate::input::tokens::{mentions, replace_self, spelling};

/// A mix calls the written impl with borrows of its own, which no parameter of the impl can name. So
/// the lifetimes of the `written` operands go, from `operands` too, and a bound that names one must
/// hold for all. One that the `results` name stays.
pub(super) fn for_mix(
    header: &ItemImpl,
    written: &[Type],
    operands: &mut [Type],
    results: &TokenStream,
) -> Generics {
    let mut generics: Generics =
        syn::parse2(replace_self(&header.generics, &header.self_ty)).unwrap_or_default();
    generics.where_clause =
        syn::parse2(replace_self(&header.generics.where_clause, &header.self_ty))
            .unwrap_or_default();
    let referents: TokenStream = written
        .iter()
        .map(|ty| {
            let inner = super::referent(ty).unwrap_or(ty);
            quote!(#inner)
        })
        .collect();
    for ty in written {
        let Type::Reference(syn::TypeReference { lifetime: Some(lifetime), .. }) = ty else {
            continue;
        };
        let name: String = lifetime.to_string();
        let is_declared: bool = generics.lifetimes().any(|param| param.lifetime == *lifetime);
        if !is_declared || mentions(&referents, &name) || mentions(results, &name) {
            continue;
        }
        lifetimes::erase(&mut generics, &name);
        quantify(&mut generics, lifetime);
        for operand in &mut *operands {
            if let Type::Reference(reference) = operand {
                reference.lifetime.take_if(|own| own == lifetime);
            }
        }
    }
    generics
}

/// Makes each bound that names the lifetime hold for any.
fn quantify(generics: &mut Generics, lifetime: &Lifetime) {
    let (name, mut moved): (String, Vec<WherePredicate>) = (lifetime.to_string(), Vec::new());
    for param in generics.type_params_mut().filter(|param| mentions(&param.bounds, &name)) {
        let (ident, bounds) = (&param.ident, std::mem::take(&mut param.bounds));
        moved.push(parse_quote!(#ident: #bounds));
    }
    let predicates = &mut generics.make_where_clause().predicates;
    predicates.extend(moved);
    for predicate in predicates {
        if let (true, WherePredicate::Type(bound)) = (mentions(predicate, &name), predicate) {
            bound.lifetimes.get_or_insert_default().lifetimes.push(parse_quote!(#lifetime));
        }
    }
}

/// As a bound, this makes the error name `Copy`, and lets a generic type have the mix where it is.
pub(super) fn require_copy(generics: &mut Generics, ty: &Type, target: &Target) {
    let is_generic: bool =
        generics.type_params().any(|param| mentions(ty, &param.ident.to_string()));
    let copy: TokenStream =
        crate::input::tokens::Code::of(&target.core("marker", "Copy")).at(ty.span()).into_stream();
    let Ok(bound) = syn::parse2::<WherePredicate>(crate::input::span::disown(
        quote_spanned!(generated(ty.span())=> #ty: #copy),
    )) else {
        return;
    };
    let predicates = &mut generics.make_where_clause().predicates;
    if (is_generic || emit::backend(target).allows_needless)
        && !predicates.iter().any(|known| spelling(known) == spelling(&bound))
    {
        predicates.push(bound);
    }
}
