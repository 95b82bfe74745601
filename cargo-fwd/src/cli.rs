//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, Args, ColorChoice, Parser, Subcommand, ValueEnum};

const MARKS: &str = "\
A mark is a comment among the attributes of the `&mut` form:

    // #[forwarding]
    pub fn get_mut(&mut self, key: usize) -> Option<&mut T> { … }

`sync` then owns the body of `get`. Its docs and signature are yours.

Exit status: 0 in step, 1 stale (`sync --check` only), 2 error.";

const WAIVERS: &str = "\
Where a difference is meant, say so above either twin:

    // #[differs(body, reason = \"writes never wrap\")]

Exit status: 0 nothing found, 1 findings, 2 error.";

/// Keeps the shared and owned forms of `&mut` accessors in step in your source
#[derive(Parser)]
#[command(name = "cargo-fwd", bin_name = "cargo fwd", version, after_help = MARKS)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Print only errors, what is asked for, and warnings of what was not checked
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
    /// Whether to use color
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        env = "CARGO_TERM_COLOR"
    )]
    pub(crate) color: ColorChoice,
    #[command(flatten)]
    pub(crate) selection: Selection,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find twins, such as `get` and `get_mut`, that have drifted apart. It needs no mark
    #[command(after_help = WAIVERS)]
    Check {
        /// Also report the kinds of difference that are most often meant
        #[arg(long)]
        pedantic: bool,
        /// Report only what is new since the merge base with this revision, of any kind
        #[arg(long, value_name = "REV")]
        since: Option<String>,
        #[command(flatten)]
        scope: Scope,
    },
    /// Make the edits of either twin on the other. It needs no mark
    #[command(after_help = "Exit status: 0 all carried, 1 some left, 2 error.")]
    Carry {
        /// Carry what has changed since the merge base with this revision
        #[arg(long, value_name = "REV", default_value = "HEAD")]
        since: String,
        #[command(flatten)]
        scope: Scope,
    },
    /// Mark each hand-written family that is in step already
    Adopt {
        /// Show how the others differ
        #[arg(long)]
        diff: bool,
        /// Print each family as JSON, for the project's own measurements, and change nothing
        #[arg(long, hide = true)]
        families: bool,
    },
    /// Write each missing sibling, and update each stale one
    Sync {
        /// Write nothing, and exit with 1 if any sibling is missing or stale
        #[arg(long)]
        check: bool,
        /// Replace a sibling even if it has an edit of its own, or may not be one
        #[arg(long, conflicts_with = "check")]
        overwrite: bool,
        #[command(flatten)]
        scope: Scope,
    },
    /// Print each form of what has a mark or the attribute
    Show {
        /// Only the families with this function, type, trait or module, as in `get` or `Slab::get`
        name: Option<String>,
    },
}

impl Command {
    pub(crate) fn scope(&self) -> Option<&Scope> {
        match self {
            Self::Check { scope, .. } | Self::Carry { scope, .. } | Self::Sync { scope, .. } => {
                Some(scope)
            }
            Self::Adopt { .. } | Self::Show { .. } => None,
        }
    }
}

// What the commands that run in hooks, editors and CI have in common.
#[derive(Args)]
pub(crate) struct Scope {
    /// Only the families with a side in these files or folders
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// How to print what is found
    #[arg(long, value_name = "FMT", default_value = "human", ignore_case = true)]
    pub(crate) message_format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Human,
    Short,
    Github,
    Json,
}

#[derive(Args)]
#[command(next_help_heading = "Package selection")]
pub(crate) struct Selection {
    /// Package to work on
    #[arg(short, long, global = true, value_name = "SPEC")]
    pub(crate) package: Vec<String>,
    /// Work on all packages in the workspace
    #[arg(long, global = true, alias = "all")]
    pub(crate) workspace: bool,
    /// Leave a package out of `--workspace`
    #[arg(long, global = true, value_name = "SPEC")]
    pub(crate) exclude: Vec<String>,
    /// Path to Cargo.toml
    #[arg(long, global = true, value_name = "PATH")]
    pub(crate) manifest_path: Option<PathBuf>,
    /// Scripts pass these to every cargo command. They always hold: no network, and no lock file.
    #[arg(long, global = true, hide = true, aliases = ["locked", "frozen"], action = ArgAction::Count)]
    offline: u8,
}

/// Cargo passes the subcommand's name first, and a direct call does not.
pub(crate) fn parse() -> Arguments {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    if words.get(1).is_some_and(|word| word == "fwd") {
        words.remove(1);
    }
    // With the subcommand first, a list such as `-p` has the values from both sides of it.
    let is_subcommand = |at: &usize| {
        words[*at].to_str().is_some_and(Command::has_subcommand)
            && Arguments::try_parse_from(&words[..=*at]).is_ok()
    };
    if let Some(at) = (1..words.len()).find(is_subcommand) {
        words[1..=at].rotate_right(1);
    }
    Arguments::parse_from(words)
}
