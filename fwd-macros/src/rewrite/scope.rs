//! Follows where each variable's value comes from, to tell a borrow of what is forwarded from one
//! that must stay mutable.
//!
//! Only what is known to be unrelated stays. A wrong change is a compile error, while a `&mut` left
//! in a `&self` method can be undefined behaviour.

use std::collections::BTreeMap;

use syn::{Expr, ExprMethodCall, UnOp};

use crate::names;

/// Standard accessors that take an index or key, so that their argument is never what they lend.
const INDEXING: [&str; 8] = [
    "chunks_exact_mut",
    "chunks_mut",
    "get_disjoint_mut",
    "get_mut",
    "get_unchecked_mut",
    "index_mut",
    "range_mut",
    "split_at_mut",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// A forwarded parameter, or a mutable borrow from one.
    Forwarded,
    /// A reference to such a borrow, as the closure of `filter` gets.
    Peeked,
    /// A parameter that is not forwarded, or a borrow from one.
    Kept,
    /// A `mut` variable with a value of its own.
    Scratch,
    /// The `self` of a twin type.
    Holder,
    Plain,
}

impl Origin {
    pub(super) fn stays(self) -> bool {
        matches!(self, Self::Kept | Self::Scratch)
    }
}

/// What a pattern is matched against.
#[derive(Clone, Copy)]
pub(super) struct Source {
    /// What a `ref mut` would borrow from.
    pub(super) place: Origin,
    /// What a variable bound by value is.
    pub(super) value: Origin,
}

impl Source {
    pub(super) const PLAIN: Self = Self::all(Origin::Plain);

    pub(super) const fn all(origin: Origin) -> Self {
        Self { place: origin, value: origin }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) origin: Origin,
    pub(super) is_mut: bool,
    /// A parameter whose type is `&mut`.
    pub(super) is_borrowed_parameter: bool,
}

impl Variable {
    pub(super) fn is_forwarded_parameter(self) -> bool {
        self.origin == Origin::Forwarded && self.is_borrowed_parameter
    }
}

#[derive(Default)]
pub(super) struct Scope {
    variables: BTreeMap<String, Vec<Variable>>,
    declared: Vec<String>,
    /// With `unsafe` about, any field or variable may be a pointer into what is forwarded.
    pub(super) has_unsafe: bool,
    /// Counts uses of variables that may lead to what is forwarded.
    pub(super) uses: usize,
}

impl Scope {
    pub(super) fn enter(&self) -> usize {
        self.declared.len()
    }

