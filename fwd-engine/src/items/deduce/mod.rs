//! `deduce`: one generic function in place of a set.
//!
//! Each form becomes a private function. A trait, implemented for each form's category, calls the
//! right one, and the public function calls the trait.

mod by_value;
mod emit;
mod lifetimes;
mod merge;
mod signature;

use quote::quote;
use syn::{Error, FnArg};

use self::emit::Deduced;
use self::lifetimes::Lifetimes;
use crate::check::options as check;
use crate::facts::block::{Block, Header};
use crate::facts::parameters::{Parameters, Role, has_base};
use crate::input::error::Errors;
use crate::input::function::Function;
use crate::input::tokens::{names_in, to_stream};
use crate::input::{form_attr, markers, types};
use crate::items::delegate;
use crate::items::set::Set;
use crate::vocabulary::form::Form;

pub(crate) fn expand(set: &Set<'_>, block: &Block<'_>, errors: &mut Errors) -> Deduced {
    let deduced = deduce(set, block, errors);
    let Some(mut deduced) = errors.ok(deduced) else {
        return Deduced {
            in_place: set.written(block, errors).into_stream(),
            ..Deduced::default()
        };
    };
    if let Some(condition) = &set.condition {
        let written = set.written(block, errors);
        deduced.in_place.extend(quote!(#[cfg(not(#condition))] #written));
    }
    deduced
}

fn deduce(set: &Set<'_>, block: &Block<'_>, errors: &mut Errors) -> syn::Result<Deduced> {
    let resolved = |form: Form, errors: &mut Errors| {
        set.resolved(form, errors).or_else(|error| {
            let mut function = Function::unread(set.member)?;
            if form != Form::Mutable {
                function.set_unreadable(&error);
            }
            syn::Result::Ok((function, Ok(())))
        })
    };
    let (written, placed) = resolved(Form::Mutable, errors)?;
    placed.unwrap_or_else(|error| errors.mark_reported(error));
    let sig = &written.item.sig;
    check_function(set, &written, block)?;
    let mut taken = names_in(&to_stream(set.member.tokens));
    if let Some(header) = block.inherent() {
        taken.extend(names_in(header));
    }
    let roles = Parameters::of(sig, &set.options, block)?.roles;
    if !roles.iter().any(|role| matches!(role, Role::Forwarded | Role::Wraps)) {
        return only_by_value(set, written, &mut taken);
    }
    check_forwarded(set, &written, &roles, block)?;

    let lifetimes = Lifetimes::choose(sig, &roles, &mut taken);
    let mut forms = Vec::new();
    for form in [Form::Mutable].into_iter().chain(set.options.siblings()) {
        let (mut function, placed) =
            if form == Form::Mutable { (written.clone(), Ok(())) } else { resolved(form, errors)? };
        lifetimes.name(&mut function.item.sig, &roles);
        if errors.ok(placed.and(set.rewrite(&mut function, form, None, block))).is_none() {
            function.stub();
        }
        forms.push((form, function));
    }
    let merged = signature::merge(
        &forms,
        &roles,
        &lifetimes,
        block.inherent(),
        &set.options.core(),
        &mut taken,
    )?;
    Ok(emit::emit(set, block.inherent(), forms, merged, &roles, &mut taken))
}

/// With no `&mut Base`, there is one form, and so no trait.
fn only_by_value(
    set: &Set<'_>,
    mut function: Function,
    taken: &mut Vec<String>,
) -> syn::Result<Deduced> {
    if let Some(marker) = markers::first(set.member.tokens) {
        return Err(Error::new(
            marker.span(),
            "this function has no `&mut` base, so it has one form only; remove the marker",
        ));
    }
    if let Some(span) = set.options.span_of("rename") {
        return Err(Error::new(
            span,
            "this function has no `&mut` base, so nothing in it is rewritten; remove `rename`",
        ));
    }
    if set.options.bases.is_empty() {
        let message = "`deduce` finds no `&mut` parameter here; list the types to deduce, as in `#[forwarding(String, deduce)]`";
        return Err(Error::new(set.ident.span(), message));
    }
    let conversions =
        by_value::deduce(&mut function.item.sig, &set.options.bases, &set.options.core(), taken);
    function.prepend(conversions);
    let attrs = form_attr::written(&set.member.attrs);
    let condition = set.condition.iter();
    Ok(Deduced { in_place: quote!(#(#[cfg(#condition)])* #attrs #function), ..Deduced::default() })
}

fn check_function(set: &Set<'_>, function: &Function, block: &Block<'_>) -> syn::Result<()> {
    let sig = &function.item.sig;
    for request in &set.options.forms {
        if let Some(name) = &request.name {
            return Err(Error::new(
                name.span(),
                "with `deduce`, every form goes by the function's own name; remove this one",
            ));
        } else if request.form == Form::Pinned {
            return Err(Error::new(
                request.span,
                "a pinned borrow has no category of its own to deduce; remove `pinned`",
            ));
        }
    }
    if let Some(token) = sig.constness {
        return Err(Error::new(
            token.span,
            "a deduced function calls a trait, so it cannot be `const`; remove `const`",
        ));
    }
    if function.item.default.is_none() {
        return Err(Error::new(
            sig.ident.span(),
            "`deduce` needs a function with a body; give it one",
        ));
    }
    for base in &set.options.bases {
        if !has_base(sig, &base.ty, block.self_type.as_deref())
            && !types::takes_by_value(sig, &base.ty)
        {
            return Err(check::missing_base(&base.ty));
        }
    }
    Ok(())
}

fn check_forwarded(
    set: &Set<'_>,
    function: &Function,
    roles: &[Role],
    block: &Block<'_>,
) -> syn::Result<()> {
    let sig = &function.item.sig;
    match &block.header {
        Header::Impl(header) => delegate::check_named_lifetimes(&header.self_ty)?,
        _ if sig.receiver().is_some() || crate::input::tokens::mentions(sig, "Self") => {
            let message = "`deduce` on a method declares a trait beside the impl; put `#[forwarding]` on the impl too";
            return Err(Error::new(sig.ident.span(), message));
        }
        _ => {}
    }
    for (input, _) in sig
        .inputs
        .iter()
        .zip(roles)
        .filter(|(_, role)| matches!(role, Role::Forwarded | Role::Wraps))
    {
        let ty = lifetimes::parameter_type(input);
        let Some(reference) = types::mutable_reference(&ty) else {
            return Err(Error::new_spanned(
                input,
                "`deduce` forwards `&mut Base` and `Base`, not a type that holds one; take the base directly",
            ));
        };
        if matches!(types::peel(&reference.elem), syn::Type::ImplTrait(_)) {
            let message: &str = "a deduced base needs a name; make this a type parameter";
            return Err(Error::new_spanned(&reference.elem, message));
        }
        let mut generics = [&sig.generics].into_iter().chain(block.header.generics());
        if set.options.has_owned_form()
            && generics.any(|it| types::has_no_size(&reference.elem, it))
        {
            let message: &str = "a base with no size cannot come by value; remove `owned` and `frozen`, or take a `Vec<T>`, `String` or `Box`";
            return Err(Error::new_spanned(&reference.elem, message));
        }
        if let FnArg::Typed(_) = input {
            delegate::check_named_lifetimes(&reference.elem)?;
        }
    }
    Ok(())
}
