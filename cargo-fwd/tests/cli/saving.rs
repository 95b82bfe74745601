//! All files or none, each as it was in all but its text, and few runs of rustfmt.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::package::{Package, Run, STALE, in_step};

fn modules(number: usize) -> Package {
    let package = Package::new((0..number).map(|at| format!("mod m{at};\n")).collect::<String>());
    (0..number).for_each(|at| _ = package.write(&format!("src/m{at}.rs"), STALE));
    package
}

/// How many files in `src` are stale, in step, and anything else.
fn census(package: &Package) -> [usize; 3] {
    let mut counts = [0; 3];
    for entry in fs::read_dir(package.path("src")).unwrap() {
        let text = fs::read_to_string(entry.unwrap().path()).unwrap();
        counts[[STALE, &in_step(STALE)].iter().position(|it| *it == text).unwrap_or(2)] += 1;
    }
    counts
}

fn sync_under(limit: &str, package: &Package) -> Run {
    let mut command = Command::new("sh");
    command.args([
        "-c",
        &format!("ulimit {limit}; exec \"$0\" sync"),
        env!("CARGO_BIN_EXE_cargo-fwd"),
    ]);
    Run::of(command.current_dir(package.path("")).env_remove("CARGO_TARGET_DIR"))
}

#[test]
fn a_signal_in_the_midst_of_saving_leaves_all_or_none() {
    for signal in ["-INT", "-TERM", "-HUP"] {
        let package = modules(100);
        let mut child = package.command("sync -q").stderr(Stdio::null()).spawn().unwrap();
        let is_saving = || fs::read_dir(package.path("src")).unwrap().count() > 101;
        while !is_saving() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_micros(200));
        }
        if child.try_wait().unwrap().is_none() {
            Command::new("sh")
                .args(["-c", &format!("kill {signal} {}", child.id())])
                .status()
                .unwrap();
        }
        let status = child.wait().unwrap();
        let expected = if status.code() == Some(2) { [100, 0, 1] } else { [0, 100, 1] };
        assert_eq!(census(&package), expected, "{signal}: {:?}", status.signal());
    }
}

#[test]
fn more_files_than_may_be_open() {
    let package = modules(80);
    sync_under("-n 64", &package).exits(0);
    assert_eq!(census(&package), [0, 80, 1]);
}

#[test]
fn a_write_that_fails_changes_no_file() {
    let package = modules(3);
    let long = format!("{STALE}{}", "// Too much.\n".repeat(1000));
    package.write("src/m2.rs", &long);
    sync_under("-f 4", &package).exits(2).says("no file was changed");
    assert_eq!((census(&package), package.read("src/m2.rs")), ([2, 0, 2], long));
}

#[test]
fn a_write_that_fails_half_way_is_undone() {
    let package = modules(3);
    // It fits in 1,024 bytes only until its sibling is written. The link has it written in place.
    let full = format!("{STALE}{}", "\n".repeat(1024 - STALE.len()));
    fs::hard_link(package.write("src/m2.rs", &full).path("src/m2.rs"), package.path("link"))
        .unwrap();
    sync_under("-f 2", &package).exits(2).says("`src/m2.rs`").says("no file was changed");
    assert_eq!((census(&package), package.read("link")), ([2, 0, 2], full));
}

#[test]
fn links_attributes_and_owners_stay() {
    let package = modules(3);
    let path = |at: usize| package.path(&format!("src/m{at}.rs"));
    fs::hard_link(path(0), package.path("link")).unwrap();
    // Not every file system has attributes, and only root can give a file away.
    _ = xattr::set(path(1), "user.note", b"kept");
    _ = std::os::unix::fs::chown(path(2), Some(1234), Some(4321));
    let state = || {
        let owner = fs::metadata(path(2)).unwrap();
        (xattr::get(path(1), "user.note").ok(), owner.uid(), owner.gid())
    };
    let before = state();
    package.synced();
    assert_eq!(
        (state(), package.read("link"), census(&package)),
        (before, in_step(STALE), [0, 3, 1])
    );
    assert!(
        package
            .read("target/CACHEDIR.TAG")
            .starts_with("Signature: 8a477f597d28d172789f06886806bc55")
    );
}
