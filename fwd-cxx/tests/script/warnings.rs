//! What cannot be told from a wrong bridge builds with a warning, from this crate or through the
//! C++ compiler.

use super::Run;

const DOUBTED: &str = include_str!("doubted/doubted.rs");

/// Our warnings, once the bridge has compiled.
fn warnings(bridge: &str) -> Vec<String> {
    let files: [(&str, &[u8]); 3] = [
        ("src/jobs.rs", include_bytes!("doubted/jobs.rs")),
        ("src/bridge.rs", bridge.as_bytes()),
        ("include/doubted.h", include_bytes!("doubted/doubted.h")),
    ];
    let run = Run::new(&files, "-Iinclude src/jobs.rs src/bridge.rs");
    assert!(run.is_ok, "{}", run.output);
    let ours = run.output.lines().filter_map(|it| it.strip_prefix("cargo:warning=src/bridge.rs:"));
    ours.filter(|it| it.contains("fwd-cxx: ")).map(str::to_owned).collect()
}

#[test]
fn each_doubt_is_one_warning_on_its_line() {
    let found = warnings(DOUBTED);
    let lines = (1..).zip(DOUBTED.lines());
    let wanted: Vec<_> =
        lines.filter_map(|(number, line)| Some((number, line.split_once("; // ")?.1))).collect();
    for (number, words) in &wanted {
        let is_it = |it: &String| it.starts_with(&format!("{number}:")) && it.contains(words);
        assert!(found.iter().any(is_it), "wanted {words:?} on line {number}: {found:#?}");
    }
    assert_eq!(found.len(), wanted.len(), "{found:#?}");
    assert!(found.iter().all(|it| it.contains("add `unsafe`")), "{found:#?}");
}

#[test]
fn unsafe_says_that_the_author_has_checked() {
    let checked = DOUBTED
        .replace("#[forwarding(", "#[forwarding(unsafe, ")
        .replace("#[forwarding]", "#[forwarding(unsafe)]");
    assert_eq!(warnings(&checked), [""; 0]);
}

#[test]
fn a_lifetime_that_is_named_or_can_be_only_one_is_no_doubt() {
    for item in [
        "#[forwarding] fn pick<'a>(cell: Pin<&'a mut Cell>, other: &Payload) -> &'a Payload;",
        "#[forwarding] fn find(cell: Pin<&mut Cell>, key: &str) -> Pin<&mut Payload>;",
        "#[forwarding] fn find(self: Pin<&mut Cell>, key: &Payload) -> Pin<&mut Payload>;",
    ] {
        let run = Run::of(super::bridge(item));
        assert!(run.is_ok && !run.output.contains("cargo:warning"), "{}", run.output);
    }
}
