//! The tokens of one item, for syn. They belong to the thread that made them.

use std::ops::Range;

use proc_macro2::{Span, TokenStream};
use syn::parse::Parse;

use super::edition;
use super::file::File;
use super::item::Item;
use super::lex::{self, Lexeme};
use crate::report::Problem;

pub(crate) struct Fragment<'i> {
    pub(crate) file: &'i File,
    /// With marks as attributes, and in today's edition.
    pub(crate) tokens: TokenStream,
    pub(crate) spans: Spans,
}

/// Where the tokens of a fragment are in its file.
#[derive(Clone)]
pub(crate) struct Spans {
    range: Range<usize>,
    /// The span of one token, by which to know the others.
    anchor: Option<Span>,
}

impl Spans {
    pub(crate) fn bytes(&self, span: Span) -> Option<Range<usize>> {
        let own = self.anchor?.join(span).map(|_| span.byte_range())?;
        Some(self.range.start + own.start..self.range.start + own.end)
    }
}

impl<'i> Item<'i> {
    pub(crate) fn fragment(self) -> Result<Fragment<'i>, Problem> {
        self.fragment_of(self.range())
    }

    /// Some of its text, in which the brackets pair up.
    pub(crate) fn fragment_of(self, range: Range<usize>) -> Result<Fragment<'i>, Problem> {
        self.fragment_without(range, &[])
    }

    /// The same, less some parts of it.
    pub(crate) fn fragment_without(
        self,
        range: Range<usize>,
        holes: &[Range<usize>],
    ) -> Result<Fragment<'i>, Problem> {
        let file = self.file();
        let mut code = file.text()[range.clone()].to_owned();
        for mark in file.marks_in(range.clone()).iter().filter(|it| it.is_for_engine()) {
            blank(&mut code, mark.comment.start - range.start..mark.attribute.start - range.start);
        }
        for hole in holes {
            blank(&mut code, hole.start - range.start..hole.end - range.start);
        }
        if self.is_in_macro() && code.contains('$') {
            fill_in(&mut code);
        }
        let tokens: TokenStream = code.parse().map_err(|error: proc_macro2::LexError| {
            let at = range.start + error.span().byte_range().start;
            file.not_closed(
                at..file.text()[at..].chars().next().map_or(at, |it| at + it.len_utf8()),
            )
        })?;
        let anchor = tokens.clone().into_iter().next().map(|first| first.span());
        let mut fragment = Fragment { file, tokens, spans: Spans { range, anchor } };
        fwd_engine::check_nesting(fragment.tokens.clone())
            .map_err(|it| fragment.unreadable(&it))?;
        fragment.tokens = edition::modernise(fragment.tokens, file.edition);
        Ok(fragment)
    }
}

impl Fragment<'_> {
    pub(crate) fn parse<T: Parse>(&self) -> Result<T, Problem> {
        syn::parse2(self.tokens.clone()).map_err(|error| self.unreadable(&error))
    }

    /// Where a span is in the file, if it is from this fragment.
    pub(crate) fn bytes(&self, span: Span) -> Option<Range<usize>> {
        self.spans.bytes(span)
    }

    pub(crate) fn unreadable(&self, error: &syn::Error) -> Problem {
        // syn has no span for the end of the input.
        let end = self.file.text()[..self.spans.range.end].trim_end().len();
        self.file.unreadable(self.bytes(error.span()).unwrap_or(end..end), error)
    }
}

/// Offsets stay as they are.
fn blank(code: &mut String, bytes: Range<usize>) {
    code.replace_range(bytes.clone(), &" ".repeat(bytes.len()));
}

/// Makes a macro's template read as code: `$name` is `_name`, and what repeats is there once.
fn fill_in(code: &mut String) {
    let text = code.clone();
    let mut tokens = lex::tokens(&text);
    tokens.retain(lex::Token::is_code);
    let (ends, _) = lex::tree_ends(&text, &tokens);
    let word = |at: usize| tokens.get(at).map_or("", |it| &text[it.bytes.clone()]);
    for at in (1..tokens.len()).filter(|at| word(at - 1) == "$") {
        let dollar = tokens[at - 1].bytes.clone();
        if tokens[at].kind == Lexeme::Word {
            code.replace_range(dollar, "_");
        } else if word(at) == "(" {
            let close = ends[at];
            let operator = (close + 1..close + 4).find(|at| matches!(word(*at), "*" | "+" | "?"));
            for at in [at - 1, at, close].into_iter().chain(operator) {
                blank(code, tokens[at].bytes.clone());
            }
        }
    }
}
