//! Tries options on a written item, until its siblings are what the source has.

use std::rc::Rc;

use super::guess;
use crate::parsed::entry::Kind;
use crate::parsed::lex;
use crate::parsed::place::Place;
use crate::parsed::project::Project;
use crate::plan::Plan;
use crate::plan::request::Request;

pub(super) struct Family {
    pub(super) written: Place,
    /// Its hand-written shared form, or for an operator one of its mixes.
    pub(super) shared: Option<Place>,
    pub(super) options: Vec<String>,
    /// What `sync` would do with those options.
    pub(super) plan: Plan,
}

impl Family {
    fn trying(project: &Rc<Project>, written: &Place, options: Vec<String>) -> Self {
        let request = Request::supposing(
            project,
            written,
            lex::tokens(&options.join(", ")).unwrap_or_default(),
        );
        let plan: Plan = request.map_or_else(
            |problems| Plan { problems, ..Plan::default() },
            |it| Plan::of(project, &it),
        );
        let shared: Option<Place> =
            plan.pairs.iter().find(|(_, own)| own == written).map(|(sibling, _)| sibling.clone());
        Self { written: written.clone(), shared, options, plan }
    }

    pub(super) fn is_in_step(&self) -> bool {
        self.shared.is_some() && self.plan.changes.is_empty() && self.plan.problems.is_empty()
    }

    pub(super) fn kind(&self) -> &'static str {
        let entry = self.written.entry();
        match entry.kind {
            Kind::Function if self.written.block().is_some() => "method",
            Kind::Function => "function",
            Kind::Impl if guess::is_operator(entry) => "operator",
            Kind::Impl if guess::twin_trait(entry).is_some() => "trait impl",
            Kind::Impl => "twin impl",
            Kind::Trait => "trait",
            Kind::Module => "module",
            _ => "type",
        }
    }

    /// The same with one more option, and the renames that its differences then call for.
    fn with(&self, project: &Rc<Project>, option: Option<String>) -> Self {
        let options: Vec<String> = self.options.iter().cloned().chain(option).collect();
        let family: Self = Self::trying(project, &self.written, options);
        match guess::renames(&family.plan)
            .filter(|_| !family.options.iter().any(|it| it.starts_with("rename")))
        {
            Some(renames) => {
                let renamed: Self = Self::trying(
                    project,
                    &self.written,
                    [&family.options[..], &[renames]].concat(),
                );
                if renamed.plan.problems.is_empty()
                    && renamed.plan.changes.len() < family.plan.changes.len()
                {
                    renamed
                } else {
                    family
                }
            }
            None => family,
        }
    }
}

/// The family that an item is the mutable form of, if it is one.
pub(super) fn family(project: &Rc<Project>, written: &Place) -> Option<Family> {
    if !guess::shows_borrow(written.entry()) && written.entry().kind == Kind::Impl {
        // `BytesMut` is no twin of `Bytes`, however alike some of their impls are.
        let declared: Vec<Place> = written.scope().find(&Kind::Type.key(&written.entry().name));
        family(project, declared.first()?).filter(Family::is_in_step)?;
    }
    let mut nearest: Option<Family> = None;
    for (options, twin) in guess::options(project, written) {
        let start: Family =
            Family { written: written.clone(), shared: None, options, plan: Plan::default() };
        let mut family: Family = start.with(project, None);
        if family.is_in_step() {
            for form in guess::other_forms(written) {
                let (kept, wider): (usize, Family) =
                    (family.plan.pairs.len(), family.with(project, Some(form)));
                if wider.is_in_step() && wider.plan.pairs.len() > kept {
                    family = wider;
                }
            }
            return Some(family);
        }
        family.shared = family.shared.or(twin);
        let distance = |it: &Family| (it.plan.problems.len(), it.plan.changes.len());
        if family.shared.is_some()
            && nearest.as_ref().is_none_or(|it| distance(&family) < distance(it))
        {
            nearest = Some(family);
        }
    }
    // Any two impls of an operator would count as a family that differs.
    nearest.filter(|_| !guess::is_operator(written.entry()))
}
