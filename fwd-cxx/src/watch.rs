//! Tells Cargo when to run the build script again.
//!
//! Only the compiler knows which file an `include!` means, and it runs after [`bridge`](crate::bridge)
//! has returned. So it is asked to list what it reads, and that list is passed on when the script ends.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Whether the main thread is sure to drop its thread-local values.
const CAN_WAIT: bool = cfg!(any(all(target_os = "linux", target_env = "gnu"), target_os = "macos"));

thread_local! {
    static PENDING: RefCell<Headers> = const { RefCell::new(Headers(Vec::new())) };
}

/// Headers as bridges name them. They are watched when this is dropped.
struct Headers(Vec<String>);

impl Drop for Headers {
    fn drop(&mut self) {
        let (out, root): (PathBuf, PathBuf) = (folder("OUT_DIR"), folder("CARGO_MANIFEST_DIR"));
        let lists = fs::read_dir(&out).into_iter().flatten().flatten().map(|entry| entry.path());
        let lists = lists.filter(|path| CAN_WAIT && path.extension().is_some_and(|it| it == "d"));
        let read: BTreeSet<PathBuf> = lists
            .flat_map(|list| prerequisites(&fs::read_to_string(list).unwrap_or_default()))
            .collect();
        let (mut in_package, mut watched): (Option<Vec<PathBuf>>, BTreeSet<PathBuf>) =
            Default::default();
        for name in self.0.iter().map(Path::new) {
            watched.extend(read.iter().filter(|path| path.ends_with(name)).cloned());
            // With no list, any file of the package that has the name may be meant.
            if !read.iter().any(|path| path.ends_with(name)) {
                watched.extend(
                    in_package
                        .get_or_insert_with(|| files(&root))
                        .iter()
                        .filter(|path| path.ends_with(name))
                        .cloned(),
                );
                watched.extend(
                    name.strip_prefix(cxx_build::CFG.include_prefix).map(|rest| root.join(rest)),
                );
            }
        }
        watched.iter().filter_map(|path| path.canonicalize().ok()).for_each(|path| file(&path));
    }
}

fn folder(variable: &str) -> PathBuf {
    let path: PathBuf = env::var_os(variable).unwrap_or_default().into();
    path.canonicalize().unwrap_or(path)
}

/// What the script itself writes would be newer than its last run every time.
pub(crate) fn file(path: &Path) {
    let is_generated: bool = env::var_os("OUT_DIR").is_some()
        && path.canonicalize().is_ok_and(|it| it.starts_with(folder("OUT_DIR")));
    if !is_generated {
        let _ = writeln!(std::io::stdout(), "cargo:rerun-if-changed={}", path.display());
    }
}

pub(crate) fn headers(names: Vec<String>, build: &mut cc::Build) {
    if CAN_WAIT && !env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|it| it == "msvc") {
        build.flag("-MD");
        PENDING.with_borrow_mut(|pending| pending.0.extend(names));
    } else {
        drop(Headers(names));
    }
}

/// The paths in a Makefile rule.
fn prerequisites(rule: &str) -> Vec<PathBuf> {
    let rule: String = rule.replace("\\ ", "\0").replace("\\#", "#").replace("$$", "$");
    rule.split_whitespace().map(|path| path.replace('\0', " ").into()).collect()
}

/// The files below a folder, but for hidden ones and build output.
fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter(|it| !it.file_name().to_string_lossy().starts_with('.'));
    let below = |entry: fs::DirEntry| match entry.path() {
        path if !entry.file_type().is_ok_and(|it| it.is_dir()) => vec![path],
        path if path.join("CACHEDIR.TAG").exists() => Vec::new(),
        path => files(&path),
    };
    entries.flat_map(below).collect()
}
