//! Places as text, to tell whether two of them overlap.

use std::collections::BTreeSet;

use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::{Expr, Pat};

use super::syntax;
use crate::input::tokens::{self, Token, names_in, spelling};
use crate::vocabulary::names;

/// Places as text, such as `self.items.`, so that a part starts with its whole.
pub(crate) type Places = BTreeSet<String>;

pub(crate) fn overlap(left: &str, right: &str) -> bool {
    left.starts_with(right) || right.starts_with(left)
}

/// The place that `expr` is. `stops_at_index` gives the container for any part of an element.
pub(crate) fn place_of(expr: &Expr, stops_at_index: bool) -> Option<String> {
    match syntax::peel(expr) {
        Expr::Field(field) => {
            let mut base = syntax::peel(&field.base);
            while let (true, Expr::Field(inner)) = (stops_at_index, base) {
                base = syntax::peel(&inner.base);
            }
            let whole = place_of(&field.base, stops_at_index)?;
            let is_cut = stops_at_index && syntax::projected(base).is_some();
            Some(if is_cut { whole } else { format!("{whole}{}.", spelling(&field.member)) })
        }
        other => match syntax::projected(other) {
            Some(base) => place_of(base, stops_at_index),
            None => Some(syntax::variable_name(other)? + "."),
        },
    }
}

/// Every place that some syntax may use, macro arguments included.
pub(crate) fn places_in(syntax: &dyn ToTokens) -> Vec<String> {
    fn collect(code: &[Token], found: &mut Vec<String>) {
        for (at, token) in code.iter().enumerate() {
            let is_member = match &code[..at] {
                [.., first, dot] if dot.is('.') => !first.is('.'),
                [.., first, colon] => first.is_joint(':') && colon.is(':'),
                _ => false,
            };
            match token {
                Token::Group(_, _, inner) => collect(inner, found),
                Token::Word(..) if !is_member => found.extend(place(token.name(), &code[at + 1..])),
                Token::Literal(text) => found
                    .extend(crate::input::strings::captured(text).into_iter().map(|it| it + ".")),
                _ => {}
            }
        }
    }

    fn place(variable: &str, mut rest: &[Token]) -> Option<String> {
        let is_call =
            |next: &Token| next.inside(Delimiter::Parenthesis).is_some() || next.is_joint(':');
        let is_label = |next: &Token| next.is(':') || (next.is('!') && !next.is_joint('!'));
        let is_variable =
            variable == "self" || (!names::is_type_like(variable) && !names::is_keyword(variable));
        if !is_variable || rest.first().is_some_and(is_label) {
            return None;
        }
        let mut place = format!("{variable}.");
        loop {
            rest = match rest {
                [Token::Group(_, Delimiter::Bracket, _), rest @ ..] => rest,
                [dot, field @ (Token::Word(..) | Token::Literal(_)), rest @ ..]
                    if dot.is('.') && !rest.first().is_some_and(is_call) =>
                {
                    place += &format!("{}.", field.to_tree());
                    rest
                }
                _ => return Some(place),
            };
        }
    }

    let mut found: Vec<String> = Vec::new();
    collect(&tokens::reread(syntax.to_token_stream()), &mut found);
    found
}

pub(crate) fn root(place: &str) -> &str {
    place.split('.').next().unwrap_or(place)
}

/// Takes out the places in the variables that a pattern binds.
pub(crate) fn hide(places: &mut Places, pat: &Pat) -> Places {
    let bound = names_in(pat);
    let (hidden, rest) = std::mem::take(places)
        .into_iter()
        .partition(|it| bound.iter().any(|name| name == root(it)));
    *places = rest;
    hidden
}
