//! Rewrites token by token, with no syntax tree.
//!
//! That is all that can be done for the arguments of a macro with a syntax of its own. It is also
//! enough for most accessors, in which nothing can stay, and several times cheaper than parsing
//! them. Wherever the walk might decide otherwise, this notes a doubt, and the walk takes over.

mod doubts;
mod edited;
mod mapper;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use self::doubts::{has_mut_in_pointee, parameters_lead};
use self::mapper::Mapper;
use crate::parse::member::Member;
use crate::rewrite::scope::Scope;
use crate::rewrite::vocabulary::Vocabulary;
use crate::span::generated;
use crate::tokens::{Token, group_at};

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
    output.push(
        group_at(Delimiter::Parenthesis, list.into_iter().collect(), from_list[0].span()).into(),
    );

    mapper.in_type = true;
    mapper.map_into(result, &mut output);
    mapper.has_doubt |= has_mut_in_pointee(result, false);
    output.extend(where_clause.iter().map(Token::to_tree));
    mapper.in_type = false;
    mapper.map_into(std::slice::from_ref(body), &mut output);
    (!mapper.has_doubt).then_some(output)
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
