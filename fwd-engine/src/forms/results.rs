//! Finds the expressions that make up a function's result, to convert its parts.

use proc_macro2::Span;
use quote::{format_ident, quote};
use syn::{Block, Expr, Stmt, Type, visit_mut};

use crate::facts::shape::Shape;
use crate::facts::syntax::{callee_name, macro_kind};
use crate::input::span::local;
use crate::input::statements;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::standard::Macro;
use crate::walk::build::{self, block, method_call, take};

pub(crate) struct Conversion<'c> {
    /// Converts an expression that gives one part.
    pub(crate) part: &'c dyn Fn(&Type, Expr) -> Expr,
    /// Whether to take apart at run time a value whose parts are not spelled out.
    pub(crate) is_total: bool,
}

/// Calls `found` on each expression that gives the result of a body, early ones included.
pub(crate) fn each_result(body: &mut Block, found: &mut dyn FnMut(&mut Expr)) {
    Exits::returns(&mut |value| each_value(value, found)).visit_block_mut(body);
    each_tail(body, found);
}

/// A block ends in one tail, or in several of which `cfg` leaves one.
fn each_tail(block: &mut Block, found: &mut dyn FnMut(&mut Expr)) {
    for (from_end, stmt) in block.stmts.iter_mut().rev().enumerate() {
        let is_conditional = statements::is_conditional(stmt);
        if from_end > 0 && !is_conditional {
            break;
        }
        if let Stmt::Macro(syn::StmtMacro { attrs, mac, semi_token: None }) = stmt {
            let call = syn::ExprMacro { attrs: Vec::new(), mac: mac.clone() };
            *stmt =
                Stmt::Expr(statements::with_attrs(std::mem::take(attrs), Expr::Macro(call)), None);
        }
        match stmt {
            Stmt::Expr(Expr::If(branch), None) if branch.else_branch.is_none() => {}
            Stmt::Expr(Expr::ForLoop(_) | Expr::While(_), None) => {}
            Stmt::Expr(tail, None) => each_value(tail, found),
            _ => {}
        }
        if !is_conditional {
            break;
        }
    }
}

/// Calls `found` on each expression that gives the value of this one, through any control flow.
pub(crate) fn each_value(expr: &mut Expr, found: &mut dyn FnMut(&mut Expr)) {
    match expr {
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {}
        Expr::Macro(call) if macro_kind(&call.mac) == Macro::Diverges => {}
        Expr::Paren(inner) if matches!(*inner.expr, Expr::If(_) | Expr::Match(_)) => {
            each_value(&mut inner.expr, found)
        }
        Expr::Unsafe(inner) => each_tail(&mut inner.block, found),
        Expr::Block(inner) => {
            if let Some(label) = &inner.label {
                Exits::breaks(Some(label.name.clone()), false, &mut |it| each_value(it, found))
                    .visit_block_mut(&mut inner.block);
            }
            each_tail(&mut inner.block, found);
        }
        Expr::Loop(inner) => {
            let label = inner.label.as_ref().map(|label| label.name.clone());
            Exits::breaks(label, true, &mut |it| each_value(it, found))
                .visit_block_mut(&mut inner.body);
        }
        Expr::If(branch) => {
            each_tail(&mut branch.then_branch, found);
            branch.else_branch.iter_mut().for_each(|(_, otherwise)| each_value(otherwise, found));
        }
        Expr::Match(choice) => {
            for arm in &mut choice.arms {
                each_value(&mut arm.body, found);
                if !matches!(*arm.body, Expr::Block(_)) {
                    arm.comma.get_or_insert_default();
                }
            }
        }
        _ => build::replace(expr, &mut |expr, _| found(expr)),
    }
}

