//! What the owned form's result needs beyond the walk.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, FnArg, Lifetime, Signature, Stmt, Type, TypeParamBound};

use crate::facts::block::Site;
use crate::facts::shape::Shape;
use crate::facts::{places, syntax};
use crate::forms::results::{Conversion, each_result};
use crate::input::function::{Function, output};
use crate::input::span::{generated, local};
use crate::input::tokens::{fresh, has_word, mentions, names_in};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::standard;
use crate::walk::build::{self, take};
use crate::walk::context::Context;
use crate::walk::visitors;

/// Marks the parts of the result that need more than the walk gives them: a `&place` moves as a
/// `&mut place` does, and a pointer that the result derefs gives up its target.
/// Whether it hands over something that the written form only lends.
pub(super) fn prepare(cx: &Context<'_>, function: &mut Function) -> bool {
    let (Some(result), Some(body)) = (output(&function.item.sig), &mut function.item.default)
    else {
        return false;
    };
    if mentions(result, "impl") || mentions(result, "dyn") {
        capture_by_value(body);
    }
    let is_lent = |ty: &Type| matches!(types::peel(ty), Type::Reference(it) if it.mutability.is_none() && cx.is_lent(it));

    // A declared sibling may hand over the owner itself.
    let declares = |word: &str| cx.subject.declared.as_ref().map(|it| mentions(&it.output, word));
    let makes_buffers = declares("Vec").zip(declares("String")) != Some((false, false));
    let derefs = declares("Box") != Some(true) && cx.naming.explicit("as_mut").is_none();
    let part = |ty: &Type, mut value: Expr| {
        let is_buffer = makes_buffers
            && matches!(types::peel(ty), Type::Reference(it) if types::is_buffer(&it.elem));
        let owner = match &mut value {
            // Where it gives a bare borrow, `as_mut` is a deref.
            Expr::MethodCall(call)
                if call.method == "as_mut" && derefs && !syntax::is_self(&call.receiver) =>
            {
                call.method = syn::Ident::new("deref_mut", call.method.span());
                return value;
            }
            Expr::Reference(reference) => {
                reference.mutability.get_or_insert_default();
                match &mut *reference.expr {
                    array @ Expr::Array(_) if is_buffer => take(array),
                    Expr::Unary(deref) if is_buffer && syntax::projected(&deref.expr).is_some() => {
                        *reference.expr = take(&mut deref.expr);
                        value
                    }
                    _ => value,
                }
            }
            Expr::Path(_) | Expr::Field(_) => value,
            _ => return value,
        };
        if is_buffer { (cx.backend.buffer)(cx, owner) } else { owner }
    };
    let shape =
        Shape::of(result, None, &|ty, _| is_lent(ty) || types::mutable_reference(ty).is_some());
    Conversion { part: &part, is_total: false }.body(&shape, body);
    !Shape::of(result, None, &|ty, _| is_lent(ty)).is_same()
}

/// A closure that is returned must take what it reads, since its owner is gone by then.
fn capture_by_value(body: &mut Block) {
    fn in_chain(expr: &mut Expr, variables: &mut Vec<String>) {
        match expr {
            Expr::Closure(closure) if closure.capture.is_none() => {
                closure.capture = Some(syn::Token![move](generated(closure.inputs_begin.span)));
            }
            Expr::MethodCall(call) if syntax::row(call).is(standard::CONSUMES) => {
                let holds_argument = syntax::row(call).is(standard::LAZY);
                for argument in &mut call.args {
                    match argument {
                        Expr::Closure(closure) if holds_argument => {
                            // One that reads only its arguments needs nothing.
                            if reads_outside(closure) {
                                in_chain(argument, variables);
                            }
                        }
                        Expr::Closure(_) => {}
                        _ => in_chain(argument, variables),
                    }
                }
                in_chain(&mut call.receiver, variables);
            }
            Expr::Call(call)
                if syntax::callee_name(&call.func)
                    .is_some_and(|it| it == "new" || it == "Some" || it == "Ok") =>
            {
                call.args.iter_mut().for_each(|argument| in_chain(argument, variables))
            }
            other => variables.extend(syntax::variable_name(other)),
        }
    }
    let mut variables: Vec<String> = Vec::new();
    each_result(body, &mut |result| in_chain(result, &mut variables));
    for stmt in body.stmts.iter_mut().rev() {
        if let Stmt::Local(syn::Local { pat: syn::Pat::Ident(bound), init: Some(init), .. }) = stmt
            && variables.iter().any(|name| bound.ident == name)
        {
            in_chain(&mut init.expr, &mut variables);
        }
    }
}

