//! The walk: routes each kind of node to the code that knows it.

use proc_macro2::Ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, FnArg, Item, Pat, Stmt, Type, UseTree};

use super::path::PathKind;
use super::scope::{Origin, Source};
use super::vocabulary::Call;
use super::{Rewriter, Zone, statements};
use crate::form::Form;
use crate::parse::attrs;
use crate::span::generated;
use crate::{names, types};

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.expr(expr);
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        self.pattern(pat);
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        self.ty(ty);
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        self.path(path, PathKind::Type);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.macro_call(call);
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        self.local(local);
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        it: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.closure_type(&mut it.inputs, &mut it.output);
    }

    fn visit_type_fn_ptr_mut(&mut self, it: &mut syn::TypeFnPtr) {
        self.closure_type(&mut it.inputs, &mut it.output);
    }

    /// Fields and variables, which only `rename` changes.
    fn visit_ident_mut(&mut self, ident: &mut Ident) {
        if self.zone != Zone::Keep && !self.vocabulary.options.renames.is_empty() {
            let new = self.vocabulary.explicit(&names::text(ident));
            if let Some(new) = new.and_then(|new| names::ident(&new, Ident::span(ident))) {
                self.changes += 1;
                *ident = new;
            }
        }
    }

    fn visit_lifetime_mut(&mut self, _: &mut syn::Lifetime) {}

    fn visit_visibility_mut(&mut self, _: &mut syn::Visibility) {}

    fn visit_attributes_mut(&mut self, all: &mut Vec<Attribute>) {
        if all.is_empty() || self.form() == Form::Mutable {
            return;
        }
        all.retain(|attr| {
            matches!(attr.style, syn::AttrStyle::Outer) || !attr.path().is_ident("doc")
        });
        for attr in all.iter_mut().filter(|attr| attr.path().is_ident("expect")) {
            if let syn::Meta::List(list) = &mut attr.meta {
                list.path = syn::parse_quote!(allow);
            }
        }
        if all.iter().any(|attr| attr.path().is_ident("cfg_attr")) {
            attrs::edit(all, |attrs| attrs::copy(attrs, &|_| true));
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        let entered = self.scope.enter();
        statements::statements_to_expressions(block);
        // Both forms share the types that a body declares.
        for stmt in &block.stmts {
            let declared = match stmt {
                Stmt::Item(Item::Struct(item)) => &item.ident,
                Stmt::Item(Item::Enum(item)) => &item.ident,
                Stmt::Item(Item::Trait(item)) => &item.ident,
                _ => continue,
            };
            self.vocabulary.fixed.push(names::text(declared));
        }
        let outer = self.is_conditional;
        for stmt in &mut block.stmts {
            let mut attrs = statements::statement_attrs(stmt).into_iter().flatten();
            self.is_conditional = outer || attrs.any(|attr| attr.path().is_ident("cfg"));
            self.visit_stmt_mut(stmt);
        }
        self.is_conditional = outer;
        self.scope.leave(entered);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        match item {
            Item::Fn(function) => self.nested_function(function),
            Item::Use(import) => self.use_tree(&mut import.tree, &[]),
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
            _ => self.staying(&mut |this| visit_mut::visit_item_mut(this, item)),
        }
    }
}

impl Rewriter<'_> {
    fn nested_function(&mut self, function: &mut syn::ItemFn) {
        let entered = self.scope.enter();
        self.visit_attributes_mut(&mut function.attrs);
        self.rename_function(&mut function.sig.ident, Call::Other);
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
        self.visit_return_type_mut(&mut function.sig.output);
        self.visit_block_mut(&mut function.block);
        self.scope.leave(entered);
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
