//! Refuses a sibling that would call itself.

use std::collections::BTreeSet;

use proc_macro2::Delimiter;
use syn::Error;

use crate::facts::block::{Block, SiblingName};
use crate::facts::calls::OwnCall;
use crate::facts::scope::Reach;
use crate::input::options::Options;
use crate::input::tokens::{self, Token};

/// Fails where names alone show it. Otherwise says whether types may, and so rustc's own lint must
/// be let see the sibling.
pub(crate) fn check(
    calls: &[OwnCall],
    sibling: &SiblingName,
    may_be_in_trait: bool,
    block: &Block<'_>,
    options: &Options,
) -> syn::Result<bool> {
    // In a trait impl, a renamed call may be to an inherent method.
    let is_certain: bool = !block.is_trait_impl();
    let (mut seen, mut is_suspect): (BTreeSet<&str>, bool) = (BTreeSet::new(), false);
    for call in calls {
        let is_direct: bool = call.name == sibling.name;
        let route: String = match (call.reach, call.was_recursive) {
            (Reach::Certain, false) if is_direct && (is_certain || !call.is_renamed) => {
                String::new()
            }
            (Reach::Certain, false)
                if is_certain
                    && !call.is_renamed
                    && reaches(&call.name, &sibling.name, block, &mut seen) =>
            {
                format!(" through `{}`", call.name)
            }
            _ => {
                is_suspect |= is_direct && (may_be_in_trait || !call.is_renamed);
                continue;
            }
        };
        let (name, form) = (&sibling.name, sibling.form.word());
        let marker: String = options.target.attribute("only(mutable)");
        return Err(Error::new(
            call.span,
            format!(
                "the {form} form `{name}` would call itself{route}; reach the data directly, or if the result does not need this statement, put {marker} on it"
            ),
        ));
    }
    Ok(is_suspect)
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
