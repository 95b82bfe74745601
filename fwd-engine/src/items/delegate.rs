//! Builds functions that only pass their arguments on to another.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Error, FnArg, GenericParam, Generics, Lifetime, Signature, Type, WherePredicate};

use crate::input::function::parameter_name;
use crate::input::tokens::{fresh, mentions, spelling};
use crate::input::visit::Visitor;
use crate::walk::visitors::fill;

/// Gives every parameter but the receiver a plain name, and returns them as arguments.
pub(crate) fn name_parameters(sig: &mut Signature, taken: &mut Vec<String>) -> Vec<TokenStream> {
    let mut arguments = Vec::new();
    for input in &mut sig.inputs {
        let given = parameter_name(input).cloned();
        let FnArg::Typed(typed) = input else { continue };
        let mut name =
            given.unwrap_or_else(|| Ident::new(&fresh("argument", taken), Span::call_site()));
        name.set_span(Span::mixed_site().located_at(name.span()));
        *typed.pat = syn::parse_quote!(#name);
        typed.attrs.retain(|attr| attr.path().is_ident("cfg"));
        let attrs = &typed.attrs;
        arguments.push(quote!(#(#attrs)* #name));
    }
    arguments
}

/// `callee::<generics>(arguments)`, awaited if `sig` is async. Lifetimes are left to inference.
pub(crate) fn call<'a>(
    callee: &TokenStream,
    generics: impl Iterator<Item = &'a GenericParam>,
    arguments: &TokenStream,
    sig: &Signature,
) -> TokenStream {
    let explicit: Vec<_> = generics
        .filter(|param| !matches!(param, GenericParam::Lifetime(_)))
        .map(as_argument)
        .collect();
    let turbofish = (!explicit.is_empty()).then(|| quote!(::<#(#explicit),*>));
    let wait = sig.asyncness.map(|_| quote!(.await));
    quote!(#callee #turbofish(#arguments) #wait)
}

/// A generic parameter, as it is passed.
pub(crate) fn as_argument(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => quote!(#lifetime),
        GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) => quote!(#ident),
    }
}

/// A type that goes into a bound cannot elide a lifetime.
pub(crate) fn check_named_lifetimes(ty: &Type) -> syn::Result<()> {
    if mentions(ty, "'_") {
        return Err(Error::new_spanned(
            ty,
            "this type goes into a trait bound, where `'_` cannot stand; name the lifetime",
        ));
    }
    Ok(())
}

/// Names every elided lifetime, outside closure types.
pub(crate) struct Elided<'a>(pub(crate) &'a Lifetime);

impl Visitor for Elided<'_> {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        fill(&mut reference.lifetime, self.0);
        self.visit_type_mut(&mut reference.elem);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.0.clone();
        }
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

/// Adds a bound where its subject has its others, since clippy objects to bounds in two places.
pub(crate) fn add_bound(generics: &mut Generics, predicate: WherePredicate) {
    for param in &mut generics.params {
        match (param, &predicate) {
            (GenericParam::Type(param), WherePredicate::Type(new))
                if !param.bounds.is_empty() && param.ident == spelling(&new.bounded_ty) =>
            {
                return param.bounds.extend(new.bounds.iter().cloned());
            }
            (GenericParam::Lifetime(param), WherePredicate::Lifetime(new))
                if !param.bounds.is_empty() && param.lifetime == new.lifetime =>
            {
                return param.bounds.extend(new.bounds.iter().cloned());
            }
            _ => {}
        }
    }
    generics.make_where_clause().predicates.push(predicate);
}
