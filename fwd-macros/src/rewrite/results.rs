//! Finds the expressions that make up a function's result, to convert its parts.

use proc_macro2::Span;
use quote::{format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Stmt, Type};

use super::build::{block, call, method_call, take};
use super::scope::callee_name;
use super::shape::Shape;
use crate::span::local;

pub(super) struct Conversion<'c> {
    /// Converts an expression that gives one part.
    pub(super) part: &'c dyn Fn(&Type, Expr) -> Expr,
    /// Whether to take apart at run time a value whose parts are not spelled out.
    pub(super) is_total: bool,
}

impl Conversion<'_> {
    /// Converts the tail of a body, and whatever it returns early.
    pub(super) fn body(&self, shape: &Shape<'_>, body: &mut Block) {
        if !shape.is_same() {
            Exits::returns(&mut |value| self.value(shape, value)).visit_block_mut(body);
            self.tail(shape, body);
        }
    }

    fn tail(&self, shape: &Shape<'_>, block: &mut Block) {
        if let Some(Stmt::Macro(call)) = block
            .stmts
            .last()
            .filter(|it| matches!(it, Stmt::Macro(call) if call.semi_token.is_none()))
        {
            let call = syn::ExprMacro { attrs: call.attrs.clone(), mac: call.mac.clone() };
            block.stmts.pop();
            block.stmts.push(Stmt::Expr(Expr::Macro(call), None));
        }
        if let Some(Stmt::Expr(tail, None)) = block.stmts.last_mut() {
            self.value(shape, tail);
        }
    }

    pub(super) fn value(&self, shape: &Shape<'_>, expr: &mut Expr) {
        match (shape, &mut *expr) {
            (Shape::Same, _) | (_, Expr::Return(_) | Expr::Break(_) | Expr::Continue(_)) => {}
            (_, Expr::Macro(call)) if diverges(&call.mac) => {}
            (_, Expr::Paren(inner)) if matches!(*inner.expr, Expr::If(_) | Expr::Match(_)) => {
                self.value(shape, &mut inner.expr)
            }
            (_, Expr::Unsafe(inner)) => self.tail(shape, &mut inner.block),
            (_, Expr::Block(inner)) => {
                if let Some(label) = &inner.label {
                    Exits::breaks(Some(label.name.clone()), false, &mut |value| {
                        self.value(shape, value)
                    })
                    .visit_block_mut(&mut inner.block);
                }
                self.tail(shape, &mut inner.block);
            }
            (_, Expr::Loop(inner)) => {
                let label = inner.label.as_ref().map(|label| label.name.clone());
                Exits::breaks(label, true, &mut |value| self.value(shape, value))
                    .visit_block_mut(&mut inner.body);
            }
            (_, Expr::If(branch)) => {
                self.tail(shape, &mut branch.then_branch);
                branch
                    .else_branch
                    .iter_mut()
                    .for_each(|(_, otherwise)| self.value(shape, otherwise));
            }
            (_, Expr::Match(choice)) => {
                for arm in &mut choice.arms {
                    self.value(shape, &mut arm.body);
                    arm.comma.get_or_insert_default();
                }
            }
            (Shape::Part(ty), _) => *expr = (self.part)(ty, take(expr)),
            _ => {
                if !self.spelled_out(shape, expr) && self.is_total {
                    *expr = self.at_run_time(shape, take(expr));
                }
            }
        }
    }

    /// Converts the parts where they are written, if they are.
    fn spelled_out(&self, shape: &Shape<'_>, expr: &mut Expr) -> bool {
        match (shape, expr) {
            (Shape::Option(_), Expr::Path(path)) => {
                path.path.segments.last().is_some_and(|it| it.ident == "None")
            }
            (Shape::Tuple(shapes), Expr::Tuple(tuple)) => {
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
            let mut value = Expr::Path(syn::ExprPath {
                attrs: Vec::new(),
                qself: None,
                path: variable.clone().into(),
            });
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
                call(&quote!(::core::iter::IntoIterator::into_iter), [expr], Span::call_site()),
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

fn diverges(call: &syn::Macro) -> bool {
    let known = ["panic", "unreachable", "todo", "unimplemented", "compile_error", "bail"];
    call.path.segments.last().is_some_and(|last| known.iter().any(|name| last.ident == name))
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

impl VisitMut for Exits<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if matches!(expr, Expr::Closure(_) | Expr::Async(_) | Expr::Const(_)) {
            return;
        }
        let outer = self.is_innermost_loop;
        self.is_innermost_loop &=
            !matches!(expr, Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_));
        visit_mut::visit_expr_mut(self, expr);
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
