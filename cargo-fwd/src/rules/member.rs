//! A member that one twin lacks and both should have: `size_hint`, a visitor's hook, a variant, or
//! a constant that differs.
//!
//! A trait's default hides that an override is missing: the code compiles, and is slow or wrong.
//! `--pedantic` adds each public method that only one twin has, and a `_mut` item with no twin.
//!
//! ```
//! pub struct Cells<'a>(std::slice::Iter<'a, u8>);
//! pub struct CellsMut<'a>(std::slice::IterMut<'a, u8>);
//! impl<'a> Iterator for Cells<'a> {
//!     type Item = &'a u8;
//!     fn next(&mut self) -> Option<&'a u8> { self.0.next() }
//!     fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
//! }
//! impl<'a> Iterator for CellsMut<'a> {
//!     type Item = &'a mut u8;
//!     fn next(&mut self) -> Option<&'a mut u8> { self.0.next() }
//! }
//! ```

use super::case::Case;
use super::finding::{Finding, Weight};
use crate::compare::align::Change;
use crate::compare::normal::says_mut;
use crate::compare::parts::Aspect;
use crate::compare::tree::Kind;
use crate::compare::{Code, nature};
use crate::families::{Families, Family, Lone, Side};
use crate::source::item::{Item, Kind as ItemKind};

/// Twin traits, modules or enums are meant to match if they have this many members in common for
/// each that one lacks.
const COMMON_FOR_EACH_LONE: usize = 2;

/// Constants that differ, and the fields and variants of types.
pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    match case.kind() {
        ItemKind::Constant => constant(case).into_iter().collect(),
        ItemKind::Type => fields(case),
        _ => Vec::new(),
    }
}

fn constant<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let place = case.twins.differences(Aspect::Body).into_iter().next()?;
    let name = case.item(Side::Mutable).name().to_lowercase();
    let is_flag = place.nodes.iter().flatten().any(|it| matches!(&*it.text, "true" | "false"));
    let is_value = place.lone().is_none()
        && place
            .nodes
            .iter()
            .flatten()
            .all(|it| !it.has(|it| matches!(it.kind, Kind::Text | Kind::If | Kind::Match)));
    if nature::speaks_of_rights(&name) || says_mut(&name) {
        return None;
    }
    let matters = is_value && !is_flag;
    Some(case.difference(
        Code::Member,
        if matters { Weight::Suspect } else { Weight::Pedantic },
        &place,
    ))
}

fn fields<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let mut places = case.twins.differences(Aspect::Fields);
    // Who may see a field is up to how each twin is built.
    places.retain(|it| {
        !it.nodes.iter().flatten().any(|it| it.kind == Kind::Literal && it.text.starts_with("pub"))
    });
    let [shared, _] = case.twins.normal(Aspect::Fields);
    let is_enum = shared.kind == Kind::List;
    let are_meant_to_match =
        is_enum && shared.children.len() > places.len() * (COMMON_FOR_EACH_LONE + 1);
    let findings = places.iter().map(|place| {
        let is_variant = place.change == Change::Absent && std::ptr::eq(place.parents[0], shared);
        let weight = if is_variant && are_meant_to_match { Weight::Gap } else { Weight::Pedantic };
        case.difference(Code::Member, weight, place)
    });
    findings.collect()
}

pub(super) fn lone<'i>(family: &Family<'i>) -> Vec<Finding<'i>> {
    let members = family.lone.iter().filter(|it| it.item.kind() != ItemKind::Impl);
    let members: Vec<&Lone<'i>> = members.filter(|it| !nature::is_natural(it)).collect();
    let are_meant_to_match = family.parts.len() >= members.len() * COMMON_FOR_EACH_LONE;
    let finding = |lone: &Lone<'i>| {
        let block = lone.item.block();
        let trait_ = block.and_then(Item::header).and_then(|it| it.trait_name());
        let (weight, verb) = match (trait_, block.map(Item::kind)) {
            (Some(_), _) => (weight_of_override(family, lone)?, "overrides"),
            (_, Some(ItemKind::Trait)) if are_meant_to_match && is_hook(lone.item) => {
                (Weight::Suspect, "has")
            }
            (_, Some(ItemKind::Trait)) if are_meant_to_match => (Weight::Pedantic, "has"),
            _ if lone.item.is_public() => (Weight::Pedantic, "has"),
            _ => return None,
        };
        let finding = Finding::lone(family.head, lone, Code::Member, weight, verb);
        Some(finding.of(format!("`{}`", lone.item.name())))
    };
    members.into_iter().filter_map(finding).collect()
}

/// Where the traits are two, the other one may have no such member to override.
fn weight_of_override(family: &Family<'_>, lone: &Lone<'_>) -> Option<Weight> {
    let [own, other] =
        [lone.item.block(), Some(lone.beside)].map(|it| it?.header()?.trait_.as_ref());
    let (own, other) = own.zip(other)?;
    let stem = fwd_engine::stem(lone.item.name());
    let declared = lone.beside.resolve(other);
    let mut members = declared.items().iter().flat_map(|it| it.members());
    let could_have_it =
        own.last() == other.last() || members.any(|it| fwd_engine::stem(it.name()) == stem);
    // Two impls that each have members of their own have gone their own ways.
    let is_traded = own.last() != other.last()
        && family.lone.iter().any(|it| it.item.block() == Some(lone.beside));
    could_have_it.then(|| match lone.item.name() {
        _ if is_traded || lone.item.kind() != ItemKind::Function => Weight::Pedantic,
        // The default asks `size_hint`.
        "len" if family.parts.iter().any(|it| it.mutable.name() == "size_hint") => Weight::Pedantic,
        "size_hint" => Weight::Suspect,
        _ => Weight::Gap,
    })
}

/// Whether a trait's function is handed a part of what is visited.
fn is_hook(member: Item<'_>) -> bool {
    let visitor = member.block().map(Item::name).unwrap_or_default();
    member.kind() == ItemKind::Function
        && ["Visit", "Walk", "Fold"].iter().any(|it| visitor.contains(it))
}

pub(super) fn unpaired<'i>(families: &Families<'i>) -> Vec<Finding<'i>> {
    let items = families.unpaired.iter().map(|it| it.1).filter(|it| it.kind() != ItemKind::Impl);
    let extends_its_twin = |item: &Item<'i>| {
        let twin = fwd_engine::shared_name(item.name()).unwrap_or_default();
        item.kind() == ItemKind::Trait && item.signature().contains(&&*twin)
    };
    let finding = |item: Item<'i>| {
        let what = format!("`{}` has no shared twin", item.label());
        Finding::alone(Code::Member, Weight::Pedantic, what).on(item, &(0..0), "")
    };
    items.filter(|it| !extends_its_twin(it)).map(finding).collect()
}