    pub(super) fn leave(&mut self, entered: usize) {
        for name in self.declared.drain(entered..) {
            self.variables.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub(super) fn declare(&mut self, name: String, variable: Variable) {
        self.variables.entry(name.clone()).or_default().push(variable);
        self.declared.push(name);
    }

    pub(super) fn named(&self, name: &str) -> Option<Variable> {
        self.variables.get(name)?.last().copied()
    }

    /// The variable that `expr` is.
    pub(super) fn variable(&self, expr: &Expr) -> Option<Variable> {
        self.named(&variable_name(expr)?)
    }

    /// Notes that something forwarded may have been stored in `place`.
    pub(super) fn store_in(&mut self, place: &Expr) {
        if let Some(name) = variable_name(root(place))
            && let Some(variable) = self.variables.get_mut(&name).and_then(|all| all.last_mut())
            && variable.origin.stays()
            && !variable.is_borrowed_parameter
        {
            variable.origin = Origin::Plain;
        }
    }

    pub(super) fn source(&self, expr: &Expr) -> Source {
        let place = self.origin(expr);
        let is_place = projected(peel(expr)).is_some();
        let value = match place {
            Origin::Forwarded | Origin::Peeked | Origin::Holder if is_place => Origin::Plain,
            other => other,
        };
        Source { place, value }
    }

    /// Whether passing `expr` passes a forwarded borrow.
    pub(super) fn lends(&self, expr: &Expr) -> bool {
        self.source(expr).value == Origin::Forwarded
    }

    /// What `expr` is reached from.
    pub(super) fn origin(&self, expr: &Expr) -> Origin {
        let forwarded_if = |lends: bool| if lends { Origin::Forwarded } else { Origin::Plain };
        match peel(expr) {
            path @ Expr::Path(_) => self.variable(path).map_or(Origin::Plain, |it| it.origin),
            Expr::Field(field) => self.origin(&field.base),
            Expr::Index(index) => self.behind(&index.expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
                let may_be_pointer = self.has_unsafe
                    && !self.variable(&unary.expr).is_some_and(|it| it.is_borrowed_parameter);
                Some(self.behind(&unary.expr))
                    .filter(|it| !(may_be_pointer && it.stays()))
                    .unwrap_or(Origin::Plain)
            }
            Expr::Try(inner) => self.origin(&inner.expr),
            Expr::Await(inner) => self.origin(&inner.base),
            Expr::Reference(reference) if reference.mutability.is_some() => {
                self.borrow(&reference.expr).0
            }
            Expr::MethodCall(call) => self.call(call).0,
            Expr::Call(call) => forwarded_if(call.args.iter().any(|arg| self.lends(arg))),
            Expr::Tuple(tuple) => forwarded_if(tuple.elems.iter().any(|elem| self.lends(elem))),
            _ => Origin::Plain,
        }
    }

    /// What a twin type's field points to is forwarded.
    fn behind(&self, expr: &Expr) -> Origin {
        match self.origin(expr) {
            Origin::Holder if self.variable(expr).is_none() => Origin::Forwarded,
            other => other,
        }
    }

    /// The origin of `&mut operand`, and whether that borrow stays.
    pub(super) fn borrow(&self, operand: &Expr) -> (Origin, bool) {
        let operand = peel(operand);
        let origin = self.origin(operand);
        if origin.stays() {
            return (Origin::Kept, true);
        }
        let stays = match operand {
            Expr::Path(_) => self.variable(operand).is_some_and(|it| it.is_mut),
            Expr::Macro(call) => is_fresh_macro(&call.mac),
            // One level down is the holder's own state. Further down may be behind its borrow.
            _ if origin == Origin::Holder => {
                projected(operand).is_some_and(|base| self.variable(base).is_some())
            }
            _ => projected(operand).is_none(),
        };
        (
            if stays && origin != Origin::Forwarded { Origin::Plain } else { Origin::Forwarded },
            stays,
        )
    }

    /// The origin of a call's result, and whether a `mut` in its name stays.
    pub(super) fn call(&self, call: &ExprMethodCall) -> (Origin, bool) {
        let name = call.method.to_string();
        let receiver = self.origin(&call.receiver);
        let is_borrow = names::has_mut_word(&name);
        let is_indexing = INDEXING.contains(&&*name)
            && self
                .variable(root(&call.receiver))
                .is_none_or(|it| it.is_mut || it.is_borrowed_parameter);
        let is_passed_borrow =
            !(is_indexing && receiver.stays()) && call.args.iter().any(|arg| self.lends(arg));
        let may_be_pointer = self.has_unsafe && name == "as_mut";
        let stays = !is_passed_borrow
            && !may_be_pointer
            && (receiver.stays() || (receiver == Origin::Holder && name == "as_mut"));
        let is_borrowed_again = projected(peel(&call.receiver)).is_some()
            || self.variable(&call.receiver).is_some_and(|it| it.is_borrowed_parameter);
        let origin = match receiver {
            _ if is_passed_borrow || (is_borrow && !stays) => Origin::Forwarded,
            Origin::Kept => Origin::Kept,
            Origin::Scratch if is_borrow => Origin::Kept,
            Origin::Forwarded if !is_borrowed_again => Origin::Forwarded,
            _ => Origin::Plain,
        };
        (origin, stays)
    }
}

/// Whether `expr` makes a new value that borrows nothing mutably, whatever it reads.
pub(super) fn is_fresh(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Repeat(_) => true,
        Expr::Macro(call) => {
            call.mac.path.is_ident("format")
                || call.mac.tokens.to_string().contains(';') && is_fresh_macro(&call.mac)
        }
        Expr::MethodCall(call) => {
            ["clone", "to_owned", "to_string", "to_vec"].iter().any(|name| call.method == name)
        }
        Expr::Call(call) => callee_name(&call.func).is_some_and(|name| name == "with_capacity"),
        _ => false,
    }
}

/// Any other macro may expand to a place.
fn is_fresh_macro(call: &syn::Macro) -> bool {
    call.path.segments.last().is_some_and(|last| last.ident == "vec" || last.ident == "format")
}

pub(super) fn callee_name(callee: &Expr) -> Option<&syn::Ident> {
    match peel(callee) {
        Expr::Path(path) => path.path.segments.last().map(|last| &last.ident),
        _ => None,
    }
}

pub(super) fn peel(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => peel(&inner.expr),
        Expr::Group(inner) => peel(&inner.expr),
        _ => expr,
    }
}

/// What a field access, index or dereference applies to.
pub(super) fn projected(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Field(field) => Some(&field.base),
        Expr::Index(index) => Some(&index.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => Some(&unary.expr),
        _ => None,
    }
}

/// What a place starts from.
pub(super) fn root(place: &Expr) -> &Expr {
    projected(peel(place)).map_or(peel(place), root)
}

pub(super) fn variable_name(expr: &Expr) -> Option<String> {
    match peel(expr) {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident().map(names::text),
        _ => None,
    }
}

pub(super) fn is_self(expr: &Expr) -> bool {
    matches!(peel(expr), Expr::Path(path) if path.path.is_ident("self"))
}
