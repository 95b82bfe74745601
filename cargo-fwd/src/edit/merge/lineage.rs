//! Which item of today each item of an earlier revision has become. Each is followed on its own,
//! since twins stop looking like twins when one of them is renamed.

use std::collections::{BTreeMap, HashMap};

use crate::source::index::Index;
use crate::source::item::{Item, Kind};

/// How much of its words a renamed item must keep.
const LIKENESS: f32 = 0.55;
/// What it adds to that if its docs are as they were.
const SAME_DOCS: f32 = 0.4;
/// The most candidates that are weighed against each other. More namesakes are matched in order.
const MOST_WEIGHED: usize = 10_000;

pub(super) struct Lineage<'i> {
    old: &'i Index,
    new: &'i Index,
    /// These two have only what is in the files that changed.
    forth: HashMap<Item<'i>, Item<'i>>,
    back: HashMap<Item<'i>, Item<'i>>,
}

/// The same item in another revision of a file that has not changed.
fn unchanged<'i>(item: Item<'i>, other: &'i Index) -> Option<Item<'i>> {
    let file = other.file(&item.file().path).filter(|it| it.is_unchanged(item.file()))?;
    let inner = other.item_at(file, item.range().start)?;
    inner.enclosing().find(|it| it.range() == item.range() && it.kind() == item.kind())
}

/// What an item stays with when it is renamed.
fn home(item: Item<'_>) -> Option<Item<'_>> {
    item.subject().or_else(|| item.parent())
}

impl<'i> Lineage<'i> {
    pub(super) fn new(old: &'i Index, new: &'i Index) -> Self {
        let changed = |own: &'i Index, other: &'i Index| {
            let is_changed = |it: &Item<'i>| {
                other.file(&it.file().path).is_none_or(|file| !file.is_unchanged(it.file()))
            };
            let files = own.modules_of_files().filter(is_changed);
            files
                .flat_map(Item::descendants)
                .filter(|it| it.kind() != Kind::Use)
                .collect::<Vec<_>>()
        };
        let items = [changed(old, new), changed(new, old)];
        let mut all = Self { old, new, forth: HashMap::new(), back: HashMap::new() };
        all.pass(&items, 0.0, |it, _| Some(it.key()));
        all.pass(&items, 0.0, |it, _| Some(format!("{} {}", it.file().shown, it.label())));
        all.pass(&items, 0.0, |it, _| Some(format!("{} {}", it.root().path(), it.label())));
        // A type, then its impls, then their members.
        for _ in 0..3 {
            let trait_ = |it: Item<'i>| {
                it.header().and_then(|own| own.trait_name()).unwrap_or(it.name()).to_owned()
            };
            all.pass(&items, 0.0, |it, home| Some(format!("{:?} {}", home?.id(), trait_(it))));
            all.pass(&items, LIKENESS, |it, home| {
                let is_foreign = it
                    .resolved_header()
                    .and_then(|own| own.trait_)
                    .is_some_and(|own| own.items().is_empty());
                home.filter(|_| !is_foreign && it.kind() != Kind::Macro)
                    .map(|home| format!("{:?}", home.id()))
            });
        }
        all.pass(&items, 0.9, |it, _| {
            (it.block().is_none() && it.kind() != Kind::Impl).then(|| it.root().path())
        });
        all
    }

    pub(super) fn now(&self, old: Item<'i>) -> Option<Item<'i>> {
        let is_root = old.container().is_none();
        let root = || self.new.roots().find(|it| is_root && it.file().path == old.file().path);
        self.forth.get(&old).copied().or_else(|| unchanged(old, self.new)).or_else(root)
    }

    pub(super) fn before(&self, new: Item<'i>) -> Option<Item<'i>> {
        self.back.get(&new).copied().or_else(|| unchanged(new, self.old))
    }

    /// Links those of one kind and key that are most alike. `key` also gets the item's home of today.
    fn pass(
        &mut self,
        items: &[Vec<Item<'i>>; 2],
        least: f32,
        key: impl Fn(Item<'i>, Option<Item<'i>>) -> Option<String>,
    ) {
        let mut groups: BTreeMap<String, [Vec<Item<'i>>; 2]> = BTreeMap::new();
        for (age, known) in [&self.forth, &self.back].into_iter().enumerate() {
            for &item in items[age].iter().filter(|it| !known.contains_key(it)) {
                let home = home(item).and_then(|it| if age == 0 { self.now(it) } else { Some(it) });
                if let Some(key) = key(item, home) {
                    groups.entry(format!("{:?} {key}", item.kind())).or_default()[age].push(item);
                }
            }
        }
        for [olds, news] in groups.into_values() {
            let count = olds.len() * news.len();
            let offers = match count {
                _ if least == 0.0 && (count == 1 || count > MOST_WEIGHED) => {
                    olds.into_iter().zip(news).collect()
                }
                1..=MOST_WEIGHED => by_likeness(&olds, &news, least),
                _ => Vec::new(),
            };
            for (old, new) in offers {
                if !self.forth.contains_key(&old) && !self.back.contains_key(&new) {
                    self.forth.insert(old, new);
                    self.back.insert(new, old);
                }
            }
        }
    }
}

fn by_likeness<'i>(olds: &[Item<'i>], news: &[Item<'i>], least: f32) -> Vec<(Item<'i>, Item<'i>)> {
    let [before, after] =
        [olds, news].map(|all| all.iter().map(|it| (*it, words(*it))).collect::<Vec<_>>());
    let offer = |(old, own): &(Item<'i>, _), (new, other): &(Item<'i>, _)| {
        let has_same_docs = docs(*old).is_some_and(|it| Some(it) == docs(*new));
        (likeness(own, other) + if has_same_docs { SAME_DOCS } else { 0.0 }, *old, *new)
    };
    let offers = before.iter().flat_map(|old| after.iter().map(move |new| offer(old, new)));
    let mut offers: Vec<_> = offers.filter(|it| it.0 >= least).collect();
    offers.sort_by(|one, other| other.0.total_cmp(&one.0));
    offers.into_iter().map(|(_, old, new)| (old, new)).collect()
}

/// How often it has each word, in docs too, but for its name and those that most code has.
fn words(item: Item<'_>) -> HashMap<&str, usize> {
    let all = item.text().split(|it: char| !it.is_alphanumeric() && it != '_');
    let is_telling = |it: &&str| {
        *it != item.name() && !matches!(*it, "" | "fn" | "inline" | "mut" | "pub" | "self")
    };
    all.filter(is_telling).fold(HashMap::new(), |mut counts, word| {
        *counts.entry(word).or_default() += 1;
        counts
    })
}

fn likeness(one: &HashMap<&str, usize>, other: &HashMap<&str, usize>) -> f32 {
    let common: usize =
        one.iter().map(|(word, count)| *count.min(other.get(word).unwrap_or(&0))).sum();
    let all: usize = one.values().chain(other.values()).sum();
    (2 * common + 1) as f32 / (all + 1) as f32
}

/// Their first line.
fn docs(item: Item<'_>) -> Option<&str> {
    item.text().lines().next().filter(|it| it.starts_with("///"))
}
