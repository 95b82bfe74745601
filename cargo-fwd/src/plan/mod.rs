//! What must change for the source to be in step with its marks.

mod fields;
mod host;
mod imports;
pub(crate) mod insert;
pub(crate) mod lookup;
mod reconcile;
pub(crate) mod request;

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

use proc_macro2::TokenStream;

use self::reconcile::Reconciler;
use self::request::Request;
use crate::compare::written;
use crate::parsed::file::{File, Identity};
use crate::parsed::lex;
use crate::parsed::place::Place;
use crate::parsed::project::Project;
use crate::report::{Outcome, Problem, Spot};
use crate::text::edit::{self, Edit, Layout};
use crate::text::format::{self, Piece};

/// One sibling, or part of one, that is missing or stale.
pub(crate) struct Change {
    pub(crate) file: Identity,
    pub(crate) edit: Edit,
    pub(crate) label: String,
    /// The sibling, unless it is missing.
    pub(crate) existing: Option<Place>,
    /// What it is made from.
    pub(crate) written: Place,
    /// The generated body, and the one that is there.
    pub(crate) bodies: Option<(TokenStream, TokenStream)>,
}

#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) changes: Vec<Change>,
    /// Each item that is there already, and the written one that it is the sibling of.
    pub(crate) pairs: Vec<(Place, Place)>,
    pub(crate) problems: Vec<Problem>,
}

impl Plan {
    /// For every mark of a project.
    pub(crate) fn of_project(project: &Rc<Project>) -> Outcome<Self> {
        let mut plan: Self = Self::default();
        for request in request::marked(project)? {
            let own: Self = Self::of(project, &request);
            plan.changes.extend(own.changes);
            plan.pairs.extend(own.pairs);
            plan.problems.extend(own.problems);
        }
        plan.refuse_rivals();
        if plan.problems.is_empty() { Ok(plan) } else { Err(plan.problems) }
    }

    pub(crate) fn of(project: &Rc<Project>, request: &Request) -> Self {
        let mut reconciler: Reconciler<'_> = Reconciler { project, request, plan: Self::default() };
        if let Err(problems) = reconciler.run() {
            reconciler.plan.problems.extend(problems);
        }
        reconciler.plan
    }

    /// Two marks that would keep one sibling in different ways could never both be met.
    fn refuse_rivals(&mut self) {
        let key = |place: &Place| (place.file.is.path.clone(), place.entry().range().start);
        let changed: HashMap<(PathBuf, usize), &Place> = self
            .changes
            .iter()
            .filter_map(|it| Some((key(it.existing.as_ref()?), &it.written)))
            .collect();
        for (sibling, written) in self.pairs.iter().filter(|_| !changed.is_empty()) {
            if let Some(rival) = changed
                .get(&key(sibling))
                .filter(|rival| **rival != written && !sibling.entry().is_block())
            {
                let message: String = format!(
                    "`{}` is the sibling of two marked items; remove a mark, or name one's sibling with `shared = name`",
                    sibling.label()
                );
                let both: String = format!(
                    "they are at {} and {}",
                    written.spot().position(),
                    rival.spot().position()
                );
                self.problems.push(Problem::new(message).at(sibling.spot()).help(both));
            }
        }
    }

    fn by_file(changes: &mut [Change]) -> BTreeMap<PathBuf, Vec<&mut Change>> {
        let mut files: BTreeMap<PathBuf, Vec<&mut Change>> = BTreeMap::new();
        changes.iter_mut().for_each(|it| files.entry(it.file.path.clone()).or_default().push(it));
        files
    }

    /// Lays out the new code. Returns why it could not, if so.
    pub(crate) fn format(&mut self) -> Option<Problem> {
        let mut failure: Option<Problem> = None;
        for changes in Self::by_file(&mut self.changes).into_values() {
            let file: Identity = changes[0].file.clone();
            let edits =
                changes.into_iter().map(|it| &mut it.edit).filter(|it| it.layout != Layout::Fixed);
            let mut pieces: Vec<&mut Piece> = edits.map(|it| &mut it.piece).collect();
            failure = failure.or(format::all(&mut pieces, &file).err());
        }
        // Some settings of rustfmt change more than the comparison allows for.
        self.changes.retain(|change| {
            let formatted: Option<TokenStream> = lex::tokens(&change.edit.text()).ok();
            !change
                .bodies
                .as_ref()
                .zip(formatted)
                .is_some_and(|((_, old), new)| written::are_same(old, &new))
        });
        failure
    }

    /// The project with every change made.
    pub(crate) fn apply(&mut self, project: &Project) -> Rc<Project> {
        let edited = Self::by_file(&mut self.changes).into_values().map(|changes| {
            let (is, like): (&Identity, &File) = (&changes[0].file, &changes[0].written.file);
            edit::apply(
                is,
                project.file(&is.path).map(|it| &**it),
                like,
                changes.iter().map(|it| &it.edit).collect(),
            )
        });
        project.with(edited.collect())
    }
}

impl Change {
    pub(crate) fn spot(&self) -> Spot {
        self.existing.as_ref().unwrap_or(&self.written).spot()
    }

    /// The lines that it touches, before and after.
    pub(crate) fn texts(&self) -> (String, String) {
        let (range, new) = (self.edit.range.clone(), self.edit.text());
        let Some(file) = self.existing.as_ref().map(|it| &it.file).filter(|_| !range.is_empty())
        else {
            let indent: &str =
                if self.edit.before.is_empty() { &self.edit.piece.indent } else { "" };
            return (
                String::new(),
                format!("{indent}{}", new.trim_start_matches([',', '\n']).trim_end()),
            );
        };
        let start: &str = &file.text[file.line_start(range.start)..range.start];
        let end: &str = file.text[range.end..].lines().next().unwrap_or_default();
        ([start, &file.text[range], end].concat(), [start, &new, end].concat())
    }
}
