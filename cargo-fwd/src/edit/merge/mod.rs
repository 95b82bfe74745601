//! Carries the edits of one twin to the other, by a three-way merge.
//!
//! `lineage` and `kin` follow each family from a revision to today, and the `journal` knows what was
//! carried since. For each `pair`, the `tokens` of the edit are woven into the twin, less what is
//! `withheld`, and `spell` says how that side writes them. `verify` then asks the comparison.

mod addition;
mod attributes;
mod change;
mod code;
mod draft;
mod family;
mod journal;
mod kin;
mod left;
mod lineage;
mod pair;
mod removal;
mod renaming;
mod spell;
mod tokens;
mod verify;
mod withheld;

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use self::change::{Applied, Change};
use self::draft::Draft;
use self::family::Carrier;
pub(crate) use self::journal::Journal;
use self::kin::Kin;
use self::lineage::Lineage;
use self::spell::Usage;
use self::spell::lexicon::Lexicon;
use self::spell::precedents::Precedents;
use super::format;
use crate::compare::SIDES;
use crate::families::{Families, Family, Pair};
use crate::report::Problem;
use crate::source::index::Index;
use crate::source::item::Item;
use crate::workspace::Workspace;

/// The most pairs of a family's file that are read for their spelling.
const MOST_NEARBY: usize = 200;

struct Work<'i> {
    kin: Kin<'i>,
    changes: Vec<Change<'i>>,
    /// Why the family is left. With any, none of its changes is made.
    problems: Vec<Problem>,
    remarks: Vec<Problem>,
}

/// What one round would do. An edit may have to wait for another, as a new impl for a renamed type.
pub(crate) struct Plan<'i> {
    index: &'i Index,
    works: Vec<Work<'i>>,
}

/// What a round has done, in memory.
pub(crate) struct Round {
    pub(crate) index: Arc<Index>,
    pub(crate) notes: Vec<Problem>,
    /// The statements that rightly stay on one side.
    pub(crate) remarks: Vec<Problem>,
    /// For each family that is left, why.
    pub(crate) left: Vec<Vec<Problem>>,
    /// Why rustfmt has not laid out the new code.
    pub(crate) unformatted: Option<Problem>,
}

fn precedents<'i>(pairs: impl Iterator<Item = Pair<'i>>) -> Precedents {
    let mut all = Precedents::default();
    for pair in pairs {
        let [shared, mutable] = SIDES.map(|side| Draft::of(pair.side(side)));
        all.learn([&shared.code, &mutable.code]);
    }
    all
}

