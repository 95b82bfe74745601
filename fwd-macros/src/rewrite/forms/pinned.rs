//! The pinned form: a field is reached through `project()`, as pin-project and pin-project-lite
//! provide it.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ReceiverKind, Signature, Type};

use super::{Rules, UNCHANGED, rename_method};
use crate::parse::function::Function;
use crate::rewrite::Rewriter;
use crate::rewrite::build::{self, take};
use crate::rewrite::scope::{self, Origin};
use crate::span::local;

pub(super) const RULES: Rules = Rules {
    receiver: |_, receiver| {
        if let ReceiverKind::Reference(_, lifetime, _) = &receiver.kind {
            let pinned = build::ty(quote!(::core::pin::Pin<&#lifetime mut Self>));
            receiver.kind = ReceiverKind::Typed(Default::default(), Box::new(pinned));
        }
    },
    borrowed_type: |_, ty: &mut Type| *ty = build::ty(quote!(::core::pin::Pin<#ty>)),
    borrow: |walk, expr| {
        if let Expr::Reference(reference) = expr
            && project(walk, &mut reference.expr)
        {
            *expr = take(&mut reference.expr);
        }
    },
    method_call: |walk, expr| {
        if let Expr::MethodCall(call) = expr
            && rename_method(walk, call)
        {
            project(walk, &mut call.receiver);
        }
    },
    finish_signature: |_, sig| sig.constness = None,
    finish: project_once,
    ..UNCHANGED
};

/// Turns a place into a pinned borrow of it. Whether it is a place that can be.
fn project(walk: &Rewriter<'_>, place: &mut Expr) -> bool {
    match place {
        Expr::Paren(inner) => project(walk, &mut inner.expr),
        Expr::Field(field) => {
            let is_pinned = project(walk, &mut field.base);
            if is_pinned {
                *field.base = build::method_call(take(&mut field.base), "project", None);
            }
            is_pinned
        }
        Expr::Unary(unary)
            if walk
                .scope
                .variable(&unary.expr)
                .is_some_and(|it| it.origin == Origin::Forwarded) =>
        {
            *place = take(&mut unary.expr);
            true
        }
        Expr::MethodCall(call) => call.method.to_string().contains("pin_mut"),
        _ => walk.scope.variable(place).is_some_and(|it| it.origin == Origin::Forwarded),
    }
}

/// `project()` takes `self`, so a body that uses several fields projects once, at its start.
fn project_once(_: &mut Rewriter<'_>, function: &mut Function, _: &Signature) {
    let Some(body) = &mut function.item.default else { return };
    let mut uses = Uses::default();
    uses.visit_block_mut(body);
    if uses.projections > 0 && uses.projections + uses.fields > 1 && uses.others == 0 {
        Uses { is_replacing: true, ..Uses::default() }.visit_block_mut(body);
        let (this, receiver) =
            (local("this"), function.item.sig.receiver().map(|it| it.self_token));
        function.prepend(quote!(let mut #this = #receiver.project();));
    }
}

/// The uses of `self` in a body.
#[derive(Default)]
struct Uses {
    projections: usize,
    fields: usize,
    others: usize,
    is_replacing: bool,
}

impl VisitMut for Uses {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let this = || {
            let this = local("this");
            Expr::Verbatim(quote!(#this))
        };
        match expr {
            Expr::MethodCall(call)
                if call.method == "project" && scope::is_self(&call.receiver) =>
            {
                self.projections += 1;
                if self.is_replacing {
                    *expr = this();
                }
            }
            Expr::Field(field) if scope::is_self(&field.base) => {
                self.fields += 1;
                if self.is_replacing {
                    *field.base = this();
                    *expr = build::dereference(take(expr));
                }
            }
            Expr::Path(_) => self.others += usize::from(scope::is_self(expr)),
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.others += usize::from(crate::tokens::mentions(&call.tokens, "self"));
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
