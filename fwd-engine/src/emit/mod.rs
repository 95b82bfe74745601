//! The two back ends. Only this room knows which one is at work.
//!
//! The attribute may add guards and helpers, and leave to rustc what only types show. The tool
//! writes plain source, so it knows the answer from the source, or refuses.

mod attribute;
mod declared;
mod function;
mod source;

pub(crate) use self::function::{Job, backend, walker};
