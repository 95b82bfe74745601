//! Walks expressions.

use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, ExprClosure, PointerMutability, UnOp};

use super::path::PathKind;
use super::scope::{self, Origin, Source};
use super::{Rewriter, Zone};
use crate::parse::markers;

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
            *expr = super::statements::with_attrs(std::mem::take(&mut call.attrs), kept);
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

    pub(super) fn closure(&mut self, closure: &mut ExprClosure, arguments: Source) {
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
