//! Lets rustc pick the name of a method whose result is only a value.
//!
//! `remaining_mut(&self)` must keep its name in the shared form, and `len_mut(&mut self)` must lose
//! it, though their calls look alike. On a `&T`, method lookup finds a `&self` method of `T` first,
//! then a stand-in for `&&T`, and a `&mut self` method last. So the stand-in answers exactly where
//! the written method cannot be called, and the shared name is called in its place.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use crate::facts::calls::Callee;
use crate::facts::scope::Origin;
use crate::facts::syntax;
use crate::input::span::generated;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::build;
use crate::walk::context::Context;

/// `expr` is a call that has kept its name. It is left so unless it can be repeated at no cost.
pub(super) fn name(cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
    let Expr::MethodCall(call) = expr else { return };
    let is_open: bool = callee.receiver == Origin::Forwarded
        && callee.name.ends_with("_mut")
        && call.method == callee.name
        && cx.naming.explicit(&callee.name).is_none();
    let can_repeat: bool = call.args.is_empty()
        && call.attrs.is_empty()
        && call.turbofish.is_none()
        && is_field_path(&call.receiver)
        && !cx.subject.is_const;
    if !is_open || !can_repeat {
        return;
    }
    let span: Span = generated(call.method.span());
    let own: Option<&str> = cx.naming.own.and_then(|it| it.called_from(Form::Shared));
    let shared: Option<String> = names::function(&callee.name, Form::Shared);
    let Some(shared) =
        shared.filter(|it| Some(&**it) != own).and_then(|it| names::ident(&it, span))
    else {
        return;
    };
    let (receiver, written): (&Expr, &Ident) = (&call.receiver, &call.method);
    let stand_in: Ident = Ident::new(&callee.name, span);
    let message: String =
        format!("the shared form can call neither `{written}` nor `{shared}` without `&mut self`");
    let note: String =
        format!("make one take `&self`, or name a method that does: `rename({written} => …)`");
    let found: TokenStream = quote_spanned!(span=> .__fwd_found());
    let module: Ident = quote::format_ident!("__fwd_either{}", cx.guards);
    cx.guards += 1;
    cx.changes += 1;
    // The stand-in would hide a method that is behind `Deref` or takes a `Copy` receiver. Such a
    // receiver goes into `Plain`, which is no reference, and so keeps the written name.
    cx.imports.push(quote! {
        mod #module {
            use ::core::{marker::{Copy, Sized}, ops::{Deref, FnOnce}};
            pub struct Open<'a, T: ?Sized>(pub &'a T);
            pub struct Plain<'a, T: ?Sized>(&'a T);
            impl<T: ?Sized> Deref for Plain<'_, T> {
                type Target = T;
                fn deref(&self) -> &T { self.0 }
            }
            impl<'a, T: ?Sized + Deref> Open<'a, T> {
                pub fn __fwd_unless_deref(self) -> Plain<'a, T> { Plain(self.0) }
            }
            impl<'a, T: Copy> Open<'a, T> {
                pub fn __fwd_unless_copy(self) -> Plain<'a, T> { Plain(self.0) }
            }
            impl<T: ?Sized> Plain<'_, T> { pub fn __fwd_unless_copy(self) -> Self { self } }
            pub trait Other<'a, T: ?Sized> {
                fn __fwd_unless_deref(self) -> Self;
                fn __fwd_unless_copy(self) -> &'a T;
            }
            impl<'a, T: ?Sized> Other<'a, T> for Open<'a, T> {
                fn __fwd_unless_deref(self) -> Self { self }
                fn __fwd_unless_copy(self) -> &'a T { self.0 }
            }
            #[diagnostic::on_unimplemented(message = #message, note = #note)]
            pub trait Never {}
            pub struct Missing<T>(T);
            impl<T> Missing<T> {
                pub fn __fwd_or<R>(self, other: impl FnOnce() -> R) -> R { other() }
                pub fn __fwd_found<R>(self) -> R where T: Never { ::core::unreachable!() }
            }
            pub trait Any {
                fn __fwd_open(&self) -> Open<'_, Self> { Open(self) }
                fn __fwd_or<R>(self, _: impl FnOnce() -> R) -> Self where Self: Sized { self }
                fn __fwd_found(self) -> Self where Self: Sized { self }
            }
            impl<T: ?Sized> Any for T {}
            pub trait StandIn {
                fn #stand_in(&self) -> Missing<()> { Missing(()) }
                fn #shared(&self) -> Missing<()> { Missing(()) }
            }
            impl<T: ?Sized> StandIn for &T {}
        }
    });
    *expr = build::block(quote! {
        use #module::{Any as _, Other as _, StandIn as _};
        #receiver.__fwd_open().__fwd_unless_deref().__fwd_unless_copy().#written()
            .__fwd_or(|| #receiver.__fwd_open().0.#shared())#found
    });
}

fn is_field_path(expr: &Expr) -> bool {
    match syntax::peel(expr) {
        Expr::Field(field) => is_field_path(&field.base),
        other => matches!(other, Expr::Path(_)),
    }
}
