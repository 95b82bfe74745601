//! Bounds that only one twin asks for.

use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, Reading, types};
use crate::families::Side;
use crate::rules::case::Case;
use crate::rules::finding::{Finding, Weight};
use crate::source::item::Kind as ItemKind;

/// Bounds that neither kind of borrow has more need of, by their stems, each with those that imply
/// it. A crate's own trait may well stand for the right to write.
const NEUTRAL: [(&str, &[&str]); 11] = [
    ("?_sized", &[]),
    ("borrow", &["equivalent", "comparable"]),
    ("build_hasher", &[]),
    ("debug", &["error"]),
    ("display", &["error"]),
    ("eq", &["ord", "equivalent"]),
    ("equivalent", &[]),
    ("hash", &[]),
    ("ord", &["comparable"]),
    ("partial_eq", &["eq", "ord", "partial_ord"]),
    ("partial_ord", &["ord"]),
];

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let places = case.twins.differences(Aspect::Bounds);
    let findings = places.iter().filter_map(|place| {
        let Some((side, bound)) = place.lone().filter(|it| it.1.kind == Kind::Bound) else {
            return Some(case.difference(Code::Signature, Weight::Pedantic, place));
        };
        let neutral = NEUTRAL.iter().find(|it| it.0 == bound[1].name());
        if is_asked(case, side.other(), bound, neutral.map_or(&[], |it| it.1)) {
            return None;
        }
        let weight = if neutral.is_some() && is_free_choice(case, side, bound) {
            Weight::Gap
        } else {
            Weight::Pedantic
        };
        let source = |it: &Node| case.twins.sides[side].source(&it.bytes);
        let thing =
            crate::rules::finding::quote(&format!("{}: {}", source(&bound[0]), source(&bound[1])));
        let finding =
            case.finding(Code::Signature, weight, format!("only {} has", case.name(side)));
        Some(finding.of(thing).known_as((side, bound.shape)).only_at(side, &bound.bytes))
    });
    findings.collect()
}

/// Whether a side has the bound after all: from its impl or type, or by one that implies it.
fn is_asked(case: &Case<'_, '_>, side: Side, bound: &Node, stronger: &[&str]) -> bool {
    let item = case.item(side);
    let outer = [Some(item), item.block(), item.block().unwrap_or(item).subject()];
    let gives_it = |it: &Node| {
        let is_on_it = it[0].text == bound[0].text || it[0].is_same(&bound[0]);
        is_on_it && (it[1].name() == bound[1].name() || stronger.contains(&it[1].name()))
    };
    let has_it = |it: &Reading<'_>| {
        it.normal[Aspect::Bounds].children.iter().any(|it| it.kind == Kind::Bound && gives_it(it))
    };
    outer.into_iter().flatten().filter_map(|it| case.readings.of(it).ok()).any(|it| has_it(&it))
}

/// Whether both have the parameter, and do the same with it.
fn is_free_choice(case: &Case<'_, '_>, side: Side, bound: &Node) -> bool {
    let other = case.item(side.other());
    let own = types::parameters(case.written(side.other(), Aspect::Generics))
        .any(|it| it == bound[0].text);
    let inherited = other
        .block()
        .and_then(|it| it.header())
        .is_some_and(|it| it.parameters.contains(&bound[0].text));
    let is_of_trait = other.header().is_some_and(|it| it.trait_.is_some());
    (own || inherited)
        && (is_of_trait
            || (case.kind() == ItemKind::Function
                && (case.bodies_agree() || bound[1].text.starts_with('?'))))
}
