use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::Repository;

struct Scratch {
    _folder: TempDir,
    top: PathBuf,
}

impl Scratch {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let top = folder.path().canonicalize().unwrap().join("top");
        fs::create_dir(&top).unwrap();
        let scratch = Self { _folder: folder, top };
        scratch.git("init -q -b main");
        scratch
    }

    fn git(&self, words: &str) -> &Self {
        let mut command = Command::new("git");
        command.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).current_dir(&self.top);
        command.args(["-c", "user.name=a", "-c", "user.email=a@localhost"]);
        let output = command.args(words.split(' ')).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        self
    }

    fn write(&self, name: &str, text: &str) -> &Self {
        let path = self.top.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    fn commit(&self) -> &Self {
        self.git("add -A").git("commit -q --allow-empty -m step")
    }

    /// As `path=text`, or the path alone where there was no file.
    fn overlay(&self, folder: &str, since: &str) -> Vec<String> {
        let repository = Repository::find(&self.top.join(folder)).unwrap();
        let overlay = repository.overlay(&repository.base(since).unwrap()).unwrap();
        let entry = |(path, text): (PathBuf, Option<String>)| {
            let path = path.strip_prefix(self.top.parent().unwrap()).unwrap();
            let path = path.strip_prefix("top").unwrap_or(path).display();
            text.map_or(path.to_string(), |text| format!("{path}={text}"))
        };
        let mut entries: Vec<String> = overlay.into_iter().map(entry).collect();
        entries.sort();
        entries
    }
}

fn refusal(folder: &Path, since: &str) -> String {
    format!("{:?}", Repository::find(folder).and_then(|it| it.base(since)).unwrap_err())
}

#[test]
fn every_kind_of_change_from_a_folder_below_the_top() {
    let repo = Scratch::new();
    for name in ["same", "touched", "edited", "größe [1]", "gone", "moved", "unlisted"] {
        repo.write(&format!("w/{name}.rs"), name);
    }
    repo.write(".gitignore", "made.rs").write("w/notes.md", "old").commit();
    repo.git("config diff.relative true").git("config color.ui always");
    repo.write("w/touched.rs", "touched").write("w/edited.rs", "new").write("w/größe [1].rs", "");
    repo.write("w/staged.rs", "").git("add w/staged.rs").write("w/new/untracked.rs", "");
    repo.write("w/made.rs", "").write("w/notes.md", "new");
    repo.git("rm -q w/gone.rs").git("mv w/moved.rs w/there.rs").git("rm -q --cached w/unlisted.rs");
    let expected = [
        "w/edited.rs=edited",
        "w/gone.rs=gone",
        "w/größe [1].rs=größe [1]",
        "w/moved.rs=moved",
        "w/new/untracked.rs",
        "w/staged.rs",
        "w/there.rs",
    ];
    assert_eq!(repo.overlay("w", "HEAD"), expected);
}

#[test]
fn the_base_is_where_the_branches_parted() {
    let repo = Scratch::new();
    repo.write("a.rs", "1").write("b.rs", "1").commit().git("branch work");
    repo.write("a.rs", "main").commit().git("checkout -q work").write("b.rs", "work").commit();
    assert_eq!(repo.overlay("", "main"), ["b.rs=1"]);
    repo.git("merge -q --no-commit main");
    assert_eq!(repo.overlay("", "main"), ["b.rs=1"]);
}

#[test]
fn line_ends_that_git_converts_are_no_change() {
    let repo = Scratch::new();
    repo.write("a.rs", "a\n").write("b.rs", "b\n").commit().git("config core.autocrlf true");
    repo.write("a.rs", "a\r\n").write("b.rs", "c\r\n");
    assert_eq!(repo.overlay("", "HEAD"), ["b.rs=b\r\n"]);
}

#[test]
fn a_package_that_moved_has_its_old_text_in_its_new_folder() {
    let repo = Scratch::new();
    repo.write("Cargo.toml", "package").write("src/lib.rs", "mod a;").write("src/a.rs", "1");
    repo.commit().write("p/Cargo.toml", "member").write("Cargo.toml", "workspace");
    repo.git("mv src p/src").write("p/src/a.rs", "2").git("add -A");
    assert_eq!(repo.overlay("", "HEAD"), ["p/src/a.rs=1", "src/a.rs=1", "src/lib.rs=mod a;"]);
}

#[test]
fn a_second_working_tree_and_a_submodule() {
    let (repo, inner) = (Scratch::new(), Scratch::new());
    inner.write("s.rs", "1").commit();
    repo.write("a.rs", "1").commit().git("worktree add -q ../second");
    repo.write("../second/a.rs", "2");
    assert_eq!(repo.overlay("../second", "HEAD"), ["second/a.rs=1"]);
    let add = format!("-c protocol.file.allow=always submodule -q add {} sub", inner.top.display());
    repo.git(&add).commit().write("sub/s.rs", "2");
    assert_eq!(repo.overlay("", "HEAD"), ["sub/s.rs=1"]);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_not_a_text() {
    use std::os::unix::fs::symlink;

    let repo = Scratch::new();
    repo.write("real/a.rs", "1").write("real/b.rs", "b");
    symlink("real/a.rs", repo.top.join("link.rs")).unwrap();
    symlink("real", repo.top.join("folder")).unwrap();
    repo.commit().write("link.rs", "2").git("rm -q link.rs");
    symlink("real/b.rs", repo.top.join("link.rs")).unwrap();
    repo.git("add link.rs");
    assert_eq!(repo.overlay("folder", "HEAD"), ["real/a.rs=1"]);
}

#[test]
fn a_file_that_is_gone_is_known_by_its_exact_name() {
    let repo = Scratch::new();
    let has_had = |name: &str| Repository::find(&repo.top).unwrap().has_had(&repo.top.join(name));
    assert!(!has_had("a.rs"));
    repo.write("a.rs", "").commit().git("mv a.rs b.rs").commit();
    assert_eq!(["a.rs", "b.rs", "[a].rs", "c.rs"].map(has_had), [true, true, false, false]);
}

#[test]
fn history_that_is_not_there_is_an_error_with_a_remedy() {
    let repo = Scratch::new();
    assert!(refusal(&repo.top, "HEAD").contains("no commit here yet"));
    repo.write(".gitignore", "copy").write("copy/Cargo.toml", "").commit().git("branch old");
    repo.commit().git(&format!("clone -q --depth 1 file://{} ../shallow", repo.top.display()));
    assert!(refusal(&repo.top.join("copy"), "HEAD").contains("ignores it"));
    assert!(refusal(&repo.top, "old..main").contains("`--since old`"));
    assert!(refusal(&repo.top, "--all").contains("no revision `--all`"));

    let shallow = repo.top.join("../shallow");
    let fetch = "fetch origin old:refs/remotes/origin/old";
    assert!(refusal(&shallow, "HEAD~1").contains("--unshallow"));
    assert!(refusal(&shallow, "origin/old").contains(fetch));
    repo.git(&format!("-C ../shallow {fetch}"));
    assert!(refusal(&shallow, "old").contains("it has `origin/old`"));
    assert!(refusal(&shallow, "origin/old").contains("--unshallow"));
    repo.git("-C ../shallow fetch --unshallow");
    assert!(repo.overlay("../shallow", "origin/old").is_empty());
}
