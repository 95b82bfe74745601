//! What the user is told, in rustc's layout, so that editors and CI can link it.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::{AutoStream, ColorChoice};
use similar::{ChangeTag, TextDiff};

pub(crate) type Outcome<T> = Result<T, Vec<Problem>>;

/// Part of one line of a file.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Spot {
    pub(crate) path: String,
    pub(crate) line: usize,
    pub(crate) text: String,
    pub(crate) bytes: Range<usize>,
}

impl Spot {
    /// `path:line`
    pub(crate) fn position(&self) -> String {
        format!("{}:{}", self.path, self.line)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) message: String,
    spot: Option<Box<Spot>>,
    help: Vec<String>,
    /// The text that is there, and the text that should be.
    diff: Option<(String, String)>,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), spot: None, help: Vec::new(), diff: None }
    }

    pub(crate) fn at(self, spot: Spot) -> Self {
        Self { spot: Some(Box::new(spot)), ..self }
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    pub(crate) fn diff(self, old: String, new: String) -> Self {
        Self { diff: Some((old, new)), ..self }
    }

    pub(crate) fn line(&self) -> Option<usize> {
        self.spot.as_ref().map(|spot| spot.line)
    }

    pub(crate) fn alone(self) -> Vec<Self> {
        vec![self]
    }

    fn render(&self, level: Level<'_>) -> String {
        let mut group: Group<'_> = Group::with_title(level.primary_title(&self.message));
        if let Some(spot) = &self.spot {
            let snippet = Snippet::source(&spot.text).path(&spot.path).line_start(spot.line);
            group =
                group.element(snippet.annotation(AnnotationKind::Primary.span(spot.bytes.clone())));
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let diff: String = self.diff.as_ref().map(|(old, new)| diff(old, new)).unwrap_or_default();
        format!("{}\n{diff}\n", Renderer::styled().render(&[group]))
    }
}

fn diff(old: &str, new: &str) -> String {
    let (old, new): (Vec<&str>, Vec<&str>) = (old.lines().collect(), new.lines().collect());
    let line = |change: similar::Change<&str>| {
        let style: Style = match change.tag() {
            ChangeTag::Delete => AnsiColor::Red.on_default(),
            ChangeTag::Insert => AnsiColor::Green.on_default(),
            ChangeTag::Equal => Style::new(),
        };
        format!("{style}{}{}{style:#}\n", change.tag(), change.value())
    };
    TextDiff::from_slices(&old, &new).iter_all_changes().map(line).collect()
}

pub(crate) fn count(number: usize, one: &str, several: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { several })
}

/// Results go to standard output, and errors and progress to standard error. A closed pipe is no
/// reason to stop.
pub(crate) struct Reporter {
    color: ColorChoice,
    pub(crate) is_quiet: bool,
}

impl Reporter {
    pub(crate) fn new(color: clap::ColorChoice, is_quiet: bool) -> Self {
        let color: ColorChoice = match color {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        };
        Self { color, is_quiet }
    }

    pub(crate) fn print(&self, text: &str) {
        let _ = AutoStream::new(std::io::stdout(), self.color).write_all(text.as_bytes());
    }

    fn tell(&self, text: &str) {
        let _ = AutoStream::new(std::io::stderr(), self.color).write_all(text.as_bytes());
    }

    pub(crate) fn finding(&self, level: Level<'_>, problem: &Problem) {
        self.print(&problem.render(level));
    }

    pub(crate) fn error(&self, problem: &Problem) {
        self.tell(&problem.render(Level::ERROR));
    }

    pub(crate) fn warning(&self, problem: &Problem) {
        if !self.is_quiet {
            self.tell(&problem.render(Level::WARNING));
        }
    }

    pub(crate) fn status(&self, verb: &str, rest: &str) {
        if !self.is_quiet {
            let style: Style = AnsiColor::Green.on_default().bold();
            self.tell(&format!("{style}{verb:>12}{style:#} {rest}\n"));
        }
    }
}
