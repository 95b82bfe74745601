//! Code that makes rustc refuse a sibling for what only its types show.
//!
//! An inherent method wins over a trait's, but only where its bounds hold. That lets generated code
//! ask a question of a type that the macro cannot see. The items are declared on the spot, because
//! the shared form names nothing in `fwd-core`, and none of them costs anything at run time.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, ExprMethodCall};

use crate::facts::calls::Lender;
use crate::facts::syntax;
use crate::input::span::{generated, local};
use crate::input::tokens::{has_word, spelling};
use crate::vocabulary::{names, standard};
use crate::walk::build::{self, take};
use crate::walk::context::Context;

pub(super) fn against_a_copy(cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {
    let value = syntax::whole(place);
    let span = generated(lender.span);
    if cx.subject.is_const {
        // It can call no trait, and so has no guard or cell to write through either.
        if lender.is_discarded {
            let inner = take(value);
            *value = build::expr(quote_spanned!(span=> (*&#inner)));
        }
        return;
    }
    let copied = if lender.method.is_none() {
        let message = format!(
            "in the shared form `{}` gives a copy, and this write to it would be lost",
            lender.name
        );
        let note = format!("put {} on the statement", cx.naming.options.only_writers());
        quote! {
            #[diagnostic::on_unimplemented(message = #message, note = #note)]
            pub trait Writable {}
            impl<T: ::core::marker::Copy> Lent<T> {
                pub fn __fwd_checked(self) -> T where T: Writable { self.0 }
            }
        }
    } else {
        // The method may only read, so the copy is made immutable. rustc prints the type's name.
        quote! {
            pub struct CopyInTheSharedForm_PutOnlyMutableOnThisWrite<T>(T);
            use self::CopyInTheSharedForm_PutOnlyMutableOnThisWrite as Copied;
            impl<T> ::core::ops::Deref for Copied<T> {
                type Target = T;
                fn deref(&self) -> &T { &self.0 }
            }
            impl<T: ::core::marker::Copy> Lent<T> {
                pub fn __fwd_checked(self) -> Copied<T> { Copied(self.0) }
            }
        }
    };
    let module = format_ident!("__fwd_guard{}", cx.guards);
    // Where types cannot be asked, `next` is an iterator's.
    let is_iterator = !lender.is_cell
        && lender.method.as_ref().is_some_and(|it| standard::method(it).is(standard::ADVANCES));
    let otherwise = if is_iterator { quote!(()) } else { quote!(&'static mut ()) };
    let (written, wrap) = match unless_a_view(cx, value, &lender, &module, otherwise) {
        Some(asked) => asked,
        None if is_iterator => return,
        None => (TokenStream::new(), quote!(#module::Lent)),
    };
    cx.guards += 1;
    // A reference is `Copy` too. It is sorted out first, so that it keeps its type.
    cx.imports.push(quote! {
        mod #module {
            use ::core::marker::Sized;
            pub struct Lent<T>(pub T);
            pub struct Borrowed<T>(T);
            impl<'a, T: ?Sized> Lent<&'a T> {
                pub fn __fwd_sorted(self) -> Borrowed<&'a T> { Borrowed(self.0) }
            }
            impl<T> Borrowed<T> {
                pub fn __fwd_sorted(self) -> Self { self }
                pub fn __fwd_checked(self) -> T { self.0 }
            }
            pub trait Other<T> { fn __fwd_sorted(self) -> Self; fn __fwd_checked(self) -> T; }
            impl<T> Other<T> for Lent<T> {
                fn __fwd_sorted(self) -> Self { self }
                fn __fwd_checked(self) -> T { self.0 }
            }
            pub trait View: Sized {
                fn __fwd_lent<T>(self, value: T) -> Borrowed<T> { Borrowed(value) }
            }
            #copied
            #written
        }
        use #module::{Other as _, View as _};
    });
    let lent = build::call(&wrap, [take(value)], lender.span);
    *value =
        build::method_call(build::method_call(lent, "__fwd_sorted", None), "__fwd_checked", None);
    if let Expr::MethodCall(call) = value {
        call.method.set_span(span);
        call.paren_token = syn::token::Paren(span);
    }
}

/// A view that the written call gives by value is a temporary in every form, and may be changed. So
/// that call is named in code that never runs, for its type. A stand-in answers with `otherwise` if
/// this form has no such method. Returns the items, and what wraps the value.
fn unless_a_view(
    cx: &Context<'_>,
    value: &Expr,
    lender: &Lender,
    module: &Ident,
    otherwise: TokenStream,
) -> Option<(TokenStream, TokenStream)> {
    let (value, is_wrapped) = match syntax::peel(value) {
        Expr::Try(it) => (&*it.expr, true),
        Expr::MethodCall(it) if it.method == "unwrap" || it.method == "expect" => {
            (&*it.receiver, true)
        }
        other => (other, false),
    };
    let Expr::MethodCall(call @ ExprMethodCall { receiver, args, turbofish: None, .. }) = value
    else {
        return None;
    };
    // The arguments must fit the written method too, and no other guard may be repeated.
    let has_bounds = ["dyn", "impl", "where", "Fn", "FnMut", "FnOnce"]
        .iter()
        .any(|it| has_word(cx.subject.header, it));
    let is_same = |argument: &Expr| match argument {
        Expr::Lit(_) | Expr::Binary(_) | Expr::Range(_) => true,
        _ => !has_bounds && cx.scope.variable(argument).is_some_and(|it| it.origin.stays()),
    };
    let is_lender =
        !syntax::row(call).is(standard::UNWRAPS) && lender.method.is_some() && !lender.is_cell;
    if !is_lender || !args.iter().all(is_same) || spelling(call).contains("__fwd") {
        return None;
    }
    let name = names::ident(&lender.name, generated(lender.span))?;
    let types: Vec<Ident> = (0..args.len()).map(|at| format_ident!("A{at}")).collect();
    let (result, ask) = match is_wrapped {
        true => (quote!([#otherwise; 1]), quote!(holds)),
        false => (otherwise, quote!(is)),
    };
    let items = quote! {
        pub trait Any { fn __fwd_mutable(&self) -> &mut Self { ::core::unreachable!() } }
        impl<T: ?Sized> Any for T {}
        pub trait StandIn { fn #name<#(#types),*>(&self, #(_: #types),*) -> #result { ::core::unreachable!() } }
        impl<T: ?Sized> StandIn for &mut T {}
        pub struct Written<W>(pub ::core::marker::PhantomData<W>);
        impl<W> Written<W> {
            pub fn is(&self, _: W) {}
            pub fn holds(&self, _: impl ::core::iter::IntoIterator<Item = W>) {}
        }
        impl<W: ::core::ops::DerefMut> Written<W> {
            pub fn __fwd_lent<T>(self, value: T) -> Lent<T> { Lent(value) }
        }
        impl<W> View for Written<W> {}
    };
    let ty = local("written");
    let wrap = quote! {
        ({
            use #module::{Any as _, StandIn as _};
            let #ty = #module::Written(::core::marker::PhantomData);
            if false { #ty.#ask((#receiver).__fwd_mutable().#name(#args)); ::core::unreachable!() }
            #ty
        }).__fwd_lent
    };
    Some((items, wrap))
}

pub(super) fn against_another_self(
    cx: &mut Context<'_>,
    expr: &mut Expr,
    written: &str,
    own: &str,
) {
    let (Expr::MethodCall(call), Some(_)) = (&*expr, cx.scope.named("self")) else { return };
    let emitted = names::text(&call.method);
    let span = call.method.span();
    let form = cx.form().word();
    let message = format!(
        "the {form} form would call `{emitted}` on another `Self`, but the set's is `{own}`"
    );
    let shared: &str = if cx.form().consumes() { "… | " } else { "" };
    let note = format!("add `rename({written} => {shared}{own})` to `#[forwarding]`");
    let receiver: &Expr = &call.receiver;
    let checks = quote_spanned!(generated(span)=> pair.a(); pair.b(); pair.c(););
    let guard = quote! {
        let pair = {
            use ::core::{marker::{PhantomData, Sized}, ops::Deref};
            #[diagnostic::on_unimplemented(message = #message, note = #note)]
            trait Never {}
            struct Pair<S: ?Sized, R: ?Sized>(PhantomData<S>, PhantomData<R>);
            impl<S: ?Sized> Pair<S, S> { fn a(&self) where S: Never {} }
            impl<S: ?Sized, R: ?Sized + Deref<Target = S>> Pair<S, R> { fn b(&self) where S: Never {} }
            impl<S: ?Sized, R: ?Sized + Deref<Target: Deref<Target = S>>> Pair<S, R> {
                fn c(&self) where S: Never {}
            }
            impl<S: ?Sized, R: ?Sized> __FwdOther for Pair<S, R> {}
            impl<S: ?Sized> Pair<S, ()> {
                fn of<R: ?Sized>(self, _: &R) -> Pair<S, R> { Pair(PhantomData, PhantomData) }
            }
            Pair::<Self, ()>(PhantomData, PhantomData)
        }.of(&(#receiver));
        trait __FwdOther { fn a(&self) {} fn b(&self) {} fn c(&self) {} }
        #checks
        ::core::unreachable!()
    };
    cx.guards += 1;
    // A block would end the temporaries of the call early. A tuple does not.
    *expr = build::expr(quote!((if false { #guard }, #expr).1));
}
