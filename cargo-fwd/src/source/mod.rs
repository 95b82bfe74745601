//! Files, marks and items.

pub(crate) mod git;
