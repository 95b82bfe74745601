//! The owned form: the forwarded parameter comes by value, and `&mut place` moves the place.

mod calls;
mod in_place;
mod moves;
mod places;
mod results;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Expr, GenericArgument, Pat, Path, PathArguments, ReceiverKind, Signature, Type};

pub(in crate::rewrite) use self::calls::import_helper;
use self::moves::move_place;
use super::{Rules, UNCHANGED};
use crate::input::host::Library;
use crate::input::types;
use crate::input::visit::Walks;
use crate::rewrite::build::{self, take, take_type};
use crate::rewrite::scope::Origin;
use crate::rewrite::{Rewriter, lifetimes};

#[derive(Default)]
pub(in crate::rewrite) struct State {
    /// The result hands over something that the written form only lends.
    pub(in crate::rewrite) moves_lent: bool,
    /// The variables that are borrowed in place, and so need `mut`.
    in_place: BTreeSet<String>,
}

impl State {
    pub(in crate::rewrite) fn is_in_place(&self, variable: &str) -> bool {
        !self.in_place.is_empty() && self.in_place.contains(variable)
    }
}

pub(super) const RULES: Rules = Rules {
    prepare: |walk, function| {
        in_place::tag(walk, function);
        results::prepare(walk, function);
    },
    receiver: |_, receiver| receiver.kind = ReceiverKind::Value,
    borrowed_type: by_value,
    lent_type: by_value,
    twin,
    borrow: |walk, expr| {
        if let Expr::Reference(reference) = expr {
            *expr = take(&mut reference.expr);
            move_borrowed(walk, expr);
        }
    },
    dereference: |walk, expr| {
        if let Expr::Unary(unary) = expr {
            walk.changes += 1;
            *expr = take(&mut unary.expr);
        }
    },
    method_call: calls::method_call,
    function_path: calls::function_path,
    borrowing_pattern: |_, pat| match pat {
        Pat::Reference(reference) => {
            *pat = std::mem::replace(&mut reference.pat, Pat::Verbatim(TokenStream::new()))
        }
        Pat::Ident(binding) => (binding.by_ref, binding.mutability) = (None, None),
        _ => {}
    },
    matched: move_borrowed,
    finish_signature,
    finish: results::give_self_back,
    ..UNCHANGED
};

/// Moves a place that the written form borrows mutably. If that is `*item`, and `item` is not `mut`,
/// then `item` was a borrow. In a twin type it came out of a field, which now yields values.
fn move_borrowed(walk: &mut Rewriter<'_>, place: &mut Expr) {
    if let Expr::Unary(unary) = place
        && walk.scope.named("self").is_some_and(|it| it.origin == Origin::Holder)
        && !walk.scope.has_unsafe
        && walk
            .scope
            .variable(&unary.expr)
            .is_some_and(|it| it.origin == Origin::Plain && !it.is_mut)
    {
        *place = take(&mut unary.expr);
    }
    move_place(walk, place);
}

/// The path of `Vec`, `String` or `vec::IntoIter`.
fn allocated(walk: &Rewriter<'_>, module: &str, name: &str) -> TokenStream {
    if walk.target().is_source() {
        return walk.target().path(Library::Alloc, module, name);
    }
    let (core, item) = (walk.core(), syn::Ident::new(name, Span::call_site()));
    if name == "IntoIter" {
        quote!(#core::__private::vec::#item)
    } else {
        quote!(#core::__private::#item)
    }
}

fn by_value(walk: &mut Rewriter<'_>, ty: &mut Type) {
    let Type::Reference(reference) = ty else { return };
    *ty = match types::peel(&reference.elem) {
        Type::Slice(syn::TypeSlice { elem, .. }) => {
            let vec: TokenStream = allocated(walk, "vec", "Vec");
            build::ty(quote!(#vec<#elem>))
        }
        pointee if types::is_named(pointee, "str") => {
            build::ty(allocated(walk, "string", "String"))
        }
        object @ Type::TraitObject(_) if walk.subject.declared.is_none() => {
            walk.findings.objects.push(object.to_token_stream());
            build::ty(quote::quote_spanned!(object.span()=> ()))
        }
        Type::ImplTrait(opaque) => Type::ImplTrait(opaque.clone()),
        _ => take_type(&mut reference.elem),
    };
}

/// `IterMut<'_, T>` has become `IntoIter<'_, T>`, which borrows nothing.
fn twin(walk: &mut Rewriter<'_>, path: &mut Path, at: usize, written: &str) {
    let arguments = &mut path.segments[at].arguments;
    if let PathArguments::AngleBracketed(list) = arguments {
        let mut is_first = true;
        lifetimes::retain(&mut list.args, |it| {
            !(std::mem::take(&mut is_first) && matches!(it, GenericArgument::Lifetime(_)))
        });
        if list.args.is_empty() {
            *arguments = PathArguments::None;
        }
    }
    if written == "IterMut" && at > 0 && path.segments[at - 1].ident == "slice" {
        let whole: TokenStream = allocated(walk, "vec", "IntoIter");
        let mut moved: Path = Path { leading_colon: None, segments: Default::default() };
        moved.segments.extend(path.segments.iter().skip(at).cloned());
        if moved.segments[0].ident == "IntoIter" {
            build::qualify(&mut moved, whole);
            *path = moved;
        }
    }
}

fn finish_signature(walk: &mut Rewriter<'_>, sig: &mut Signature) {
    // It drops what it does not hand out, which a `const fn` may not do.
    sig.constness = None;
    if !walk.naming.options.has("deduce") {
        let kept: Option<String> = results::outlive_object(walk, sig);
        let mut unused: Vec<String> = walk.subject.lifetimes.clone();
        unused.retain(|lifetime| Some(lifetime) != kept.as_ref());
        lifetimes::prune(sig, &unused, |eraser, sig| eraser.walk().visit_signature_mut(sig));
    }
}