impl Conversion<'_> {
    /// Converts the tail of a body, and whatever it returns early.
    pub(crate) fn body(&self, shape: &Shape<'_>, body: &mut Block) {
        if !shape.is_same() {
            each_result(body, &mut |value| self.leaf(shape, value));
        }
    }

    pub(crate) fn value(&self, shape: &Shape<'_>, expr: &mut Expr) {
        if !shape.is_same() {
            each_value(expr, &mut |value| self.leaf(shape, value));
        }
    }

    fn leaf(&self, shape: &Shape<'_>, expr: &mut Expr) {
        if let Shape::Part(ty) = shape {
            *expr = (self.part)(ty, take(expr));
        } else if !self.spelled_out(shape, expr) && self.is_total {
            *expr = self.at_run_time(shape, take(expr));
        }
    }

    /// Converts the parts where they are written, if they are.
    fn spelled_out(&self, shape: &Shape<'_>, expr: &mut Expr) -> bool {
        match (shape, expr) {
            (Shape::Option(_), Expr::Path(path)) => {
                path.path.segments.last().is_some_and(|it| it.ident == "None")
            }
            // With `cfg` on its elements, a tuple may list more than it has.
            (Shape::Tuple(shapes), Expr::Tuple(tuple)) if shapes.len() == tuple.elems.len() => {
                shapes
                    .iter()
                    .zip(&mut tuple.elems)
                    .for_each(|(shape, elem)| self.value(shape, elem));
                true
            }
            (_, Expr::Call(call)) => {
                let inner = match (shape, callee_name(&call.func)) {
                    (Shape::Option(inner), Some(name)) if name == "Some" => inner,
                    (Shape::Result(inner, _), Some(name)) if name == "Ok" => inner,
                    (Shape::Result(_, inner), Some(name)) if name == "Err" => inner,
                    _ => return false,
                };
                call.args.iter_mut().for_each(|argument| self.value(inner, argument));
                true
            }
            (
                Shape::Option(inner) | Shape::Result(inner, _) | Shape::Iterator(inner),
                Expr::MethodCall(call),
            ) => {
                if matches!(shape, Shape::Result(_, error) if !error.is_same()) {
                    return false;
                }
                let name = call.method.to_string();
                let (shape, body) = match (name.as_str(), call.args.first_mut()) {
                    ("map" | "then", Some(Expr::Closure(closure)))
                        if matches!(closure.output, syn::ReturnType::Default) =>
                    {
                        (&**inner, &mut *closure.body)
                    }
                    ("and_then", Some(Expr::Closure(closure)))
                        if matches!(closure.output, syn::ReturnType::Default) =>
                    {
                        (shape, &mut *closure.body)
                    }
                    ("then_some", Some(value)) => {
                        self.value(inner, value);
                        return true;
                    }
                    _ => return false,
                };
                Exits::returns(&mut |value| self.value(shape, value)).visit_expr_mut(body);
                self.value(shape, body);
                true
            }
            _ => false,
        }
    }

    fn at_run_time(&self, shape: &Shape<'_>, expr: Expr) -> Expr {
        let converted = |shape: &Shape<'_>, variable: &syn::Ident| {
            let mut value = build::variable(variable);
            self.value(shape, &mut value);
            value
        };
        let mapped = |receiver: Expr, method: &str, inner: &Shape<'_>| {
            let variable = local("part");
            let value = converted(inner, &variable);
            if inner.is_same() {
                receiver
            } else {
                method_call(receiver, method, Some(quote!(|#variable| #value)))
            }
        };
        match shape {
            Shape::Option(inner) => mapped(expr, "map", inner),
            Shape::Result(value, error) => mapped(mapped(expr, "map", value), "map_err", error),
            Shape::Iterator(inner) => mapped(
                build::call(
                    &quote!(::core::iter::IntoIterator::into_iter),
                    [expr],
                    Span::call_site(),
                ),
                "map",
                inner,
            ),
            Shape::Tuple(shapes) => {
                let variables: Vec<_> =
                    (0..shapes.len()).map(|at| format_ident!("{}{at}", local("part"))).collect();
                let values = shapes
                    .iter()
                    .zip(&variables)
                    .map(|(shape, variable)| converted(shape, variable));
                block(quote!(let (#(#variables,)*) = #expr; (#(#values,)*)))
            }
            Shape::Same | Shape::Part(_) => expr,
        }
    }
}

/// Finds the values with which one function, closure, loop or block is left.
struct Exits<'f> {
    found: &'f mut dyn FnMut(&mut Expr),
    is_return: bool,
    label: Option<syn::Lifetime>,
    /// A `break` with no label leaves it.
    is_innermost_loop: bool,
}

impl<'f> Exits<'f> {
    fn returns(found: &'f mut dyn FnMut(&mut Expr)) -> Self {
        Self { found, is_return: true, label: None, is_innermost_loop: false }
    }

    fn breaks(
        label: Option<syn::Lifetime>,
        is_loop: bool,
        found: &'f mut dyn FnMut(&mut Expr),
    ) -> Self {
        Self { found, is_return: false, label, is_innermost_loop: is_loop }
    }
}

impl Visitor for Exits<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if matches!(expr, Expr::Closure(_) | Expr::Async(_) | Expr::Const(_)) {
            return;
        }
        let outer = self.is_innermost_loop;
        self.is_innermost_loop &=
            !matches!(expr, Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_));
        visit_mut::visit_expr_mut(&mut self.walk(), expr);
        self.is_innermost_loop = outer;
        let value = match expr {
            Expr::Return(exit) if self.is_return => &mut exit.expr,
            Expr::Break(exit)
                if exit
                    .label
                    .as_ref()
                    .map_or(outer, |label| Some(label) == self.label.as_ref()) =>
            {
                &mut exit.expr
            }
            _ => return,
        };
        value.iter_mut().for_each(|value| (self.found)(value));
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
