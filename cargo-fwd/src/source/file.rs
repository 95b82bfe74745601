//! One source file: its text, its lines, and its place in a crate.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::condition::Condition;
use super::marks::Mark;
use super::modules::Folders;
use super::outline::Outline;
use crate::report::{Problem, Spot};

/// An entry of a file's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id {
    pub(super) file: u32,
    pub(super) entry: u32,
}

pub(crate) struct File {
    /// With symbolic links resolved.
    pub(crate) path: PathBuf,
    pub(crate) shown: String,
    pub(crate) edition: &'static str,
    pub(super) folders: Folders,
    /// Its crate's place in the index. A file that several crates reach is the first one's.
    pub(super) owner: usize,
    /// The `mod` or `include!` that reaches it.
    pub(super) declaration: Option<Id>,
    /// Under which a `cfg_attr` picks it.
    pub(super) condition: Condition,
    pub(super) contents: Arc<Contents>,
}

/// What two revisions of a tree share of a file that has not changed.
pub(super) struct Contents {
    pub(super) text: String,
    pub(super) outline: Outline,
    line_starts: OnceLock<Vec<usize>>,
    habits: OnceLock<Habits>,
}

/// How a file is written, which new code in it follows.
pub(crate) struct Habits {
    /// One level of indentation.
    pub(crate) step: &'static str,
    pub(crate) uses_core: bool,
    pub(crate) uses_alloc: bool,
}

impl Contents {
    pub(super) fn new(text: String) -> Self {
        Self {
            outline: Outline::of(&text),
            text,
            line_starts: OnceLock::new(),
            habits: OnceLock::new(),
        }
    }

    pub(super) fn decode(shown: &str, bytes: Vec<u8>) -> Result<Self, Problem> {
        let not_utf8 =
            || format!("`{shown}` is not UTF-8, as Rust source must be; save it as UTF-8");
        if u32::try_from(bytes.len()).is_err() {
            return Err(Problem::new(format!("cannot read `{shown}`: it is over 4 GB")));
        }
        let text = String::from_utf8(bytes).map_err(|error| {
            let text = String::from_utf8_lossy(error.as_bytes());
            problem_in(shown, &text, error.utf8_error().valid_up_to(), not_utf8())
        })?;
        // UTF-16 with no byte-order mark passes for UTF-8.
        if text.bytes().take(2).any(|byte| byte == 0) {
            return Err(problem_in(shown, &text, 0, not_utf8()));
        }
        match swallowing_return(&text) {
            Some(at) => Err(problem_in(shown, &text, at, bare_returns(shown))),
            None => Ok(Self::new(text)),
        }
    }
}

fn problem_in(shown: &str, text: &str, at: usize, message: String) -> Problem {
    Problem::new(message).at(Spot::new(shown, text, &line_starts(text), at..at))
}

pub(super) fn line_starts(text: &str) -> Vec<usize> {
    text.match_indices('\n').map(|(at, _)| at + 1).collect()
}

/// A CR that is meant to end the line of a mark. To rustc, the comment goes on.
fn swallowing_return(text: &str) -> Option<usize> {
    if !text.contains('\r') {
        return None;
    }
    let mut start = 0;
    text.split_inclusive('\n').find_map(|line| {
        start += line.len();
        let at = line.trim_end().find('\r')?;
        let is_mark =
            |part: &str| part.trim_start().starts_with("//") && part.contains("#[forwarding");
        line.split('\r').any(is_mark).then_some(start - line.len() + at)
    })
}

fn bare_returns(shown: &str) -> String {
    format!(
        "`{shown}` has bare CR line ends, at which a Rust comment does not end; save it with LF or CRLF"
    )
}

impl File {
    pub(crate) fn text(&self) -> &str {
        &self.contents.text
    }

    /// Whether it has the same text as a file of another revision, which is quick where it does.
    pub(crate) fn is_unchanged(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.contents, &other.contents) || self.text() == other.text()
    }

    pub(crate) fn habits(&self) -> &Habits {
        self.contents.habits.get_or_init(|| Habits {
            step: if self.text().contains("\n\t") { "\t" } else { "    " },
            uses_core: self.text().contains("use core::"),
            uses_alloc: self.text().contains("use alloc::"),
        })
    }

    pub(crate) fn marks(&self) -> &[Mark] {
        &self.contents.outline.marks.all
    }

    pub(crate) fn marks_in(&self, bytes: Range<usize>) -> &[Mark] {
        let before = |at: usize| self.marks().partition_point(|it| it.comment.start < at);
        &self.marks()[before(bytes.start)..before(bytes.end)]
    }

    /// Why some of its items may not have been found.
    pub(crate) fn fault(&self) -> Option<Problem> {
        let text = self.text();
        if let Some(bytes) = self.contents.outline.fault.clone() {
            return Some(self.not_closed(bytes));
        }
        let comment = text.find("//").filter(|_| !text.trim_end().contains('\n'))?;
        let at = comment + text[comment..].trim_end().find('\r')?;
        Some(self.problem(at..at, bare_returns(&self.shown)))
    }

    pub(super) fn not_closed(&self, bytes: Range<usize>) -> Problem {
        let first = self.text()[bytes.clone()].lines().next().map_or(0, str::len);
        self.unreadable(
            bytes.start..bytes.start + first,
            "a bracket, string or comment is not closed, or a character is not Rust",
        )
    }

    pub(crate) fn unreadable(&self, bytes: Range<usize>, why: impl std::fmt::Display) -> Problem {
        self.problem(bytes, format!("cannot read `{}`: {why}", self.shown))
    }

    pub(crate) fn problem(&self, bytes: Range<usize>, message: impl Into<String>) -> Problem {
        Problem::new(message).at(self.spot(bytes))
    }

    pub(crate) fn spot(&self, bytes: Range<usize>) -> Spot {
        let starts = self.contents.line_starts.get_or_init(|| line_starts(self.text()));
        Spot::new(&self.shown, self.text(), starts, bytes)
    }

    /// Where the line that has this byte starts, after any byte-order mark.
    pub(crate) fn line_start(&self, at: usize) -> usize {
        let text = self.text();
        let first = text.len() - text.trim_start_matches('\u{feff}').len();
        text[..at].rfind('\n').map_or(first, |end| end + 1)
    }

    /// The space that the line with this byte starts with.
    pub(crate) fn indent(&self, at: usize) -> &str {
        let line = &self.text()[self.line_start(at)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// How the line with this byte ends, or if it is the last, the one before.
    pub(crate) fn line_end(&self, at: usize) -> &'static str {
        let text = self.text();
        let end = text[at..].find('\n').map(|end| at + end).or_else(|| text.rfind('\n'));
        if end.is_some_and(|end| text[..end].ends_with('\r')) { "\r\n" } else { "\n" }
    }
}
