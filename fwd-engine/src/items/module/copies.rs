//! Decides which items a twin module copies. It inherits the rest.

use std::collections::BTreeMap;

use proc_macro2::Ident;
use syn::{Item, Type};

use super::entry::{Entry, Fate};
use super::{helpers, state};
use crate::emit;
use crate::facts::block::{Block, Site};
use crate::facts::naming::Naming;
use crate::input::error::Errors;
use crate::input::markers::{self, Presence};
use crate::input::options::{Options, Rename};
use crate::input::tokens::{self, Token, has_word, mentions, spelling};
use crate::input::types;
use crate::items::twin::{self, data};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// An item, and those of the module that it is in.
type Placed<'e, 't> = (&'e Entry<'t>, &'e [Entry<'t>]);
type Names<'e, 't> = BTreeMap<String, Vec<Placed<'e, 't>>>;

/// Gives each item its fate, and tells `options` what the items need to know of each other.
pub(super) fn decide(entries: &[Entry<'_>], options: &mut Options) {
    let mut all = Vec::new();
    flatten(entries, &mut all);
    note_visitors(&all, options);
    for (entry, _) in all.iter().filter(|it| it.0.member.keyword() == "use") {
        tokens::find(entry.member.tokens, &mut |rest| {
            if let [twin, word, alias, ..] = rest
                && word.word() == "as"
                && names::has_twin(twin.name())
                && alias.word() != "_"
            {
                options
                    .module
                    .twins
                    .extend((!names::has_twin(alias.name())).then(|| alias.name().to_owned()));
            }
            false
        });
    }
    // A `BytesMut` of the module's own is no twin until it is found to hold a borrow.
    let mut trial = options.clone();
    let is_plain = |it: &&Entry<'_>| {
        !it.member.tokens.get(it.member.keyword_at + 2).is_some_and(|it| it.is('<'))
    };
    all.iter()
        .map(|it| it.0)
        .filter(is_plain)
        .for_each(|entry| keep_name(entry.name(), &mut trial));
    let mut by_name = Names::new();
    for placed in all.iter().filter(|it| it.0.name().is_some()) {
        by_name.entry(placed.0.text()).or_default().push(*placed);
    }
    let flat: Vec<&Entry<'_>> = all.iter().map(|it| it.0).collect();
    let mut open = Vec::new();
    for (entry, beside) in all.iter().filter(|it| !it.0.is_in_place && !it.0.is_test()) {
        let member = &entry.member;
        let is_once = state::is_state(entry, &flat);
        // What others see of it.
        let seen = match member.keyword() {
            _ if is_once => &[],
            "impl" => member.header(),
            "struct" | "enum" | "type" | "trait" | "const" | "static" => member.tokens,
            _ => &[],
        };
        // The items that a macro is given may name the twins of the module around it.
        let is_twin = &mut |rest: &[Token]| options.is_twin_in_module(rest[0].name());
        if is_marked(entry) || tokens::find(seen, is_twin).is_some() {
            entry.fate.set(Fate::Follows);
        } else if entry.own.is_some() || (!is_once && borrows(entry, beside, &trial)) {
            entry.fate.set(Fate::Borrows);
        }
        open.push((entry, named(seen, beside, &by_name)));
    }
    let is_twin = |it: &&Entry<'_>| it.is_copied() && !matches!(it.member.keyword(), "fn" | "mod");
    while let Some((entry, _)) = open
        .iter()
        .find(|(entry, seen)| entry.fate.get() != Fate::Follows && seen.iter().any(is_twin))
    {
        entry.fate.set(Fate::Follows);
    }
    for (entry, _) in &all {
        let is_type = entry.name().is_some()
            && !matches!(entry.member.keyword(), "fn" | "mod" | "macro_rules");
        match (entry.name(), &entry.own) {
            (Some(name), Some(own)) if is_type && entry.is_copied() => {
                let mut own = own.clone();
                own.renames.clear();
                twin::apply_names(&mut own, name);
                options.renames.append(&mut own.renames);
            }
            _ if entry.items.is_some() => {
                for form in options.siblings() {
                    let given = entry.own.as_ref().and_then(|it| it.requested(form)?.name.as_ref());
                    let name =
                        given.map(names::text).or_else(|| names::function(&entry.text(), form));
                    options.module.named.extend(name.map(|name| (entry.text(), form, name)));
                }
            }
            _ if !entry.is_copied() => keep_name(entry.name(), options),
            _ => {}
        }
        // An imported variant looks like a twin.
        if let Some(Item::Enum(item)) = (entry.member.keyword() == "enum" && !entry.is_copied())
            .then(|| entry.parse())
            .flatten()
        {
            let is_imported = all.iter().any(|it| {
                it.0.member.keyword() == "use" && has_word(it.0.member.tokens, &entry.text())
            });
            let variants = item
                .variants
                .iter()
                .filter(|it| is_imported && !by_name.contains_key(&names::text(&it.ident)));
            variants.for_each(|it| keep_name(Some(&it.ident), options));
        }
        options
            .module
            .by_value
            .extend(held_by_value(entry).into_iter().map(|at| (entry.text(), at)));
        options.module.twins.extend((is_type && entry.is_copied()).then(|| entry.text()));
    }
    note_visitors(&all, options);
}

fn flatten<'e, 't>(entries: &'e [Entry<'t>], all: &mut Vec<Placed<'e, 't>>) {
    for entry in entries {
        all.push((entry, entries));
        flatten(entry.items.as_deref().unwrap_or_default(), all);
    }
}

