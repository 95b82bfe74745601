//! First stage: what the user wrote, taken apart.

pub(crate) mod attrs;
pub(crate) mod function;
pub(crate) mod markers;
pub(crate) mod member;
pub(crate) mod options;
