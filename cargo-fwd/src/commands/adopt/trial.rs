//! Tries options on a written item, until its siblings are what the source has.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::guess::{self, Relatives};
use crate::edit::siblings::change::label;
use crate::edit::siblings::request::Request;
use crate::edit::siblings::{Fault, Link, Plan, signature};
use crate::report::Problem;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

pub(super) struct Family<'i> {
    pub(super) written: Item<'i>,
    /// Its hand-written shared form, or for an operator one of its mixes.
    pub(super) shared: Option<Item<'i>>,
    pub(super) options: Vec<String>,
    /// What `sync` would do with those options.
    pub(super) plan: Plan<'i>,
}

pub(super) struct Trial<'i> {
    index: &'i Arc<Index>,
    relatives: Relatives<'i>,
    /// Whether each type that has been asked about is in step with a twin.
    types: Mutex<HashMap<Item<'i>, bool>>,
}

impl Family<'_> {
    pub(super) fn is_in_step(&self) -> bool {
        self.shared.is_some() && self.plan.changes.is_empty() && self.plan.faults.is_empty()
    }

    pub(super) fn kind(&self) -> &'static str {
        match self.written.kind() {
            Kind::Function if self.written.block().is_some() => "method",
            Kind::Function => "function",
            Kind::Impl if guess::is_operator(self.written) => "operator",
            Kind::Impl if guess::has_twin_trait(self.written) => "trait impl",
            Kind::Impl => "twin impl",
            Kind::Trait => "trait",
            Kind::Module => "module",
            _ => "type",
        }
    }

    fn distance(&self) -> (usize, usize) {
        (self.plan.faults.len(), self.plan.changes.len())
    }
}

impl<'i> Trial<'i> {
    pub(super) fn among(index: &'i Arc<Index>, items: &[Item<'i>]) -> Self {
        Self { index, relatives: Relatives::among(items), types: Mutex::default() }
    }

    /// The family that an item is the mutable form of, if it is one.
    pub(super) fn family(&self, written: Item<'i>) -> Option<Family<'i>> {
        let guesses = guess::options(written, &self.relatives);
        // `BytesMut` is no twin of `Bytes`, however alike some of their impls are.
        if guesses.is_empty()
            || (!guess::shows_borrow(written) && !self.has_twin(written.subject()?))
        {
            return None;
        }
        let mut nearest: Option<Family<'i>> = None;
        for (options, twin) in guesses {
            let mut family = self.with_renames(written, options);
            if family.is_in_step() {
                return Some(self.widest(family));
            }
            family.shared = family.shared.or(twin);
            if family.shared.is_some()
                && nearest.as_ref().is_none_or(|it| family.distance() < it.distance())
            {
                nearest = Some(family);
            }
        }
        // Any two impls of an operator would count as a family that differs.
        nearest.filter(|_| !guess::is_operator(written))
    }

    fn has_twin(&self, ty: Item<'i>) -> bool {
        let known = self.types.lock().ok().and_then(|it| it.get(&ty).copied());
        let answer = known.unwrap_or_else(|| self.family(ty).is_some_and(|it| it.is_in_step()));
        self.types.lock().iter_mut().for_each(|it| _ = it.insert(ty, answer));
        answer
    }

    /// With each further form that the source has.
    fn widest(&self, mut family: Family<'i>) -> Family<'i> {
        for form in guess::other_forms(family.written) {
            let options = [&family.options[..], &[(*form).to_owned()]].concat();
            let wider = self.with_renames(family.written, options);
            if wider.is_in_step() && wider.plan.links.len() > family.plan.links.len() {
                family = wider;
            }
        }
        family
    }

    /// With some options, and the renames that its differences then call for.
    fn with_renames(&self, written: Item<'i>, options: Vec<String>) -> Family<'i> {
        let family = self.with(written, options);
        let has_renames = family.options.iter().any(|it| it.starts_with("rename"));
        let renames = guess::renames(&family.plan).filter(|_| !has_renames);
        let renamed = renames.map(|it| self.with(written, [&family.options[..], &[it]].concat()));
        let is_nearer = |it: &Family<'i>| it.distance() < (0, family.plan.changes.len());
        renamed.filter(is_nearer).unwrap_or(family)
    }

    fn with(&self, written: Item<'i>, options: Vec<String>) -> Family<'i> {
        let request =
            Request::supposing(self.index, written, options.join(", ").parse().unwrap_or_default());
        let mut plan = Plan::of(request.map_err(|it| Fault::new(written, it)));
        if plan.changes.is_empty() {
            let reasons = plan.links.iter().filter_map(unkeepable).chain(plan.warnings.drain(..));
            plan.faults.extend(reasons.map(|it| Fault::new(written, it)));
        }
        let shared = plan.links.iter().find(|it| it.written == written).map(|it| it.sibling);
        Family { written, shared, options, plan }
    }
}

/// Why `sync` would refuse to write a sibling, once it had to.
fn unkeepable(link: &Link<'_>) -> Option<Problem> {
    match link.sibling.kind() {
        _ if link.sibling.is_in_macro() => {
            Some(Problem::new(format!("`{}` is inside a macro", label(link.sibling))))
        }
        Kind::Function => signature::misfit(link.written, link.sibling, true).map(|it| it.problem),
        _ => None,
    }
}
