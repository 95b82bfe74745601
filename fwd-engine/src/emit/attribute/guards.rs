//! Code that makes rustc refuse a sibling for what only its types show.
//!
//! An inherent method wins over a trait's, but only where its bounds hold. That lets generated code
//! ask a question of a type that the macro cannot see. The items are declared on the spot, because
//! the shared form names nothing in `fwd-core`, and none of them costs anything at run time.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use crate::facts::calls::Lender;
use crate::facts::syntax;
use crate::input::span::{generated, local};
use crate::vocabulary::names;
use crate::walk::build::{self, take};
use crate::walk::context::Context;

pub(super) fn against_a_copy(cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {
    let value = syntax::whole(place);
    let span = generated(lender.span);
    if cx.subject.is_const {
        // It can call no trait, and so has no guard or cell to write through either.
        if lender.is_discarded {
            let inner: Expr = take(value);
            *value = build::expr(quote_spanned!(span=> (*&#inner)));
        }
        return;
    }
    let copied: TokenStream = if lender.method.is_none() {
        let message: String = format!(
            "in the shared form `{}` gives a copy, and this write to it would be lost",
            lender.name
        );
        let note: String = format!("put {} on the statement", cx.naming.options.only_writers());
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
    let module: syn::Ident = quote::format_ident!("__fwd_guard{}", cx.guards);
    cx.guards += 1;
    let (written, wrap) = match lender.written {
        Some(written) => unless_a_view(&module, written),
        None => (TokenStream::new(), quote!(#module::Lent)),
    };
    // A reference is `Copy` too. It is sorted out first, so that it keeps its type.
    cx.imports.push(quote! {
        mod #module {
            pub struct Lent<T>(pub T);
            pub struct Borrowed<T>(T);
            impl<'a, T: ?::core::marker::Sized> Lent<&'a T> {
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
            pub trait View: ::core::marker::Sized {
                fn __fwd_lent<T>(self, value: T) -> Borrowed<T> { Borrowed(value) }
            }
            #copied
            #written
        }
        use #module::{Other as _, View as _};
    });
    let lent: Expr = build::call(&wrap, [take(value)], lender.span);
    *value =
        build::method_call(build::method_call(lent, "__fwd_sorted", None), "__fwd_checked", None);
    if let Expr::MethodCall(call) = value {
        call.method.set_span(span);
        call.paren_token = syn::token::Paren(span);
    }
}

/// A view that the written call gives by value is a temporary in every form, and may be changed.
/// So that call is named in code that never runs, for its type. Returns the items, and the wrapper.
fn unless_a_view(module: &syn::Ident, mut written: Expr) -> (TokenStream, TokenStream) {
    let mut root = &mut written;
    while let Expr::MethodCall(syn::ExprMethodCall { receiver: inner, .. })
    | Expr::Field(syn::ExprField { base: inner, .. })
    | Expr::Try(syn::ExprTry { expr: inner, .. })
    | Expr::Paren(syn::ExprParen { expr: inner, .. }) = root
    {
        root = inner;
    }
    *root = build::expr(quote!(#module::mutable(#root)));
    let items = quote! {
        pub fn mutable<T: ?::core::marker::Sized>(_: &T) -> &mut T { ::core::unreachable!() }
        pub struct Written<W>(pub ::core::marker::PhantomData<W>);
        impl<W> Written<W> { pub fn is(&self, _: W) {} }
        impl<W: ::core::ops::DerefMut> Written<W> {
            pub fn __fwd_lent<T>(self, value: T) -> Lent<T> { Lent(value) }
        }
        impl<W> View for Written<W> {}
    };
    let ty = local("written");
    let wrap = quote! {
        ({
            let #ty = #module::Written(::core::marker::PhantomData);
            if false { #ty.is(#written); ::core::unreachable!() }
            #ty
        }).__fwd_lent
    };
    (items, wrap)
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
    let form: &str = cx.form().word();
    let message: String = format!(
        "the {form} form would call `{emitted}` on another `Self`, but the set's is `{own}`"
    );
    let shared: &str = if cx.form().consumes() { "… | " } else { "" };
    let note: String = format!("add `rename({written} => {shared}{own})` to `#[forwarding]`");
    let receiver: &Expr = &call.receiver;
    let checks: TokenStream = quote_spanned!(generated(span)=> pair.a(); pair.b(); pair.c(););
    let guard: TokenStream = quote! {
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
