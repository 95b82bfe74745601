//! Files, marks and items, indexed once by resolved path and `cfg`.
//!
//! The index holds only text and a flat outline of each file, so threads share it. Syntax trees are
//! made for one item at a time, from a `Fragment`.

pub(crate) mod condition;
pub(crate) mod edition;
pub(crate) mod file;
pub(crate) mod fragment;
pub(crate) mod git;
pub(crate) mod header;
mod impls;
pub(crate) mod imports;
pub(crate) mod index;
pub(crate) mod item;
pub(crate) mod lex;
pub(crate) mod marks;
pub(crate) mod modules;
mod namesakes;
mod outline;
pub(crate) mod resolve;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod unread;
