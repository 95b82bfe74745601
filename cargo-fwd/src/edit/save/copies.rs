//! Keeps the text that a run replaces.

use std::path::{Component, Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

use tempfile::TempDir;

use super::Replacement;
use crate::workspace::Workspace;

/// Cargo writes this only into a `target` that it makes itself. Backup tools go by the first line.
const CACHE_TAG: &str = "Signature: 8a477f597d28d172789f06886806bc55\n\
                         # This folder is a cache. See https://bford.info/cachedir/\n";

/// Copies the old text to a folder that no other run has.
pub(super) fn make(files: &[Replacement<'_>], workspace: &Workspace) -> io::Result<TempDir> {
    let is_first = !workspace.target.exists();
    let parent = workspace.target.join("fwd");
    fs::create_dir_all(&parent)?;
    if is_first {
        fs::write(workspace.target.join("CACHEDIR.TAG"), CACHE_TAG)?;
    }
    let seconds = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |it| it.as_secs());
    let folder = tempfile::Builder::new().prefix(&format!("{seconds}-")).tempdir_in(parent)?;
    for file in files {
        let Some(old) = file.old else { continue };
        let shown = workspace.shown(file.path);
        let parts = Path::new(&shown).components().filter(|it| matches!(it, Component::Normal(_)));
        let path = folder.path().join(parts.collect::<PathBuf>());
        fs::create_dir_all(path.parent().unwrap_or(folder.path()))?;
        fs::write(path, old)?;
    }
    Ok(folder)
}
