//! The three-way merge of one item's code, which knows tokens and no types.

pub(crate) mod align;
pub(crate) mod code;
mod gap;
pub(crate) mod layout;
pub(crate) mod region;
pub(crate) mod scope;
pub(crate) mod weave;
pub(crate) mod words;

use std::ops::Range;

use self::code::Code;

/// The source is the twin that was edited, and the target is the other.
pub(crate) struct Versions {
    /// The source before its edit.
    pub(crate) base: Code,
    pub(crate) source: Code,
    pub(crate) old_target: Code,
    pub(crate) target: Code,
}

#[derive(Clone, Debug)]
pub(crate) enum Reason {
    BothEdited,
    /// The twins did not agree there before the edit.
    Differs,
    /// A new borrow or name may be meant as shared or as mutable.
    EitherKind,
    /// Any other, as the end of a sentence.
    Because(String),
}

/// Why an edit cannot be made, and the atoms of each side that show it.
#[derive(Debug)]
pub(crate) struct Obstacle {
    pub(crate) reason: Reason,
    pub(crate) source: Range<usize>,
    pub(crate) target: Range<usize>,
}

impl Obstacle {
    pub(crate) fn at(source: usize, reason: Reason) -> Self {
        Self { reason, source: source..source + 1, target: 0..0 }
    }

    pub(crate) fn because(why: impl Into<String>) -> Self {
        Self { reason: Reason::Because(why.into()), source: 0..0, target: 0..0 }
    }
}
