//! The history of the source, from git's command line.

mod changes;
mod run;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{BufRead, Read};
use std::path::Path;

use self::run::Git;
use crate::report::Problem;

const WHOLE_HISTORY: &str = "this clone is shallow: `git fetch --unshallow` gets the rest, as does \
                             `fetch-depth: 0` in actions/checkout";

pub(crate) struct Repository {
    git: Git,
}

/// A commit, by its hash.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Revision(String);

impl Revision {
    /// For a message.
    pub(crate) fn short(&self) -> &str {
        self.0.get(..8).unwrap_or(&self.0)
    }
}

impl Repository {
    /// The one that has a workspace's root. It fails if there is no git, or no such repository.
    pub(crate) fn find(root: &Path) -> Result<Self, Problem> {
        let git = Git::find(root)?;
        let manifest = crate::workspace::resolved(root).join("Cargo.toml");
        if git.answer(&["check-ignore".as_ref(), manifest.as_os_str()]).is_some() {
            let top = git.top.display();
            return Err(Problem::new(format!(
                "this workspace has no history: the git repository in `{top}` ignores it"
            )));
        }
        Ok(Self { git })
    }

    /// There is none before the first commit.
    pub(crate) fn head(&self) -> Option<Revision> {
        self.commit("HEAD")
    }

    /// A text that changes whenever git checks a file out or stages it.
    pub(crate) fn stamp(&self, path: &Path) -> String {
        let path: OsString = [":(literal)".as_ref(), path.as_os_str()].into_iter().collect();
        self.git
            .answer(&["ls-files".as_ref(), "--debug".as_ref(), "--".as_ref(), &*path])
            .unwrap_or_default()
    }

    /// The last commit that is in the history of both the working tree and a revision.
    pub(crate) fn base(&self, name: &str) -> Result<Revision, Problem> {
        let head = self.head().ok_or_else(|| {
            Problem::new(format!("cannot compare with `{name}`: git has no commit here yet"))
        })?;
        let other = self.commit(name).ok_or_else(|| self.missing(name))?;
        if other == head {
            return Ok(head);
        }
        // In the midst of a merge, the working tree has the history of both sides.
        let merged = self.commit("MERGE_HEAD");
        let commits = [&other, &head].into_iter().chain(&merged).map(|it| it.0.as_str());
        let words: Vec<&str> = ["merge-base"].into_iter().chain(commits).collect();
        self.git.answer(&words).map(Revision).ok_or_else(|| {
            let problem =
                Problem::new(format!("git finds no commit that `{name}` and `HEAD` share"));
            if self.is_shallow() { problem.help(WHOLE_HISTORY) } else { problem }
        })
    }

    /// Whether a commit of this branch has had a file.
    pub(crate) fn has_had(&self, path: &Path) -> bool {
        let Ok(path) = path.strip_prefix(&self.git.top) else { return false };
        let mut words = ["rev-list", "--max-count=1", "HEAD", "--"].map(OsString::from).to_vec();
        words.push([":(literal)".as_ref(), path.as_os_str()].into_iter().collect());
        self.git.run(&words, &[]).is_ok_and(|it| !it.is_empty())
    }

    /// The commit before the last one, up to a revision, that changed any of some files.
    pub(crate) fn before_change(
        &self,
        revision: &Revision,
        paths: &HashSet<&Path>,
    ) -> Option<Revision> {
        let last = |paths: &[u8]| {
            let words = ["rev-list", "--first-parent", "--max-count=1", "--stdin"];
            let input = [revision.0.as_bytes(), b"\n--\n", paths].concat();
            String::from_utf8(self.git.run(&words, &input).ok()?).ok().filter(|it| !it.is_empty())
        };
        let inside = paths.iter().filter_map(|it| it.strip_prefix(&self.git.top).ok());
        let lines =
            inside.map(|it| [b":(literal)", it.as_os_str().as_encoded_bytes(), b"\n"].concat());
        // Their package may have been in another folder then.
        let last = last(&lines.collect::<Vec<_>>().concat()).or_else(|| last(b"*.rs\n"))?;
        self.commit(&format!("{}^", last.trim_end()))
    }

    /// Where git keeps what belongs to this working tree.
    pub(crate) fn folder(&self) -> &Path {
        &self.git.folder
    }

    fn blobs(&self, names: &[String]) -> Result<Vec<Option<String>>, Problem> {
        if names.is_empty() {
            return Ok(Vec::new());
        }
        let input = names.join("\n") + "\n";
        let output = self.git.run(&["cat-file", "--batch"], input.as_bytes())?;
        let mut rest = output.as_slice();
        let blobs: std::io::Result<_> = names.iter().map(|_| next_blob(&mut rest)).collect();
        blobs.map_err(|error| Problem::new(format!("cannot read `git cat-file`: {error}")))
    }

    fn commit(&self, name: &str) -> Option<Revision> {
        let hash = |name: &str| self.git.answer(&["rev-parse", "--verify", "--quiet", name]);
        // A suffix would become part of the text that `:/text` looks for.
        let name = if name.starts_with(":/") { hash(name)? } else { name.to_owned() };
        let is_one_commit = !name.is_empty() && !name.starts_with(['-', '^']);
        is_one_commit.then(|| hash(&format!("{name}^{{commit}}")))?.map(Revision)
    }

    fn is_shallow(&self) -> bool {
        self.git.answer(&["rev-parse", "--is-shallow-repository"]).is_some_and(|it| it == "true")
    }

    fn missing(&self, name: &str) -> Problem {
        let mut problem = Problem::new(format!("git has no revision `{name}` here"));
        let remotes = self.git.answer(&["remote"]).unwrap_or_default();
        let is_remote = |it: &str| it == "origin" || remotes.lines().any(|remote| remote == it);
        let start = name.split(['~', '^']).next().unwrap_or(name);
        if let Some((from, _)) = name.split_once("..") {
            return problem.help(format!("name one revision, as in `--since {from}`"));
        } else if self.commit(start).is_some() {
            problem = problem.note(format!("the history of `{start}` does not go back that far"));
        } else if self.commit(&format!("origin/{start}")).is_some() {
            return problem.help(format!("it has `origin/{name}`"));
        } else if let Some((remote, branch)) = start.split_once('/').filter(|it| is_remote(it.0)) {
            let command = format!("git fetch {remote} {branch}:refs/remotes/{start}");
            problem = problem.help(format!("fetch it with `{command}`"));
        } else {
            let is_hash = start.len() >= 7 && start.bytes().all(|it| it.is_ascii_hexdigit());
            let what = if is_hash { start.to_owned() } else { format!("{start}:{start}") };
            problem = problem.help(format!("fetch it with `git fetch origin {what}`"));
        }
        if self.is_shallow() { problem.help(WHOLE_HISTORY) } else { problem }
    }
}

/// `hash kind size`, the bytes and a line end; or `name missing`.
fn next_blob(output: &mut &[u8]) -> std::io::Result<Option<String>> {
    let mut header = String::new();
    output.read_line(&mut header)?;
    let mut words = header.trim_end().rsplit(' ');
    let Some(size) = words.next().and_then(|it| it.parse::<usize>().ok()) else { return Ok(None) };
    let mut bytes = vec![0; size + 1];
    output.read_exact(&mut bytes)?;
    Ok((words.next() == Some("blob")).then(|| String::from_utf8_lossy(&bytes[..size]).into()))
}
