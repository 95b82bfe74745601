//! Lets rustc pick between two names of a method, or of a module.
//!
//! `remaining_mut(&self)` must keep its name in the shared form, and `len_mut(&mut self)` must lose
//! it, though their calls look alike. On a `&T`, method lookup finds a `&self` method of `T` first,
//! then a stand-in for `&&T`, and a `&mut self` method last. So the stand-in answers exactly where
//! `T` has no such method to call, and hands the receiver and the arguments to the next attempt.
//! Once one succeeds, those after it are closures that get only `Done`, which has no methods, and never run.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Expr;

use crate::facts::calls::Choice;
use crate::input::span::{disown, generated, local};
use crate::input::tokens::mentions;
use crate::vocabulary::names;
use crate::walk::build::{self, take};
use crate::walk::context::Context;

/// A stand-in hides what is behind `Deref`, or an array's slice, so each of these many levels gets its own attempt.
const LEVELS: usize = 4;

pub(super) fn name(cx: &mut Context<'_>, expr: &mut Expr, choice: &Choice<'_>) {
    let Expr::MethodCall(call) = expr else { return };
    let span = generated(call.method.span());
    let [Some(first), Some(second)] = choice.names.map(|it| names::ident(it, span)) else { return };
    // The first stand-in would answer in the operands too. The rest needs a body that can call traits.
    let is_nested = (!choice.is_borrowed && mentions(&call.receiver, choice.names[0]))
        || mentions(&call.args, choice.names[0]);
    let is_in_reach = !cx.subject.is_const && !cx.subject.tokens.is_empty();
    if !is_in_reach || call.turbofish.is_some() || is_nested {
        return;
    }
    let this = local("receiver");
    let place =
        choice.is_borrowed.then(|| std::mem::replace(&mut *call.receiver, build::variable(&this)));
    // A stand-in is generic, and would move a borrow where the method only borrows it again.
    for argument in &mut call.args {
        if cx
            .scope
            .variable(argument)
            .is_some_and(|it| it.is_borrowed_parameter && it.origin.stays())
        {
            *argument = build::mutable_borrow(build::dereference(take(argument)));
        }
    }
    let module = format_ident!("__fwd_pick{}", cx.guards);
    let values: Vec<Ident> = (0..call.args.len()).map(|at| local(&format!("value{at}"))).collect();
    let arguments = quote!((#(#values,)*));
    let mut attempts = TokenStream::new();
    for (name, scope) in [(&first, quote!(first)), (&second, quote!(second))] {
        let mut open = quote!(#module::Open(#this));
        for level in 0..LEVELS {
            let mut ways = vec![(quote!(ByReference), quote!(__fwd_same))];
            if level == 0 || level + 1 == LEVELS {
                ways.push((quote!(ByValue), quote!(__fwd_copy)));
            }
            for (stand_in, receiver) in ways {
                attempts.extend(quote!(.__fwd_or(|#this, #arguments| {
                    use #module::#scope::#stand_in as _;
                    #open.#receiver().#name #arguments.__fwd_back(#this)
                })));
            }
            open.extend(quote!(.__fwd_deref()));
        }
    }
    let found = quote_spanned!(span=> .__fwd_found());
    let items = items(&first, &second, &values, choice.written);
    cx.imports.push(quote!(mod #module { #items }));
    cx.guards += 1;
    cx.changes += 1;
    // Each `match` keeps temporaries alive: those of the arguments, and those of the receiver.
    let mut picked = quote!({
        use #module::first::ByReference as _;
        match #expr { #this => { use #module::{Any as _, Array as _, Other as _}; #this #attempts #found } }
    });
    if let Some(place) = place {
        picked = quote!(match &(#place) { #this => #picked });
    }
    *expr = build::expr(quote!((#picked)));
}

fn items(first: &Ident, second: &Ident, values: &[Ident], written: &str) -> TokenStream {
    let message =
        format!("the shared form can call neither `{first}` nor `{second}` without `&mut self`");
    let note =
        format!("make one take `&self`, or name a method that does: `rename({written} => …)`");
    let types: Vec<Ident> = (0..values.len()).map(|at| format_ident!("A{at}")).collect();
    let units = values.iter().map(|_| quote!(()));
    let [first, second] = [first, second].map(|name| {
        let head = quote!(fn #name<#(#types),*>(&self, #(#values: #types),*));
        let values = quote!((#(#values,)*));
        quote! {
            pub trait ByReference: ::core::marker::Copy {
                #head -> super::Missing<Self, (#(#types,)*)> { super::Missing(*self, #values) }
            }
            impl<T: ?::core::marker::Sized> ByReference for &T {}
            pub trait ByValue {
                #head -> super::Missing<(), (#(#types,)*)> { super::Missing((), #values) }
            }
            impl<T> ByValue for T {}
        }
    });
    quote! {
        use ::core::{marker::{Copy, Sized}, ops::{Deref, FnOnce}};
        pub mod first { #first }
        pub mod second { #second }
        pub struct Done;
        pub struct Open<'a, T: ?Sized>(pub &'a T);
        impl<'a, T: ?Sized> Open<'a, T> { pub fn __fwd_same(self) -> &'a T { self.0 } }
        impl<'a, T: ?Sized + Deref> Open<'a, T> {
            pub fn __fwd_deref(self) -> Open<'a, T::Target> { Open(self.0) }
        }
        impl<T: Copy> Open<'_, T> { pub fn __fwd_copy(self) -> T { *self.0 } }
        pub trait Array<S> { fn __fwd_deref(self) -> S; }
        impl<'a, T, const N: ::core::primitive::usize> Array<Open<'a, [T]>> for Open<'a, [T; N]> {
            fn __fwd_deref(self) -> Open<'a, [T]> { Open(self.0) }
        }
        pub trait Other: Sized { fn __fwd_deref(&self) -> Self; fn __fwd_copy(self) -> Done { Done } }
        impl<'a, T: ?Sized> Other for Open<'a, T> {
            fn __fwd_deref(&self) -> Self { Open(self.0) }
        }
        #[diagnostic::on_unimplemented(message = #message, note = #note)]
        pub trait Never {}
        pub struct Missing<T, A>(T, A);
        impl<T, A> Missing<T, A> {
            pub fn __fwd_or<R>(self, next: impl FnOnce(T, A) -> R) -> R { next(self.0, self.1) }
            pub fn __fwd_back<U>(self, receiver: U) -> Missing<U, A> { Missing(receiver, self.1) }
            pub fn __fwd_found<R>(self) -> R where T: Never { ::core::unreachable!() }
        }
        pub trait Any {
            fn __fwd_or<R>(self, _: impl FnOnce(&'static Done, (#(#units,)*)) -> R) -> Self
            where Self: Sized { self }
            fn __fwd_back<U>(self, _: U) -> Self where Self: Sized { self }
            fn __fwd_found(self) -> Self where Self: Sized { self }
        }
        impl<T: ?Sized> Any for T {}
    }
}

/// `walk_mut::f` becomes the `f` of that module's twin, if it has one. Only then does the inner glob
/// find a name to shadow the outer import with.
pub(super) fn module(cx: &Context<'_>, callee: &mut Expr) {
    let Expr::Path(syn::ExprPath { path, qself: None, .. }) = callee else { return };
    let segments: Vec<&Ident> = path.segments.iter().map(|it| &it.ident).collect();
    let at = segments.iter().rposition(|it| {
        let name = names::text(it);
        names::has_mut_word(&name) && cx.naming.explicit(&name).is_none()
    });
    // The glob could shadow a name in generic arguments too.
    let is_plain =
        path.leading_colon.is_none() && path.segments.iter().all(|it| it.arguments.is_none());
    if let Some(at) = at.filter(|at| is_plain && at + 1 < segments.len()) {
        let (module, rest) = segments.split_at(at + 1);
        let twin = names::held_twin(module[at], cx.form());
        let module = disown(quote!(#(#module)::*));
        let picked = quote!({ use #module as #twin; { use #module::*; #twin #(::#rest)* } });
        // A panic reports where its call starts.
        *callee = build::expr(quote_spanned!(segments[0].span()=> (#picked)));
    }
}
