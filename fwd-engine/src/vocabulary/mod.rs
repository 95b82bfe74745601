//! Forms, naming rules, and what is known of the standard library.

pub(crate) mod form;
pub(crate) mod names;
#[cfg(feature = "attribute")]
pub(crate) mod operators;
pub(crate) mod standard;
