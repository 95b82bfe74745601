//! The walk: routes each kind of node to the code that knows it.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Block, Expr, Item, Pat, Stmt, Type};

use super::path::PathKind;
use super::{Rewriter, Use, Zone, statements};
use crate::input::attrs;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

impl Visitor for Rewriter<'_> {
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
        if self.zone != Zone::Keep && !self.naming.options.renames.is_empty() {
            let new = self.naming.explicit(&names::text(ident));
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
        self.statements(Use::Any, block);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        self.nested_item(item);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        self.trait_path(&mut bound.path);
    }
}

impl Rewriter<'_> {
    /// Walks a block whose value is `used` in some way.
    pub(super) fn statements(&mut self, used: Use, block: &mut Block) {
        let (entered, outer): (usize, bool) = (self.scope.enter(), self.at.is_conditional);
        if self.subject.has_markers {
            statements::statements_to_expressions(block);
        }
        self.declare_items(block);
        let mut rest: &mut [Stmt] = &mut block.stmts;
        while let [stmt, later @ ..] = rest {
            self.at.is_conditional = outer || statements::is_conditional(stmt);
            match stmt {
                Stmt::Local(local) => self.local(local, later),
                Stmt::Expr(expr, Some(_)) => self.expr_for(Use::Discarded, expr),
                Stmt::Expr(expr, None) if later.is_empty() => self.expr_for(used, expr),
                _ => self.walk().visit_stmt_mut(stmt),
            }
            rest = later;
        }
        self.at.is_conditional = outer;
        self.scope.leave(entered);
    }
}
