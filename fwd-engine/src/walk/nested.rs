//! Walks the items that a body declares.

use proc_macro2::Ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, FnArg, Item, Stmt, UseTree};

use super::walker::Walker;
use super::{macros, pattern};
use crate::facts::naming::Call;
use crate::facts::scope::{Origin, Source};
use crate::input::error::Errors;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::to_stream;
use crate::input::visit::{Visitor, Walks};
use crate::input::{attrs, statements, types};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// The options of an item that has a `#[forwarding]` of its own.
pub(super) fn own_options(item: &mut Item) -> Option<Options> {
    let all = statements::item_attrs(item).filter(|all| !all.is_empty())?;
    attrs::with(all, |all| {
        let arguments = to_stream(attrs::find(all, "forwarding").first()?.meta.arguments());
        Some(Options::parse(arguments, &mut Errors::default()))
    })
}

/// Notes what the items of a block mean for the names in it.
pub(super) fn declare_items(walk: &mut Walker<'_>, block: &mut Block) {
    for stmt in &mut block.stmts {
        let Stmt::Item(item) = stmt else { continue };
        match (own_options(item), item) {
            (own, Item::Fn(function)) => {
                let written = names::text(&function.sig.ident);
                let request = own.as_ref().and_then(|it| it.requested(walk.cx.form().of_body()));
                if let Some(given) = request.and_then(|it| it.name.as_ref()) {
                    walk.cx.naming.nested.push((written.clone(), names::text(given)));
                }
                let new = walk.cx.naming.function(&written, Call::Bare);
                walk.cx.seen.nested_functions.extend(new.into_iter().chain([written]));
            }
            // Both forms share the types that a body declares.
            (None, Item::Struct(syn::ItemStruct { ident, .. }))
            | (None, Item::Enum(syn::ItemEnum { ident, .. }))
            | (None, Item::Trait(syn::ItemTrait { ident, .. })) => {
                walk.cx.naming.fixed.push(names::text(ident));
            }
            (_, Item::Use(import)) => fix_variants(walk, &import.tree, false),
            _ => {}
        }
    }
}

/// What is imported from an enum is a variant.
fn fix_variants(walk: &mut Walker<'_>, tree: &UseTree, is_in_enum: bool) {
    match tree {
        UseTree::Path(path) => {
            fix_variants(walk, &path.tree, names::is_type_like(&names::text(&path.ident)))
        }
        UseTree::Group(all) => all.items.iter().for_each(|it| fix_variants(walk, it, is_in_enum)),
        UseTree::Name(leaf) if is_in_enum => walk.cx.naming.fixed.push(names::text(&leaf.ident)),
        UseTree::Rename(leaf) if is_in_enum => {
            walk.cx.naming.fixed.extend([&leaf.ident, &leaf.rename].map(names::text))
        }
        _ => {}
    }
}

pub(super) fn nested_item(walk: &mut Walker<'_>, item: &mut Item) {
    if own_options(item).is_some() {
        // It makes its own siblings, and this form may use only one of those.
        if walk.cx.form() != Form::Mutable {
            let attrs = statements::item_attrs(item).map(std::mem::take).unwrap_or_default();
            let rest = disown(quote::quote!(#item));
            *item = Item::Verbatim(quote::quote!(#(#attrs)* #rest));
        }
        return;
    }
    match item {
        Item::Fn(function) if function.sig.constness.is_some() => {
            walk.constant(&mut |walk| nested_function(walk, function))
        }
        Item::Fn(function) => nested_function(walk, function),
        Item::Use(import) => {
            walk.visit_attributes_mut(&mut import.attrs);
            use_tree(walk, &mut import.tree, &[]);
        }
        Item::Macro(definition) => {
            if let Some(name) = &mut definition.ident {
                walk.cx.rename_function(name, Call::Other);
            }
            macros::macro_call(walk, &mut definition.mac);
        }
        Item::Type(alias) => {
            walk.cx.rename_type(&mut alias.ident);
            walk.ty(&mut alias.ty);
        }
        _ => walk.staying(&mut |walk| visit_mut::visit_item_mut(&mut walk.walk(), item)),
    }
}

fn nested_function(walk: &mut Walker<'_>, function: &mut syn::ItemFn) {
    let entered = walk.cx.scope.enter();
    let calls = walk.cx.calls.len();
    walk.visit_attributes_mut(&mut function.attrs);
    if walk.cx.rename_function(&mut function.sig.ident, Call::Other) {
        function.sig.ident.set_span(generated(function.sig.ident.span()));
    }
    walk.visit_generics_mut(&mut function.sig.generics);
    for input in &mut function.sig.inputs {
        if let FnArg::Typed(typed) = input {
            let is_borrow = types::mutable_reference(&typed.ty).is_some();
            pattern::bind(
                walk,
                &mut typed.pat,
                Source::all(if is_borrow { Origin::Forwarded } else { Origin::Plain }),
            );
            walk.ty(&mut typed.ty);
        }
    }
    walk.walk().visit_return_type_mut(&mut function.sig.output);
    walk.visit_block_mut(&mut function.block);
    walk.cx.scope.leave(entered);
    walk.cx.calls.truncate(calls);
}

/// `beside` holds the names that the same braces import.
fn use_tree(walk: &mut Walker<'_>, tree: &mut UseTree, beside: &[String]) {
    match tree {
        UseTree::Path(path) => {
            walk.cx.rename_type(&mut path.ident);
            use_tree(walk, &mut path.tree, &[]);
        }
        UseTree::Group(group) => {
            let name = |tree: &UseTree| match tree {
                UseTree::Name(leaf) => Some(names::text(&leaf.ident)),
                _ => None,
            };
            let beside: Vec<_> = group.items.iter().filter_map(name).collect();
            group.items.iter_mut().for_each(|tree| use_tree(walk, tree, &beside));
        }
        UseTree::Name(leaf) => imported(walk, &mut leaf.ident, beside),
        UseTree::Rename(leaf) => {
            imported(walk, &mut leaf.ident, &[]);
            imported(walk, &mut leaf.rename, &[]);
        }
        UseTree::Glob(_) => {}
    }
}

fn imported(walk: &mut Walker<'_>, name: &mut Ident, beside: &[String]) {
    let mut new = name.clone();
    if names::is_type_like(&names::text(name)) {
        walk.cx.rename_type(&mut new);
    } else {
        walk.cx.rename_function(&mut new, Call::Other);
    }
    if !beside.contains(&names::text(&new)) {
        *name = new;
    }
    // Only the written form may need it.
    if walk.cx.form() != Form::Mutable {
        name.set_span(generated(Ident::span(name)));
    }
}
