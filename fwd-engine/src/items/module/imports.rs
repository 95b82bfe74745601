//! The `use` declarations of a twin module.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{ItemUse, UseTree};

use super::entry::Entry;
use crate::emit;
use crate::facts::block::Block;
use crate::facts::naming::{Call, Naming};
use crate::input::member::{Member, visibility};
use crate::input::options::Options;
use crate::input::span::{generated, generated_name};
use crate::input::tokens::{self, Token, names_in, to_stream};
use crate::input::{attrs, strings};
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

pub(super) struct Scope<'s> {
    entries: &'s [Entry<'s>],
    /// The items of the module around, if the twin has a glob import of the written module.
    pub(super) outer: Option<&'s [Entry<'s>]>,
    form: Form,
    options: &'s Options,
    /// The names that the written items mention, and those that the twin's do.
    written: BTreeSet<String>,
    pub(super) used: BTreeSet<String>,
    /// The names that the written items use as only a trait can be used.
    traits: BTreeSet<String>,
    /// The last declaration imports something that the twin may have no use for.
    is_in_doubt: bool,
    /// The names that the twin declares.
    pub(super) declared: BTreeSet<String>,
    /// The names in the written `use` declarations, and the twins imported so far.
    imported: BTreeSet<String>,
}

impl<'s> Scope<'s> {
    pub(super) fn new(
        entries: &'s [Entry<'s>],
        made: &[Token],
        form: Form,
        options: &'s Options,
    ) -> Self {
        let words = |is_use: bool| {
            let some = entries.iter().filter(|it| (it.member.keyword() == "use") == is_use);
            some.flat_map(|it| names_in(&to_stream(it.member.whole))).collect()
        };
        let mut traits = BTreeSet::new();
        for entry in entries {
            tokens::find(entry.member.tokens, &mut |rest| {
                traits.extend(bound(rest).map(str::to_owned));
                false
            });
        }
        Self {
            entries,
            outer: None,
            form,
            options,
            written: words(false),
            used: strings::names_used(made),
            traits,
            is_in_doubt: false,
            declared: Member::all(made)
                .iter()
                .filter(|it| it.keyword() != "impl")
                .filter_map(|it| Some(it.name()?.1.to_owned()))
                .collect(),
            imported: words(true),
        }
    }

    /// What the twin needs of one declaration: the names that it still uses, and their twins.
    pub(super) fn import(
        &mut self,
        member: &Member<'_>,
        conditions: &TokenStream,
    ) -> Option<TokenStream> {
        let mut item: ItemUse = syn::parse2(to_stream(member.tokens)).ok()?;
        let is_exported = !matches!(item.vis, syn::Visibility::Inherited);
        if !member.has("only") {
            item.tree = one(self.tree(item.tree, is_exported, "", false))?;
        }
        let attrs = attrs::in_form(&member.attrs, self.form, &attrs::Meta::is_copied);
        let allow = std::mem::take(&mut self.is_in_doubt).then(|| quote!(#[allow(unused_imports)]));
        Some(quote!(#conditions #attrs #allow #item))
    }

    /// `owner` is the segment before the tree. One `is_redirected` if its path leads into a twin module.
    fn tree(
        &mut self,
        tree: UseTree,
        is_exported: bool,
        owner: &str,
        is_redirected: bool,
    ) -> Vec<UseTree> {
        match tree {
            UseTree::Path(path) => {
                let name = names::text(&path.ident);
                let block = Block::unknown();
                let naming = Naming::new(self.form, self.options, &block);
                let new = naming.explicit(&name).or_else(|| naming.module(&name));
                let inner: Vec<UseTree> = self.tree(
                    (*path.tree).clone(),
                    is_exported,
                    &name,
                    is_redirected || new.as_ref().is_some_and(|it| *it != name),
                );
                let ident =
                    new.and_then(|it| names::ident(&it, path.ident.span())).unwrap_or(path.ident);
                let under = |tree: UseTree| {
                    UseTree::Path(syn::UsePath {
                        ident,
                        colon2_token: path.colon2_token,
                        tree: Box::new(tree),
                    })
                };
                one(inner).map(under).into_iter().collect()
            }
            UseTree::Group(mut group) => {
                let is_closed = group.items.trailing_punct();
                let items = std::mem::take(&mut group.items).into_iter();
                group.items =
                    items.flat_map(|it| self.tree(it, is_exported, owner, is_redirected)).collect();
                if is_closed && !group.items.is_empty() {
                    group.items.push_punct(Default::default());
                }
                if group.items.is_empty() { Vec::new() } else { vec![UseTree::Group(group)] }
            }
            UseTree::Glob(mut glob) => {
                glob.star_token.span = generated(glob.star_token.span);
                [UseTree::Glob(glob)].into_iter().chain(self.contested(owner)).collect()
            }
            UseTree::Name(leaf) => {
                self.leaf(&leaf.ident, &leaf.ident, is_exported, owner, is_redirected)
            }
            UseTree::Rename(leaf) => {
                self.leaf(&leaf.ident, &leaf.rename, is_exported, owner, is_redirected)
            }
        }
    }

    /// The copies that `owner::*` gives under their written names. The glob of the written module would
    /// contest those, unless they are imported by name.
    fn contested(&self, owner: &str) -> Vec<UseTree> {
        let Some(outer) = self.outer else { return Vec::new() };
        let source =
            self.entries.iter().chain(outer).find(|it| it.is_copied() && it.text() == owner);
        let items = if owner == "super" {
            outer
        } else {
            source.and_then(|it| it.items.as_deref()).unwrap_or_default()
        };
        let reachable =
            items.iter().filter(|it| owner == "super" || !visibility(it.member.tokens).is_empty());
        let mut names: Vec<Ident> =
            reachable.filter(|it| it.is_copied()).filter_map(|it| it.name().cloned()).collect();
        if let Some(Ok(item)) =
            source.map(|it| syn::parse2::<syn::ItemEnum>(to_stream(it.member.tokens)))
        {
            names.extend(item.variants.into_iter().map(|it| it.ident));
        }
        names.retain(|it| {
            let name = names::text(it);
            self.used.contains(&name)
                && self.entries.iter().all(|own| own.text() != name)
                && !self.declared.contains(&name)
                && !names::has_twin(&name)
                && !names::has_mut_word(&name)
                && !self.entries.iter().any(|own| own.imports(&name))
        });
        names.iter().map(|it| leaf(it, it)).collect()
    }

    /// `original as alias`, where the two may be one.
    fn leaf(
        &mut self,
        original: &Ident,
        alias: &Ident,
        is_exported: bool,
        owner: &str,
        is_redirected: bool,
    ) -> Vec<UseTree> {
        let (name, block): (String, Block<'_>) = (names::text(alias), Block::unknown());
        let naming: Naming<'_> = Naming::new(self.form, self.options, &block);
        let twin = |ident: &Ident| {
            let name = names::text(ident);
            let new: Option<String> = match names::is_type_like(&name) {
                _ if names::is_type_like(owner)
                    || (standard::twin_trait(&name).is_some() && self.written.contains(&name)) =>
                {
                    None
                }
                true => naming.explicit(&name).or_else(|| naming.twin(&name)),
                false => naming.function(&name, Call::Bare),
            };
            names::ident(&new.filter(|new| *new != name)?, ident.span())
        };
        if let Some(alias) = twin(alias).filter(|it| names::text(it).ends_with(names::DISPLACED)) {
            return self
                .used
                .contains(&names::text(&alias))
                .then(|| leaf(original, &alias))
                .into_iter()
                .collect();
        }
        // What no item names is a trait that is there for its methods.
        let is_silent = !self.written.contains(&name) || name == "_" || name == "self";
        let (new, new_alias): (Option<Ident>, Ident) =
            (twin(original), twin(alias).unwrap_or_else(|| alias.clone()));
        let new_name = names::text(&new_alias);
        let has_twin = new.is_some()
            && (is_silent || is_exported || self.used.contains(&new_name))
            && !self.declared.contains(&new_name)
            && (new_name == name || self.imported.insert(new_name.clone()));
        let is_replaced = (is_redirected && new.is_some())
            || has_twin
                && ((new_name == name && name != "_")
                    || (is_exported && !self.used.contains(&name)));
        let is_needed = is_silent
            || is_exported
            || self.used.contains(&name)
            || emit::backend(&self.options.target).allows_needless;
        let is_in_doubt = !is_needed && !has_twin && self.traits.contains(&name);
        self.is_in_doubt |= is_in_doubt;
        let own = ((is_needed || is_in_doubt) && !is_replaced && !self.declared.contains(&name))
            .then(|| leaf(original, alias));
        own.into_iter().chain(new.filter(|_| has_twin).map(|new| leaf(&new, &new_alias))).collect()
    }
}

/// The trait that these tokens name as a bound, or implement.
fn bound(code: &[Token]) -> Option<&str> {
    match code {
        [before, name, ..] if matches!(before.word(), "impl" | "dyn") || before.is('+') => {
            Some(name.name())
        }
        [name, next, ..] if next.word() == "for" => Some(name.name()),
        [subject, colon, name, ..]
            if colon.is(':')
                && names::is_type_like(subject.word())
                && !names::is_constant(subject.word()) =>
        {
            Some(name.name())
        }
        _ => None,
    }
}

/// The names are the macro's own, so that an unused import raises no warning.
fn leaf(original: &Ident, alias: &Ident) -> UseTree {
    let [ident, rename] = [original, alias].map(generated_name);
    if ident == rename {
        UseTree::Name(syn::UseName { ident })
    } else {
        UseTree::Rename(syn::UseRename { ident, as_token: Default::default(), rename })
    }
}

/// Several trees as one.
fn one(mut trees: Vec<UseTree>) -> Option<UseTree> {
    if trees.len() < 2 {
        return trees.pop();
    }
    Some(UseTree::Group(syn::UseGroup {
        brace_token: Default::default(),
        items: trees.into_iter().collect(),
    }))
}
