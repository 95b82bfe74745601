//! The rules for single tokens, and the doubts that they raise.

use proc_macro2::{Delimiter, Ident, Punct, Span, TokenTree};

use super::as_one;
use super::edited::Edited;
use crate::form::Form;
use crate::names;
use crate::rewrite::arguments::is_textual;
use crate::rewrite::scope::Scope;
use crate::rewrite::vocabulary::{Call, Vocabulary};
use crate::span::generated;
use crate::tokens::{self, Token};

pub(super) struct Mapper<'a> {
    vocabulary: &'a Vocabulary<'a>,
    scope: Option<&'a Scope>,
    pub(super) is_kept: bool,
    pub(super) in_type: bool,
    /// A variable may come from a parameter besides `self`, so a borrow from it may have to stay.
    pub(super) has_parameters: bool,
    /// `let` statements that have not reached their `=`.
    open_lets: usize,
    pub(super) has_doubt: bool,
}

impl<'a> Mapper<'a> {
    pub(super) fn new(vocabulary: &'a Vocabulary<'a>, scope: Option<&'a Scope>) -> Self {
        Self {
            vocabulary,
            scope,
            is_kept: false,
            in_type: false,
            has_parameters: false,
            open_lets: 0,
            has_doubt: false,
        }
    }

    pub(super) fn map_into(&mut self, tokens: &[Token], output: &mut Vec<TokenTree>) {
        match self.map(tokens) {
            Some(mapped) => output.extend(mapped),
            None => output.extend(tokens.iter().map(Token::to_tree)),
        }
    }

