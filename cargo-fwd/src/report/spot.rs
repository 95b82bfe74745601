//! A stretch of a file, with enough of the text around it to be shown.

use std::ops::Range;

/// How much of a line is kept on each side of a spot. Generated code has lines of megabytes.
const MARGIN: usize = 400;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    /// From the workspace's root.
    pub(crate) path: String,
    /// Lines and columns count from 1, and columns count characters, as in rustc.
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(super) end_line: usize,
    pub(super) end_column: usize,
    /// In the file.
    pub(super) bytes: Range<usize>,
    /// The lines that it touches.
    pub(super) excerpt: String,
    /// In the excerpt.
    pub(super) within: Range<usize>,
}

impl Spot {
    /// `line_starts` has the byte after each `\n` of the text, and may have 0 as well.
    pub(crate) fn new(path: &str, text: &str, line_starts: &[usize], bytes: Range<usize>) -> Self {
        let starts = line_starts.strip_prefix(&[0]).unwrap_or(line_starts);
        let first = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let start = boundary(text, bytes.start.max(first));
        let end = boundary(text, bytes.end.max(start));
        let end = start + text[start..end].trim_end_matches(['\r', '\n']).len();

        let row = |at: usize| starts.partition_point(|it| *it <= at);
        let row_start = |row: usize| row.checked_sub(1).map_or(first, |before| starts[before]);
        let column = |at: usize| text[row_start(row(at))..at].chars().count() + 1;
        let row_end = starts.get(row(end)).copied().unwrap_or(text.len());
        let from = boundary(text, row_start(row(start)).max(start.saturating_sub(MARGIN)));
        let to = boundary(text, row_end.min(end + MARGIN));
        let to = end + text[end..to].trim_end_matches(['\r', '\n']).len();
        Self {
            path: path.to_owned(),
            line: row(start) + 1,
            column: column(start),
            end_line: row(end) + 1,
            end_column: column(end),
            bytes: start..end,
            excerpt: text[from..to].to_owned(),
            within: start - from..end - from,
        }
    }

    /// `path:line`
    pub(crate) fn position(&self) -> String {
        format!("{}:{}", self.path, self.line)
    }
}

/// The start of the character that has this byte, or the end of the text.
fn boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|it| text.is_char_boundary(*it)).unwrap_or(0)
}
