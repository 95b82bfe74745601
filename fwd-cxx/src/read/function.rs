//! Reads one marked function.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, Error, FnArg, ForeignItemFn, GenericParam, Pat, ReceiverKind, Signature, Type,
    parse_quote,
};

use super::lifetimes::Namer;
use super::options::{self, Options};
use super::{attrs, outcome, types};
use crate::model::{Form, Model, Outcome, Parameter, Set};

/// What a function takes from its `extern` block.
pub(super) struct Surroundings {
    pub(super) block: usize,
    pub(super) namespace: Option<String>,
    pub(super) conditions: Vec<Attribute>,
    /// What `Self` means, which it does only if the block has one type.
    pub(super) only_type: Option<Type>,
}

/// The class and Rust name of a method.
pub(super) fn method_key(
    function: &ForeignItemFn,
    around: &Surroundings,
) -> Option<(String, String)> {
    function.sig.receiver()?;
    let (_, ty) = parameter(function.sig.inputs.first()?, around, &[]).ok()?;
    let name = attrs::rust_name(&function.attrs, &function.sig.ident).ok()?;
    Some((types::name(&types::borrow(&ty)?.target)?.to_string(), name.to_string()))
}

pub(super) fn read(
    function: &ForeignItemFn,
    around: &Surroundings,
    model: &Model,
) -> syn::Result<Set> {
    let sig = &function.sig;
    let options = Options::of(&function.attrs)?
        .ok_or_else(|| Error::new(sig.ident.span(), "expected `#[forwarding]`"))?;
    check(function, &options)?;
    let taken = types::words(sig);
    let written = sig
        .inputs
        .iter()
        .map(|input| parameter(input, around, &taken))
        .collect::<syn::Result<Vec<_>>>()?;
    let receiver = sig.receiver().and(written.first()).map(|(_, ty)| {
        types::borrow(ty).and_then(|borrow| types::name(&borrow.target).cloned()).ok_or_else(|| {
            Error::new(
                sig.inputs.span(),
                "this is no receiver of a C++ method; write `self: Pin<&mut Class>`",
            )
        })
    });
    let class = receiver.transpose()?;
    let is_forwarded = forwarded(sig, &written, &options)?;

    let mut namer: Namer<'_> = Namer::new(sig, model);
    let outcome = |form: Form| outcome::read(&sig.output, form, around.only_type.as_ref());
    let mut results: Vec<(Form, Outcome)> =
        options.forms.iter().map(|&form| Ok((form, outcome(form)?))).collect::<syn::Result<_>>()?;
    let every: Vec<Type> =
        Form::ALL.into_iter().filter_map(|form| outcome(form).ok()?.ty).collect();
    let parameters: Vec<Parameter> = namer.name(written, &is_forwarded, &every, &mut results)?;
    Ok(Set {
        name: attrs::rust_name(&function.attrs, &sig.ident)?,
        cxx_name: attrs::cxx_name(&function.attrs, &sig.ident)?,
        namespace: attrs::namespace(&function.attrs, around.namespace.as_deref())?,
        class,
        block: around.block,
        conditions: [&around.conditions[..], &attrs::conditions(&function.attrs)].concat(),
        attrs: function.attrs.iter().filter(|attr| is_for_callers(attr)).cloned().collect(),
        is_unsafe: matches!(sig.safety, syn::Safety::Unsafe(_)),
        is_checked: options.words.iter().any(|word| word == "unsafe"),
        other_lender: namer.other_lender,
        lifetimes: namer.declared,
        parameters,
        results,
        core: options.core,
    })
}

fn is_for_callers(attr: &Attribute) -> bool {
    ["doc", "deprecated", "must_use", "allow", "warn", "deny", "forbid"]
        .iter()
        .any(|name| attr.path().is_ident(name))
}

fn check(function: &ForeignItemFn, options: &Options) -> syn::Result<()> {
    let sig = &function.sig;
    let refuse = |span: Option<Span>, problem: &str, remedy: &str| {
        span.map_or(Ok(()), |span| Err(Error::new(span, format!("{problem}; {remedy}"))))
    };
    let is_known = |attr: &Attribute| {
        attrs::is_forwarding(attr)
            || is_for_callers(attr)
            || ["cfg", "cxx_name", "rust_name", "namespace"]
                .iter()
                .any(|name| attr.path().is_ident(name))
    };
    let unknown = function.attrs.iter().find(|attr| !is_known(attr));
    refuse(unknown.map(Spanned::span), "a set cannot have this attribute", "remove it")?;
    let via = options.bases.iter().find_map(|(_, via)| via.as_ref());
    refuse(via.map(Ident::span), "only a type says how it reaches a base", "remove the `via`")?;
    let generic = sig.generics.params.iter().find(|param| match param {
        GenericParam::Lifetime(lifetime) => !lifetime.bounds.is_empty(),
        _ => true,
    });
    refuse(
        generic.map(Spanned::span),
        "a C++ function can be generic only over plain lifetimes",
        "declare one set for each type",
    )?;
    let clause = sig.generics.where_clause.as_ref();
    refuse(clause.map(Spanned::span), "a C++ function cannot have a `where` clause", "remove it")?;
    let qualifier = sig.asyncness.map(|word| word.span).or(sig.constness.map(|word| word.span));
    refuse(qualifier, "a C++ function cannot be this", "remove the word")?;
    refuse(
        sig.variadic.as_ref().map(Spanned::span),
        "a variadic function cannot be bound",
        "declare one set for each list of parameters",
    )
}

