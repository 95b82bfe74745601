//! Holds what a merge has made against the comparison that `check` uses.

use super::change::Applied;
use super::kin::Thread;
use super::{left, withheld};
use crate::compare::parts::Aspect;
use crate::compare::{Comparison, Readings, SIDES, edits};
use crate::families::Pair;
use crate::report::Problem;

/// Whether twins differ in more places than they did.
pub(super) fn has_drifted(old: Option<&Comparison<'_>>, new: &Comparison<'_>) -> bool {
    let count = |twins: &Comparison<'_>, aspect| twins.differences(aspect).len();
    let compared = Aspect::ALL
        .into_iter()
        .filter(|it| *it != Aspect::Attributes && !withheld::is_waived(it.code(), new.pair));
    compared.into_iter().any(|aspect| count(new, aspect) > old.map_or(0, |it| count(it, aspect)))
}

pub(super) fn settled<'a>(thread: &Thread<'_>, applied: &'a Applied<'_>) -> Option<Pair<'a>> {
    let pair = thread.pair()?;
    Some(Pair { shared: applied.item(pair.shared)?, mutable: applied.item(pair.mutable)? })
}

/// Why a pair is not done with, once the changes are made.
pub(super) fn fault(thread: &Thread<'_>, applied: &Applied<'_>) -> Option<Problem> {
    let pair = thread.pair().filter(|_| !thread.is_as_it_was())?;
    let [old, new] =
        [thread.old?, settled(thread, applied)?].map(|it| Comparison::of(it, &Readings::default()));
    let (old, new) = old.ok().zip(new.ok())?;
    let mut edits = edits::one_sided(&old, &new).into_iter();
    if let Some(edit) = edits.find(|it| !withheld::is_waived(it.aspect.code(), pair)) {
        let why = format!("they already differed in their {}", edit.aspect.noun());
        return Some(left::because(&why, [pair.side(edit.side), pair.side(edit.side.other())]));
    }
    let written =
        SIDES.into_iter().find(|it| new.pair.side(*it).text() != pair.side(*it).text())?;
    let twins = [pair.side(written.other()), pair.side(written)];
    has_drifted(Some(&old), &new)
        .then(|| left::because("they would differ in more than they did", twins))
}
