//! Gives each item the best twin that no better one has claimed.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hash::Hash;

use super::Pair;
use crate::source::item::Item;

/// Of many with one key, only this many on either side of an item are tried, so time stays linear.
const NEAREST: usize = 8;

/// The pairs that rounds of matching have made. An earlier round has the first choice.
#[derive(Default)]
pub(super) struct Matching<'i> {
    pairs: Vec<Pair<'i>>,
    shared_of: HashMap<Item<'i>, Vec<Item<'i>>>,
    mutable_of: HashMap<Item<'i>, Vec<Item<'i>>>,
}

impl<'i> Matching<'i> {
    /// Pairs those that have one key and a score, the highest first.
    pub(super) fn round<Key: Eq + Hash, Score: Ord>(
        &mut self,
        [mutables, shareds]: [&[Item<'i>]; 2],
        key: impl Fn(Item<'i>) -> Option<Key>,
        score: impl Fn(Pair<'i>) -> Option<Score>,
    ) {
        let open = mutables.iter().filter(|it| !self.shared_of.contains_key(it));
        let seekers: Vec<(Item<'i>, Key)> = open.filter_map(|it| Some((*it, key(*it)?))).collect();
        if seekers.is_empty() {
            return;
        }
        let mut buckets: HashMap<Key, Vec<Item<'i>>> = HashMap::new();
        for &shared in shareds.iter().filter(|it| !self.mutable_of.contains_key(it)) {
            if let Some(key) = key(shared) {
                buckets.entry(key).or_default().push(shared);
            }
        }
        buckets.values_mut().for_each(|it| it.sort());
        let mut offers = Vec::new();
        for (mutable, key) in seekers {
            let bucket = buckets.get(&key).map_or(&[][..], Vec::as_slice);
            let own = bucket.partition_point(|it| *it < mutable);
            let nearest = own.saturating_sub(NEAREST)..bucket.len().min(own + NEAREST);
            for (at, &shared) in nearest.clone().zip(&bucket[nearest]) {
                let pair = Pair { mutable, shared };
                let offer = coexistence(pair).and_then(|builds| Some((score(pair)?, builds)));
                offers.extend(offer.map(|it| (Reverse(it), at.abs_diff(own), pair)));
            }
        }
        offers.sort();
        offers.into_iter().for_each(|(.., pair)| self.claim(pair));
    }

    /// An item has one twin in any one build.
    fn claim(&mut self, pair: Pair<'i>) {
        let is_free = |rivals: Option<&Vec<Item<'i>>>, item: Item<'i>| {
            rivals.into_iter().flatten().all(|it| it.condition().excludes(&item.condition()))
        };
        if is_free(self.shared_of.get(&pair.mutable), pair.shared)
            && is_free(self.mutable_of.get(&pair.shared), pair.mutable)
        {
            self.shared_of.entry(pair.mutable).or_default().push(pair.shared);
            self.mutable_of.entry(pair.shared).or_default().push(pair.mutable);
            self.pairs.push(pair);
        }
    }

    pub(super) fn has(&self, item: Item<'i>) -> bool {
        self.shared_of.contains_key(&item) || self.mutable_of.contains_key(&item)
    }

    /// As they are written.
    pub(super) fn pairs(&self) -> Vec<Pair<'i>> {
        let mut pairs = self.pairs.clone();
        pairs.sort();
        pairs
    }
}

/// Whether two items are in just the same builds, or nothing if no build has both.
fn coexistence(Pair { mutable, shared }: Pair<'_>) -> Option<bool> {
    if mutable == shared || mutable.kind() != shared.kind() {
        return None;
    }
    let [one, other] = [mutable, shared].map(Item::condition);
    (!one.excludes(&other)).then(|| one.is_equivalent(&other))
}
