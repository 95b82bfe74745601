//! `cargo fwd`: keeps the forms of an accessor in step in the source itself.
//!
//! Every rewriting rule is the engine's. This indexes the `source`, pairs its `families` and
//! can `compare` them. The `commands` report what the `rules` find, or `edit` the files.

#![forbid(unsafe_code)]

mod cli;
mod commands;
mod compare;
mod edit;
mod families;
mod process;
mod report;
mod rules;
mod source;
mod workspace;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use crate::cli::{Arguments, Command, Format};
use crate::commands::Status;
use crate::commands::sync::Sync;
use crate::report::{Outcome, Problem, Reporter};
use crate::source::git::Repository;
use crate::source::index::Index;
use crate::workspace::Workspace;

/// Enough for input at the nesting limit, whatever a platform gives its main thread.
const STACK: usize = 64 << 20;

fn main() -> ExitCode {
    let arguments = cli::parse();
    let format = arguments.command.scope().map_or(Format::Human, |it| it.message_format);
    let reporter = Reporter::new(arguments.color, format, arguments.quiet);
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, || run(&arguments, &reporter))
            .map_err(|error| Problem::new(format!("cannot start a thread: {error}")).alone())?;
        thread.join().unwrap_or_else(|_| Err(Problem::new("this is a bug in cargo-fwd").alone()))
    });
    let status = outcome.unwrap_or_else(|problems| {
        problems.iter().for_each(|problem| reporter.error(problem));
        Status::Failed
    });
    let lost = reporter.finish().inspect_err(|problem| reporter.error(problem));
    ExitCode::from(lost.map_or(Status::Failed, |()| status) as u8)
}

fn run(arguments: &Arguments, reporter: &Reporter) -> Outcome<Status> {
    let threads = rayon::ThreadPoolBuilder::new().stack_size(STACK).build_global();
    threads.map_err(|error| Problem::new(format!("cannot start a thread: {error}")).alone())?;
    reporter.stage("Reading", 0);
    let files = arguments.command.scope().map_or(&[][..], |it| &it.files);
    let workspace = Workspace::read(&arguments.selection, files).map_err(Problem::alone)?;
    reporter.enter(&workspace);
    workspace.warnings.iter().for_each(|it| reporter.alert(it));
    refuse_unknown(files, &workspace)?;
    let index = Arc::new(Index::read(&workspace)?);
    // Freeing every item one by one would only delay the exit.
    std::mem::forget(Arc::clone(&index));
    match &arguments.command {
        Command::Adopt { families: true, .. } => commands::adopt::list(&index, reporter),
        Command::Adopt { diff, .. } => commands::adopt::run(&index, &workspace, *diff, reporter),
        Command::Carry { since, .. } => commands::carry::run(&index, &workspace, since, reporter),
        Command::Check { pedantic, since, .. } => {
            commands::check::run(&index, &workspace, *pedantic, since.as_deref(), reporter)
        }
        Command::Sync { check, overwrite, .. } => {
            let sync = Sync { workspace: &workspace, reporter, overwrites: *overwrite };
            if *check { sync.check(&index) } else { sync.write(&index) }
        }
        Command::Show { name } => commands::show::run(&index, name.as_deref(), reporter),
    }
}

/// A misspelt file would pass for ever. One that git has had may come from a list of changed files.
fn refuse_unknown(files: &[PathBuf], workspace: &Workspace) -> Outcome<()> {
    let was_deleted = |path: &PathBuf| {
        Repository::find(&workspace.root).is_ok_and(|it| it.has_had(&workspace::resolved(path)))
    };
    let unknown = files.iter().filter(|it| !it.exists() && !was_deleted(it));
    let problems: Vec<Problem> =
        unknown.map(|it| Problem::new(format!("`{}` does not exist", it.display()))).collect();
    if problems.is_empty() { Ok(()) } else { Err(problems) }
}
