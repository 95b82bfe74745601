//! All that is to be done for one family.

use std::collections::BTreeMap;

use super::change::Change;
use super::draft::{Draft, is_block};
use super::journal::Journal;
use super::kin::Kin;
use super::spell::Usage;
use super::tokens::scope;
use super::{members, pair};
use crate::compare::SIDES;
use crate::families::Side;
use crate::report::Problem;
use crate::source::item::{Item, Kind};

pub(super) struct Carrier<'c, 'i> {
    pub(super) kin: &'c Kin<'i>,
    pub(super) usage: Usage<'c>,
    pub(super) journal: &'c Journal,
}

impl<'i> Carrier<'_, 'i> {
    /// The changes that could be made, and why others cannot.
    pub(super) fn plan(&self) -> (Vec<Change<'i>>, Vec<Problem>) {
        let mut changes = Vec::new();
        let mut problems = Vec::new();
        let mut orphans = Vec::new();
        for thread in self.kin.threads.iter().filter(|it| !it.is_as_it_was()) {
            let outcome = match thread.pair() {
                Some(pair) if pair.mutable.kind() == Kind::Module => Ok(()),
                Some(pair) => self.pair(thread, pair).map(|it| changes.extend(it)),
                None => self.orphan(thread).map(|it| orphans.extend(it)),
            };
            problems.extend(outcome.err());
        }
        let renamings = self.renamings(&changes);
        changes.extend(renamings);
        for lone in self.kin.added.iter().filter(|it| !members::is_own(it)) {
            if self.journal.is_orphan(lone) {
                orphans.push((
                    lone.side,
                    lone.item,
                    format!("removed `{}`, as its twin was", lone.item.label()),
                ));
            } else {
                problems.extend(self.addition(lone).map(|it| changes.extend(it)).err());
            }
        }
        // What loses one member and gains another does so in two rounds, so that each keeps its layout.
        let is_growing = |it: Item<'i>| {
            changes.iter().any(|own| own.range.is_empty() && Some(own.target) == it.container())
        };
        orphans.retain(|it| !is_growing(it.1));
        let all: Vec<Item<'i>> = orphans.iter().map(|it| it.1).collect();
        changes.extend(
            orphans
                .into_iter()
                .map(|(side, item, message)| members::removal(side, item, message, &all)),
        );
        (changes, problems)
    }

    /// A type or a generic parameter that changes its name takes along the uses in its own impls.
    fn renamings(&self, changes: &[Change<'i>]) -> Vec<Change<'i>> {
        let mut all: BTreeMap<Item<'i>, (Side, BTreeMap<String, String>)> = BTreeMap::new();
        for change in changes {
            let target = change.target;
            let [old, new] = [
                target.text(),
                &format!(
                    "{}{}",
                    change.text(),
                    if is_block(target) && change.text().ends_with('{') { "}" } else { "" }
                ),
            ]
            .map(|it| Draft::of_text(it, target));
            let (names, blocks) = match target.kind() {
                Kind::Impl | Kind::Trait => (scope::renamed(&old.code, &new.code), vec![target]),
                Kind::Type if pair::name(&old) != pair::name(&new) => (
                    [(pair::name(&old).to_owned(), pair::name(&new).to_owned())].into(),
                    target.impls(),
                ),
                _ => continue,
            };
            for item in blocks.into_iter().flat_map(|it| it.children().chain([it])) {
                all.entry(item).or_insert((change.side, BTreeMap::new())).1.extend(names.clone());
            }
        }
        let renamed = |(item, (side, names)): (Item<'i>, (Side, BTreeMap<String, String>))| {
            let draft = Draft::of(item);
            let code = scope::with_names(&draft.code, &names);
            let message = format!("followed the new names in `{}`", item.label());
            (code.text != draft.code.text).then(|| {
                Change::rewrite(message, side, item, &draft.with(draft.head.clone(), code))
            })
        };
        all.into_iter()
            .filter(|(item, _)| changes.iter().all(|it| it.target != *item))
            .filter_map(renamed)
            .collect()
    }
}

/// The new names of the twins that one side has renamed, the shared one first.
pub(super) fn new_names(kin: &Kin<'_>, journal: &Journal) -> Vec<[String; 2]> {
    let edited = kin.threads.iter().filter(|it| !it.is_as_it_was());
    let names = edited.filter_map(|thread| {
        let pair = thread.pair()?;
        let (base, now) =
            (journal.base(thread, pair)?, SIDES.map(|side| Draft::of(pair.side(side))));
        let (from, twin) =
            SIDES.into_iter().find_map(|from| Some((from, pair::renaming(&base, &now, from)??)))?;
        Some(SIDES.map(
            |side| if side == from { pair.side(side).name().to_owned() } else { twin.clone() },
        ))
    });
    names.collect()
}
