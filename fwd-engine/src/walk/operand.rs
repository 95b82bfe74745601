//! Walks the expressions that are handed on whole: to a function, or to a pattern.

use syn::Expr;

use super::build;
use super::walker::Walker;
use crate::facts::block::Site;
use crate::facts::scope::{Origin, Source};
use crate::facts::syntax::peel;
use crate::facts::usage::Use;
use crate::facts::values;

/// Walks an expression that is passed on whole. A variable that was a borrow, and is used in
/// place, must now be borrowed.
pub(super) fn operand(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) {
    let is_in_place = walk.cx.scope.is_in_place(expr);
    walk.expr_for(used, expr);
    if is_in_place {
        build::replace(expr, &mut |expr, _| *expr = build::mutable_borrow(build::take(expr)));
    }
}

/// Walks what a pattern will be matched against.
pub(super) fn scrutinee(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) -> Source {
    let changes = walk.cx.changes;
    let in_place = walk.cx.scope.uses_in_place;
    let is_stored = |expr: &Expr| {
        walk.cx.block().site != Site::TwinType && values::is_stored(&walk.cx.scope, expr)
    };
    let mut source = Source {
        wraps_stored: matches!(peel(expr), Expr::MethodCall(call) if call.method == "as_mut" && is_stored(&call.receiver)),
        shared_parts: values::shared_parts(&walk.cx.scope, expr),
        is_stored: is_stored(expr),
        ..walk.cx.scope.source(expr)
    };
    let is_opaque =
        matches!(peel(expr), Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Unsafe(_));
    operand(walk, used, expr);
    source.has_changed = walk.cx.changes != changes;
    match is_opaque {
        true if walk.cx.scope.uses_in_place != in_place => Source::all(Origin::Kept),
        true if walk.cx.changes != changes => Source::all(Origin::Forwarded),
        _ => source,
    }
}
