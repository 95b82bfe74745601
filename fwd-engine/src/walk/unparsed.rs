//! Rewrites the arguments of a macro that has a syntax of its own, token by token.

use proc_macro2::{Delimiter, Ident, Span};

use super::context::Zone;
use super::walker::Walker;
use crate::facts::naming::Call;
use crate::facts::scope::Reach;
use crate::input::span::generated;
use crate::input::tokens::Token;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Macro};

pub(super) fn map(walk: &mut Walker<'_>, tokens: &[Token]) -> Vec<Token> {
    let mut done: Vec<Token> = Vec::new();
    let mut at: usize = 0;
    while let [first, after @ ..] = &tokens[at..] {
        let before: &[Token] = &tokens[..at];
        let is_changing = walk.cx.zone == Zone::Change;
        at += 1;
        match (first, after) {
            (Token::Word(_, name), [bang, Token::Group(_, _, inner), ..])
                if bang.is('!') && name == "keep" =>
            {
                walk.cx.changes += 1;
                walk.within(Zone::Keep, &mut |walk| {
                    done.push(as_one(map(walk, inner), first.span()))
                });
                at += 2;
            }
            (Token::Word(_, name), [bang, Token::Group(..), ..])
                if bang.is('!') && standard::macro_kind(name) == Macro::Textual =>
            {
                done.extend_from_slice(&tokens[at - 1..at + 2]);
                at += 2;
            }
            (Token::Word(_, word), _) if word == "mut" && is_changing => {
                if mutability(walk, &mut done, after, first.span()) {
                    walk.cx.changes += 1;
                } else {
                    done.push(first.clone());
                }
            }
            (Token::Word(_, word), [Token::Group(_, Delimiter::Parenthesis, _), ..])
                if word == "as_mut" && is_changing && drops_as_mut(walk, before) =>
            {
                walk.cx.changes += 1;
                done.pop();
                at += 1;
            }
            (Token::Word(ident, _), _) => done.push(word(walk, ident, before, after)),
            (Token::Literal(text), _) => {
                let renamed = walk.cx.renamed_captures(text).inspect(|_| walk.cx.changes += 1);
                done.push(renamed.map_or_else(|| first.clone(), Token::Literal));
            }
            (Token::Group(group, delimiter, inner), _) => {
                let changes = walk.cx.changes;
                let inner = map(walk, inner);
                let is_same = walk.cx.changes == changes;
                done.push(if is_same {
                    first.clone()
                } else {
                    Token::group(*delimiter, inner, group.span())
                });
            }
            _ => done.push(first.clone()),
        }
    }
    done
}

/// The tokens as one operand.
pub(super) fn as_one(mut tokens: Vec<Token>, span: Span) -> Token {
    match tokens.pop() {
        Some(only) if tokens.is_empty() => only,
        last => {
            let all: Vec<Token> = tokens.into_iter().chain(last).collect();
            Token::group(Delimiter::Parenthesis, all, generated(span))
        }
    }
}

/// Takes a `mut` that borrows out of `done`, or replaces it. Whether it did.
fn mutability(walk: &Walker<'_>, done: &mut Vec<Token>, after: &[Token], span: Span) -> bool {
    let opener = match &done[..] {
        [.., and, Token::Punct(_, '\''), _] if and.is('&') => done.len() - 3,
        [.., last] if last.is('&') || last.is('*') || matches!(last.word(), "ref" | "raw") => {
            done.len() - 1
        }
        _ => return false,
    };
    let is_pointer = done[opener].is('*') || done[opener].word() == "raw";
    match walk.cx.form() {
        _ if done[opener].is('&') && variable_stays(walk, after) => return false,
        Form::Shared if is_pointer => {
            done.push(Token::Word(Ident::new("const", generated(span)), "const".to_owned()))
        }
        Form::Shared => match &mut done[opener] {
            Token::Punct(and, _) => and.set_span(generated(and.span())),
            Token::Word(by_ref, _) => by_ref.set_span(generated(by_ref.span())),
            _ => {}
        },
        Form::Owned | Form::Frozen if !is_pointer => done.truncate(opener),
        _ => return false,
    }
    true
}

