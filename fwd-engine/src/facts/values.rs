//! Tells the values that are the same in every form from those that may be borrows.

use syn::{Expr, ExprMethodCall};

use super::calls::Callee;
use super::naming::{Call, Naming};
use super::scope::{Origin, Scope};
use super::syntax::{self, peel};
use super::usage::Use;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

/// What becomes of the `mut` in the name of a method that is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Name {
    Follows,
    /// It borrows from what is not forwarded.
    Stays,
    /// It is a question, or its result is only computed with. It stays if the form can call it.
    Value,
}

pub(crate) fn name(
    scope: &Scope,
    naming: &Naming<'_>,
    used: Use,
    call: &ExprMethodCall,
    callee: &Callee,
    stays: bool,
) -> Name {
    let Callee { name, kind, .. } = callee;
    // A visitor's hooks follow their sets, on itself or on a visitor that it holds, with or without a node.
    let is_hook = || {
        let is_run = used == Use::Discarded || !call.args.is_empty() || naming.is_own(name);
        let is_known = name.starts_with("visit")
            || naming.is_own(name)
            || naming.block.sets.contains_key(name);
        naming.options.visitor.is_some()
            && match kind {
                Call::OnSelf => name.starts_with("visit"),
                _ => {
                    is_run
                        && !callee.known.is(standard::LENDS)
                        && (is_known || scope.is_listed_visitor(&call.receiver))
                }
            }
    };
    let follows_set = || {
        (is_hook() || naming.of_set(name, *kind).is_some()) && !scope.is_in_place(&call.receiver)
    };
    if stays {
        let follows = (*kind == Call::OnSelf || is_hook()) && follows_set();
        return if follows { Name::Follows } else { Name::Stays };
    }
    let is_question = || {
        // A field called `is_open` has an `is_open_mut` too.
        (used != Use::Borrow || naming.form == Form::Shared)
            && names::is_question(name)
            && names::has_mut_word(name)
            && naming.function(name, *kind).is_none()
    };
    let is_computed = used == Use::Value
        && !may_borrow(scope, naming, name, call.args.iter())
        && !follows_set()
        && !naming.cannot_stay(name, *kind);
    if is_computed || is_question() { Name::Value } else { Name::Follows }
}

/// Whether a call whose result is only computed with still borrows in the written form.
pub(crate) fn may_borrow<'e>(
    scope: &Scope,
    naming: &Naming<'_>,
    name: &str,
    mut arguments: impl Iterator<Item = &'e Expr>,
) -> bool {
    !names::has_mut_word(name)
        || standard::method(name).is(standard::LENDS)
        || naming.block.sets.contains_key(name)
        || naming.is_own(name)
        || arguments.any(|it| scope.lends(it) || is_closure(it))
}

/// Also one that is borrowed or boxed.
fn is_closure(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Reference(it) => is_closure(&it.expr),
        Expr::Call(it) => it.args.len() == 1 && is_closure(&it.args[0]),
        other => matches!(other, Expr::Closure(_)),
    }
}

/// Whether `expr` is a name like a variant's, or a constructor that is given no forwarded borrow.
pub(crate) fn is_constant(scope: &Scope, expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Call(call) => {
            is_constant(scope, &call.func) && !call.args.iter().any(|it| scope.lends(it))
        }
        Expr::Struct(_) => true,
        other => syntax::callee_name(other).is_some_and(|it| names::is_type_like(&names::text(it))),
    }
}

/// Borrows can be compared too: what is compared with one is no mere value.
pub(crate) fn compared_with(scope: &Scope, naming: &Naming<'_>, other: &Expr) -> Option<Use> {
    let is_borrow = match syntax::unwrapped(other) {
        Expr::Reference(_) => true,
        Expr::Lit(literal) => matches!(literal.lit, syn::Lit::Str(_) | syn::Lit::ByteStr(_)),
        Expr::Call(call) => syntax::callee_name(&call.func).is_some_and(|name| {
            names::has_mut_word(&name.to_string())
                || (name == "Some"
                    && call.args.iter().any(|it| compared_with(scope, naming, it).is_some()))
        }),
        Expr::MethodCall(call) => {
            let name = names::text(&call.method);
            names::has_mut_word(&name)
                && (!call.args.is_empty() || may_borrow(scope, naming, &name, call.args.iter()))
        }
        path @ Expr::Path(_) => match scope.variable(path) {
            Some(variable) => variable.is_reference || variable.origin == Origin::Forwarded,
            None => syntax::callee_name(path).is_some_and(|name| name == "None"),
        },
        _ => false,
    };
    is_borrow.then_some(Use::Any)
}

/// The elements of a tuple, or of the pairs of a `zip`, that no form changes.
pub(crate) fn shared_parts(scope: &Scope, expr: &Expr) -> u32 {
    let bit = |at: usize, part: &Expr| u32::from(at < 32 && !scope.lends(part)) << (at % 32);
    match peel(expr) {
        _ if !scope.consumes => 0,
        Expr::Tuple(tuple) => {
            let is_plain = |part: &Expr| !matches!(part, Expr::If(_) | Expr::Match(_));
            tuple
                .elems
                .iter()
                .enumerate()
                .filter(|it| is_plain(it.1))
                .map(|it| bit(it.0, it.1))
                .sum()
        }
        Expr::MethodCall(call) => match call.args.first() {
            Some(other) if call.method == "zip" => bit(0, &call.receiver) | bit(1, other),
            _ if syntax::row(call).is(standard::PEEKS) || call.method == "rev" => {
                shared_parts(scope, &call.receiver)
            }
            _ => 0,
        },
        _ => 0,
    }
}

/// Whether `expr` is data that a parameter stores, or a borrow of it. A call that lends may give a twin.
pub(crate) fn is_stored(scope: &Scope, expr: &Expr) -> bool {
    match syntax::unwrapped(expr) {
        Expr::Reference(reference) => is_stored(scope, &reference.expr),
        Expr::MethodCall(call) => {
            (syntax::row(call).is(standard::READS) || call.method == "last")
                && is_stored(scope, &call.receiver)
        }
        Expr::Tuple(tuple) => tuple.elems.iter().all(|part| is_stored(scope, part)),
        other => match syntax::projected(other) {
            Some(base) => is_stored(scope, base),
            None => scope.variable(other).is_some_and(|it| {
                it.is_borrowed_parameter || (it.origin == Origin::Kept && !it.is_visitor)
            }),
        },
    }
}
