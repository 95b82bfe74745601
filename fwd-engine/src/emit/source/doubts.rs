//! What the attribute would ask rustc, answered from the source. With no answer, nothing is written.
//!
//! A call that the sibling makes already is the author's own, and is never in doubt. That
//! is asked first, since a question to the package reads every namesake.

use syn::{Error, Expr};

use crate::facts::calls::{Choice, Lender};
use crate::facts::naming::Call;
use crate::facts::package::{self, Method};
use crate::facts::syntax;
use crate::input::tokens::{mentions, spelling};
use crate::vocabulary::{names, standard};
use crate::walk::context::Context;

/// The first name stays unless the source shows that it is the wrong one.
pub(super) fn pick_name(cx: &mut Context<'_>, expr: &mut Expr, choice: &Choice<'_>) {
    let Expr::MethodCall(call) = expr else { return };
    let [first, second] = choice.names;
    if cx.subject.sibling_has(&format!(".{first}(")) {
        return;
    }
    let declared = |name: &str| {
        let mut all = package::methods(cx.target(), name);
        all.retain(|it| it.sig.inputs.len() == call.args.len() + 1);
        all
    };
    let is_lock = || {
        let ty = package::field_type(cx.target(), &call.receiver);
        ty.is_some_and(|words| words.iter().any(|it| it.ends_with("Lock")))
    };
    let is_wrong = match &declared(first)[..] {
        [] if choice.written == first => false,
        [] if choice.written == second => !declared(second).is_empty() && !is_lock(),
        [] => declared(choice.written).is_empty(),
        all => choice.written == first && all.iter().all(Method::takes_mut_self),
    };
    if is_wrong {
        cx.rename(&mut call.method, Some(second.to_owned()));
    }
}

pub(super) fn guard_copy(cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {
    let name: &str = &lender.name;
    let is_safe = cx.naming.explicit(name).is_some()
        || lender.method.as_ref().is_some_and(|method| {
            cx.subject.sibling_has(&format!("{}.{method}", spelling(place)))
                || only_reads(cx, method, &lender)
        })
        || is_borrow(cx, place, &lender);
    if is_safe {
        return;
    }
    let marker = cx.naming.options.only_writers();
    cx.refusals.push(Error::new(lender.span, format!(
        "in the shared form `{name}` may give a copy, and a write to that would be lost; put {marker} on the statement, or vouch for the call with `rename({name} => …)`"
    )));
}

/// What another crate's lender gives, `next` and its kin take for an iterator.
fn only_reads(cx: &Context<'_>, method: &str, lender: &Lender) -> bool {
    let known = standard::method(method);
    if known.is(standard::ADVANCES) && !lender.is_cell {
        return package::methods(cx.target(), &lender.name).is_empty();
    }
    let declared = package::methods(cx.target(), method);
    !declared.iter().any(Method::takes_mut_self)
        && (known.is(standard::READS | standard::CONSUMES) || !declared.is_empty())
}

/// Whether the lender is the package's own, and gives a borrow in both forms, or a view in both.
fn is_borrow(cx: &Context<'_>, place: &mut Expr, lender: &Lender) -> bool {
    if lender.is_cell {
        let ty = package::field_type(cx.target(), syntax::whole(place));
        if ty.is_none_or(|words| words.iter().any(|it| it == "Cell")) {
            return false;
        }
    }
    let written = package::methods(cx.target(), &lender.name);
    let shared = cx.naming.function(&lender.name, Call::OnSelf).unwrap_or_default();
    let lends = |it: &Method| spelling(&it.sig.output).contains('&');
    !written.is_empty()
        && (written.iter().all(|it| !mentions(&it.sig.output, "mut"))
            || package::methods(cx.target(), &shared).iter().all(lends))
}

pub(super) fn guard_call(cx: &mut Context<'_>, expr: &mut Expr, written: &str, own: &str) {
    let Expr::MethodCall(call) = expr else { return };
    let emitted = names::text(&call.method);
    let owner = &cx.block().self_type;
    let has = |name: &str| package::methods(cx.target(), name).iter().any(|it| it.owner == *owner);
    let may_be_self = || {
        let is_own = |word: &String| word == "Self" || Some(word) == owner.as_ref();
        package::field_type(cx.target(), &call.receiver).is_none_or(|it| it.iter().any(is_own))
    };
    let is_doubtful = !cx.subject.sibling_has(&spelling(call))
        && may_be_self()
        && (cx.block().code.contains_key(&emitted) || has(&emitted) || has("deref"));
    if is_doubtful {
        cx.refusals.push(Error::new(call.method.span(), format!(
            "on another `Self` the {} form must call `{own}`, and on another type it must not; say which with `rename({written} => …)`",
            cx.form().word()
        )));
    }
}
