//! The input as a tree that is cheap to look at more than once.
//!
//! A macro is built unoptimised, and every look at a `TokenStream` crosses into the compiler. So
//! the input is read once, and only what needs a syntax tree is handed to syn.

mod code;
mod invisible;
mod nesting;
mod text;

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

pub(crate) use self::code::{Code, Splice, code};
pub(crate) use self::text::{fresh, mentions, names_in, replace_self, spelling};

#[derive(Clone)]
pub(crate) enum Token {
    /// An identifier or keyword, and its text as written.
    Word(Ident, String),
    Punct(Punct, char),
    Literal(Literal),
    Group(Group, Delimiter, Vec<Token>),
}

/// A macro's input, within the nesting limit.
pub(crate) struct Input {
    pub(crate) tokens: Vec<Token>,
    /// The same tokens, ready to be emitted or parsed.
    pub(crate) stream: TokenStream,
}

impl Input {
    pub(crate) fn read(stream: TokenStream) -> syn::Result<Self> {
        let mut reader = Reader::default();
        let mut tokens = reader.read(stream.clone(), 0)?;
        nesting::check(&tokens, reader.count)?;
        if !reader.saw_invisible {
            return Ok(Self { tokens, stream });
        }
        invisible::dissolve(&mut tokens);
        Ok(Self { stream: to_stream(&tokens), tokens })
    }
}

/// Refuses a whole file that is nested too deeply to be parsed.
#[cfg(feature = "attribute")]
pub fn check_nesting(stream: TokenStream) -> syn::Result<()> {
    Input::read(stream).map(drop)
}

/// Reads part of an input, or something generated from one, with its invisible groups left alone.
pub(crate) fn reread(stream: TokenStream) -> Vec<Token> {
    Reader { unlimited: true, ..Reader::default() }.read(stream, 0).unwrap_or_default()
}

#[derive(Default)]
struct Reader {
    count: usize,
    saw_invisible: bool,
    unlimited: bool,
}

impl Reader {
    fn read(&mut self, stream: TokenStream, depth: usize) -> syn::Result<Vec<Token>> {
        let mut tokens = Vec::new();
        for tree in stream {
            self.count += 1;
            tokens.push(match tree {
                TokenTree::Ident(ident) => {
                    let text = ident.to_string();
                    Token::Word(ident, text)
                }
                TokenTree::Punct(punct) => {
                    let symbol = punct.as_char();
                    Token::Punct(punct, symbol)
                }
                TokenTree::Literal(literal) => Token::Literal(literal),
                TokenTree::Group(group) => {
                    if depth >= nesting::MAX_LEVELS && !self.unlimited {
                        return Err(nesting::too_deep(group.span_open()));
                    }
                    let delimiter = group.delimiter();
                    self.saw_invisible |= matches!(delimiter, Delimiter::None);
                    let inner = self.read(group.stream(), depth + 1)?;
                    Token::Group(group, delimiter, inner)
                }
            });
        }
        Ok(tokens)
    }
}

impl Token {
    /// A new group around `inner`.
    pub(crate) fn group(delimiter: Delimiter, inner: Vec<Self>, span: Span) -> Self {
        Self::Group(group_at(delimiter, to_stream(&inner), span), delimiter, inner)
    }

    /// The text of a word, and `""` for any other token.
    pub(crate) fn word(&self) -> &str {
        match self {
            Self::Word(_, text) => text,
            _ => "",
        }
    }

    /// The text of a word, less any `r#`.
    pub(crate) fn name(&self) -> &str {
        match self.word().as_bytes() {
            [b'r', b'#', ..] => &self.word()[2..],
            _ => self.word(),
        }
    }

    pub(crate) fn is(&self, symbol: char) -> bool {
        matches!(self, Self::Punct(_, own) if *own == symbol)
    }

    /// Whether this is the first character of a longer operator.
    pub(crate) fn is_joint(&self, symbol: char) -> bool {
        matches!(self, Self::Punct(punct, own) if *own == symbol && punct.spacing() == Spacing::Joint)
    }

    /// What is inside, if this is a group with that delimiter.
    pub(crate) fn inside(&self, delimiter: Delimiter) -> Option<&[Self]> {
        match self {
            Self::Group(_, own, inner) if *own == delimiter => Some(inner),
            _ => None,
        }
    }

    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Word(ident, _) => ident.span(),
            Self::Punct(punct, _) => punct.span(),
            Self::Literal(literal) => literal.span(),
            Self::Group(group, ..) => group.span(),
        }
    }

    pub(crate) fn to_tree(&self) -> TokenTree {
        match self {
            Self::Word(ident, _) => TokenTree::Ident(ident.clone()),
            Self::Punct(punct, _) => TokenTree::Punct(punct.clone()),
            Self::Literal(literal) => TokenTree::Literal(literal.clone()),
            Self::Group(group, ..) => TokenTree::Group(group.clone()),
        }
    }
}

/// A new group that stands where `span` is.
pub(crate) fn group_at(delimiter: Delimiter, inner: TokenStream, span: Span) -> Group {
    let mut group = Group::new(delimiter, inner);
    group.set_span(span);
    group
}

pub(crate) fn to_stream(tokens: &[Token]) -> TokenStream {
    code!(@tokens).into_stream()
}

/// The first place, at any depth, where `matches` accepts the tokens of a group from there on.
pub(crate) fn find<'t>(
    tokens: &'t [Token],
    matches: &mut dyn FnMut(&'t [Token]) -> bool,
) -> Option<&'t Token> {
    let mut rest = tokens;
    while let [first, after @ ..] = rest {
        if matches(rest) {
            return Some(first);
        }
        if let Token::Group(_, _, inner) = first
            && let Some(found) = find(inner, matches)
        {
            return Some(found);
        }
        rest = after;
    }
    None
}

/// Whether a name stands anywhere in some tokens.
pub(crate) fn has_word(code: &[Token], name: &str) -> bool {
    find(code, &mut |rest| rest[0].name() == name).is_some()
}
