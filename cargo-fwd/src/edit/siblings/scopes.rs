//! The same code means something else in another module, if a name in it does.

use std::collections::BTreeSet;

use super::change::{Obstacle, Proof, label};
use crate::report::Problem;
use crate::source::item::{Item, Kind};
use crate::source::lex;
use crate::source::resolve::{Meaning, Namespace};

/// A path that the written item's scope and the sibling's do not agree on.
pub(super) struct Disagreement<'i> {
    pub(super) path: Vec<String>,
    pub(super) written: Meaning<'i>,
    /// None if it names nothing there.
    pub(super) sibling: Option<Meaning<'i>>,
}

/// The paths of some code that are surely no variable, field or method.
pub(super) fn paths(code: &str) -> BTreeSet<Vec<String>> {
    let words = lex::words(code);
    let mut all = BTreeSet::new();
    for at in (0..words.len()).filter(|at| lex::is_word(words[*at])) {
        let is_later = match words[..at] {
            [.., ".", "."] => false,
            [.., "." | "fn"] | [.., ":", ":"] => true,
            _ => false,
        };
        let mut path = vec![lex::unraw(words[at]).to_owned()];
        let mut rest = &words[at + 1..];
        // What follows a type is its own.
        while let [":", ":", name, after @ ..] = rest
            && lex::is_word(name)
            && !path[path.len() - 1].starts_with(char::is_uppercase)
        {
            path.push(lex::unraw(name).to_owned());
            rest = after;
        }
        let is_item = path.len() > 1
            || words[at].starts_with(char::is_uppercase)
            || rest.first() == Some(&"(");
        all.extend((is_item && !is_later).then_some(path));
    }
    all
}

/// `scopes` are the written item's and the sibling's.
pub(super) fn disagreement<'i>(
    path: Vec<String>,
    scopes: [Item<'i>; 2],
) -> Option<Disagreement<'i>> {
    let [written, sibling] = scopes.map(|it| meaning(it, &path));
    let written = written?;
    let agrees = sibling.as_ref().is_some_and(|it| are_twins(&written, it));
    (!agrees).then_some(Disagreement { path, written, sibling })
}

fn meaning<'i>(scope: Item<'i>, path: &[String]) -> Option<Meaning<'i>> {
    let all = [Namespace::Types, Namespace::Values].map(|it| scope.resolve_inside(it, path));
    let own = all.iter().find(|it| !it.items().is_empty());
    let is_known = |it: &&Meaning<'i>| match it {
        Meaning::Foreign(full) => full.len() > 1 && full[0] != "crate" && full != path,
        Meaning::Own(_) => true,
    };
    own.or_else(|| all.iter().find(is_known)).cloned()
}

/// Whether two things are one, or have paths that differ only in how they borrow.
fn are_twins(one: &Meaning<'_>, other: &Meaning<'_>) -> bool {
    let stems = |meaning: &Meaning<'_>| -> Vec<String> {
        match meaning {
            Meaning::Own(_) => meaning.key().split("::").map(fwd_engine::stem).collect(),
            Meaning::Foreign(path) => path.iter().map(|it| fwd_engine::stem(it)).collect(),
        }
    };
    one.is_like(other) || stems(one) == stems(other)
}

/// Why `new` code would not mean in `place` what it does beside `written`. What the `old` code
/// there names already is its author's choice.
pub(super) fn obstacle(
    new: &str,
    old: &str,
    written: Item<'_>,
    place: Item<'_>,
) -> Option<Obstacle> {
    let scopes = [written, place].map(Item::scope);
    if scopes[0] == scopes[1] {
        return None;
    }
    let known = paths(old);
    let own = lex::words(new);
    let is_local = |name: &str| {
        own.windows(2).any(|it| matches!(it[0], "let" | "fn" | "const") && it[1] == name)
    };
    // Another crate's glob, or a macro, may give any name.
    let is_open = || {
        let mut globs = scopes[1].imports(Some("*"));
        globs.any(|(_, it)| {
            scopes[1]
                .resolve_inside(Namespace::Types, &it.path)
                .items()
                .iter()
                .all(|it| it.kind() != Kind::Module)
        })
    };
    let is_prelude = |it: &Meaning<'_>| {
        it.items().is_empty() && ["Box", "Option", "Result", "String", "Vec"].contains(&it.name())
    };
    let found = (paths(new).into_iter())
        .filter(|it| !known.contains(it) && !is_local(&it[0]))
        .filter_map(|it| disagreement(it, scopes))
        .find(|it| {
            it.sibling.is_some() || !(own.contains(&"use") || is_open() || is_prelude(&it.written))
        })?;
    let path = found.path.join("::");
    let there = if found.sibling.is_some() { "is something else" } else { "is not in scope" };
    let problem = Problem::new(format!(
        "`{}` uses `{path}`, which {there} where its sibling is",
        label(written)
    ))
    .at(place.spot())
    .label(written.spot(), "it is used here")
    .help("import it there, or write its path from `crate`");
    Some(Obstacle::doubt(problem, Proof::None))
}
