//! One module for each command.

pub(crate) mod adopt;
pub(crate) mod carry;
pub(crate) mod check;
pub(crate) mod show;
pub(crate) mod sync;

use std::path::PathBuf;

use crate::edit::save::{self, Replacement};
use crate::report::Outcome;
use crate::source::index::Index;
use crate::workspace::Workspace;

/// The exit status.
#[derive(Clone, Copy)]
pub(crate) enum Status {
    InStep = 0,
    Stale = 1,
    Failed = 2,
}

/// Writes the files of `new` that are not those of `old`.
fn write(
    old: &Index,
    new: &Index,
    workspace: &Workspace,
    keeps_old: bool,
) -> Outcome<Option<PathBuf>> {
    let files = new.files().iter().filter_map(|file| match old.file(&file.path) {
        Some(own) if own.is_unchanged(file) => None,
        own => {
            Some(Replacement { path: &file.path, old: own.map(|it| it.text()), new: file.text() })
        }
    });
    save::all(&files.collect::<Vec<_>>(), workspace, keeps_old)
}
