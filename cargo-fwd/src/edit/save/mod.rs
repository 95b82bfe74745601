//! Replaces files: all of them or none.

mod copies;
mod interrupt;
mod staged;

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;

use self::interrupt::Shield;
use self::staged::Staged;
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
///
/// All that is slow or likely to fail comes first, and Ctrl-C then leaves every file as it was.
/// Once the first file is replaced, Ctrl-C is too late, and the rest follow.
pub(crate) fn all(
    files: &[Replacement<'_>],
    workspace: &Workspace,
    keeps_old: bool,
) -> Outcome<Option<PathBuf>> {
    let shield = Shield::raise().map_err(|it| untouched(format!("cannot catch Ctrl-C: {it}")))?;
    let go_on = || if shield.is_hit() { Err(untouched("interrupted".to_owned())) } else { Ok(()) };
    let mut folders = NewFolders::default();
    let mut staged = Vec::new();
    for file in files {
        let ready = check(file)
            .and_then(|()| folders.make_for(file.path))
            .and_then(|()| Staged::new(file.path, file.new));
        staged.push(ready.map_err(|error| untouched(unwritten(file, &error, workspace)))?);
        go_on()?;
    }
    let needs_copies = keeps_old && files.iter().any(|file| file.old.is_some());
    let copies =
        needs_copies.then(|| copies::make(files, workspace)).transpose().map_err(|error| {
            untouched(format!(
                "cannot keep the old text under `{}`: {error}",
                workspace.target.display()
            ))
        })?;
    go_on()?;
    let copies = copies.map(TempDir::keep);
    commit(files, staged, workspace).map(|()| copies)
}

fn commit(
    files: &[Replacement<'_>],
    staged: Vec<Staged<'_>>,
    workspace: &Workspace,
) -> Outcome<()> {
    for (done, (file, staged)) in files.iter().zip(staged).enumerate() {
        // A file that fails as it is written into may be half written, so it is put back too.
        let outcome = check(file).map_err(|it| (it, done));
        let outcome = outcome.and_then(|()| staged.commit().map_err(|it| (it, done + 1)));
        let Err((error, touched)) = outcome else { continue };
        let message = unwritten(file, &error, workspace);
        let stuck = files[..touched].iter().filter_map(|file| {
            let error = undo(file).err()?;
            Some(Problem::new(format!("cannot put back `{}`: {error}", workspace.shown(file.path))))
        });
        let stuck: Vec<Problem> = stuck.collect();
        return Err(if stuck.is_empty() {
            untouched(message)
        } else {
            [Problem::new(message)].into_iter().chain(stuck).collect()
        });
    }
    Ok(())
}

fn check(file: &Replacement<'_>) -> io::Result<()> {
    let Some(old) = file.old else {
        return match fs::symlink_metadata(file.path) {
            Ok(_) => {
                Err(io::Error::other("it exists already; declare its module, or move it away"))
            }
            Err(_) => Ok(()),
        };
    };
    if fs::metadata(file.path)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only; make it writable"));
    }
    // A rename asks only whether the folder may be written.
    fs::File::options().write(true).open(file.path)?;
    // Two modules may be hard links to one file, which then has its new text already.
    if !has(file.path, old) && !has(file.path, file.new) {
        return Err(io::Error::other("it changed while this command ran; run it again"));
    }
    Ok(())
}

fn undo(file: &Replacement<'_>) -> io::Result<()> {
    match file.old {
        Some(old) if has(file.path, old) => Ok(()),
        Some(old) => {
            let outcome = Staged::new(file.path, old).and_then(Staged::commit);
            // What stopped the first write stops this one, at the first byte that is as it was.
            if has(file.path, old) { Ok(()) } else { outcome }
        }
        None if file.path.exists() => fs::remove_file(file.path),
        None => Ok(()),
    }
}

fn has(path: &Path, text: &str) -> bool {
    fs::read(path).is_ok_and(|it| it == text.as_bytes())
}

fn unwritten(file: &Replacement<'_>, error: &io::Error, workspace: &Workspace) -> String {
    format!("cannot write `{}`: {error}", workspace.shown(file.path))
}

fn untouched(message: String) -> Vec<Problem> {
    Problem::new(message).help("no file was changed").alone()
}

/// The folders that were made for new files. Those that stay empty are removed again.
#[derive(Default)]
struct NewFolders(Vec<PathBuf>);

impl NewFolders {
    fn make_for(&mut self, file: &Path) -> io::Result<()> {
        let missing: Vec<&Path> = file.ancestors().skip(1).take_while(|it| !it.exists()).collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir(folder)?;
            self.0.push(folder.to_owned());
        }
        Ok(())
    }
}

impl Drop for NewFolders {
    fn drop(&mut self) {
        self.0.iter().rev().for_each(|folder| _ = fs::remove_dir(folder));
    }
}
