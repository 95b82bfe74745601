//! Pairs the twins: by mark, else by name.
//!
//! Each kind of item has a file that says where its twin may be, and what makes a likely one.
//! `matching` then gives each its best. Nothing here parses, so a workspace is paired at the speed
//! at which it is read.

mod functions;
mod impls;
pub(crate) mod lookup;
mod matching;
mod members;
mod names;
mod signature;
#[cfg(test)]
mod tests;
mod types;

use std::collections::{BTreeMap, HashSet};

use rayon::prelude::*;

use self::types::Twins;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Mutable,
    Shared,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Mutable => Self::Shared,
            Self::Shared => Self::Mutable,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pair<'i> {
    pub(crate) mutable: Item<'i>,
    pub(crate) shared: Item<'i>,
}

impl<'i> Pair<'i> {
    pub(crate) fn side(self, side: Side) -> Item<'i> {
        match side {
            Side::Mutable => self.mutable,
            Side::Shared => self.shared,
        }
    }
}

/// A member, or an impl of a trait, that only one side has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lone<'i> {
    pub(crate) side: Side,
    pub(crate) item: Item<'i>,
    /// The impl, trait, type or module of the other side that lacks it.
    pub(crate) beside: Item<'i>,
}

#[derive(Debug)]
pub(crate) struct Family<'i> {
    /// Two functions, types, traits, impls or modules.
    pub(crate) head: Pair<'i>,
    /// The impls and members that both have, each before those in it. What twin modules hold is
    /// a family of its own, but for constants.
    pub(crate) parts: Vec<Pair<'i>>,
    pub(crate) lone: Vec<Lone<'i>>,
}

impl<'i> Family<'i> {
    fn new(head: Pair<'i>) -> Self {
        Self { head, parts: Vec::new(), lone: Vec::new() }
    }

    /// A trait that extends another may be named as its twin would be.
    fn has_nothing_in_common(&self) -> bool {
        let has_lone = |side: Side| self.lone.iter().any(|it| it.side == side);
        self.head.mutable.kind() != Kind::Type
            && self.parts.is_empty()
            && has_lone(Side::Mutable)
            && has_lone(Side::Shared)
    }

    /// The head, and then the parts.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = Pair<'i>> {
        std::iter::once(self.head).chain(self.parts.iter().copied())
    }
}

#[derive(Debug, Default)]
pub(crate) struct Families<'i> {
    /// In the order in which their mutable sides are written.
    pub(crate) all: Vec<Family<'i>>,
    /// What looks like one side of a family, and has no twin.
    pub(crate) unpaired: Vec<(Side, Item<'i>)>,
}

impl<'i> Families<'i> {
    /// Tests have none, and nor has what the attribute writes the siblings of.
    pub(crate) fn of(index: &'i Index) -> Self {
        index.prepare();
        let mut crates: BTreeMap<Item<'i>, Vec<Item<'i>>> = BTreeMap::new();
        for file in index.modules_of_files() {
            crates.entry(file.root()).or_default().push(file);
        }
        let each: Vec<Self> = crates.into_par_iter().map(|(_, it)| Self::of_crate(&it)).collect();
        let mut whole = Self::default();
        for part in each {
            whole.all.extend(part.all);
            whole.unpaired.extend(part.unpaired);
        }
        whole.all.sort_by_key(|it| it.head);
        whole.unpaired.sort_by_key(|it| it.1);
        whole
    }

    fn of_crate(files: &[Item<'i>]) -> Self {
        let items: Vec<Item<'i>> = files.par_iter().flat_map_iter(|it| compared(*it)).collect();
        let twins = Twins::among(&items);
        let mut all: Vec<Family<'i>> = Vec::new();
        all.extend(impls::pairs(&items, &twins).into_iter().map(members::of_blocks));
        let taken: HashSet<Item<'i>> = all.iter().map(|it| it.head.mutable).collect();
        all.par_extend(twins.types.par_iter().map(|pair| match pair.mutable.kind() {
            Kind::Trait => members::of_blocks(*pair),
            _ => members::of_types(*pair, &twins, &taken),
        }));
        all.retain(|it| !it.has_nothing_in_common());
        let functions = functions::pairs(&items, &twins, &sides(&all, Side::Mutable));
        all.extend(functions.into_iter().map(Family::new));

        let paired = [Side::Mutable, Side::Shared].map(|side| sides(&all, side));
        let is_paired = |item: Item<'i>| paired.iter().any(|it| it.contains(&item));
        all.extend(twins.modules.iter().filter_map(|it| members::of_modules(*it, is_paired)));
        for family in &mut all {
            // `get_mut` beside a `get` of the same type is not something that a twin type lacks.
            family.lone.retain(|it| !paired[0].contains(&it.item) && !names::is_only(it.item));
        }
        let lone: HashSet<Item<'i>> =
            all.iter().flat_map(|it| &it.lone).map(|it| it.item).collect();
        let left = items.iter().filter(|it| !is_paired(**it) && !lone.contains(it));
        let unpaired = left.filter_map(|it| Some((lacks_twin(*it)?, *it))).collect();
        Self { all, unpaired }
    }
}

fn sides<'i>(families: &[Family<'i>], side: Side) -> HashSet<Item<'i>> {
    families.iter().flat_map(Family::pairs).map(|it| it.side(side)).collect()
}

/// The items of a file that may be a twin.
fn compared(file: Item<'_>) -> Vec<Item<'_>> {
    let mut all = Vec::new();
    let mut open = vec![file];
    if !is_compared(file) {
        return all;
    }
    while let Some(outer) = open.pop() {
        let inner =
            outer.children().filter(|it| it.attributes().next().is_none() || is_compared(*it));
        for item in inner {
            all.push(item);
            open.push(item);
        }
    }
    all.sort();
    all
}

fn is_compared(item: Item<'_>) -> bool {
    !item.is_test() && !item.enclosing().any(Item::has_attribute)
}

/// The side that an item with no twin would be.
fn lacks_twin(item: Item<'_>) -> Option<Side> {
    let side = match item.kind() {
        Kind::Impl => impls::side_alone(item),
        Kind::Function | Kind::Type | Kind::Trait => {
            // The name of a trait's member is not the choice of who implements it.
            let header = item.block().and_then(Item::header);
            let is_free = header.is_none_or(|it| it.trait_.is_none());
            (is_free && names::is_mutable(item)).then_some(Side::Mutable)
        }
        _ => None,
    };
    side.filter(|_| !names::is_only(item))
}
