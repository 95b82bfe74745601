//! Which packages and files a command works on, and cargo's own flags.

use crate::package::{Package, Run, STALE};

fn workspace() -> Package {
    let package = Package::new(STALE);
    package.write("Cargo.toml", package.read("Cargo.toml") + "members = [\"a\", \"b\"]\n");
    for name in ["a", "b"] {
        package.write(
            &format!("{name}/Cargo.toml"),
            format!("[package]\nname = \"{name}\"\nversion = \"1.2.0\"\nedition = \"2024\"\n"),
        );
        package.write(&format!("{name}/src/lib.rs"), STALE);
    }
    package
}

#[test]
fn packages_are_selected_as_cargo_does() {
    let package = workspace();
    let stale = |folder: &str, words: &str| {
        let said = Run::of(package.command(words).current_dir(package.path(folder))).exits(1).said;
        ["--> src/", "--> a/src/", "--> b/src/"].map(|it| u8::from(said.contains(it)))
    };
    assert_eq!(stale("", "sync --check"), [1, 0, 0]);
    assert_eq!(stale("a/src", "sync --check"), [0, 1, 0]);
    assert_eq!(stale("a", "sync --check --workspace"), [1, 1, 1]);
    assert_eq!(stale("a", "--workspace sync --check --exclude a"), [1, 0, 1]);
    assert_eq!(stale("", "sync --check -p a -p b@1.2"), [0, 1, 1]);
    assert_eq!(stale("", "sync --check --manifest-path b/Cargo.toml"), [0, 0, 1]);
    package.fwd("sync -p c").exits(2).says("no package in the workspace matches `c`");
    package.fwd("sync --manifest-path none/Cargo.toml").exits(2).says("none/Cargo.toml");
    assert!(!package.path("Cargo.lock").exists() && !package.path("target").exists());
}

#[test]
fn every_kind_of_package_spec() {
    let package = workspace();
    let stale = |words: &str| {
        let said = package.fwd(words).exits(1).said;
        ["--> src/", "--> a/src/", "--> b/src/"].map(|it| u8::from(said.contains(it)))
    };
    let url = format!("file://{}", package.path("b").canonicalize().unwrap().display());
    let url = url.replace(' ', "%20");
    for spec in
        ["[!ap]", "b:1.2.0", "b@1", &url, &format!("path+{url}#b@1.2"), &format!("{url}#1.2.0")]
    {
        assert_eq!(stale(&format!("sync --check -p {spec}")), [0, 0, 1], "{spec}");
    }
    assert_eq!(stale("sync --check --locked --offline -p ?"), [1, 1, 1]);
    assert_eq!(stale("-p a sync --check -p b"), [0, 1, 1]);
    assert_eq!(stale("--exclude a sync --check --workspace --exclude p --exclude sync"), [0, 0, 1]);
    for spec in ["b@1.20", "b@1.", "c*", &format!("{url}#a")] {
        package
            .fwd(&format!("sync -p {spec}"))
            .exits(2)
            .says("no package in the workspace matches");
    }
    package.fwd("sync -p [a").exits(2).says("not a pattern");
}

#[test]
fn a_run_at_the_root_names_the_packages_that_it_leaves_out() {
    let package = workspace();
    package.fwd("sync --check").says("2 packages of the workspace are left out: `a`, `b`");
    for words in ["--workspace", "-p p", "--manifest-path a/Cargo.toml"] {
        assert!(!package.fwd(&format!("sync --check {words}")).said.contains("left out"));
    }
}

#[test]
fn a_named_file_that_the_workspace_cannot_have_is_warned_of() {
    let package = workspace();
    package.write("fuzz/Cargo.toml", "[package]\nname = \"fuzz\"\n[workspace]\n");
    package.write("fuzz/src/lib.rs", STALE).write("fuzz/src/main.rs", STALE);
    let run = package.fwd("sync --check fuzz/src/lib.rs fuzz/src/main.rs").exits(0);
    let said = run.says("fuzz/Cargo.toml` reads").said;
    assert_eq!(said.matches("outside this workspace").count(), 1);
    let said = package.fwd("sync --check src/lib.rs a/src b").exits(1).said;
    assert!(!said.contains("warning"), "{said}");
}

#[test]
fn a_package_that_cannot_be_read_is_no_pass() {
    let package = workspace();
    package.fwd("sync --check --workspace --exclude *").exits(2).says("no package is selected");
    package.write("b/Cargo.toml", "[package");
    let run = Run::of(package.command("sync --check").env("CARGO_TERM_COLOR", "always"));
    assert!(!run.exits(2).says("b/Cargo.toml").said.contains('␛'));
}

#[test]
fn every_file_of_every_target_and_no_other() {
    let package = Package::new(
        "#[path = \"../far.rs\"]\nmod far;\nmod outer { mod inner; }\nwrap! { #[cfg(never)] mod wrapped; }\ninclude!(\"part.rs\");",
    );
    let reached = [
        "far.rs",
        "src/outer/inner.rs",
        "src/wrapped.rs",
        "src/part.rs",
        "tests/t.rs",
        "examples/e.rs",
        "build.rs",
    ];
    let stray = ["src/stray.rs", "tests/data/input.rs"];
    reached.iter().chain(&stray).for_each(|name| _ = package.write(name, STALE));
    package.synced();
    assert_eq!(
        (reached.map(|it| package.read(it) == STALE), stray.map(|it| package.read(it) == STALE)),
        ([false; 7], [true; 2])
    );
}

#[test]
fn color_quiet_and_help() {
    let package = Package::new(STALE);
    let is_colored = |words: &str| package.fwd(words).exits(1).said.contains('\u{1b}');
    assert_eq!(
        [is_colored("sync --check"), is_colored("sync --check --color always")],
        [false, true]
    );
    assert_eq!(package.fwd("sync --quiet").exits(0).said, "");
    package.fwd("--help").exits(0).says("Usage: cargo fwd").says("// #[forwarding]");
    package.fwd("snyc").exits(2).says("sync");
}
