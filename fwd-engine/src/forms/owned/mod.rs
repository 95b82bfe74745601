//! The owned form: the forwarded parameter comes by value, and `&mut place` moves the place.

mod calls;
mod in_place;
mod moves;

mod results;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Error, Expr, ExprPath, FnArg, GenericArgument, Pat, Path, PathArguments, Receiver,
    ReceiverKind, Signature, Type,
};

use self::moves::move_place;
use super::{frozen, lifetimes};
use crate::facts::calls::Callee;
use crate::facts::parameters::Role;
use crate::facts::scope::Origin;
use crate::facts::syntax;
use crate::input::function::Function;
use crate::input::span::generated;
use crate::input::tokens::{self, Token};
use crate::input::types;
use crate::input::visit::Walks;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};
use crate::walk::build::{self, take, take_type};
use crate::walk::context::Context;
use crate::walk::rules::Rules;

/// The rules of the frozen form too, which adds its own at three points.
#[derive(Default)]
pub(super) struct Owned {
    /// The result hands over something that the written form only lends.
    moves_lent: bool,
    /// The variables that are borrowed in place, and so need `mut`.
    in_place: BTreeSet<String>,
    /// It has passed on a `Frozen`, so parts of its result may be frozen already.
    passes_frozen: bool,
}

impl Rules for Owned {
    fn prepare(&mut self, cx: &mut Context<'_>, function: &mut Function) {
        self.in_place = in_place::tag(cx, function);
        if cx.backend.allows_needless {
            self.in_place.extend(asked_variables(cx.subject.tokens));
        }
        self.moves_lent = results::prepare(cx, function);
    }

    fn receiver(&mut self, _: &mut Context<'_>, receiver: &mut Receiver) {
        receiver.kind = ReceiverKind::Value;
    }

    fn borrowed_type(&mut self, cx: &mut Context<'_>, ty: &mut Type) {
        by_value(cx, ty);
    }

    fn lent_type(&mut self, cx: &mut Context<'_>, ty: &mut Type) {
        by_value(cx, ty);
    }

    /// `IterMut<'_, T>` has become `IntoIter<'_, T>`, which borrows nothing.
    fn twin(&mut self, cx: &mut Context<'_>, path: &mut Path, at: usize, written: &str) {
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
            let whole = (cx.backend.allocated)(cx, "vec", "IntoIter");
            let mut moved: Path = Path { leading_colon: None, segments: Default::default() };
            moved.segments.extend(path.segments.iter().skip(at).cloned());
            if moved.segments[0].ident == "IntoIter" {
                build::qualify(&mut moved, whole);
                *path = moved;
            }
        }
    }

    fn handed_out(&mut self, cx: &mut Context<'_>, written: &Type, ty: &mut Type) {
        if cx.form() == Form::Frozen {
            frozen::freeze_type(cx, written, ty);
        }
    }

    fn borrow(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {
        if let Expr::Reference(reference) = expr {
            *expr = take(&mut reference.expr);
            move_borrowed(cx, expr);
        }
    }

    fn dereference(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {
        if let Expr::Unary(unary) = expr {
            cx.changes += 1;
            *expr = take(&mut unary.expr);
        }
    }

    fn method_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
        calls::method_call(cx, expr, callee);
    }

    fn value_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, _: &Callee) {
        if let (Expr::MethodCall(call), true) = (expr, cx.backend.allows_needless) {
            self.in_place.extend(syntax::variable_name(syntax::root(&call.receiver)));
        }
    }

    fn unparsed_call(&mut self, cx: &mut Context<'_>, written: &str, span: Span) {
        calls::import_helper(cx, written, span);
    }

    fn function_path(&mut self, cx: &mut Context<'_>, path: &mut ExprPath) -> bool {
        calls::function_path(cx, path)
    }

    fn passed_on(&mut self, cx: &mut Context<'_>, expr: &mut Expr, forwarded: &[bool]) {
        self.passes_frozen |= cx.form() == Form::Frozen && frozen::passed_on(cx, expr, forwarded);
    }

    fn borrowing_pattern(&mut self, _: &mut Context<'_>, pat: &mut Pat) {
        match pat {
            Pat::Reference(reference) => {
                *pat = std::mem::replace(&mut reference.pat, Pat::Verbatim(TokenStream::new()))
            }
            Pat::Ident(binding) => (binding.by_ref, binding.mutability) = (None, None),
            _ => {}
        }
    }

    fn takes_lent(&self) -> bool {
        self.moves_lent
    }

    fn bound(&mut self, binding: &mut syn::PatIdent, written: &str, origin: Origin) {
        if origin == Origin::Forwarded && self.in_place.contains(written) {
            binding.mutability = Some(syn::Token![mut](generated(binding.ident.span())));
        }
    }

    fn matched(&mut self, cx: &mut Context<'_>, expr: &mut Expr) {
        move_borrowed(cx, expr);
    }

    fn finish_signature(&mut self, cx: &mut Context<'_>, sig: &mut Signature, has_body: bool) {
        if has_body {
            make_mutable(cx, sig, &|name| cx.subject.has_markers || self.in_place.contains(name));
        }
        // It drops what it does not hand out, which a `const fn` may not do.
        sig.constness = None;
        if !cx.naming.options.has("deduce") {
            let kept = results::outlive_object(cx, sig);
            let mut unused = cx.subject.lifetimes.clone();
            unused.retain(|lifetime| Some(lifetime) != kept.as_ref());
            lifetimes::prune(sig, &unused, |eraser, sig| eraser.walk().visit_signature_mut(sig));
        }
    }

    fn finish(&mut self, cx: &mut Context<'_>, function: &mut Function) {
        results::give_self_back(cx, function);
        if cx.form() == Form::Frozen {
            frozen::finish(cx, function, self.passes_frozen);
        }
    }
}