/// A parameter's name and type. The receiver gets a name that a free function can have.
fn parameter(input: &FnArg, around: &Surroundings, taken: &[String]) -> syn::Result<(Ident, Type)> {
    let is_conditional =
        matches!(input, FnArg::Typed(it) if !attrs::conditions(&it.attrs).is_empty());
    let (name, mut ty) = match input {
        FnArg::Receiver(receiver) => {
            let span = receiver.self_token.span;
            let ty = match &receiver.kind {
                ReceiverKind::Typed(_, ty) => (**ty).clone(),
                ReceiverKind::Reference(and, lifetime, mutability) => {
                    syn::parse_quote_spanned!(span=> #and #lifetime #mutability Self)
                }
                _ => parse_quote!(()),
            };
            (Ident::new(&types::fresh("receiver", taken), span), ty)
        }
        FnArg::Typed(typed) => match &*typed.pat {
            Pat::Ident(name) if !is_conditional => (name.ident.clone(), (*typed.ty).clone()),
            Pat::Wild(wild) if !is_conditional => {
                let place = wild.span().start();
                (
                    Ident::new(&format!("unnamed_{}_{}", place.line, place.column), wild.span()),
                    (*typed.ty).clone(),
                )
            }
            _ => {
                return Err(Error::new(
                    typed.span(),
                    "a parameter here is a plain name and a type; remove the rest",
                ));
            }
        },
    };
    resolve_self(&mut ty, around.only_type.as_ref())?;
    Ok((name, ty))
}

pub(super) fn resolve_self(ty: &mut Type, only_type: Option<&Type>) -> syn::Result<()> {
    struct Resolver<'a>(&'a Type);

    impl VisitMut for Resolver<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            if types::name(ty).is_some_and(|name| name == "Self") {
                *ty = self.0.clone();
            }
            syn::visit_mut::visit_type_mut(self, ty);
        }
    }

    match only_type {
        Some(only) => Resolver(only).visit_type_mut(ty),
        None if types::words(ty).iter().any(|word| word == "Self") => {
            return Err(Error::new(
                ty.span(),
                "this block does not have exactly one type for `Self` to mean; name the class",
            ));
        }
        None => {}
    }
    Ok(())
}

/// The listed bases, else the receiver, else the only mutable borrow.
fn forwarded(
    sig: &Signature,
    written: &[(Ident, Type)],
    options: &Options,
) -> syn::Result<Vec<bool>> {
    let targets: Vec<Option<Type>> = written
        .iter()
        .map(|(_, ty)| {
            types::borrow(ty)
                .filter(|it| it.is_mutable && !types::is_view(&it.target))
                .map(|it| it.target)
        })
        .collect();
    let has_receiver = sig.receiver().is_some();
    let mut chosen = vec![false; written.len()];
    for (base, _) in &options.bases {
        let is_self = types::name(base).is_some_and(|name| name == "Self");
        let text = |ty: &Type| ty.to_token_stream().to_string();
        let is_base = |target: &Type| {
            text(target) == text(base)
                || types::name(target).is_some_and(|name| *name == text(base))
        };
        let mut found: Vec<usize> = (0..targets.len())
            .filter(|&at| {
                targets[at].as_ref().is_some_and(|target| {
                    if is_self { at == 0 && has_receiver } else { is_base(target) }
                })
            })
            .collect();
        // The class's own name means the receiver only if it can mean nothing else.
        if has_receiver && found.len() > 1 {
            found.retain(|at| *at != 0);
        }
        if found.is_empty() {
            let word =
                types::name(base).filter(|name| name.to_string().starts_with(char::is_lowercase));
            let message = format!(
                "no parameter is a `Pin<&mut {0}>` or `&mut {0}`; list a type that one borrows mutably",
                text(base)
            );
            return Err(
                word.map_or_else(|| Error::new(base.span(), message), options::unknown_option)
            );
        }
        found.into_iter().for_each(|at| chosen[at] = true);
    }
    if options.bases.is_empty() {
        let borrows: Vec<usize> = (0..targets.len()).filter(|&at| targets[at].is_some()).collect();
        match borrows[..] {
            [0, ..] if has_receiver => chosen[0] = true,
            [only] => chosen[only] = true,
            [] => {
                return Err(Error::new(
                    sig.ident.span(),
                    "there is no mutable borrow to forward; declare the `&` overload, as in `self: Pin<&mut Class>`",
                ));
            }
            _ => {
                return Err(Error::new(
                    sig.ident.span(),
                    "more than one parameter is a mutable borrow; list the types to forward, as in `#[forwarding(Base)]`",
                ));
            }
        }
    }
    Ok(chosen)
}
