//! How the source at a revision differs from the working tree.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::run::{self, Git};
use super::{Repository, Revision};
use crate::report::Problem;
use crate::workspace::resolved;

type Overlay = HashMap<PathBuf, Option<String>>;

const SUBMODULE: &str = "160000";
const ABSENT: &str = "000000";

/// A path that may differ, and what the revision has there.
struct Change {
    path: PathBuf,
    mode: String,
    hash: String,
}

impl Repository {
    /// The source files that differ, as they were, with the line ends that they have now. What git
    /// ignores counts as unchanged.
    pub(crate) fn overlay(&self, revision: &Revision) -> Result<Overlay, Problem> {
        let top = &self.git.top;
        let changes = self.changes(revision)?;
        let untracked = self.git.run(&["ls-files", "-z", "--others", "--exclude-standard"], &[])?;
        let added = changes.iter().filter(|it| it.mode == ABSENT).map(|it| it.path.clone());
        let new = run::fields(&untracked).map(run::path).chain(added).filter(|it| is_source(it));
        let mut overlay: Overlay = new.map(|path| (top.join(path), None)).collect();

        // A symbolic link has no text of its own, and what it names is a file like any other.
        let is_file = |it: &&Change| it.mode.starts_with("100") && is_source(&it.path);
        let files: Vec<&Change> = changes.iter().filter(is_file).collect();
        let texts = self.blobs(&files.iter().map(|it| it.hash.clone()).collect::<Vec<_>>())?;
        let moves = self.moved_packages(revision, &changes)?;
        for (file, text) in files.into_iter().zip(texts) {
            let text = text.ok_or_else(|| lost(&file.path, revision))?;
            let moved = moves
                .iter()
                .find_map(|(old, new)| Some(new.join(file.path.strip_prefix(old).ok()?)));
            for path in moved.iter().chain([&file.path]) {
                put(&mut overlay, resolved(&top.join(path)), &text);
            }
        }
        for change in changes.iter().filter(|it| it.mode == SUBMODULE) {
            if let Some(inner) = self.submodule(&change.path) {
                overlay.extend(inner.overlay(&Revision(change.hash.clone()))?);
            }
        }
        Ok(overlay)
    }

    /// This lists a file that was only touched as well. Unlike `git diff`, it has no settings.
    fn changes(&self, revision: &Revision) -> Result<Vec<Change>, Problem> {
        let words = ["diff-index", "-z", "--raw", "--no-renames", "--no-abbrev", &revision.0, "--"];
        let output = self.git.run(&words, &[])?;
        let fields: Vec<&[u8]> = run::fields(&output).collect();
        // `:old-mode new-mode old-hash new-hash status`, and then the path.
        let change = |pair: &[&[u8]]| {
            let mut words = str::from_utf8(pair[0]).ok()?.strip_prefix(':')?.split(' ');
            let mode = words.next()?.to_owned();
            Some(Change { path: run::path(pair[1]), mode, hash: words.nth(1)?.to_owned() })
        };
        Ok(fields.chunks_exact(2).filter_map(change).collect())
    }

    /// The old and the new path of each file that git sees was renamed.
    fn renames(
        &self,
        revision: &Revision,
        pattern: &str,
    ) -> Result<Vec<(PathBuf, PathBuf)>, Problem> {
        let words = [
            "diff-index",
            "-z",
            "--name-status",
            "-M",
            "--diff-filter=R",
            &revision.0,
            "--",
            pattern,
        ];
        let output = self.git.run(&words, &[])?;
        let fields: Vec<&[u8]> = run::fields(&output).collect();
        Ok(fields.chunks_exact(3).map(|it| (run::path(it[1]), run::path(it[2]))).collect())
    }

    /// The old and the new folder of each, the deepest first. Crates are read from where their
    /// roots are now, so the old texts of a package must be found there.
    fn moved_packages(
        &self,
        revision: &Revision,
        changes: &[Change],
    ) -> Result<Vec<(PathBuf, PathBuf)>, Problem> {
        if !changes.iter().any(|it| it.mode == ABSENT && it.path.ends_with("Cargo.toml")) {
            return Ok(Vec::new());
        }
        // A manifest is often rewritten as it moves, and its crate's root seldom is.
        let mut moves = Vec::new();
        for name in ["src/lib.rs", "src/main.rs", "Cargo.toml"] {
            let folder = |path: &Path| {
                let folder = path.ancestors().nth(name.split('/').count())?;
                path.ends_with(name).then(|| folder.to_owned())
            };
            let renames = self.renames(revision, &format!("*{name}"))?;
            moves.extend(renames.iter().filter_map(|(old, new)| folder(old).zip(folder(new))));
        }
        moves.sort_by_key(|(old, _)| std::cmp::Reverse(old.components().count()));
        Ok(moves)
    }

    /// If it is checked out, and has Rust in it.
    fn submodule(&self, path: &Path) -> Option<Self> {
        let folder = self.git.top.join(path);
        let git = Git::find(&folder).ok().filter(|it| it.top == folder)?;
        git.answer(&["ls-files", "*.rs"]).filter(|it| !it.is_empty()).map(|_| Self { git })
    }
}

/// `.rs`, or one of the endings that files for `include!` are given.
fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|it| ["rs", "in", "inc"].iter().any(|known| it == *known))
}

/// git may change line ends as it checks a file out, and that is no edit.
fn put(overlay: &mut Overlay, path: PathBuf, old: &str) {
    let now = std::fs::read_to_string(&path).ok();
    let plain = old.replace("\r\n", "\n");
    match now {
        Some(now) if now.replace("\r\n", "\n") == plain => overlay.remove(&path),
        Some(now) if now.contains("\r\n") != old.contains("\r\n") => {
            let line_end = if now.contains("\r\n") { "\r\n" } else { "\n" };
            overlay.insert(path, Some(plain.replace('\n', line_end)))
        }
        _ => overlay.insert(path, Some(old.to_owned())),
    };
}

fn lost(path: &Path, revision: &Revision) -> Problem {
    Problem::new(format!("git does not have `{}` as of {}", path.display(), revision.short()))
        .help("if this clone is partial, `git fetch --refetch --no-filter` gets the rest")
}
