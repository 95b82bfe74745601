//! By-value parameters: each deduces a category of its own, and is cloned or moved on entry.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{FnArg, Lifetime, Signature, parse_quote};

use crate::input::function::parameter_name;
use crate::input::options::Base;
use crate::input::tokens::fresh;
use crate::input::types;
use crate::walk::build;

/// Makes each by-value base a `Forward` parameter. Returns the statements that give the body its
/// values back.
pub(super) fn deduce(
    sig: &mut Signature,
    bases: &[Base],
    core: &TokenStream,
    taken: &mut Vec<String>,
) -> TokenStream {
    let mut conversions = TokenStream::new();
    // Not the lifetime of a forwarded borrow, or the result would keep these borrowed too.
    let mut shared_lifetime = None;
    for input in &mut sig.inputs {
        let name = parameter_name(input).cloned();
        let FnArg::Typed(typed) = input else { continue };
        if !bases.iter().any(|base| types::is_base(&typed.ty, &base.ty)) {
            continue;
        }
        let lifetime = shared_lifetime.get_or_insert_with(|| {
            let lifetime = Lifetime::new(&fresh("'v", taken), Span::call_site());
            sig.generics.params.insert(sig.generics.lifetimes().count(), parse_quote!(#lifetime));
            lifetime
        });
        let category = Ident::new(&fresh("C", taken), Span::call_site());
        let name = name.unwrap_or_else(|| Ident::new(&fresh("argument", taken), Span::call_site()));
        let (pattern, ty) = (std::mem::replace(&mut *typed.pat, parse_quote!(#name)), &typed.ty);
        let conditions = typed.attrs.iter().filter(|attr| attr.path().is_ident("cfg"));
        conversions.extend(quote!(#(#conditions)* let #pattern = #core::Forward::<#ty, #category>::clone_or_move(#name);));
        sig.generics.params.push(parse_quote!(#category: #core::Category));
        let bound = quote!(#ty: ::core::clone::Clone + #lifetime);
        if let Ok(bound) = syn::parse2(bound) {
            crate::items::delegate::add_bound(&mut sig.generics, bound);
        }
        *typed.ty = build::ty(quote!(impl #core::Forward<#lifetime, #ty, #category>));
    }
    conversions
}
