//! The procedural macros of [fwd-core](https://docs.rs/fwd-core), which re-exports and documents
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

/// Generates the siblings of a `&mut` accessor, the twin of an item, or the bases of a struct.
#[proc_macro_attribute]
pub fn forwarding(options: TokenStream, item: TokenStream) -> TokenStream {
    attribute::expand(options.into(), item.into()).into()
}

/// Generates a set of accessors for each field or variant.
#[proc_macro_derive(Accessors, attributes(accessors))]
pub fn derive_accessors(item: TokenStream) -> TokenStream {
    derive::expand(item.into()).into()
}
