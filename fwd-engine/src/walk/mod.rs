//! The walk: a file for each kind of node, and here the way to each.

pub(crate) mod build;
mod call;
pub(crate) mod context;
mod control;
mod expr;
pub(crate) mod function;
pub(crate) mod macros;
pub(crate) mod markers;
mod method;
mod nested;
mod operand;
mod path;
mod pattern;
pub(crate) mod rules;
mod statement;
mod ty;
mod unparsed;
pub(crate) mod visitors;
pub(crate) mod walker;

use proc_macro2::Ident;
use syn::{Attribute, Block, Expr, Item, Pat, Type};

use crate::facts::usage::Use;
use crate::input::attrs;
use crate::input::visit::Visitor;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::context::Zone;
use crate::walk::path::PathKind;
use crate::walk::walker::Walker;

impl Visitor for Walker<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let used = std::mem::replace(&mut self.cx.at.used, Use::Any);
        expr::expr(self, used, expr);
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        pattern::pattern(self, pat);
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        ty::ty(self, ty);
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        path::path(self, path, PathKind::Type);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        macros::macro_call(self, call);
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        it: &mut syn::ParenthesizedGenericArguments,
    ) {
        ty::closure_type(self, &mut it.inputs, &mut it.output);
    }

    fn visit_type_fn_ptr_mut(&mut self, it: &mut syn::TypeFnPtr) {
        ty::closure_type(self, &mut it.inputs, &mut it.output);
    }

    /// Fields and variables, which only `rename` changes.
    fn visit_ident_mut(&mut self, ident: &mut Ident) {
        if self.cx.zone != Zone::Keep && !self.cx.naming.options.renames.is_empty() {
            self.cx.rename(ident, self.cx.naming.explicit(&names::text(ident)));
        }
    }

    fn visit_lifetime_mut(&mut self, _: &mut syn::Lifetime) {}

    fn visit_visibility_mut(&mut self, _: &mut syn::Visibility) {}

    fn visit_attributes_mut(&mut self, all: &mut Vec<Attribute>) {
        if all.is_empty() || self.cx.form() == Form::Mutable {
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
        let used = std::mem::replace(&mut self.cx.at.used, Use::Any);
        statement::statements(self, used, block);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        nested::nested_item(self, item);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        path::trait_path(self, &mut bound.path);
    }
}
