//! Moves a value out of a place.

use proc_macro2::{Ident, Span};
use quote::{format_ident, quote};
use syn::{Expr, UnOp};

use crate::facts::places::{overlap, place_of, places_in};
use crate::input::span::local;
use crate::walk::build::{self, take};
use crate::walk::context::Context;

/// Makes a place, or a call on one, move it.
///
/// An index or argument may read what is about to be moved, as in `queue.get_mut(queue.len() - 1)`.
/// Then they are all evaluated first, in their written order; naming the place has no effect of its
/// own. A `match` binds them, because a `let` would end their temporaries.
pub(super) fn move_place(cx: &mut Context<'_>, expr: &mut Expr) {
    let mut variables: Vec<Ident> = Vec::new();
    let mut values: Vec<Expr> = Vec::new();
    let place: &Expr = if let Expr::MethodCall(call) = expr { &call.receiver } else { expr };
    if let Some(moved) = place_of(place, true) {
        let mut operands: Vec<&mut Expr> = Vec::new();
        collect_operands(expr, true, &mut operands);
        if operands.iter().flat_map(|it| places_in(it)).any(|read| overlap(&read, &moved)) {
            operands.retain(|operand| !matches!(operand, Expr::Lit(_) | Expr::Closure(_)));
            for (at, operand) in operands.into_iter().enumerate() {
                let variable = format_ident!("{}{at}", local("operand"));
                values.push(std::mem::replace(operand, build::variable(&variable)));
                variables.push(variable);
            }
        }
    }
    match expr {
        Expr::MethodCall(call) => move_elements(cx, &mut call.receiver),
        _ => move_elements(cx, expr),
    }
    if !values.is_empty() {
        *expr = build::expr(quote!(match (#(#values,)*) { (#(#variables,)*) => #expr }));
    }
}

fn collect_operands<'e>(expr: &'e mut Expr, is_outermost: bool, operands: &mut Vec<&'e mut Expr>) {
    match expr {
        Expr::MethodCall(call) if is_outermost => {
            collect_operands(&mut call.receiver, false, operands);
            operands.extend(&mut call.args);
        }
        Expr::Index(index) => {
            collect_operands(&mut index.expr, false, operands);
            operands.push(&mut index.index);
        }
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Unary(syn::ExprUnary { expr: inner, .. }) => {
            collect_operands(inner, false, operands)
        }
        _ => {}
    }
}

/// Rust moves out of fields and boxes by itself, but not out of an index.
fn move_elements(cx: &mut Context<'_>, place: &mut Expr) {
    match place {
        Expr::Paren(inner) => {
            *place = take(&mut inner.expr);
            move_elements(cx, place);
        }
        Expr::Field(field) => move_elements(cx, &mut field.base),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
            move_elements(cx, &mut unary.expr)
        }
        Expr::Index(index) => {
            let mut container = take(&mut index.expr);
            move_elements(cx, &mut container);
            // The helper looks through a box, whose contents may have no size.
            while let Expr::Unary(unary) = &mut container {
                container = take(&mut unary.expr);
            }
            *place =
                element(cx, container, take(&mut index.index), index.bracket_token.span.join());
        }
        _ => {}
    }
}

/// A panic reports the written line only if the call is made of the user's tokens. A path to
/// `fwd-core` cannot be, in every edition, so the helper is imported.
fn element(cx: &mut Context<'_>, container: Expr, index: Expr, span: Span) -> Expr {
    let helper = cx.helper("into_element", span);
    let mut call = build::call(&helper, [container, index], span);
    if let (Expr::Call(call), false) = (&mut call, cx.subject.tokens.is_empty()) {
        cx.import(&helper, "__fwd_into_element");
        *call.func = build::variable(&Ident::new("__fwd_into_element", span));
        call.paren_token = syn::token::Paren(span);
    }
    call
}
