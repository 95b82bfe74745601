//! `#[derive(Accessors)]`: a set of accessors for each field or variant.

mod access;
mod fields;
mod method;
mod options;
mod variants;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput};

use self::method::Methods;
use self::options::Options;
use crate::error::Errors;
use crate::parse::attrs;
use crate::span::generated;
use crate::tokens::Input;

pub(crate) fn expand(item: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let input = Input::read(item).and_then(|input| syn::parse2(input.stream));
    let output = errors.ok(input).map(|input| implementation(&input, &mut errors));
    errors.append_to(output.unwrap_or_default())
}

fn implementation(input: &DeriveInput, errors: &mut Errors) -> TokenStream {
    let defaults = Options::of_type(&input.attrs, errors);
    for param in &input.generics.params {
        let (syn::GenericParam::Lifetime(syn::LifetimeParam { attrs, .. })
        | syn::GenericParam::Type(syn::TypeParam { attrs, .. })
        | syn::GenericParam::Const(syn::ConstParam { attrs, .. })) = param;
        options::refuse_misplaced(attrs, "the type or one of its members", errors);
    }
    let mut methods = Methods::new(input);
    match &input.data {
        Data::Struct(data) => fields::add(input, &data.fields, &defaults, &mut methods, errors),
        Data::Enum(data) => variants::add(input, data, &defaults, &mut methods, errors),
        Data::Union(data) => {
            errors.add(data.union_token.span, "reading a union's field is `unsafe`, so `Accessors` cannot; write these accessors by hand");
        }
    }
    // As the macro's own, the name of a deprecated type raises no warning.
    let mut name = input.ident.clone();
    name.set_span(generated(name.span()));
    let (generics, arguments, clause) = input.generics.split_for_impl();
    let lints = (!input.attrs.is_empty())
        .then(|| attrs::with(&input.attrs, |attrs| attrs::copy(attrs, &|meta| meta.is_lint())));
    let methods = methods.finish();
    quote!(#lints impl #generics #name #arguments #clause { #methods })
}
