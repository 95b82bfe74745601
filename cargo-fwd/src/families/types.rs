//! Twin modules, types and traits.

use std::collections::{HashMap, HashSet};

use super::Pair;
use super::matching::Matching;
use super::names::{self, Naming};
use super::signature::stems;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// Of the words of two types, the percentage that they share if they are twins in far places.
const ALIKE_FROM_AFAR: usize = 40;
/// The same for two with no lifetime, which are as often a buffer and its frozen form.
const ALIKE_IF_OWNED: usize = 66;

#[derive(Default)]
pub(super) struct Twins<'i> {
    pub(super) modules: Vec<Pair<'i>>,
    /// With traits.
    pub(super) types: Vec<Pair<'i>>,
    shared_of: HashMap<Item<'i>, Item<'i>>,
}

impl<'i> Twins<'i> {
    pub(super) fn among(items: &[Item<'i>]) -> Self {
        let mut twins = Self::default();
        let mut modules: Vec<Item<'i>> = of_kinds(items, &[Kind::Module]).collect();
        // The modules in twin modules are twins in their turn.
        loop {
            let mut matching = Matching::default();
            let [mutables, shareds] = twins.sides(&modules);
            let key = |it: Item<'i>| Some((twins.home(it)?, names::stem(it)));
            matching.round([&mutables, &shareds], key, |it| Naming::of(it.mutable, it.shared));
            let found = matching.pairs();
            if found.is_empty() {
                break;
            }
            modules.retain(|it| !matching.has(*it));
            twins.learn(&found);
            twins.modules.extend(found);
        }
        let types = of_kinds(items, &[Kind::Type, Kind::Trait]).filter(|it| it.block().is_none());
        let found = twins.pair_types(&types.collect::<Vec<_>>());
        twins.learn(&found);
        twins.types = found;
        twins
    }

    fn learn(&mut self, pairs: &[Pair<'i>]) {
        self.shared_of.extend(pairs.iter().map(|it| (it.mutable, it.shared)));
    }

    pub(super) fn shared_of(&self, mutable: Item<'i>) -> Option<Item<'i>> {
        self.shared_of.get(&mutable).copied()
    }

    /// The scope of an item, or the shared twin of that.
    pub(super) fn home(&self, item: Item<'i>) -> Option<Item<'i>> {
        let parent = item.parent()?;
        Some(self.shared_of(parent).filter(|it| it.kind() == Kind::Module).unwrap_or(parent))
    }

    /// Those that may be a mutable side, and those that may be the shared side of one of these.
    pub(super) fn sides(&self, items: &[Item<'i>]) -> [Vec<Item<'i>>; 2] {
        let is_mutable = |it: &Item<'i>| names::is_mutable(*it) || self.home(*it) != it.parent();
        let mutables: Vec<Item<'i>> = items.iter().copied().filter(is_mutable).collect();
        let wanted: HashSet<String> = mutables.iter().map(|it| names::stem(*it)).collect();
        let is_wanted =
            |it: &Item<'i>| !names::is_mutable(*it) && wanted.contains(&names::stem(*it));
        let shareds =
            items.iter().copied().filter(|it| !wanted.is_empty() && is_wanted(it)).collect();
        [mutables, shareds]
    }

    /// Whether two items of one home are not just namesakes in the mutable one of twin modules.
    pub(super) fn are_opposite(&self, pair: Pair<'i>) -> bool {
        names::is_mutable(pair.mutable) || self.home(pair.shared) == pair.shared.parent()
    }

    fn pair_types(&self, types: &[Item<'i>]) -> Vec<Pair<'i>> {
        let [mutables, shareds] = self.sides(types);
        let mut matching = Matching::default();
        let near = |it: Item<'i>| Some((self.home(it)?, names::stem(it)));
        let score = |pair| fit(pair, 0).filter(|_| self.are_opposite(pair));
        matching.round([&mutables, &shareds], near, score);
        let named: Vec<Item<'i>> =
            mutables.into_iter().filter(|it| names::is_mutable(*it)).collect();
        let from_afar = |pair: Pair<'i>| {
            let meaning = pair.mutable.resolve(&[pair.shared.name().to_owned()]);
            let is_imported = meaning.items().contains(&pair.shared);
            Some((is_imported, fit(pair, if is_imported { 0 } else { ALIKE_FROM_AFAR })?))
        };
        let next_door = |it: Item<'i>| Some((it.module().module(), names::stem(it)));
        matching.round([&named, &shareds], next_door, from_afar);
        matching.round([&named, &shareds], |it| Some(names::stem(it)), from_afar);
        matching.pairs()
    }
}

pub(super) fn of_kinds<'i>(items: &[Item<'i>], kinds: &[Kind]) -> impl Iterator<Item = Item<'i>> {
    items.iter().copied().filter(|it| kinds.contains(&it.kind()))
}

/// A view is no twin of what it borrows from, so `EntryMut` takes `EntryRef` before `Entry`.
fn fit(pair: Pair<'_>, least_likeness: usize) -> Option<(usize, Naming)> {
    let naming = Naming::of(pair.mutable, pair.shared)?;
    if naming >= Naming::Regular && Item::is_marked(pair.mutable) {
        return Some((usize::MAX, naming));
    }
    let needed = match [pair.mutable, pair.shared].map(has_lifetime) {
        _ if pair.mutable.template() != pair.shared.template() => return None,
        _ if pair.mutable.kind() == Kind::Trait => least_likeness,
        [true, true] => least_likeness,
        [false, false] => ALIKE_IF_OWNED,
        _ => return None,
    };
    Some(likeness(pair)).filter(|it| *it >= needed).map(|it| (it, naming))
}

fn has_lifetime(item: Item<'_>) -> bool {
    item.signature().iter().any(|it| it.starts_with('\'') && *it != "'static")
}

/// The percentage of the words after their names that both have.
fn likeness(pair: Pair<'_>) -> usize {
    let [mutable, shared] = [pair.mutable, pair.shared].map(|item| {
        let mut words = lex::words(&item.file().text()[item.name_range().end..item.range().end]);
        words.retain(|it| !matches!(*it, "pub" | "crate" | "super" | "fn" | "self"));
        stems(&words).into_iter().collect::<HashSet<String>>()
    });
    (100 * mutable.intersection(&shared).count())
        .checked_div(mutable.union(&shared).count())
        .unwrap_or(100)
}
