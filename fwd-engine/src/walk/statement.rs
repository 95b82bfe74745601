//! Walks blocks and their statements.

use syn::visit_mut::VisitMut;
use syn::{Block, Expr, Local, Pat, Stmt};

use super::context::Zone;
use super::rules::Rules;
use super::walker::Walker;
use super::{nested, operand, pattern};
use crate::facts::scope::{Origin, Reach, Source, Variable};
use crate::facts::usage::{self, Use};
use crate::facts::{calls, syntax, values};
use crate::input::visit::{Visitor, Walks};
use crate::input::{statements, types};
use crate::vocabulary::{names, standard};

/// Walks a block whose value is `used` in some way.
pub(super) fn statements(walk: &mut Walker<'_>, used: Use, block: &mut Block) {
    let entered = walk.cx.scope.enter();
    let outer = walk.cx.at.is_conditional;
    if walk.cx.subject.has_markers {
        statements::statements_to_expressions(block);
    }
    nested::declare_items(walk, block);
    let mut rest: &mut [Stmt] = &mut block.stmts;
    while let [stmt, later @ ..] = rest {
        walk.cx.at.is_conditional = outer || statements::is_conditional(stmt);
        match stmt {
            Stmt::Local(it) => local(walk, it, later),
            Stmt::Expr(expr, Some(_)) => walk.expr_for(Use::Discarded, expr),
            Stmt::Expr(expr, None) if later.is_empty() => walk.expr_for(used, expr),
            _ => walk.walk().visit_stmt_mut(stmt),
        }
        rest = later;
    }
    walk.cx.at.is_conditional = outer;
    walk.cx.scope.leave(entered);
}

/// `later` are the statements that follow it.
fn local(walk: &mut Walker<'_>, local: &mut Local, later: &[Stmt]) {
    walk.visit_attributes_mut(&mut local.attrs);
    let Some(init) = &mut local.init else {
        pattern::bind(walk, &mut local.pat, Source::PLAIN);
        return;
    };
    let (name, ty) = named(&local.pat);
    let used = match (&name, ty.and_then(types::last_segment)) {
        (_, Some(last)) if types::is_primitive(&last.ident.to_string()) => Use::Value,
        (Some(name), None)
            if values::is_constant(&walk.cx.scope, &init.expr)
                && usage::is_compared(name, later) =>
        {
            Use::Value
        }
        (Some(name), None) if is_unknown_lender(&init.expr) => usage::first_use(name, later),
        _ => Use::Any,
    };
    let facts = Variable {
        is_reference: matches!(syntax::peel(&init.expr), Expr::Reference(_)),
        is_stack: syntax::is_container(&init.expr),
        is_pin: walk.cx.scope.is_pin(&init.expr),
        is_guard: matches!(syntax::unwrapped(&init.expr), Expr::MethodCall(it) if it.method == "borrow_mut" || it.method == "try_borrow_mut"),
        is_self: walk.cx.scope.reach(&init.expr) == Some(Reach::Certain),
        ..Variable::default()
    };
    let lender = calls::renamed_lender(&walk.cx.scope, &walk.cx.naming, &mut init.expr);
    let is_fresh = syntax::is_fresh(&init.expr);
    let uses = walk.cx.scope.uses;
    walk.cx.at.is_inferred =
        ty.is_some() && matches!(&*init.expr, Expr::MethodCall(it) if !it.args.is_empty());
    let mut source = operand::scrutinee(walk, used, &mut init.expr);
    if (is_fresh || walk.cx.scope.uses == uses || used == Use::Value)
        && source.value != Origin::Kept
        && !walk.cx.scope.has_unsafe
    {
        source.value = Origin::Scratch;
    }
    let bind = if init.diverge.is_some() { pattern::bind_refutable } else { pattern::bind };
    if let Some((_, otherwise)) = &mut init.diverge {
        walk.expr(otherwise);
    }
    if bind(walk, &mut local.pat, source) {
        walk.apply(Rules::matched, &mut init.expr);
    }
    let Some(name) = name else { return };
    if let Some(variable) = walk.cx.scope.named_mut(&name) {
        let Variable { origin, is_mut, .. } = *variable;
        *variable = Variable { origin, is_mut, is_stack: facts.is_stack && is_mut, ..facts };
    }
    if lender.is_some_and(|it| it.is_cell) && walk.cx.zone == Zone::Change {
        walk.rules.bound_to_cell(&mut walk.cx, local);
    }
}

/// The one variable that a pattern is, and its type.
fn named(pat: &Pat) -> (Option<String>, Option<&syn::Type>) {
    match pat {
        Pat::Ident(binding) if binding.by_ref.is_none() => {
            (Some(names::text(&binding.ident)), None)
        }
        Pat::Type(typed) => (named(&typed.pat).0, Some(&typed.ty)),
        _ => (None, None),
    }
}

/// Whether this is a call that only its name suggests is a borrow.
fn is_unknown_lender(expr: &Expr) -> bool {
    let name = match syntax::unwrapped(expr) {
        Expr::MethodCall(call) => Some(call.method.to_string()),
        Expr::Call(call) => syntax::callee_name(&call.func).map(ToString::to_string),
        _ => None,
    };
    name.is_some_and(|it| names::has_mut_word(&it) && !standard::method(&it).is(standard::LENDS))
}