impl<'i> Plan<'i> {
    pub(crate) fn new(
        old: &'i Index,
        new: &'i Arc<Index>,
        workspace: &Workspace,
        journal: &Journal,
    ) -> Self {
        let (before, now) = rayon::join(|| Families::of(old), || Families::of(new));
        let mut all = Kin::all(&before, &now, &Lineage::new(old, new));
        all.retain(|kin| kin.items().any(|it| workspace.selects(&it.file().path)));
        if all.is_empty() {
            return Self { index: new, works: Vec::new() };
        }
        let mut lexicon = Lexicon::new(new, now.all.iter().flat_map(Family::pairs));
        let added: Vec<_> = all.iter().flat_map(|it| addition::new_names(it, &lexicon)).collect();
        all.iter()
            .flat_map(|it| renaming::new_names(it, journal))
            .chain(added)
            .for_each(|[shared, mutable]| lexicon.add([&shared, &mutable]));
        let home = |kin: &Kin<'i>| kin.threads[0].old.map(|it| &*it.mutable.file().path);
        let mut by_file: HashMap<&Path, Vec<Pair<'i>>> =
            all.iter().filter_map(home).map(|it| (it, Vec::new())).collect();
        for pair in before.all.iter().flat_map(Family::pairs) {
            by_file.entry(&pair.mutable.file().path).and_modify(|it| it.push(pair));
        }
        let nearby: HashMap<&Path, Precedents> = by_file
            .into_par_iter()
            .map(|(path, pairs)| (path, precedents(pairs.into_iter().take(MOST_NEARBY))))
            .collect();
        let none = Precedents::default();
        let work = |kin: Kin<'i>| {
            let family = precedents(kin.threads.iter().filter_map(|it| it.old.or(it.pair())));
            let usage = Usage {
                index: new,
                family: &family,
                nearby: home(&kin).map_or(&none, |it| &nearby[it]),
                lexicon: &lexicon,
            };
            let mut remarks = Vec::new();
            let (changes, problems) = Carrier { kin: &kin, usage, journal }.plan(&mut remarks);
            Work { kin, changes, problems, remarks }
        };
        let mut plan = Self { index: new, works: all.into_par_iter().map(work).collect() };
        plan.put_off_clashes();
        let applied = plan.applied();
        plan.works.par_iter_mut().filter(|it| it.problems.is_empty()).for_each(|work| {
            work.problems
                .extend(work.kin.threads.iter().filter_map(|it| verify::fault(it, &applied)));
        });
        plan
    }

    /// Of two changes to the same bytes, the second is left to the next round.
    fn put_off_clashes(&mut self) {
        let mut all: Vec<(usize, Change<'i>)> = Vec::new();
        for (at, work) in self.works.iter_mut().enumerate().filter(|(_, it)| it.problems.is_empty())
        {
            all.extend(work.changes.drain(..).map(|it| (at, it)));
        }
        all.sort_by_key(|(_, it)| (&it.target.file().path, it.range.start, it.range.end));
        all.dedup_by(|(_, later), (_, kept)| later.clashes(kept));
        all.into_iter().for_each(|(at, change)| self.works[at].changes.push(change));
    }

    fn carried(&self) -> impl Iterator<Item = &Work<'i>> {
        self.works.iter().filter(|it| it.problems.is_empty())
    }

    fn applied(&self) -> Applied<'i> {
        Applied::new(self.index, self.carried().flat_map(|it| &it.changes))
    }

    /// The twins whose one-sided edit this would mend, and the new items that it would give a twin.
    pub(crate) fn mended(&self) -> HashSet<Item<'i>> {
        let changes = self.carried().flat_map(|it| &it.changes);
        changes
            .flat_map(|it| [it.source, Some(it.target).filter(|_| !it.range.is_empty())])
            .flatten()
            .collect()
    }

    pub(crate) fn make(mut self, journal: &mut Journal) -> Round {
        let works = self.works.iter_mut().filter(|it| it.problems.is_empty());
        let unformatted =
            format::all(works.flat_map(|it| &mut it.changes).filter_map(|it| it.piece.as_mut()));
        self.works.iter_mut().for_each(|work| work.changes.retain(|it| !it.is_idle()));
        let applied = self.applied();
        let mut notes = Vec::new();
        for work in self.carried() {
            notes.extend(work.changes.iter().map(|it| applied.note(it)));
            work.changes
                .iter()
                .filter(|it| it.range.is_empty())
                .for_each(|it| journal.wrote(it.side, it.text()));
            for thread in work.kin.threads.iter().filter(|it| !it.is_as_it_was()) {
                verify::settled(thread, &applied)
                    .into_iter()
                    .for_each(|it| journal.record(thread, it));
            }
        }
        let remarks = self.carried().flat_map(|it| it.remarks.clone()).collect();
        let left = self
            .works
            .into_iter()
            .filter(|it| !it.problems.is_empty())
            .map(Work::into_warnings)
            .collect();
        Round { index: Arc::new(applied.index), notes, remarks, left, unformatted }
    }
}

impl Work<'_> {
    fn into_warnings(mut self) -> Vec<Problem> {
        let waiting = self.changes.iter().map(|it| it.source.unwrap_or(it.target));
        let first = self.problems.remove(0);
        self.problems
            .insert(0, waiting.fold(first, |all, it| all.label(it.spot(), "this waits for it")));
        self.problems
    }
}
