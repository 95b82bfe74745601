//! The procedural macros of `fwd-core`, which re-exports and documents
//! them. Depend on that crate, not on this one.

#![forbid(unsafe_code)]

mod attribute;
mod closures;
mod deduce;
mod delegate;
mod derive;
mod error;
mod form;
mod names;
mod parse;
mod rewrite;
mod span;
#[cfg(test)]
mod tests;
mod tokens;
mod types;

use proc_macro::TokenStream;

/// Use this attribute through `fwd-core`.
#[proc_macro_attribute]
pub fn forwarding(options: TokenStream, item: TokenStream) -> TokenStream {
    attribute::expand(options.into(), item.into()).into()
}

/// Use this derive through `fwd-core`.
#[proc_macro_derive(Accessors, attributes(accessors))]
pub fn derive_accessors(item: TokenStream) -> TokenStream {
    derive::expand(item.into()).into()
}
