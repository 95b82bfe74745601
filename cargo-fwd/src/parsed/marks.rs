//! Marks: attributes that are written as line comments. This is version 1 of their syntax.

use std::ops::Range;

use proc_macro2::{Delimiter, LexError, TokenStream, TokenTree};

use super::lex;

#[derive(Clone)]
pub(crate) struct Mark {
    /// The whole comment.
    pub(crate) comment: Range<usize>,
    /// Where its `#` is.
    pub(crate) start: usize,
    /// `forwarding`, `only` or `form_attr`
    pub(crate) name: &'static str,
    /// What is wrong with its form, if anything is.
    pub(crate) fault: Option<&'static str>,
}

/// A text with its sound marks as attributes. No byte has moved.
pub(crate) struct Uncovered {
    pub(crate) code: String,
    pub(crate) marks: Vec<Mark>,
    pub(crate) tokens: Result<TokenStream, LexError>,
}

/// Only the tokens show which of the things that look like marks are in a string or another comment.
/// Mostly none is, so this takes them all for marks, and reads the text again only if one was not.
pub(crate) fn uncover(text: &str) -> Uncovered {
    let mut marks: Vec<Mark> = candidates(text);
    loop {
        let mut code: String = text.to_owned();
        for mark in marks.iter().filter(|mark| mark.fault.is_none()) {
            code.replace_range(mark.comment.start..mark.comment.start + 2, "  ");
        }
        let (tokens, count): (Result<TokenStream, LexError>, usize) =
            (lex::tokens(&code), marks.len());
        // A mark's own quotes may end a string that it is in.
        let known: Option<TokenStream> = tokens.as_ref().ok().cloned();
        let (known, seen): (Option<TokenStream>, &str) = if known.is_some() || count == 0 {
            (known, &code)
        } else {
            (lex::tokens(text).ok(), text)
        };
        if let Some(known) = known {
            let mut gaps = lex::gaps_at(
                known,
                &marks.iter().map(|it| it.comment.start).collect::<Vec<_>>(),
                seen.len(),
            )
            .into_iter();
            marks.retain(|mark| {
                gaps.next().flatten().is_some_and(|gap| {
                    lex::is_outside_comments(&seen[gap.start..mark.comment.start])
                })
            });
        }
        if marks.len() == count {
            return Uncovered { code, marks, tokens };
        }
    }
}

/// Whether anything in the text looks like a mark.
pub(crate) fn may_be_in(text: &str) -> bool {
    !candidates(text).is_empty()
}

fn candidates(text: &str) -> Vec<Mark> {
    let marks = text.match_indices("//").filter_map(|(at, _)| {
        let rest: &str = text[at + 2..]
            .trim_start_matches(|it: char| it != '\n' && it.is_whitespace())
            .strip_prefix('#')?;
        let attribute: &str = rest.lines().next()?;
        let path: &str = attribute.trim_start().strip_prefix('[')?.trim_start();
        let path: &str =
            path.split(|it: char| !it.is_alphanumeric() && it != '_' && it != ':').next()?;
        let name: &str = ["forwarding", "only", "form_attr"]
            .into_iter()
            .find(|name| path.rsplit(':').next() == Some(name))?;
        let after: usize = text.len() - rest.len();
        let fault: Option<&str> = fault(name, text[..at].rsplit('\n').next()?, attribute);
        Some(Mark { comment: at..after + attribute.len(), start: after - 1, name, fault })
    });
    marks.collect()
}

/// `before` is on its line, and `attribute` follows its `#`.
fn fault(name: &str, before: &str, attribute: &str) -> Option<&'static str> {
    let trees: Vec<TokenTree> = lex::tokens(attribute).into_iter().flatten().collect();
    if name == "form_attr" {
        Some(
            "`form_attr` is not a mark; put the attributes on the sibling itself, where they are yours",
        )
    } else if !before.trim().is_empty() {
        Some("a mark needs a line of its own; put it above what it marks")
    } else if !matches!(&trees[..], [TokenTree::Group(it)] if it.delimiter() == Delimiter::Bracket)
    {
        Some(
            "a mark is one whole attribute on one line, as in `// #[forwarding(owned)]`; correct it, or reword the comment",
        )
    } else {
        None
    }
}
