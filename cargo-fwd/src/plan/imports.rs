//! `use` declarations.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Item, ItemUse, UseTree};

use crate::parsed::entry::{Entry, Kind};
use crate::parsed::key;
use crate::parsed::place::Place;

/// Each path that a scope imports, ending in the name that it has there or in `*`. A function's body
/// also has the imports around it.
pub(super) fn paths(scope: &Place) -> Vec<Vec<String>> {
    let mut all: Vec<Vec<String>> =
        if scope.entry().kind == Kind::Module { Vec::new() } else { paths(&scope.scope()) };
    for place in scope.find(&Kind::Use.key("")) {
        if let Some(Item::Use(item)) = place.entry().syntax() {
            collect(&item.tree, &[], &mut all);
        }
    }
    all
}

fn collect(tree: &UseTree, start: &[String], all: &mut Vec<Vec<String>>) {
    let with = |name: String| [start, &[name]].concat();
    match tree {
        UseTree::Path(path) => collect(&path.tree, &with(key::name(&path.ident)), all),
        UseTree::Group(group) => group.items.iter().for_each(|it| collect(it, start, all)),
        UseTree::Name(leaf) if leaf.ident == "self" && !start.is_empty() => {
            all.push(start.to_vec())
        }
        UseTree::Name(leaf) => all.push(with(key::name(&leaf.ident))),
        UseTree::Rename(leaf) => all.push(with(key::name(&leaf.rename))),
        UseTree::Glob(_) => all.push(with("*".to_owned())),
    }
}

/// Adds every word of some tokens to a set.
pub(super) fn add_words(tokens: TokenStream, words: &mut HashSet<String>) {
    for tree in tokens {
        match tree {
            TokenTree::Ident(word) => drop(words.insert(key::name(&word))),
            TokenTree::Group(group) => add_words(group.stream(), words),
            _ => {}
        }
    }
}

/// The part of a generated declaration that a module lacks: what it does not `know`, and either
/// exports or `uses` in new code.
pub(super) fn lacking(
    declaration: &Entry,
    knows: &HashSet<String>,
    uses: &HashSet<String>,
) -> Option<ItemUse> {
    let Item::Use(item) = declaration.syntax()? else { return None };
    let is_exported: bool = !matches!(item.vis, syn::Visibility::Inherited);
    let tree: UseTree = prune(item.tree.clone(), &|name| {
        !knows.contains(name) && (is_exported || uses.contains(name))
    })?;
    Some(ItemUse { tree, ..item })
}

fn prune(tree: UseTree, is_wanted: &dyn Fn(&str) -> bool) -> Option<UseTree> {
    match tree {
        UseTree::Path(path) => Some(UseTree::Path(syn::UsePath {
            tree: Box::new(prune(*path.tree, is_wanted)?),
            ..path
        })),
        UseTree::Group(mut group) => {
            group.items = group.items.into_iter().filter_map(|it| prune(it, is_wanted)).collect();
            (!group.items.is_empty()).then_some(UseTree::Group(group))
        }
        UseTree::Name(syn::UseName { ref ident })
        | UseTree::Rename(syn::UseRename { rename: ref ident, .. }) => {
            (ident != "self" && is_wanted(&key::name(ident))).then_some(tree)
        }
        UseTree::Glob(_) => None,
    }
}
