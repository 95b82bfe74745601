//! Checks programs that must not compile, by what they say of themselves.
//!
//! `//~ text` on a line expects exactly one error or warning there that has `text` in its message,
//! labels, notes or code. Nothing else may be reported. The texts are our own words and rustc's
//! error codes, so the check holds however a compiler version words or draws the rest.

#![allow(dead_code, reason = "each test crate uses its own part")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// Every `.rs` file below a folder, in order.
pub fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A dependency on a folder of the workspace. `features` replace the default ones.
pub fn dependency(folder: &str, features: Option<&[&str]>) -> String {
    let (path, name) = (root().join(folder), folder.rsplit('/').next().unwrap());
    let features = features.map(|it| format!(", default-features = false, features = {it:?}"));
    format!("{name} = {{ path = {path:?}{} }}\n", features.unwrap_or_default())
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .find(|it| it.join("Cargo.lock").exists())
        .unwrap()
}

/// Checks each file as a program of its own, and returns what rustc says of each, and what cargo
/// says. `dependencies` are lines of a manifest.
pub fn check(name: &str, files: &[PathBuf], dependencies: &[String]) -> (Vec<Vec<Value>>, String) {
    assert!(!files.is_empty());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut manifest =
        format!("[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\n");
    manifest += &dependencies.concat();
    for (at, file) in files.iter().enumerate() {
        manifest += &format!("[[bin]]\nname = \"case{at}\"\npath = {file:?}\n");
    }
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--bins", "--keep-going", "--message-format=json"])
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"))
        .env_remove("RUSTFLAGS")
        .current_dir(&folder)
        .output()
        .unwrap();
    let events: Vec<Value> = String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let of_case = |at: usize| {
        let own = events.iter().filter(|event| event["target"]["name"] == format!("case{at}"));
        own.map(|event| event["message"].clone()).filter(|it| it["spans"][0].is_object()).collect()
    };
    ((0..files.len()).map(of_case).collect(), String::from_utf8_lossy(&output.stderr).into_owned())
}

pub fn assert_diagnostics(name: &str, files: &[PathBuf], dependencies: &[String]) {
    let (reported, said) = check(name, files, dependencies);
    let faults: Vec<_> = files
        .iter()
        .zip(&reported)
        .flat_map(|(file, all)| compare(file, all.iter().collect()))
        .collect();
    assert!(faults.is_empty(), "{}\n\ncargo said:\n{said}", faults.join("\n"));
}

fn compare(file: &Path, mut reported: Vec<&Value>) -> Vec<String> {
    let source = fs::read_to_string(file).unwrap();
    assert!(source.contains("//~"), "{} expects nothing", file.display());
    // How often rustc repeats one of its own errors is up to rustc.
    let mut seen = std::collections::HashSet::new();
    reported.retain(|it| {
        it["code"].is_null() || seen.insert((line_of(it, file), it["message"].to_string()))
    });
    let mut faults = Vec::new();
    for (line, text) in (1..).zip(source.lines()) {
        for wanted in text.split("//~").skip(1).map(str::trim) {
            match reported
                .iter()
                .position(|it| line_of(it, file) == Some(line) && wording(it).contains(wanted))
            {
                Some(found) => drop(reported.remove(found)),
                None => faults.push(format!("{}:{line}: nothing says {wanted:?}", file.display())),
            }
        }
    }
    faults.extend(
        reported.iter().map(|it| format!("unexpected {}", it["rendered"].as_str().unwrap())),
    );
    faults
}

pub fn line_of(diagnostic: &Value, file: &Path) -> Option<u64> {
    let mut span =
        diagnostic["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    while !file.ends_with(span["file_name"].as_str()?) {
        span = &span["expansion"]["span"];
    }
    span["line_start"].as_u64()
}

fn wording(diagnostic: &Value) -> String {
    let list = |key: &str| diagnostic[key].as_array().into_iter().flatten();
    let own = [&diagnostic["message"], &diagnostic["code"]["code"]]
        .into_iter()
        .chain(list("spans").map(|span| &span["label"]));
    own.filter_map(Value::as_str)
        .map(str::to_owned)
        .chain(list("children").map(wording))
        .collect::<Vec<_>>()
        .join("\n")
}
