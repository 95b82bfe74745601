//! `cargo fwd check`: reports the twins that have drifted.

use std::cell::LazyCell;
use std::sync::Arc;

use super::Status;
use crate::edit::merge::{Journal, Plan};
use crate::families::Families;
use crate::report::{Level, Outcome, Problem, Reporter, count};
use crate::rules::edit::{self, Past};
use crate::rules::{self, Survey, Weight};
use crate::source::git::Repository;
use crate::source::index::Index;
use crate::source::marks::MarkKind;
use crate::source::unread;
use crate::workspace::Workspace;

pub(crate) fn run(
    index: &Arc<Index>,
    workspace: &Workspace,
    is_pedantic: bool,
    since: Option<&str>,
    reporter: &Reporter,
) -> Outcome<Status> {
    let old =
        since.map(|name| index_at(name, index, workspace)).transpose().map_err(Problem::alone)?;
    let families = Families::of(index);
    reporter.stage("Comparing", families.all.len());
    let Survey { mut findings, faults } = Survey::of(index, &families, || reporter.step());
    match &old {
        Some((old, journal)) => {
            let known = Families::of(old);
            reporter.stage("Recalling", known.all.len());
            let past = Past {
                findings: Survey::of(old, &known, || reporter.step()).findings,
                families: &known,
            };
            let plan = LazyCell::new(|| Plan::new(old, index, workspace, journal).mended());
            let option = since.filter(|it| *it != "HEAD").map(|it| format!(" --since {it}"));
            let carry = format!("cargo fwd carry{}", option.unwrap_or_default());
            findings =
                edit::since(&past, (index, &families), findings, &carry, |it| plan.contains(&it));
        }
        None => findings.retain(|it| is_pedantic || it.weight > Weight::Pedantic),
    }

    let problems = rules::problems(findings);
    problems.iter().for_each(|it| reporter.finding(Level::WARNING, it));
    unread::near_misses(index, &[MarkKind::Differs]).iter().for_each(|it| reporter.warning(it));
    let errors: Vec<Problem> = unread::faults(index).into_iter().chain(faults).collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    summarize(
        families.all.iter().filter(|it| rules::is_selected(it)).count(),
        &problems,
        since,
        reporter,
    );
    Ok(if problems.is_empty() { Status::InStep } else { Status::Stale })
}

/// The tree as it was where the working tree's history and that of a revision part.
fn index_at(name: &str, index: &Index, workspace: &Workspace) -> Result<(Index, Journal), Problem> {
    let repository = Repository::find(&workspace.root)?;
    let revision = repository.base(name)?;
    Ok((
        index.with(repository.overlay(&revision)?),
        Journal::read(workspace, repository, &revision),
    ))
}

fn summarize(families: usize, problems: &[Problem], since: Option<&str>, reporter: &Reporter) {
    let found = match problems.len() {
        0 => "no findings".to_owned(),
        number => count(number, "finding", "findings"),
    };
    let since = since.map(|name| format!(" since `{name}`")).unwrap_or_default();
    reporter
        .status("Checked", &format!("{}: {found}{since}", count(families, "family", "families")));
    if let Some(code) = problems.iter().find_map(|it| it.code) {
        let word = code.trim_start_matches("fwd::");
        let mark = format!("// #[differs({word}, reason = \"…\")]");
        reporter.status(
            "Hint",
            &format!("where a difference is meant, put a mark above either twin: {mark}"),
        );
    }
}
