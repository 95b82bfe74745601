//! Marks: attributes that are written as line comments. This is version 1 of their syntax.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::lex;

pub(crate) struct Mark {
    /// The whole comment.
    pub(crate) comment: Range<usize>,
    /// Where its `#` is.
    pub(crate) start: usize,
    /// `forwarding`, `only` or `form_attr`
    pub(crate) name: &'static str,
}

/// The name of the attribute, if this comment is meant as a mark.
fn name(comment: &str) -> Option<&'static str> {
    let rest: &str = comment
        .strip_prefix("//")?
        .trim_start()
        .strip_prefix('#')?
        .trim_start()
        .strip_prefix('[')?
        .trim_start();
    let path: &str =
        rest.split(|it: char| !it.is_alphanumeric() && it != '_' && it != ':').next()?;
    ["forwarding", "only", "form_attr"]
        .into_iter()
        .find(|name| path.rsplit(':').next() == Some(name))
}

/// Whether anything in the text looks like a mark, be it in a string.
pub(crate) fn may_be_in(text: &str) -> bool {
    text.match_indices("//")
        .any(|(at, _)| !text[..at].ends_with('/') && name(&text[at..]).is_some())
}

/// The marks of a text that has these tokens.
pub(crate) fn find(text: &str, tokens: TokenStream) -> Vec<Mark> {
    let (mut marks, mut start): (Vec<Mark>, usize) = (Vec::new(), 0);
    for token in lex::ranges(tokens).into_iter().chain(std::iter::once(text.len()..text.len())) {
        for comment in lex::line_comments(&text[start..token.start]) {
            let comment: Range<usize> = start + comment.start..start + comment.end;
            let own: &str = &text[comment.clone()];
            if let (Some(name), Some(pound)) = (name(own), own.find('#')) {
                marks.push(Mark { start: comment.start + pound, comment, name });
            }
        }
        start = token.end;
    }
    marks
}

impl Mark {
    /// What is wrong with its form, if anything is.
    pub(crate) fn fault(&self, text: &str) -> Option<&'static str> {
        let before: &str = text[..self.comment.start].rsplit('\n').next().unwrap_or_default();
        let trees: Vec<TokenTree> =
            lex::tokens(&text[self.start..self.comment.end]).into_iter().flatten().collect();
        if self.name == "form_attr" {
            Some(
                "`form_attr` is not a mark; put the attributes on the sibling itself, where they are yours",
            )
        } else if !before.trim().is_empty() {
            Some("a mark needs a line of its own; put it above what it marks")
        } else if !matches!(&trees[..], [_, TokenTree::Group(it)] if it.delimiter() == Delimiter::Bracket)
        {
            Some(
                "a mark is one whole attribute on one line, as in `// #[forwarding(owned)]`; correct it, or reword the comment",
            )
        } else {
            None
        }
    }

    /// Makes it an attribute, and moves no byte.
    pub(crate) fn uncover(&self, text: &mut String) {
        text.replace_range(self.comment.start..self.comment.start + 2, "  ");
    }
}