/// An owned form that still hands out `&'a mut T`: only calls to sets change.
pub(super) struct Reborrowed;

impl Rules for Reborrowed {
    fn method_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
        if let Expr::MethodCall(call) = expr {
            cx.rename_method(call, callee);
        }
    }

    fn finish_signature(&mut self, cx: &mut Context<'_>, sig: &mut Signature, has_body: bool) {
        if has_body {
            make_mutable(cx, sig, &|_| cx.subject.has_markers);
            if let Some(FnArg::Receiver(receiver)) = sig.inputs.first_mut() {
                receiver.mutability = Some(syn::Token![mut](generated(receiver.self_token.span)));
            }
        }
    }
}

/// The variables that a question or a value may be asked of. That keeps its name, and may take
/// `&mut self`. A pattern's variable needs its `mut` before the walk reaches the call.
fn asked_variables(code: &[Token]) -> Vec<String> {
    let mut found = Vec::new();
    tokens::find(code, &mut |rest| {
        if let [variable, dot, name, ..] = rest
            && dot.is('.')
            && names::has_mut_word(name.word())
            && !standard::method(name.word()).is_standard()
            && variable.word() != "self"
        {
            found.push(variable.name().to_owned());
        }
        false
    });
    found
}

/// Lets a body change the forwarded parameters that it now owns.
fn make_mutable(cx: &Context<'_>, sig: &mut Signature, may_change: &dyn Fn(&str) -> bool) {
    for (input, role) in sig.inputs.iter_mut().zip(&cx.subject.roles) {
        match input {
            FnArg::Receiver(it) if matches!(it.kind, ReceiverKind::Value) && may_change("self") => {
                it.mutability = Some(syn::Token![mut](generated(it.self_token.span)));
            }
            FnArg::Typed(typed) if *role == Role::Forwarded => {
                if let Pat::Ident(binding) = &mut *typed.pat
                    && may_change(&names::text(&binding.ident))
                {
                    binding.mutability = Some(syn::Token![mut](generated(binding.ident.span())));
                }
            }
            _ => {}
        }
    }
}

/// Moves a place that the written form borrows mutably. If that is `*item`, and `item` is not `mut`,
/// then `item` was a borrow. In a twin type it came out of a field, which now yields values.
fn move_borrowed(cx: &mut Context<'_>, place: &mut Expr) {
    if let Expr::Unary(unary) = place
        && cx.scope.named("self").is_some_and(|it| it.origin == Origin::Holder)
        && !cx.scope.has_unsafe
        && cx.scope.variable(&unary.expr).is_some_and(|it| it.origin == Origin::Plain && !it.is_mut)
    {
        *place = take(&mut unary.expr);
    }
    move_place(cx, place);
}

fn by_value(cx: &mut Context<'_>, ty: &mut Type) {
    let Type::Reference(reference) = ty else { return };
    *ty = match types::peel(&reference.elem) {
        Type::Slice(syn::TypeSlice { elem, .. }) => {
            let vec = (cx.backend.allocated)(cx, "vec", "Vec");
            build::ty(quote!(#vec<#elem>))
        }
        pointee if types::is_named(pointee, "str") => {
            build::ty((cx.backend.allocated)(cx, "string", "String"))
        }
        object @ Type::TraitObject(_) if cx.subject.declared.is_none() => {
            let word = cx.form().word();
            let remedy = (cx.backend.object_remedy)(word);
            let message = format!("the {word} form cannot hold a `dyn` type by value; {remedy}");
            cx.refusals.push(Error::new_spanned(object, message));
            build::ty(quote::quote_spanned!(object.span()=> ()))
        }
        Type::ImplTrait(opaque) => Type::ImplTrait(opaque.clone()),
        _ => take_type(&mut reference.elem),
    };
}
