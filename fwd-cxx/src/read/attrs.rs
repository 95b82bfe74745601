//! The attributes that cxx knows, and ours.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, Lit, Meta, Token};

pub(super) fn is_bridge(attr: &Attribute) -> bool {
    attr.path().segments.iter().map(|segment| segment.ident.to_string()).eq(["cxx", "bridge"])
}

pub(super) fn is_forwarding(attr: &Attribute) -> bool {
    attr.path().segments.last().is_some_and(|last| last.ident == "forwarding")
}

pub(super) fn conditions(attrs: &[Attribute]) -> Vec<Attribute> {
    attrs.iter().filter(|attr| attr.path().is_ident("cfg")).cloned().collect()
}

/// The text of `#[name = "text"]` or `#[name = a::path]`.
pub(super) fn value(attrs: &[Attribute], name: &str) -> syn::Result<Option<String>> {
    let Some(attr) = attrs.iter().find(|attr| attr.path().is_ident(name)) else { return Ok(None) };
    match &attr.meta {
        Meta::NameValue(pair) => text(&pair.value).map(Some),
        other => Err(Error::new(other.span(), format!("write this as `#[{name} = \"…\"]`"))),
    }
}

fn text(value: &Expr) -> syn::Result<String> {
    match value {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => Ok(text.value()),
        Expr::Path(path) => {
            Ok(path.to_token_stream().to_string().replace(' ', "").replace("r#", ""))
        }
        other => Err(Error::new(other.span(), "expected a name; put it in quotes")),
    }
}

/// The `namespace = …` of `#[cxx::bridge(…)]`.
pub(super) fn bridge_namespace(attrs: &[Attribute]) -> syn::Result<Option<String>> {
    let Some(Meta::List(list)) = attrs.iter().find(|attr| is_bridge(attr)).map(|attr| &attr.meta)
    else {
        return Ok(None);
    };
    list.parse_args_with(|input: ParseStream<'_>| {
        let pairs =
            input.parse_terminated(<syn::MetaNameValue as syn::parse::Parse>::parse, Token![,])?;
        pairs
            .iter()
            .find(|pair| pair.path.is_ident("namespace"))
            .map(|pair| text(&pair.value))
            .transpose()
    })
}

/// The parts of an item's own namespace, or else of the one around it.
pub(super) fn namespace(attrs: &[Attribute], around: Option<&str>) -> syn::Result<Vec<String>> {
    let own: Option<String> = value(attrs, "namespace")?;
    let parts = own.as_deref().or(around).unwrap_or_default().split("::");
    Ok(parts.filter(|part| !part.is_empty()).map(str::to_owned).collect())
}

/// What C++ calls an item.
pub(super) fn cxx_name(attrs: &[Attribute], written: &Ident) -> syn::Result<String> {
    Ok(value(attrs, "cxx_name")?.unwrap_or_else(|| written.unraw().to_string()))
}

/// What Rust calls an item.
pub(super) fn rust_name(attrs: &[Attribute], written: &Ident) -> syn::Result<Ident> {
    let Some(name) = value(attrs, "rust_name")? else { return Ok(written.clone()) };
    let mut name: Ident = syn::parse_str(&name).map_err(|_| {
        Error::new(written.span(), format!("`{name}` is not a Rust name; correct the `rust_name`"))
    })?;
    name.set_span(written.span());
    Ok(name)
}

/// Any `#[forwarding]` that is still in the bridge stands where it has no meaning.
pub(super) fn refuse_leftovers(tokens: TokenStream) -> syn::Result<()> {
    let mut is_attribute = false;
    for tree in tokens {
        if let TokenTree::Group(group) = &tree {
            if is_attribute && holds_forwarding(&group.stream()) {
                let message = "`#[forwarding]` goes directly on a function or type of an `extern \"C++\"` block; move or remove it";
                return Err(Error::new(group.span(), message));
            }
            refuse_leftovers(group.stream())?;
        }
        is_attribute = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '#');
    }
    Ok(())
}

/// Whether what stands in an attribute's brackets is ours, directly or under `cfg_attr`.
fn holds_forwarding(attribute: &TokenStream) -> bool {
    let words = super::types::words(attribute);
    let is_ours = words
        .first()
        .is_some_and(|first| matches!(first.as_str(), "forwarding" | "fwd_core" | "cfg_attr"));
    is_ours && words.iter().any(|word| word == "forwarding")
}
