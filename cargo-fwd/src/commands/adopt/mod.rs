//! `adopt`: marks the hand-written families that are in step already.

mod forwarded;
mod guess;
mod marks;
mod search;
mod trial;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use serde_json::{Value, json};

use self::trial::Family;
use super::Status;
use crate::edit::siblings::change::label;
use crate::edit::siblings::history::History;
use crate::edit::siblings::{Link, Plan};
use crate::report::{Level, Outcome, Problem, Reporter, count};
use crate::source::index::Index;
use crate::source::item::{Item, Kind};
use crate::workspace::Workspace;

pub(crate) fn run(
    index: &Arc<Index>,
    workspace: &Workspace,
    shows_diff: bool,
    reporter: &Reporter,
) -> Outcome<Status> {
    let faults = Plan::of_tree(index, &|_| true).faults;
    if !faults.is_empty() {
        return Err(faults.into_iter().map(|it| it.problem).collect());
    }
    let mut families = search::families(index, reporter);
    let marked = marks::settle(index, &mut families);
    super::write(index, &marked, workspace, false)?;
    let (adopted, mut others): (Vec<_>, Vec<_>) =
        families.into_iter().partition(Family::is_in_step);
    let links: Vec<Link<'_>> =
        adopted.iter().flat_map(|it| it.plan.links.iter().copied()).collect();
    if let Some(history) = links.first().and_then(|_| History::find(&workspace.root)) {
        history.remember(&links);
    }
    if shows_diff {
        Plan::format(&mut others.iter_mut().map(|it| &mut it.plan).collect::<Vec<_>>());
        others.iter().for_each(|it| reporter.finding(Level::WARNING, &difference(it)));
    }
    let vouched = adopted.iter().filter(|it| it.options.iter().any(|it| it == "unsafe"));
    vouched.for_each(|it| reporter.finding(Level::NOTE, &vouching(it)));
    summarize(&adopted, others.len(), shows_diff, reporter);
    Ok(Status::InStep)
}

fn summarize(adopted: &[Family<'_>], differing: usize, shows_diff: bool, reporter: &Reporter) {
    let mut kinds: BTreeMap<&str, usize> = BTreeMap::new();
    adopted.iter().for_each(|family| *kinds.entry(family.kind()).or_default() += 1);
    let kinds: Vec<String> =
        kinds.iter().map(|(kind, number)| count(*number, kind, &format!("{kind}s"))).collect();
    let by_kind = if kinds.is_empty() { String::new() } else { format!(": {}", kinds.join(", ")) };
    reporter.status("Marked", &format!("{}{by_kind}", count(adopted.len(), "family", "families")));
    if differing > 0 {
        let left = count(differing, "family that differs", "families that differ");
        let all = if shows_diff { "" } else { ", and `cargo fwd adopt --diff` shows them all" };
        reporter.status("Left", &format!("{left}; `cargo fwd check` finds what may be a bug{all}"));
    }
}

/// `unsafe` is the author's word to give.
fn vouching(family: &Family<'_>) -> Problem {
    Problem::new(format!("the mark of `{}` says `unsafe`", family.written.label()))
        .at(family.written.spot())
        .help("it vouches that this `unsafe` code is sound in each sibling, after later edits too; if you would not, remove the mark")
}

fn difference(family: &Family<'_>) -> Problem {
    let sibling = family.shared.unwrap_or(family.written);
    let message =
        format!("`{}` differs from what `{}` gives", label(sibling), label(family.written));
    let headline = Problem::new(message).at(sibling.spot());
    if let Some(fault) = family.plan.faults.first() {
        return headline.help(fault.problem.message.clone());
    }
    let (old, new): (Vec<String>, Vec<String>) =
        family.plan.changes.iter().map(|it| it.texts()).unzip();
    headline.diff(old.join("\n"), new.join("\n"))
}

/// One line of JSON for each family, with the bytes of its parts.
pub(crate) fn list(index: &Arc<Index>, reporter: &Reporter) -> Outcome<Status> {
    let mut families = search::families(index, reporter);
    marks::settle(index, &mut families);
    for family in families {
        let line = json!({
            "kind": family.kind(),
            "in_step": family.is_in_step(),
            "mutable": describe(family.written),
            "shared": family.shared.map(describe),
        });
        reporter.print(&format!("{line}\n"));
    }
    Ok(Status::InStep)
}

fn describe(item: Item<'_>) -> Value {
    let bytes = |range: Range<usize>| [range.start, range.end];
    let is_block = matches!(item.kind(), Kind::Impl | Kind::Trait);
    json!({
        "file": item.file().shown,
        "name": label(item),
        "bytes": bytes(item.range()),
        "body": item.body().map(bytes),
        "block": item.block().map(|it| bytes(it.range())),
        "members": item.children().filter(|_| is_block).map(describe).collect::<Vec<_>>(),
    })
}
