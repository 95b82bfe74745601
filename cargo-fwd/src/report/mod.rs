//! What the user is told, in the format that was asked for.

mod github;
mod human;
mod json;
mod origins;
mod problem;
mod progress;
mod spot;

use std::io::{self, Write};
use std::sync::{Arc, OnceLock};

pub(crate) use annotate_snippets::Level;
use annotate_snippets::renderer::AnsiColor;
use anstream::{AutoStream, ColorChoice};

use self::origins::Origins;
pub(crate) use self::problem::{Outcome, Problem};
use self::progress::Progress;
pub(crate) use self::spot::Spot;
use crate::cli::Format;
use crate::workspace::Workspace;

pub(crate) fn count(number: usize, one: &str, several: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { several })
}

/// Results go to standard output, and errors and progress to standard error.
pub(crate) struct Reporter {
    color: ColorChoice,
    pub(crate) format: Format,
    pub(crate) is_quiet: bool,
    origins: OnceLock<Origins>,
    progress: Arc<Progress>,
    /// Why a result could not be written.
    failure: OnceLock<io::Error>,
}

impl Reporter {
    pub(crate) fn new(color: clap::ColorChoice, format: Format, is_quiet: bool) -> Self {
        let color = match color {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        };
        let progress = Progress::start(is_quiet);
        Self {
            color,
            format,
            is_quiet,
            origins: OnceLock::new(),
            progress,
            failure: OnceLock::new(),
        }
    }

    /// Says which workspace the paths of spots are in.
    pub(crate) fn enter(&self, workspace: &Workspace) {
        self.origins.get_or_init(|| Origins::of(workspace));
    }

    /// A result that is plain text.
    pub(crate) fn print(&self, text: &str) {
        self.out(&human::visible(text));
    }

    /// A result: what was found, or what was done.
    pub(crate) fn finding(&self, level: Level<'_>, problem: &Problem) {
        match self.for_machines(&level, problem) {
            Some(line) => self.out(&line),
            None if self.format == Format::Short => self.out(&human::short(&level, problem)),
            None if self.format == Format::Human => self.out(&human::long(&level, problem)),
            None => self.tell(&human::long(&level, problem)),
        }
    }

    /// Why the run fails.
    pub(crate) fn error(&self, problem: &Problem) {
        self.remark(&Level::ERROR, problem);
    }

    pub(crate) fn warning(&self, problem: &Problem) {
        if !self.is_quiet {
            self.alert(problem);
        }
    }

    /// A warning that `--quiet` does not hide, since silence would claim too much.
    pub(crate) fn alert(&self, problem: &Problem) {
        self.remark(&Level::WARNING, problem);
    }

    pub(crate) fn status(&self, verb: &str, rest: &str) {
        if !self.is_quiet {
            let style = AnsiColor::Green.on_default().bold();
            self.tell(&format!("{style}{verb:>12}{style:#} {}\n", human::visible(rest)));
        }
    }

    /// Names what the run does from now on, and how many steps that has, or 0 if they are unknown.
    pub(crate) fn stage(&self, verb: &'static str, steps: usize) {
        self.progress.stage(verb, steps);
    }

    /// One step of the stage is done, on any thread.
    pub(crate) fn step(&self) {
        self.progress.step();
    }

    /// Ends the run. It has failed if a result was lost.
    pub(crate) fn finish(&self) -> Result<(), Problem> {
        self.progress.stop();
        let lost = |error| Err(Problem::new(format!("cannot write to standard output: {error}")));
        self.failure.get().map_or(Ok(()), lost)
    }

    /// What is said about the run goes to people. If it has a spot, machines get it too.
    fn remark(&self, level: &Level<'_>, problem: &Problem) {
        let line = problem.spot().and_then(|_| self.for_machines(level, problem));
        line.iter().for_each(|line| self.out(line));
        let is_short = line.is_some() || (self.format == Format::Short && problem.spot().is_some());
        self.tell(&if is_short {
            human::short(level, problem)
        } else {
            human::long(level, problem)
        });
    }

    fn for_machines(&self, level: &Level<'_>, problem: &Problem) -> Option<String> {
        let origins = self.origins.get()?;
        match self.format {
            Format::Json => json::line(level, problem, origins),
            Format::Github => Some(github::line(level, problem, origins)),
            Format::Human | Format::Short => None,
        }
    }

    /// A reader that has had enough, as `head` does, is no failure.
    fn out(&self, text: &str) {
        let _hidden = self.progress.hide();
        // Taking the color out of JSON would take out a DEL as well.
        let color = if self.format == Format::Json { ColorChoice::AlwaysAnsi } else { self.color };
        let mut stream = AutoStream::new(io::stdout().lock(), color);
        let written = stream.write_all(text.as_bytes()).and_then(|()| stream.flush());
        if let Some(error) = written.err().filter(|it| it.kind() != io::ErrorKind::BrokenPipe) {
            _ = self.failure.set(error);
        }
    }

    fn tell(&self, text: &str) {
        let _hidden = self.progress.hide();
        _ = AutoStream::new(io::stderr().lock(), self.color).write_all(text.as_bytes());
    }
}

fn word(level: &Level<'_>) -> &'static str {
    let words = [(Level::ERROR, "error"), (Level::WARNING, "warning")];
    words.iter().find(|(it, _)| it == level).map_or("note", |(_, word)| word)
}
