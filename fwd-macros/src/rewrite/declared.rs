//! Gives a generated body the signature of a declared sibling.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, FnArg, GenericParam, ReceiverKind, Signature, Type};

use crate::parse::function::{Function, output, parameter_attrs, parameter_name};
use crate::span::generated;
use crate::tokens::{Token, group_at, names_in, reread, spelling};

/// Parameters match by position.
pub(super) fn check(written: &Signature, declared: &Signature) -> syn::Result<()> {
    let has_same_receiver = written.receiver().is_some() == declared.receiver().is_some();
    if written.inputs.len() == declared.inputs.len() && has_same_receiver {
        return Ok(());
    }
    let message = format!(
        "`{}` must take the parameters of `{}`, in the same order; add or remove some, or give it a body",
        declared.ident, written.ident,
    );
    Err(Error::new(declared.paren_token.span.join(), message))
}

/// Whether an owned sibling hands out the written borrow, for longer.
pub(super) fn keeps_borrows(written: &Signature, declared: &Signature) -> bool {
    let borrows = |ty: &Type| {
        let names = names_in(ty);
        names.iter().filter(|name| *name == "mut" || crate::names::has_twin(name)).count()
    };
    let (written, declared) =
        (output(written).map_or(0, borrows), output(declared).map_or(0, borrows));
    written > 0 && declared >= written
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
        let (old, new) = (list(&function.item.sig, lifetimes), list(declared, lifetimes));
        if old.len() == new.len() && old.iter().any(|name| !new.contains(name)) {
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
            let is_member = at > 1 && tokens[at - 2].is_joint(':');
            let pair = pairs
                .iter()
                .find(|(kind, old, _)| *kind == is_lifetime && old == word && !is_member);
            pair.map_or_else(|| token.to_tree(), |(.., new)| new.clone().into())
        }
        Token::Group(group, delimiter, inner) => {
            group_at(*delimiter, substitute(inner, pairs), group.span()).into()
        }
        _ => token.to_tree(),
    });
    trees.collect()
}

/// Puts the declared visibility and signature on `function`.
pub(super) fn adopt(function: &mut Function, mut declared: Function) {
    let mut rebound = TokenStream::new();
    let (mut patterns, mut values) = (Vec::new(), Vec::new());
    for (own, new) in function.item.sig.inputs.iter().zip(&mut declared.item.sig.inputs) {
        let name = parameter_name(new).filter(|name| Some(*name) != parameter_name(own)).cloned();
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
                Some(name) if !is_conditional => rebound.extend(quote!(let _ = #name;)),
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
