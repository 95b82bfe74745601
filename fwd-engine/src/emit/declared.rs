//! Gives a generated body the signature of a declared sibling.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::quote;
use syn::{Error, FnArg, GenericParam, ReceiverKind, Signature};

use crate::input::function::{Function, parameter_attrs, parameter_name};
use crate::input::span::generated;
use crate::input::tokens::{Token, group_at, names_in, reread, spelling};
use crate::walk::context::Backend;

/// Parameters match by position.
pub(super) fn check(
    written: &Signature,
    declared: &Signature,
    backend: &Backend,
) -> syn::Result<()> {
    let has_same_receiver = written.receiver().is_some() == declared.receiver().is_some();
    // In source the signature is the author's, so a pattern in it cannot give way to the body's.
    let clashes = |(own, new): (&FnArg, &FnArg)| match (own, new) {
        (FnArg::Typed(left), FnArg::Typed(right)) if parameter_name(new).is_none() => {
            !matches!(*right.pat, syn::Pat::Wild(_)) && spelling(&left.pat) != spelling(&right.pat)
        }
        _ => false,
    };
    if written.inputs.len() == declared.inputs.len()
        && has_same_receiver
        && !(backend.edits_siblings && written.inputs.iter().zip(&declared.inputs).any(clashes))
    {
        return Ok(());
    }
    let (remedy, span): (&str, Span) = if backend.edits_siblings {
        ("change its signature, or delete it to have it written anew", written.ident.span())
    } else {
        ("add or remove some, or give it a body", declared.paren_token.span.join())
    };
    let new = &declared.ident;
    let own = &written.ident;
    Err(Error::new(
        span,
        format!("`{new}` must take the parameters of `{own}`, in the same order; {remedy}"),
    ))
}

