//! What each form makes of the syntax that does not stay. A form is one file and one line of
//! [`rules`].

mod frozen;
mod owned;
mod pinned;
mod shared;

use syn::{Expr, Pat, Path, PointerMutability, Receiver, Signature, Type};

pub(super) use self::owned::import_helper;
use super::Rewriter;
use super::scope::is_self;
use super::vocabulary::Call;
use crate::form::Form;
use crate::parse::function::Function;
use crate::span::generated;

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
    pub(super) method_call: Rule<Expr>,
    /// A call that keeps its name, and which of its arguments are forwarded parameters or borrows
    /// of their parts.
    pub(super) passed_on: fn(&mut Rewriter<'_>, &mut Expr, &[bool]),
    /// The left side of an assignment, before it is walked.
    pub(super) assigned: Rule<Expr>,
    /// `ref mut x` and `&mut pattern`
    pub(super) borrowing_pattern: Rule<Pat>,
    /// What such a pattern is matched against.
    pub(super) matched: Rule<Expr>,
    /// The generated signature, before a declared one replaces it.
    pub(super) finish_signature: Rule<Signature>,
    /// The finished function, and the written signature.
    pub(super) finish: fn(&mut Rewriter<'_>, &mut Function, &Signature),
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
    method_call: |_, _| {},
    passed_on: |_, _, _| {},
    assigned: |_, _| {},
    borrowing_pattern: |_, _| {},
    matched: |_, _| {},
    finish_signature: |_, _| {},
    finish: |_, _, _| {},
};

/// An owned form that still hands out `&'a mut T`: only calls to sets change.
pub(super) const REBORROWED: Rules = Rules {
    method_call: |walk, expr| {
        if let Expr::MethodCall(call) = expr {
            rename_method(walk, call);
        }
    },
    ..UNCHANGED
};

/// Gives a method call its name in this form. Whether that changed it.
fn rename_method(walk: &mut Rewriter<'_>, call: &mut syn::ExprMethodCall) -> bool {
    let kind = match (is_self(&call.receiver), call.args.is_empty()) {
        (true, _) => Call::OnSelf,
        (false, true) => Call::Delegated,
        (false, false) => Call::Other,
    };
    let is_renamed = walk.rename_function(&mut call.method, kind);
    if is_renamed {
        // The call is now the macro's, so that lints such as `clippy::get_first` leave it alone.
        call.paren_token = syn::token::Paren(generated(call.paren_token.span.join()));
    }
    is_renamed
}
