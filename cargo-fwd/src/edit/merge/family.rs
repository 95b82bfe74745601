//! All that is to be done for one family.

use super::change::Change;
use super::journal::Journal;
use super::kin::Kin;
use super::spell::Usage;
use super::{addition, left, removal, renaming};
use crate::compare::nature;
use crate::report::Problem;
use crate::source::item::{Item, Kind};

pub(super) struct Carrier<'c, 'i> {
    pub(super) kin: &'c Kin<'i>,
    pub(super) usage: Usage<'c>,
    pub(super) journal: &'c Journal,
}

impl<'i> Carrier<'_, 'i> {
    /// The changes that could be made, and why others cannot.
    pub(super) fn plan(&self, remarks: &mut Vec<Problem>) -> (Vec<Change<'i>>, Vec<Problem>) {
        let mut changes = Vec::new();
        let mut problems = Vec::new();
        let mut orphans = Vec::new();
        for thread in self.kin.threads.iter().filter(|it| !it.is_as_it_was()) {
            let outcome = match thread.pair() {
                Some(pair) if pair.mutable.kind() == Kind::Module => Ok(()),
                Some(pair) => self.pair(thread, pair, remarks).map(|it| changes.extend(it)),
                None => self.orphan(thread).map(|it| orphans.extend(it)),
            };
            problems.extend(outcome.err());
        }
        changes.extend(renaming::followers(&changes));
        remarks.extend(self.kin.added.iter().filter(|it| nature::is_natural(it)).map(left::alone));
        for lone in self.kin.added.iter().filter(|it| !addition::is_own(it)) {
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
                .map(|(side, item, message)| removal::removal(side, item, message, &all)),
        );
        (changes, problems)
    }
}
