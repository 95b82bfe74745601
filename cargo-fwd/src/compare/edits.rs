//! Edits that were made to one twin, and not to the other.

use std::collections::HashMap;
use std::ops::Range;

use super::align::{self, Place};
use super::parts::Aspect;
use super::spelling::Spelling;
use super::{Comparison, SIDES, helpers, nature};
use crate::families::Side;

pub(crate) struct Edit {
    pub(crate) side: Side,
    pub(crate) aspect: Aspect,
    /// Whether its normal form is as it was.
    pub(crate) is_spelling: bool,
    /// Where it is in today's file. Empty if what it took out has left no trace.
    pub(crate) bytes: Range<usize>,
}

/// The parts that only one side has changed, unless that has brought the twins closer, or is in
/// their nature. Members are pairs of their own, and waivers are not looked at.
pub(crate) fn one_sided(old: &Comparison<'_>, new: &Comparison<'_>) -> Vec<Edit> {
    let is_changed = |side: Side, aspect: Aspect| {
        !align::places(&old.sides[side].normal[aspect], &new.sides[side].normal[aspect]).is_empty()
    };
    let edits: Vec<Edit> =
        Aspect::ALL.into_iter().filter_map(|it| of_meaning(old, new, it)).collect();
    let is_respelled = |aspect: &Aspect| {
        let mut same_stretch = Aspect::ALL.into_iter().filter(|it| {
            it.code() == aspect.code() || (*aspect, *it) == (Aspect::Body, Aspect::Fields)
        });
        !same_stretch.any(|it| SIDES.into_iter().any(|side| is_changed(side, it)))
    };
    let stretches = [Aspect::Generics, Aspect::Body].into_iter().filter(is_respelled);
    edits.into_iter().chain(stretches.filter_map(|it| of_spelling(old, new, it))).collect()
}

fn of_meaning(old: &Comparison<'_>, new: &Comparison<'_>, aspect: Aspect) -> Option<Edit> {
    let changes = SIDES.map(|side| {
        align::places(&old.sides[side].normal[aspect], &new.sides[side].normal[aspect])
    });
    let side = only(changes.each_ref().map(|it| !it.is_empty()))?;
    let first = changes[side].iter().find(|it| !nature::explains_edit(it, side, aspect, new))?;
    let cannot_drift = aspect == Aspect::Body && helpers::one_calls_the_other(&new.sides);
    (!cannot_drift && !catches_up(old, new, side, aspect)).then(|| Edit {
        side,
        aspect,
        is_spelling: false,
        bytes: first.bytes[1].clone(),
    })
}

fn only(is_edited: [bool; 2]) -> Option<Side> {
    SIDES.into_iter().find(|side| is_edited[*side] && !is_edited[side.other()])
}

/// One twin is respelled in a place where the two were written alike.
fn of_spelling(old: &Comparison<'_>, new: &Comparison<'_>, aspect: Aspect) -> Option<Edit> {
    // A mark in a body says that some of its words are one form's own.
    let mutable = new.pair.mutable;
    if aspect == Aspect::Body
        && !mutable.file().marks_in(mutable.head()..mutable.range().end).is_empty()
    {
        return None;
    }
    let before = SIDES.map(|side| Spelling::of(&old.sides[side], aspect));
    let after = SIDES.map(|side| Spelling::of(&new.sides[side], aspect));
    let changes = SIDES.map(|side| before[side].first_change(&after[side]));
    let side = only(changes.each_ref().map(Option::is_some))?;
    let are_parted = after[0].distance(&after[1]) > before[0].distance(&before[1]);
    Some(Edit { side, aspect, is_spelling: true, bytes: changes[side].clone()? })
        .filter(|_| are_parted)
}

/// Whether they differ in no place that they did not, or else most of the edit went to close a gap.
fn catches_up(old: &Comparison<'_>, new: &Comparison<'_>, side: Side, aspect: Aspect) -> bool {
    let whole = |place: &Place<'_>| (place.change, place.nodes.map(|it| it.map(|it| it.shape)));
    let mut known: HashMap<_, usize> = HashMap::new();
    old.differences(aspect).iter().for_each(|it| *known.entry(whole(it)).or_default() += 1);
    let is_known = |place: &Place<'_>| {
        let left = known.entry(whole(place)).or_default();
        left.checked_sub(1).map(|fewer| *left = fewer).is_some()
    };
    let apart = |twins: &Comparison<'_>| {
        let [shared, mutable] = twins.normal(aspect);
        align::distance(shared, mutable)
    };
    let (before, after) = (apart(old), apart(new));
    // Either twin may need a bound that the other does not, but one that both had is another matter.
    let drops_a_bound = aspect == Aspect::Bounds && after > before;
    let size = align::distance(&old.sides[side].normal[aspect], &new.sides[side].normal[aspect]);
    (!drops_a_bound && new.differences(aspect).iter().all(is_known))
        || 2 * before.saturating_sub(after) > size
}
