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

/// Two names for a method call, of which the shared form has the first that it can call.
pub(crate) struct Choice<'c> {
    pub(crate) names: [&'c str; 2],
    pub(crate) written: &'c str,
    /// The form can only borrow the receiver.
    pub(crate) is_borrowed: bool,
}

/// A call whose shared form may give a copy, where the written one gives a borrow.
pub(crate) struct Lender {
    pub(crate) name: String,
    pub(crate) span: Span,
    /// It may be `Cell::get_mut`, the standard one that does.
    pub(crate) is_cell: bool,
    /// The method that is called on what it gives. With none, that is assigned to.
    pub(crate) method: Option<String>,
    /// Nothing is done with the result of that.
    pub(crate) is_discarded: bool,
}

/// A call that may lead back to the function that makes it.
pub(crate) struct OwnCall {
    /// As emitted.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) reach: Reach,
    pub(crate) written: String,
    /// The written function calls itself here.
    pub(crate) was_recursive: bool,
}

/// The call that `place` is part of the result of, if it is about to be renamed and is not
/// known to give a borrow under its new name.
pub(crate) fn renamed_lender(
    scope: &Scope,
    naming: &Naming<'_>,
    place: &mut Expr,
) -> Option<Lender> {
    let (ident, stays, has_arguments) = match syntax::unwrapped(syntax::whole(place)) {
        Expr::MethodCall(call) => {
            let name = call.method.to_string();
            let stays = scope.call(call, &name, standard::method(&name)).stays;
            (&call.method, stays, !call.args.is_empty())
        }
        Expr::Call(call) => {
            let stays = is_borrowed_elsewhere(scope, naming, call);
            (syntax::callee_name(&call.func)?, stays, call.args.len() > 1)
        }
        _ => return None,
    };
    let name = names::text(ident);
    let is_cell = name == "get_mut" && !has_arguments;
    let may_copy = is_cell || !standard::method(&name).is(standard::LENDS);
    let is_renamed = !stays && naming.function(&name, Call::OnSelf).is_some();
    (may_copy && is_renamed).then(|| Lender {
        name,
        span: ident.span(),
        is_cell,
        method: None,
        is_discarded: true,
    })
}

/// The lender of a receiver that `callee` may change.
pub(crate) fn changed_lender(
    scope: &Scope,
    naming: &Naming<'_>,

    receiver: &mut Expr,
    callee: &Callee,
) -> Option<Lender> {
    // A guard's wrapper would be converted itself.
    let is_conversion = matches!(&*callee.name, "into" | "try_into" | "borrow");
    if is_conversion || names::has_mut_word(&callee.name) {
        return None;
    }
    let mut lender = renamed_lender(scope, naming, receiver)?;
    // A name that the standard types have says little of a cell's contents.
    let harmless = match lender.is_cell {
        true => standard::UNWRAPS | standard::COPIES,
        false => standard::READS | standard::CONSUMES,
    };
    if callee.known.is(harmless) || naming.explicit(&callee.name).is_some() {
        return None;
    }
    lender.method = Some(callee.name.clone());
    Some(lender)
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
