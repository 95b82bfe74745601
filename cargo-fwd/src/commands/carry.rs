//! `carry`.

use std::sync::Arc;

use super::Status;
use crate::edit::merge::{Journal, Plan, Round};
use crate::edit::siblings::{self, history::History};
use crate::report::{Level, Outcome, Problem, Reporter, count};
use crate::source::git::Repository;
use crate::source::index::Index;
use crate::workspace::Workspace;

/// A rename, then what is added under the new name, then what that replaces.
const MAX_ROUNDS: usize = 6;

pub(crate) fn run(
    today: &Arc<Index>,
    workspace: &Workspace,
    since: &str,
    reporter: &Reporter,
) -> Outcome<Status> {
    let repository = Repository::find(&workspace.root).map_err(Problem::alone)?;
    let revision = repository.base(since).map_err(Problem::alone)?;

    let old = today.with(repository.overlay(&revision).map_err(Problem::alone)?);
    readable(&old, today, workspace)?;
    reporter.stage("Carrying", 0);
    let mut journal = Journal::read(workspace, repository, &revision);
    let mut round = Plan::new(&old, today, workspace, &journal).make(&mut journal);
    round.unformatted.iter().for_each(|it| reporter.warning(it));
    let remarks = std::mem::take(&mut round.remarks);
    let mut notes = Vec::new();
    for _ in 1..MAX_ROUNDS {
        if round.notes.is_empty() {
            break;
        }
        notes.append(&mut round.notes);
        round = Plan::new(&old, &round.index, workspace, &journal).make(&mut journal);
    }
    let Round { index, notes: unsettled, left, .. } = round;
    if let Some(spot) = unsettled.first().and_then(Problem::spot) {
        let problem = Problem::new("this changes each time it is carried; make the edit by hand");
        return Err(problem.at(spot.clone()).help("no file was changed").alone());
    }

    let copies = super::write(today, &index, workspace, true)?;
    if copies.is_some() {
        tell_sync(&index, workspace);
    }
    if let Err(error) = journal.save() {
        let problem =
            Problem::new(format!("cannot write `{}`: {error}", workspace.shown(journal.path())));
        reporter.warning(
            &problem.note("until you commit, a further edit of these twins is a conflict"),
        );
    }
    notes
        .iter()
        .chain(&remarks)
        .filter(|_| !reporter.is_quiet)
        .for_each(|it| reporter.finding(Level::NOTE, it));
    left.iter().flatten().for_each(|it| reporter.finding(Level::WARNING, it));
    let made = match (notes.len(), left.len()) {
        (0, 0) => format!("nothing: no edit since `{since}` is due on another twin"),
        (made, 0) => count(made, "edit", "edits"),
        (made, left) => format!(
            "{}, and left {}",
            count(made, "edit", "edits"),
            count(left, "family", "families")
        ),
    };
    let kept = copies.map(|it| format!("; the old text is in {}", workspace.shown(&it)));
    reporter.status("Carried", &(made + &kept.unwrap_or_default()));
    Ok(if left.is_empty() { Status::InStep } else { Status::Stale })
}

/// In a file whose edit leaves a bracket open, items would seem to have been removed.
fn readable(old: &Index, today: &Index, workspace: &Workspace) -> Outcome<()> {
    let edited = today
        .files()
        .iter()
        .filter(|new| old.file(&new.path).is_none_or(|it| !it.is_unchanged(new)));
    let faults: Vec<Problem> =
        edited.filter(|it| workspace.selects(&it.path)).filter_map(|it| it.fault()).collect();
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}

/// A marked sibling that is in step again has no edit of its own that `sync` must spare.
fn tell_sync(index: &Arc<Index>, workspace: &Workspace) {
    let plan = siblings::Plan::of_tree(index, &|path| workspace.selects(path));
    if let Some(history) = plan.links.first().and_then(|_| History::find(&workspace.root)) {
        history.remember(&plan.links);
    }
}
