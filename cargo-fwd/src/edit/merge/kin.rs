//! Each family as it was, and what has become of it.

use std::collections::{HashMap, HashSet};

use super::lineage::Lineage;
use crate::compare::SIDES;
use crate::families::{Families, Family, Lone, Pair, Side};
use crate::source::item::{Item, Kind};

/// One pair through time.
#[derive(Clone, Copy)]
pub(super) struct Thread<'i> {
    pub(super) old: Option<Pair<'i>>,
    /// A side that was removed is none.
    pub(super) now: [Option<Item<'i>>; 2],
}

#[derive(Default)]
pub(super) struct Kin<'i> {
    /// The head comes first.
    pub(super) threads: Vec<Thread<'i>>,
    /// What is new on one side.
    pub(super) added: Vec<Lone<'i>>,
}

impl<'i> Thread<'i> {
    pub(super) fn pair(&self) -> Option<Pair<'i>> {
        Some(Pair { shared: self.now[Side::Shared]?, mutable: self.now[Side::Mutable]? })
    }

    pub(super) fn is_as_it_was(&self) -> bool {
        self.old.is_some_and(|old| {
            SIDES
                .into_iter()
                .all(|side| self.now[side].is_some_and(|it| it.text() == old.side(side).text()))
        })
    }
}

impl<'i> Kin<'i> {
    /// Those in which anything has changed.
    pub(super) fn all(old: &Families<'i>, new: &Families<'i>, lineage: &Lineage<'i>) -> Vec<Self> {
        let twins: HashSet<Pair<'i>> = new.all.iter().flat_map(Family::pairs).collect();
        let paired: HashSet<Item<'i>> =
            twins.iter().flat_map(|it| [it.shared, it.mutable]).collect();
        let followed = |old: Pair<'i>| Thread {
            old: Some(old),
            now: SIDES.map(|side| lineage.now(old.side(side))),
        };
        // One that has another twin today has left its old one behind.
        let is_live = |it: &Thread<'i>| match it.pair() {
            Some(pair) => {
                twins.contains(&pair)
                    || !paired.contains(&pair.shared) && !paired.contains(&pair.mutable)
            }
            None => it.now.iter().flatten().any(|item| !paired.contains(item)),
        };
        let mut all = Vec::new();
        for family in old.all.iter().filter(|it| is_live(&followed(it.head))) {
            let threads = family.pairs().map(followed).filter(is_live).collect();
            all.push(Self { threads, added: Vec::new() });
        }
        let heads: HashMap<_, usize> = all
            .iter()
            .enumerate()
            .filter_map(|(at, it)| Some((it.threads[0].pair()?, at)))
            .collect();
        let known: HashSet<Pair<'i>> =
            all.iter().flat_map(|it| &it.threads).filter_map(Thread::pair).collect();
        for family in &new.all {
            let at = heads.get(&family.head).copied().unwrap_or(all.len());
            all.resize_with(all.len().max(at + 1), Self::default);
            for pair in family.pairs().filter(|it| !known.contains(it)) {
                let [shared, mutable] = SIDES.map(|side| lineage.before(pair.side(side)));
                let old = shared.zip(mutable).map(|(shared, mutable)| Pair { mutable, shared });
                all[at].threads.push(Thread { old, now: SIDES.map(|side| Some(pair.side(side))) });
            }
            all[at].added = family
                .lone
                .iter()
                .filter(|it| lineage.before(it.item).is_none())
                .copied()
                .collect();
        }
        for &(side, item) in new.unpaired.iter().filter(|it| lineage.before(it.1).is_none()) {
            let Some((iter, beside)) = iterated_by(item).zip(item.subject()) else { continue };
            let kin = all.iter_mut().find(|it| it.thread(iter).is_some());
            kin.into_iter().for_each(|it| it.added.push(Lone { side, item, beside }));
        }
        all.retain(|it| {
            !it.threads.is_empty()
                && (!it.added.is_empty() || !it.threads.iter().all(Thread::is_as_it_was))
        });
        all.iter_mut().for_each(|it| it.add_beside_macros(lineage));
        all
    }

    /// The comparison has no word on a block with a macro call that its twin lacks. What is new
    /// there is new all the same.
    fn add_beside_macros(&mut self, lineage: &Lineage<'i>) {
        let blocks = self
            .threads
            .iter()
            .filter_map(Thread::pair)
            .filter(|it| matches!(it.mutable.kind(), Kind::Impl | Kind::Trait));
        let mut known: HashSet<Item<'i>> = self.items().collect();
        for (pair, side) in blocks.flat_map(|it| SIDES.map(|side| (it, side))).collect::<Vec<_>>() {
            let has_macro =
                SIDES.iter().any(|it| pair.side(*it).children().any(|it| it.kind() == Kind::Macro));
            let beside = pair.side(side.other());
            let is_new = |it: &Item<'i>| {
                has_macro
                    && it.kind() != Kind::Type
                    && lineage.before(*it).is_none()
                    && beside.find(it.name()).next().is_none()
            };
            let new = pair.side(side).children().filter(is_new).filter(|it| known.insert(*it));
            self.added.extend(new.map(|item| Lone { side, item, beside }));
        }
        self.added.sort_by_key(|it| it.item);
    }

    pub(super) fn items(&self) -> impl Iterator<Item = Item<'i>> {
        self.threads
            .iter()
            .flat_map(|it| it.now)
            .flatten()
            .chain(self.added.iter().map(|it| it.item))
    }

    /// That of one of today's items.
    pub(super) fn thread(&self, item: Item<'i>) -> Option<&Thread<'i>> {
        self.threads.iter().find(|it| it.now.contains(&Some(item)))
    }

    pub(super) fn twin(&self, item: Item<'i>, side: Side) -> Option<Item<'i>> {
        self.thread(item)?.now[side.other()]
    }
}

/// The `iter_mut` of the type that an `IntoIterator` for a reference goes over. Such impls are of its
/// family, since one with no twin has none of its own.
fn iterated_by(block: Item<'_>) -> Option<Item<'_>> {
    block.header()?.trait_name().filter(|it| *it == "IntoIterator")?;
    block.subject()?.impls().into_iter().find_map(|it| it.find("iter_mut").next())
}
