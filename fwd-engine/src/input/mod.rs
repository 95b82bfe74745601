//! What the user wrote, taken apart.

pub(crate) mod attrs;
#[cfg(feature = "attribute")]
pub(crate) mod closures;
pub(crate) mod error;
#[cfg(feature = "attribute")]
pub(crate) mod form_attr;
#[cfg(feature = "attribute")]
pub(crate) mod function;
#[cfg(feature = "attribute")]
pub(crate) mod host;
pub(crate) mod list;
#[cfg(feature = "attribute")]
pub(crate) mod markers;
pub(crate) mod member;
#[cfg(feature = "attribute")]
pub(crate) mod options;
pub(crate) mod span;
#[cfg(feature = "attribute")]
pub(crate) mod statements;
#[cfg(feature = "attribute")]
pub(crate) mod strings;
pub(crate) mod tokens;
pub(crate) mod types;
#[cfg(feature = "attribute")]
pub(crate) mod visit;
