//! What the walk asks of a form.
#![allow(unused_variables, reason = "the names say what a rule is given")]

use proc_macro2::Span;
use syn::{Expr, ExprPath, Local, Pat, Path, PointerMutability, Receiver, Signature, Type};

use super::context::Context;
use crate::facts::calls::{Callee, Lender};
use crate::facts::scope::Origin;
use crate::input::function::Function;

/// A rule runs once everything inside its node is rewritten, unless it says otherwise. By default
/// it changes nothing.
pub(crate) trait Rules {
    /// The written function, before the walk.
    fn prepare(&mut self, cx: &mut Context<'_>, function: &mut Function) {}
    /// `&mut self`
    fn receiver(&mut self, cx: &mut Context<'_>, receiver: &mut Receiver) {}
    /// `&mut T`
    fn borrowed_type(&mut self, cx: &mut Context<'_>, ty: &mut Type) {}
    /// A `&T` in the result that borrows from what is forwarded.
    fn lent_type(&mut self, cx: &mut Context<'_>, ty: &mut Type) {}
    /// The `mut` of `*mut T` and `&raw mut`.
    fn pointer(&mut self, cx: &mut Context<'_>, mutability: &mut PointerMutability) {}
    /// A path whose segment `at` was renamed from `written`.
    fn twin(&mut self, cx: &mut Context<'_>, path: &mut Path, at: usize, written: &str) {}
    /// The result type or a closure's argument type, in a form that keeps its written signature.
    fn handed_out(&mut self, cx: &mut Context<'_>, written: &Type, ty: &mut Type) {}
    /// The path of a type.
    fn type_path(&mut self, cx: &mut Context<'_>, path: &mut Path) {}
    /// `&mut place`
    fn borrow(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {}
    /// `*borrow`, of a forwarded borrow.
    fn dereference(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {}
    /// A method call that follows the form.
    fn method_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {}
    /// A method call whose result is only a value, so that it may not need to follow.
    fn value_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {}
    /// A method that was renamed from `written`, among tokens that are not Rust syntax.
    fn unparsed_call(&mut self, cx: &mut Context<'_>, written: &str, span: Span) {}
    /// A path in an expression, before it is walked. Whether the rule has dealt with it.
    fn function_path(&mut self, cx: &mut Context<'_>, path: &mut ExprPath) -> bool {
        false
    }
    /// A call that keeps its name, and which of its arguments are forwarded parameters or borrows
    /// of their parts.
    fn passed_on(&mut self, cx: &mut Context<'_>, expr: &mut Expr, forwarded: &[bool]) {}
    /// The left side of an assignment.
    fn assigned(&mut self, cx: &mut Context<'_>, place: &Expr) {}
    /// A place that may be changed, and that is part of what a renamed call gives.
    fn written_through(&mut self, cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {}
    /// A `let` of one variable, whose value may be that of a `Cell`.
    fn bound_to_cell(&mut self, cx: &mut Context<'_>, local: &mut Local) {}
    /// `ref mut x` and `&mut pattern`
    fn borrowing_pattern(&mut self, cx: &mut Context<'_>, pat: &mut Pat) {}
    /// Whether the `ref x` that binds part of what is forwarded is such a pattern too.
    fn takes_lent(&self) -> bool {
        false
    }
    /// A pattern that has bound a variable of this origin.
    fn bound(&mut self, binding: &mut syn::PatIdent, written: &str, origin: Origin) {}
    /// What a pattern that has changed is matched against.
    fn matched(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {}
    /// The function, between its body and its signature.
    fn finish_body(&mut self, cx: &mut Context<'_>, function: &mut Function) {}
    /// The generated signature, before a declared one replaces it.
    fn finish_signature(&mut self, cx: &mut Context<'_>, sig: &mut Signature, has_body: bool) {}
    /// The finished function.
    fn finish(&mut self, cx: &mut Context<'_>, function: &mut Function) {}
}
