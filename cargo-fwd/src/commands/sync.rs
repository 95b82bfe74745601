//! `sync` and `sync --check`.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;
use std::sync::Arc;

use super::Status;
use crate::edit::siblings::change::{Change, label};
use crate::edit::siblings::history::{self, History};
use crate::edit::siblings::{Fault, Plan};
use crate::report::{Level, Outcome, Problem, Reporter, count};
use crate::source::index::Index;
use crate::source::item::{Item, Kind};
use crate::source::marks::MarkKind;
use crate::source::unread;
use crate::workspace::Workspace;

/// A new sibling is a declaration in the next round, and a sibling may have a mark of its own.
const MAX_ROUNDS: usize = 5;

pub(crate) struct Sync<'s> {
    pub(crate) workspace: &'s Workspace,
    pub(crate) reporter: &'s Reporter,
    pub(crate) overwrites: bool,
}

/// What the rounds so far have done.
#[derive(Default)]
struct Done {
    notes: Vec<Problem>,
    warnings: Vec<Problem>,
    /// The key of each sibling that was there and has changed, or was not there.
    touched: HashSet<String>,
}

impl Sync<'_> {
    pub(crate) fn check(&self, index: &Arc<Index>) -> Outcome<Status> {
        let mut plan = self.first_plan(index)?;
        self.consult(index, plan.changes.iter_mut().collect(), &mut None)?;
        plan.changes.iter().for_each(|it| self.reporter.finding(Level::ERROR, &stale(it)));
        if !plan.changes.is_empty() {
            let summary = count(plan.changes.len(), "change is", "changes are");
            let advice = match plan.changes.iter().filter(|it| it.obstacle.is_some()).count() {
                0 => "run `cargo fwd sync`".to_owned(),
                left => format!("`cargo fwd sync` would refuse {left}, for the reason given"),
            };
            self.reporter.error(&Problem::new(format!("{summary} needed; {advice}")));
        }
        self.conclude(&plan)?;
        Ok(if plan.changes.is_empty() { Status::InStep } else { Status::Stale })
    }

    pub(crate) fn write(&self, index: &Arc<Index>) -> Outcome<Status> {
        let mut plan = self.first_plan(index)?;
        let mut history = None;
        if plan.changes.is_empty() {
            self.remember(history, &plan);
            return self.conclude(&plan).map(|()| Status::InStep);
        }
        let mut done = Done::default();
        let mut new = self.round(index, index, &mut plan, &mut done, &mut history)?;
        for round in 1.. {
            let last = Arc::clone(&new);
            let mut next = self.plan(&last).map_err(in_new_text)?;
            if next.faults.len() > plan.faults.len() {
                return Err(in_new_text(problems(&next.faults)));
            }
            Plan::format(&mut [&mut next]);
            if next.changes.is_empty() {
                self.save(index, &last, &done)?;
                self.remember(history, &next);
                return if next.faults.is_empty() {
                    Ok(Status::InStep)
                } else {
                    Err(problems(&next.faults))
                };
            } else if round == MAX_ROUNDS {
                return Err(next.changes.iter().map(unsettled).collect());
            }
            new = self.round(index, &last, &mut next, &mut done, &mut history)?;
        }
        Ok(Status::Failed)
    }

    /// It fails for any fault but that of a family which cannot be parsed.
    fn plan<'i>(&self, index: &'i Arc<Index>) -> Outcome<Plan<'i>> {
        let plan = Plan::of_tree(index, &|path: &Path| self.workspace.selects(path));
        if plan.faults.iter().all(|it| it.is_unreadable) {
            Ok(plan)
        } else {
            Err(problems(&plan.faults))
        }
    }

    fn first_plan<'i>(&self, index: &'i Arc<Index>) -> Outcome<Plan<'i>> {
        let kinds = [MarkKind::Forwarding, MarkKind::Only];
        let unread = [
            unread::missing_roots(index),
            unread::near_misses(index, &kinds),
            unread::unreached(index),
        ];
        unread.iter().flatten().for_each(|it| self.reporter.alert(it));
        self.reporter.stage("Comparing", 0);
        let mut plan = self.plan(index)?;
        plan.warnings.iter().for_each(|it| self.reporter.alert(it));
        Plan::format(&mut [&mut plan]).iter().for_each(|it| self.reporter.warning(it));
        Ok(plan)
    }

    /// Asks git about some changes, if any of them would replace code.
    fn consult<'i>(
        &self,
        index: &'i Index,
        changes: Vec<&mut Change<'i>>,
        known: &mut Option<History>,
    ) -> Outcome<()> {
        if self.overwrites || !changes.iter().any(|it| history::replaces_code(it)) {
            return Ok(());
        }
        *known = known.take().or_else(|| History::find(&self.workspace.root));
        let judged = known.as_ref().map_or(Ok(()), |it| it.judge(index, changes));
        judged
            .map_err(|it| it.note("`cargo fwd sync --overwrite` does without the history").alone())
    }

    fn remember(&self, known: Option<History>, plan: &Plan<'_>) {
        let find = || plan.links.first().and_then(|_| History::find(&self.workspace.root));
        if let Some(history) = known.or_else(find) {
            history.remember(&plan.links);
        }
    }

    /// The tree with a plan's changes made, if nothing stands in their way.
    fn round<'i>(
        &self,
        first: &Index,
        index: &'i Index,
        plan: &mut Plan<'i>,
        done: &mut Done,
        history: &mut Option<History>,
    ) -> Outcome<Arc<Index>> {
        // What an earlier round wrote is not the author's.
        let is_authors = |it: Item<'_>| {
            std::ptr::eq(first, index)
                || (!done.touched.contains(&it.key())
                    && first
                        .file(&it.file().path)
                        .is_some_and(|file| file.text().contains(it.text())))
        };
        let changes = plan.changes.iter_mut().filter(|it| it.existing.is_some_and(is_authors));
        self.consult(index, changes.collect(), history)?;
        let obstacles = plan.changes.iter().filter_map(|it| it.obstacle.as_ref());
        let obstacles = obstacles.filter(|it| it.is_firm() || !self.overwrites);
        let mut refusals: Vec<Problem> = obstacles.map(|it| it.problem.clone()).collect();
        refusals.dedup();
        if !refusals.is_empty() {
            refusals.push(Problem::new("no file was changed"));
            return Err(refusals);
        }
        for change in &plan.changes {
            done.notes.push(written(change, self.reporter.is_quiet));
            done.warnings.extend(change.warnings.iter().cloned());
            done.touched.extend(change.existing.map(Item::key));
        }
        let paths: BTreeSet<&Path> = plan.changes.iter().map(|it| &*it.path).collect();
        done.warnings.extend(paths.into_iter().filter_map(|it| {
            let file = index.file(it)?;
            let message = format!("`{}` is generated, so this change may not last", file.shown);
            Some(file.problem(file.generated()?, message))
        }));
        plan.format_regions();
        Ok(Arc::new(index.with(plan.texts(index).map_err(Problem::alone)?)))
    }

    fn save(&self, old: &Index, new: &Index, done: &Done) -> Outcome<()> {
        let copies = super::write(old, new, self.workspace, true)?;
        let notes = done.notes.iter().filter(|_| !self.reporter.is_quiet);
        notes.for_each(|it| self.reporter.finding(Level::NOTE, it));
        done.warnings.iter().for_each(|it| self.reporter.alert(it));
        let kept = copies.map(|it| format!("; the old text is in {}", self.workspace.shown(&it)));
        let made = count(done.notes.len(), "change", "changes");
        self.reporter.status("Made", &format!("{made}{}", kept.unwrap_or_default()));
        Ok(())
    }

    /// Claims no more than was compared.
    fn conclude(&self, plan: &Plan<'_>) -> Outcome<()> {
        if !plan.faults.is_empty() {
            return Err(problems(&plan.faults));
        }
        let is_compared = |it: &Item<'_>| {
            !matches!(it.kind(), Kind::Impl | Kind::Trait) || it.children().next().is_none()
        };
        match plan.links.iter().map(|it| it.sibling).filter(is_compared).count() {
            _ if !plan.changes.is_empty() => {}
            0 if self.workspace.names_files() => {
                self.reporter.status("Checked", "nothing: no marked family has a side there");
            }
            0 => self.reporter.alert(
                &Problem::new("nothing was checked: there is no mark yet")
                    .help("`cargo fwd adopt` adds them, and `cargo fwd check` needs none"),
            ),
            kept => self.reporter.status(
                "Checked",
                &format!(
                    "{}: all in step in their bodies and fields; `cargo fwd check` compares the rest",
                    count(kept, "sibling", "siblings")
                ),
            ),
        }
        Ok(())
    }
}

