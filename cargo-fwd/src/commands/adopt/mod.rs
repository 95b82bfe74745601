//! `adopt`: marks the hand-written families that are in step already.

mod guess;
mod trial;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use annotate_snippets::Level;
use serde_json::{Value, json};

use self::trial::Family;
use super::Status;
use crate::parsed::entry::{Entry, Kind};
use crate::parsed::file::File;
use crate::parsed::place::Place;
use crate::parsed::project::Project;
use crate::plan::request::{self, Request};
use crate::plan::{Plan, lookup};
use crate::report::{Outcome, Problem, Reporter, count};
use crate::text::edit::{self, Edit};
use crate::workspace::Workspace;

pub(crate) fn run(
    project: &Rc<Project>,
    workspace: &Workspace,
    shows_diff: bool,
    reporter: &Reporter,
) -> Outcome<Status> {
    Plan::of_project(project)?;
    let mut families: Vec<Family> = find(project, reporter);
    let marked: Rc<Project> = settle(project, &mut families)?;
    super::write(project, &marked, workspace, false)?;
    let (adopted, others): (Vec<Family>, Vec<Family>) =
        families.into_iter().partition(Family::is_in_step);
    let (mut kinds, differing): (BTreeMap<&str, usize>, usize) = (BTreeMap::new(), others.len());
    adopted.iter().for_each(|family| *kinds.entry(family.kind()).or_default() += 1);
    for family in others.into_iter().filter(|_| shows_diff || !reporter.is_quiet) {
        differences(family, shows_diff).iter().for_each(|it| reporter.finding(Level::WARNING, it));
    }
    let kinds: Vec<String> =
        kinds.iter().map(|(kind, number)| count(*number, kind, &format!("{kind}s"))).collect();
    let by_kind: String =
        if kinds.is_empty() { String::new() } else { format!(": {}", kinds.join(", ")) };
    reporter.status("Marked", &format!("{}{by_kind}", count(adopted.len(), "family", "families")));
    if differing > 0 {
        let advice: &str = if shows_diff { "" } else { "; `--diff` shows how" };
        reporter.status(
            "Left",
            &format!("{}{advice}", count(differing, "family that differs", "families that differ")),
        );
    }
    Ok(Status::InStep)
}

/// One line of JSON for each family, with the bytes of its parts.
pub(crate) fn list(project: &Rc<Project>, reporter: &Reporter) -> Outcome<Status> {
    fn describe(place: &Place) -> Value {
        let (entry, bytes) =
            (place.entry(), |range: std::ops::Range<usize>| [range.start, range.end]);
        let members: Vec<Value> =
            place.children().filter(|_| entry.is_block()).map(|it| describe(&it)).collect();
        json!({
            "file": place.file.is.shown,
            "name": place.label(),
            "bytes": bytes(entry.range()),
            "body": entry.braces().map(|it| bytes(it.span().byte_range())),
            "block": place.block().map(|it| bytes(it.entry().range())),
            "members": members,
        })
    }
    let mut families: Vec<Family> = find(project, reporter);
    settle(project, &mut families)?;
    for family in families {
        let (written, shared): (Value, Option<Value>) =
            (describe(&family.written), family.shared.as_ref().map(describe));
        let line: Value = json!({ "kind": family.kind(), "in_step": family.is_in_step(), "mutable": written, "shared": shared });
        reporter.print(&format!("{line}\n"));
    }
    Ok(Status::InStep)
}

/// Every hand-written family that has no mark. What is inside one that is in step is part of it.
fn find(project: &Rc<Project>, reporter: &Reporter) -> Vec<Family> {
    let (mut families, mut covered): (Vec<Family>, Vec<Place>) = Default::default();
    for file in &project.files {
        let root: Place = match Place::root(file) {
            Ok(root) => root,
            // What is included as an expression is no module.
            Err(problems) => {
                problems
                    .iter()
                    .filter(|_| file.text.contains("fn "))
                    .for_each(|it| reporter.warning(&it.clone().help("this file was left alone")));
                continue;
            }
        };
        for module in lookup::modules(&root) {
            if covered.contains(&module)
                || (module.depth() > 0 && covered.contains(&module.parent()))
            {
                covered.push(module);
                continue;
            }
            for place in module.children() {
                let (entry, is_taken): (&Entry, bool) =
                    (place.entry(), place.entry().forwarding().is_some());
                let methods = place.children().filter(|it| {
                    entry.is_block() && !is_taken && it.entry().forwarding().is_none()
                });
                let methods: Vec<Family> =
                    methods.filter_map(|method| trial::family(project, &method)).collect();
                let has_sets: bool = methods.iter().any(Family::is_in_step)
                    || entry
                        .children
                        .iter()
                        .any(|it| entry.is_block() && it.forwarding().is_some());
                let whole: Option<Family> =
                    (!is_taken && !has_sets).then(|| trial::family(project, &place)).flatten();
                if entry.kind == Kind::Module
                    && (is_taken || whole.as_ref().is_some_and(Family::is_in_step))
                {
                    covered.extend(project.contents(&place).ok().flatten());
                }
                families.extend(methods.into_iter().chain(whole));
            }
        }
    }
    families
}

