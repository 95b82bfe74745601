//! The owned form: the forwarded parameter comes by value, and `&mut place` moves the place.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Error, Expr, GenericArgument, Pat, Path, PathArguments, ReceiverKind, Signature, Type, UnOp,
};

use super::{Rules, UNCHANGED, rename_method};
use crate::parse::function::{Function, output};
use crate::rewrite::build::{self, take, take_type};
use crate::rewrite::results::Conversion;
use crate::rewrite::scope::{self, is_self};
use crate::rewrite::shape::Shape;
use crate::rewrite::vocabulary::Call;
use crate::rewrite::{Rewriter, lifetimes};
use crate::span::local;
use crate::tokens::mentions;
use crate::{names, types};

pub(super) const RULES: Rules = Rules {
    prepare,
    receiver: |_, receiver| receiver.kind = ReceiverKind::Value,
    borrowed_type: by_value,
    lent_type: by_value,
    twin,
    borrow: |walk, expr| {
        if let Expr::Reference(reference) = expr {
            *expr = take(&mut reference.expr);
            move_place(walk, expr);
        }
    },
    dereference: |walk, expr| {
        if let Expr::Unary(unary) = expr {
            walk.changes += 1;
            *expr = take(&mut unary.expr);
        }
    },
    method_call,
    borrowing_pattern: |_, pat| match pat {
        Pat::Reference(reference) => {
            *pat = std::mem::replace(&mut reference.pat, Pat::Verbatim(TokenStream::new()))
        }
        Pat::Ident(binding) => (binding.by_ref, binding.mutability) = (None, None),
        _ => {}
    },
    matched: move_place,
    finish_signature,
    ..UNCHANGED
};