/// Whether a closure names a variable that is not one of its own parameters.
fn reads_outside(closure: &syn::ExprClosure) -> bool {
    let own = names_in(&closure.inputs);
    let places = places::places_in(&closure.body);
    places.iter().any(|place| !own.iter().any(|name| place.split('.').next() == Some(name)))
}

/// A boxed `dyn` that borrowed from the owner now holds its parts, which need not be `'static`.
/// Returns the lifetime that they outlive.
pub(super) fn outlive_object(cx: &Context<'_>, sig: &mut Signature) -> Option<String> {
    struct Objects<'o> {
        forwarded: &'o [String],
        fresh: Lifetime,
        found: Option<Lifetime>,
    }

    impl Visitor for Objects<'_> {
        fn visit_type_trait_object_mut(&mut self, object: &mut syn::TypeTraitObject) {
            for bound in &mut object.bounds {
                if let TypeParamBound::Lifetime(own) = bound
                    && self.forwarded.contains(&own.to_string())
                {
                    let new: &Lifetime = if own.ident == "_" { &self.fresh } else { own };
                    *own = self.found.get_or_insert_with(|| new.clone()).clone();
                }
            }
            visit_mut::visit_type_trait_object_mut(&mut self.walk(), object);
        }
    }

    if !has_word(cx.subject.header, "dyn") || cx.block().site != Site::Set {
        return None;
    }
    // In a trait, an impl written by hand must match, so the signature grows only if it has to.
    let words = names_in(&sig.output);
    let is_generic =
        |word: &String| word == "Self" || (word.len() < 3 && word.starts_with(char::is_uppercase));
    let is_inherent = cx.block().inherent().is_some()
        || cx.subject.header.first().is_some_and(|first| first.word() == "pub");
    if !is_inherent && !words.iter().any(is_generic) {
        return None;
    }
    let mut taken = names_in(&quote!(#sig));
    let fresh = Lifetime::new(&fresh("'parts", &mut taken), Span::call_site());
    let mut objects = Objects { forwarded: &cx.subject.lifetimes, fresh, found: None };
    objects.walk().visit_return_type_mut(&mut sig.output);
    let lifetime = objects.found?;
    let mut owners: Vec<TokenStream> = sig
        .generics
        .type_params()
        .map(|it| {
            let name = &it.ident;
            quote!(#name)
        })
        .collect();
    owners.extend(matches!(sig.inputs.first(), Some(FnArg::Receiver(_))).then(|| quote!(Self)));
    if lifetime == objects.fresh {
        visitors::declare(&mut sig.generics, &lifetime);
    }
    for owner in owners {
        sig.generics.make_where_clause().predicates.push(syn::parse_quote!(#owner: #lifetime));
    }
    Some(lifetime.to_string())
}

/// A sibling that is declared to give `Result<T, Self>` for an `Option` gives `self` back for `None`.
pub(super) fn give_self_back(cx: &mut Context<'_>, function: &mut Function) {
    let sig: &Signature = &function.item.sig;
    let is_own = |ty: &&Type| {
        types::is_named(ty, "Self")
            || cx.block().self_type.as_ref().is_some_and(|own| types::is_named(ty, own))
    };
    let declared = output(sig).and_then(|ty| types::arguments(ty, "Result"));
    let written = cx.subject.written.as_ref().and_then(output);
    let (true, true, Some(receiver), Some(body)) = (
        declared.is_some_and(|all| all.get(1).is_some_and(is_own)),
        written.is_some_and(|ty| types::is_named(ty, "Option")),
        sig.receiver(),
        &mut function.item.default,
    ) else {
        return;
    };
    let this: &syn::Token![self] = &receiver.self_token;
    let [ok, err] = [quote!(Ok), quote!(Err)].map(|it| (cx.backend.result_variant)(it));
    each_result(body, &mut |value| match value {
        Expr::Call(call) if syntax::callee_name(&call.func).is_some_and(|it| it == "Some") => {
            *call.func = build::expr(ok.clone());
        }
        Expr::Path(_) if syntax::callee_name(value).is_some_and(|it| it == "None") => {
            *value = build::expr(quote!(#err(#this)));
        }
        // To match on a place moves it only where a pattern binds. With markers, the author may
        // have given the result already.
        Expr::Field(_) if !cx.subject.has_markers => {
            let part = local("part");
            let some = cx.target().core("option", "Option");
            let span = value.span();
            let place = take(value);
            *value = build::expr(quote::quote_spanned! {generated(span)=>
                match #place { #some::Some(#part) => #ok(#part), _ => #err(#this) }
            });
        }
        _ => {}
    });
}
