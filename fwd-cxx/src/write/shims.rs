//! Declares the shims to cxx: plain functions, one for each form and each upcast.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{ForeignItem, Item, parse_quote};

use crate::files::Names;
use crate::model::{Form, Model, Outcome, Set, Upcast};

/// The name of a shim on both sides. The number keeps sets under different `cfg`s apart.
pub(super) fn of_form(at: usize, set: &Set, form: Form) -> Ident {
    let name = set.name.unraw().to_string();
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    format_ident!("fwd_{at}_{name}_{}", form.word(), span = set.name.span())
}

pub(super) fn of_upcast(at: usize, form: Form) -> Ident {
    format_ident!("fwd_upcast_{at}_{}", if form.is_const() { "shared" } else { "mutable" })
}

pub(super) fn declare(items: &mut Vec<Item>, model: &Model, names: &Names) {
    let (namespace, header) = (&names.namespace, &names.header);
    let common = quote!(#[doc(hidden)] #[namespace = #namespace] #[allow(dead_code, clippy::missing_safety_doc, clippy::too_many_arguments)]);
    let mut for_callers: Vec<ForeignItem> = Vec::new();
    for (at, set) in model.sets.iter().enumerate() {
        let shims = set.results.iter().map(|(form, it)| form_shim(at, set, *form, it, &common));
        match items.get_mut(set.block) {
            // In the set's own block, so that it is that block's `unsafe` which vouches for them.
            Some(Item::ForeignMod(block)) if !set.is_unsafe => block.items.extend(shims),
            // Their callers vouch for these, and cxx takes lifetimes only in an `unsafe` block.
            _ => for_callers.extend(shims),
        }
    }
    if model.sets.is_empty() && model.upcasts.is_empty() {
        return;
    }
    let upcasts = model.upcasts.iter().enumerate().map(|(at, Upcast { from, to, conditions })| {
        let (shared, mutable) = (of_upcast(at, Form::Shared), of_upcast(at, Form::Mutable));
        quote! {
            #(#conditions)* #common
            fn #shared(derived: &#from) -> &#to;
            #(#conditions)* #common
            fn #mutable(derived: Pin<&mut #from>) -> Pin<&mut #to>;
        }
    });
    // Last, so that the shims see everything that the user's headers declare.
    items.push(parse_quote! {
        unsafe extern "C++" {
            include!(#header);
            #(#for_callers)*
            #(#upcasts)*
        }
    });
}

fn form_shim(
    at: usize,
    set: &Set,
    form: Form,
    outcome: &Outcome,
    common: &TokenStream,
) -> ForeignItem {
    let (name, conditions, lifetimes) = (of_form(at, set, form), &set.conditions, &set.lifetimes);
    // cxx reuses these names in C++, where the user's may be keywords.
    let parameters = set.parameters.iter().enumerate().map(|(at, parameter)| {
        let name = format_ident!("a{at}", span = parameter.name.span());
        let ty = parameter.in_form(form);
        quote!(#name: #ty)
    });
    let output = match (&outcome.ty, outcome.can_throw) {
        (Some(ty), true) => quote!(-> Result<#ty>),
        (None, true) => quote!(-> Result<()>),
        (Some(ty), false) => quote!(-> #ty),
        (None, false) => quote!(),
    };
    let unsafety = set.is_unsafe.then(|| quote_spanned!(set.name.span()=> unsafe));
    syn::parse_quote_spanned!(set.name.span()=> #(#conditions)* #common #unsafety fn #name<#(#lifetimes),*>(#(#parameters),*) #output;)
}