/// The project with a mark on each family that is in step. The sets of a block follow each other's
/// names, so a family that was in step alone may turn out not to be.
fn settle(project: &Rc<Project>, families: &mut [Family]) -> Outcome<Rc<Project>> {
    loop {
        let mut files: BTreeMap<PathBuf, Vec<(&mut Family, Edit)>> = BTreeMap::new();
        for family in families.iter_mut().filter(|it| it.is_in_step()) {
            match mark(family) {
                Ok(edit) => files
                    .entry(family.written.file.is.path.clone())
                    .or_default()
                    .push((family, edit)),
                Err(problem) => family.plan.problems.push(problem),
            }
        }
        let edited = files.values().map(|all| {
            let file: &File = &all[0].0.written.file;
            edit::apply(&file.is, Some(file), file, all.iter().map(|it| &it.1).collect())
        });
        let (marked, mut is_settled): (Rc<Project>, bool) = (project.with(edited.collect()), true);
        for request in request::marked(&marked)? {
            let Some(own) = files.get_mut(&request.place.file.is.path) else { continue };
            is_settled &= !withdraw(Plan::of(&marked, &request), &request, own);
        }
        if is_settled {
            return Ok(marked);
        }
    }
}

/// Gives up the new marks that a plan finds fault with. Whether there were any.
fn withdraw(plan: Plan, request: &Request, families: &mut [(&mut Family, Edit)]) -> bool {
    if plan.changes.is_empty() && plan.problems.is_empty() {
        return false;
    }
    let is_at_fault = |written: &Place| {
        let is_blamed = |it: &Problem| {
            it.line().is_some_and(|line| {
                request
                    .place
                    .children()
                    .any(|own| own.is_at(written) && own.lines().contains(&line))
            })
        };
        plan.changes.iter().any(|it| it.written.is_at(written))
            || plan.problems.iter().any(is_blamed)
    };
    let mut inside: Vec<&mut Family> = families
        .iter_mut()
        .map(|it| &mut *it.0)
        .filter(|it| {
            it.written.is_at(&request.place)
                || it.written.block().is_some_and(|it| it.is_at(&request.place))
        })
        .collect();
    // With no one to blame, an earlier mark was stale before, or they all go.
    if inside.iter().any(|it| is_at_fault(&it.written)) {
        inside.retain(|it| is_at_fault(&it.written));
    }
    for family in &mut inside {
        let message: String = format!(
            "`{}` would not be in step together with the other marks of its block",
            family.written.label()
        );
        family.plan.problems.push(Problem::new(message).at(family.written.spot()));
    }
    !inside.is_empty()
}

/// A line of its own, below the item's other attributes if they are on lines of their own.
fn mark(family: &Family) -> Result<Edit, Problem> {
    let (file, entry): (&File, &Entry) = (&family.written.file, family.written.entry());
    let starts = [&entry.head()[0], &entry.trees[0]].map(|first| first.span().byte_range().start);
    let start: Option<usize> =
        starts.into_iter().find(|at| file.line_start(*at) + file.indent(*at).len() == *at);
    let start: usize = start.ok_or_else(|| {
        Problem::new(format!(
            "`{}` does not start its line, so a mark has no place",
            family.written.label()
        ))
        .at(family.written.spot())
    })?;
    let options: String = if family.options.is_empty() {
        String::new()
    } else {
        format!("({})", family.options.join(", "))
    };
    let at: usize = file.line_start(start);
    Ok(Edit::fixed(at..at, format!("{}// #[forwarding{options}]\n", file.indent(start))))
}

fn differences(mut family: Family, shows_diff: bool) -> Vec<Problem> {
    let (written, place): (String, &Place) =
        (family.written.label(), family.shared.as_ref().unwrap_or(&family.written));
    let message: String = format!("`{}` differs from what `{written}` gives", place.label());
    let headline: Problem = Problem::new(message).at(place.spot());
    if let Some(problem) = family.plan.problems.first() {
        return headline.help(problem.message.clone()).alone();
    } else if !shows_diff {
        return headline.alone();
    }
    family.plan.format();
    let (old, new): (Vec<String>, Vec<String>) =
        family.plan.changes.iter().map(|change| change.texts()).unzip();
    headline.diff(old.join("\n"), new.join("\n")).alone()
}
