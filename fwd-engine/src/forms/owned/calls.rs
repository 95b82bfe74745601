//! The owned forms of calls, the standard ones above all.

use proc_macro2::Span;
use quote::quote;
use syn::{Expr, ExprPath, Type};

use super::moves::move_place;
use crate::facts::calls::Callee;
use crate::facts::naming::Call;
use crate::facts::syntax;
use crate::input::tokens::{Code, has_word};
use crate::input::types;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Owned};
use crate::walk::build::{self, take};
use crate::walk::context::Context;

pub(super) fn method_call(cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
    let Expr::MethodCall(call) = expr else { return };
    let span = call.method.span();
    let is_spoken_for = cx.naming.is_spoken_for(&callee.name, callee.kind);
    let owned = if is_spoken_for { Owned::Renamed } else { callee.known.owned };
    let is_indexing = callee.known.is(standard::INDEXES);
    let is_renamed = match (owned, call.args.len()) {
        (Owned::Dropped | Owned::Target | Owned::SomeTarget, 0) => {
            let mut owner = take(&mut call.receiver);
            move_place(cx, &mut owner);
            cx.changes += 1;
            *expr = match owned {
                Owned::Dropped => owner,
                Owned::Target => build::call(&cx.helper("into_target", span), [owner], span),
                _ => build::method_call(owner, "map", Some(cx.helper("into_target", span))),
            };
            return;
        }
        (Owned::Element, 1) => {
            let index = call.args.iter_mut().map(take).next().unwrap_or(Expr::PLACEHOLDER);
            *expr = Expr::Index(syn::ExprIndex {
                attrs: Vec::new(),
                expr: Box::new(take(&mut call.receiver)),
                bracket_token: syn::token::Bracket(call.paren_token.span.join()),
                index: Box::new(index),
            });
            cx.changes += 1;
            true
        }
        // `Cell::get_mut`, and that of a wrapper.
        (Owned::Helper(_), 0) if is_indexing => cx.rename_method(call, callee),
        // The standard name holds, whatever this set calls its own sibling.
        (Owned::Helper(_) | Owned::Iterator, _) => {
            import_helper(cx, &callee.name, span);
            if owned == Owned::Iterator && !has_word(cx.subject.header, "impl") {
                empty_buffer(cx, &mut call.receiver);
            }
            let is_delegated = callee.kind == Call::Delegated && callee.known.is(standard::SLOT);
            let kind = if is_delegated { Call::Other } else { callee.kind };
            cx.rename_method(call, &Callee { kind, ..callee.clone() })
        }
        _ => cx.rename_method(call, callee),
    };
    if is_renamed {
        move_place(cx, expr);
    }
}

/// `[].iter_mut()` is an empty iterator over a slice, whose owned twin is that of a `Vec`.
fn empty_buffer(cx: &Context<'_>, receiver: &mut Expr) {
    if matches!(syntax::peel(receiver), Expr::Array(array) if array.elems.is_empty()) {
        let vec = (cx.backend.allocated)(cx, "vec", "Vec");
        *receiver = build::expr(quote!(#vec::new()));
    }
}

/// Imports the trait that gives the standard types the owned form of a method.
pub(super) fn import_helper(cx: &mut Context<'_>, written: &str, span: Span) {
    if let Owned::Helper(helper) = standard::method(written).owned {
        let path = cx.helper(helper, span);
        let fallback = cx.helper("fallbacks", span);
        cx.import(&path, "_");
        if helper != "IntoDowncast" {
            cx.import(&quote!(#fallback::ThroughDeref), "_");
            cx.import(&quote!(#fallback::NeedsAlloc), "_");
        }
    }
}

/// A standard method that is named by its path, as in `filter_map(Option::as_mut)`.
pub(super) fn function_path(cx: &mut Context<'_>, callee: &mut ExprPath) -> bool {
    let mut segments = callee.path.segments.iter().rev().map(|segment| &segment.ident);
    let (Some(method), owner) = (segments.next(), segments.next()) else { return false };
    let owner = match (owner, callee.qself.as_ref().map(|it| types::peel(&it.ty))) {
        (Some(owner), _) => owner.to_string(),
        (None, Some(Type::Slice(_))) => "Vec".to_owned(),
        (None, ty) => {
            ty.and_then(types::last_segment).map(|it| it.ident.to_string()).unwrap_or_default()
        }
    };
    if !standard::is_owner(&owner) {
        return false;
    }
    let name = names::text(method);
    let span = method.span();
    let path = match standard::method(&name).owned {
        _ if cx.naming.explicit(&name).is_some() => return false,
        Owned::Dropped if matches!(&*owner, "Option" | "Result") => {
            cx.target().core("convert", "identity")
        }
        Owned::Dropped | Owned::Target => cx.helper("into_target", span),
        Owned::SomeTarget => cx.helper("into_some_target", span),
        Owned::Element => cx.helper("into_element", span),
        Owned::Iterator => {
            let relation = cx.target().core("iter", "IntoIterator");
            quote!(#relation::into_iter)
        }
        Owned::Helper(helper) => {
            let new = names::function(&name, Form::Owned).and_then(|it| names::ident(&it, span));
            let helper = cx.helper(helper, span);
            quote!(#helper::#new)
        }
        Owned::Renamed => return false,
    };
    let Ok(path) = syn::parse2(Code::of(&path).at(span).into_stream()) else { return false };
    (callee.qself, callee.path) = (None, path);
    true
}
