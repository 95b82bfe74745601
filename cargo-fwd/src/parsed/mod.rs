//! The user's source: its files, their marks and their items.

mod edition;
pub(crate) mod entry;
pub(crate) mod file;
pub(crate) mod key;
pub(crate) mod lex;
pub(crate) mod marks;
pub(crate) mod modules;
pub(crate) mod place;
pub(crate) mod project;
