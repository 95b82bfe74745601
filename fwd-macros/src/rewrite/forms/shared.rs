//! The shared form: every `mut` that borrows goes.

use proc_macro2::Ident;
use quote::quote;
use syn::{Error, Expr, Pat, Path, PointerMutability, ReceiverKind, Signature, Token, Type};

use super::{Rules, UNCHANGED, rename_method};
use crate::parse::function::{Function, output};
use crate::rewrite::results::Conversion;
use crate::rewrite::scope::{self};
use crate::rewrite::shape::Shape;
use crate::rewrite::{Rewriter, build};
use crate::span::generated;
use crate::tokens::{names_in, spelling};
use crate::{names, types};

pub(super) const RULES: Rules = Rules {
    receiver: |_, receiver| {
        if let ReceiverKind::Reference(.., mutability) = &mut receiver.kind {
            *mutability = None;
        }
    },
    borrowed_type: |_, ty| {
        if let Type::Reference(reference) = ty {
            share(&mut reference.and_token, &mut reference.mutability);
        }
    },
    pointer: |_, mutability| {
        if let PointerMutability::Mut(token) = mutability {
            *mutability = PointerMutability::Const(Token![const](generated(token.span)));
        }
    },
    borrow: |_, expr| {
        if let Expr::Reference(reference) = expr {
            share(&mut reference.and_token, &mut reference.mutability);
        }
    },
    borrowing_pattern: |_, pat| match pat {
        Pat::Reference(reference) => share(&mut reference.and_token, &mut reference.mutability),
        Pat::Ident(binding) => {
            binding.mutability = None;
            binding.by_ref.iter_mut().for_each(|token| token.span = generated(token.span));
        }
        _ => {}
    },
    twin: qualify_standard_twin,
    method_call,
    assigned: refuse_assignment,
    finish: copy_result,
    ..UNCHANGED
};

fn share(and: &mut Token![&], mutability: &mut Option<Token![mut]>) {
    and.spans = and.spans.map(generated);
    *mutability = None;
}

/// The user imported `IndexMut`, and maybe not `Index`.
fn qualify_standard_twin(_: &mut Rewriter<'_>, path: &mut Path, at: usize, written: &str) {
    if let Some((module, twin)) = names::standard_twin(written)
        && at == 0
        && path.segments[0].ident == twin
    {
        let span = path.segments[0].ident.span();
        path.leading_colon = Some(Token![::](span));
        path.segments.insert(0, Ident::new(module, span).into());
        path.segments.insert(0, Ident::new("core", span).into());
    }
}

fn method_call(walk: &mut Rewriter<'_>, expr: &mut Expr) {
    let Expr::MethodCall(call) = expr else { return };
    let written = call.method.to_string();
    if rename_method(walk, call) {
        match written.as_str() {
            "deref_mut" if call.method == "deref" => walk.import(&quote!(::core::ops::Deref)),
            "index_mut" if call.method == "index" => walk.import(&quote!(::core::ops::Index)),
            _ => {}
        }
    } else if walk.is_pinned_already && written == "project" {
        walk.rename(&mut call.method, Some("project_ref".to_owned()));
    }
}

/// rustc would refuse it too, but would advise making `self` mutable, which it is.
fn refuse_assignment(walk: &mut Rewriter<'_>, place: &mut Expr) {
    let mut base = scope::peel(place);
    let mut is_projected = false;
    // A dereference further out may be of a raw pointer or a guard.
    while let Some(inner) = scope::projected(base).map(scope::peel) {
        if matches!(base, Expr::Unary(_)) && scope::variable_name(inner).is_none() {
            return;
        }
        (base, is_projected) = (inner, true);
    }
    let variable = walk.scope.variable(base);
    if is_projected
        && !walk.is_conditional
        && variable.is_some_and(scope::Variable::is_forwarded_parameter)
    {
        let message =
            "the shared form cannot assign to this; put `#[only(mutable)]` on the statement";
        walk.errors.push(Error::new_spanned(place, message));
    }
}

/// A declared sibling that returns `T` for `&mut T` copies it.
fn copy_result(walk: &mut Rewriter<'_>, function: &mut Function, written: &Signature) {
    let (true, Some(declared), Some(body)) =
        (walk.declared_result.is_some(), output(&function.item.sig), &mut function.item.default)
    else {
        return;
    };
    let is_copied = |declared: &Type, written: Option<&Type>| {
        written.and_then(types::mutable_reference).is_some_and(|borrow| {
            let may_borrow = || {
                matches!(
                    types::peel(declared),
                    Type::Reference(_) | Type::ImplTrait(_) | Type::Ptr(_)
                ) || names_in(declared).iter().any(|name| name.starts_with('\''))
            };
            spelling(declared) == spelling(&borrow.elem) || !may_borrow()
        })
    };
    let part = |_: &Type, value: Expr| match value {
        Expr::Reference(reference) if reference.attrs.is_empty() => *reference.expr,
        other => build::dereference(other),
    };
    Conversion { part: &part, is_total: true }
        .body(&Shape::of(declared, output(written), &is_copied), body);
}
