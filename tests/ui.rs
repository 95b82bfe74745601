//! The programs in `ui/`.

#[path = "support/scratch.rs"]
mod scratch;

use std::path::Path;
use std::process::Command;

/// The compiler that printed the `.stderr` files.
const RECORDED_WITH: &str = "rustc 1.95.";

#[test]
fn each_refusal_is_one_error_in_the_right_place() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    scratch::assert_diagnostics(
        "ui",
        &scratch::sources(&root.join("ui/fail")),
        &[scratch::dependency("fwd-core", None)],
    );
}

#[test]
fn a_feature_that_is_off_is_named() {
    let files = scratch::sources(&scratch::root().join("ui/attribute_alone"));
    let dependency = scratch::dependency("fwd-core", Some(&["attribute"]));
    scratch::assert_diagnostics("ui-features", &files, &[dependency]);
}

/// Set `TRYBUILD=overwrite` to record the errors again.
#[test]
fn programs_pass_and_errors_read_as_recorded() {
    let cases = trybuild::TestCases::new();
    cases.pass("ui/pass/**/*.rs");
    let version = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .arg("--version")
        .output()
        .unwrap();
    if version.stdout.starts_with(RECORDED_WITH.as_bytes()) {
        // rustc quotes the standard library's source only where it is installed, so the cases
        // with such errors have no recording.
        let recorded = scratch::sources(Path::new("ui/fail"))
            .into_iter()
            .filter(|it| it.with_extension("stderr").exists());
        recorded.for_each(|case| cases.compile_fail(case));
    }
}