    /// `None` if nothing changes, so that the caller can keep the group it has.
    pub(super) fn map(&mut self, tokens: &[Token]) -> Option<Vec<TokenTree>> {
        let mut output = Edited::new(tokens);
        let mut renamed_at = None;
        let mut at = 0;
        while at < tokens.len() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match &tokens[at] {
                Token::Word(ident, word) => match (word.as_str(), after) {
                    (name, [Token::Punct(_, '!'), Token::Group(_, _, inner), ..])
                        if name == "keep" || is_textual(name) =>
                    {
                        if name == "keep" {
                            output.replace(at..at + 3, Some(self.unwrap_keep(inner, ident.span())));
                        }
                        at += 2;
                    }
                    _ if self.is_kept => {}
                    ("mut", _) => self.mutability(&mut output, at),
                    ("as_mut", [Token::Group(_, Delimiter::Parenthesis, _), ..])
                        if self.drops_as_mut(before) =>
                    {
                        output.replace(at - 1..at + 2, None);
                        at += 1;
                    }
                    ("let", _) => self.open_lets += 1,
                    ("fn" | "use" | "struct" | "enum" | "impl" | "macro_rules" | "type", _) => {
                        self.has_doubt |= !self.in_type
                    }
                    _ => {
                        if let Some(new) = self.name(tokens[at].name(), before, after) {
                            let new = names::ident(&new, generated(ident.span()));
                            output.replace(
                                at..at + 1,
                                Some(new.unwrap_or_else(|| ident.clone()).into()),
                            );
                            renamed_at = Some(at);
                        }
                    }
                },
                Token::Punct(_, '=')
                    if !tokens[at].is_joint('=')
                        || !after.first().is_some_and(|it| it.is('=') || it.is('>')) =>
                {
                    self.equals_sign(before);
                }
                Token::Punct(_, '#') => self.has_doubt = true,
                // Half-typed code. `self.0.` ends in one token.
                Token::Literal(number) if before.last().is_some_and(|it| it.is('.')) => {
                    self.has_doubt |= number.to_string().ends_with('.');
                }
                Token::Punct(_, '.')
                    if !matches!(
                        after,
                        [Token::Word(..) | Token::Literal(_) | Token::Punct(_, '.'), ..]
                    ) =>
                {
                    self.has_doubt |= !tokens[at].is_joint('.')
                        && !before.last().is_some_and(|it| it.is_joint('.'));
                }
                Token::Group(own, delimiter, inner) => {
                    // As in the walk: a renamed call is the macro's, so that lints leave it alone.
                    let is_call = at > 0
                        && renamed_at == Some(at - 1)
                        && *delimiter == Delimiter::Parenthesis;
                    let span = || if is_call { generated(own.span()) } else { own.span() };
                    if let Some(mapped) = self.map(inner) {
                        let mapped =
                            tokens::group_at(*delimiter, mapped.into_iter().collect(), span());
                        output.replace(at..at + 1, Some(mapped.into()));
                    } else if is_call {
                        let mut same = own.clone();
                        same.set_span(span());
                        output.replace(at..at + 1, Some(same.into()));
                    }
                }
                _ => {}
            }
            at += 1;
        }
        output.finish()
    }

    fn unwrap_keep(&mut self, inner: &[Token], span: Span) -> TokenTree {
        self.has_doubt = true;
        let outer = std::mem::replace(&mut self.is_kept, true);
        let kept = self
            .map(inner)
            .map_or_else(|| inner.to_vec(), |new| tokens::reread(new.into_iter().collect()));
        self.is_kept = outer;
        as_one(kept, span).to_tree()
    }

    fn drops_as_mut(&self, before: &[Token]) -> bool {
        self.vocabulary.form.consumes()
            && before.last().is_some_and(|dot| dot.is('.'))
            && self.vocabulary.explicit("as_mut").is_none()
            && !self.receiver_stays(before)
    }

    /// `before` ends with the dot of a method call.
    fn receiver_stays(&self, before: &[Token]) -> bool {
        self.scope
            .and_then(|scope| scope.named(chain_root(before)))
            .is_some_and(|it| it.origin.stays())
    }

    /// An assignment is for the walk to judge.
    fn equals_sign(&mut self, before: &[Token]) {
        let is_comparison = before
            .last()
            .is_some_and(|it| ['=', '!', '<', '>', '.'].iter().any(|first| it.is_joint(*first)));
        if !is_comparison && !self.in_type {
            self.has_doubt |= self.open_lets == 0;
            self.open_lets = self.open_lets.saturating_sub(1);
        }
    }

    fn mutability(&mut self, output: &mut Edited<'_>, at: usize) {
        let (before, after) = (&output.tokens[..at], &output.tokens[at + 1..]);
        let form = self.vocabulary.form;
        let opener = match before {
            [.., and, Token::Punct(_, '\''), _] if and.is('&') => at - 3,
            [.., last] if last.is('&') || last.is('*') || matches!(last.word(), "ref" | "raw") => {
                at - 1
            }
            _ => return self.has_doubt = true,
        };
        let span = generated(output.tokens[opener].span());
        match &output.tokens[opener] {
            Token::Punct(and, '&') => {
                self.has_doubt |= !self.in_type && !self.is_forwarded_place(after);
                if form == Form::Pinned || self.variable_stays(after) {
                    return;
                }
                if form == Form::Shared {
                    let mut and: Punct = and.clone();
                    and.set_span(span);
                    output.replace(opener..opener + 1, Some(and.into()));
                    output.replace(at..at + 1, None);
                } else {
                    output.replace(opener..at + 1, None);
                }
            }
            Token::Word(_, word) if word == "ref" => {
                self.has_doubt |= self.has_parameters;
                match form {
                    Form::Shared => {
                        output.replace(opener..at + 1, Some(Ident::new("ref", span).into()))
                    }
                    Form::Owned | Form::Frozen => output.replace(opener..at + 1, None),
                    _ => {}
                }
            }
            _ => {
                self.has_doubt |= !self.in_type;
                if form == Form::Shared {
                    output.replace(at..at + 1, Some(Ident::new("const", span).into()));
                }
            }
        }
    }

    /// Whether the operand of `&mut` is a `mut` variable, or part of an unrelated one.
    fn variable_stays(&self, operand: &[Token]) -> bool {
        let operand = &operand[operand.iter().take_while(|token| token.is('*')).count()..];
        let variable = operand.first().and_then(|first| self.scope?.named(first.name()));
        let is_whole = || {
            !operand
                .get(1)
                .is_some_and(|next| next.is('.') || next.inside(Delimiter::Bracket).is_some())
        };
        variable.is_some_and(|it| it.origin.stays() || (it.is_mut && is_whole()))
    }

    /// Whether the operand of `&mut` is plainly a field, element or target of what is forwarded.
    fn is_forwarded_place(&self, operand: &[Token]) -> bool {
        let stars = operand.iter().take_while(|token| token.is('*')).count();
        let [root @ Token::Word(..), rest @ ..] = &operand[stars..] else { return false };
        let (mut rest, mut is_place) = (rest, stars > 0);
        loop {
            rest = match rest {
                [Token::Punct(_, '.'), Token::Word(..) | Token::Literal(_), rest @ ..]
                | [Token::Group(_, Delimiter::Bracket, _), rest @ ..] => rest,
                [] | [Token::Punct(_, ',' | ';') | Token::Group(_, Delimiter::Brace, _), ..] => {
                    return is_place && (root.word() == "self" || !self.has_parameters);
                }
                _ => return false,
            };
            is_place = true;
        }
    }

    fn name(&mut self, name: &str, before: &[Token], after: &[Token]) -> Option<String> {
        let vocabulary = self.vocabulary;
        if !vocabulary.options.renames.is_empty()
            && let Some(new) = vocabulary.explicit(name)
        {
            return Some(new);
        }
        let in_path = matches!(before, [.., Token::Punct(_, ':'), Token::Punct(_, ':')]);
        if names::is_type_like(name) {
            let twin = vocabulary.twin(name)?;
            let is_variant =
                in_path && before.len() > 2 && names::is_type_like(before[before.len() - 3].name());
            // In a body, only a constructor is surely outside any pointee.
            let is_constructor = matches!(
                after,
                [Token::Group(..), ..]
                    | [Token::Punct(_, ':'), _, Token::Word(..), Token::Group(..), ..]
            ) && !before
                .last()
                .is_some_and(|it| it.is('&') || matches!(it.word(), "const" | "mut"));
            self.has_doubt |= is_variant
                || names::standard_twin(name).is_some()
                || (!self.in_type && (self.has_parameters || !is_constructor));
            return (!is_variant).then_some(twin);
        }
        let (is_turbofish, is_module) = match after {
            [Token::Punct(_, ':'), Token::Punct(_, ':'), next, ..] => (next.is('<'), !next.is('<')),
            _ => (false, false),
        };
        let arguments = after.first().and_then(|next| next.inside(Delimiter::Parenthesis));
        let is_called = arguments.is_some() || is_turbofish;
        let is_method = matches!(before, [.., first, dot] if dot.is('.') && !first.is_joint('.'));
        let is_field_or_variable =
            !is_called && (is_method || !(in_path || names::has_mut_word(name)));
        if is_module || is_field_or_variable {
            return None;
        }
        let call = match before {
            [.., owner, _] if is_method && owner.word() == "self" => Call::OnSelf,
            [.., owner, _, _] if in_path && owner.word() == "Self" => Call::OnSelf,
            _ if is_method && arguments.is_some_and(<[Token]>::is_empty) => Call::Delegated,
            _ => Call::Other,
        };
        if !is_method && vocabulary.own.is_some_and(|own| own.written == name) {
            self.has_doubt = true;
        }
        let new = vocabulary.function(name, call);
        self.has_doubt |= !is_method && in_path && vocabulary.block.contains_key(name);
        let new = new?;
        let root = chain_root(before);
        let is_pin = matches!(before, [.., owner, _, _] if owner.word() == "Pin");
        self.has_doubt |= is_turbofish
            || matches!(name, "deref_mut" | "index_mut")
            || if is_method {
                self.has_parameters && root != "self"
            } else {
                self.has_parameters || !in_path || is_pin
            };
        let is_variable =
            !is_method && !in_path && !is_called && !after.first().is_some_and(|next| next.is('!'));
        let stays = is_method && self.receiver_stays(before);
        (!is_variable && !stays).then_some(new)
    }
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
