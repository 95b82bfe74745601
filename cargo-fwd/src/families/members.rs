//! The parts of twin types, traits, impls and modules.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::impls::{self, Plain, trait_naming};
use super::matching::Matching;
use super::names;
use super::signature::Fit;
use super::types::Twins;
use super::{Family, Lone, Pair, Side, is_compared};
use crate::source::header::Header;
use crate::source::item::{Item, Kind};

const SIDES: [Side; 2] = [Side::Mutable, Side::Shared];

/// Two impls, or two traits.
pub(super) fn of_blocks(head: Pair<'_>) -> Family<'_> {
    let mut family = Family::new(head);
    family.add_members(head);
    family
}

/// `taken` has the impls whose twins are for the mutable type too, as that of `DerefMut` is.
pub(super) fn of_types<'i>(
    head: Pair<'i>,
    twins: &Twins<'i>,
    taken: &HashSet<Item<'i>>,
) -> Family<'i> {
    let mut family = Family::new(head);
    let all = SIDES.map(|side| {
        let mut impls = head.side(side).impls();
        impls.retain(|it| is_compared(*it) && (side == Side::Shared || !taken.contains(it)));
        impls
    });
    let of_sort = |has_trait: bool| {
        let is_of_sort =
            |it: &Item<'i>| it.header().and_then(Header::trait_name).is_some() == has_trait;
        all.each_ref().map(|impls| impls.iter().copied().filter(is_of_sort).collect::<Vec<_>>())
    };
    family.add_inherent(of_sort(false));
    family.add_traits(of_sort(true), twins);
    family
}

/// Nothing, if their names are all that they have in common.
pub(super) fn of_modules<'i>(
    head: Pair<'i>,
    is_paired: impl Fn(Item<'i>) -> bool,
) -> Option<Family<'i>> {
    let mut family = Family::new(head);
    let all = SIDES.map(|side| members(head.side(side)));
    if !all.iter().all(|side| side.iter().any(|it| is_paired(*it))) {
        return None;
    }
    let of_kind = |kind: Kind| {
        all.each_ref()
            .map(|side| side.iter().copied().filter(|it| it.kind() == kind).collect::<Vec<_>>())
    };
    family.parts = matched(&of_kind(Kind::Constant)).pairs();
    family.add_lone(&of_kind(Kind::Function), is_paired, |side, _| head.side(side.other()));
    Some(family)
}

impl<'i> Family<'i> {
    fn add_members(&mut self, blocks: Pair<'i>) {
        let mut all = SIDES.map(|side| members(blocks.side(side)));
        let matching = matched(&all);
        self.parts.extend(matching.pairs());
        // What a macro of one side makes may be what the other side has written out.
        if all.iter().flatten().any(|it| it.kind() == Kind::Macro && !matching.has(*it)) {
            return;
        }
        // `DerefMut` has its `Target` from `Deref`.
        let [mutable, shared] =
            SIDES.map(|it| blocks.side(it).header().and_then(Header::trait_name));
        if mutable != shared || mutable.is_none() {
            all[1].retain(|it| it.kind() != Kind::Type);
        }
        self.add_lone(&all, |it| matching.has(it), |side, _| blocks.side(side.other()));
    }

    fn add_traits(&mut self, all: [Vec<Item<'i>>; 2], twins: &Twins<'i>) {
        let mut matching = Matching::default();
        let score = |pair: Pair<'i>| {
            let [mutable, shared] = [pair.mutable.header()?, pair.shared.header()?];
            trait_naming(pair, twins)?;
            Some((mutable.trait_name() == shared.trait_name(), mutable.borrow() == shared.borrow()))
        };
        for is_exact in [true, false] {
            let key = |block: Item<'i>| {
                let header = block.header()?;
                let ty = is_exact.then(|| impls::spell(&header.ty, last_stem));
                let arguments = impls::spell(&header.arguments, last_stem);
                Some((Plain::of(block, twins)?.trait_, arguments, header.ty.first()?.is("&"), ty))
            };
            matching.round([&all[0], &all[1]], key, score);
        }
        for pair in matching.pairs() {
            self.parts.push(pair);
            self.add_members(pair);
        }
        let head = self.head;
        self.add_lone(&all, |it| matching.has(it), |side, _| head.side(side.other()));
    }

    /// How a type's own members are spread over impls is no difference.
    fn add_inherent(&mut self, impls: [Vec<Item<'i>>; 2]) {
        let all = impls.map(|side| side.into_iter().flat_map(members).collect::<Vec<_>>());
        let matching = matched(&all);
        let pairs = matching.pairs();
        let mut votes: HashMap<Pair<'i>, usize> = HashMap::new();
        for (mutable, shared) in
            pairs.iter().filter_map(|it| it.mutable.block().zip(it.shared.block()))
        {
            *votes.entry(Pair { mutable, shared }).or_default() += 1;
        }
        let mut blocks: Vec<Pair<'i>> = votes.keys().copied().collect();
        blocks.sort_by_key(|it| (Reverse(votes[it]), *it));
        let mut opposite: HashMap<Item<'i>, Item<'i>> = HashMap::new();
        for pair in blocks {
            if !opposite.contains_key(&pair.mutable) && !opposite.contains_key(&pair.shared) {
                opposite.extend([(pair.mutable, pair.shared), (pair.shared, pair.mutable)]);
                self.parts.push(pair);
            }
        }
        self.parts.extend(pairs);
        let head = self.head;
        self.add_lone(
            &all,
            |it| matching.has(it),
            |side, item| {
                item.block()
                    .and_then(|it| opposite.get(&it).copied())
                    .unwrap_or(head.side(side.other()))
            },
        );
    }

    fn add_lone(
        &mut self,
        all: &[Vec<Item<'i>>; 2],
        is_paired: impl Fn(Item<'i>) -> bool,
        beside: impl Fn(Side, Item<'i>) -> Item<'i>,
    ) {
        for (side, items) in SIDES.into_iter().zip(all) {
            let lone = items.iter().filter(|it| it.kind() != Kind::Macro && !is_paired(**it));
            self.lone.extend(lone.map(|&item| Lone { side, item, beside: beside(side, item) }));
        }
    }
}

fn last_stem(path: &impl AsRef<[String]>) -> String {
    path.as_ref().last().map(|it| fwd_engine::stem(it)).unwrap_or_default()
}

fn members(block: Item<'_>) -> Vec<Item<'_>> {
    block.members().filter(|it| it.attributes().next().is_none() || is_compared(*it)).collect()
}

/// A namesake comes first: beside `get` and `get_mut`, the twin of the other side's `get` is `get`.
fn matched<'i>([mutables, shareds]: &[Vec<Item<'i>>; 2]) -> Matching<'i> {
    let mut matching = Matching::default();
    matching.round([mutables, shareds], |it| Some(it.name()), Fit::of);
    matching.round([mutables, shareds], |it| Some(names::stem(it)), Fit::of);
    matching
}
