//! What an item's name and marks say of its twin.

use crate::source::item::{Item, Kind};
use crate::source::lex;
use crate::source::marks::MarkKind;

/// How surely two names belong together, the least sure first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Naming {
    /// They differ in words that say how they borrow, as `split_mut` and `split_ref` do.
    Related,
    /// It is what the naming rules give, or they are one name in two places.
    Regular,
    Marked,
}

impl Naming {
    pub(super) fn of(mutable: Item<'_>, shared: Item<'_>) -> Option<Self> {
        match marked_name(mutable) {
            Some(name) => (name == shared.name()).then_some(Self::Marked),
            None => Self::between(mutable.name(), shared.name()),
        }
    }

    pub(super) fn between(mutable: &str, shared: &str) -> Option<Self> {
        if mutable == shared || fwd_engine::shared_name(mutable).is_some_and(|it| it == shared) {
            return Some(Self::Regular);
        }
        // `read` and `write` say how a lock is borrowed, but as often what is done.
        let acts = |name: &str| ["read", "writ"].map(|it| name.to_lowercase().contains(it));
        let is_related = fwd_engine::are_related(mutable, shared) && acts(mutable) == acts(shared);
        (is_related && !says_mut(shared)).then_some(Self::Related)
    }
}

pub(super) fn says_mut(name: &str) -> bool {
    let may = name.contains("mut") || name.contains("Mut");
    name == "Mut" || (may && fwd_engine::shared_name(name).is_some())
}

/// Whether its name or its mark makes it the mutable side.
pub(super) fn is_mutable(item: Item<'_>) -> bool {
    let is_module = item.kind() == Kind::Module && item.name() == "mutable";
    says_mut(item.name()) || is_module || marked_name(item).is_some()
}

/// What an item has in common with the name of its twin.
pub(super) fn stem(item: Item<'_>) -> String {
    fwd_engine::stem(marked_name(item).unwrap_or(item.name()))
}

/// Whether a mark says that it is meant to have no twin.
pub(super) fn is_only(item: Item<'_>) -> bool {
    item.marks().iter().any(|it| it.kind == MarkKind::Only)
}

/// The `name` of a mark's `shared = name`.
fn marked_name(item: Item<'_>) -> Option<&str> {
    let mark = item.mark()?;
    let words = lex::words(&item.file().text()[mark.attribute.clone()]);
    let at = words.windows(3).position(|it| it[..2] == ["shared", "="] && it[2] != ">")?;
    Some(lex::unraw(words[at + 2]))
}
