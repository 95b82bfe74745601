//! The options that a hand-written family may need.

use std::collections::HashMap;

use super::forwarded;
use crate::edit::siblings::{Plan, signature};
use crate::families::lookup::{Key, Lookup};
use crate::source::header::Borrow;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// A list of options, and the shared form that it means, if that is known.
pub(super) type Guess<'i> = (Vec<String>, Option<Item<'i>>);

/// What may be a shared form, by what it is written in and by its name less any word of borrowing.
pub(super) struct Relatives<'i>(HashMap<(Option<Item<'i>>, String), Vec<Item<'i>>>);

impl<'i> Relatives<'i> {
    pub(super) fn among(items: &[Item<'i>]) -> Self {
        let members = items.iter().filter(|it| matches!(it.kind(), Kind::Impl | Kind::Trait));
        let all = items.iter().copied().chain(members.flat_map(|it| it.children()));
        let mut table: HashMap<_, Vec<_>> = HashMap::new();
        let is_named = |it: &Item<'i>| !matches!(it.kind(), Kind::Impl | Kind::Use);
        for item in all.filter(|it| is_named(it) && fwd_engine::shared_name(it.name()).is_none()) {
            table.entry((item.container(), fwd_engine::stem(item.name()))).or_default().push(item);
        }
        Self(table)
    }

    fn of(&self, written: Item<'i>, name: &str) -> &[Item<'i>] {
        self.0.get(&(written.container(), fwd_engine::stem(name))).map_or(&[], Vec::as_slice)
    }
}

fn trait_name(item: Item<'_>) -> Option<&str> {
    item.header()?.trait_name()
}

/// Its own, or for an impl that of its type.
fn name(item: Item<'_>) -> &str {
    match item.header() {
        Some(header) => header.subject().and_then(|it| it.last()).map_or("", String::as_str),
        None => item.name(),
    }
}

pub(super) fn has_twin_trait(item: Item<'_>) -> bool {
    trait_name(item).and_then(fwd_engine::shared_name).is_some()
}

/// Whether the header of an impl has a `&mut`.
fn has_mutable_borrow(item: Item<'_>) -> bool {
    item.header().is_some_and(|header| {
        let mut pairs = header.ty.windows(2).chain(header.arguments.windows(2));
        header.borrow() == Borrow::Mutable || pairs.any(|it| it[0].is("&") && it[1].is("mut"))
    })
}

pub(super) fn is_operator(item: Item<'_>) -> bool {
    trait_name(item).is_some_and(fwd_engine::is_operator)
        && !has_mutable_borrow(item)
        && fwd_engine::shared_name(name(item)).is_none()
}

/// Whether more than its name suggests that an item has a twin.
pub(super) fn shows_borrow(item: Item<'_>) -> bool {
    let is_lifetime = |it: &&str| it.starts_with('\'');
    match item.kind() {
        Kind::Impl => {
            let words = item.signature();
            let ty =
                words.iter().take_while(|it| **it != "where").skip_while(|it| **it != name(item));
            has_twin_trait(item)
                || is_operator(item)
                || has_mutable_borrow(item)
                || ty.into_iter().any(is_lifetime)
        }
        Kind::Type => lex::words(item.text()).iter().any(|it| is_lifetime(it) || *it == "mut"),
        _ => true,
    }
}

/// The likeliest comes first.
pub(super) fn options<'i>(written: Item<'i>, relatives: &Relatives<'i>) -> Vec<Guess<'i>> {
    let named: Vec<(Option<String>, Option<Item<'i>>)> = match written.kind() {
        Kind::Impl if is_operator(written) => {
            let lists = [vec![], vec!["not(owned)".to_owned()], vec!["owned".to_owned()]];
            return lists.map(|it| (it, None)).into();
        }
        // Its bounds are what makes it sound, and those are not kept in step.
        Kind::Impl
            if written.header().is_some_and(|it| it.is_unsafe)
                && written.children().next().is_none() =>
        {
            Vec::new()
        }
        Kind::Impl if has_twin_trait(written) || has_mutable_borrow(written) => vec![(None, None)],
        Kind::Impl => {
            twins(written, Kind::Type, relatives).into_iter().map(|it| (it.0, None)).collect()
        }
        Kind::Function if written.body().is_none() => Vec::new(),
        Kind::Type if written.block().is_some() || !shows_borrow(written) => Vec::new(),
        kind @ (Kind::Function | Kind::Type | Kind::Trait | Kind::Module) => {
            twins(written, kind, relatives)
        }
        _ => Vec::new(),
    };
    let contents = |item: Item<'i>| item.contents().next().unwrap_or(item);
    let own = contents(written);
    let mut all = Vec::new();
    for (name, twin) in named {
        let is_vouched = written.kind() != Kind::Type && lex::words(own.text()).contains(&"unsafe");
        for forwarded in forwarded::ways(own, twin.map(contents)) {
            let vouched = is_vouched.then(|| "unsafe".to_owned());
            all.push((forwarded.into_iter().chain(name.clone()).chain(vouched).collect(), twin));
        }
    }
    all
}

/// The items whose names make them the shared form, and the option that names each.
fn twins<'i>(
    written: Item<'i>,
    kind: Kind,
    relatives: &Relatives<'i>,
) -> Vec<(Option<String>, Option<Item<'i>>)> {
    let Some(regular) = fwd_engine::shared_name(name(written)) else { return Vec::new() };
    let found =
        Lookup::beside(written).sibling(written.block().map(Key::of), Key::Named(kind, &regular));
    let others = relatives.of(written, name(written)).iter();
    let others = others.filter(|it| it.kind() == kind && it.name() != regular);
    let others =
        others.map(|it| (Some(format!("shared = {}", &it.file().text()[it.name_range()])), *it));
    let all = found.first().map(|it| (None, *it)).into_iter().chain(others);
    let all = all.filter(|(_, twin)| kind != Kind::Function || is_shared_form(written, *twin));
    let mut all: Vec<_> = all.map(|(option, twin)| (option, Some(twin))).collect();
    // `a(self)` beside `a_ref(&self)` is the owned form, however alike the bodies are.
    let takes_self = |twin: &Option<Item<'i>>| {
        twin.and_then(signature::of).is_some_and(|it| signature::takes_self(&it))
    };
    if all.len() > 1 && !all.iter().all(|it| takes_self(&it.1)) {
        all.retain(|it| !takes_self(&it.1));
    }
    // The twin of an impl's type may be imported, or the standard library's.
    if written.kind() == Kind::Impl && all.is_empty() {
        all.push((None, None));
    }
    all
}

fn is_shared_form(written: Item<'_>, other: Item<'_>) -> bool {
    let is_mutable =
        |it: &&str| *it == "mut" || (lex::is_word(it) && fwd_engine::shared_name(it).is_some());
    let muts = |item: Item<'_>| item.signature().into_iter().filter(is_mutable).count();
    let inputs = |item: Item<'_>| signature::of(item).map(|it| it.inputs.len());
    muts(other) + 1 < muts(written) && inputs(written).is_some_and(|it| Some(it) == inputs(other))
}

/// The options that add a form.
pub(super) fn other_forms(written: Item<'_>) -> &'static [&'static str] {
    if written.kind() == Kind::Function { &["owned", "pinned"] } else { &["owned"] }
}

/// The `rename` that would make each stale body what it is.
pub(super) fn renames(plan: &Plan<'_>) -> Option<String> {
    let mut pairs: Vec<String> = Vec::new();
    for (written, own) in plan.changes.iter().flat_map(|it| &it.respelled) {
        let pair = format!("{written} => {own}");
        pairs.extend((!pairs.contains(&pair)).then_some(pair));
    }
    (!pairs.is_empty()).then(|| format!("rename({})", pairs.join(", ")))
}
