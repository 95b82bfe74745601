//! Tokens, and where they stand. What lies between two of them is space and comments.

use std::ops::Range;

use proc_macro2::{LexError, Span, TokenStream, TokenTree, token_stream};

/// The text with spaces for its byte-order mark and shebang, so that every offset stays.
pub(crate) fn plain(text: &str) -> String {
    let rest: &str = text.trim_start_matches('\u{feff}');
    let is_shebang: bool =
        rest.strip_prefix("#!").is_some_and(|it| !it.trim_start().starts_with('['));
    let rest: &str = if is_shebang { &rest[rest.find('\n').unwrap_or(rest.len())..] } else { rest };
    " ".repeat(text.len() - rest.len()) + rest
}

pub(crate) fn tokens(text: &str) -> Result<TokenStream, LexError> {
    text.parse()
}

/// The bytes of each token and delimiter, in order. A doc comment is one.
pub(crate) fn ranges(tokens: TokenStream) -> Vec<Range<usize>> {
    let mut all: Vec<Range<usize>> = Vec::new();
    // The input may be nested too deeply for recursion.
    let mut open: Vec<(token_stream::IntoIter, Option<Span>)> = vec![(tokens.into_iter(), None)];
    while let Some((rest, closer)) = open.last_mut() {
        let span: Option<Span> = match rest.next() {
            Some(TokenTree::Group(group)) => {
                open.push((group.stream().into_iter(), Some(group.span_close())));
                Some(group.span_open())
            }
            Some(other) => Some(other.span()),
            None => {
                let closer: Option<Span> = *closer;
                open.pop();
                closer
            }
        };
        let range: Option<Range<usize>> = span.map(|span| span.byte_range());
        all.extend(range.filter(|new| all.last().is_none_or(|last| last.end <= new.start)));
    }
    all
}

/// For each of some ascending offsets, the gap between two tokens that it is in, unless it is in a token.
pub(crate) fn gaps_at(
    tokens: TokenStream,
    offsets: &[usize],
    length: usize,
) -> Vec<Option<Range<usize>>> {
    // The tokens of each group around the last offset, and the bytes inside it.
    let mut open: Vec<(Vec<TokenTree>, Range<usize>)> =
        vec![(tokens.into_iter().collect(), 0..length)];
    let gap = |at: &usize| loop {
        let (trees, inside) = open.last()?;
        if !inside.contains(at) {
            open.pop();
            continue;
        }
        let next: usize = trees.partition_point(|tree| tree.span().byte_range().end <= *at);
        let bytes: Range<usize> =
            trees.get(next).map_or(inside.end..inside.end, |tree| tree.span().byte_range());
        match trees.get(next) {
            _ if *at < bytes.start => {
                return Some(
                    trees[..next].last().map_or(inside.start, |it| it.span().byte_range().end)
                        ..bytes.start,
                );
            }
            Some(TokenTree::Group(group)) => {
                open.push((group.stream().into_iter().collect(), bytes.start + 1..bytes.end - 1))
            }
            _ => return None,
        }
    };
    offsets.iter().map(gap).collect()
}

/// Whether text that has no tokens leaves no comment open.
pub(crate) fn is_outside_comments(gap: &str) -> bool {
    let (mut at, mut depth): (usize, usize) = (0, 0);
    while at < gap.len() {
        match &gap.as_bytes()[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] if depth > 0 => (at, depth) = (at + 2, depth - 1),
            [b'/', b'/', ..] if depth == 0 => match gap[at..].find('\n') {
                Some(end) => at += end,
                None => return false,
            },
            _ => at += 1,
        }
    }
    depth == 0
}
