//! The marked families of a tree at an earlier commit, and which of them each of today's was.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::change::Change;
use super::ledger::{self, fingerprint};
use super::{Link, Plan};
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

pub(super) struct Past<'p> {
    index: &'p Index,
    today: &'p Index,
    links: Vec<Link<'p>>,
    by_key: HashMap<String, Link<'p>>,
    /// The fingerprint of what `sync` would have made of each stale sibling.
    pub(super) stale: HashMap<Item<'p>, u64>,
    items: OnceLock<HashMap<String, Item<'p>>>,
    /// The families whose written item has no namesake today, by each of their `traits`.
    gone: OnceLock<HashMap<String, Link<'p>>>,
}

impl<'p> Past<'p> {
    pub(super) fn of(
        index: &'p Arc<Index>,
        today: &'p Index,
        selects: &(dyn Fn(&Path) -> bool + Sync),
    ) -> Self {
        let Plan { links, changes, .. } = Plan::of_tree(index, selects);
        let made = |it: &Change<'p>| Some((it.existing?, ledger::of_text(&it.splice.text())));
        Self {
            index,
            today,
            by_key: links.iter().map(|it| (it.sibling.key(), *it)).collect(),
            links,
            stale: changes.iter().filter_map(made).collect(),
            items: OnceLock::new(),
            gone: OnceLock::new(),
        }
    }

    /// What a family was: the one with its sibling, or else the likest of those that are gone, since
    /// it may have been renamed or moved, or have taken over that one's mark.
    pub(super) fn link(&self, now: Link<'_>) -> Option<Link<'p>> {
        self.by_key.get(&now.sibling.key()).copied().or_else(|| {
            let gone = self.gone.get_or_init(|| self.gone());
            traits(now).iter().find_map(|it| gone.get(it)).copied()
        })
    }

    fn gone(&self) -> HashMap<String, Link<'p>> {
        let keys: HashSet<String> = self.today.items().map(Item::key).collect();
        let owned =
            self.links.iter().filter(|it| matches!(it.sibling.kind(), Kind::Function | Kind::Type));
        let gone = owned.filter(|it| !keys.contains(&it.written.key()));
        gone.flat_map(|link| traits(*link).map(|it| (it, *link))).collect()
    }

    /// The item that had the path and `cfg` of one of today.
    pub(super) fn item(&self, now: Item<'_>) -> Option<Item<'p>> {
        let all = self.items.get_or_init(|| self.index.items().map(|it| (it.key(), it)).collect());
        all.get(&now.key()).copied()
    }
}

/// What may stay of a family whose path changes, the most telling first.
fn traits(link: Link<'_>) -> [String; 6] {
    let Link { sibling, written } = link;
    let (name, code, file) = (written.name(), fingerprint(written), &written.file().shown);
    [
        format!("label {}", written.label()),
        format!("name {name} and code {code}"),
        format!("name {name} in {file}"),
        format!("code {code}"),
        format!("sibling {}", fingerprint(sibling)),
        format!("{:?} in {file}", written.kind()),
    ]
}