/// Whether the operand of `&mut` is a `mut` variable, or part of an unrelated one.
fn variable_stays(walk: &Walker<'_>, operand: &[Token]) -> bool {
    let operand: &[Token] = &operand[operand.iter().take_while(|token| token.is('*')).count()..];
    let is_part = |next: &Token| next.is('.') || next.inside(Delimiter::Bracket).is_some();
    let variable = operand.first().and_then(|first| walk.cx.scope.named(first.name()));
    variable
        .is_some_and(|it| it.origin.stays() || (it.is_mut && !operand.get(1).is_some_and(is_part)))
}

fn drops_as_mut(walk: &Walker<'_>, before: &[Token]) -> bool {
    walk.cx.form().consumes()
        && before.last().is_some_and(|dot| dot.is('.'))
        && walk.cx.naming.explicit("as_mut").is_none()
        && !receiver_stays(walk, before)
}

/// `before` ends with the dot of a method call.
fn receiver_stays(walk: &Walker<'_>, before: &[Token]) -> bool {
    walk.cx.scope.named(chain_root(before)).is_some_and(|it| it.origin.stays())
}

/// A name, as it reads in this form.
fn word(walk: &mut Walker<'_>, written: &Ident, before: &[Token], after: &[Token]) -> Token {
    let mut ident = written.clone();
    let name = names::text(written);
    let in_path = matches!(before, [.., Token::Punct(_, ':'), Token::Punct(_, ':')]);
    let is_method = matches!(before, [.., first, dot] if dot.is('.') && !first.is_joint('.'));
    let owner = before.iter().rev().nth(if in_path { 2 } else { 1 });
    let (is_turbofish, is_module): (bool, bool) = match after {
        [Token::Punct(_, ':'), Token::Punct(_, ':'), next, ..] => (next.is('<'), !next.is('<')),
        _ => (false, false),
    };
    let arguments = after.first().and_then(|it| it.inside(Delimiter::Parenthesis));
    let is_called = arguments.is_some() || is_turbofish;
    let call = match owner.map(Token::word) {
        Some("self") if is_method => Call::OnSelf,
        Some("Self") if in_path => Call::OnSelf,
        _ if is_method && arguments.is_some_and(<[Token]>::is_empty) => Call::Delegated,
        _ => Call::Other,
    };
    let is_function = !is_module
        && (is_called || in_path || after.first().is_some_and(|next| next.is('!')))
        && !(is_method && (!is_called || receiver_stays(walk, before)));
    if names::is_type_like(&name) {
        let is_variant =
            in_path && owner.is_some_and(|it| it.is('>') || names::is_type_like(it.name()));
        let new =
            if is_variant { walk.cx.naming.explicit(&name) } else { walk.cx.twin_name(&name) };
        walk.cx.rename(&mut ident, new);
    } else if !is_function {
        walk.cx.rename(&mut ident, walk.cx.naming.explicit(&name));
    } else if walk.cx.rename_function(&mut ident, call) {
        walk.rules.unparsed_call(&mut walk.cx, &name, written.span());
    }
    if call == Call::OnSelf && is_function {
        let is_own = walk.cx.naming.is_own(&name);
        walk.cx.note_own_call(&ident, &name, Reach::Certain, is_own);
    }
    let text = ident.to_string();
    Token::Word(ident, text)
}

/// The word that a chain of fields and calls starts from. `before` ends with a dot of the chain.
fn chain_root(mut before: &[Token]) -> &str {
    loop {
        before = match before {
            [rest @ .., Token::Punct(_, '.'), Token::Word(..) | Token::Literal(_)] => rest,
            [
                rest @ ..,
                Token::Punct(_, '.' | '?')
                | Token::Group(_, Delimiter::Parenthesis | Delimiter::Bracket, _),
            ] => rest,
            [.., last] => return last.name(),
            [] => return "",
        };
    }
}
