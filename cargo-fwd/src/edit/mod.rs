//! Differences as edits of text, their layout, and their way to the disk.

pub(crate) mod format;
pub(crate) mod merge;
pub(crate) mod save;
pub(crate) mod siblings;
#[cfg(test)]
mod tests;
pub(crate) mod text;
