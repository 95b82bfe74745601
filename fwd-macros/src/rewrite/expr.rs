//! Walks expressions.

use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, ExprCall, ExprClosure, PointerMutability, UnOp};

use super::path::PathKind;
use super::scope::{self, Origin, Source};
use super::{Rewriter, Zone};
use crate::parse::markers;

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
    // The arms only dispatch, which keeps this frame small on a deep tree.
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Macro(call) if markers::is_keep(&call.mac) => self.kept_expr(expr),
            Expr::Path(path) => {
                self.qualified_path(&mut path.qself, &mut path.path, PathKind::Value)
            }
            Expr::Reference(reference) if reference.mutability.is_some() => {
                let (_, stays) = self.scope.borrow(&reference.expr);
                self.expr(&mut reference.expr);
                if !stays {
                    self.apply(self.rules.borrow, expr);
                }
            }
            Expr::RawAddr(address) if matches!(address.mutability, PointerMutability::Mut(_)) => {
                let (_, stays) = self.scope.borrow(&address.expr);
                self.expr(&mut address.expr);
                if !stays {
                    self.apply(self.rules.pointer, &mut address.mutability);
                }
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => self.dereference(expr),
            Expr::MethodCall(_) => self.method_call(expr),
            Expr::Call(_) => self.call(expr),
            Expr::Assign(assign) => self.assignment(&mut assign.left, &mut assign.right),
            Expr::Binary(binary) if is_assignment(binary.op) => {
                self.assignment(&mut binary.left, &mut binary.right)
            }
            Expr::Cast(cast) => {
                let zone = if self.scope.origin(&cast.expr) == Origin::Kept {
                    Zone::Stay
                } else {
                    self.zone
                };
                self.expr(&mut cast.expr);
                self.within(zone, &mut |this| this.ty(&mut cast.ty));
            }
            Expr::Struct(literal) => {
                self.qualified_path(&mut literal.qself, &mut literal.path, PathKind::Value);
                literal.fields.iter_mut().for_each(|field| self.visit_field_value_mut(field));
                literal.rest.iter_mut().for_each(|rest| self.expr(rest));
            }
            Expr::Closure(closure) => self.closure(closure, Source::all(Origin::Plain)),
            Expr::If(_) | Expr::While(_) | Expr::ForLoop(_) | Expr::Match(_) | Expr::Let(_) => {
                self.control(expr)
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    /// The contents of `keep!(…)`.
    pub(super) fn kept<T>(
        &mut self,
        call: &syn::Macro,
        parse: &dyn Fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        self.changes += 1;
        parse.parse2(call.tokens.clone()).ok()
    }

    fn kept_expr(&mut self, expr: &mut Expr) {
        let Expr::Macro(call) = expr else { return };
        if let Some(kept) = self.kept(&call.mac, &|input| input.parse()) {
            *expr = super::markers::with_attrs(std::mem::take(&mut call.attrs), kept);
            self.within(Zone::Keep, &mut |this| this.expr(expr));
        }
    }

    /// Walks what a pattern will be matched against.
    pub(super) fn scrutinee(&mut self, expr: &mut Expr) -> Source {
        let (source, before) = (self.scope.source(expr), self.changes);
        let is_opaque = matches!(
            scope::peel(expr),
            Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Unsafe(_)
        );
        self.expr(expr);
        if is_opaque && self.changes != before { Source::all(Origin::Forwarded) } else { source }
    }

    /// The expressions that bind variables.
    fn control(&mut self, expr: &mut Expr) {
        let entered = self.scope.enter();
        match expr {
            Expr::Let(test) => {
                let source = self.scrutinee(&mut test.expr);
                if self.bind(&mut test.pat, source) {
                    self.apply(self.rules.matched, &mut test.expr);
                }
                // Its variables last until the enclosing `if`, `while` or arm ends.
                return;
            }
            Expr::If(branch) => {
                self.visit_attributes_mut(&mut branch.attrs);
                self.expr(&mut branch.cond);
                self.visit_block_mut(&mut branch.then_branch);
                self.scope.leave(entered);
                branch.else_branch.iter_mut().for_each(|(_, otherwise)| self.expr(otherwise));
            }
            Expr::ForLoop(each) => {
                self.visit_attributes_mut(&mut each.attrs);
                let source = self.scrutinee(&mut each.expr);
                self.bind(&mut each.pat, source);
                self.visit_block_mut(&mut each.body);
            }
            Expr::Match(choice) => {
                self.visit_attributes_mut(&mut choice.attrs);
                let source = self.scrutinee(&mut choice.expr);
                let mut changed = false;
                for arm in &mut choice.arms {
                    self.visit_attributes_mut(&mut arm.attrs);
                    changed |= self.bind(&mut arm.pat, source);
                    self.expr(&mut arm.body);
                    self.scope.leave(entered);
                }
                if changed {
                    self.apply(self.rules.matched, &mut choice.expr);
                }
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
        self.scope.leave(entered);
    }

    fn closure(&mut self, closure: &mut ExprClosure, arguments: Source) {
        let entered = self.scope.enter();
        for input in &mut closure.inputs {
            let is_borrow = matches!(input, syn::Pat::Type(typed) if crate::types::mutable_reference(&typed.ty).is_some());
            let is_forwarded = is_borrow && arguments.value == Origin::Plain;
            self.bind(input, if is_forwarded { Source::all(Origin::Forwarded) } else { arguments });
        }
        self.visit_return_type_mut(&mut closure.output);
        self.expr(&mut closure.body);
        self.scope.leave(entered);
    }

    fn dereference(&mut self, expr: &mut Expr) {
        let Expr::Unary(unary) = expr else { return };
        let is = |expr: &Expr, origin: Origin| {
            self.scope.variable(expr).is_some_and(|it| it.origin == origin)
        };
        let is_of_borrow = match scope::peel(&unary.expr) {
            Expr::Unary(inner) if matches!(inner.op, UnOp::Deref(_)) => {
                is(&inner.expr, Origin::Peeked)
            }
            Expr::Reference(_) | Expr::MethodCall(_) | Expr::Try(_) => {
                self.scope.lends(&unary.expr)
            }
            operand => is(operand, Origin::Forwarded),
        };
        self.expr(&mut unary.expr);
        if is_of_borrow && self.zone == Zone::Change {
            (self.rules.dereference)(self, expr);
        }
    }

    fn assignment(&mut self, place: &mut Expr, value: &mut Expr) {
        let (is_lent, uses) = (self.scope.lends(value), self.scope.uses);
        self.expr(value);
        let is_variable = scope::variable_name(place).is_some();
        if is_lent || (is_variable && self.scope.uses != uses) {
            self.scope.store_in(place);
        }
        if self.zone == Zone::Change {
            (self.rules.assigned)(self, place);
        }
        // A write through a borrow must not become a write to a moved copy.
        let is_through_local =
            self.scope.variable(scope::root(place)).is_some_and(|it| !it.is_borrowed_parameter);
        if is_variable || (is_through_local && self.form().consumes()) {
            self.staying(&mut |this| this.expr(place));
        } else {
            self.expr(place);
        }
    }

    fn method_call(&mut self, expr: &mut Expr) {
        let Expr::MethodCall(call) = expr else { return };
        let (_, stays) = self.scope.call(call);
        let receiver = self.scope.origin(&call.receiver);
        if receiver.stays() && call.args.iter().any(|arg| self.scope.lends(arg)) && !stays {
            self.scope.store_in(&call.receiver);
        }
        // A visitor's calls on itself follow their sets, although `self` is not forwarded.
        let is_to_set = scope::is_self(&call.receiver)
            && self
                .vocabulary
                .of_set(&crate::names::text(&call.method), super::vocabulary::Call::OnSelf)
                .is_some();
        let visitor = scope::variable_name(&call.receiver).filter(|_| receiver == Origin::Kept);
        let items = match self.scope.source(&call.receiver).value {
            Origin::Forwarded if PEEKING.iter().any(|name| call.method == name) => Origin::Peeked,
            Origin::Forwarded | Origin::Peeked
                if self
                    .scope
                    .variable(&call.receiver)
                    .is_some_and(|it| it.is_borrowed_parameter) =>
            {
                Origin::Plain
            }
            Origin::Kept
                if stays
                    && !self.scope.has_unsafe
                    && scope::projected(&call.receiver).is_none()
                    && visitor.is_none() =>
            {
                Origin::Kept
            }
            Origin::Forwarded => Origin::Forwarded,
            _ => Origin::Plain,
        };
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

    fn call(&mut self, expr: &mut Expr) {
        let Expr::Call(call) = expr else { return };
        let lent: Vec<bool> = call.args.iter().map(|argument| self.scope.lends(argument)).collect();
        let is_borrowed_elsewhere = !lent.contains(&true)
            && call.args.first().is_some_and(|first| {
                matches!(first, Expr::Reference(it) if it.mutability.is_some() && self.scope.origin(&it.expr).stays())
                    || self.scope.variable(first).is_some_and(|it| it.origin == Origin::Kept && it.is_borrowed_parameter)
            });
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

    /// Whether this is a forwarded parameter, or a mutable borrow of part of one.
    fn is_part_of_parameter(&self, argument: &Expr) -> bool {
        let place = match scope::peel(argument) {
            Expr::Reference(reference) if reference.mutability.is_some() => {
                scope::root(&reference.expr)
            }
            other => other,
        };
        self.scope
            .variable(place)
            .is_some_and(|it| it.origin == Origin::Forwarded && it.is_borrowed_parameter)
    }
}

/// `mem::take` and its kin, which need a `&mut` in any form that can give one.
fn is_in_place(call: &ExprCall) -> bool {
    scope::callee_name(&call.func)
        .is_some_and(|name| name == "take" || name == "replace" || name == "swap")
}

fn is_assignment(op: BinOp) -> bool {
    use BinOp as Op;
    matches!(
        op,
        Op::AddAssign(_)
            | Op::SubAssign(_)
            | Op::MulAssign(_)
            | Op::DivAssign(_)
            | Op::RemAssign(_)
            | Op::BitXorAssign(_)
            | Op::BitAndAssign(_)
            | Op::BitOrAssign(_)
            | Op::ShlAssign(_)
            | Op::ShrAssign(_)
    )
}
