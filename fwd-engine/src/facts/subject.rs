//! The item that is rewritten, and what its declared sibling says.

use syn::{ReceiverKind, Signature, Type};

use super::parameters::Role;
use crate::input::function::output;
use crate::input::tokens::{self, Token, names_in, spelling};

/// What is known of the rewritten item before the walk.
#[derive(Default)]
pub(crate) struct Subject<'a> {
    /// The written function, and its part before the body.
    pub(crate) tokens: &'a [Token],
    pub(crate) header: &'a [Token],
    /// The sibling as it stands already, if it does.
    pub(crate) sibling: &'a [Token],
    /// What each parameter is.
    pub(crate) roles: Vec<Role>,
    /// The types whose references are forwarded, wherever they stand in a parameter.
    pub(crate) bases: Vec<Type>,
    /// The lifetimes of forwarded borrows. `'_` stands for the elided one.
    pub(crate) lifetimes: Vec<String>,
    /// The written signature, if the sibling's own is not made from it part for part.
    pub(crate) written: Option<Signature>,
    /// The signature of a declared sibling.
    pub(crate) declared: Option<Signature>,
    pub(crate) has_markers: bool,
    pub(crate) is_const: bool,
    /// It has a `&mut self` that is not forwarded, as a visitor has.
    pub(crate) keeps_receiver: bool,
    /// Closure bounds belong to the implementing type, and stay.
    pub(crate) keeps_closure_bounds: bool,
}

impl Subject<'_> {
    pub(crate) fn declared_receiver(&self) -> Option<&ReceiverKind> {
        self.declared.as_ref()?.receiver().map(|it| &it.kind)
    }

    pub(crate) fn sibling_has(&self, code: &str) -> bool {
        spelling(&tokens::to_stream(self.sibling)).contains(code)
    }
}

pub(crate) fn has_mutable_receiver(sig: &Signature) -> bool {
    sig.receiver().is_some_and(|it| !matches!(it.kind, ReceiverKind::Reference(.., None)))
}

/// Whether an owned sibling hands out the written borrow, for longer.
pub(crate) fn keeps_borrows(written: &Signature, declared: &Signature) -> bool {
    let borrows = |ty: &Type| {
        let names = names_in(ty);
        names
            .iter()
            .filter(|name| *name == "mut" || crate::vocabulary::names::has_twin(name))
            .count()
    };
    let written = output(written).map_or(0, borrows);
    let declared = output(declared).map_or(0, borrows);
    written > 0 && declared >= written
}
