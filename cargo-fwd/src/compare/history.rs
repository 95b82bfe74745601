//! Which pair of an earlier revision each pair of today was.

use std::collections::{HashMap, HashSet};

use super::SIDES;
use crate::families::{Families, Family, Pair, Side};
use crate::source::index::Index;
use crate::source::item::Item;

/// A way to know a pair again, or none if it does not apply.
type Likeness = fn(Pair<'_>) -> Option<String>;

/// Ways to know what has stayed or moved. Namesakes are matched in their order.
const SURE: [Likeness; 3] = [
    |it| Some(both(it, |side| side.key())),
    |it| Some(both(it, |side| format!("{} {}", side.file().shown, side.label()))),
    |it| Some(both(it, |side| side.label())),
];

/// Ways to know what was renamed, which count only where they leave no choice.
const LIKELY: [Likeness; 4] = [
    |it| Some(it.mutable.key()),
    |it| Some(it.shared.key()),
    |it| {
        it.mutable
            .body()
            .map(|_| both(it, |side| format!("{} {}", name_of_trait(side), content(side))))
    },
    |it| {
        let place = |side: Item<'_>| {
            format!("{} {} {}", side.file().shown, name_of_trait(side), side.name())
        };
        it.mutable.block().map(|_| both(it, place))
    },
];

pub(crate) struct Earlier<'o, 'n> {
    found: HashMap<Pair<'n>, Pair<'o>>,
    /// The pairs that there are no longer.
    gone: Vec<Pair<'o>>,
}

impl<'o, 'n> Earlier<'o, 'n> {
    pub(crate) fn of(old: &Families<'o>, new: &Families<'n>) -> Self {
        let mut olds = pairs(old);
        let mut news = pairs(new);
        let mut found = HashMap::new();
        let ways = SURE.map(|it| (it, true)).into_iter().chain(LIKELY.map(|it| (it, false)));
        for (likeness, is_sure) in ways {
            let candidates = grouped(&olds, likeness);
            let mut taken = HashSet::new();
            for (key, own) in grouped(&news, likeness) {
                let has_one_reading = |all: &&Vec<_>| is_sure || (all.len() == 1 && own.len() == 1);
                let matched = candidates.get(&key).filter(has_one_reading).into_iter().flatten();
                for (new, old) in own.iter().zip(matched) {
                    found.insert(*new, *old);
                    taken.insert(*old);
                }
            }
            olds.retain(|it| !taken.contains(it));
            news.retain(|it| !found.contains_key(it));
        }
        Self { found, gone: olds }
    }

    /// None for a pair that is new.
    pub(crate) fn pair(&self, new: Pair<'n>) -> Option<Pair<'o>> {
        self.found.get(&new).copied()
    }

    /// Twins that are a pair no longer, since one has been removed, renamed or given another header.
    /// Each comes with the side that is as it was, and with that side's item of today.
    pub(crate) fn parted(&self, today: &'n Index) -> Vec<(Pair<'o>, Side, Item<'n>)> {
        let paired: HashSet<Item<'n>> =
            self.found.keys().flat_map(|it| [it.shared, it.mutable]).collect();
        let hosts: HashSet<Item<'o>> =
            self.gone.iter().flat_map(|it| [it.shared, it.mutable]).collect();
        let is_outermost = |it: &&Pair<'o>| {
            let block = it.mutable.block();
            [block, block.unwrap_or(it.mutable).subject()]
                .iter()
                .flatten()
                .all(|it| !hosts.contains(it))
        };
        let unchanged = |old: Item<'o>| {
            let file = today.modules_of_files().find(|it| it.file().path == old.file().path)?;
            file.descendants().find(|it| it.text() == old.text() && it.label() == old.label())
        };
        let parted = self.gone.iter().filter(is_outermost).filter_map(|old| {
            match SIDES.map(|side| unchanged(old.side(side))) {
                [Some(kept), None] => Some((*old, Side::Shared, kept)),
                [None, Some(kept)] => Some((*old, Side::Mutable, kept)),
                _ => None,
            }
        });
        parted.filter(|it| !paired.contains(&it.2)).collect()
    }
}

fn pairs<'i>(families: &Families<'i>) -> Vec<Pair<'i>> {
    families.all.iter().flat_map(Family::pairs).collect()
}

fn grouped<'i>(pairs: &[Pair<'i>], likeness: Likeness) -> HashMap<String, Vec<Pair<'i>>> {
    let mut groups: HashMap<String, Vec<Pair<'i>>> = HashMap::new();
    for pair in pairs {
        if let Some(key) = likeness(*pair) {
            groups.entry(format!("{:?} {key}", pair.mutable.kind())).or_default().push(*pair);
        }
    }
    groups
}

fn both(pair: Pair<'_>, describe: impl Fn(Item<'_>) -> String) -> String {
    [pair.shared, pair.mutable].map(describe).join("\n")
}

fn name_of_trait(item: Item<'_>) -> &str {
    let header = item.header().or_else(|| item.block()?.header());
    header.and_then(|it| it.trait_name()).unwrap_or_default()
}

/// Its body, less its layout and the words that a rename changes.
fn content(item: Item<'_>) -> String {
    let body = &item.file().text()[item.body().unwrap_or_default()];
    body.replace(item.name(), "").split_whitespace().collect()
}
