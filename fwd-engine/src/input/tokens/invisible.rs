//! Dissolves the invisible groups in which `macro_rules!` passes `$ty` and `$expr`.
//!
//! rustc forgets such a group once a procedural macro has rebuilt the tokens around it, and
//! `$e * 2` would silently lose its precedence. So a group that matters becomes parentheses, and
//! the others go, which lets every later rule see through them.

use proc_macro2::Delimiter;
use syn::Expr;

use super::{Token, to_stream};
use crate::input::span::generated;
use crate::vocabulary::names;

pub(super) fn dissolve(tokens: &mut Vec<Token>) {
    dissolve_in(tokens, false);
}

/// Whether anything changed. Another macro's arguments keep their groups, since it may match each
/// as one token.
fn dissolve_in(tokens: &mut Vec<Token>, in_macro: bool) -> bool {
    let mut changed = false;
    let mut done: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = std::mem::take(tokens).into_iter().peekable();
    while let Some(token) = rest.next() {
        let Token::Group(group, delimiter, mut inner) = token else {
            done.push(token);
            continue;
        };
        let is_call = matches!(&done[..], [.., name @ Token::Word(..), bang]
            if bang.is('!') && !names::is_marker(name.word()) && !matches!(name.word(), "if" | "while" | "return"));
        let inner_changed = dissolve_in(&mut inner, in_macro || is_call);
        changed |= inner_changed;
        if delimiter == Delimiter::None && needs_parentheses(&done, &inner, rest.peek()) {
            done.push(Token::group(Delimiter::Parenthesis, inner, generated(group.span())));
            changed = true;
        } else if delimiter == Delimiter::None && !in_macro {
            add_turbofish(&done, &mut inner, rest.peek());
            done.extend(inner);
            changed = true;
        } else if inner_changed {
            done.push(Token::group(delimiter, inner, group.span()));
        } else {
            done.push(Token::Group(group, delimiter, inner));
        }
    }
    *tokens = done;
    changed
}

/// A `$path` such as `Wrapper<u8>` may stand as a value. A type may have a turbofish as well.
fn add_turbofish(before: &[Token], inner: &mut Vec<Token>, after: Option<&Token>) {
    let is_type = match before {
        [.., first, last] if first.is_joint('-') && last.is('>') => true,
        [.., last] => last.is('<') || matches!(last.word(), "as" | "dyn" | "for" | "impl"),
        [] => false,
    };
    let is_called = after.is_some_and(|it| it.inside(Delimiter::Parenthesis).is_some());
    if (is_called || !is_type)
        && inner.iter().any(|it| it.is('<'))
        && let Ok(mut path) = syn::parse2::<syn::Path>(to_stream(inner))
    {
        for segment in &mut path.segments {
            if let syn::PathArguments::AngleBracketed(list) = &mut segment.arguments {
                list.colon2_token.get_or_insert(syn::Token![::](list.lt_token.span));
            }
        }
        *inner = super::reread(quote::quote!(#path));
    }
}

fn needs_parentheses(before: &[Token], inner: &[Token], after: Option<&Token>) -> bool {
    let after_operator = match before {
        [.., first, last] if last.is('>') && (first.is_joint('-') || first.is_joint('=')) => false,
        [.., tick, Token::Word(..)] if tick.is('\'') => true,
        [.., Token::Punct(_, symbol)] => !matches!(symbol, ',' | ';' | ':'),
        [.., last] => matches!(last.word(), "mut" | "const"),
        [] => false,
    };
    if matches!(inner.first().map(Token::word), Some("dyn" | "impl")) {
        let is_pointee =
            after_operator && !before.last().is_some_and(|it| it.is('<') || it.is('='));
        return is_pointee && inner.iter().any(|token| token.is('+'));
    }
    // `as T < x` would open a list of arguments.
    if before.last().is_some_and(|last| last.word() == "as") {
        return after.is_some_and(|next| next.is('<'));
    }
    let before_operator = match after {
        Some(Token::Punct(_, symbol)) => !matches!(symbol, ',' | ';' | ':' | '#'),
        Some(Token::Group(..)) => true,
        other => other.is_some_and(|token| matches!(token.word(), "as" | "else")),
    };
    if !after_operator && !before_operator {
        return false;
    }
    let before_call = after.is_some_and(|token| token.inside(Delimiter::Parenthesis).is_some());
    let before_postfix = before_call
        || after.is_some_and(|token| {
            (token.is('.') && !token.is_joint('.'))
                || token.is('?')
                || token.inside(Delimiter::Bracket).is_some()
        });
    match syn::parse2::<Expr>(to_stream(inner)) {
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_)) => before_postfix,
        Ok(Expr::Field(_)) => before_call,
        // At the start of a statement, these would end it.
        Ok(Expr::Block(_) | Expr::If(_) | Expr::Match(_) | Expr::Loop(_) | Expr::Unsafe(_)) => {
            after.is_some_and(|token| matches!(token, Token::Punct(..))) && before_operator
        }
        Ok(
            Expr::Assign(_)
            | Expr::Binary(_)
            | Expr::Break(_)
            | Expr::Cast(_)
            | Expr::Closure(_)
            | Expr::Range(_)
            | Expr::Return(_)
            | Expr::Struct(_),
        ) => true,
        _ => false,
    }
}
