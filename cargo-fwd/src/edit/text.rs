//! Edits of a file's text, which keep its line ends.

use std::ops::Range;

use crate::source::lex::{self, Lexeme};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    /// What takes the place of the range, with either kind of line end.
    pub(crate) text: String,
}

impl Edit {
    pub(crate) fn new(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

/// The text with these edits, or none if two overlap. Insertions at one byte keep their order.
/// New lines end as the line that they are put in does.
pub(crate) fn apply<'e>(old: &str, edits: impl IntoIterator<Item = &'e Edit>) -> Option<String> {
    let mut edits: Vec<&Edit> = edits.into_iter().collect();
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let breaks: Vec<usize> = old.match_indices('\n').map(|(at, _)| at).collect();
    let mut new = String::with_capacity(old.len());
    let mut done = 0;
    for Edit { range, text } in edits {
        let next = breaks.get(breaks.partition_point(|at| *at < range.start)).or(breaks.last());
        new += old.get(done..range.start)?;
        new += &with_line_ends(text, next.is_some_and(|at| old[..*at].ends_with('\r')));
        done = range.end;
    }
    Some(new + old.get(done..)?)
}

/// The text of a new file, with the line end that another starts with.
pub(crate) fn with_line_ends_of(text: &str, like: &str) -> String {
    with_line_ends(text, like.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r')))
}

fn with_line_ends(text: &str, is_crlf: bool) -> String {
    let plain = text.replace("\r\n", "\n");
    if is_crlf { plain.replace('\n', "\r\n") } else { plain }
}

/// The end of the line, if only space and a comment follow a byte on it. Otherwise that byte.
pub(crate) fn past_comment(text: &str, at: usize) -> usize {
    let after = text[at..].trim_start_matches([' ', '\t']);
    if !after.is_empty() && !after.starts_with(['/', '\r', '\n']) {
        return at;
    }
    let line = text[at..].lines().next().unwrap_or_default();
    let rest = line.trim();
    let is_block_comment = rest.starts_with("/*") && rest.find("*/") == Some(rest.len() - 2);
    if rest.is_empty() || rest.starts_with("//") || is_block_comment { at + line.len() } else { at }
}

/// Gives each line but the first `new` in place of the indentation `old`, unless a string runs over it.
pub(crate) fn reindent(text: &str, old: &str, new: &str) -> String {
    if old == new {
        return text.to_owned();
    }
    let mut tokens = lex::tokens(text);
    tokens.retain(|it| it.kind != Lexeme::Comment);
    let mut output = String::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let next = tokens.get(tokens.partition_point(|it| it.bytes.end <= start));
        let is_in_token = next.is_some_and(|it| it.bytes.start < start);
        match line.strip_prefix(old) {
            Some(rest) if start > 0 && !is_in_token && line != "\n" => output.extend([new, rest]),
            _ => output.push_str(line),
        }
        start += line.len();
    }
    output
}
