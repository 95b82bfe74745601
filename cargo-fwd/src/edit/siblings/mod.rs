//! What must change for the source to be in step with its marks.
//!
//! A `request` asks the engine about one marked item, and the `host` answers the engine's questions.
//! The `reconcile` module compares what is `generated` with what the source has, and gives a `change`
//! for each difference. A change that would do harm has an obstacle, from the `signature` that a
//! body would stand under or from the sibling's `history`.

mod body;
mod cautions;
pub(crate) mod change;
mod comments;
mod copies;
mod fields;
pub(crate) mod generated;
pub(crate) mod history;
pub(crate) mod host;
mod imports;
pub(crate) mod layout;
mod ledger;
pub(crate) mod marked;
mod module;
mod obstacles;
mod past;
mod print;
mod reconcile;
mod regions;
mod renames;
mod renaming;
pub(crate) mod request;
mod scopes;
mod shape;
pub(crate) mod signature;
pub(crate) mod splice;
mod tidy;
mod unreadable;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use proc_macro2::TokenStream;
use rayon::prelude::*;

use self::change::{Change, label};
use self::marked::Marked;
use self::reconcile::Reconciler;
use self::request::Request;
use super::{format, text};
use crate::compare::written::are_same;
use crate::report::Problem;
use crate::source::index::{Index, Overlay};
use crate::source::item::{Item, Kind};

/// A sibling that is there, and the item that it is made from.
#[derive(Clone, Copy)]
pub(crate) struct Link<'i> {
    pub(crate) sibling: Item<'i>,
    pub(crate) written: Item<'i>,
}

/// Why a marked item's siblings are not known.
pub(crate) struct Fault<'i> {
    pub(crate) item: Item<'i>,
    pub(crate) problem: Problem,
    /// Whether it is only that the family cannot be parsed, which stops no other.
    pub(crate) is_unreadable: bool,
}

#[derive(Default)]
pub(crate) struct Plan<'i> {
    pub(crate) changes: Vec<Change<'i>>,
    pub(crate) links: Vec<Link<'i>>,
    pub(crate) faults: Vec<Fault<'i>>,
    /// About what differs, and is not for `sync` to change.
    pub(crate) warnings: Vec<Problem>,
}

impl<'i> Fault<'i> {
    pub(crate) fn new(item: Item<'i>, problem: Problem) -> Self {
        Self { item, problem, is_unreadable: false }
    }
}

impl<'i> From<Fault<'i>> for Plan<'i> {
    fn from(fault: Fault<'i>) -> Self {
        Self { faults: vec![fault], ..Self::default() }
    }
}

impl<'i> Plan<'i> {
    /// For every mark of a tree that is about a file which `selects` accepts.
    pub(crate) fn of_tree(index: &'i Arc<Index>, selects: &(dyn Fn(&Path) -> bool + Sync)) -> Self {
        let Marked { items, misplaced } = Marked::of(index);
        let mut whole = Self::default();
        for (file, problem) in misplaced.into_iter().filter(|it| selects(&it.0.path)) {
            whole.faults.extend(index.item_at(file, 0).map(|it| Fault::new(it, problem)));
        }
        if !items.is_empty() {
            index.prepare();
        }
        let each = items.par_iter().map(|it| Self::of_marked(index, *it).within(*it, selects));
        each.collect::<Vec<Self>>().into_iter().for_each(|it| whole.append(it));
        whole.refuse_rivals();
        whole
    }

    pub(crate) fn of_marked(index: &'i Arc<Index>, item: Item<'i>) -> Self {
        let plan = Self::of(Request::new(index, item).map_err(|it| Fault::new(item, it)));
        if plan.faults.is_empty() { plan } else { unreadable::recover(index, item, plan) }
    }

    pub(crate) fn of(request: Result<Request<'i>, Fault<'i>>) -> Self {
        request.map_or_else(Self::from, |it| Reconciler::run(&it))
    }

    fn append(&mut self, other: Self) {
        self.changes.extend(other.changes);
        self.links.extend(other.links);
        self.faults.extend(other.faults);
        self.warnings.extend(other.warnings);
    }

    /// Only the families of `item` that have a side in some files.
    fn within(mut self, item: Item<'i>, selects: &dyn Fn(&Path) -> bool) -> Self {
        let has = |item: Item<'i>| selects(&item.file().path);
        if has(item) || item.contents().any(has) {
            return self;
        }
        let links = self.links.iter().filter(|it| has(it.sibling));
        let written: HashSet<Item<'i>> = links.map(|it| it.written).collect();
        if request::has_sets(item) {
            self.changes.retain(|it| written.contains(&it.written));
            self.links.retain(|it| written.contains(&it.written));
        }
        if written.is_empty() { Self::default() } else { self }
    }

    /// Two marks that would keep one sibling in different ways could never both be met.
    fn refuse_rivals(&mut self) {
        let mut changed: HashMap<Item<'i>, Item<'i>> =
            self.changes.iter().filter_map(|it| Some((it.existing?, it.written))).collect();
        let links = self.links.iter();
        for link in links.filter(|it| !matches!(it.sibling.kind(), Kind::Impl | Kind::Trait)) {
            let Some(&rival) = changed.get(&link.sibling).filter(|it| **it != link.written) else {
                continue;
            };
            changed.remove(&link.sibling);
            let problem = Problem::new(format!(
                "`{}` is the sibling of two marked items; remove a mark, or name one's sibling with `shared = name`",
                label(link.sibling)
            ));
            let [one, other] = [link.written, rival].map(|it| it.spot().position());
            let problem =
                problem.at(link.sibling.spot()).help(format!("they are at {one} and {other}"));
            self.faults.push(Fault::new(rival, problem));
        }
    }

    /// Lays out the new code of some plans. Returns why it could not, if so.
    pub(crate) fn format(plans: &mut [&mut Self]) -> Option<Problem> {
        let changes = plans.iter_mut().flat_map(|it| &mut it.changes);
        let failure = format::all(changes.filter_map(|it| it.splice.piece()));
        // Some settings of rustfmt change more than the comparison allows for.
        let is_as_it_was = |change: &Change<'i>| {
            let old = change.existing.filter(|it| it.kind() == Kind::Function)?;
            let old = &old.file().text()[change.splice.range.clone()];
            let [old, new] = [old, &change.splice.text()].map(|it| it.parse::<TokenStream>().ok());
            Some(are_same(&old?, &new?))
        };
        plans.iter_mut().for_each(|it| it.changes.retain(|it| is_as_it_was(it) != Some(true)));
        failure
    }

    /// The text of each file, with every change made.
    pub(crate) fn texts(&self, index: &Index) -> Result<Overlay, Problem> {
        let mut files: BTreeMap<&Path, Vec<&Change<'i>>> = BTreeMap::new();
        self.changes.iter().for_each(|it| files.entry(&it.path).or_default().push(it));
        let edited = files.into_par_iter().map(|(path, changes)| {
            let edits: Vec<text::Edit> = changes.iter().map(|it| it.splice.edit()).collect();
            let new = match index.file(path) {
                Some(file) => text::apply(file.text(), &edits),
                None => {
                    Some(text::with_line_ends_of(&edits[0].text, changes[0].written.file().text()))
                }
            };
            let overlap = || {
                let message = "two marks call for changes to the same text; remove the inner one";
                Problem::new(message).at(changes[0].spot())
            };
            Ok((path.to_owned(), Some(new.ok_or_else(overlap)?)))
        });
        edited.collect()
    }
}
