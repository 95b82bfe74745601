//! Edits that were made to one twin, and not to the other.

use std::collections::HashMap;
use std::ops::Range;

use super::align::{self, Place};
use super::parts::Aspect;
use super::tree::Node;
use super::{Comparison, Reading, SIDES, helpers, nature};
use crate::families::Side;

pub(crate) struct Edit {
    pub(crate) side: Side,
    pub(crate) aspect: Aspect,
    /// Where it is in today's file. Empty if what it took out has left no trace.
    pub(crate) bytes: Range<usize>,
}

/// The parts that only one side has changed, unless that has brought the twins closer, or is in
/// their nature. Members are pairs of their own, and waivers are not looked at.
pub(crate) fn one_sided(old: &Comparison<'_>, new: &Comparison<'_>) -> Vec<Edit> {
    let edit = |aspect: Aspect| {
        let changed = SIDES.map(|side| change(&old.sides[side], &new.sides[side], aspect));
        let (side, bytes) = match changed {
            [Some(bytes), None] => (Side::Shared, bytes),
            [None, Some(bytes)] => (Side::Mutable, bytes),
            _ => return None,
        };
        sets_apart(old, new, side, aspect).then_some(Edit { side, aspect, bytes })
    };
    Aspect::ALL.into_iter().filter_map(edit).collect()
}

/// The first place in which a part is not written as it was. What variables are called is none.
fn change(old: &Reading<'_>, new: &Reading<'_>, aspect: Aspect) -> Option<Range<usize>> {
    let first = |old: &Node, new: &Node| Some(align::places(old, new).first()?.bytes[1].clone());
    first(&old.normal[aspect], &new.normal[aspect]).or_else(|| {
        let [old, new] = [old, new].map(|it| it.written[aspect].clone().seal());
        first(&old, &new)
    })
}

fn sets_apart(old: &Comparison<'_>, new: &Comparison<'_>, side: Side, aspect: Aspect) -> bool {
    if aspect == Aspect::Body && helpers::one_calls_the_other(&new.sides) {
        return false;
    }
    let [before, after] = [old, new].map(|it| &it.sides[side].normal[aspect]);
    let mut edited = align::places(before, after);
    if edited.is_empty() {
        return leaves_spelling_behind(old, new, aspect);
    }
    edited.retain(|it| !nature::explains_edit(it, side, aspect, new));
    !edited.is_empty() && !catches_up(old, new, aspect)
}

/// Whether the twins were written alike in a place where one of them has now been respelled.
fn leaves_spelling_behind(old: &Comparison<'_>, new: &Comparison<'_>, aspect: Aspect) -> bool {
    let apart = |twins: &Comparison<'_>| {
        let [one, other] = twins.written(aspect).map(|it| it.clone().seal());
        align::distance(&one, &other)
    };

    apart(new) > apart(old)
}

/// Whether they differ in no place that they did not, or else in less than they did.
fn catches_up(old: &Comparison<'_>, new: &Comparison<'_>, aspect: Aspect) -> bool {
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
    new.differences(aspect).iter().all(is_known) || apart(new) < apart(old)
}
