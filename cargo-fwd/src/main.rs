//! `cargo fwd`: keeps the forms of an accessor in step in the source itself.
//!
//! Every rewriting rule is the engine's. This reads source (`source`), compares it with what the
//! engine makes (`plan`), turns the differences into text (`text`), and runs the `commands`.

#![forbid(unsafe_code)]

mod cli;
mod commands;
mod compare;
mod parsed;
mod plan;
mod report;
mod save;
mod text;
mod workspace;

use std::process::ExitCode;
use std::rc::Rc;

use crate::cli::{Arguments, Command};
use crate::commands::Status;
use crate::parsed::project::Project;
use crate::report::{Outcome, Problem, Reporter};
use crate::workspace::Workspace;

/// Enough for input at the nesting limit, whatever a platform gives its main thread.
const STACK: usize = 64 << 20;

fn main() -> ExitCode {
    let arguments: Arguments = cli::parse();
    let work = move || {
        let reporter: Reporter = Reporter::new(arguments.color, arguments.quiet);
        run(&arguments, &reporter).unwrap_or_else(|problems| {
            problems.iter().for_each(|problem| reporter.error(problem));
            Status::Failed
        })
    };
    let thread = std::thread::Builder::new().stack_size(STACK).spawn(work);
    ExitCode::from(thread.ok().and_then(|it| it.join().ok()).unwrap_or(Status::Failed) as u8)
}

fn run(arguments: &Arguments, reporter: &Reporter) -> Outcome<Status> {
    let workspace: Workspace = Workspace::read(&arguments.selection).map_err(Problem::alone)?;
    let project: Rc<Project> = Project::read(&workspace)?;
    // Freeing every token one by one would only delay the exit.
    std::mem::forget(Rc::clone(&project));
    match &arguments.command {
        Command::Adopt { families: true, .. } => commands::adopt::list(&project, reporter),
        Command::Adopt { diff, .. } => commands::adopt::run(&project, &workspace, *diff, reporter),
        Command::Sync { check } => commands::sync::run(&project, &workspace, *check, reporter),
        Command::Show { name } => commands::show::run(&project, name.as_deref(), reporter),
    }
}
