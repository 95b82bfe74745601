//! Walks calls.

use syn::visit_mut::VisitMut;
use syn::{Expr, ExprCall};

use super::scope::{self, Origin, Source};
use super::vocabulary::Call;
use super::{Rewriter, Zone};
use crate::names;

/// Adaptors whose closure gets a reference to each item.
const PEEKING: [&str; 12] = [
    "filter",
    "find",
    "inspect",
    "max_by",
    "max_by_key",
    "min_by",
    "min_by_key",
    "partition",
    "rfind",
    "skip_while",
    "take_if",
    "take_while",
];

impl Rewriter<'_> {
    pub(super) fn method_call(&mut self, expr: &mut Expr) {
        let Expr::MethodCall(call) = expr else { return };
        let (_, stays) = self.scope.call(call);
        let receiver = self.scope.origin(&call.receiver);
        if receiver.stays() && call.args.iter().any(|arg| self.scope.lends(arg)) && !stays {
            self.scope.store_in(&call.receiver);
        }
        // A visitor's calls on itself follow their sets, although `self` is not forwarded.
        let is_to_set = scope::is_self(&call.receiver)
            && self.vocabulary.of_set(&names::text(&call.method), Call::OnSelf).is_some();
        let visitor = scope::variable_name(&call.receiver).filter(|_| receiver == Origin::Kept);
        let items = self.closure_arguments(call, stays);
        self.visit_attributes_mut(&mut call.attrs);
        self.expr(&mut call.receiver);
        call.turbofish
            .iter_mut()
            .for_each(|it| self.visit_angle_bracketed_generic_arguments_mut(it));
        for argument in &mut call.args {
            match argument {
                Expr::Closure(closure) => self.closure(closure, Source::all(items)),
                _ => self.expr(argument),
            }
        }
        if self.zone != Zone::Change || (stays && !is_to_set) {
            return self.visit_ident_mut(&mut call.method);
        }
        let before = self.changes;
        (self.rules.method_call)(self, expr);
        self.visitors.extend(visitor.filter(|_| self.changes != before));
    }

    /// What a method gives to the closures that it takes. Only an adaptor on a chain of borrows is
    /// known to pass those borrows on.
    fn closure_arguments(&self, call: &syn::ExprMethodCall, stays: bool) -> Origin {
        let variable = self.scope.variable(&call.receiver);
        let is_chain = variable.is_none() && scope::projected(&call.receiver).is_none();
        match self.scope.source(&call.receiver).value {
            _ if variable.is_some_and(|it| it.is_borrowed_parameter) => Origin::Plain,
            Origin::Forwarded if PEEKING.iter().any(|name| call.method == name) => Origin::Peeked,
            Origin::Forwarded => Origin::Forwarded,
            Origin::Kept if stays && is_chain && !self.scope.has_unsafe => Origin::Kept,
            _ => Origin::Plain,
        }
    }

    pub(super) fn call(&mut self, expr: &mut Expr) {
        let Expr::Call(call) = expr else { return };
        let is_borrowed_elsewhere =
            call.args.first().is_some_and(|first| self.is_kept_borrow(first))
                && !call.args.iter().any(|argument| self.scope.lends(argument));
        let (is_in_place, before) = (is_in_place(call), self.changes);
        self.visit_attributes_mut(&mut call.attrs);
        let zone = if is_borrowed_elsewhere { Zone::Stay } else { self.zone };
        self.within(zone, &mut |this| this.expr(&mut call.func));
        let is_renamed = self.changes != before;
        let whole: Vec<bool> =
            call.args.iter().map(|argument| self.is_part_of_parameter(argument)).collect();
        for argument in &mut call.args {
            match argument {
                Expr::Reference(reference)
                    if is_in_place
                        && (self.form().consumes()
                            || self.scope.origin(&reference.expr) == Origin::Holder) =>
                {
                    self.expr(&mut reference.expr);
                }
                _ => self.expr(argument),
            }
        }
        if self.zone == Zone::Change && !is_renamed && !is_in_place {
            (self.rules.passed_on)(self, expr, &whole);
        }
    }

    /// Whether this is a mutable borrow that stays, so that a function of it keeps its name.
    fn is_kept_borrow(&self, argument: &Expr) -> bool {
        match argument {
            Expr::Reference(it) => it.mutability.is_some() && self.scope.origin(&it.expr).stays(),
            _ => self
                .scope
                .variable(argument)
                .is_some_and(|it| it.origin == Origin::Kept && it.is_borrowed_parameter),
        }
    }

    /// Whether this is a forwarded parameter, or a mutable borrow of part of one.
    fn is_part_of_parameter(&self, argument: &Expr) -> bool {
        let place = match scope::peel(argument) {
            Expr::Reference(reference) if reference.mutability.is_some() => {
                scope::root(&reference.expr)
            }
            other => other,
        };
        self.scope.variable(place).is_some_and(scope::Variable::is_forwarded_parameter)
    }
}

/// `mem::take` and its kin, which need a `&mut` in any form that can give one.
fn is_in_place(call: &ExprCall) -> bool {
    scope::callee_name(&call.func)
        .is_some_and(|name| name == "take" || name == "replace" || name == "swap")
}