/// Calls the written generic parameters what the declaration calls them.
pub(super) fn rename_generics(function: &mut Function, declared: &Signature) {
    let list = |sig: &Signature, lifetimes: bool| -> Vec<Ident> {
        let names = sig.generics.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(it) => lifetimes.then(|| it.lifetime.ident.clone()),
            GenericParam::Type(it) => (!lifetimes).then(|| it.ident.clone()),
            GenericParam::Const(it) => (!lifetimes).then(|| it.ident.clone()),
        });
        names.collect()
    };
    let mut pairs = Vec::new();
    for lifetimes in [true, false] {
        let old = list(&function.item.sig, lifetimes);
        let new = list(declared, lifetimes);
        // Where the same names stand in another order, the parameters may show that each is itself.
        let uses = |sig: &Signature| {
            let mut names = names_in(&sig.inputs);
            names.extend(names_in(&sig.output));
            names.retain(|name| old.iter().any(|it| it == name));
            names
        };
        let is_by_name = || {
            let own = uses(&function.item.sig);
            old == new || lifetimes || (!own.is_empty() && own == uses(declared))
        };
        if old.len() == new.len() && (old.iter().any(|name| !new.contains(name)) || !is_by_name()) {
            pairs.extend(old.into_iter().zip(new).map(|(old, new)| (lifetimes, old, new)));
        }
    }
    if !pairs.is_empty()
        && let Ok(renamed) = syn::parse2(substitute(&reread(quote!(#function)), &pairs))
    {
        *function = renamed;
    }
}

fn substitute(tokens: &[Token], pairs: &[(bool, Ident, Ident)]) -> TokenStream {
    let trees = tokens.iter().enumerate().map(|(at, token)| match token {
        Token::Word(word, _) => {
            let is_lifetime = at > 0 && tokens[at - 1].is('\'');
            let is_member = match &tokens[..at] {
                [.., first, last] => first.is_joint(':') || (last.is('.') && !first.is('.')),
                _ => false,
            };
            let pair = pairs
                .iter()
                .find(|(kind, old, _)| *kind == is_lifetime && old == word && !is_member);
            pair.map_or_else(
                || token.to_tree(),
                |(.., new)| {
                    let mut new = new.clone();
                    new.set_span(new.span().located_at(word.span()));
                    new.into()
                },
            )
        }
        Token::Group(group, delimiter, inner) => {
            group_at(*delimiter, substitute(inner, pairs), group.span()).into()
        }
        _ => token.to_tree(),
    });
    trees.collect()
}

/// Puts the declared visibility and signature on `function`.
pub(super) fn adopt(function: &mut Function, mut declared: Function, backend: &Backend) {
    if backend.edits_siblings {
        rename_parameters(function, &declared.item.sig);
    }
    let mut rebound = TokenStream::new();
    let mut patterns = Vec::new();
    let mut values = Vec::new();
    for (own, new) in function.item.sig.inputs.iter().zip(&mut declared.item.sig.inputs) {
        let lacks_mut = backend.edits_siblings && is_mut(own) && !is_mut(new);
        let name = parameter_name(new)
            .filter(|name| lacks_mut || Some(*name) != parameter_name(own))
            .cloned();
        let is_conditional = !parameter_attrs(own).is_empty();
        match (own, new) {
            (FnArg::Receiver(own), FnArg::Receiver(new)) => {
                // The body sees only the `self` that has its hygiene.
                new.self_token = own.self_token;
                if matches!(new.kind, ReceiverKind::Value) && own.mutability.is_some() {
                    new.mutability = Some(syn::Token![mut](generated(own.self_token.span)));
                }
            }
            (FnArg::Typed(own), FnArg::Typed(new)) => match name {
                Some(name) if !is_conditional && spelling(&own.pat) != "_" => {
                    patterns.push(own.pat.clone());
                    values.push(name);
                }
                Some(name) if !is_conditional && !backend.edits_siblings => {
                    rebound.extend(quote!(let _ = #name;))
                }
                _ => new.pat = own.pat.clone(),
            },
            _ => {}
        }
    }
    match (&patterns[..], &values[..]) {
        ([], _) => {}
        ([pattern], [value]) => rebound.extend(quote!(let #pattern = #value;)),
        _ => rebound.extend(quote!(let (#(#patterns),*) = (#(#values),*);)),
    }
    (function.vis, function.item.sig) = (declared.vis, declared.item.sig);
    function.item.attrs.retain(|attr| !attr.path().is_ident("doc"));
    function.prepend(rebound);
}

fn is_mut(input: &FnArg) -> bool {
    matches!(input, FnArg::Typed(typed) if matches!(&*typed.pat, syn::Pat::Ident(it) if it.mutability.is_some()))
}

/// Calls the parameters in the body what the declaration calls them, as its author would, wherever
/// that cannot change what the body means. The others are bound again at its start.
fn rename_parameters(function: &mut Function, declared: &Signature) {
    for (own, new) in function.item.sig.inputs.iter_mut().zip(&declared.inputs) {
        let (Some(old), Some(new), Some(body)) =
            (parameter_name(own).cloned(), parameter_name(new), &mut function.item.default)
        else {
            continue;
        };
        let code = if old == *new { continue } else { reread(quote!(#body)) };
        if can_rename(&code, false, &old, new)
            && let Ok(renamed) = syn::parse2(substitute(&code, &[(false, old, new.clone())]))
            && let FnArg::Typed(typed) = own
            && let syn::Pat::Ident(binding) = &mut *typed.pat
        {
            (*body, binding.ident) = (renamed, new.clone());
        }
    }
}

/// Not if the new name is in use, or the old one may be a field's or stand in a format string.
fn can_rename(code: &[Token], in_fields: bool, old: &Ident, new: &Ident) -> bool {
    code.iter().enumerate().all(|(at, token)| match (&code[..at], token) {
        (before, Token::Group(_, delimiter, inner)) => {
            let is_literal =
                before.last().is_some_and(|it| crate::vocabulary::names::is_type_like(it.name()));
            can_rename(inner, is_literal && *delimiter == Delimiter::Brace, old, new)
        }
        (_, Token::Literal(text)) => {
            !crate::input::strings::captured(text).iter().any(|it| old == it || new == it)
        }
        ([.., first, dot], _) if dot.is('.') && !first.is('.') => true,
        (before, Token::Word(word, _)) if word == old => {
            !(in_fields
                && before.last().is_none_or(|it| it.is(',') || matches!(it.word(), "ref" | "mut")))
        }
        (_, Token::Word(word, _)) => word != new,
        _ => true,
    })
}
