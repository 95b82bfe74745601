//! The types of parameters and results.

use std::collections::BTreeSet;

use crate::compare::align::Place;
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES, types};
use crate::families::Side;
use crate::rules::case::Case;
use crate::rules::finding::{Finding, Weight};
use crate::source::item::Kind as ItemKind;

/// What an iterator can promise beyond `Iterator`, and callers cannot get by other means.
const PROMISES: [&str; 3] = ["DoubleEndedIterator", "ExactSizeIterator", "FusedIterator"];

pub(super) fn parameters<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    if case.kind() != ItemKind::Function || case.follows_a_trait(Side::Mutable) {
        return Vec::new();
    }
    let places = case.twins.differences(Aspect::Parameters);
    weigh(case, &places, |it| are_other_numbers(it) || is_more_general(case, it))
}

/// Types that differ in many places are simply two types, and get one finding.
fn weigh<'i>(
    case: &Case<'_, 'i>,
    places: &[Place<'_>],
    matters: impl Fn(&Place<'_>) -> bool,
) -> Vec<Finding<'i>> {
    let is_of_writing = |place: &Place<'_>| {
        place.nodes[Side::Mutable].is_some_and(|it| it.kind == Kind::Type && it.is_mut)
    };
    let (gaps, rest): (Vec<_>, Vec<_>) = places.iter().partition(|it| matters(it));
    let other = rest
        .first()
        .filter(|it| !is_of_writing(it))
        .map(|it| case.difference(Code::Signature, Weight::Pedantic, it));
    gaps.into_iter()
        .map(|it| case.difference(Code::Signature, Weight::Gap, it))
        .chain(other)
        .collect()
}

fn are_other_numbers(place: &Place<'_>) -> bool {
    let is_number = |it: &Node| {
        let size = it.text.strip_prefix(['u', 'i', 'f']).unwrap_or_default();
        it.kind == Kind::Type && (size == "size" || size.parse::<u8>().is_ok())
    };
    place.nodes.iter().all(|it| it.is_some_and(is_number))
}

/// Whether one twin takes any of many types by a parameter of its own, and the other just one.
fn is_more_general(case: &Case<'_, '_>, place: &Place<'_>) -> bool {
    let [Some(shared), Some(mutable)] = place.nodes else { return false };
    let is_own = |side: Side| {
        let node = [shared, mutable][side];
        node.kind == Kind::Generic
            && case.written(side, Aspect::Generics).has(|it| it.is_same(node))
    };
    let is_whole =
        |side: Side| std::ptr::eq(place.parents[side], case.twins.normal(Aspect::Parameters)[side]);
    let [shared, mutable] = case.twins.written(Aspect::Parameters).map(|it| it.children.len());
    is_own(Side::Shared) != is_own(Side::Mutable)
        && shared == mutable
        && SIDES.into_iter().all(is_whole)
}

pub(super) fn result<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let lacking = promises(case);
    let is_given = case.kind() == ItemKind::Impl
        || (case.kind() == ItemKind::Function && case.follows_a_trait(Side::Mutable));
    if !lacking.is_empty() || is_given {
        return lacking;
    }
    weigh(case, &case.twins.differences(Aspect::Result), |it| {
        are_other_numbers(it) && case.bodies_agree()
    })
}

/// What one iterator can do, and the other hides behind `impl` or `dyn`.
fn promises<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let results = case.twins.written(Aspect::Result);
    let hidden = results.map(|it| it.walk().find(|it| it.kind == Kind::Opaque));
    let traits = |side: Side| -> BTreeSet<String> {
        match hidden[side] {
            Some(opaque) => opaque.children.iter().map(|it| it.name().to_owned()).collect(),
            None => types::named(case.item(side), results[side])
                .map(|it| types::traits(it, case.readings))
                .unwrap_or_default(),
        }
    };
    let mut findings = Vec::new();
    for side in SIDES {
        let Some(opaque) = hidden[side.other()] else { continue };
        let (own, other) = (traits(side), traits(side.other()));
        if !other.iter().any(|it| it == "Iterator" || PROMISES.contains(&&**it)) {
            continue;
        }
        for name in own.difference(&other).filter(|it| PROMISES.contains(&&***it)) {
            let what = format!("only the result of {} is a `{name}`", case.name(side))
                .replace("a `E", "an `E");
            let is_minor = name == "FusedIterator" && hidden[side].is_none();
            let finding = case.finding(
                Code::Signature,
                if is_minor { Weight::Pedantic } else { Weight::Gap },
                what,
            );
            findings.push(finding.at(side.other(), &opaque.bytes, "not here").at(
                side,
                &results[side].bytes,
                "only here",
            ));
        }
    }
    findings
}
