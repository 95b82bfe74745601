//! The pinned form: a field is reached through `project()`, as pin-project and pin-project-lite
//! provide it.

use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Receiver, ReceiverKind, Signature, Stmt, Type};

use crate::facts::arguments::{self, Argument};
use crate::facts::calls::Callee;
use crate::facts::scope::Origin;
use crate::facts::syntax;
use crate::input::function::Function;
use crate::input::span::local;
use crate::input::tokens::{fresh, mentions, names_in};
use crate::input::visit::{Visitor, Walks};
use crate::walk::build::{self, take};
use crate::walk::context::Context;
use crate::walk::rules::Rules;

pub(super) struct Pinned;

impl Rules for Pinned {
    fn receiver(&mut self, cx: &mut Context<'_>, receiver: &mut Receiver) {
        if let ReceiverKind::Reference(_, lifetime, _) = &receiver.kind {
            let pin = cx.target().core("pin", "Pin");
            let pinned = build::ty(quote!(#pin<&#lifetime mut Self>));
            receiver.kind = ReceiverKind::Typed(Default::default(), Box::new(pinned));
        }
    }

    fn borrowed_type(&mut self, cx: &mut Context<'_>, ty: &mut Type) {
        let pin = cx.target().core("pin", "Pin");
        *ty = build::ty(quote!(#pin<#ty>));
    }

    fn borrow(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {
        if let Expr::Reference(reference) = expr
            && project(cx, &mut reference.expr)
        {
            *expr = take(&mut reference.expr);
        }
    }

    fn method_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
        if let Expr::MethodCall(call) = expr
            && cx.rename_method(call, callee)
        {
            project(cx, &mut call.receiver);
        }
    }

    fn finish_signature(&mut self, _: &mut Context<'_>, sig: &mut Signature, _: bool) {
        sig.constness = None;
    }

    /// `project()` takes `self`, so code that uses several fields projects once: after the last use of
    /// `self` as a whole.
    fn finish(&mut self, cx: &mut Context<'_>, function: &mut Function) {
        let receiver = function.item.sig.receiver().map(|it| it.self_token);
        let Some(body) = &mut function.item.default else { return };
        let this = local(&fresh("this", &mut names_in(body)));
        // Only `as_mut` on a pinned field needs it.
        let is_mut = cx.backend.allows_needless || mentions(body, "as_mut");
        let mutability = is_mut.then(|| quote!(mut));
        if let Ok(binding) = syn::parse2(quote!(let #mutability #this = #receiver.project();)) {
            Once { this, binding }.visit_block_mut(body);
        }
    }
}

/// Turns a place into a pinned borrow of it. Whether it is a place that can be.
fn project(cx: &Context<'_>, place: &mut Expr) -> bool {
    match place {
        Expr::Paren(inner) => project(cx, &mut inner.expr),
        Expr::Field(field) => {
            let is_pinned = project(cx, &mut field.base);
            if is_pinned {
                *field.base = build::method_call(take(&mut field.base), "project", None);
            }
            is_pinned
        }
        Expr::Unary(unary)
            if cx.scope.variable(&unary.expr).is_some_and(|it| it.origin == Origin::Forwarded) =>
        {
            *place = take(&mut unary.expr);
            true
        }
        Expr::MethodCall(call) => call.method.to_string().contains("pin_mut"),
        _ => cx.scope.variable(place).is_some_and(|it| it.origin == Origin::Forwarded),
    }
}

struct Once {
    this: Ident,
    binding: Stmt,
}

impl Visitor for Once {
    fn visit_block_mut(&mut self, block: &mut Block) {
        let mut start = block.stmts.len();
        let mut uses = Uses::default();
        while let Some(stmt) = block.stmts[..start].last_mut() {
            let mut own = Uses { ..uses };
            own.walk().visit_stmt_mut(stmt);
            if own.others > 0 {
                break;
            }
            (start, uses) = (start - 1, own);
        }
        if uses.projections > 0 && uses.projections + uses.fields > 1 {
            let mut replacing = Uses { this: Some(&self.this), ..Uses::default() };
            block.stmts[start..].iter_mut().for_each(|stmt| replacing.walk().visit_stmt_mut(stmt));
            block.stmts.insert(start, self.binding.clone());
        }
        block.stmts[..start].iter_mut().for_each(|stmt| self.walk().visit_stmt_mut(stmt));
    }

    /// An arm with no braces has no place for the binding, so it gets some if it needs them.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let Expr::Match(choice) = expr else {
            return visit_mut::visit_expr_mut(&mut self.walk(), expr);
        };
        for arm in &mut choice.arms {
            let stmts = vec![Stmt::Expr(take(&mut arm.body), None)];
            let mut block: Block = Block { brace_token: Default::default(), stmts };
            self.visit_block_mut(&mut block);
            *arm.body = match &mut block.stmts[..] {
                [Stmt::Expr(body, None)] => take(body),
                _ => Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: None, block }),
            };
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}

/// The uses of `self` in some code.
#[derive(Default)]
struct Uses<'u> {
    projections: usize,
    fields: usize,
    others: usize,
    /// The projection to put in their place.
    this: Option<&'u Ident>,
}

impl Visitor for Uses<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::MethodCall(call)
                if call.method == "project" && syntax::is_self(&call.receiver) =>
            {
                self.projections += 1;
                if let Some(this) = self.this {
                    build::replace(expr, &mut |expr, _| *expr = build::variable(this));
                }
            }
            Expr::Field(field) if syntax::is_self(&field.base) => {
                self.fields += 1;
                if let Some(this) = self.this {
                    *field.base = build::variable(this);
                    build::replace(expr, &mut |expr, _| *expr = build::dereference(take(expr)));
                }
            }
            Expr::Path(_) => self.others += usize::from(syntax::is_self(expr)),
            _ => visit_mut::visit_expr_mut(&mut self.walk(), expr),
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if !mentions(&call.tokens, "self") {
            return;
        }
        let Some(mut all) = arguments::parse(call) else { return self.others += 1 };
        for argument in &mut all {
            match argument {
                Argument::Expr(expr) => self.visit_expr_mut(expr),
                Argument::Pat(pat) => self.visit_pat_mut(pat),
                _ => {}
            }
        }
        if self.this.is_some() {
            call.tokens = arguments::print(&all);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
