//! What in a signature may make part of a function stay.

use proc_macro2::Delimiter;

use crate::names;
use crate::tokens::Token;

/// Whether a type may have a `mut` or `Mut` behind a reference or pointer, where it would stay.
pub(super) fn has_mut_in_pointee(mut ty: &[Token], is_behind: bool) -> bool {
    let (mut borrows, mut has_arguments) = (usize::from(is_behind), false);
    while let [first, rest @ ..] = ty {
        match first {
            Token::Punct(_, '&' | '*') => borrows += 1,
            Token::Punct(_, '<') => has_arguments |= borrows > 0,
            Token::Punct(_, ',') if !has_arguments => borrows = usize::from(is_behind),
            Token::Word(_, word) if borrows > 1 && word == "mut" => return true,
            Token::Word(_, word) if borrows > 0 && names::has_twin(word) => {
                return true;
            }
            Token::Group(_, _, inner) if has_mut_in_pointee(inner, borrows > 0) => return true,
            _ => {}
        }
        ty = rest;
    }
    false
}

/// Whether the body may reach something through one of these parameters, not merely pass it on or
/// compare it.
pub(super) fn parameters_lead(parameters: &[Token], body: &Token) -> bool {
    fn leads(names: &[&str], tokens: &[Token], is_bare: bool) -> bool {
        let mut at = 0;
        while at < tokens.len() {
            let is_leading = match &tokens[at] {
                Token::Group(_, delimiter, inner) => {
                    let is_called = at > 0
                        && matches!(&tokens[at - 1], Token::Word(_, word) if !matches!(word.as_str(), "match" | "in" | "mut"));
                    leads(names, inner, *delimiter == Delimiter::Parenthesis && !is_called)
                }
                word @ Token::Word(..) if names.contains(&word.name()) => {
                    let is_matched = match &tokens[..at] {
                        [.., first, Token::Punct(_, '=')] => {
                            !(first.is_joint('=') || first.is_joint('!'))
                        }
                        [.., last] => last.is('*') || matches!(last.word(), "match" | "in" | "mut"),
                        [] => false,
                    };
                    let is_projected = matches!(
                        tokens.get(at + 1),
                        Some(Token::Punct(_, '.' | '?') | Token::Group(_, Delimiter::Bracket, _))
                    );
                    is_bare
                        || is_matched
                        || is_projected
                        || tokens.get(at + 1).is_some_and(|next| next.word() == "as")
                }
                _ => false,
            };
            if is_leading {
                return true;
            }
            at += 1;
        }
        false
    }
    let mut names = Vec::new();
    let mut rest = parameters;
    while let [first, after @ ..] = rest {
        match (first, after) {
            (Token::Word(..), [colon, ..]) if colon.is(':') => names.push(first.name()),
            // A pattern may bind anything.
            (Token::Group(..), [colon, ..]) if colon.is(':') => return true,
            _ => {}
        }
        rest = after;
    }
    !names.is_empty() && leads(&names, std::slice::from_ref(body), false)
}