fn keep_name(name: Option<&Ident>, options: &mut Options) {
    if let Some(name) = name.filter(|it| names::has_twin(&names::text(it))) {
        options.renames.push(Rename { from: name.clone(), shared: name.clone(), owned: None });
    }
}

/// Under `visitor`, notes the traits that are shown nodes, and the types that implement them.
fn note_visitors(all: &[Placed<'_, '_>], options: &mut Options) {
    let entries = || all.iter().map(|it| it.0).filter(|it| !it.is_in_place);
    let Some(mut visitor) = options.visitor.clone() else { return };
    let traits = entries().filter(|it| it.member.keyword() == "trait" && it.forwards(options));
    visitor.traits.extend(traits.map(Entry::text));
    options.visitor = Some(visitor);
    let implementor = |entry: &Entry<'_>| {
        let block = Block::of(&entry.member).ok()?;
        options
            .is_visitor_trait(&names::text(block.header.trait_name()?))
            .then_some(block.self_type?)
    };
    let impls = entries().filter(|it| it.member.keyword() == "impl");
    options.module.visitors = impls.filter_map(implementor).collect();
}

/// The positions of the type parameters that a struct only owns.
fn held_by_value(entry: &Entry<'_>) -> Vec<usize> {
    let is_twin = entry.member.keyword() == "struct" && entry.is_copied();
    let Some(Item::Struct(item)) = is_twin.then(|| entry.parse()).flatten() else {
        return Vec::new();
    };
    let is_whole = |name: String| item.fields.iter().all(|it| only_owns(&it.ty, &name));
    let all = item.generics.type_params().enumerate();
    all.filter(|(_, it)| is_whole(it.ident.to_string())).map(|(at, _)| at).collect()
}

fn only_owns(ty: &Type, name: &str) -> bool {
    let held = ["Box", "Option", "Vec"].into_iter().find_map(|it| types::arguments(ty, it));
    match held {
        Some(held) => held.into_iter().all(|it| only_owns(it, name)),
        None => spelling(ty) == name || !mentions(ty, name),
    }
}

fn is_marked(entry: &Entry<'_>) -> bool {
    (entry.member.keyword() != "impl" && markers::first(entry.member.tokens).is_some())
        || matches!(markers::presence(&entry.member.attrs, Form::Mutable), Ok(Presence::Absent))
}

/// Whether it is code, or the shared form of its name, type or fields differs.
fn borrows(entry: &Entry<'_>, beside: &[Entry<'_>], defaults: &Options) -> bool {
    let member = &entry.member;
    let has_mut =
        &mut |code: &[Token]| code[0].word() == "mut" || names::has_mut_word(code[0].word());
    match member.keyword() {
        _ if member.has("form_attr") => true,
        "fn" => helpers::is_helper(entry, beside, defaults) != Some(true),
        "mod" => entry.items.is_some(),
        "trait" => {
            names::has_twin(&entry.text())
                || (tokens::find(member.tokens, has_mut).is_some() && entry.forwards(defaults))
        }
        "impl" => entry.whole(defaults, &mut Errors::default()).is_some_and(|whole| {
            defaults.siblings().into_iter().any(|form| whole.header(form).is_ok())
        }),
        "struct" | "enum" | "type" | "const" | "static" => {
            entry.parse().is_none_or(|item| type_changes(item, entry, &entry.options(defaults)))
        }
        _ => false,
    }
}

fn type_changes(mut item: Item, entry: &Entry<'_>, options: &Options) -> bool {
    let block = Block { site: Site::TwinType, owner: entry.text(), ..Block::unknown() };
    let mut walk = emit::walker(Naming::new(Form::Shared, options, &block), Vec::new());
    // A null pointer is what an `AtomicPtr` starts as, in any form.
    if let Item::Const(syn::ItemConst { ty, .. }) | Item::Static(syn::ItemStatic { ty, .. }) = &item
        && has_word(entry.member.tokens, "null_mut")
    {
        item = syn::parse_quote!(type Value = #ty;);
    }
    let written = spelling(&item);
    data::rewrite(&mut walk, &mut item);
    spelling(&item) != written
}

/// The items of these modules that paths in some code lead to. Those `beside` it come first.
fn named<'e, 't>(code: &[Token], beside: &[Entry<'t>], all: &Names<'e, 't>) -> Vec<&'e Entry<'t>> {
    let mut found = Vec::new();
    let mut is_enum = false;
    for (at, token) in code.iter().enumerate() {
        is_enum |= token.word() == "enum";
        let is_ours = match &code[..at] {
            [.., owner, first, last] if first.is_joint(':') && last.is(':') => {
                let is_module = |it: &Vec<Placed<'_, '_>>| it[0].0.items.is_some();
                matches!(owner.word(), "self" | "super")
                    || names::has_mut_word(owner.word())
                    || all.get(owner.name()).is_some_and(is_module)
            }
            _ => true,
        };
        match token {
            Token::Group(_, _, variants) if is_enum => {
                let fields = variants.iter().filter(|it| matches!(it, Token::Group(..)));
                found.extend(fields.flat_map(|it| named(std::slice::from_ref(it), beside, all)));
            }
            Token::Group(_, _, inner) => found.extend(named(inner, beside, all)),
            _ => {
                let same = all.get(token.name()).filter(|_| is_ours).map_or(&[][..], |it| it);
                let is_near = |it: &Placed<'_, '_>| std::ptr::eq(it.1, beside);
                let has_near = same.iter().any(is_near);
                found.extend(same.iter().filter(|it| !has_near || is_near(it)).map(|it| it.0));
            }
        }
    }
    found
}
