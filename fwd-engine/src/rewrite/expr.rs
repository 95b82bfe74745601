//! Walks expressions.

use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, PointerMutability, UnOp};

use super::block::Site;
use super::path::PathKind;
use super::scope::{Origin, Source};
use super::syntax::{self, peel};
use super::{Rewriter, Use, Zone, build, statements};
use crate::input::visit::{Visitor, Walks};
use crate::input::{markers, strings, types};

impl Rewriter<'_> {
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        self.expr_for(Use::Any, expr);
    }

    pub(super) fn expr_for(&mut self, used: Use, expr: &mut Expr) {
        if statements::own_attrs(expr).is_none_or(|attrs| attrs.is_empty()) {
            return self.bare_expr(used, expr);
        }
        let is_in_place: bool = matches!(expr, Expr::Path(_)) && self.scope.is_in_place(expr);
        self.scope.uses_in_place += usize::from(is_in_place);
        let outer: bool = self.at.is_conditional;
        build::replace(expr, &mut |expr, attrs| {
            attrs.retain(|attr| !syntax::is_tag(attr));
            self.at.is_conditional |= syntax::is_conditional(attrs);
            self.visit_attributes_mut(attrs);
            self.bare_expr(used, expr);
        });
        self.at.is_conditional = outer;
    }

    // The arms only dispatch, which keeps this frame small on a deep tree.
    fn bare_expr(&mut self, used: Use, expr: &mut Expr) {
        match expr {
            Expr::Macro(call) if markers::is_keep(&call.mac) => self.kept_expr(expr),
            Expr::Path(_) => self.path_expr(used, expr),
            Expr::Field(field) => {
                self.expr(&mut field.base);
                self.walk().visit_member_mut(&mut field.member);
            }
            Expr::Reference(reference) if reference.mutability.is_some() => {
                self.mutable_borrow(expr)
            }
            Expr::Reference(reference)
                if used == Use::Value && self.is_constant(&reference.expr) =>
            {
                self.expr_for(used, &mut reference.expr)
            }
            Expr::RawAddr(address) if matches!(address.mutability, PointerMutability::Mut(_)) => {
                let (_, stays) = self.scope.borrow(&address.expr);
                self.expr(&mut address.expr);
                if !stays {
                    self.apply(self.rules.pointer, &mut address.mutability);
                }
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => self.dereference(expr),
            Expr::Unary(unary) => self.expr_for(Use::Value, &mut unary.expr),
            Expr::Paren(syn::ExprParen { expr: inner, .. })
            | Expr::Try(syn::ExprTry { expr: inner, .. }) => self.expr_for(used, inner),
            Expr::MethodCall(_) => self.method_call(used, expr),
            Expr::Call(_) => self.call(used, expr),
            Expr::Assign(assign) => self.assignment(&mut assign.left, Use::Any, &mut assign.right),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Index(index) => {
                self.expr(&mut index.expr);
                self.expr_for(Use::Value, &mut index.index);
            }
            Expr::Range(range) => {
                let ends = range.start.iter_mut().chain(&mut range.end);
                ends.for_each(|end| self.expr_for(Use::Value, end));
            }
            Expr::Cast(cast) => self.cast(cast),
            Expr::Lit(literal) => self.own_name(&mut literal.lit),
            Expr::Struct(literal) => {
                let is_compared: bool = used == Use::Value
                    && !literal.fields.iter().any(|it| self.scope.lends(&it.expr));
                let kind: PathKind = if is_compared { PathKind::Compared } else { PathKind::Value };
                self.qualified_path(&mut literal.qself, &mut literal.path, kind);
                literal.fields.iter_mut().for_each(|it| self.walk().visit_field_value_mut(it));
                literal.rest.iter_mut().for_each(|rest| self.expr(rest));
            }
            Expr::Closure(closure) => self.closure(closure, Source::PLAIN, Use::Any),
            Expr::If(_) | Expr::While(_) | Expr::ForLoop(_) | Expr::Match(_) | Expr::Let(_) => {
                self.control(expr)
            }
            Expr::Unsafe(block) => {
                let before: usize = self.changes;
                self.visit_block_mut(&mut block.block);
                // What needed it may be safe in this form, as `Pin::get_ref` is.
                if self.changes != before {
                    let token = &mut block.unsafe_token;
                    token.span = crate::input::span::generated(token.span);
                }
            }
            _ => visit_mut::visit_expr_mut(&mut self.walk(), expr),
        }
    }

    fn mutable_borrow(&mut self, expr: &mut Expr) {
        let Expr::Reference(reference) = expr else { return };
        let (_, stays) = self.scope.borrow(&reference.expr);
        // What a cell gives in place of a borrow is a temporary, and this would lend it for changing.
        let cell = stays
            .then(|| self.renamed_lender(&mut reference.expr))
            .flatten()
            .filter(|it| it.name == "get_mut");
        self.expr(&mut reference.expr);
        if !stays {
            self.apply(self.rules.borrow, expr);
        } else if cell.is_some() && self.zone == Zone::Change {
            (self.rules.assigned)(self, &mut reference.expr, cell);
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
            *expr = kept;
            self.within(Zone::Keep, &mut |this| this.expr(expr));
        }
    }

    fn path_expr(&mut self, used: Use, expr: &mut Expr) {
        let Expr::Path(path) = expr else { return };
        if self.zone == Zone::Change && (self.rules.function_path)(self, path) {
            self.changes += 1;
            return;
        }
        let kind: PathKind = match used {
            Use::Callee => PathKind::Value,
            Use::Value => PathKind::Compared,
            _ => PathKind::Constant,
        };
        self.qualified_path(&mut path.qself, &mut path.path, kind);
    }

    /// A twin prints its own name: anywhere in `fmt`, and elsewhere where a string starts with it.
    fn own_name(&mut self, literal: &mut syn::Lit) {
        let (Zone::Change, Site::TwinType, syn::Lit::Str(text)) =
            (self.zone, self.block().site, &*literal)
        else {
            return;
        };
        let own: &str = &self.block().owner;
        let is_printed: bool = self.naming.own.is_some_and(|set| set.written == "fmt")
            || (!own.is_empty() && text.value().starts_with(own));
        let twin = |word: &str| self.twin_name(word).filter(|_| is_printed && word == own);
        if let Some(new) = strings::replace(&text.token(), strings::words, &twin) {
            self.changes += 1;
            *literal = syn::Lit::new(new);
        }
    }

    fn cast(&mut self, cast: &mut syn::ExprCast) {
        let stays: bool = self.scope.origin(&cast.expr) == Origin::Kept;
        let is_number: bool = types::last_segment(&cast.ty)
            .is_some_and(|last| types::is_primitive(&last.ident.to_string()));
        self.expr_for(if is_number { Use::Value } else { Use::Any }, &mut cast.expr);
        self.within(if stays { Zone::Stay } else { self.zone }, &mut |this| this.ty(&mut cast.ty));
    }

    fn binary(&mut self, binary: &mut syn::ExprBinary) {
        if syntax::is_assignment(binary.op) {
            return self.assignment(&mut binary.left, Use::Value, &mut binary.right);
        }
        let is_comparison: bool = matches!(
            binary.op,
            BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_)
        );
        let against = |other: &Expr| self.compared_with(other).filter(|_| is_comparison);
        let left: Use = against(&binary.right).unwrap_or(Use::Value);
        let right: Use = against(&binary.left).unwrap_or(Use::Value);
        self.expr_for(left, &mut binary.left);
        self.expr_for(right, &mut binary.right);
    }

    /// Walks an expression that is passed on whole. A variable that was a borrow, and is used in
    /// place, must now be borrowed.
    pub(super) fn operand(&mut self, used: Use, expr: &mut Expr) {
        let is_in_place: bool = self.scope.is_in_place(expr);
        self.expr_for(used, expr);
        if is_in_place {
            build::replace(expr, &mut |expr, _| *expr = build::mutable_borrow(build::take(expr)));
        }
    }

    fn dereference(&mut self, expr: &mut Expr) {
        let Expr::Unary(unary) = expr else { return };
        let is = |expr: &Expr, origin: Origin| {
            self.scope.variable(expr).is_some_and(|it| it.origin == origin)
        };
        let is_of_borrow: bool = match peel(&unary.expr) {
            Expr::Unary(inner) if matches!(inner.op, UnOp::Deref(_)) => {
                is(&inner.expr, Origin::Peeked)
            }
            Expr::Reference(_) | Expr::MethodCall(_) | Expr::Try(_) => {
                self.scope.lends(&unary.expr)
            }
            operand => is(operand, Origin::Forwarded) || self.scope.is_in_place(operand),
        };
        self.expr(&mut unary.expr);
        if is_of_borrow && self.zone == Zone::Change {
            (self.rules.dereference)(self, expr);
        }
    }

    fn assignment(&mut self, place: &mut Expr, used: Use, value: &mut Expr) {
        let (is_lent, uses): (bool, usize) = (self.scope.lends(value), self.scope.uses);
        self.expr_for(used, value);
        let is_variable: bool = syntax::variable_name(place).is_some();
        if is_lent || (is_variable && self.scope.uses != uses) {
            self.scope.store_in(place, false);
        }
        if let Some(name) = syntax::variable_name(place)
            && let Some(variable) = self.scope.named_mut(&name)
        {
            variable.is_self = false;
        }
        // A write through a borrow must not become a write to a moved copy.
        let is_through_local: bool =
            self.scope.variable(syntax::root(place)).is_some_and(|it| !it.is_borrowed_parameter);
        if is_variable || (is_through_local && self.form().consumes()) {
            return self.staying(&mut |this| this.expr(place));
        }
        let lender = self.renamed_lender(place);
        self.expr(place);
        if self.zone == Zone::Change {
            (self.rules.assigned)(self, place, lender);
        }
    }
}
