//! Splits an impl or trait into its members without parsing them, so that a member which the macro
//! has no business with costs little and comes out untouched.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};

use super::attrs::{self, Attr};
use crate::input::tokens::{self, Token};

/// An item, or one member of an impl or trait.
pub(crate) struct Member<'t> {
    /// All of it.
    pub(crate) whole: &'t [Token],
    pub(crate) attrs: Vec<Attr<'t>>,
    /// What follows the attributes.
    pub(crate) tokens: &'t [Token],
    /// Where `fn`, `impl`, `struct` or the like stands in `tokens`.
    pub(crate) keyword_at: usize,
}

impl<'t> Member<'t> {
    pub(crate) fn new(whole: &'t [Token]) -> Self {
        let (attrs, tokens) = attrs::split(whole);
        Self { whole, attrs, tokens, keyword_at: keyword_at(tokens) }
    }

    pub(crate) fn keyword(&self) -> &'t str {
        self.tokens.get(self.keyword_at).map_or("", Token::word)
    }

    pub(crate) fn keyword_span(&self) -> Span {
        self.tokens.get(self.keyword_at).map_or_else(Span::call_site, Token::span)
    }

    /// The name that follows the keyword, and its text.
    pub(crate) fn name(&self) -> Option<(&'t Ident, &'t str)> {
        match self.tokens.get(self.keyword_at + 1)? {
            token @ Token::Word(ident, _) => Some((ident, token.name())),
            _ => None,
        }
    }

    pub(crate) fn function_name(&self) -> Option<(&'t Ident, &'t str)> {
        self.name().filter(|_| self.keyword() == "fn")
    }

    /// The name and arguments, if it is a macro call or definition.
    pub(crate) fn macro_call(&self) -> Option<(&'t Token, &'t Token)> {
        let is_path = |token: &&Token| matches!(token, Token::Word(..) | Token::Punct(_, ':'));
        let (path, rest) = self.tokens.split_at(self.tokens.iter().take_while(is_path).count());
        match rest {
            [Token::Punct(_, '!'), arguments @ Token::Group(..), ..]
            | [Token::Punct(_, '!'), Token::Word(..), arguments @ Token::Group(..), ..]
                if !matches!(self.keyword(), "impl" | "fn") =>
            {
                Some((path.last()?, arguments))
            }
            _ => None,
        }
    }

    /// Whether it is an inner attribute.
    pub(crate) fn is_inner_attribute(&self) -> bool {
        self.tokens.first().is_some_and(|first| first.is('#'))
    }

    /// Whether it is a line of `//!` docs.
    pub(crate) fn is_inner_doc(&self) -> bool {
        let contents: Option<&[Token]> =
            self.tokens.last().and_then(|it| it.inside(Delimiter::Bracket));
        self.is_inner_attribute()
            && contents.and_then(<[Token]>::first).is_some_and(|it| it.word() == "doc")
    }

    pub(crate) fn has(&self, attribute: &str) -> bool {
        !self.attrs.is_empty() && !attrs::find(&self.attrs, attribute).is_empty()
    }

    /// Its `cfg` attributes, as text.
    pub(crate) fn conditions(&self) -> String {
        tokens::spelling(&attrs::retain(&self.attrs, &|meta| meta.name == "cfg"))
    }

    pub(crate) fn has_docs(&self) -> bool {
        attrs::has_docs(&self.attrs)
    }

    /// The braces that end it, if any do.
    pub(crate) fn body(&self) -> Option<(&'t Group, &'t [Token])> {
        match self.tokens.last()? {
            Token::Group(group, Delimiter::Brace, inner) => Some((group, inner)),
            _ => None,
        }
    }

    /// Everything between the attributes and the body or semicolon.
    pub(crate) fn header(&self) -> &'t [Token] {
        self.tokens.split_last().map_or(&[], |(_, header)| header)
    }

    /// The attributes and the header as they are emitted, ready for a new body.
    #[cfg(feature = "attribute")]
    pub(crate) fn opening(&self) -> TokenStream {
        let mut opening: tokens::Code = super::form_attr::written(&self.attrs);
        tokens::Splice::splice(self.header(), &mut opening);
        opening.into_stream()
    }

    /// All of it as it is emitted, if it has no markers.
    #[cfg(feature = "attribute")]
    pub(crate) fn as_written(&self) -> TokenStream {
        let mut whole: tokens::Code = super::form_attr::written(&self.attrs);
        tokens::Splice::splice(self.tokens, &mut whole);
        whole.into_stream()
    }

    /// A function's parameter list, and its place in `tokens`.
    pub(crate) fn parameters(&self) -> Option<(usize, &'t [Token])> {
        let (mut angles, mut at) = (Angles::default(), self.keyword_at);
        while at < self.tokens.len() {
            match (angles.step(&self.tokens[at]), &self.tokens[at]) {
                (true, Token::Group(_, Delimiter::Parenthesis, list)) => return Some((at, list)),
                _ => at += 1,
            }
        }
        None
    }

    pub(crate) fn has_receiver(&self) -> bool {
        let mut rest = self.parameters().map_or(&[][..], |(_, list)| list);
        loop {
            match rest {
                [Token::Word(_, word), ..] if word == "self" => return true,
                [] | [Token::Punct(_, ':' | ','), ..] => return false,
                [_, after @ ..] => rest = after,
            }
        }
    }

    pub(crate) fn takes_mut_self(&self) -> bool {
        let list: &[Token] = self.parameters().map_or(&[], |(_, list)| list);
        let first: &[Token] = list.split(|it| it.is(',')).next().unwrap_or_default();
        self.has_receiver()
            && first.iter().skip_while(|it| !it.is('&')).any(|it| it.word() == "mut")
    }

    /// The members in the body of an impl or trait.
    pub(crate) fn members(&self) -> Vec<Self> {
        Self::all(self.body().map_or(&[][..], |(_, inner)| inner))
    }

    /// The items or members that follow each other in these tokens.
    pub(crate) fn all(mut rest: &'t [Token]) -> Vec<Self> {
        let mut members = Vec::new();
        while !rest.is_empty() {
            let (member, after) = rest.split_at(first_member_length(rest));
            members.push(Self::new(member));
            rest = after;
        }
        members
    }

    /// `contents`, in the braces of this item's body.
    pub(crate) fn braced(&self, contents: TokenStream) -> Group {
        tokens::group_at(Delimiter::Brace, contents, self.braces())
    }

    pub(crate) fn braces(&self) -> Span {
        self.body().map_or_else(Span::call_site, |(own, _)| own.span())
    }
}

