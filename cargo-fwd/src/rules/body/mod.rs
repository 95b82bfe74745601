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

mod import;
mod names;

use std::collections::HashMap;

use self::import::Import;
use super::case::Case;
use super::finding::{Finding, Weight};
use crate::compare::align::{self, Change, Place};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES};
use crate::families::Side;

/// The key of the one finding for bodies that are written in different ways.
pub(super) const UNLIKE: &str = "unlike";

/// Bodies may differ in this many places, and in one more for each `NODES_A_PLACE` that they have.
const FEW: usize = 3;
const NODES_A_PLACE: usize = 60;

/// The percentage of their nodes that bodies which are alike have in common.
const ALIKE: usize = 60;

/// A difference that so many twins of one crate have is that crate's way.
const CUSTOMARY: usize = 5;

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    if !SIDES.into_iter().all(|side| case.has_body(side)) {
        return Vec::new();
    }
    needless_write_access(case).into_iter().chain(differences(case)).collect()
}

fn differences<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let mut places = case.twins.differences(Aspect::Body);
    places.retain(|it| {
        !it.nodes.iter().flatten().all(|it| it.kind == Kind::Text)
            || names::are_other_keys(case, it)
    });
    if places.is_empty() {
        return Vec::new();
    }
    let imports = import::of_all(case, &places);
    let count = |wanted: Import| imports.iter().filter(|it| **it == wanted).count();
    let [shared, mutable] = case.twins.normal(Aspect::Body);
    let most = FEW + shared.size().min(mutable.size()) / NODES_A_PLACE;
    let are_alike = places.len() - count(Import::Incidental) <= most
        && (align::likeness(shared, mutable) >= ALIKE
            || count(Import::Rewritten) == 0 && count(Import::Matters) > 0 && places.len() <= 2);
    // Beside code that is simply another, a small difference is most likely part of that.
    let is_part_of_a_rewrite = |place: &Place<'_>| {
        let mut rewritten = places.iter().zip(&imports).filter(|it| *it.1 == Import::Rewritten);
        rewritten.any(|(other, _)| {
            place.arm.zip(other.arm).is_none_or(|(one, other)| std::ptr::eq(one, other))
        })
    };
    let weight = |place: &Place<'_>, import: Import| match import {
        _ if !case.differ_in_borrowing() => Weight::Pedantic,
        Import::Telling => Weight::Suspect,
        Import::Matters if are_alike && !is_part_of_a_rewrite(place) => Weight::Suspect,
        _ => Weight::Pedantic,
    };
    let told = places.iter().zip(&imports).filter(|it| are_alike || *it.1 == Import::Telling);
    let mut findings: Vec<Finding<'i>> =
        told.map(|(place, import)| tell(case, weight(place, *import), place)).collect();
    if !are_alike {
        let what = "their bodies are written in different ways".to_owned();
        findings.push(
            case.finding(Code::Body, Weight::Pedantic, what)
                .known_as(UNLIKE)
                .at_both(&places[0].bytes),
        );
    }
    findings
}

fn tell<'i>(case: &Case<'_, 'i>, weight: Weight, place: &Place<'_>) -> Finding<'i> {
    let mut finding = case.difference(Code::Body, weight, place);
    if let Some((side, node)) = place.lone() {
        finding.custom = Some(node.shape);
        let (verb, bytes) = match node.kind {
            Kind::Guard => ("tests", &node.bytes),
            Kind::Arm => ("has an arm for", &node[0].bytes),
            _ => return finding,
        };
        finding.what = format!("only {} {verb} {}", case.name(side), case.quote(side, bytes));
    } else if place.parents.iter().all(|it| it.is(Kind::Operator, "-") && it.children.len() == 1) {
        let bytes = place.parents.map(|it| it.bytes.clone());
        return case.difference(Code::Body, weight, &Place { bytes, ..*place });
    } else if let ([Some(shared), _], Change::Label) = (place.nodes, place.change)
        && matches!(shared.kind, Kind::Method | Kind::Field)
        && place.nodes.iter().flatten().all(|it| !it.name_bytes.is_empty() && it.size() > 3)
    {
        let bytes = place.nodes.map(|it| it.map(|it| it.name_bytes.clone()).unwrap_or_default());
        return case.difference(Code::Body, weight, &Place { bytes, ..*place });
    }
    finding
}

/// Leaves to `--pedantic` a line that many mutable twins have and no shared one, or the reverse.
pub(super) fn excuse_customs(findings: &mut [Finding<'_>]) {
    let mut counts = HashMap::new();
    let custom = |it: &Finding<'_>| Some((it.custom?, it.pair?.mutable.root().id()));
    findings.iter().filter_map(custom).for_each(|it| *counts.entry(it).or_insert(0) += 1);
    for finding in
        findings.iter_mut().filter(|it| custom(it).is_some_and(|it| counts[&it] >= CUSTOMARY))
    {
        finding.weight = Weight::Pedantic;
    }
}

/// The mutable twin makes a `&mut` from a pointer, for a part of its result that both give as `&`.
fn needless_write_access<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    if !case.uses_unsafe(Side::Mutable) {
        return None;
    }
    let result = case.result(Side::Mutable);
    let types = &result.walk().find(|it| it.kind == Kind::Tuple)?.children;
    let [shared, mutable] =
        case.twins.written(Aspect::Body).map(|it| parts_of_result(it, types.len()));
    let (shared, mutable) = shared.zip(mutable)?;
    let takes_mut = |value: &Node| {
        value.has(|it| {
            it.kind == Kind::Borrow && it.is_mut && it[0].has(|it| it.kind == Kind::Deref)
        })
    };
    let is_needless = |at: &usize| {
        types[*at].kind == Kind::Reference
            && !types[*at].has_mut()
            && takes_mut(mutable[*at])
            && !takes_mut(shared[*at])
    };
    let at = (0..types.len()).find(is_needless)?;
    let what =
        format!("{} takes `&mut` of a part that it hands out as `&`", case.name(Side::Mutable));
    let finding = case.finding(Code::Body, Weight::Unsound, what);
    let finding = finding.at_both(&[shared[at].bytes.clone(), mutable[at].bytes.clone()]);
    Some(finding.note("a `&mut` ends every other borrow of its place, even if nothing is written"))
}

/// The values in the last tuple of this length, seen through their variables.
fn parts_of_result(body: &Node, length: usize) -> Option<Vec<&Node>> {
    let tuple =
        body.walk().filter(|it| it.kind == Kind::Tuple && it.children.len() == length).last()?;
    let values = tuple.children.iter().map(|part| {
        let declares =
            |it: &&Node| it.kind == Kind::Let && it[1].kind == Kind::Bind && it[1].id == part.id;
        body.walk().find(declares).filter(|_| part.kind == Kind::Local).map_or(part, |it| &it[0])
    });
    Some(values.collect())
}
