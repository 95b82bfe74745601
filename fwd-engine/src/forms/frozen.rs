//! The frozen form: as the owned one, but whatever it hands out is `Frozen`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Expr, FnArg, ReturnType, Type};

use super::results::Conversion;
use crate::facts::shape::{self, Shape};
use crate::input::closures::{self, ClosureBound};
use crate::input::function::{Function, output, parameter_attrs, parameter_name};
use crate::input::span::local;
use crate::input::tokens::{mentions, spelling};
use crate::input::{markers, types};
use crate::vocabulary::names;
use crate::walk::build::{self, take};
use crate::walk::context::Context;

/// Wraps each part that the owned form changed.
pub(super) fn freeze_type(cx: &mut Context<'_>, written: &Type, ty: &mut Type) {
    if matches!(written, Type::Macro(call) if markers::is_keep(&call.mac))
        || spelling(written) == spelling(ty)
    {
        return;
    }
    if let Some((_, parts)) = shape::unwrap(written) {
        parts
            .into_iter()
            .zip(shape::inside(ty))
            .for_each(|(written, ty)| freeze_type(cx, written, ty));
        build::disown_type(ty);
    } else {
        let core = cx.core();
        *ty = build::ty(quote!(#core::Frozen<#ty>));
    }
}

fn frozen_parts<'t>(ty: &'t Type, written: Option<&Type>) -> Shape<'t> {
    Shape::of(ty, written, &|ty, written| {
        types::is_named(ty, "Frozen")
            && !written.is_some_and(|written| types::is_named(written, "Frozen"))
    })
}

