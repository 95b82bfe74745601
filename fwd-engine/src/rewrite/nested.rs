//! Walks the items that a body declares.

use proc_macro2::Ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, FnArg, Item, Stmt, UseTree};

use super::naming::Call;
use super::scope::{Origin, Source};
use super::{Rewriter, statements};
use crate::input::error::Errors;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::to_stream;
use crate::input::visit::{Visitor, Walks};
use crate::input::{attrs, types};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// The options of an item that has a `#[forwarding]` of its own.
pub(super) fn own_options(item: &mut Item) -> Option<Options> {
    let all: &[Attribute] = statements::item_attrs(item).filter(|all| !all.is_empty())?;
    attrs::with(all, |all| {
        let arguments = to_stream(attrs::find(all, "forwarding").first()?.meta.arguments());
        Some(Options::parse(arguments, &mut Errors::default()))
    })
}

impl Rewriter<'_> {
    /// Notes what the items of a block mean for the names in it.
    pub(super) fn declare_items(&mut self, block: &mut Block) {
        for stmt in &mut block.stmts {
            let Stmt::Item(item) = stmt else { continue };
            match (own_options(item), item) {
                (own, Item::Fn(function)) => {
                    let written: String = names::text(&function.sig.ident);
                    let request = own.as_ref().and_then(|it| it.requested(self.form().of_body()));
                    if let Some(given) = request.and_then(|it| it.name.as_ref()) {
                        self.naming.nested.push((written.clone(), names::text(given)));
                    }
                    let new: Option<String> = self.naming.function(&written, Call::Bare);
                    self.state.nested_functions.extend(new.into_iter().chain([written]));
                }
                // Both forms share the types that a body declares.
                (None, Item::Struct(syn::ItemStruct { ident, .. }))
                | (None, Item::Enum(syn::ItemEnum { ident, .. }))
                | (None, Item::Trait(syn::ItemTrait { ident, .. })) => {
                    self.naming.fixed.push(names::text(ident));
                }
                (_, Item::Use(import)) => self.fix_variants(&import.tree, false),
                _ => {}
            }
        }
    }

    /// What is imported from an enum is a variant.
    fn fix_variants(&mut self, tree: &UseTree, is_in_enum: bool) {
        match tree {
            UseTree::Path(path) => {
                self.fix_variants(&path.tree, names::is_type_like(&names::text(&path.ident)))
            }
            UseTree::Group(all) => {
                all.items.iter().for_each(|it| self.fix_variants(it, is_in_enum))
            }
            UseTree::Name(leaf) if is_in_enum => self.naming.fixed.push(names::text(&leaf.ident)),
            UseTree::Rename(leaf) if is_in_enum => {
                self.naming.fixed.extend([&leaf.ident, &leaf.rename].map(names::text))
            }
            _ => {}
        }
    }

    pub(super) fn nested_item(&mut self, item: &mut Item) {
        if own_options(item).is_some() {
            // It makes its own siblings, and this form may use only one of those.
            if self.form() != Form::Mutable {
                let attrs = statements::item_attrs(item).map(std::mem::take).unwrap_or_default();
                let rest = disown(quote::quote!(#item));
                *item = Item::Verbatim(quote::quote!(#(#attrs)* #rest));
            }
            return;
        }
        match item {
            Item::Fn(function) => self.nested_function(function),
            Item::Use(import) => {
                self.visit_attributes_mut(&mut import.attrs);
                self.use_tree(&mut import.tree, &[]);
            }
            Item::Macro(definition) => {
                if let Some(name) = &mut definition.ident {
                    self.rename_function(name, Call::Other);
                }
                self.macro_call(&mut definition.mac);
            }
            Item::Type(alias) => {
                self.rename_type(&mut alias.ident);
                self.ty(&mut alias.ty);
            }
            _ => self.staying(&mut |this| visit_mut::visit_item_mut(&mut this.walk(), item)),
        }
    }

    fn nested_function(&mut self, function: &mut syn::ItemFn) {
        let (entered, calls): (usize, usize) = (self.scope.enter(), self.findings.calls.len());
        self.visit_attributes_mut(&mut function.attrs);
        if self.rename_function(&mut function.sig.ident, Call::Other) {
            function.sig.ident.set_span(generated(function.sig.ident.span()));
        }
        self.visit_generics_mut(&mut function.sig.generics);
        for input in &mut function.sig.inputs {
            if let FnArg::Typed(typed) = input {
                let is_borrow = types::mutable_reference(&typed.ty).is_some();
                self.bind(
                    &mut typed.pat,
                    Source::all(if is_borrow { Origin::Forwarded } else { Origin::Plain }),
                );
                self.ty(&mut typed.ty);
            }
        }
        self.walk().visit_return_type_mut(&mut function.sig.output);
        self.visit_block_mut(&mut function.block);
        self.scope.leave(entered);
        self.findings.calls.truncate(calls);
    }

    /// `beside` holds the names that the same braces import.
    fn use_tree(&mut self, tree: &mut UseTree, beside: &[String]) {
        match tree {
            UseTree::Path(path) => {
                self.rename_type(&mut path.ident);
                self.use_tree(&mut path.tree, &[]);
            }
            UseTree::Group(group) => {
                let name = |tree: &UseTree| match tree {
                    UseTree::Name(leaf) => Some(names::text(&leaf.ident)),
                    _ => None,
                };
                let beside: Vec<_> = group.items.iter().filter_map(name).collect();
                group.items.iter_mut().for_each(|tree| self.use_tree(tree, &beside));
            }
            UseTree::Name(leaf) => self.imported(&mut leaf.ident, beside),
            UseTree::Rename(leaf) => {
                self.imported(&mut leaf.ident, &[]);
                self.imported(&mut leaf.rename, &[]);
            }
            UseTree::Glob(_) => {}
        }
    }

    fn imported(&mut self, name: &mut Ident, beside: &[String]) {
        let mut new = name.clone();
        if names::is_type_like(&names::text(name)) {
            self.rename_type(&mut new);
        } else {
            self.rename_function(&mut new, Call::Other);
        }
        if !beside.contains(&names::text(&new)) {
            *name = new;
        }
        // Only the written form may need it.
        if self.form() != Form::Mutable {
            name.set_span(generated(Ident::span(name)));
        }
    }
}