fn problems(faults: &[Fault<'_>]) -> Vec<Problem> {
    let mut seen = HashSet::new();
    faults.iter().map(|it| &it.problem).filter(|it| seen.insert(*it)).cloned().collect()
}

fn in_new_text(problems: Vec<Problem>) -> Vec<Problem> {
    let help = "this is in the text that `sync` would write; no file was changed";
    problems.into_iter().map(|it| it.help(help)).collect()
}

fn unsettled(change: &Change<'_>) -> Problem {
    let written = label(change.written);
    let message = format!(
        "`{}` changes each time it is written; remove the mark on `{written}`",
        change.label
    );
    Problem::new(message).at(change.written.spot())
}

fn stale(change: &Change<'_>) -> Problem {
    let [name, written] = change.names();
    let problem = match (&change.obstacle, change.existing) {
        (Some(obstacle), _) => obstacle.problem.clone(),
        (None, Some(_)) => Problem::new(format!("`{name}` is not in step with `{written}`"))
            .at(change.spot())
            .help(format!(
                "edit `{written}` at {} instead, and run `cargo fwd sync`",
                change.written.spot().position()
            ))
            .help(format!(
                "if the edit was made in `{name}`, `cargo fwd carry` makes it in `{written}` too"
            )),
        (None, None) => Problem::new(format!("`{name}` is missing"))
            .at(change.spot())
            .help(format!("`cargo fwd sync` writes it from `{written}`")),
    };
    let (old, new) = change.texts();
    problem.diff(old, new)
}

fn written(change: &Change<'_>, is_quiet: bool) -> Problem {
    let verb = if change.existing.is_some() { "updated" } else { "wrote" };
    let [name, written] = change.names();
    let note = Problem::new(format!("{verb} `{name}` from `{written}`"));
    if is_quiet {
        return note;
    }
    let (old, new) = change.texts();
    note.at(change.spot()).diff(old, new)
}
