//! What `differs` marks take out of a run, and the marks that take out nothing.

use std::collections::HashSet;

use super::finding::{Finding, Weight};
use crate::compare::Code;
use crate::compare::waiver::{self, Waiver};
use crate::report::Problem;
use crate::source::index::Index;
use crate::source::marks::MarkKind;

/// Those of all marks, and the faults of the marks that cannot be read.
pub(super) fn all(index: &Index) -> (Vec<Waiver<'_>>, Vec<Problem>) {
    let mut waivers = Vec::new();
    let mut faults = Vec::new();
    for file in index.files() {
        for mark in file.marks().iter().filter(|it| it.kind == MarkKind::Differs) {
            let Some(item) = index.item_at(file, mark.comment.start) else { continue };
            match waiver::of(item, mark) {
                Ok(own) => waivers.extend(own),
                Err(problem) => faults.extend(item.is_selected().then_some(problem)),
            }
        }
    }
    (waivers, faults)
}

/// Takes out what is waived, and gives the waivers that did it.
pub(super) fn apply<'i>(findings: &mut Vec<Finding<'i>>) -> Vec<Waiver<'i>> {
    let mut used = Vec::new();
    findings.retain(|finding| {
        let before = used.len();
        used.extend(finding.items().flat_map(waiver::over).filter(|it| it.code == finding.code));
        used.len() == before
    });
    used
}

/// Whether `edit` waives anything depends on the revision that a run starts from.
pub(super) fn unused<'i>(all: Vec<Waiver<'i>>, used: HashSet<Waiver<'i>>) -> Vec<Finding<'i>> {
    let idle = all.into_iter().filter(|it| it.code != Code::Edit && !used.contains(it));
    let finding = |Waiver { item, code, bytes }: Waiver<'i>| {
        let what = format!("`differs({})` on `{}` waives nothing", code.word(), item.label());
        let help = format!("remove `{}` from the mark, or the mark itself", code.word());
        Finding::alone(code, Weight::Gap, what)
            .on(item, &bytes, "no such difference is found")
            .help(help)
    };
    idle.map(finding).collect()
}
