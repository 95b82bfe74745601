//! The walk's handle. A node's file reaches the nodes inside it through this, and so needs no other's.

use proc_macro2::Ident;
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, Type};

use super::context::{Context, Zone};
use super::rules::Rules;
use crate::facts::usage::Use;
use crate::input::error::Errors;
use crate::input::visit::Visitor;

/// Decides what stays. The [`Rules`] of a form say what becomes of the rest.
pub(crate) struct Walker<'a> {
    pub(crate) cx: Context<'a>,
    pub(crate) rules: Box<dyn Rules>,
}

impl<'a> Walker<'a> {
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        self.visit_expr_mut(expr);
    }

    pub(super) fn expr_for(&mut self, used: Use, expr: &mut Expr) {
        self.cx.at.used = used;
        self.visit_expr_mut(expr);
    }

    /// Walks a block whose value is `used` in some way.
    pub(super) fn statements(&mut self, used: Use, block: &mut Block) {
        self.cx.at.used = used;
        self.visit_block_mut(block);
    }

    pub(super) fn ty(&mut self, ty: &mut Type) {
        self.visit_type_mut(ty);
    }

    /// Walks syntax that only `rename` may change.
    pub(crate) fn staying(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        self.within(Zone::Stay, walk);
    }

    pub(crate) fn within(&mut self, zone: Zone, walk: &mut dyn FnMut(&mut Self)) {
        let outer = self.cx.zone;
        if outer != Zone::Keep {
            self.cx.zone = zone;
        }
        walk(self);
        self.cx.zone = outer;
    }

    /// Walks code that is run at compile time, and so can call no trait.
    pub(super) fn constant(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        let outer = std::mem::replace(&mut self.cx.subject.is_const, true);
        walk(self);
        self.cx.subject.is_const = outer;
    }

    /// Applies one of the form's rules, unless this zone stays.
    pub(super) fn apply<T>(
        &mut self,
        rule: fn(&mut (dyn Rules + 'static), &mut Context<'a>, &mut T),
        syntax: &mut T,
    ) {
        if self.cx.zone == Zone::Change {
            self.cx.changes += 1;
            rule(&mut *self.rules, &mut self.cx, syntax);
        }
    }

    /// The contents of `keep!(…)`.
    pub(super) fn kept<T>(
        &mut self,
        call: &syn::Macro,
        parse: &dyn Fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        self.cx.changes += 1;
        parse.parse2(call.tokens.clone()).ok()
    }

    /// Gives a type its name in this form. Whether that changed it.
    pub(crate) fn rename_type(&mut self, ident: &mut Ident) -> bool {
        self.cx.rename_type(ident)
    }

    /// Fails with whatever the form cannot have.
    pub(crate) fn finish(self) -> syn::Result<()> {
        let mut errors = Errors::default();
        self.cx.refusals.into_iter().for_each(|refusal| errors.push(refusal));
        errors.into_result()
    }
}
