//! What the walk saw in the code that it made, for the checks to judge.

use proc_macro2::{Span, TokenStream};

/// Whether a call is on the function's own receiver.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Certain,
    /// Only types can tell.
    Possible,
}

/// A call that may lead back to the function that makes it.
pub(crate) struct OwnCall {
    /// As emitted.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) reach: Reach,
    pub(crate) is_renamed: bool,
    /// The written function calls itself here.
    pub(crate) was_recursive: bool,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) calls: Vec<OwnCall>,
    /// Places in what is forwarded that the shared form assigns to.
    pub(crate) assignments: Vec<TokenStream>,
    /// Writes to what a renamed call gives, where no guard can ask rustc whether that is a copy.
    pub(crate) unguarded_writes: Vec<(String, Span)>,
    /// Calls that go to another method than the set's, if they are on another `Self`: the written
    /// name, and the one that the set has.
    pub(crate) unguarded_calls: Vec<(String, String, Span)>,
    /// `dyn` types that would be held by value.
    pub(crate) objects: Vec<TokenStream>,
    /// Code that needs a helper from `fwd-core`.
    pub(crate) helpers: Vec<Span>,
}
