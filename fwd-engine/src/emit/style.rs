//! How the two back ends differ, outside the bodies of functions.

use crate::walk::context::Backend;

/// A back end's answer to each question that an item has.
pub(crate) struct Style {
    pub(super) backend: &'static dyn Backend,
    /// The options that it cannot serve, and what to do about one. A base is `"base"`.
    pub(crate) unavailable: (&'static [&'static str], &'static str),
    /// A sibling that is there already is the author's own code, which gets a new body. Otherwise
    /// only a declaration with no body may have its name.
    pub(crate) edits_siblings: bool,
    /// It may change the written item, as to let a twin module reach what is private.
    pub(crate) edits_written: bool,
    /// It can have rustc's lints judge a sibling, or report a body that syn cannot read.
    pub(crate) asks_rustc: bool,
    /// What is needless costs nothing: a `mut`, an import, a bound that always holds. Nobody reads
    /// it, and it raises no lint.
    pub(crate) allows_needless: bool,
    /// A sibling says that it is generated: by a link to the written item, or by attributes.
    pub(crate) shows_origin: bool,
}