/// Marks the parts of the result that need more than the walk gives them: a `&place` moves as a
/// `&mut place` does, and a pointer that the result derefs gives up its target.
fn prepare(walk: &mut Rewriter<'_>, function: &mut Function) {
    let (Some(result), Some(body)) = (output(&function.item.sig), &mut function.item.default)
    else {
        return;
    };
    let is_lent = |ty: &Type| matches!(types::peel(ty), Type::Reference(it) if it.mutability.is_none() && walk.is_lent(it));
    let core = walk.core();
    // A declared sibling may hand over the owner itself.
    let declares =
        |word: &str| walk.declared_result.as_ref().map(|all| all.iter().any(|it| it == word));
    let makes_buffers = declares("Vec").zip(declares("String")) != Some((false, false));
    let derefs = declares("Box") != Some(true) && walk.vocabulary.explicit("as_mut").is_none();
    let part = |ty: &Type, mut value: Expr| {
        let is_buffer = makes_buffers
            && matches!(types::peel(ty), Type::Reference(it) if types::is_buffer(&it.elem));
        let owner = match &mut value {
            // Where it gives a bare borrow, `as_mut` is a deref.
            Expr::MethodCall(call)
                if call.method == "as_mut" && derefs && !is_self(&call.receiver) =>
            {
                call.method = syn::Ident::new("deref_mut", call.method.span());
                return value;
            }
            Expr::Reference(reference) => {
                reference.mutability.get_or_insert_default();
                match &mut *reference.expr {
                    array @ Expr::Array(_) if is_buffer => take(array),
                    Expr::Unary(deref) if is_buffer && scope::projected(&deref.expr).is_some() => {
                        *reference.expr = take(&mut deref.expr);
                        value
                    }
                    _ => value,
                }
            }
            Expr::Path(_) | Expr::Field(_) => value,
            _ => return value,
        };
        if !is_buffer {
            return owner;
        }
        let span = owner.span();
        build::call(&quote!(#core::__private::into_target), [owner], span)
    };
    let shape =
        Shape::of(result, None, &|ty, _| is_lent(ty) || types::mutable_reference(ty).is_some());
    Conversion { part: &part, is_total: false }.body(&shape, body);
    walk.moves_lent = !Shape::of(result, None, &|ty, _| is_lent(ty)).is_same();
}

fn by_value(walk: &mut Rewriter<'_>, ty: &mut Type) {
    let Type::Reference(reference) = ty else { return };
    let core = walk.core();
    *ty = match types::peel(&reference.elem) {
        Type::Slice(syn::TypeSlice { elem, .. }) => build::ty(quote!(#core::__private::Vec<#elem>)),
        pointee if types::is_named(pointee, "str") => build::ty(quote!(#core::__private::String)),
        object @ Type::TraitObject(_) if walk.declared_result.is_none() => {
            let form = walk.form().word();
            let message = format!(
                "the {form} form cannot hold a `dyn` type by value; say what it holds, as in `by_form! {{ {form} => Box<dyn …>, _ => … }}`"
            );
            walk.errors.push(Error::new_spanned(object, message));
            build::ty(quote!(()))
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
        let (core, rest) = (walk.core(), path.segments.iter().skip(at));
        if let Ok(moved) = syn::parse2(quote!(#core::__private::vec #(::#rest)*)) {
            *path = moved;
        }
    }
}

fn method_call(walk: &mut Rewriter<'_>, expr: &mut Expr) {
    let Expr::MethodCall(call) = expr else { return };
    let (name, span, core) = (names::text(&call.method), call.method.span(), walk.core());
    let is_spoken_for = walk.vocabulary.explicit(&name).is_some()
        || (is_self(&call.receiver) && walk.vocabulary.of_set(&name, Call::OnSelf).is_some());
    let into_target = quote!(#core::__private::into_target);
    match (name.as_str(), call.args.len()) {
        _ if is_spoken_for => {}
        ("as_mut" | "deref_mut" | "as_mut_slice" | "as_mut_str" | "as_deref_mut", 0) => {
            let mut owner = take(&mut call.receiver);
            move_place(walk, &mut owner);
            walk.changes += 1;
            *expr = match name.as_str() {
                "as_mut" => owner,
                "as_deref_mut" => build::method_call(owner, "map", Some(into_target)),
                _ => build::call(&into_target, [owner], span),
            };
            return;
        }
        ("index_mut", 1) => {
            let (container, index) =
                (take(&mut call.receiver), call.args.iter_mut().map(take).next());
            *expr = Expr::Index(syn::ExprIndex {
                attrs: Vec::new(),
                expr: Box::new(container),
                bracket_token: syn::token::Bracket(call.paren_token.span.join()),
                index: Box::new(index.unwrap_or(Expr::PLACEHOLDER)),
            });
            walk.changes += 1;
            return move_place(walk, expr);
        }
        ("get_mut", 0) => {}
        _ => import_helper(walk, &name),
    }
    let is_standard = !is_spoken_for
        && matches!(
            name.as_str(),
            "first_mut" | "last_mut" | "front_mut" | "back_mut" | "iter_mut"
        );
    let is_renamed = if is_standard {
        walk.rename_function(&mut call.method, Call::Other)
    } else {
        rename_method(walk, call)
    };
    if is_renamed {
        move_place(walk, expr);
    }
}

/// Imports the trait that gives the standard collections the owned form of a method.
pub(in crate::rewrite) fn import_helper(walk: &mut Rewriter<'_>, written: &str) {
    let helper = match written {
        "get_mut" => quote!(IntoGet),
        "first_mut" | "last_mut" | "front_mut" | "back_mut" => quote!(IntoEnds),
        _ => return,
    };
    let core = walk.core();
    walk.import(&quote!(#core::__private::#helper));
}

/// Makes a place, or a call on one, move it.
///
/// An index or argument may read what is about to be moved, as in `queue.get_mut(queue.len() - 1)`. Then
/// they are all evaluated first, in their written order; naming the place has no effect of its own.
fn move_place(walk: &mut Rewriter<'_>, expr: &mut Expr) {
    let mut early = TokenStream::new();
    let place = if let Expr::MethodCall(call) = expr { &*call.receiver } else { &*expr };
    if let Some(root) = scope::variable_name(scope::root(place)) {
        let mut operands = Vec::new();
        collect_operands(expr, true, &mut operands);
        if operands.iter().any(|operand| mentions(operand, &root)) {
            let movable =
                operands.into_iter().filter(|it| !matches!(it, Expr::Lit(_) | Expr::Closure(_)));
            for (at, operand) in movable.enumerate() {
                let variable = format_ident!("{}{at}", local("operand"));
                let value = std::mem::replace(operand, Expr::Verbatim(quote!(#variable)));
                early.extend(quote!(let #variable = #value;));
            }
        }
    }
    let core = walk.core();
    match expr {
        Expr::MethodCall(call) => move_elements(&core, &mut call.receiver),
        _ => move_elements(&core, expr),
    }
    if !early.is_empty() {
        *expr = build::block_ending(early, Some(take(expr)));
    }
}

fn collect_operands<'e>(expr: &'e mut Expr, is_outermost: bool, operands: &mut Vec<&'e mut Expr>) {
    match expr {
        Expr::MethodCall(call) if is_outermost => {
            collect_operands(&mut call.receiver, false, operands);
            operands.extend(&mut call.args);
        }
        Expr::Index(index) => {
            collect_operands(&mut index.expr, false, operands);
            operands.push(&mut index.index);
        }
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Unary(syn::ExprUnary { expr: inner, .. }) => {
            collect_operands(inner, false, operands)
        }
        _ => {}
    }
}

/// Rust moves out of fields and boxes by itself, but not out of an index.
fn move_elements(core: &TokenStream, place: &mut Expr) {
    match place {
        Expr::Paren(inner) => {
            *place = take(&mut inner.expr);
            move_elements(core, place);
        }
        Expr::Field(field) => move_elements(core, &mut field.base),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
            move_elements(core, &mut unary.expr)
        }
        Expr::Index(index) => {
            let mut container = take(&mut index.expr);
            move_elements(core, &mut container);
            // The helper looks through a box, whose contents may have no size.
            while let Expr::Unary(unary) = &mut container {
                container = take(&mut unary.expr);
            }
            let span = index.bracket_token.span.join();
            *place = build::call(
                &quote!(#core::__private::into_element),
                [container, take(&mut index.index)],
                span,
            );
        }
        _ => {}
    }
}

fn finish_signature(walk: &mut Rewriter<'_>, sig: &mut Signature) {
    // It drops what it does not hand out, which a `const fn` may not do.
    sig.constness = None;
    if !walk.vocabulary.options.has("deduce") {
        lifetimes::prune(sig, &walk.lifetimes, |eraser, sig| eraser.visit_signature_mut(sig));
    }
}
