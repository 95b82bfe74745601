//! `#[derive(Accessors)]`: a set of accessors for each field or variant.

mod access;
mod common;
mod fields;
mod input;
mod method;
mod options;
mod pinned;
mod setters;
mod variants;

use proc_macro2::TokenStream;
use quote::quote;

use self::input::{Item, Members};
use self::method::Methods;
use self::options::Options;
use crate::input::attrs;
use crate::input::error::Errors;
use crate::input::span::generated_name;
use crate::input::tokens::{Code, Input, code};

/// What `#[derive(Accessors)]` adds to an item, errors included.
pub fn expand(item: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let input = errors.ok(Input::read(item));
    let item = input.as_ref().and_then(|input| errors.ok(Item::read(&input.tokens)));
    let output = item.map(|item| implementation(&item, &mut errors));
    errors.append_to(output.unwrap_or_default().into_stream())
}

fn implementation(item: &Item<'_>, errors: &mut Errors) -> Code {
    let defaults = Options::of_type(&item.attrs, errors);
    for param in &item.generics.params {
        let (syn::GenericParam::Lifetime(syn::LifetimeParam { attrs, .. })
        | syn::GenericParam::Type(syn::TypeParam { attrs, .. })
        | syn::GenericParam::Const(syn::ConstParam { attrs, .. })) = param;
        attrs::with(attrs, |attrs| {
            options::refuse_misplaced(attrs, "the type or one of its members", errors)
        });
    }
    let mut methods = Methods::new();
    match &item.members {
        Members::Fields(fields) => fields::add(item, fields, &defaults, &mut methods, errors),
        Members::Variants(variants) => {
            common::add(item, variants, &defaults, &mut methods, errors);
            variants::add(item, variants, &defaults, &mut methods, errors)
        }
    }
    defaults.check_setters(methods.has_setters, errors);
    // As the macro's own, the name of a deprecated type raises no warning.
    let name = generated_name(item.name);
    let (generics, arguments, clause) = item.generics.split_for_impl();
    let is_plain = item.generics.params.is_empty() && clause.is_none();
    let header =
        if is_plain { code!(@name) } else { Code::of(&quote!(#generics #name #arguments #clause)) };
    let lints = attrs::copy(&item.attrs, &|meta| meta.is_lint());
    let mut output = code!(@lints impl @header);
    output.group(proc_macro2::Delimiter::Brace, methods.finish());
    output
}
