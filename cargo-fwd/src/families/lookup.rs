//! Finds the sibling of a marked item: by resolved path, trait, generic arguments and `cfg`.
//!
//! To take another item of the same name for it would overwrite that one, so a last name alone
//! never counts.

use crate::source::header::{Header, Term};
use crate::source::item::{Item, Kind};
use crate::source::lex;
use crate::source::resolve::{Meaning, Namespace};

/// What an item goes by, as it would be written in some scope.
#[derive(Clone, Copy)]
pub(crate) enum Key<'k> {
    Named(Kind, &'k str),
    Impl(&'k Header),
    /// A macro's name, and the text in the brackets of its call.
    Call(&'k str, &'k str),
}

impl<'k> Key<'k> {
    pub(crate) fn of(item: Item<'k>) -> Self {
        match (item.header(), arguments(item)) {
            (Some(header), _) => Self::Impl(header),
            (None, Some(arguments)) => Self::Call(item.name(), arguments),
            (None, None) => Self::Named(item.kind(), item.name()),
        }
    }

    fn name(self) -> &'k str {
        match self {
            Self::Named(_, name) | Self::Call(name, _) => name,
            Self::Impl(_) => "impl",
        }
    }

    /// Whether a namesake goes by it.
    fn matches(self, item: Item<'_>) -> bool {
        match (self, Key::of(item)) {
            (Self::Named(kind, _), Key::Named(other, _)) => kind == other,
            (Self::Call(_, one), Key::Call(_, other)) => is_same_call(one, other),
            _ => false,
        }
    }
}

/// Where the siblings of one item are looked for.
#[derive(Clone, Copy)]
pub(crate) struct Lookup<'i> {
    pub(crate) written: Item<'i>,
    /// The module or function in which a new one would be written.
    pub(crate) scope: Item<'i>,
}

impl<'i> Lookup<'i> {
    pub(crate) fn beside(written: Item<'i>) -> Self {
        Self { written, scope: written.scope() }
    }

