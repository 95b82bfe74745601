//! What a path means where it is written, through `use`, globs and plain aliases.

use std::collections::HashMap;

use super::item::{Item, Kind};
use super::lex;

/// Imports and aliases are followed this far.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meaning<'i> {
    /// Items of the same crate. There are several if `cfg` picks one, and never none.
    Own(Vec<Item<'i>>),
    /// As much of the path as is known. It is one name if that is the prelude's, or comes from
    /// another crate's glob, or from a macro.
    Foreign(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    /// With traits and modules.
    Types,
    /// Functions and constants.
    Values,
}

impl<'i> Meaning<'i> {
    pub(crate) fn items(&self) -> &[Item<'i>] {
        match self {
            Self::Own(items) => items,
            Self::Foreign(_) => &[],
        }
    }

    /// The name that it was declared with.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Own(items) => items[0].name(),
            Self::Foreign(path) => path.last().map_or("", String::as_str),
        }
    }

    /// Whether nothing says where it comes from.
    pub(crate) fn is_unbound(&self) -> bool {
        matches!(self, Self::Foreign(path) if path.len() == 1)
    }

    /// Whether the two may be one. Another crate can export an item by several paths.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Own(one), Self::Own(other)) => one.iter().any(|it| other.contains(it)),
            (Self::Foreign(one), Self::Foreign(other)) => match (&one[..], &other[..]) {
                _ if one.last() != other.last() => false,
                ([root, modules @ .., _], [same, others @ .., _])
                    if is_std(root) && is_std(same) =>
                {
                    let is_prelude = |it: &[String]| it.first().is_some_and(|it| it == "prelude");
                    modules.iter().zip(others).all(|(a, b)| a == b)
                        || is_prelude(modules)
                        || is_prelude(others)
                }
                // A crate may pass on what the standard library has.
                ([root, _, ..], [same, _, ..]) => root == same || is_std(root) || is_std(same),
                _ => true,
            },
            _ => false,
        }
    }
}

fn is_std(name: &str) -> bool {
    matches!(name, "std" | "core" | "alloc")
}

impl<'i> Item<'i> {
    /// What a path of a type, trait or module means in this item's signature.
    pub(crate) fn resolve(self, path: &[String]) -> Meaning<'i> {
        self.resolve_in(Namespace::Types, path)
    }

    pub(crate) fn resolve_in(self, namespace: Namespace, path: &[String]) -> Meaning<'i> {
        self.parent().unwrap_or(self).resolve_inside(namespace, path).under(self)
    }

    /// The same for a path that is written among this item's members.
    pub(crate) fn resolve_inside(self, namespace: Namespace, path: &[String]) -> Meaning<'i> {
        Search::default().path(self, path, namespace)
    }

    /// What a type alias stands for, if that is a path with no arguments.
    pub(crate) fn aliased(self) -> Option<Meaning<'i>> {
        let words =
            (self.kind() == Kind::Type && self.body().is_none()).then(|| self.signature())?;
        let keyword = words.iter().position(|it| *it == "type")?;
        let [_, "=", target @ .., ";"] = &words[keyword + 1..] else { return None };
        let names = target.iter().filter(|it| **it != ":");
        let path: Option<Vec<String>> =
            names.map(|it| lex::is_word(it).then(|| (*it).to_owned())).collect();
        Some(self.resolve(&path.filter(|it| !it.is_empty())?))
    }
}

impl<'i> Meaning<'i> {
    /// Without the versions that never exist where an item does.
    fn under(self, user: Item<'i>) -> Self {
        let Self::Own(all) = &self else { return self };
        if all.len() == 1 {
            return self;
        }
        let condition = user.condition();
        let left: Vec<_> =
            all.iter().copied().filter(|it| !it.condition().excludes(&condition)).collect();
        if left.is_empty() { self } else { Self::Own(left) }
    }
}

/// A name in a scope, and whether it is seen from inside that scope, with what is private.
type Question<'i> = (Item<'i>, String, Namespace, bool);

#[derive(Default)]
struct Search<'i> {
    /// A question that is still being asked has no answer, which ends a circle of globs.
    answers: HashMap<Question<'i>, Option<Meaning<'i>>>,
    depth: usize,
}

