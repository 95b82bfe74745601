//! Bodies that are alike but for a few places: an operand, a callee, a guard, an arm.
//!
//! One twin is most often a copy of the other. Where two copies part in a single place, a later
//! repair has reached only one of them, or the copy was not finished. Bodies that are written in
//! different ways say little, and are left to `--pedantic`.
//!
//! ```
//! pub struct Frame(Vec<u8>);
//! impl Frame {
//!     pub fn payload(&self) -> &[u8] { &self.0[4..] }
//!     pub fn payload_mut(&mut self) -> &mut [u8] { &mut self.0[2..] }
//! }
//! ```

use super::case::Case;
use super::finding::{Finding, Weight};
use crate::compare::align::{self, Change, Place};
use crate::compare::normal::{says_mut, stem};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES, nature};
use crate::families::Side;
use crate::source::item::{Item, Kind as ItemKind};

/// The key of the one finding for bodies that are written in different ways.
pub(super) const UNLIKE: &str = "unlike";

/// Bodies may differ in this many places, and in one more for each `NODES_A_PLACE` that they have.
const FEW: usize = 3;
const NODES_A_PLACE: usize = 60;

/// The percentage of their nodes that bodies which are alike have in common.
const ALIKE: usize = 60;

/// Methods that change which elements or which number a value is, by their stems.
const SELECTING: [&str; 22] = [
    "abs",
    "add",
    "chain",
    "clamp",
    "filter",
    "filter_map",
    "flatten",
    "max",
    "min",
    "offset",
    "rem_euclid",
    "rev",
    "saturating_add",
    "saturating_sub",
    "skip",
    "skip_while",
    "step_by",
    "sub",
    "take",
    "take_while",
    "wrapping_add",
    "wrapping_sub",
];

/// Words that stand against each other in names, so that one is never a spelling of another.
const OPPOSITES: [&[&str]; 22] = [
    &["add", "sub", "mul", "div"],
    &["all", "any"],
    &["back", "front", ""],
    &["before", "after"],
    &["begin", "start", "end"],
    &["capacity", "len"],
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

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    if !SIDES.into_iter().all(|side| case.has_body(side)) {
        return Vec::new();
    }
    let mut places = case.twins.differences(Aspect::Body);
    places.retain(|it| !it.nodes.iter().all(|it| it.is_some_and(|it| it.kind == Kind::Text)));
    let mut findings: Vec<Finding<'i>> = needless_write_access(case).into_iter().collect();
    if places.is_empty() {
        return findings;
    }
    let [shared, mutable] = case.twins.normal(Aspect::Body);
    let weights: Vec<Weight> = places.iter().map(|it| weight(case, it)).collect();
    let is_one_word = matches!(&places[..], [only] if only.change == Change::Label);
    let are_alike = places.len() <= FEW + shared.size().min(mutable.size()) / NODES_A_PLACE
        && (align::likeness(shared, mutable) >= ALIKE
            || is_one_word
            || weights == [Weight::Suspect]);
    if !are_alike {
        let what = "their bodies are written in different ways".to_owned();
        let finding = case.finding(Code::Body, Weight::Pedantic, what).known_as(UNLIKE);
        findings.push(finding.at_both(&places[0].bytes));
        return findings;
    }
    // Beside code that is simply another, a small difference is most likely part of that.
    let is_rewritten = |(place, weight): (&Place<'_>, &Weight)| {
        *weight == Weight::Pedantic && matches!(place.change, Change::Replaced | Change::Absent)
    };
    let most = if places.iter().zip(&weights).any(is_rewritten) {
        Weight::Pedantic
    } else {
        Weight::Suspect
    };
    findings.extend(
        places.iter().zip(weights).map(|(place, weight)| tell(case, weight.min(most), place)),
    );
    findings
}

fn weight(case: &Case<'_, '_>, place: &Place<'_>) -> Weight {
    let matters = match (place.change, place.nodes) {
        (Change::Order, _) => true,
        (Change::Label, [Some(shared), Some(mutable)]) => {
            names_another_thing(case, [shared, mutable])
        }
        (Change::Wrapped, [Some(shared), Some(mutable)]) => {
            changes_the_value(if shared.size() > mutable.size() { shared } else { mutable })
        }
        (Change::Replaced, [Some(shared), Some(mutable)]) => {
            is_operand(shared) && is_operand(mutable) && computes(place)
        }
        _ => place.lone().is_some_and(|(_, node)| has_an_effect(node, place)),
    };
    if matters { Weight::Suspect } else { Weight::Pedantic }
}

