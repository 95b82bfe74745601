//! Good and bad bridges, given to `bridge` as a build script gives them.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// Not a test: the build script that the tests run, in a process with Cargo's variables.
#[test]
#[ignore = "run by the other tests"]
fn build_script() -> Result<(), fwd_cxx::Error> {
    env::var("BRIDGES")
        .unwrap_or_default()
        .split_whitespace()
        .try_for_each(|path| fwd_cxx::bridge(path).map(drop))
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

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let clean = Run::of(bridge(GOOD)).rust();
    assert_eq!(Run::of(format!("\u{feff}{}", bridge(GOOD).replace('\n', "\r\n"))).rust(), clean);
    assert!(clean.lines().all(|line| line.len() < 160), "it is formatted:\n{clean}");
}

#[test]
fn cargo_is_told_what_to_watch() {
    let run = Run::of(bridge(GOOD));
    let watched: Vec<_> = run
        .output
        .lines()
        .filter_map(|line| line.split_once("cargo:rerun-if-changed="))
        .map(|(_, path)| Path::new(path))
        .collect();
    assert_eq!(watched, [Path::new("src/bridge.rs"), &run.package.path().join("include/cell.h")]);
}

#[test]
fn what_is_not_marked_passes_through() {
    let source = "use std::fmt;\n#[cxx::bridge(namespace = a::b)]\nmod ffi {\n    enum Kind { A = 1, B }\n    unsafe extern \"C++\" {\n        include!(<memory>);\n        \
                  type Alias = other::Alias;\n        fn f(kind: Kind) -> Result<()>;\n    }\n    impl UniquePtr<Alias> {}\n}\nfn helper() {}\n";
    let tokens = |text: &str| text.split_whitespace().collect::<String>().replace(",}", "}");
    assert!(tokens(&Run::of(source).rust()).ends_with(&tokens(source)));
}

#[test]
fn a_bad_declaration_has_its_line_and_remedy() {
    let cases = [
        ("fn value(self: Pin<&mut Cell>) -> ;", "correct the syntax"),
        ("#[forwarding(onwed)] fn value(self: Pin<&mut Cell>);", "did you mean `owned`?"),
        ("#[forwarding(shared = get)] fn value(self: Pin<&mut Cell>);", "unknown option `shared`"),
        ("#[forwarding(all, all)] fn value(self: Pin<&mut Cell>);", "given twice"),
        ("#[forwarding(not(shared, mutable))] fn value(self: Pin<&mut Cell>);", "leaves no form"),
        ("#[forwarding] fn value(self: &Cell);", "declare the `&` overload"),
        ("#[forwarding] fn value(self: Pin<&mut Self>);", "name the class"),
        (
            "#[forwarding] fn swap(a: Pin<&mut Cell>, b: Pin<&mut Payload>);",
            "list the types to forward",
        ),
        (
            "#[forwarding(Payload)] fn value(self: Pin<&mut Cell>);",
            "no parameter is a `Pin<&mut Payload>`",
        ),
        ("#[forwarding] fn value<T>(self: Pin<&mut Cell>);", "one set for each type"),
        ("#[forwarding] async fn value(self: Pin<&mut Cell>);", "remove the word"),
        (
            "#[forwarding(all)] fn value(self: Pin<&mut Cell>) -> Option<i32>;",
            "cxx cannot bind this",
        ),
        ("#[forwarding(all)] fn value(self: Pin<&mut Cell>) -> Payload;", "cxx cannot bind this"),
        ("fn unmarked() -> Unknown;", "cxx cannot bind this"),
        (
            "#[forwarding(owned)] fn value(self: Pin<&mut Cell>) -> by_form! { mutable | shared => i32 };",
            "no arm for the owned form",
        ),
        (
            "#[forwarding] fn a(self: Pin<&mut Cell>); #[forwarding] fn a(self: Pin<&mut Cell>, b: u8);",
            "declared already",
        ),
        ("#[forwarding(Absent)] type Named;", "declare it with `type Absent;`"),
        ("#[forwarding(Named)] type Named;", "a base of itself"),
        ("#[forwarding(Cell, all)] type Named;", "a type lists only its bases"),
        ("#[forwarding(Cell via Payload)] type Named;", "list it too"),
        ("} extern \"Rust\" { #[forwarding] fn callback();", "move or remove it"),
    ];
    for (item, words) in cases {
        Run::of(bridge(item)).assert_refused("src/bridge.rs:7:", words);
    }
}

#[test]
fn a_bad_file_has_its_name_and_remedy() {
    Run::new(&[], "src/absent.rs")
        .assert_refused("src/absent.rs: ", "give its path from the package's root");
    Run::of("fn main() {}").assert_refused("src/bridge.rs:1:", "there is no bridge here");
    Run::of(bridge("fn unclosed(;")).assert_refused("src/bridge.rs:", "correct the syntax");
    Run::of(b"// line\n// caf\xe9\n")
        .assert_refused("src/bridge.rs:2:7", "save the bridge as UTF-8");
    let utf16: Vec<u8> = bridge(GOOD).encode_utf16().flat_map(u16::to_le_bytes).collect();
    Run::of(utf16).assert_refused("src/bridge.rs:1:", "save the bridge as UTF-8");
}

#[test]
fn two_bridges_cannot_share_an_output() {
    let source = bridge(GOOD);
    let run = Run::new(
        &[("a/bridge.rs", source.as_bytes()), ("b/bridge.rs", source.as_bytes())],
        "a/bridge.rs b/bridge.rs",
    );
    assert!(!run.is_ok && run.output.contains("different file names"), "{}", run.output);
}
