//! The `use` declarations that a twin module lacks for its new code.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{ItemUse, UseTree};

use super::generated::Generated;
use crate::source::item::{Item, Kind};
use crate::source::lex;
use crate::source::resolve::{Meaning, Namespace};

struct Needs<'n> {
    twin: Item<'n>,
    /// The words of the twin as it is, of its new code, and of the written module's items.
    known: HashSet<&'n str>,
    used: HashSet<&'n str>,
    written: HashSet<&'n str>,
}

/// Each declaration of the `generated` module, with the part of it that `twin` lacks.
pub(super) fn lacking<'g>(
    generated: &'g Generated,
    written: Item<'_>,
    twin: Item<'_>,
    new_code: &[String],
) -> Vec<(&'g Generated, TokenStream)> {
    let needs = Needs {
        twin,
        known: words(twin.contents().map(Item::text)),
        used: words(new_code.iter().map(String::as_str)),
        written: words(written.children().filter(|it| it.kind() != Kind::Use).map(Item::text)),
    };
    let declarations = generated.children.iter().filter(|it| it.kind == Kind::Use);
    let pruned = declarations.filter_map(|declaration| {
        let item: ItemUse = syn::parse2(declaration.tokens()).ok()?;
        let is_exported = !matches!(item.vis, syn::Visibility::Inherited);
        let tree = needs.prune(item.tree.clone(), &[], is_exported)?;
        Some((declaration, ItemUse { tree, ..item }.into_token_stream()))
    });
    pruned.collect()
}

fn words<'t>(texts: impl Iterator<Item = &'t str>) -> HashSet<&'t str> {
    texts.flat_map(lex::words).map(lex::unraw).collect()
}

impl Needs<'_> {
    fn prune(&self, tree: UseTree, path: &[String], is_exported: bool) -> Option<UseTree> {
        let text = |it: &syn::Ident| lex::unraw(&it.to_string()).to_owned();
        let with = |it: &syn::Ident| [path, &[text(it)]].concat();
        match tree {
            UseTree::Path(inner) => {
                let tree = Box::new(self.prune(*inner.tree, &with(&inner.ident), is_exported)?);
                Some(UseTree::Path(syn::UsePath { tree, ..inner }))
            }
            UseTree::Group(mut group) => {
                let items = group.items.into_iter();
                group.items = items.filter_map(|it| self.prune(it, path, is_exported)).collect();
                (!group.items.is_empty()).then_some(UseTree::Group(group))
            }
            UseTree::Name(syn::UseName { ref ident }) if ident == "self" => {
                self.lacks(path, path.last()?, false).then_some(tree)
            }
            UseTree::Name(syn::UseName { ref ident }) => {
                self.lacks(&with(ident), &text(ident), is_exported).then_some(tree)
            }
            UseTree::Rename(syn::UseRename { ref ident, ref rename, .. }) => {
                self.lacks(&with(ident), &text(rename), is_exported).then_some(tree)
            }
            UseTree::Glob(_) => self.lacks_glob(path).then_some(tree),
        }
    }

    fn resolve(&self, path: &[String]) -> Meaning<'_> {
        self.twin.resolve_inside(Namespace::Types, path)
    }

    /// Whether the new code has a word that the twin has not had.
    fn is_new(&self, word: &str) -> bool {
        self.used.contains(word) && !self.known.contains(word)
    }

    fn lacks(&self, path: &[String], name: &str, is_exported: bool) -> bool {
        let own = if name == "_" { path.last().map_or(name, String::as_str) } else { name };
        // A trait may be there for its methods alone.
        let has_new_method = || match self.resolve(path) {
            Meaning::Own(all) => {
                let traits = all.into_iter().filter(|it| it.kind() == Kind::Trait);
                traits.flat_map(Item::members).any(|it| self.used.contains(it.name()))
            }
            Meaning::Foreign(_) => {
                !self.written.contains(own) && self.used.iter().any(|it| self.is_new(it))
            }
        };
        !self.known.contains(own) && (is_exported || self.used.contains(name) || has_new_method())
    }

    fn lacks_glob(&self, path: &[String]) -> bool {
        let source = self.resolve(path);
        let mut globs = self.twin.imports(Some("*"));
        if globs.any(|(_, it)| self.resolve(&it.path).is_like(&source)) {
            return false;
        }
        let is_bound = |scope: Item<'_>, word: &str| {
            let path = [word.to_owned()];
            [Namespace::Types, Namespace::Values]
                .iter()
                .any(|it| !scope.resolve_inside(*it, &path).is_unbound())
        };
        let gives = |word: &str| match source.items().first() {
            Some(module) if module.kind() == Kind::Module => is_bound(*module, word),
            Some(other) => lex::words(other.text()).contains(&word) && self.is_new(word),
            None => self.is_new(word) && word.starts_with(char::is_uppercase),
        };
        let is_name = |it: &str| lex::is_word(it) && !matches!(it, "self" | "super" | "crate");
        self.used.iter().any(|it| is_name(it) && gives(it) && !is_bound(self.twin, it))
    }
}
