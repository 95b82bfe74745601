//! What Cargo is told to watch: the bridge, each header that it names, and nothing else.

use std::path::PathBuf;

use super::{GOOD, Run, bridge};

/// The watched files, from the package's root.
fn watched(run: &Run) -> Vec<String> {
    assert!(run.is_ok, "{}", run.output);
    let root = run.package.path().canonicalize().unwrap();
    let paths = run.output.lines().filter_map(|line| line.split_once("cargo:rerun-if-changed="));
    let local = |path: PathBuf| path.strip_prefix(&root).unwrap_or(&path).display().to_string();
    let mut all: Vec<_> = paths.map(|(_, path)| local(path.into())).collect();
    all.sort();
    all
}

#[test]
#[cfg(any(all(target_os = "linux", target_env = "gnu"), target_os = "macos"))]
fn the_headers_that_the_compiler_took_for_each_spelling() {
    let outside = tempfile::tempdir().unwrap();
    let far = outside.path().canonicalize().unwrap().join("far.h");
    std::fs::write(&far, "").unwrap();
    let source = bridge(
        r#"include!(<lib/angled.h>); include!("user/top.h"); include!("far.h"); include!("user/own.h");
        #[forwarding] fn touch(self: Pin<&mut Cell>);"#,
    );
    let cell = b"#pragma once\n#include \"inner.h\"\n#include \"user/src/bridge.rs\"\nstruct Cell { void touch() const {} };";
    let files: [(&str, &[u8]); 8] = [
        ("src/bridge.rs", source.as_bytes()),
        ("a/b/c/cell.h", cell),
        ("a/b/c/inner.h", b"struct Payload; struct Cell;"),
        ("a/b/c/lib/angled.h", b""),
        ("a/b/c/user/own.h", b""),
        ("top.h", b""),
        ("unused/cell.h", b""),
        ("unused/other.h", b""),
    ];
    let run = Run::new(&files, &format!("src/bridge.rs -Ia/b/c -I{}", outside.path().display()));
    let far = far.to_str().unwrap();
    assert_eq!(
        watched(&run),
        [far, "a/b/c/cell.h", "a/b/c/lib/angled.h", "a/b/c/user/own.h", "src/bridge.rs", "top.h"]
    );
}

#[test]
fn with_no_compiler_run_each_file_of_the_package_that_has_the_name() {
    assert_eq!(watched(&Run::of(bridge(GOOD))), ["include/cell.h", "src/bridge.rs"]);
}

#[test]
fn a_bridge_that_the_script_generates_is_not_watched() {
    let (path, source) = ("target/debug/build/user/out/made/bridge.rs", bridge(GOOD));
    let run = Run::new(&[(path, source.as_bytes()), ("include/cell.h", b"")], path);
    assert_eq!(watched(&run), ["include/cell.h"]);
}
