//! Tells the values that are the same in every form from those that may be borrows.

use syn::Expr;

use super::block::Site;
use super::scope::Origin;
use super::syntax::{self, peel};
use super::{Rewriter, Use};
use crate::vocabulary::{names, standard};

impl Rewriter<'_> {
    /// Whether `expr` is a name like a variant's, or a constructor that is given no forwarded borrow.
    pub(super) fn is_constant(&self, expr: &Expr) -> bool {
        match peel(expr) {
            Expr::Call(call) => {
                self.is_constant(&call.func) && !call.args.iter().any(|it| self.scope.lends(it))
            }
            Expr::Struct(_) => true,
            other => {
                syntax::callee_name(other).is_some_and(|it| names::is_type_like(&names::text(it)))
            }
        }
    }

    /// Borrows can be compared too: what is compared with one is no mere value.
    pub(super) fn compared_with(&self, other: &Expr) -> Option<Use> {
        let is_borrow: bool = match syntax::unwrapped(other) {
            Expr::Reference(_) => true,
            Expr::Lit(literal) => matches!(literal.lit, syn::Lit::Str(_) | syn::Lit::ByteStr(_)),
            Expr::Call(call) => syntax::callee_name(&call.func).is_some_and(|name| {
                names::has_mut_word(&name.to_string())
                    || (name == "Some"
                        && call.args.iter().any(|it| self.compared_with(it).is_some()))
            }),
            Expr::MethodCall(call) => {
                let name: String = names::text(&call.method);
                names::has_mut_word(&name)
                    && (!call.args.is_empty() || self.may_borrow(&name, call.args.iter()))
            }
            path @ Expr::Path(_) => match self.scope.variable(path) {
                Some(variable) => variable.is_reference || variable.origin == Origin::Forwarded,
                None => syntax::callee_name(path).is_some_and(|name| name == "None"),
            },
            _ => false,
        };
        is_borrow.then_some(Use::Any)
    }

    /// The elements of a tuple, or of the pairs of a `zip`, that no form changes.
    pub(super) fn shared_parts(&self, expr: &Expr) -> u32 {
        let bit =
            |at: usize, part: &Expr| u32::from(at < 32 && !self.scope.lends(part)) << (at % 32);
        match peel(expr) {
            _ if !self.form().consumes() => 0,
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
                    self.shared_parts(&call.receiver)
                }
                _ => 0,
            },
            _ => 0,
        }
    }

    /// Whether `expr` is data that a parameter stores, or a borrow of it. A call that lends may give a twin.
    pub(super) fn is_stored(&self, expr: &Expr) -> bool {
        match syntax::unwrapped(expr) {
            _ if self.block().site == Site::TwinType => false,
            Expr::Reference(reference) => self.is_stored(&reference.expr),
            Expr::MethodCall(call) => {
                (syntax::row(call).is(standard::READS) || call.method == "last")
                    && self.is_stored(&call.receiver)
            }
            Expr::Tuple(tuple) => tuple.elems.iter().all(|part| self.is_stored(part)),
            other => match syntax::projected(other) {
                Some(base) => self.is_stored(base),
                None => self.scope.variable(other).is_some_and(|it| {
                    it.is_borrowed_parameter || (it.origin == Origin::Kept && !it.is_visitor)
                }),
            },
        }
    }
}