impl<'i> Search<'i> {
    fn path(&mut self, scope: Item<'i>, path: &[String], namespace: Namespace) -> Meaning<'i> {
        let Some((first, rest)) = path.split_first() else { return Meaning::Foreign(Vec::new()) };
        let module = if scope.kind() == Kind::Module { scope } else { scope.module() };
        let at_root = |search: &mut Self, name: &String, namespace| {
            search.member(scope.root(), name, namespace, true)
        };
        let space = |after: &[String]| if after.is_empty() { namespace } else { Namespace::Types };
        let (start, rest) = match (first.as_str(), rest) {
            ("crate", _) => (Some(Meaning::Own(vec![scope.root()])), rest),
            ("self", _) => (Some(Meaning::Own(vec![module])), rest),
            ("super", _) => (Some(Meaning::Own(vec![module.module()])), rest),
            ("", [name, rest @ ..]) => {
                let is_old = scope.file().edition == "2015";
                let own = is_old.then(|| at_root(self, name, space(rest))).flatten();
                (own.or_else(|| Some(Meaning::Foreign(vec![name.clone()]))), rest)
            }
            _ => (self.lexical(scope, first, space(rest)), rest),
        };
        let mut meaning = start.unwrap_or_else(|| Meaning::Foreign(vec![first.clone()]));
        for (at, name) in rest.iter().enumerate() {
            meaning = self.step(meaning, name, space(&rest[at + 1..]));
        }
        meaning
    }

    fn step(&mut self, outer: Meaning<'i>, name: &String, namespace: Namespace) -> Meaning<'i> {
        match outer {
            Meaning::Foreign(mut path) => {
                path.push(name.clone());
                Meaning::Foreign(path)
            }
            Meaning::Own(scopes) if name == "super" => Meaning::Own(vec![scopes[0].module()]),
            Meaning::Own(scopes) => {
                let found = scopes.iter().filter_map(|it| self.member(*it, name, namespace, true));
                joined(found.collect())
                    .unwrap_or_else(|| Meaning::Foreign(vec!["crate".to_owned(), name.clone()]))
            }
        }
    }

    /// A function's items hide those of its module. An impl's or a trait's hide nothing.
    fn lexical(
        &mut self,
        scope: Item<'i>,
        name: &str,
        namespace: Namespace,
    ) -> Option<Meaning<'i>> {
        let outwards = |it: &Item<'i>| it.parent().filter(|_| it.kind() != Kind::Module);
        std::iter::successors(Some(scope), outwards)
            .filter(|it| !matches!(it.kind(), Kind::Impl | Kind::Trait))
            .find_map(|it| self.member(it, name, namespace, true))
    }

    fn member(
        &mut self,
        scope: Item<'i>,
        name: &str,
        namespace: Namespace,
        sees_all: bool,
    ) -> Option<Meaning<'i>> {
        let is_wanted = |it: &Item<'i>| match it.kind() {
            Kind::Type | Kind::Trait | Kind::Module => namespace == Namespace::Types,
            Kind::Function | Kind::Constant => namespace == Namespace::Values,
            _ => false,
        };
        let declared: Vec<Item<'i>> = scope.find(name).filter(is_wanted).collect();
        if !declared.is_empty() {
            return (sees_all || declared.iter().any(|it| it.is_public()))
                .then_some(Meaning::Own(declared));
        }
        let question = (scope, name.to_owned(), namespace, sees_all);
        if let Some(known) = self.answers.get(&question) {
            return known.clone();
        }
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.answers.insert(question.clone(), None);
        self.depth += 1;
        let answer = self.imported(scope, name, namespace, sees_all);
        self.depth -= 1;
        self.answers.insert(question, answer.clone());
        answer
    }

    fn imported(
        &mut self,
        scope: Item<'i>,
        name: &str,
        namespace: Namespace,
        sees_all: bool,
    ) -> Option<Meaning<'i>> {
        let visible =
            |name| scope.imports(Some(name)).filter(move |(it, _)| sees_all || it.is_public());
        let named = visible(name).map(|(_, it)| self.import(scope, &it.path, namespace));
        if let Some(meaning) = joined(named.collect()) {
            return Some(meaning);
        }
        let mut found = Vec::new();
        for (declaration, glob) in visible("*") {
            let modules = self.import(scope, &glob.path, Namespace::Types);
            for &module in modules.items() {
                let is_around = scope.enclosing().any(|it| it == module);
                found.extend(self.member(module, name, namespace, is_around));
            }
            // Only under `cfg` can a second glob give another item of the name.
            if !found.is_empty() && declaration.condition().is_always() {
                break;
            }
        }
        joined(found)
    }

    fn import(&mut self, scope: Item<'i>, path: &[String], namespace: Namespace) -> Meaning<'i> {
        let is_relative = path.first().is_some_and(|it| it == "self" || it == "super");
        let from_root = scope.file().edition == "2015" && !is_relative;
        self.path(if from_root { scope.root() } else { scope }, path, namespace)
    }
}

/// One meaning for the versions of a name. The crate's own stand for the rest.
fn joined(versions: Vec<Meaning<'_>>) -> Option<Meaning<'_>> {
    let mut own: Vec<_> = versions.iter().flat_map(Meaning::items).copied().collect();
    own.sort();
    own.dedup();
    if own.is_empty() { versions.into_iter().next() } else { Some(Meaning::Own(own)) }
}
