//! Code that makes rustc refuse a sibling for what only its types show.
//!
//! An inherent method wins over a trait's, but only where its bounds hold. That lets generated code
//! ask a question of a type that the macro cannot see. The items are declared on the spot, because
//! the shared form names nothing in `fwd-core`, and none of them costs anything at run time.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::build::{self, take};
use super::call::{Callee, Lender};
use super::naming::Call;
use super::{Rewriter, Use, syntax};
use crate::input::span::generated;
use crate::vocabulary::names;

/// Keeps a write from landing on a copy. `place` is part of what `lender` gives, and it is assigned
/// to, or else is the receiver of a call that is `used` in some way.
pub(super) fn against_a_copy(
    walk: &mut Rewriter<'_>,
    place: &mut Expr,
    lender: Lender,
    used: Option<Use>,
) {
    let (value, span): (&mut Expr, Span) = (syntax::whole(place), generated(lender.span));
    if walk.target().is_source() {
        let is_write: bool = matches!(used, None | Some(Use::Discarded));
        if is_write && walk.naming.explicit(&lender.name).is_none() {
            walk.findings.unguarded_writes.push((lender.name, lender.span));
        }
        return;
    }
    if walk.subject.is_const {
        // It can call no trait, and so has no guard or cell to write through either.
        if matches!(used, None | Some(Use::Discarded)) {
            let inner: Expr = take(value);
            *value = build::expr(quote_spanned!(span=> (*&#inner)));
        }
        return;
    }
    let copied: TokenStream = if used.is_none() {
        let message: String = format!(
            "in the shared form `{}` gives a copy, and this write to it would be lost",
            lender.name
        );
        let note: String = format!("put {} on the statement", walk.naming.options.only_writers());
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
    let module: syn::Ident = quote::format_ident!("__fwd_guard{}", walk.state.guards);
    walk.state.guards += 1;
    // A reference is `Copy` too. It is sorted out first, so that it keeps its type.
    walk.imports.push(quote! {
        mod #module {
            pub struct Lent<T>(pub T);
            pub struct Borrowed<T>(T);
            impl<'a, T: ?::core::marker::Sized> Lent<&'a T> {
                pub fn __fwd_sorted(self) -> Borrowed<&'a T> { Borrowed(self.0) }
            }
            impl<T> Borrowed<T> { pub fn __fwd_checked(self) -> T { self.0 } }
            pub trait Other<T> { fn __fwd_sorted(self) -> Self; fn __fwd_checked(self) -> T; }
            impl<T> Other<T> for Lent<T> {
                fn __fwd_sorted(self) -> Self { self }
                fn __fwd_checked(self) -> T { self.0 }
            }
            #copied
        }
        use #module::Other as _;
    });
    let lent: Expr = build::call(&quote!(#module::Lent), [take(value)], lender.span);
    *value =
        build::method_call(build::method_call(lent, "__fwd_sorted", None), "__fwd_checked", None);
    if let Expr::MethodCall(call) = value {
        call.method.set_span(span);
        call.paren_token = syn::token::Paren(span);
    }
}

/// Keeps a call on another `Self` from going to a method outside the set. That can happen where a
/// sibling has a name of its own, while a receiver of any other type follows the naming rule.
pub(super) fn against_another_self(walk: &mut Rewriter<'_>, expr: &mut Expr, callee: &Callee) {
    let Expr::MethodCall(call) = expr else { return };
    let Some(own) = walk.naming.of_set(&callee.name, Call::OnSelf) else { return };
    let (written, emitted): (&str, String) = (&callee.name, names::text(&call.method));
    if own == emitted || walk.naming.explicit(written).is_some() || walk.subject.is_const {
        return;
    }
    let span: Span = call.method.span();
    if walk.target().is_source() {
        if walk.block().code.contains_key(&emitted) {
            walk.findings.unguarded_calls.push((written.to_owned(), own, span));
        }
        return;
    } else if walk.scope.named("self").is_none() {
        return;
    }
    let form: &str = walk.form().word();
    let message: String = format!(
        "the {form} form would call `{emitted}` on another `Self`, but the set's is `{own}`"
    );
    let shared: &str = if walk.form().consumes() { "… | " } else { "" };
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
    walk.state.guards += 1;
    // A block would end the temporaries of the call early. A tuple does not.
    *expr = build::expr(quote!((if false { #guard }, #expr).1));
}
