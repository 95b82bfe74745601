//! `sync` and `sync --check`.

use std::rc::Rc;

use annotate_snippets::Level;

use super::Status;
use crate::parsed::project::Project;
use crate::plan::{Change, Plan};
use crate::report::{Outcome, Problem, Reporter, count};
use crate::workspace::Workspace;

/// A new sibling is a declaration in the next round, and a sibling may have a mark of its own.
const MAX_ROUNDS: usize = 5;

pub(crate) fn run(
    project: &Rc<Project>,
    workspace: &Workspace,
    only_checks: bool,
    reporter: &Reporter,
) -> Outcome<Status> {
    let mut plan: Plan = Plan::of_project(project)?;
    let failure: Option<Problem> = plan.format();
    failure.iter().for_each(|it| reporter.warning(it));
    if plan.changes.is_empty() {
        match plan
            .pairs
            .iter()
            .filter(|(it, _)| !it.entry().is_block() || it.entry().children.is_empty())
            .count()
        {
            0 => reporter.status(
                "Checked",
                "nothing: there is no mark yet, and `cargo fwd adopt` adds them",
            ),
            kept => reporter
                .status("Checked", &format!("{}: all in step", count(kept, "sibling", "siblings"))),
        }
        return Ok(Status::InStep);
    }
    if only_checks {
        plan.changes.iter().for_each(|change| reporter.finding(Level::ERROR, &stale(change)));
        let summary: String = count(plan.changes.len(), "change is", "changes are");
        reporter.error(&Problem::new(format!("{summary} needed; run `cargo fwd sync`")));
        return Ok(Status::Stale);
    }
    let (mut new, mut done): (Rc<Project>, Vec<Change>) = (Rc::clone(project), Vec::new());
    for _ in 0..MAX_ROUNDS {
        new = plan.apply(&new);
        done.append(&mut plan.changes);
        plan = Plan::of_project(&new).map_err(|problems| {
            problems
                .into_iter()
                .map(|it| {
                    it.help("this is in the text that `sync` would write; no file was changed")
                })
                .collect::<Vec<_>>()
        })?;
        plan.format();
        if plan.changes.is_empty() {
            let copies = super::write(project, &new, workspace, true)?;
            done.iter()
                .filter(|_| !reporter.is_quiet)
                .for_each(|change| reporter.finding(Level::NOTE, &written(change)));
            let kept: String = copies
                .map(|it| format!("; the old text is in {}", workspace.shown(&it)))
                .unwrap_or_default();
            reporter.status("Made", &format!("{}{kept}", count(done.len(), "change", "changes")));
            return Ok(Status::InStep);
        }
    }
    let unsettled = |it: &Change| {
        Problem::new(format!(
            "`{}` changes each time it is written; remove the mark on `{}`",
            it.label,
            it.written.label()
        ))
        .at(it.written.spot())
    };
    Err(plan.changes.iter().map(unsettled).collect())
}

fn stale(change: &Change) -> Problem {
    let (label, written, (old, new)) = (&change.label, change.written.label(), change.texts());
    let problem: Problem = match change.existing {
        Some(_) => {
            Problem::new(format!("`{label}` is not in step with `{written}`")).help(format!(
                "edit `{written}` at {} instead, and run `cargo fwd sync`",
                change.written.spot().position()
            ))
        }
        None => Problem::new(format!("`{label}` is missing"))
            .help(format!("`cargo fwd sync` writes it from `{written}`")),
    };
    problem.at(change.spot()).diff(old, new)
}

fn written(change: &Change) -> Problem {
    let (verb, (old, new)): (&str, _) =
        (if change.existing.is_some() { "updated" } else { "wrote" }, change.texts());
    Problem::new(format!("{verb} `{}` from `{}`", change.label, change.written.label()))
        .at(change.spot())
        .diff(old, new)
}
