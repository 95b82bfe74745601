//! What each form makes of the syntax that does not stay. A form is one file and one line of
//! [`rules`].

pub(super) mod frozen;
pub(super) mod owned;
mod pinned;
pub(super) mod shared;

use syn::{Expr, ExprPath, Local, Pat, Path, PointerMutability, Receiver, Signature, Type};

pub(super) use self::owned::import_helper;
use super::call::{Callee, Lender};
use super::{Rewriter, Use};
use crate::input::function::Function;
use crate::vocabulary::form::Form;

type Rule<T> = fn(&mut Rewriter<'_>, &mut T);

/// A rule runs once everything inside its node is rewritten, unless it says otherwise.
pub(super) struct Rules {
    /// The written function, before the walk.
    pub(super) prepare: Rule<Function>,
    /// `&mut self`
    pub(super) receiver: Rule<Receiver>,
    /// `&mut T`
    pub(super) borrowed_type: Rule<Type>,
    /// A `&T` in the result that borrows from what is forwarded.
    pub(super) lent_type: Rule<Type>,
    /// The `mut` of `*mut T` and `&raw mut`.
    pub(super) pointer: Rule<PointerMutability>,
    /// A path whose segment at an index was renamed, and the written name of that segment.
    pub(super) twin: fn(&mut Rewriter<'_>, &mut Path, usize, &str),
    /// The result type or a closure's argument type: as written, and as rewritten.
    pub(super) handed_out: Option<fn(&mut Rewriter<'_>, &Type, &mut Type)>,
    /// `&mut place`
    pub(super) borrow: Rule<Expr>,
    /// `*borrow`, of a forwarded borrow.
    pub(super) dereference: Rule<Expr>,
    pub(super) method_call: fn(&mut Rewriter<'_>, &mut Expr, &Callee),
    /// A method call that keeps its name because its result is only a value.
    pub(super) value_call: fn(&mut Rewriter<'_>, &mut Expr, &Callee),
    /// A path in an expression, before it is walked. Whether the rule has dealt with it.
    pub(super) function_path: fn(&mut Rewriter<'_>, &mut ExprPath) -> bool,
    /// The path of a type.
    pub(super) type_path: Rule<Path>,
    /// A call that keeps its name, and which of its arguments are forwarded parameters or borrows
    /// of their parts.
    pub(super) passed_on: fn(&mut Rewriter<'_>, &mut Expr, &[bool]),
    /// The left side of an assignment, and the call that it starts from.
    pub(super) assigned: fn(&mut Rewriter<'_>, &mut Expr, Option<Lender>),
    /// The receiver of a method that may change it, and the call that it starts from.
    pub(super) written_through: fn(&mut Rewriter<'_>, &mut Expr, Lender, Use),
    /// A `let` of one variable, whose value may be that of a `Cell`.
    pub(super) bound_to_cell: Rule<Local>,
    /// `ref mut x` and `&mut pattern`
    pub(super) borrowing_pattern: Rule<Pat>,
    /// What such a pattern is matched against.
    pub(super) matched: Rule<Expr>,
    /// The function, between its body and its signature.
    pub(super) finish_body: Rule<Function>,
    /// The generated signature, before a declared one replaces it.
    pub(super) finish_signature: Rule<Signature>,
    /// The finished function.
    pub(super) finish: Rule<Function>,
}

pub(super) fn rules(form: Form) -> &'static Rules {
    match form {
        Form::Mutable => &UNCHANGED,
        Form::Shared => &shared::RULES,
        Form::Owned => &owned::RULES,
        Form::Frozen => &frozen::RULES,
        Form::Pinned => &pinned::RULES,
    }
}

const UNCHANGED: Rules = Rules {
    prepare: |_, _| {},
    receiver: |_, _| {},
    borrowed_type: |_, _| {},
    lent_type: |_, _| {},
    pointer: |_, _| {},
    twin: |_, _, _, _| {},
    handed_out: None,
    borrow: |_, _| {},
    dereference: |_, _| {},
    method_call: |_, _, _| {},
    value_call: |_, _, _| {},
    function_path: |_, _| false,
    type_path: |_, _| {},
    passed_on: |_, _, _| {},
    assigned: |_, _, _| {},
    written_through: |_, _, _, _| {},
    bound_to_cell: |_, _| {},
    borrowing_pattern: |_, _| {},
    matched: |_, _| {},
    finish_signature: |_, _| {},
    finish_body: |_, _| {},
    finish: |_, _| {},
};

/// An owned form that still hands out `&'a mut T`: only calls to sets change.
pub(super) const REBORROWED: Rules = Rules {
    method_call: |walk, expr, callee| {
        if let Expr::MethodCall(call) = expr {
            walk.rename_method(call, callee);
        }
    },
    ..UNCHANGED
};
