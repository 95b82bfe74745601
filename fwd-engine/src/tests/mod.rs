//! Tests that run the macros as plain functions. Those that compile their output are in the
//! workspace's `tests/`.

mod generate;
mod names;
mod nesting;
mod properties;
mod snapshots;

use proc_macro2::TokenStream;

fn lex(source: &str) -> TokenStream {
    source.parse().unwrap_or_else(|error| panic!("{error} in {source}"))
}

fn attribute(options: &str, item: &str) -> TokenStream {
    crate::attribute(lex(options), lex(item))
}

fn derive(item: &str) -> TokenStream {
    crate::derive(lex(item))
}
