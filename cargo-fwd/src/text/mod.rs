//! Generated tokens as source text, and edits of that text.

pub(crate) mod edit;
pub(crate) mod format;
pub(crate) mod print;
