//! What each form of a function returns.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, ReturnType, Token, Type};

use super::{function, options, types};
use crate::model::{Form, Outcome};

pub(super) fn read(
    output: &ReturnType,
    form: Form,
    only_type: Option<&Type>,
) -> syn::Result<Outcome> {
    let mut outcome = Outcome { ty: None, is_expiring: false, can_throw: false };
    if let ReturnType::Type(_, ty) = output {
        resolve(ty, form, false, &mut outcome)?;
    }
    if let Some(ty) = &mut outcome.ty {
        function::resolve_self(ty, only_type)?;
    }
    Ok(outcome)
}

fn resolve(ty: &Type, form: Form, is_kept: bool, outcome: &mut Outcome) -> syn::Result<()> {
    if let Type::Macro(call) = ty {
        return match call.mac.path.get_ident().map(Ident::to_string).as_deref() {
            Some("keep") => resolve(&call.mac.parse_body()?, form, true, outcome),
            Some("by_form") => resolve(&choose(&call.mac, form)?, form, is_kept, outcome),
            _ => Err(Error::new(
                ty.span(),
                "only `by_form!` and `keep!` can stand in a result; write the type out",
            )),
        };
    }
    if let Some(inner) = types::inside(ty, "Result").filter(|_| !outcome.can_throw) {
        outcome.can_throw = true;
        return resolve(inner, form, is_kept, outcome);
    }
    if let Some(inner) = types::inside(ty, "RvalueRef") {
        if types::borrow(inner).is_none_or(|borrow| types::is_view(&borrow.target)) {
            return Err(Error::new(
                inner.span(),
                "an `RvalueRef` holds a reference; write `Pin<&mut T>`, `&mut T` or `&T`",
            ));
        }
        (outcome.ty, outcome.is_expiring) = (Some(inner.clone()), true);
        return Ok(());
    }
    outcome.ty = match types::borrow(ty).filter(|borrow| borrow.is_mutable && !is_kept) {
        Some(borrow) => {
            outcome.is_expiring = form.is_rvalue() && !types::is_view(&borrow.target);
            Some(borrow.in_form(form))
        }
        None => {
            Some(ty.clone()).filter(|ty| !matches!(ty, Type::Tuple(unit) if unit.elems.is_empty()))
        }
    };
    Ok(())
}

/// The arm of `by_form! { owned | frozen => A, _ => B }` that serves a form.
fn choose(call: &syn::Macro, wanted: Form) -> syn::Result<Type> {
    let arm = |input: ParseStream<'_>| {
        let words =
            Punctuated::<Ident, Token![|]>::parse_separated_nonempty_with(input, Ident::parse_any)?;
        input.parse::<Token![=>]>()?;
        Ok((words, input.parse::<Type>()?))
    };
    let arms = call
        .parse_body_with(|input: ParseStream<'_>| input.parse_terminated(arm, Token![,]))
        .map_err(|error| {
            Error::new(error.span(), "write this as `by_form! { owned | frozen => A, _ => B }`")
        })?;
    let (mut chosen, mut covered) = (None, Vec::new());
    for (words, ty) in &arms {
        for word in words {
            let forms = if word == "_" { Form::ALL.to_vec() } else { vec![options::form(word)?] };
            if word != "_" && covered.contains(&forms[0]) {
                return Err(Error::new(
                    word.span(),
                    "an earlier arm serves this form; remove one, or put `_` last",
                ));
            }
            chosen = chosen.or_else(|| forms.contains(&wanted).then(|| ty.clone()));
            covered.extend(forms);
        }
    }
    let word = wanted.word();
    chosen.ok_or_else(|| {
        Error::new(
            call.path.span(),
            format!("`by_form!` has no arm for the {word} form; add `{word} => …` or `_ => …`"),
        )
    })
}
