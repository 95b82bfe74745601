//! Starts the rustfmt that `cargo fmt` would, with the settings that it would have.

use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Settings {
    pub(super) file: Option<PathBuf>,
    pub(super) edition: &'static str,
    pub(super) has_tabs: bool,
}

pub(super) struct Refusal {
    pub(super) reason: String,
    /// The lines of the input that it could not read, in order.
    pub(super) lines: Vec<usize>,
}

/// The one that rustfmt finds above a crate's root.
pub(super) fn settings_file(crate_root: &Path) -> Option<PathBuf> {
    let folders = crate_root.ancestors().skip(1);
    let names = [".rustfmt.toml", "rustfmt.toml"];
    folders.flat_map(|folder| names.map(|name| folder.join(name))).find(|it| it.is_file())
}

impl Settings {
    /// rustfmt looks for its settings from the current folder upwards, so it runs beside the root
    /// of a crate that has these.
    pub(super) fn run(&self, input: &str, crate_root: &Path) -> Result<String, Refusal> {
        let mut command = Command::new(program());
        command.args(["--edition", self.edition]).env("RUSTUP_AUTO_INSTALL", "0");
        if self.has_tabs {
            command.args(["--config", "hard_tabs=true"]);
        }
        if let Some(folder) = crate_root.ancestors().skip(1).find(|it| it.is_dir()) {
            command.current_dir(folder);
        }
        let output = crate::process::output(&mut command, input.as_bytes()).map_err(|error| {
            Refusal { reason: format!("cannot run rustfmt ({error})"), lines: Vec::new() }
        })?;
        // It fails over a line that it had to leave too long, but has then done all the rest.
        if output.status.success() || (output.status.code() == Some(1) && !output.stdout.is_empty())
        {
            return Ok(String::from_utf8_lossy(&output.stdout).replace("\r\n", "\n"));
        }
        let said = anstream::adapter::strip_bytes(&output.stderr).into_vec();
        let said = String::from_utf8_lossy(&said);
        let line = |rest: &str| rest.split(':').next()?.parse().ok();
        let mut lines: Vec<usize> = said.split("--> <stdin>:").skip(1).filter_map(line).collect();
        lines.sort_unstable();
        let first = said.lines().find(|it| !it.starts_with("Warning:")).unwrap_or("no output");
        Err(Refusal { reason: format!("rustfmt failed ({first})"), lines })
    }
}

/// A path in `RUSTFMT` is from the current folder, and a bare name is looked up.
fn program() -> PathBuf {
    let named = std::env::var_os("RUSTFMT").filter(|it| !it.is_empty());
    let program = PathBuf::from(named.unwrap_or_else(|| "rustfmt".into()));
    let is_path = program.components().count() > 1;
    if is_path { std::path::absolute(&program).unwrap_or(program) } else { program }
}
