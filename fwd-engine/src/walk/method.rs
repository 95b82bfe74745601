//! Walks method calls.

use syn::visit_mut::VisitMut;
use syn::{Expr, ExprMethodCall};

use super::context::{Context, Zone};
use super::walker::Walker;
use super::{call, control, operand, path};
use crate::facts::calls::{self, Callee, Lender};
use crate::facts::naming::Call;
use crate::facts::scope::{Called, Origin, Reach, Source};
use crate::facts::syntax;
use crate::facts::usage::Use;
use crate::facts::values::{self, Name};
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Method};

pub(super) fn method_call(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) {
    let Expr::MethodCall(call) = expr else { return };
    let is_inferred = std::mem::take(&mut walk.cx.at.is_inferred);
    let name = names::text(&call.method);
    let known = standard::method(&name);
    let called = walk.cx.scope.call(call, &name, known);
    let is_on_self = syntax::is_self(&call.receiver);
    let callee = Callee {
        kind: match (is_on_self, call.args.is_empty()) {
            (true, _) => Call::OnSelf,
            (false, true) => Call::Delegated,
            (false, false) => Call::Other,
        },
        is_on_pin: known.on_pin.is_some() && walk.cx.scope.is_pin(&call.receiver),
        receiver: called.receiver,
        was_on_self: is_on_self || walk.cx.scope.reach(&call.receiver) == Some(Reach::Certain),
        name,
        known,
    };
    let name = values::name(&walk.cx.scope, &walk.cx.naming, used, call, &callee, called.stays);
    let mut handed = call::kept_variables(walk, call.args.iter());
    if called.receiver.stays() && call.args.iter().any(|arg| walk.cx.scope.lends(arg)) {
        let visitors = call::kept_variables(walk, [&*call.receiver].into_iter());
        walk.cx.seen.visitors.extend(visitors);
        if !called.stays {
            walk.cx.scope.store_in(&call.receiver, known.is(standard::GROWS));
        }
    }
    let visitor = match called.receiver {
        Origin::Kept => call::kept_variables(walk, [&*call.receiver].into_iter()),
        _ => Vec::new(),
    };

    let lender =
        calls::changed_lender(&walk.cx.scope, &walk.cx.naming, &mut call.receiver, &callee);

    let guards = walk.cx.guards;
    operands(walk, used, call, &callee, called);
    if walk.cx.zone != Zone::Change || name != Name::Follows {
        walk.visit_ident_mut(&mut call.method);
        walk.cx.note_call(call, &callee);
        // Nothing can be asked of a result whose type is not known yet.
        if walk.cx.zone == Zone::Change && name == Name::Value && !is_inferred {
            walk.rules.value_call(&mut walk.cx, expr, &callee);
        }
        return;
    }
    if let Some(lender) = lender {
        let lender = Lender { is_discarded: used == Use::Discarded, ..lender };
        walk.rules.written_through(&mut walk.cx, &mut call.receiver, lender);
    }
    let before = walk.cx.changes;
    walk.rules.method_call(&mut walk.cx, expr, &callee);
    if walk.cx.changes != before {
        walk.cx.seen.visitors.append(&mut handed);
        walk.cx.seen.renamed_on.extend(visitor);
        // A guard repeats the receiver, so one inside another would double at each call.
        if walk.cx.guards == guards {
            guard_another_self(&mut walk.cx, expr, &callee);
        }
    }
}

/// Where a sibling has a name of its own, a receiver of any other type follows the naming rule. So
/// a call on another `Self` would go to a method outside the set.
fn guard_another_self(cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
    if let Expr::MethodCall(call) = expr
        && let Some(own) = cx.naming.of_set(&callee.name, Call::OnSelf)
        && own != names::text(&call.method)
        && cx.naming.explicit(&callee.name).is_none()
        && !cx.subject.is_const
    {
        (cx.backend.guard_call)(cx, expr, &callee.name, &own);
    }
}

fn operands(
    walk: &mut Walker<'_>,
    used: Use,
    call: &mut ExprMethodCall,
    callee: &Callee,
    called: Called,
) {
    let known = callee.known;
    let has_closure = call.args.iter().any(|it| matches!(it, Expr::Closure(_)));
    let items =
        if has_closure { closure_arguments(walk, call, known, called) } else { Source::PLAIN };
    let passes_use = used == Use::Value && known.is(standard::UNWRAPS);
    let otherwise = if known.is(standard::LENDS) { Use::Borrow } else { Use::Any };
    walk.expr_for(if passes_use { used } else { otherwise }, &mut call.receiver);
    if let Some(turbofish) = &mut call.turbofish {
        if names::has_mut_word(&callee.name) {
            path::lent_arguments(walk, turbofish);
        } else {
            walk.walk().visit_angle_bracketed_generic_arguments_mut(turbofish);
        }
    }
    let result = if known.is(standard::TESTS) { Use::Value } else { Use::Any };
    let other = match () {
        () if known.is(standard::INDEXES) => Use::Value,
        () if known.is(standard::CONSUMES | standard::ADVANCES) => Use::Callee,
        () => Use::Any,
    };
    for argument in &mut call.args {
        match argument {
            Expr::Closure(closure) => control::closure(walk, closure, items, result),
            _ => operand::operand(walk, other, argument),
        }
    }
}

/// What a method gives to the closures that it takes. Only an adaptor on a chain of borrows is
/// known to pass those borrows on.
fn closure_arguments(
    walk: &Walker<'_>,
    call: &ExprMethodCall,
    known: &Method,
    called: Called,
) -> Source {
    let variable = walk.cx.scope.variable(&call.receiver);
    let is_chain = variable.is_none() && syntax::projected(&call.receiver).is_none();
    let origin = match walk.cx.scope.source_of(&call.receiver, called.receiver).value {
        _ if variable.is_some_and(|it| it.is_borrowed_parameter || it.is_reference) => {
            Origin::Plain
        }
        Origin::Forwarded if known.is(standard::PEEKS) => Origin::Peeked,
        Origin::Forwarded => Origin::Forwarded,
        Origin::Slot if is_chain => Origin::Slot,
        Origin::Kept if called.stays && is_chain && !walk.cx.scope.has_unsafe => Origin::Kept,
        _ => Origin::Plain,
    };
    let shared_parts = values::shared_parts(&walk.cx.scope, &call.receiver);
    Source { shared_parts, ..Source::all(origin) }
}
