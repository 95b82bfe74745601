//! What is known of a call.

use proc_macro2::Span;
use syn::{Expr, ExprCall};

use super::naming::{Call, Naming};
use super::scope::{Origin, Reach, Scope};
use super::syntax;
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Method};

/// A method call as it was written.
#[derive(Clone)]
pub(crate) struct Callee {
    pub(crate) name: String,
    pub(crate) known: &'static Method,
    pub(crate) kind: Call,
    pub(crate) is_on_pin: bool,
    /// The origin of its receiver.
    pub(crate) receiver: Origin,
    /// Its receiver is the function's own.
    pub(crate) was_on_self: bool,
}

/// A call whose shared form may give a copy, where the written one gives a borrow.
pub(crate) struct Lender {
    pub(crate) name: String,
    pub(crate) span: Span,
}

/// A call that may lead back to the function that makes it.
pub(crate) struct OwnCall {
    /// As emitted.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) reach: Reach,
    pub(crate) is_renamed: bool,
    /// The written function calls itself here.
    pub(crate) was_recursive: bool,
}

/// The call that `place` is part of the result of, if it is about to be renamed and is not
/// known to give a borrow under its new name. `Cell::get_mut` is the standard one that does not.
pub(crate) fn renamed_lender(
    scope: &Scope,
    naming: &Naming<'_>,
    place: &mut Expr,
) -> Option<Lender> {
    let (ident, stays, has_arguments) = match syntax::unwrapped(syntax::whole(place)) {
        Expr::MethodCall(call) => {
            let name: String = call.method.to_string();
            let stays: bool = scope.call(call, &name, standard::method(&name)).stays;
            (&call.method, stays, !call.args.is_empty())
        }
        Expr::Call(call) => {
            let stays: bool = is_borrowed_elsewhere(scope, naming, call);
            (syntax::callee_name(&call.func)?, stays, call.args.len() > 1)
        }
        _ => return None,
    };
    let name: String = names::text(ident);
    let may_copy: bool =
        !standard::method(&name).is(standard::LENDS) || (name == "get_mut" && !has_arguments);
    let is_renamed: bool = !stays && naming.function(&name, Call::OnSelf).is_some();
    (may_copy && is_renamed).then(|| Lender { name, span: ident.span() })
}

/// Whether a function is called on a mutable borrow that stays, so that it keeps its name.
pub(crate) fn is_borrowed_elsewhere(scope: &Scope, naming: &Naming<'_>, call: &ExprCall) -> bool {
    let is_kept = |argument: &Expr| match argument {
        Expr::Reference(it) => it.mutability.is_some() && scope.origin(&it.expr).stays(),
        _ => scope.variable(argument).is_some_and(|it| {
            it.origin == Origin::Kept && it.is_borrowed_parameter && !it.is_visitor
        }),
    };
    let is_visit = || {
        naming.options.visitor.is_some()
            && syntax::callee_name(&call.func).is_some_and(|it| it.to_string().starts_with("visit"))
    };
    call.args.first().is_some_and(is_kept)
        && !call.args.iter().any(|argument| scope.lends(argument))
        && !is_visit()
}
