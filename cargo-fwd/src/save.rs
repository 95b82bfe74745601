//! Replaces files: each one atomically, and all of them or none.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use tempfile::NamedTempFile;

use crate::report::{Outcome, Problem};
use crate::workspace::Workspace;

pub(crate) struct Replacement<'r> {
    /// With no symbolic link at its end, so that a link stays one.
    pub(crate) path: &'r Path,
    /// As it was read. `None` for a new file.
    pub(crate) old: Option<&'r str>,
    pub(crate) new: &'r str,
}

/// Returns the folder that has the old text of the files, if `keeps_old`.
pub(crate) fn all(
    files: &[Replacement<'_>],
    workspace: &Workspace,
    keeps_old: bool,
) -> Outcome<Option<PathBuf>> {
    let failure = |file: &Replacement<'_>, error: io::Error| {
        Problem::new(format!("cannot write `{}`: {error}", workspace.shown(file.path)))
            .help("no file was changed")
            .alone()
    };
    let mut staged: Vec<NamedTempFile> = Vec::new();
    for file in files {
        staged.push(
            check(file)
                .and_then(|()| stage(file.path, file.new))
                .map_err(|it| failure(file, it))?,
        );
    }
    let needs_copies: bool = keeps_old && files.iter().any(|file| file.old.is_some());
    let copies: Option<PathBuf> =
        needs_copies.then(|| keep(files, workspace)).transpose().map_err(|error| {
            let message: String =
                format!("cannot keep the old text under `{}`: {error}", workspace.target.display());
            Problem::new(message).help("no file was changed").alone()
        })?;
    for (done, (file, staged)) in files.iter().zip(staged).enumerate() {
        if let Err(error) =
            check(file).and_then(|()| staged.persist(file.path).map_err(|it| it.error))
        {
            let mut problems: Vec<Problem> = failure(file, error);
            for file in &files[..done] {
                let message = |error: io::Error| {
                    format!(
                        "cannot put back `{}`, which has changed after all: {error}",
                        workspace.shown(file.path)
                    )
                };
                problems.extend(undo(file).err().map(message).map(Problem::new));
            }
            return Err(problems);
        }
    }
    Ok(copies)
}

fn check(file: &Replacement<'_>) -> io::Result<()> {
    let Some(old) = file.old else {
        let is_free: bool = fs::symlink_metadata(file.path).is_err();
        return if is_free {
            Ok(())
        } else {
            Err(io::Error::other("it exists already; declare its module, or move it away"))
        };
    };
    if fs::metadata(file.path)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only; make it writable"));
    }
    if fs::read(file.path)? != old.as_bytes() {
        return Err(io::Error::other("it changed while this command ran; run it again"));
    }
    Ok(())
}

/// The new text, in a file beside the old one that is like it in all else.
fn stage(path: &Path, text: &str) -> io::Result<NamedTempFile> {
    let folder: &Path = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Unlike tempfile's own way, this gives a new file the usual permissions.
    let mut staged: NamedTempFile =
        tempfile::Builder::new().prefix(".fwd").make_in(folder, |it| fs::File::create_new(it))?;
    if let Ok(old) = fs::metadata(path) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may, and only root would otherwise take a file from its owner.
            let _ = fchown(staged.as_file(), Some(old.uid()), Some(old.gid()));
        }
        staged.as_file().set_permissions(old.permissions())?;
    }
    staged.write_all(text.as_bytes())?;
    staged.as_file().sync_all()?;
    Ok(staged)
}

fn undo(file: &Replacement<'_>) -> io::Result<()> {
    match file.old {
        Some(old) => stage(file.path, old)?.persist(file.path).map(drop).map_err(|it| it.error),
        None => fs::remove_file(file.path),
    }
}

/// Copies the old text to a folder that no other run has.
fn keep(files: &[Replacement<'_>], workspace: &Workspace) -> io::Result<PathBuf> {
    let parent: PathBuf = workspace.target.join("fwd");
    fs::create_dir_all(&parent)?;
    let seconds: u64 = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |it| it.as_secs());
    let folder: PathBuf =
        tempfile::Builder::new().prefix(&format!("{seconds}-")).tempdir_in(parent)?.keep();
    let root: PathBuf = workspace.root.canonicalize()?;
    for file in files {
        let Some(old) = file.old else { continue };
        let parts = file.path.strip_prefix(&root).unwrap_or(file.path).components();
        let path: PathBuf =
            folder.join(parts.filter(|it| matches!(it, Component::Normal(_))).collect::<PathBuf>());
        fs::create_dir_all(path.parent().unwrap_or(&folder))?;
        fs::write(path, old)?;
    }
    Ok(folder)
}
