//! The procedural macros of `fwd-core`, which re-exports and documents
//! them. Depend on that crate, not on this one.

#![forbid(unsafe_code)]

///
/// Use this attribute through `fwd-core`.
#[cfg(feature = "attribute")]
#[proc_macro_attribute]
pub fn forwarding(
    options: proc_macro::TokenStream,
    item: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    fwd_engine::attribute(options.into(), item.into()).into()
}

///
/// Use this derive through `fwd-core`.
#[cfg(feature = "derive")]
#[proc_macro_derive(Accessors, attributes(accessors))]
pub fn derive_accessors(item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    fwd_engine::derive(item.into()).into()
}
