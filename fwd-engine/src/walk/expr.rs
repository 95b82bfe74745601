//! Walks expressions.

use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, PointerMutability, UnOp};

use super::context::Zone;
use super::path::{self, PathKind};
use super::rules::Rules;
use super::walker::Walker;
use super::{build, call, control, method};
use crate::facts::block::Site;
use crate::facts::scope::{Origin, Source};
use crate::facts::syntax::{self, peel};
use crate::facts::usage::Use;
use crate::facts::{calls, values};
use crate::input::visit::{Visitor, Walks};
use crate::input::{markers, statements, strings, types};

pub(super) fn expr(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) {
    if statements::own_attrs(expr).is_none_or(|attrs| attrs.is_empty()) {
        return bare_expr(walk, used, expr);
    }
    let is_in_place = matches!(expr, Expr::Path(_)) && walk.cx.scope.is_in_place(expr);
    walk.cx.scope.uses_in_place += usize::from(is_in_place);
    let outer = walk.cx.at.is_conditional;
    build::replace(expr, &mut |expr, attrs| {
        attrs.retain(|attr| !syntax::is_tag(attr));
        walk.cx.at.is_conditional |= statements::has_cfg(attrs);
        walk.visit_attributes_mut(attrs);
        bare_expr(walk, used, expr);
    });
    walk.cx.at.is_conditional = outer;
}

// The arms only dispatch, which keeps this frame small on a deep tree.
fn bare_expr(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) {
    match expr {
        Expr::Macro(call) if markers::is_keep(&call.mac) => kept_expr(walk, expr),
        Expr::Path(_) => path_expr(walk, used, expr),
        Expr::Field(field) => {
            walk.expr(&mut field.base);
            walk.walk().visit_member_mut(&mut field.member);
        }
        Expr::Reference(reference) if reference.mutability.is_some() => mutable_borrow(walk, expr),
        Expr::Reference(reference)
            if used == Use::Value && values::is_constant(&walk.cx.scope, &reference.expr) =>
        {
            walk.expr_for(used, &mut reference.expr)
        }
        Expr::RawAddr(address) if matches!(address.mutability, PointerMutability::Mut(_)) => {
            let (_, stays) = walk.cx.scope.borrow(&address.expr);
            walk.expr(&mut address.expr);
            if !stays {
                walk.apply(Rules::pointer, &mut address.mutability);
            }
        }
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => dereference(walk, expr),
        Expr::Unary(unary) => walk.expr_for(Use::Value, &mut unary.expr),
        Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Try(syn::ExprTry { expr: inner, .. }) => walk.expr_for(used, inner),
        Expr::MethodCall(_) => method::method_call(walk, used, expr),
        Expr::Call(_) => call::call(walk, used, expr),
        Expr::Assign(assign) => assignment(walk, &mut assign.left, Use::Any, &mut assign.right),
        Expr::Binary(it) => binary(walk, it),
        Expr::Index(index) => {
            walk.expr(&mut index.expr);
            walk.expr_for(Use::Value, &mut index.index);
        }
        Expr::Range(range) => {
            let ends = range.start.iter_mut().chain(&mut range.end);
            ends.for_each(|end| walk.expr_for(Use::Value, end));
        }
        Expr::Cast(it) => cast(walk, it),
        Expr::Lit(literal) => own_name(walk, &mut literal.lit),
        Expr::Struct(literal) => {
            let is_compared = used == Use::Value
                && !literal.fields.iter().any(|it| walk.cx.scope.lends(&it.expr));
            let kind = if is_compared { PathKind::Compared } else { PathKind::Value };
            path::qualified_path(walk, &mut literal.qself, &mut literal.path, kind);
            literal.fields.iter_mut().for_each(|it| walk.walk().visit_field_value_mut(it));
            literal.rest.iter_mut().for_each(|rest| walk.expr(rest));
        }
        Expr::Closure(closure) => control::closure(walk, closure, Source::PLAIN, Use::Any),
        Expr::If(_) | Expr::While(_) | Expr::ForLoop(_) | Expr::Match(_) | Expr::Let(_) => {
            control::control(walk, expr)
        }
        Expr::Const(it) => walk.constant(&mut |walk| walk.visit_block_mut(&mut it.block)),
        Expr::Repeat(it) => {
            walk.expr(&mut it.expr);
            walk.constant(&mut |walk| walk.expr(&mut it.len));
        }
        Expr::Unsafe(block) => {
            let before = walk.cx.changes;
            walk.visit_block_mut(&mut block.block);
            // What needed it may be safe in this form, as `Pin::get_ref` is.
            if walk.cx.changes != before {
                let token = &mut block.unsafe_token;
                token.span = crate::input::span::generated(token.span);
            }
        }
        _ => visit_mut::visit_expr_mut(&mut walk.walk(), expr),
    }
}

fn mutable_borrow(walk: &mut Walker<'_>, expr: &mut Expr) {
    let Expr::Reference(reference) = expr else { return };
    let (_, stays) = walk.cx.scope.borrow(&reference.expr);
    // What a cell gives in place of a borrow is a temporary, and this would lend it for changing.
    let cell = stays
        .then(|| calls::renamed_lender(&walk.cx.scope, &walk.cx.naming, &mut reference.expr))
        .flatten()
        .filter(|it| it.is_cell);
    walk.expr(&mut reference.expr);
    if !stays {
        walk.apply(Rules::borrow, expr);
    } else if let (Some(cell), Zone::Change) = (cell, walk.cx.zone) {
        walk.rules.written_through(&mut walk.cx, &mut reference.expr, cell);
    }
}