    /// The sibling that goes by `key`, in the impl or trait `block` if it is a member. There are
    /// several if `cfg` splits it, and the written item has one version for them all.
    pub(crate) fn sibling(self, block: Option<Key<'_>>, key: Key<'_>) -> Vec<Item<'i>> {
        let condition = self.written.condition();
        let is_equivalent = |it: &Item<'i>| it.condition().is_equivalent(&condition);
        // Most are in the written block, and need no impl of the crate to be resolved.
        if let Some(found) = self.in_own_block(block, key).find(is_equivalent) {
            return vec![found];
        }
        let mut all = self.versions(block, key);
        all.retain(|it| *it != self.written && !it.condition().excludes(&condition));
        if all.iter().any(|it| !it.is_in_macro()) {
            all.retain(|it| !it.is_in_macro());
        }
        all.sort_by_key(|it| it.scope() != self.scope);
        // Twin modules often have a feature each.
        let own = own_conditions(self.written);
        let is_alike = |it: &Item<'i>| !own.is_empty() && own_conditions(*it) == own;
        let best = all.iter().copied().find(is_equivalent);
        if let Some(found) = best.or_else(|| all.iter().copied().find(is_alike)) {
            return vec![found];
        }
        let others = if all.is_empty() { Vec::new() } else { self.other_versions() };
        all.retain(|it| {
            let is_its = |other: &Item<'i>| {
                other.condition().is_equivalent(&it.condition())
                    || (!own_conditions(*it).is_empty()
                        && own_conditions(*other) == own_conditions(*it))
            };
            !others.iter().any(is_its)
        });
        all
    }

    /// What goes by the sibling's name only in builds that lack the written item, if that has no
    /// version for them.
    pub(crate) fn in_other_builds(self, block: Option<Key<'_>>, key: Key<'_>) -> Option<Item<'i>> {
        let condition = self.written.condition();
        let all = (!condition.is_always()).then(|| self.versions(block, key))?;
        let found = all.into_iter().find(|it| it.condition().excludes(&condition));
        found.filter(|_| self.other_versions().is_empty())
    }

    /// Another version of the written item, under whose `cfg` a sibling is compiled as well.
    pub(crate) fn version_sharing(self, sibling: Item<'i>) -> Option<Item<'i>> {
        let condition = sibling.condition();
        if condition.implies(&self.written.condition()) {
            return None;
        }
        let is_apart = |it: &Item<'i>| {
            it.condition().excludes(&condition) || !own_conditions(sibling).is_empty()
        };
        self.other_versions().into_iter().find(|it| !is_apart(it))
    }

    /// Whether a sibling is missing from some builds that have the written item, and is not just
    /// an optional part of the same block, or of a twin module.
    pub(crate) fn is_under_other_cfg(self, sibling: Item<'i>) -> bool {
        let [own, other] = [self.written, sibling].map(Item::condition);
        let is_optional = sibling.container() == self.written.container() && other.implies(&own);
        let is_in_twin = self.scope != self.written.scope()
            || twin_modules(self.scope).any(|it| it == sibling.scope());
        !own.implies(&other) && !is_optional && !is_in_twin
    }

    /// What is no sibling, and would not build beside a new one.
    pub(crate) fn clash(self, block: Option<Key<'_>>, key: Key<'_>) -> Option<Item<'i>> {
        let all = match (block, key) {
            (Some(Key::Impl(header)), Key::Named(_, name)) if header.trait_.is_none() => {
                self.overlapping(header, Some(name))
            }
            (None, Key::Impl(header)) if header.trait_.is_some() => self.overlapping(header, None),
            (None, Key::Named(kind @ (Kind::Function | Kind::Type | Kind::Trait), name)) => {
                let path = [name.to_owned()];
                // What another crate has under a function's name may be a module or a macro.
                let is_bound = kind != Kind::Function
                    || !self.scope.resolve_inside(Namespace::Values, &path).items().is_empty();
                self.scope.imports(Some(name)).map(|(it, _)| it).filter(|_| is_bound).collect()
            }
            _ => Vec::new(),
        };
        let condition = self.written.condition();
        all.into_iter().find(|it| *it != self.written && condition.implies(&it.condition()))
    }

    fn overlapping(self, header: &Header, member: Option<&str>) -> Vec<Item<'i>> {
        let header = self.resolved(header);
        let is_own = header.subject().is_some_and(|it| !it.items().is_empty());
        if is_own { self.written.in_overlapping_impls(&header, member) } else { Vec::new() }
    }

    fn in_own_block(self, block: Option<Key<'_>>, key: Key<'_>) -> impl Iterator<Item = Item<'i>> {
        let is_own = |own: &Item<'i>| match (Key::of(*own), block) {
            _ if own.scope() != self.scope => false,
            (Key::Impl(own), Some(Key::Impl(other))) => {
                (&own.ty, &own.trait_, &own.arguments)
                    == (&other.ty, &other.trait_, &other.arguments)
            }
            (Key::Named(_, own), Some(Key::Named(_, other))) => own == other,
            _ => false,
        };
        let own = self.written.block().filter(is_own).into_iter();
        own.flat_map(move |it| members(it, key)).filter(|it| !it.is_in_macro())
    }

    fn other_versions(self) -> Vec<Item<'i>> {
        let written = self.written;
        let mut all =
            Self::beside(written).versions(written.block().map(Key::of), Key::of(written));
        all.retain(|it| *it != written && !it.condition().is_equivalent(&written.condition()));
        all
    }

    /// All that go by a key, under any `cfg`.
    fn versions(self, block: Option<Key<'_>>, key: Key<'_>) -> Vec<Item<'i>> {
        match (block, key) {
            (Some(Key::Impl(header)), _) => {
                let mut all = self.in_impls(header, Some(key.name()));
                all.retain(|it| key.matches(*it));
                all
            }
            (Some(block), _) => {
                self.versions(None, block).into_iter().flat_map(|it| members(it, key)).collect()
            }
            (None, Key::Impl(header)) => self.in_impls(header, None),
            (None, Key::Named(kind @ (Kind::Type | Kind::Trait), name)) => self.types(kind, name),
            (None, _) => members(self.scope, key).collect(),
        }
    }

    /// A twin type is declared here, or imported by its name, or in the twin of this module. What
    /// a glob brings in would give way to a new one.
    fn types(self, kind: Kind, name: &str) -> Vec<Item<'i>> {
        let mut all: Vec<Item<'i>> = members(self.scope, Key::Named(kind, name)).collect();
        if all.is_empty() && self.scope.imports(Some(name)).next().is_some() {
            let meaning = self.scope.resolve_inside(Namespace::Types, &[name.to_owned()]);
            all.extend(meaning.items().iter().filter(|it| it.kind() == kind));
        }
        if all.is_empty() {
            all.extend(twin_modules(self.scope).flat_map(|it| members(it, Key::Named(kind, name))));
        }
        all
    }

    fn in_impls(self, header: &Header, member: Option<&str>) -> Vec<Item<'i>> {
        let header = self.resolved(header);
        let mut all = self.written.in_impls(&header, member);
        // A macro may declare a type of one name in each of two modules.
        if header.trait_.is_none() && header.subject().is_some_and(Meaning::is_unbound) {
            let has_glob = |module: Item<'i>| module.imports(Some("*")).next().is_some();
            all.retain(|it| {
                let theirs = it.block().unwrap_or(*it).resolved_header();
                it.scope() == self.scope
                    || twin_modules(self.scope).any(|twin| twin == it.scope())
                    || has_glob(self.scope)
                    || has_glob(it.scope())
                    || theirs.is_some_and(|it| !it.subject().is_some_and(Meaning::is_unbound))
            });
        }
        all
    }

    fn resolved(self, header: &Header) -> Header<Meaning<'i>> {
        let anchor = self.written.block().unwrap_or(self.written);
        header.map(|path| {
            let meaning = if anchor.scope() == self.scope {
                anchor.resolve(path)
            } else {
                self.scope.resolve_inside(Namespace::Types, path)
            };
            let is_lost = meaning.items().is_empty() && (meaning.is_unbound() || path.len() > 1);
            let twin = || self.unimported(anchor, path);
            is_lost.then(twin).flatten().unwrap_or(meaning).unaliased()
        })
    }

    /// A twin that is not in scope is beside what the written header names, or in the twin of
    /// that one's module.
    fn unimported(self, written: Item<'i>, path: &[String]) -> Option<Meaning<'i>> {
        let header = written.header()?;
        let terms = header.arguments.iter().chain(&header.ty);
        let paths = terms.filter_map(|it| if let Term::Path(it) = it { Some(it) } else { None });
        let paths: Vec<&Vec<String>> = header.trait_.iter().chain(paths).collect();
        let name = path.last().filter(|_| !paths.iter().any(|it| **it == path))?;
        let is_its = |own: &&Vec<String>| {
            header.subject() == Some(own)
                || own.last().is_some_and(|it| fwd_engine::are_related(it, name))
        };
        let named = paths.into_iter().filter(is_its).map(|it| written.resolve(it));
        let modules =
            named.flat_map(|it| it.items().iter().map(|it| it.scope()).collect::<Vec<_>>());
        let own = twin_modules(self.scope).filter(|_| path.len() == 1);
        let mut homes = modules.flat_map(|it| [it].into_iter().chain(twin_modules(it))).chain(own);
        homes.find_map(|home| {
            let is_type = |it: &Item<'i>| matches!(it.kind(), Kind::Type | Kind::Trait);
            let found: Vec<Item<'i>> = home.find(name).filter(is_type).collect();
            let is_near = path.len() == 1 || path[path.len() - 2] == home.name();
            (is_near && !found.is_empty()).then_some(Meaning::Own(found))
        })
    }
}

