//! What twins have in common, and where they differ.

pub(crate) mod written;
