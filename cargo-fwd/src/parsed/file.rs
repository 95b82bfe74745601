//! One source file. It is parsed only if something needs it to be.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};

use super::entry::Entry;
use super::marks::{self, Mark, Uncovered};
use super::modules::Folders;
use super::{edition, lex};
use crate::report::{Outcome, Problem, Spot};

/// What the files of one crate have in common.
pub(crate) struct Origin {
    pub(crate) edition: &'static str,
    pub(crate) is_no_std: bool,
}

/// What stays when a file is edited.
#[derive(Clone)]
pub(crate) struct Identity {
    /// With symbolic links resolved.
    pub(crate) path: PathBuf,
    pub(crate) shown: String,
    pub(crate) folders: Folders,
    pub(crate) origin: Rc<Origin>,
}

pub(crate) struct File {
    pub(crate) is: Identity,
    pub(crate) text: String,
    line_starts: OnceCell<Vec<usize>>,
    uncovered: OnceCell<Uncovered>,
    parsed: OnceCell<Outcome<Parsed>>,
}

pub(crate) struct Parsed {
    /// The text with its marks as attributes. Its offsets are those of the file.
    pub(crate) code: String,
    pub(crate) marks: Vec<Mark>,
    /// The file, as a module.
    pub(crate) root: Entry,
    tokens: TokenStream,
    /// The span of one token, by which to know the others.
    anchor: Option<Span>,
    ranges: OnceCell<Vec<Range<usize>>>,
}

impl Parsed {
    /// The bytes of a span, if it is from this file.
    pub(crate) fn bytes(&self, span: Span) -> Option<Range<usize>> {
        self.anchor?.join(span).map(|_| span.byte_range())
    }

    /// The bytes of each token.
    pub(crate) fn ranges(&self) -> &[Range<usize>] {
        self.ranges.get_or_init(|| lex::ranges(self.tokens.clone()))
    }
}

impl File {
    pub(crate) fn new(is: Identity, text: String) -> Self {
        Self {
            is,
            text,
            line_starts: OnceCell::new(),
            uncovered: OnceCell::new(),
            parsed: OnceCell::new(),
        }
    }

    pub(crate) fn decode(is: Identity, bytes: Vec<u8>) -> Result<Self, Problem> {
        let error: std::string::FromUtf8Error = match String::from_utf8(bytes) {
            Ok(text) if text.bytes().take(2).any(|byte| byte == 0) => {
                return Err(Self::new(is, text).not_utf8(0));
            }
            Ok(text) => return Ok(Self::new(is, text)),
            Err(error) => error,
        };
        let lossy: String = String::from_utf8_lossy(error.as_bytes()).into_owned();
        Err(Self::new(is, lossy).not_utf8(error.utf8_error().valid_up_to()))
    }

    fn not_utf8(&self, at: usize) -> Problem {
        self.problem(
            at..at,
            format!("`{}` is not UTF-8, as Rust source must be; save it as UTF-8", self.is.shown),
        )
    }

    pub(crate) fn parsed(&self) -> Result<&Parsed, &Vec<Problem>> {
        self.parsed.get_or_init(|| self.parse()).as_ref()
    }

    /// Its syntax, if that has been asked for.
    pub(crate) fn if_parsed(&self) -> Option<&Parsed> {
        self.parsed.get()?.as_ref().ok()
    }

    pub(crate) fn uncovered(&self) -> &Uncovered {
        self.uncovered.get_or_init(|| marks::uncover(&lex::plain(&self.text)))
    }

    /// Whether it has a mark. What looks like one in a file that has no tokens counts.
    pub(crate) fn has_marks(&self) -> bool {
        marks::may_be_in(&self.text) && !self.uncovered().marks.is_empty()
    }

    fn parse(&self) -> Outcome<Parsed> {
        let unreadable = |error: syn::Error| {
            // syn has no span for the end of the input.
            let (bytes, end): (Range<usize>, usize) =
                (error.span().byte_range(), self.text.trim_end().len());
            let bytes: Range<usize> = if bytes == (0..0) { end..end } else { bytes };
            self.problem(bytes, format!("cannot read `{}`: {error}", self.is.shown)).alone()
        };
        let Uncovered { code, marks, tokens } = self.uncovered();
        let message: &str =
            "a bracket, string or comment is not closed, or a character is not Rust";
        let tokens: TokenStream = tokens
            .as_ref()
            .map_err(|error| unreadable(syn::Error::new(error.span(), message)))?
            .clone();
        let faults: Vec<Problem> = marks
            .iter()
            .filter_map(|it| Some(self.problem(it.comment.clone(), it.fault?)))
            .collect();
        if !faults.is_empty() {
            return Err(faults);
        }
        fwd_engine::check_nesting(tokens.clone()).map_err(unreadable)?;
        let syntax = |tokens: TokenStream| {
            syn::parse2::<syn::File>(edition::modernise(tokens, self.is.origin.edition))
        };
        let file: syn::File = syntax(tokens.clone()).map_err(|error| {
            // If it parses with its marks as comments, one of them stands where no attribute can.
            let at: usize =
                Some(error.span().byte_range().end).filter(|end| *end > 0).unwrap_or(code.len());
            let nearest: Option<&Mark> = marks.iter().rfind(|mark| mark.start <= at);
            match (nearest, lex::tokens(&lex::plain(&self.text)).map(syntax)) {
                (Some(mark), Ok(Ok(_))) => self.on_nothing(mark).alone(),
                (_, Ok(Err(own))) => unreadable(own),
                _ => unreadable(error),
            }
        })?;
        let anchor: Option<Span> = tokens.clone().into_iter().next().map(|first| first.span());
        Ok(Parsed {
            code: code.clone(),
            marks: marks.clone(),
            root: Entry::of_file(file),
            tokens,
            anchor,
            ranges: OnceCell::new(),
        })
    }

    pub(crate) fn on_nothing(&self, mark: &Mark) -> Problem {
        let remedy: &str = match mark.name {
            "only" => {
                "put it above a statement, arm or member of something that has `// #[forwarding]`"
            }
            _ => "put it above a function, impl, trait, type or module",
        };
        self.problem(mark.comment.clone(), format!("this mark is on nothing; {remedy}"))
    }

    pub(crate) fn problem(&self, bytes: Range<usize>, message: impl Into<String>) -> Problem {
        Problem::new(message).at(self.spot(bytes))
    }

    pub(crate) fn spot(&self, bytes: Range<usize>) -> Spot {
        let starts: &[usize] = self
            .line_starts
            .get_or_init(|| self.text.match_indices('\n').map(|(at, _)| at + 1).collect());
        Spot::new(&self.is.shown, &self.text, starts, bytes)
    }

    /// Where the line that has this byte starts, after any byte-order mark.
    pub(crate) fn line_start(&self, at: usize) -> usize {
        let mark: usize = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
        self.text[..at].rfind('\n').map_or(mark, |end| end + 1)
    }

    /// The space that the line with this byte starts with.
    pub(crate) fn indent(&self, at: usize) -> &str {
        let line: &str = &self.text[self.line_start(at)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// How the line with this byte ends, or if it is the last, the one before.
    pub(crate) fn line_end(&self, at: usize) -> &'static str {
        let end: Option<usize> =
            self.text[at..].find('\n').map(|end| at + end).or_else(|| self.text.rfind('\n'));
        if end.is_some_and(|end| self.text[..end].ends_with('\r')) { "\r\n" } else { "\n" }
    }
}
