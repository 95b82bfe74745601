//! `bridge`, called as a build script calls it.

mod input;
mod warnings;
mod watching;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// Not a test: the build script that the tests run, in a process with Cargo's variables.
#[test]
#[ignore = "run by the other tests"]
fn build_script() -> Result<(), fwd_cxx::Error> {
    // The words are bridges, and `-I` folders with which to compile them.
    let words = env::var("BRIDGES").unwrap_or_default();
    let folders: Vec<_> = words.split(' ').filter_map(|word| word.strip_prefix("-I")).collect();
    for path in words.split_whitespace().filter(|word| !word.starts_with('-')) {
        let mut build = fwd_cxx::bridge(path)?;
        if !folders.is_empty() {
            let version = Command::new(env!("CARGO")).arg("-vV").output().unwrap().stdout;
            let version = String::from_utf8(version).unwrap();
            let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
            build
                .host(host)
                .target(host)
                .opt_level(0)
                .debug(false)
                .includes(&folders)
                .compile("user");
        }
    }
    Ok(())
}

struct Run {
    package: tempfile::TempDir,
    output: String,
    is_ok: bool,
}

impl Run {
    fn new(files: &[(&str, &[u8])], bridges: &str) -> Self {
        let package = tempfile::tempdir().unwrap();
        for (name, bytes) in files {
            let path = package.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        let out = package.path().join("target/debug/build/user/out");
        fs::create_dir_all(&out).unwrap();
        fs::write(package.path().join("target/CACHEDIR.TAG"), "").unwrap();
        let done = Command::new(env::current_exe().unwrap())
            .args(["build_script", "--ignored", "--nocapture"])
            .envs([
                ("OUT_DIR", &*out),
                ("CARGO_MANIFEST_DIR", package.path()),
                ("CARGO_PKG_NAME", Path::new("user")),
                ("BRIDGES", Path::new(bridges)),
            ])
            .current_dir(package.path())
            .output()
            .unwrap();
        Self {
            package,
            output: String::from_utf8([done.stdout, done.stderr].concat()).unwrap(),
            is_ok: done.status.success(),
        }
    }

    fn of(source: impl AsRef<[u8]>) -> Self {
        Self::new(&[("src/bridge.rs", source.as_ref()), ("include/cell.h", b"")], "src/bridge.rs")
    }

    fn rust(&self) -> String {
        assert!(self.is_ok, "{}", self.output);
        fs::read_to_string(self.package.path().join("target/debug/build/user/out/bridge.rs"))
            .unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, place: &str, words: &str) {
        let errors: Vec<_> = self
            .output
            .lines()
            .filter(|line| line.contains(place) && !line.starts_with("cargo:"))
            .collect();
        assert!(
            !self.is_ok && errors.len() == 1 && errors[0].contains(words),
            "wanted {words:?} at {place}, got:\n{}",
            self.output
        );
        assert_eq!(
            fs::read_dir(self.package.path().join("target/debug/build/user/out")).unwrap().count(),
            0
        );
    }
}

/// A bridge with `item` on line 7.
fn bridge(item: &str) -> String {
    format!(
        "#[cxx::bridge]\nmod ffi {{\n    unsafe extern \"C++\" {{\n        include!(\"cell.h\");\n        type Cell;\n        type Payload;\n        {item}\n    }}\n}}\n"
    )
}

const GOOD: &str =
    "/** The payload.\n */ #[forwarding(all)] fn value(self: Pin<&mut Cell>) -> Pin<&mut Payload>;";
