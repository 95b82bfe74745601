//! Walks the expressions that bind variables.

use syn::visit_mut::VisitMut;
use syn::{Expr, ExprClosure, Ident, Pat};

use super::rules::Rules;
use super::walker::Walker;
use super::{operand, pattern};
use crate::facts::scope::{Origin, Source};
use crate::facts::usage::Use;
use crate::input::visit::{Visitor, Walks};
use crate::input::{statements, types};
use crate::vocabulary::names;

pub(super) fn control(walk: &mut Walker<'_>, expr: &mut Expr) {
    let entered = walk.cx.scope.enter();
    match expr {
        Expr::Let(test) => {
            let source = operand::scrutinee(walk, Use::Any, &mut test.expr);
            if pattern::bind_refutable(walk, &mut test.pat, source) {
                walk.apply(Rules::matched, &mut test.expr);
            }
            // Its variables last until the enclosing `if`, `while` or arm ends.
            return;
        }
        Expr::If(branch) => {
            walk.expr_for(Use::Value, &mut branch.cond);
            walk.visit_block_mut(&mut branch.then_branch);
            walk.cx.scope.leave(entered);
            branch.else_branch.iter_mut().for_each(|(_, otherwise)| walk.expr(otherwise));
        }
        Expr::While(repeat) => {
            walk.expr_for(Use::Value, &mut repeat.cond);
            walk.visit_block_mut(&mut repeat.body);
        }
        Expr::ForLoop(each) => {
            let source = operand::scrutinee(walk, Use::Any, &mut each.expr);
            // The items of what is stored may be twins.
            pattern::bind(walk, &mut each.pat, Source { is_stored: false, ..source });
            walk.visit_block_mut(&mut each.body);
        }
        Expr::Match(it) => choice(walk, it),
        _ => {}
    }
    walk.cx.scope.leave(entered);
}

fn choice(walk: &mut Walker<'_>, choice: &mut syn::ExprMatch) {
    let is_literal = |arm: &syn::Arm| matches!(arm.pat, syn::Pat::Lit(_) | syn::Pat::Range(_));
    let used = if choice.arms.iter().any(is_literal) { Use::Value } else { Use::Any };
    let mut source = operand::scrutinee(walk, used, &mut choice.expr);
    source.is_stored |= tells_variants_apart(&choice.arms);
    let entered = walk.cx.scope.enter();
    let outer = walk.cx.at.is_conditional;
    let has_several = choice.arms.len() > 1;
    let mut changed = false;
    for arm in &mut choice.arms {
        walk.cx.at.is_conditional = outer || statements::has_cfg(&arm.attrs);
        walk.visit_attributes_mut(&mut arm.attrs);
        let bind = if has_several { pattern::bind_refutable } else { pattern::bind };
        changed |= bind(walk, &mut arm.pat, source);
        walk.expr(&mut arm.body);
        walk.cx.scope.leave(entered);
    }
    walk.cx.at.is_conditional = outer;
    if changed {
        walk.apply(Rules::matched, &mut choice.expr);
    }
}

pub(super) fn closure(
    walk: &mut Walker<'_>,
    closure: &mut ExprClosure,
    arguments: Source,
    result: Use,
) {
    let entered = walk.cx.scope.enter();
    walk.visit_attributes_mut(&mut closure.attrs);
    for input in &mut closure.inputs {
        let is_borrow =
            matches!(input, syn::Pat::Type(typed) if types::mutable_reference(&typed.ty).is_some());
        let is_forwarded = is_borrow && arguments.value == Origin::Plain;
        pattern::bind(
            walk,
            input,
            if is_forwarded { Source::all(Origin::Forwarded) } else { arguments },
        );
    }
    walk.walk().visit_return_type_mut(&mut closure.output);
    match &mut *closure.body {
        Expr::Block(body) if body.attrs.is_empty() => walk.statements(result, &mut body.block),
        body => walk.expr_for(result, body),
    }
    walk.cx.scope.leave(entered);
}

/// Whether two arms name different constructors inside a `Some` or `Ok`.
fn tells_variants_apart(arms: &[syn::Arm]) -> bool {
    fn constructor(pat: &Pat) -> Option<&Ident> {
        match pat {
            Pat::TupleStruct(syn::PatTupleStruct { path, .. })
            | Pat::Struct(syn::PatStruct { path, .. }) => path.get_ident(),
            Pat::Ident(it) if names::is_type_like(&it.ident.to_string()) => Some(&it.ident),
            _ => None,
        }
    }
    let mut inner = arms.iter().filter_map(|arm| match &arm.pat {
        Pat::TupleStruct(it) if it.path.is_ident("Some") || it.path.is_ident("Ok") => {
            constructor(it.elems.first()?)
        }
        _ => None,
    });
    inner.next().is_some_and(|first| inner.any(|other| other != first))
}
