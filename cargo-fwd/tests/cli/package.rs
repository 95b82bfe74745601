//! A scratch package.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

/// A stale pair, and the same in step.
pub(crate) const STALE: &str = "pub struct S(Vec<u8>);

impl S {
    pub fn get(&self, at: usize) -> Option<&u8> {
        None
    }

    // #[forwarding]
    pub fn get_mut(&mut self, at: usize) -> Option<&mut u8> {
        self.0.get_mut(at)
    }
}
";

pub(crate) fn in_step(stale: &str) -> String {
    stale.replace("None", "self.0.get(at)")
}

pub(crate) struct Package(TempDir);

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) said: String,
}

impl Run {
    pub(crate) fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().unwrap();
        Self {
            status: status.code().unwrap(),
            said: String::from_utf8([stdout, stderr].concat()).unwrap(),
        }
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.said);
        self
    }

    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(self.said.contains(text), "no {text:?} in:\n{}", self.said);
        self
    }
}

impl Package {
    pub(crate) fn new(source: impl AsRef<[u8]>) -> Self {
        Self::in_edition("2021", source)
    }

    pub(crate) fn in_edition(edition: &str, source: impl AsRef<[u8]>) -> Self {
        let package = Self(tempfile::Builder::new().prefix("with spaces ").tempdir().unwrap());
        package.write(
            "Cargo.toml",
            format!("[package]\nname = \"p\"\nedition = \"{edition}\"\n[workspace]\n"),
        );
        package.write("src/lib.rs", source);
        package
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
        self
    }

    /// A program for the shell.
    #[cfg(unix)]
    pub(crate) fn script(&self, name: &str, text: &str) -> PathBuf {
        use std::os::unix::fs::PermissionsExt;

        let path = self.write(name, format!("#!/bin/sh\n{text}\n")).path(name);
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        path
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn lib(&self) -> String {
        self.read("src/lib.rs")
    }

    pub(crate) fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-fwd"));
        command.arg("fwd").args(words.split(' ')).current_dir(self.0.path());
        command.env_remove("CARGO_TARGET_DIR").env_remove("CARGO_TERM_COLOR");
        command
    }

    pub(crate) fn fwd(&self, words: &str) -> Run {
        Run::of(&mut self.command(words))
    }

    /// Runs `sync`, checks that nothing is left to do, and returns `lib.rs`.
    #[track_caller]
    pub(crate) fn synced(&self) -> String {
        self.fwd("sync").exits(0);
        self.fwd("sync --check").exits(0);
        self.lib()
    }

    /// Expects `sync` to stop with a message, and to leave `lib.rs` as it is.
    #[track_caller]
    pub(crate) fn refuses(&self, message: &str) -> &Self {
        let before = self.lib();
        self.fwd("sync").exits(2).says(message);
        assert_eq!(self.lib(), before);
        self
    }

    /// Replaces the first `old` in `lib.rs`.
    #[track_caller]
    pub(crate) fn edit(&self, old: &str, new: &str) -> &Self {
        assert!(self.lib().contains(old), "no {old:?} in {}", self.lib());
        self.write("src/lib.rs", self.lib().replacen(old, new, 1))
    }

    pub(crate) fn git(&self, words: &str) -> &Self {
        let mut command = Command::new("git");
        command.args([
            "-c",
            "user.name=a",
            "-c",
            "user.email=a@localhost",
            "-c",
            "commit.gpgsign=false",
        ]);
        command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
        Run::of(command.args(words.split(' ')).current_dir(self.0.path())).exits(0);
        self
    }

    pub(crate) fn commit(&self) -> &Self {
        self.git("init -q").git("add -A Cargo.toml src").git("commit -qm step")
    }

    pub(crate) fn cargo(&self, words: &str) -> Run {
        let target = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("scratch");
        Run::of(
            Command::new(env!("CARGO"))
                .args(words.split(' '))
                .current_dir(self.0.path())
                .env("CARGO_TARGET_DIR", target),
        )
    }
}
