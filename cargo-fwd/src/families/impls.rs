//! Twin impls that are not those of twin types: `IndexMut` and `Index`, or for `&mut C` and `&C`.

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;

use super::matching::Matching;
use super::names::{self, Naming};
use super::types::{Twins, of_kinds};
use super::{Pair, Side};
use crate::source::header::{Borrow, Header, Term};
use crate::source::item::{Item, Kind};
use crate::source::resolve::Meaning;

/// The header of an impl, with no word on how it borrows.
pub(super) struct Plain {
    pub(super) trait_: String,
    pub(super) arguments: String,
    pub(super) ty: String,
    /// How many such words it had.
    muts: usize,
}

impl Plain {
    /// What it is for stays itself if that is a type of this crate.
    pub(super) fn of<'i>(block: Item<'i>, twins: &Twins<'i>) -> Option<Self> {
        let header = block.resolved_header()?;
        let mut muts = 0;
        let mut plain = |meaning: &Meaning<'i>| match meaning.items().first() {
            Some(own) if own.kind() == Kind::Type && header.subject() == Some(meaning) => {
                own.path()
            }
            Some(own) if own.kind() == Kind::Type => {
                muts += usize::from(twins.shared_of(*own).is_some());
                twins.shared_of(*own).unwrap_or(*own).path()
            }
            own => {
                let twin = own.and_then(|it| twins.shared_of(*it));
                muts += usize::from(twin.is_some() || names::says_mut(meaning.name()));
                fwd_engine::stem(twin.map_or(meaning.name(), Item::name))
            }
        };
        let trait_ = header.trait_.as_ref().map(|it| plain(it) + "!").unwrap_or_default();
        let [arguments, ty] = [&header.arguments, &header.ty].map(|it| spell(it, &mut plain));
        muts += header.arguments.iter().chain(&header.ty).filter(|it| it.is("mut")).count();
        Some(Self { trait_, arguments, ty, muts })
    }
}

/// Some terms with no `mut` or `const`, and with `name` for each path.
pub(super) fn spell<P>(terms: &[Term<P>], mut name: impl FnMut(&P) -> String) -> String {
    let text = |term: &Term<P>| match term {
        Term::Path(path) => name(path),
        Term::Parameter(number) => format!("#{number}"),
        Term::Symbol(_) if term.is("mut") || term.is("const") => String::new(),
        Term::Symbol(symbol) => symbol.to_string(),
    };
    terms.iter().map(text).collect()
}

pub(super) fn pairs<'i>(items: &[Item<'i>], twins: &Twins<'i>) -> Vec<Pair<'i>> {
    let all: Vec<Item<'i>> = of_kinds(items, &[Kind::Impl]).collect();
    let plain: HashMap<Item<'i>, Plain> =
        all.par_iter().filter_map(|it| Some((*it, Plain::of(*it, twins)?))).collect();
    let mutables: Vec<Item<'i>> = all.iter().copied().filter(|it| plain[it].muts > 0).collect();
    let key = |it: Item<'i>| {
        plain.get(&it).map(|own| (it.template(), &own.trait_, &own.arguments, &own.ty))
    };
    let score = |pair: Pair<'i>| {
        let [mutable, shared] = [pair.mutable, pair.shared].map(|it| plain[&it].muts);
        let is_twin = shared < mutable && trait_naming(pair, twins).is_some();
        is_twin.then(|| (Reverse(shared), common_members(pair)))
    };
    let mut matching = Matching::default();
    matching.round([&mutables, &all], key, score);
    // Inherent impls have only their members to show that they belong together.
    let is_twin = |it: &Pair<'i>| !plain[&it.mutable].trait_.is_empty() || common_members(*it) > 0;
    matching.pairs().into_iter().filter(is_twin).collect()
}

/// How the traits of two impls are related. Two inherent impls are regular.
pub(super) fn trait_naming<'i>(pair: Pair<'i>, twins: &Twins<'i>) -> Option<Naming> {
    let [mutable, shared] =
        [pair.mutable, pair.shared].map(|it| Some(it.resolve(it.header()?.trait_.as_ref()?)));
    let Some((mutable, shared)) = mutable.zip(shared) else { return Some(Naming::Regular) };
    match (mutable.items(), shared.items()) {
        _ if mutable.is_like(&shared) => Some(Naming::Regular),
        ([own, ..], others @ [_, ..]) => {
            twins.shared_of(*own).filter(|it| others.contains(it)).map(|_| Naming::Regular)
        }
        _ => Naming::between(mutable.name(), shared.name())
            .filter(|_| names::says_mut(mutable.name())),
    }
}

fn common_members(pair: Pair<'_>) -> usize {
    let has_twin = |member: &Item<'_>| {
        let regular = fwd_engine::shared_name(member.name());
        let mut names = std::iter::once(member.name()).chain(regular.as_deref());
        names.any(|name| pair.shared.find(name).next().is_some())
    };
    pair.mutable.members().filter(has_twin).count()
}

/// The side that an impl of a trait is, if it is for a reference or its trait is a mutable one.
pub(super) fn side_alone(block: Item<'_>) -> Option<Side> {
    let header: &Header = block.header()?;
    let name = header.trait_name()?;
    match header.borrow() {
        Borrow::Mutable => Some(Side::Mutable),
        Borrow::Shared => block.subject().map(|_| Side::Shared),
        Borrow::None => names::says_mut(name).then_some(Side::Mutable),
    }
}
