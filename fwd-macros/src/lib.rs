//! Macros of fwd-core.
