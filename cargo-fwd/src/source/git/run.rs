//! Starts git, so that neither the user's settings nor a hook's variables change what it says.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::report::Problem;
use crate::workspace::resolved;

/// A hook has these for its own folder and its own commit, which need not be ours.
const PLACES: [&str; 4] = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE"];
const PATHSPECS: [&str; 4] =
    ["GIT_LITERAL_PATHSPECS", "GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_ICASE_PATHSPECS"];

pub(super) struct Git {
    /// The top of the working tree, with no symbolic link in it.
    pub(super) top: PathBuf,
    /// Usually `.git`.
    pub(super) folder: PathBuf,
}

impl Git {
    /// The repository that a folder is in, or else one around it that the environment names.
    pub(super) fn find(folder: &Path) -> Result<Self, Problem> {
        Self::ask(command_in(folder)).or_else(|problem| {
            let named =
                std::env::var_os("GIT_DIR").and_then(|_| Self::ask(Command::new("git")).ok());
            named.filter(|it| resolved(folder).starts_with(&it.top)).ok_or(problem)
        })
    }

    fn ask(mut command: Command) -> Result<Self, Problem> {
        command.args(["rev-parse", "--show-toplevel", "--absolute-git-dir"]);
        let output = finish(command, &[])?;
        let mut lines = output.stdout.split(|it| *it == b'\n').map(path);
        match (lines.next(), lines.next()) {
            (Some(top), Some(folder)) if output.status.success() => {
                Ok(Self { top: resolved(&top), folder })
            }
            _ => Err(Problem::new(format!("cannot read the history from git: {}", said(&output)))),
        }
    }

    /// What a command prints. It is an error if it fails.
    pub(super) fn run(
        &self,
        words: &[impl AsRef<OsStr>],
        input: &[u8],
    ) -> Result<Vec<u8>, Problem> {
        let output = finish(self.command(words), input)?;
        if output.status.success() {
            return Ok(output.stdout);
        }
        let name = words.first().map(|it| it.as_ref().to_string_lossy()).unwrap_or_default();
        Err(Problem::new(format!("`git {name}` failed: {}", said(&output))))
    }

    /// The line that a command prints, or none if it fails, which is how git says no.
    pub(super) fn answer(&self, words: &[impl AsRef<OsStr>]) -> Option<String> {
        Some(String::from_utf8_lossy(&self.run(words, &[]).ok()?).trim_end().to_owned())
    }

    fn command(&self, words: &[impl AsRef<OsStr>]) -> Command {
        let mut command = command_in(&self.top);
        command.env("GIT_DIR", &self.folder).env("GIT_WORK_TREE", &self.top).args(words);
        command
    }
}

fn command_in(folder: &Path) -> Command {
    let mut command = Command::new("git");
    for name in PLACES.iter().chain(&PATHSPECS) {
        command.env_remove(name);
    }
    command.current_dir(folder).env("GIT_OPTIONAL_LOCKS", "0").env("GIT_TERMINAL_PROMPT", "0");
    command
}

fn finish(mut command: Command, input: &[u8]) -> Result<Output, Problem> {
    let output = crate::process::output(&mut command, input);
    output.map_err(|error| Problem::new(format!("cannot run git: {error}")))
}

fn said(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).trim().trim_start_matches("fatal: ").to_owned()
}

/// A path as git prints it.
pub(super) fn path(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// The parts of what a command prints under `-z`.
pub(super) fn fields(output: &[u8]) -> impl Iterator<Item = &[u8]> {
    output.split(|it| *it == 0).filter(|it| !it.is_empty())
}