fn members<'i>(parent: Item<'i>, key: Key<'_>) -> impl Iterator<Item = Item<'i>> {
    parent.find(key.name()).filter(move |it| key.matches(*it))
}

/// `iter_mut` may have its twins in `iter`.
fn twin_modules(module: Item<'_>) -> impl Iterator<Item = Item<'_>> {
    let name = fwd_engine::shared_name(module.name()).filter(|_| module.kind() == Kind::Module);
    let beside = module
        .parent()
        .zip(name)
        .map(|(parent, name)| members(parent, Key::Named(Kind::Module, &name)).collect::<Vec<_>>());
    beside.into_iter().flatten()
}

/// The `cfg` attributes on an item and its block.
fn own_conditions(item: Item<'_>) -> Vec<String> {
    let attributes = [item].into_iter().chain(item.block()).flat_map(Item::attributes);
    let spelled = attributes.filter(|it| it.contains("cfg")).map(|it| lex::words(it).concat());
    let mut all: Vec<String> = spelled.filter(|it| it.starts_with("#[cfg(")).collect();
    all.sort();
    all
}

/// What is in the brackets of a macro's call.
fn arguments(item: Item<'_>) -> Option<&str> {
    let text = item.file().text();
    let is_call = item.kind() == Kind::Macro && !text[item.head()..].starts_with("macro_rules");
    let body = item.body().filter(|it| is_call && it.len() > 1)?;
    text.get(body.start + 1..body.end - 1)
}

/// A call goes by what it declares, if its first argument is a name, and else by all of them.
fn is_same_call(one: &str, other: &str) -> bool {
    let ends_word = |it: char| !it.is_alphanumeric() && it != '_';
    let starts = [one, other].map(|it| it.trim_start().split(ends_word).next().unwrap_or_default());
    if starts[0] != starts[1] && !starts.contains(&"") {
        return false;
    }
    let [one, other] = [one, other].map(|text| match &lex::words(text)[..] {
        [name, ",", ..] if lex::is_word(name) && !name.starts_with(char::is_uppercase) => {
            (*name).to_owned()
        }
        words => words.concat().trim_end_matches(',').to_owned(),
    });
    one == other
}
