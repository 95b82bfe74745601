//! Rewrites token by token, with no syntax tree.
//!
//! That is all that can be done for the arguments of a macro with a syntax of its own. It is also
//! enough for most accessors, in which nothing can stay, and several times cheaper than parsing
//! them. Wherever the walk might decide otherwise, this notes a doubt, and the walk takes over.

use proc_macro2::{Delimiter, Group, Ident, Punct, Span, TokenStream, TokenTree};

use super::arguments::is_textual;
use super::scope::Scope;
use super::vocabulary::{Call, Vocabulary};
use crate::form::Form;
use crate::names;
use crate::parse::member::Member;
use crate::span::generated;
use crate::tokens::{self, Token};

/// The shared form of a `&mut self` method with no markers and no options to apply, less its
/// attributes, if the tokens leave no doubt.
pub(crate) fn shared_method(
    member: &Member<'_>,
    name: &Ident,
    vocabulary: &Vocabulary<'_>,
) -> Option<Vec<TokenTree>> {
    let (list_at, parameters) = member.parameters()?;
    let (receiver, others) = parameters.split_at_checked(3)?;
    if !receiver[0].is('&') || receiver[1].word() != "mut" || receiver[2].word() != "self" {
        return None;
    }
    let mut mapper = Mapper::new(vocabulary, None);

    let (before_list, from_list) = member.tokens.split_at(list_at);
    let (body, result) = from_list[1..].split_last()?;
    mapper.has_parameters = parameters_lead(others, body);
    let result_length =
        result.iter().position(|token| token.word() == "where").unwrap_or(result.len());
    let (result, where_clause) = result.split_at(result_length);
    let unchanged = [&before_list[member.keyword_at + 2..], others, where_clause];
    if unchanged.iter().any(|tokens| mapper.map(tokens).is_some()) {
        return None;
    }
    let mut output: Vec<TokenTree> = before_list.iter().map(Token::to_tree).collect();
    output[member.keyword_at + 1] = name.clone().into();
    let mut list = vec![receiver[0].to_tree()];
    list.extend(parameters[2..].iter().map(Token::to_tree));
    output.push(group(Delimiter::Parenthesis, list, from_list[0].span()));

    mapper.in_type = true;
    mapper.map_into(result, &mut output);
    mapper.has_doubt |= has_mut_in_pointee(result, false);
    output.extend(where_clause.iter().map(Token::to_tree));
    mapper.in_type = false;
    mapper.map_into(std::slice::from_ref(body), &mut output);
    (!mapper.has_doubt).then_some(output)
}

/// Whether a type may have a `mut` or `Mut` behind a reference or pointer, where it would stay.
fn has_mut_in_pointee(mut ty: &[Token], is_behind: bool) -> bool {
    let (mut borrows, mut has_arguments) = (usize::from(is_behind), false);
    while let [first, rest @ ..] = ty {
        match first {
            Token::Punct(_, '&' | '*') => borrows += 1,
            Token::Punct(_, '<') => has_arguments |= borrows > 0,
            Token::Punct(_, ',') if !has_arguments => borrows = usize::from(is_behind),
            Token::Word(_, word) if borrows > 1 && word == "mut" => return true,
            Token::Word(_, word)
                if borrows > 0 && names::type_twin(word, Form::Shared).is_some() =>
            {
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
fn parameters_lead(parameters: &[Token], body: &Token) -> bool {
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

/// A macro's arguments in another form, if they differ. Without a scope, only `keep!` is resolved.
pub(super) fn macro_arguments(
    arguments: &[Token],
    vocabulary: &Vocabulary<'_>,
    scope: Option<&Scope>,
) -> Option<TokenStream> {
    let mut mapper = Mapper::new(vocabulary, scope);
    mapper.is_kept = scope.is_none();
    mapper.map(arguments).map(TokenStream::from_iter)
}

/// The tokens as one operand.
pub(super) fn as_one(mut tokens: Vec<Token>, span: Span) -> Token {
    match tokens.pop() {
        Some(only) if tokens.is_empty() => only,
        last => Token::group(
            Delimiter::Parenthesis,
            tokens.into_iter().chain(last).collect(),
            generated(span),
        ),
    }
}

fn group(delimiter: Delimiter, inner: Vec<TokenTree>, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, TokenStream::from_iter(inner));
    group.set_span(span);
    TokenTree::Group(group)
}

struct Mapper<'a> {
    vocabulary: &'a Vocabulary<'a>,
    scope: Option<&'a Scope>,
    is_kept: bool,
    in_type: bool,
    /// A variable may come from a parameter besides `self`, so a borrow from it may have to stay.
    has_parameters: bool,
    /// `let` statements that have not reached their `=`.
    open_lets: usize,
    has_doubt: bool,
}

impl<'a> Mapper<'a> {
    fn new(vocabulary: &'a Vocabulary<'a>, scope: Option<&'a Scope>) -> Self {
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

    fn map_into(&mut self, tokens: &[Token], output: &mut Vec<TokenTree>) {
        match self.map(tokens) {
            Some(mapped) => output.extend(mapped),
            None => output.extend(tokens.iter().map(Token::to_tree)),
        }
    }

    /// `None` if nothing changes, so that the caller can keep the group it has.
    fn map(&mut self, tokens: &[Token]) -> Option<Vec<TokenTree>> {
        let mut output = Edited { tokens, trees: Vec::new(), copied: 0 };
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
                // Half-typed code.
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
                        output.replace(at..at + 1, Some(group(*delimiter, mapped, span())));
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
                } else if form == Form::Shared {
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

/// A list of tokens with edits, made from left to right. Nothing is copied until there is one.
struct Edited<'t> {
    tokens: &'t [Token],
    trees: Vec<TokenTree>,
    copied: usize,
}

impl Edited<'_> {
    fn replace(&mut self, range: std::ops::Range<usize>, new: Option<TokenTree>) {
        while self.copied < range.start {
            self.trees.push(self.tokens[self.copied].to_tree());
            self.copied += 1;
        }
        self.trees.extend(new);
        self.copied = range.end;
    }

    fn finish(mut self) -> Option<Vec<TokenTree>> {
        if self.copied == 0 {
            return None;
        }
        self.replace(self.tokens.len()..self.tokens.len(), None);
        Some(self.trees)
    }
}
