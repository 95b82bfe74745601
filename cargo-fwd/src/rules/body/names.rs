//! Whether two names stand for different things, or are each twin's word for one thing.

use crate::compare::align::Place;
use crate::compare::normal::{says_mut, stem};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{SIDES, nature};
use crate::families::Side;
use crate::rules::case::Case;
use crate::source::item::Item;

/// Words that stand against each other in names, so that one is never a spelling of another.
const OPPOSITES: [&[&str]; 23] = [
    &["add", "sub", "mul", "div"],
    &["all", "any"],
    &["back", "front", "rev", ""],
    &["before", "after"],
    &["begin", "start", "end"],
    &["capacity", "len"],
    &["checked", "overflowing", "saturating", "wrapping"],
    &["col", "cols", "column", "columns", "ncols", "row", "rows", "nrows"],
    &["find", "rfind"],
    &["first", "last"],
    &["fold", "rfold"],
    &["head", "tail"],
    &["key", "keys", "value", "values"],
    &["le", "be", "ne"],
    &["left", "right"],
    &["lower", "upper"],
    &["min", "max"],
    &["next", "prev", "previous"],
    &["ok", "err"],
    &["position", "rposition"],
    &["skip", "take"],
    &["width", "height", "stride"],
    &["x", "y", "z", "w"],
];

/// Words for ways to get at a value, of which each kind of borrow has its own.
const OF_ACCESS: [&str; 26] = [
    "access",
    "assume",
    "borrow",
    "cast",
    "clone",
    "deref",
    "entry",
    "err",
    "ok",
    "from",
    "get",
    "inner",
    "insert",
    "into",
    "load",
    "lock",
    "make",
    "new",
    "pin",
    "project",
    "ptr",
    "raw",
    "replace",
    "to",
    "unchecked",
    "view",
];

/// Two nodes of one kind.
pub(super) fn differ(case: &Case<'_, '_>, nodes: [&Node; 2]) -> bool {
    let [shared, mutable] = nodes;
    let own_words = SIDES.map(|side| words_beyond(nodes[side].name(), nodes[side.other()].name()));
    let owners = SIDES.map(|side| case.item(side).block().and_then(Item::subject));
    let is_on_self =
        nodes.iter().all(|it| it.children.first().is_some_and(|it| it.is(Kind::Name, "self")));
    let has_other_field = |side: Side| {
        let owner = owners[side].and_then(|it| case.readings.of(it).ok());
        owner.is_some_and(|it| {
            it.normal[Aspect::Fields].has(|it| it.is(Kind::Member, &nodes[side.other()].text))
        })
    };
    let has_other_method = |side: Side| {
        let mut members = owners[side].into_iter().flat_map(Item::impls).flat_map(Item::members);
        members.any(|it| {
            says_mut(it.name()) == nodes[side].is_mut && stem(it.name()) == nodes[side.other()].text
        })
    };
    let is_access = |word: &&str| OF_ACCESS.contains(word) || nature::speaks_of_rights(word);
    match shared.kind {
        _ if are_opposites(&own_words) => true,
        _ if own_words.iter().flatten().any(is_access) || own_words.iter().all(Vec::is_empty) => {
            false
        }
        Kind::Field if is_on_self => SIDES.into_iter().all(has_other_field),
        Kind::Field => match nodes.map(|it| it.text.parse::<usize>().is_ok()) {
            [false, false] => !case.are_namesakes(),
            [one, other] => one && other,
        },
        Kind::Constant => qualifier(shared) == qualifier(mutable) && !mutable.is_mut,
        Kind::Method if is_on_self && owners[0].is_some() => {
            SIDES.into_iter().any(has_other_method)
        }
        // A name that says more than the other is most often the mutable type's own version.
        Kind::Method => own_words.iter().all(|it| it.len() == 1) && !is_abbreviated(&own_words),
        Kind::Name => {
            qualifier(shared) == qualifier(mutable) && own_words.iter().all(|it| !it.is_empty())
        }
        _ => false,
    }
}

fn qualifier(path: &Node) -> &str {
    &path.text[..path.text.len() - path.name().len()]
}

fn words_beyond<'n>(name: &'n str, other: &str) -> Vec<&'n str> {
    name.split('_').filter(|word| !other.split('_').any(|it| it == *word)).collect()
}

fn are_opposites(words: &[Vec<&str>; 2]) -> bool {
    let words = words.each_ref().map(|it| it.concat());
    words[0] != words[1] && OPPOSITES.iter().any(|set| words.iter().all(|it| set.contains(&&**it)))
}

/// As `ixm` is to `ix`.
fn is_abbreviated(words: &[Vec<&str>; 2]) -> bool {
    let [one, other] = words.each_ref().map(|it| it.concat());
    one.starts_with(&other) || other.starts_with(&one)
}

/// Whether two strings are looked up, and are not just said.
pub(super) fn are_other_keys(case: &Case<'_, '_>, place: &Place<'_>) -> bool {
    let parent = place.parents[Side::Shared];
    let looks_up = matches!(parent.kind, Kind::Index | Kind::Arm)
        || parent.is(Kind::Method, "get")
        || parent.is(Kind::Operator, "==");
    looks_up && place.lone().is_none() && case.differ_in_borrowing()
}
