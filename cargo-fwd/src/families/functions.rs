//! Twin functions and associated types that are not the parts of another family.

use std::collections::{HashMap, HashSet};

use super::Pair;
use super::impls::Plain;
use super::matching::Matching;
use super::names;
use super::signature::Fit;
use super::types::{Twins, of_kinds};
use crate::source::item::{Item, Kind};

/// `taken` has the mutable sides that are paired already.
pub(super) fn pairs<'i>(
    items: &[Item<'i>],
    twins: &Twins<'i>,
    taken: &HashSet<Item<'i>>,
) -> Vec<Pair<'i>> {
    let all = of_kinds(items, &[Kind::Function, Kind::Type]);
    let all: Vec<Item<'i>> =
        all.filter(|it| it.kind() == Kind::Function || it.block().is_some()).collect();
    let [mut mutables, shareds] = twins.sides(&all);
    mutables.retain(|it| !taken.contains(it) && !names::is_only(*it));
    let sides = [&mutables[..], &shareds[..]];
    let mut matching = Matching::default();

    let near = |it: Item<'i>| Some((twins.home(it)?, it.template(), names::stem(it)));
    matching.round(sides, near, |pair| Fit::of(pair).filter(|_| twins.are_opposite(pair)));

    let blocks: HashSet<Item<'i>> =
        sides.into_iter().flatten().filter_map(|it| it.block()).collect();
    let headers: HashMap<Item<'i>, Plain> =
        blocks.into_iter().filter_map(|it| Some((it, Plain::of(it, twins)?))).collect();
    let header = |it: Item<'i>| headers.get(&it.block()?);
    let same_impl = |it: Item<'i>| {
        header(it).map(|own| (&own.trait_, &own.arguments, &own.ty, it.template(), names::stem(it)))
    };
    matching.round(sides, same_impl, Fit::of);

    let same_type = |it: Item<'i>| {
        let own = header(it)?;
        let ty = it.block()?.subject().ok_or(&own.ty);
        Some((ty, &own.arguments, it.template(), names::stem(it)))
    };
    let in_any_trait = |pair: Pair<'i>| {
        let is_same_trait = header(pair.mutable)?.trait_ == header(pair.shared)?.trait_;
        Fit::of(pair).filter(|it| is_same_trait || it.is_close()).map(|it| (is_same_trait, it))
    };
    matching.round(sides, same_type, in_any_trait);

    let in_traits = |it: Item<'i>| {
        let block = it.block().filter(|it| it.kind() == Kind::Trait)?;
        Some((twins.home(block)?, names::stem(it)))
    };
    matching.round(sides, in_traits, |pair| Fit::of(pair).filter(|it| it.is_close()));
    matching.pairs()
}