/// The body deals in owned values. This freezes them where they leave it.
pub(super) fn finish(cx: &Context<'_>, function: &mut Function, passes_frozen: bool) {
    let Some(written) = &cx.subject.written else { return };
    let core = cx.core();
    let span = written.ident.span();

    let freeze = |ty: &Type, value: Expr| {
        let function = if passes_frozen && !mentions(ty, "impl") {
            quote!(<#ty as ::core::convert::From<_>>::from)
        } else {
            quote!(#core::Frozen::new)
        };
        build::call(&function, [value], span)
    };
    let thaw = |_: &Type, value: Expr| build::call(&quote!(#core::__private::thaw), [value], span);
    let freeze = Conversion { part: &freeze, is_total: true };
    let thaw = Conversion { part: &thaw, is_total: true };
    let sig = &function.item.sig;
    if let (Some(result), Some(body)) = (output(sig), &mut function.item.default) {
        freeze.body(&frozen_parts(result, output(written)), body);
    }
    let adapters = sig.inputs.iter().zip(&written.inputs).filter_map(|(input, written_input)| {
        let (FnArg::Typed(typed), FnArg::Typed(written_typed)) = (input, written_input) else {
            return None;
        };
        let bound = closures::bound(&typed.ty, &sig.generics)?;
        let written = closures::bound(&written_typed.ty, &written.generics)?;
        let adapter = adapter(parameter_name(input)?, &bound, &written, &freeze, &thaw)?;
        let conditions = parameter_attrs(input).iter().filter(|attr| attr.path().is_ident("cfg"));
        Some(quote!(#(#conditions)* #adapter))
    });
    let adapters = adapters.collect();
    function.prepend(adapters);
}

/// Shadows a closure parameter by one that freezes its arguments.
fn adapter(
    name: &syn::Ident,
    bound: &ClosureBound<'_>,
    written: &ClosureBound<'_>,
    freeze: &Conversion<'_>,
    thaw: &Conversion<'_>,
) -> Option<TokenStream> {
    let mut parameters = Vec::new();
    let mut arguments = Vec::new();
    let mut is_needed = false;
    for (at, (ty, written)) in bound.inputs.iter().zip(&written.inputs).enumerate() {
        let variable = format_ident!("{}{at}", local("argument"));
        let shape = frozen_parts(ty, Some(written));
        let mut argument = Expr::Verbatim(quote!(#variable));
        is_needed |= !shape.is_same();
        let owned = thawed(ty, &shape);
        freeze.value(&shape, &mut argument);
        parameters.push(quote!(#variable: #owned));
        arguments.push(argument);
    }
    let closure = local("closure");
    let mut call = Expr::Verbatim(quote!(#closure(#(#arguments),*)));
    if let (ReturnType::Type(_, ty), ReturnType::Type(_, written)) = (bound.output, written.output)
    {
        let shape = frozen_parts(ty, Some(written));
        is_needed |= !shape.is_same();
        thaw.value(&shape, &mut call);
    }
    let borrow = &bound.borrow;
    is_needed.then(|| {
        quote! {
            let mut #name = #borrow {
                let mut #closure = #name;
                move |#(#parameters),*| #call
            };
        }
    })
}

/// The type before it was frozen.
fn thawed(ty: &Type, shape: &Shape<'_>) -> Type {
    let inner: Vec<&Shape<'_>> = match shape {
        Shape::Same => return ty.clone(),
        Shape::Part(_) => {
            return types::arguments(ty, "Frozen")
                .and_then(|it| it.first().copied())
                .unwrap_or(ty)
                .clone();
        }
        Shape::Option(inner) | Shape::Iterator(inner) => vec![inner],
        Shape::Result(value, error) => vec![value, error],
        Shape::Tuple(shapes) => shapes.iter().collect(),
    };
    let mut ty = ty.clone();
    for (part, shape) in shape::inside(&mut ty).into_iter().zip(inner) {
        *part = thawed(part, shape);
    }
    ty
}

/// In a deduced function, an argument that is passed on keeps its category. A free function that
/// takes it in every form under one name is generic over the category too.
/// Whether it froze any.
pub(super) fn passed_on(cx: &mut Context<'_>, expr: &mut Expr, forwarded: &[bool]) -> bool {
    let Expr::Call(call) = expr else { return false };
    let Expr::Path(callee) = &*call.func else { return false };
    let segments: Vec<String> =
        callee.path.segments.iter().map(|segment| names::text(&segment.ident)).collect();
    let is_own_type = |name: &str| name == "Self" || cx.block().self_type.as_deref() == Some(name);
    let is_foreign = |name: &String| {
        (names::is_type_like(name) && !is_own_type(name))
            || matches!(name.as_str(), "core" | "std" | "alloc" | "iter" | "drop")
    };
    if !cx.naming.options.has("deduce")
        || segments.last().is_none_or(|last| names::is_type_like(last))
        || segments.iter().any(is_foreign)
        || cx.scope.variable(&call.func).is_some()
    {
        return false;
    }
    let core = cx.core();
    let span = call.paren_token.span.join();
    let mut is_frozen = false;
    for (argument, is_forwarded) in call.args.iter_mut().zip(forwarded) {
        if *is_forwarded {
            build::replace(argument, &mut |it, _| {
                *it = build::call(&quote!(#core::Frozen::new), [take(it)], span)
            });
        } else if let Some(mut result) = before_thaw(argument) {
            build::replace(argument, &mut |it, _| *it = take(&mut result));
        } else {
            continue;
        }
        is_frozen = true;
    }
    if !is_frozen {
        return false;
    }
    cx.import(&quote!(#core::__private::NotFrozen), "_");

    cx.changes += 1;
    *expr = build::method_call(
        build::call(&quote!(#core::__private::Returned), [take(expr)], span),
        "thaw",
        None,
    );
    true
}

/// The call inside what [`passed_on`] made of it.
fn before_thaw(expr: &mut Expr) -> Option<Expr> {
    let Expr::MethodCall(thaw) = expr else { return None };
    match &mut *thaw.receiver {
        Expr::Call(call) if thaw.method == "thaw" && matches!(*call.func, Expr::Verbatim(_)) => {
            call.args.first_mut().map(take)
        }
        _ => None,
    }
}