/// The visibility that an item or a field starts with. In a tuple struct, the parentheses after
/// `pub` may be the field's type.
pub(crate) fn visibility(tokens: &[Token]) -> &[Token] {
    let is_scope = |inner: &[Token]| match inner {
        [only] => matches!(only.word(), "crate" | "self" | "super"),
        _ => inner.first().is_some_and(|first| first.word() == "in"),
    };
    match tokens {
        [first, ..] if first.word() != "pub" => &[],
        [_, Token::Group(_, Delimiter::Parenthesis, inner), ..] if is_scope(inner) => &tokens[..2],
        _ => &tokens[..tokens.len().min(1)],
    }
}

/// Skips visibility and qualifiers.
fn keyword_at(tokens: &[Token]) -> usize {
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let is_qualifier = match token {
            Token::Word(_, word) => match word.as_str() {
                "pub" | "async" | "unsafe" | "safe" | "extern" | "auto" | "default" => true,
                "const" => !tokens.get(at + 2).is_some_and(|after_name| after_name.is(':')),
                _ => false,
            },
            Token::Group(_, Delimiter::Parenthesis, _) | Token::Literal(_) => true,
            _ => false,
        };
        if !is_qualifier {
            break;
        }
        at += 1;
    }
    at
}

fn first_member_length(tokens: &[Token]) -> usize {
    if let [Token::Punct(_, '#'), Token::Punct(_, '!'), _, ..] = tokens {
        return 3;
    }
    let first = Member::new(tokens);
    let ends_with_braces = !matches!(first.keyword(), "const" | "type" | "static" | "use");
    let mut angles = Angles::default();
    let end = first.tokens.iter().position(|token| {
        let is_outside = angles.step(token);
        token.is(';')
            || (ends_with_braces && is_outside && token.inside(Delimiter::Brace).is_some())
    });
    end.map_or(tokens.len(), |end| tokens.len() - first.tokens.len() + end + 1)
}

/// Follows `<` and `>` through a signature, where braces may hold a const argument.
#[derive(Default)]
pub(crate) struct Angles {
    open: usize,
    after_minus: bool,
}

impl Angles {
    /// Whether `token` is outside them all.
    pub(crate) fn step(&mut self, token: &Token) -> bool {
        let after_minus = std::mem::replace(&mut self.after_minus, token.is('-'));
        match token {
            Token::Punct(_, '<') => self.open += 1,
            Token::Punct(_, '>') if !after_minus && self.open > 0 => self.open -= 1,
            _ => {}
        }
        self.open == 0
    }
}
