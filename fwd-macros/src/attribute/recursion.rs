//! Refuses a sibling that would call itself, because the written body calls it.

use std::collections::BTreeSet;

use proc_macro2::Delimiter;
use syn::Error;

use super::block::{Block, Header};
use crate::parse::member::Member;
use crate::rewrite::vocabulary::{Call, Sibling, Vocabulary};
use crate::tokens::{self, Token};

/// `code` is the written function, with the markers resolved for this sibling.
pub(super) fn check(
    member: &Member<'_>,
    code: &[Token],
    sibling: &Sibling,
    vocabulary: &Vocabulary<'_>,
    block: &Block<'_>,
) -> syn::Result<()> {
    let (Some(own), Some(body)) =
        (vocabulary.own, code.last().and_then(|last| last.inside(Delimiter::Brace)))
    else {
        return Ok(());
    };
    // In a trait impl, a call by the type's name or to a renamed method may be to an inherent one.
    // rustc's own lint is denied there, and knows.
    let is_certain = !block.is_trait_impl();
    let owner = block.self_type.as_deref().filter(|_| is_certain);
    let mut found = calls_on_self(body, owner);
    if matches!(block.header, Header::Unknown) && !member.has_receiver() {
        found.extend(bare_call(code, body, &sibling.name));
    }
    let mut seen = BTreeSet::new();
    for call in found.into_iter().filter(|call| call.name() != own.written) {
        let renamed = vocabulary.function(call.name(), Call::OnSelf);
        let name = renamed.as_deref().unwrap_or(call.name());
        let route = if name == sibling.name && (is_certain || renamed.is_none()) {
            String::new()
        } else if renamed.is_none()
            && is_certain
            && reaches(call.name(), &sibling.name, block, &mut seen)
        {
            format!(" through `{name}`")
        } else {
            continue;
        };
        let (name, form) = (&sibling.name, sibling.form.word());
        let message = format!(
            "the {form} form `{name}` would call itself{route}; reach the data directly, or put `#[only(mutable)]` on this statement"
        );
        return Err(Error::new(call.span(), message));
    }
    Ok(())
}

/// The `f` of each `self.f(…)`, `Self::f` and `Owner::f`.
fn calls_on_self<'t>(code: &'t [Token], owner: Option<&str>) -> Vec<&'t Token> {
    let mut calls = Vec::new();
    tokens::find(code, &mut |rest| {
        match rest {
            [Token::Word(_, this), Token::Punct(_, '.'), name @ Token::Word(..), next, ..]
                if this == "self"
                    && (next.inside(Delimiter::Parenthesis).is_some() || next.is_joint(':')) =>
            {
                calls.push(name);
            }
            [
                Token::Word(_, ty),
                Token::Punct(_, ':'),
                Token::Punct(_, ':'),
                name @ Token::Word(..),
                ..,
            ] if ty == "Self" || Some(ty.as_str()) == owner => {
                calls.push(name);
            }
            _ => {}
        }
        false
    });
    calls
}

/// A call of the free function `name`, unless the function has a variable or helper of that name.
fn bare_call<'t>(function: &[Token], body: &'t [Token], name: &str) -> Option<&'t Token> {
    fn search<'t>(code: &'t [Token], name: &str) -> Option<&'t Token> {
        code.iter().enumerate().find_map(|(at, token)| match token {
            Token::Group(_, _, inner) => search(inner, name),
            _ => {
                let is_qualified = matches!(
                    code[..at],
                    [.., Token::Punct(_, '.')] | [.., Token::Punct(_, ':'), Token::Punct(_, ':')]
                );
                let is_called = code
                    .get(at + 1)
                    .is_some_and(|next| next.inside(Delimiter::Parenthesis).is_some());
                (token.name() == name && is_called && !is_qualified).then_some(token)
            }
        })
    }
    let shadow = tokens::find(function, &mut |rest| match rest {
        [first, second, ..] if matches!(first.word(), "let" | "fn" | "mut") => {
            second.name() == name
        }
        [first, second, ..] => first.name() == name && second.is(':') && !second.is_joint(':'),
        _ => false,
    });
    search(body, name).filter(|_| shadow.is_none())
}

/// Whether one function of the block leads to another by calls on `self`.
fn reaches<'t>(from: &'t str, to: &str, block: &Block<'t>, seen: &mut BTreeSet<&'t str>) -> bool {
    let mut pending = vec![from];
    while let Some(name) = pending.pop() {
        if name == to {
            return true;
        }
        if let Some(code) = block.code.get(name).filter(|_| seen.insert(name)) {
            pending.extend(
                calls_on_self(code, block.self_type.as_deref()).into_iter().map(Token::name),
            );
        }
    }
    false
}
