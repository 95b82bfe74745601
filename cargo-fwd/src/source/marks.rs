//! Marks: attributes that are written as line comments. This is version 2 of their syntax, which is
//! version 1 and `differs`.

use std::ops::Range;

use super::lex::{self, Lexeme, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MarkKind {
    Forwarding,
    Only,
    /// No mark, but what a user of the attribute would try.
    FormAttr,
    Differs,
}

impl MarkKind {
    pub(crate) fn example(self) -> &'static str {
        match self {
            Self::Forwarding | Self::FormAttr => "// #[forwarding]",
            Self::Only => "// #[only(mutable)]",
            Self::Differs => "// #[differs(body, reason = \"…\")]",
        }
    }
}

const NAMES: [(&str, MarkKind); 4] = [
    ("forwarding", MarkKind::Forwarding),
    ("only", MarkKind::Only),
    ("form_attr", MarkKind::FormAttr),
    ("differs", MarkKind::Differs),
];

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub(crate) kind: MarkKind,
    /// The whole comment.
    pub(crate) comment: Range<usize>,
    /// From its `#` to the end of the line.
    pub(crate) attribute: Range<usize>,
    /// What is wrong with its form, if anything is.
    pub(crate) fault: Option<&'static str>,
    /// Whether an item that is commented out follows it, so that it may be meant for that one.
    pub(crate) is_detached: bool,
}

impl Mark {
    /// Whether the engine gets it as an attribute.
    pub(crate) fn is_for_engine(&self) -> bool {
        self.fault.is_none() && self.kind != MarkKind::Differs
    }
}

/// The marks of a text, and the comments that are almost one.
#[derive(Default)]
pub(crate) struct Marks {
    pub(crate) all: Vec<Mark>,
    pub(crate) near_misses: Vec<(Range<usize>, MarkKind)>,
}

pub(super) fn read(text: &str, tokens: &[Token]) -> Marks {
    let mut marks = Marks::default();
    let mut is_in_example = false;
    for (at, token) in tokens.iter().enumerate() {
        let comment = &text[token.bytes.clone()];
        if token.is_code() {
            is_in_example = false;
            // A string or comment that is not closed swallows the marks after it.
            if token.kind == Lexeme::Stray {
                let starts = comment.match_indices("//").map(|(at, _)| token.bytes.start + at);
                let lines = starts.map(|at| at..at + text[at..].lines().next().map_or(0, str::len));
                marks.all.extend(lines.filter_map(|line| mark(text, line, &[])));
            }
        } else if let Some(mark) = mark(text, token.bytes.clone(), &tokens[at + 1..]) {
            marks.all.push(mark);
        } else if comment.contains("```") {
            is_in_example ^= comment.matches("```").count() % 2 == 1;
        } else if !is_in_example {
            marks.near_misses.extend(near_miss(comment).map(|it| (token.bytes.clone(), it)));
        }
    }
    marks
}

fn mark(text: &str, comment: Range<usize>, following: &[Token]) -> Option<Mark> {
    let attribute = text[comment.clone()].strip_prefix("//")?.trim_start();
    let brackets = attribute.strip_prefix('#')?;
    let path = brackets.trim_start().strip_prefix('[')?.trim_start();
    let path = path.split(|it: char| !it.is_alphanumeric() && it != '_' && it != ':').next()?;
    let (_, kind) = NAMES.into_iter().find(|(name, _)| path.rsplit(':').next() == Some(name))?;
    let before = text[..comment.start].rsplit('\n').next()?.trim_start_matches('\u{feff}');
    Some(Mark {
        kind,
        attribute: comment.end - attribute.len()..comment.end,
        comment,
        fault: fault(kind, before, brackets),
        is_detached: hides_an_item(text, following),
    })
}

/// `before` is on its line, and `brackets` follows its `#`.
fn fault(kind: MarkKind, before: &str, brackets: &str) -> Option<&'static str> {
    let mut tokens = lex::tokens(brackets);
    tokens.retain(|it| it.kind != Lexeme::Comment);
    let (ends, stray) = lex::tree_ends(brackets, &tokens);
    if kind == MarkKind::FormAttr {
        Some(
            "`form_attr` is not a mark; put the attributes on the sibling itself, where they are yours",
        )
    } else if !before.trim().is_empty() {
        Some("a mark needs a line of its own; put it above what it marks")
    } else if stray.is_some() || ends[0] + 1 != tokens.len() {
        Some(
            "a mark is one whole attribute on one line, as in `// #[forwarding(owned)]`; correct it, or reword the comment",
        )
    } else {
        None
    }
}

/// Whether the comments that some tokens start with hold the first line of an item.
fn hides_an_item(text: &str, tokens: &[Token]) -> bool {
    const STARTS: [&str; 11] =
        ["pub", "fn", "impl", "unsafe", "const", "async", "struct", "enum", "trait", "mod", "type"];
    let comments = tokens.iter().take_while(|it| it.kind == Lexeme::Comment);
    comments.flat_map(|it| text[it.bytes.clone()].lines()).any(|line| {
        let words = lex::words(line.trim_start_matches(['/', '*', ' ', '\t']));
        words.first().is_some_and(|it| STARTS.contains(it))
            && words.iter().take(7).any(|it| matches!(*it, "(" | "{" | "<" | ";"))
    })
}

/// The mark that a comment seems to be meant as. Prose quotes one in backticks, or goes on after it.
fn near_miss(comment: &str) -> Option<MarkKind> {
    let line = comment.trim_end_matches("*/").trim_matches(['/', '*', '!']).trim();
    if !line.contains(['#', '[']) || line.contains(['`', '\n']) || comment.starts_with("//!") {
        return None;
    }
    let words = lex::words(line);
    let is_prose = !matches!(words.first(), Some(&("#" | "[")));
    let named = |at: usize| {
        let (name, kind) = NAMES.into_iter().find(|(name, _)| is_like(words[at], name))?;
        let is_attribute = match words[..at] {
            [.., "#", "["] | [.., "#", "!", "["] => !is_prose || line.ends_with(']'),
            ["["] => words[at] == name && line.ends_with(']') && !comment.starts_with("///"),
            ["#"] | ["#", "(" | "{"] => words[at] == name && !comment.starts_with("///"),
            ["#", "[", "cfg_attr", .., "," | ":"] | ["#", "[", .., ":"] => true,
            _ => false,
        };
        let is_likely = kind != MarkKind::Only || words.contains(&"mutable");
        (is_attribute && is_likely).then_some(kind)
    };
    (0..words.len()).find_map(named)
}

fn is_like(word: &str, name: &str) -> bool {
    let allowed = if name == "forwarding" { 3 } else { 1 };
    word.len().abs_diff(name.len()) <= allowed
        && strsim::osa_distance(&word.to_lowercase(), name) <= allowed
}
