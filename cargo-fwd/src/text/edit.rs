//! Edits of a file's text.

use std::ops::Range;

use super::format::Piece;
use crate::parsed::file::{File, Identity};
use crate::parsed::lex;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// rustfmt lays out the piece, and all of it goes in.
    Items,
    /// The piece is a whole function, so that rustfmt can lay it out. Only its body goes in.
    Body,
    /// It goes in as it is.
    Fixed,
}

#[derive(Clone)]
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    pub(crate) before: String,
    pub(crate) piece: Piece,
    pub(crate) after: String,
    pub(crate) layout: Layout,
}

impl Edit {
    pub(crate) fn fixed(range: Range<usize>, text: String) -> Self {
        let piece: Piece = Piece { text, indent: String::new(), depth: 0, is_member: false };
        Self { range, before: String::new(), piece, after: String::new(), layout: Layout::Fixed }
    }

    /// What takes the place of its range, with `\n` for each line end.
    pub(crate) fn text(&self) -> String {
        let text: &str = &self.piece.text;
        let body =
            || lex::tokens(text).ok()?.into_iter().last().map(|body| body.span().byte_range());
        let own: Option<Range<usize>> = if self.layout == Layout::Body { body() } else { None };
        [&self.before, &text[own.unwrap_or(0..text.len())], &self.after].concat()
    }
}

/// The file with these edits, of which none overlaps another. `like` gives a new file its line ends.
pub(crate) fn apply(is: &Identity, old: Option<&File>, like: &File, mut edits: Vec<&Edit>) -> File {
    let (source, mut text, mut done): (&str, String, usize) =
        (old.map_or("", |it| &it.text), String::new(), 0);
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    for edit in edits {
        let line_end: &str =
            old.map_or_else(|| like.line_end(0), |old| old.line_end(edit.range.start));
        text += &source[done..edit.range.start.max(done)];
        text += &edit.text().replace("\r\n", "\n").replace('\n', line_end);
        done = edit.range.end.max(done);
    }
    File::new(is.clone(), text + &source[done..])
}

/// The end of the line, if only space and a comment follow a byte on it. Otherwise that byte.
pub(crate) fn past_comment(text: &str, at: usize) -> usize {
    let line: &str = text[at..].lines().next().unwrap_or_default();
    let rest: &str = line.trim();
    let is_comment: bool = rest.starts_with("//")
        || (rest.starts_with("/*") && rest.find("*/") == Some(rest.len() - 2));
    if rest.is_empty() || is_comment { at + line.len() } else { at }
}
