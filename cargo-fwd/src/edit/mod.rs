//! Differences as edits of text, their layout, and their way to the disk.

// The commands that use the rest are being built.
#![allow(dead_code)]

pub(crate) mod format;
pub(crate) mod merge;
pub(crate) mod save;
pub(crate) mod siblings;
#[cfg(test)]
mod tests;
pub(crate) mod text;