/// Two names that are not the same may still be each twin's word for one thing.
fn names_another_thing(case: &Case<'_, '_>, nodes: [&Node; 2]) -> bool {
    let [shared, mutable] = nodes;
    let owners = SIDES.map(|side| case.item(side).block().and_then(Item::subject));
    let is_on_self =
        nodes.iter().all(|it| it.children.first().is_some_and(|it| it.is(Kind::Name, "self")));
    let has_field = |side: Side| {
        let fields = owners[side].and_then(|it| case.readings.of(it).ok());
        fields.is_some_and(|it| {
            it.normal[Aspect::Fields].has(|it| it.is(Kind::Member, &nodes[side.other()].text))
        })
    };
    let has_method = |side: Side| {
        let mut members = owners[side].into_iter().flat_map(Item::impls).flat_map(Item::members);
        members.any(|it| {
            says_mut(it.name()) == nodes[side].is_mut && stem(it.name()) == nodes[side.other()].text
        })
    };
    let prefix = |it: &'_ Node| it.text.len() - it.name().len();
    match shared.kind {
        Kind::Literal => !matches!(&*shared.text, "true" | "false"),
        Kind::Operator | Kind::Assign | Kind::Local | Kind::Jump => true,
        _ if nodes.iter().any(|it| nature::speaks_of_writing(it.name())) => false,
        _ if are_opposites(shared.name(), mutable.name()) => true,
        Kind::Field if is_on_self => SIDES.into_iter().all(has_field),
        Kind::Field => {
            owners[0] == owners[1] || nodes.iter().all(|it| it.text.parse::<usize>().is_ok())
        }
        Kind::Constant => {
            shared.text[..prefix(shared)] == mutable.text[..prefix(mutable)] && !mutable.is_mut
        }
        Kind::Method => is_on_self && SIDES.into_iter().all(has_method),
        _ => false,
    }
}

/// Whether two names are one but for a word, and those words are opposites.
fn are_opposites(one: &str, other: &str) -> bool {
    fn rest<'n>(own: &'n str, other: &str) -> Vec<&'n str> {
        own.split('_').filter(|word| !other.split('_').any(|it| it == *word)).collect()
    }
    let words = [rest(one, other), rest(other, one)].map(|it| it.concat());
    words[0] != words[1] && OPPOSITES.iter().any(|set| words.iter().all(|it| set.contains(&&**it)))
}

fn changes_the_value(wrapper: &Node) -> bool {
    match wrapper.kind {
        Kind::Operator | Kind::If => true,
        Kind::Method => SELECTING.contains(&&*wrapper.text),
        _ => false,
    }
}

fn is_operand(node: &Node) -> bool {
    node.size() <= 6
        && matches!(
            node.kind,
            Kind::Literal
                | Kind::Constant
                | Kind::Local
                | Kind::Field
                | Kind::Method
                | Kind::Operator
        )
}

/// Whether the place is part of a sum, a comparison or an index.
fn computes(place: &Place<'_>) -> bool {
    let is_number =
        |it: &Option<&Node>| it.is_some_and(|it| matches!(it.kind, Kind::Literal | Kind::Operator));
    place.parents[0].kind == Kind::Operator || place.nodes.iter().any(is_number)
}

fn has_an_effect(node: &Node, place: &Place<'_>) -> bool {
    let is_line = place.parents.iter().any(|it| it.kind == Kind::Block);
    match node.kind {
        Kind::Guard | Kind::Arm | Kind::Assign | Kind::If | Kind::Loop | Kind::Try | Kind::Jump => {
            true
        }
        Kind::Gated => has_an_effect(&node[1], place),
        Kind::Method | Kind::Call if is_line => true,
        // The end of a range, or the guard of an arm.
        _ => matches!(place.parents[0].kind, Kind::Operator | Kind::Arm) && !is_line,
    }
}

fn tell<'i>(case: &Case<'_, 'i>, weight: Weight, place: &Place<'_>) -> Finding<'i> {
    let mut finding = case.difference(Code::Body, weight, place);
    if let Some((side, node)) = place.lone() {
        let (verb, bytes) = match node.kind {
            Kind::Guard => ("tests", &node.bytes),
            Kind::Arm => ("has an arm for", &node[0].bytes),
            _ => return finding,
        };
        finding.what = format!("only {} {verb} {}", case.name(side), case.quote(side, bytes));
    }
    finding
}

/// The mutable twin makes a `&mut` from a pointer, for a part of its result that both give as `&`.
/// That ends every other borrow of the part, which the shared twin's code is there to allow.
fn needless_write_access<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    if case.kind() != ItemKind::Function || !case.uses_unsafe(Side::Mutable) {
        return None;
    }
    let result = case.result(Side::Mutable);
    let types = &result.walk().find(|it| it.kind == Kind::Tuple)?.children;
    let is_given = |it: &&Node| it.kind == Kind::Tuple && it.children.len() == types.len();
    let [shared, mutable] =
        case.twins.normal(Aspect::Body).map(|it| it.walk().filter(is_given).last());
    let (shared, mutable) = shared.zip(mutable)?;
    let is_needless = |at: &usize| {
        let source = case.twins.sides[Side::Mutable].source(&mutable[*at].bytes);
        types[*at].kind == Kind::Reference
            && !types[*at].has_mut()
            && source.contains("&mut")
            && !shared[*at].is_mut
    };
    let at = (0..types.len()).find(is_needless)?;
    let what =
        format!("{} takes `&mut` of a part that it hands out as `&`", case.name(Side::Mutable));
    let finding = case.finding(Code::Body, Weight::Unsound, what);
    let finding = finding.at_both(&[shared[at].bytes.clone(), mutable[at].bytes.clone()]);
    Some(finding.note("a `&mut` ends every other borrow of what it points to, even if it is never written through"))
}
