//! Walks the expressions that bind variables.

use crate::vocabulary::names;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprClosure, Ident, Pat};

use super::scope::{Origin, Source};
use super::syntax::{self, peel};
use super::{Rewriter, Use};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};

impl Rewriter<'_> {
    pub(super) fn control(&mut self, expr: &mut Expr) {
        let entered: usize = self.scope.enter();
        match expr {
            Expr::Let(test) => {
                let source: Source = self.scrutinee(Use::Any, &mut test.expr);
                if self.bind_refutable(&mut test.pat, source) {
                    self.apply(self.rules.matched, &mut test.expr);
                }
                // Its variables last until the enclosing `if`, `while` or arm ends.
                return;
            }
            Expr::If(branch) => {
                self.expr_for(Use::Value, &mut branch.cond);
                self.visit_block_mut(&mut branch.then_branch);
                self.scope.leave(entered);
                branch.else_branch.iter_mut().for_each(|(_, otherwise)| self.expr(otherwise));
            }
            Expr::While(repeat) => {
                self.expr_for(Use::Value, &mut repeat.cond);
                self.visit_block_mut(&mut repeat.body);
            }
            Expr::ForLoop(each) => {
                let source: Source = self.scrutinee(Use::Any, &mut each.expr);
                // The items of what is stored may be twins.
                self.bind(&mut each.pat, Source { is_stored: false, ..source });
                self.visit_block_mut(&mut each.body);
            }
            Expr::Match(choice) => self.choice(choice),
            _ => {}
        }
        self.scope.leave(entered);
    }

    fn choice(&mut self, choice: &mut syn::ExprMatch) {
        let is_literal = |arm: &syn::Arm| matches!(arm.pat, syn::Pat::Lit(_) | syn::Pat::Range(_));
        let used: Use = if choice.arms.iter().any(is_literal) { Use::Value } else { Use::Any };
        let mut source: Source = self.scrutinee(used, &mut choice.expr);
        source.is_stored |= tells_variants_apart(&choice.arms);
        let (entered, outer): (usize, bool) = (self.scope.enter(), self.at.is_conditional);
        let (has_several, mut changed): (bool, bool) = (choice.arms.len() > 1, false);
        for arm in &mut choice.arms {
            self.at.is_conditional = outer || syntax::is_conditional(&arm.attrs);
            self.visit_attributes_mut(&mut arm.attrs);
            let bind = if has_several { Self::bind_refutable } else { Self::bind };
            changed |= bind(self, &mut arm.pat, source);
            self.expr(&mut arm.body);
            self.scope.leave(entered);
        }
        self.at.is_conditional = outer;
        if changed {
            self.apply(self.rules.matched, &mut choice.expr);
        }
    }

    pub(super) fn closure(&mut self, closure: &mut ExprClosure, arguments: Source, result: Use) {
        let entered: usize = self.scope.enter();
        self.visit_attributes_mut(&mut closure.attrs);
        for input in &mut closure.inputs {
            let is_borrow: bool = matches!(input, syn::Pat::Type(typed) if types::mutable_reference(&typed.ty).is_some());
            let is_forwarded: bool = is_borrow && arguments.value == Origin::Plain;
            self.bind(input, if is_forwarded { Source::all(Origin::Forwarded) } else { arguments });
        }
        self.walk().visit_return_type_mut(&mut closure.output);
        match &mut *closure.body {
            Expr::Block(body) if body.attrs.is_empty() => self.statements(result, &mut body.block),
            body => self.expr_for(result, body),
        }
        self.scope.leave(entered);
    }

    /// Walks what a pattern will be matched against.
    pub(super) fn scrutinee(&mut self, used: Use, expr: &mut Expr) -> Source {
        let (changes, in_place): (usize, usize) = (self.changes, self.scope.uses_in_place);
        let mut source: Source = Source {
            wraps_stored: matches!(peel(expr), Expr::MethodCall(call) if call.method == "as_mut" && self.is_stored(&call.receiver)),
            shared_parts: self.shared_parts(expr),
            is_stored: self.is_stored(expr),
            ..self.scope.source(expr)
        };
        let is_opaque: bool =
            matches!(peel(expr), Expr::If(_) | Expr::Match(_) | Expr::Block(_) | Expr::Unsafe(_));
        self.operand(used, expr);
        source.has_changed = self.changes != changes;
        match is_opaque {
            true if self.scope.uses_in_place != in_place => Source::all(Origin::Kept),
            true if self.changes != changes => Source::all(Origin::Forwarded),
            _ => source,
        }
    }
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