fn kept_expr(walk: &mut Walker<'_>, expr: &mut Expr) {
    let Expr::Macro(call) = expr else { return };
    if let Some(kept) = walk.kept(&call.mac, &|input| input.parse()) {
        *expr = kept;
        walk.within(Zone::Keep, &mut |walk| walk.expr(expr));
    }
}

fn path_expr(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) {
    let Expr::Path(path) = expr else { return };
    if walk.cx.zone == Zone::Change && walk.rules.function_path(&mut walk.cx, path) {
        walk.cx.changes += 1;
        return;
    }
    let kind = match used {
        Use::Callee => PathKind::Value,
        Use::Value => PathKind::Compared,
        _ => PathKind::Constant,
    };
    path::qualified_path(walk, &mut path.qself, &mut path.path, kind);
}

/// A twin prints its own name: anywhere in `fmt`, and elsewhere where a string starts with it.
fn own_name(walk: &mut Walker<'_>, literal: &mut syn::Lit) {
    let (Zone::Change, Site::TwinType, syn::Lit::Str(text)) =
        (walk.cx.zone, walk.cx.block().site, &*literal)
    else {
        return;
    };
    let own: &str = &walk.cx.block().owner;
    let is_printed = walk.cx.naming.own.is_some_and(|set| set.written == "fmt")
        || (!own.is_empty() && text.value().starts_with(own));
    let twin = |word: &str| walk.cx.twin_name(word).filter(|_| is_printed && word == own);
    if let Some(new) = strings::replace(&text.token(), strings::words, &twin) {
        walk.cx.changes += 1;
        *literal = syn::Lit::new(new);
    }
}

fn cast(walk: &mut Walker<'_>, cast: &mut syn::ExprCast) {
    let stays = walk.cx.scope.origin(&cast.expr) == Origin::Kept;
    let is_number = types::last_segment(&cast.ty)
        .is_some_and(|last| types::is_primitive(&last.ident.to_string()));
    walk.expr_for(if is_number { Use::Value } else { Use::Any }, &mut cast.expr);
    walk.within(if stays { Zone::Stay } else { walk.cx.zone }, &mut |walk| walk.ty(&mut cast.ty));
}

fn binary(walk: &mut Walker<'_>, binary: &mut syn::ExprBinary) {
    if syntax::is_assignment(binary.op) {
        return assignment(walk, &mut binary.left, Use::Value, &mut binary.right);
    }
    let is_comparison = matches!(
        binary.op,
        BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_)
    );
    let against = |other: &Expr| {
        values::compared_with(&walk.cx.scope, &walk.cx.naming, other).filter(|_| is_comparison)
    };
    let left = against(&binary.right).unwrap_or(Use::Value);
    let right = against(&binary.left).unwrap_or(Use::Value);
    walk.expr_for(left, &mut binary.left);
    walk.expr_for(right, &mut binary.right);
}

fn dereference(walk: &mut Walker<'_>, expr: &mut Expr) {
    let Expr::Unary(unary) = expr else { return };
    let is = |expr: &Expr, origin: Origin| {
        walk.cx.scope.variable(expr).is_some_and(|it| it.origin == origin)
    };
    let is_of_borrow = match peel(&unary.expr) {
        Expr::Unary(inner) if matches!(inner.op, UnOp::Deref(_)) => is(&inner.expr, Origin::Peeked),
        Expr::Reference(_) | Expr::MethodCall(_) | Expr::Try(_) => walk.cx.scope.lends(&unary.expr),
        operand => is(operand, Origin::Forwarded) || walk.cx.scope.is_in_place(operand),
    };
    walk.expr(&mut unary.expr);
    if is_of_borrow && walk.cx.zone == Zone::Change {
        walk.rules.dereference(&mut walk.cx, expr);
    }
}

fn assignment(walk: &mut Walker<'_>, place: &mut Expr, used: Use, value: &mut Expr) {
    let is_lent = walk.cx.scope.lends(value);
    let uses = walk.cx.scope.uses;
    walk.expr_for(used, value);
    let is_variable = syntax::variable_name(place).is_some();
    if is_lent || (is_variable && walk.cx.scope.uses != uses) {
        walk.cx.scope.store_in(place, false);
    }
    if let Some(name) = syntax::variable_name(place)
        && let Some(variable) = walk.cx.scope.named_mut(&name)
    {
        variable.is_self = false;
    }
    // A write through a borrow must not become a write to a moved copy.
    let is_through_local =
        walk.cx.scope.variable(syntax::root(place)).is_some_and(|it| !it.is_borrowed_parameter);
    if is_variable || (is_through_local && walk.cx.form().consumes()) {
        return walk.staying(&mut |walk| walk.expr(place));
    }
    let lender = calls::renamed_lender(&walk.cx.scope, &walk.cx.naming, place);
    walk.expr(place);
    match (lender, walk.cx.zone) {
        (Some(lender), Zone::Change) => walk.rules.written_through(&mut walk.cx, place, lender),
        (None, Zone::Change) => walk.rules.assigned(&mut walk.cx, place),
        _ => {}
    }
}
