//! The comma-separated options of either macro.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Token};

use super::error::Errors;
use crate::vocabulary::names;

/// Runs `entry` on each comma-separated entry, and goes on to the next after an error.
pub(crate) fn parse_list(
    tokens: TokenStream,
    errors: &mut Errors,
    entry: &mut dyn FnMut(ParseStream<'_>) -> syn::Result<()>,
) {
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            match entry(input) {
                Err(error) => errors.push(error),
                Ok(()) if input.is_empty() || input.peek(Token![,]) => {}
                Ok(()) => errors.push(
                    input.error("expected a comma; this is not part of the option before it"),
                ),
            }
            while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
        }
        Ok(())
    };
    // The only failure left is syn's complaint about a group that an error above left unfinished.
    let _ = parser.parse2(tokens);
}

/// `= value`
pub(crate) fn assigned<T: syn::parse::Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `(a, b)`, with at least one entry.
pub(crate) fn listed<T>(
    input: ParseStream<'_>,
    entry: &dyn Fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let inner;
    syn::parenthesized!(inner in input);
    let mut entries = vec![entry(&inner)?];
    while !inner.is_empty() {
        inner.parse::<Token![,]>()?;
        if !inner.is_empty() {
            entries.push(entry(&inner)?);
        }
    }
    Ok(entries)
}

/// `= name`, after the option `word`.
pub(crate) fn form_name(input: ParseStream<'_>, word: &str, span: Span) -> syn::Result<Ident> {
    let usage = || Error::new(span, format!("write this as `{word} = name`, without quotes"));
    input.parse::<Token![=]>().map_err(|_| usage())?;
    let name = input.call(Ident::parse_any).map_err(|_| usage())?;
    if syn::parse2::<Ident>(name.to_token_stream()).is_ok() {
        return Ok(name);
    }
    let raw = names::ident(&name.to_string(), span).map(|raw| format!("write `{raw}`, or "));
    Err(Error::new(
        name.span(),
        format!("`{name}` is a keyword; {}choose another name", raw.unwrap_or_default()),
    ))
}

/// `= path`, after `crate`.
pub(crate) fn crate_path(input: ParseStream<'_>, span: Span) -> syn::Result<syn::Path> {
    let path = input.parse::<Token![=]>().and_then(|_| input.call(syn::Path::parse_mod_style));
    path.map_err(|_| Error::new(span, "write this as `crate = path::to::fwd_core`, without quotes"))
}

pub(crate) fn core_path(given: Option<&syn::Path>) -> TokenStream {
    given.map_or_else(|| quote!(::fwd_core), ToTokens::to_token_stream)
}
