//! The `check` command: its manual, its marks, and what it does with input that it cannot read.

use std::path::Path;

use crate::package::Package;

const DRIFTED: &str = "pub struct Frame(Vec<u8>);
impl Frame {
    pub fn payload(&self) -> &[u8] { &self.0[4..] }
    pub fn payload_mut(&mut self) -> &mut [u8] { &mut self.0[2..] }
}
";

/// The code and the message of each finding.
#[track_caller]
pub(crate) fn findings(package: &Package, options: &str) -> Vec<String> {
    let words = format!("check --quiet --message-format short {options}");
    let run = package.fwd(words.trim_end());
    let found = run.said.lines().map(|it| it.split_once("warning[fwd::").expect(it).1);
    let found: Vec<String> = found.map(|it| it.replacen("]:", "", 1)).collect();
    run.exits(i32::from(!found.is_empty()));
    found
}

fn with_mark(mark: &str, above: &str) -> Package {
    Package::new(DRIFTED.replacen(above, &format!("{mark}\n{above}"), 1))
}

#[test]
fn the_manual_says_what_each_rule_does_and_each_example_is_found() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = std::fs::read_to_string(root.join("../docs/check.md")).unwrap();
    let rows = manual.lines().filter_map(|it| it.strip_prefix("| `fwd::")?.split_once("` | "));
    let rows: Vec<(&str, &str)> = rows.collect();
    assert_eq!(rows.len(), 8);
    for (code, cell) in rows {
        let name = if code == "impl" { "impls" } else { code };
        let read = |path: String| std::fs::read_to_string(root.join("src/rules").join(path));
        let source =
            read(format!("{name}.rs")).or_else(|_| read(format!("{name}/mod.rs"))).unwrap();
        let docs = source.lines().map_while(|it| it.strip_prefix("//!"));
        let docs: Vec<&str> = docs.map(|it| it.strip_prefix(' ').unwrap_or(it)).collect();
        let [finds, _why, [fence, example @ .., _]] =
            docs.split(|it| it.is_empty()).collect::<Vec<_>>()[..]
        else {
            panic!("`{name}` must say what it finds and why, and have an example");
        };
        assert_eq!(cell, format!("{} |", finds.join(" ")));

        let version = |other: char| {
            let lines = example.iter().filter(|it| !it.starts_with(other));
            lines.map(|it| format!("{}\n", it.trim_start_matches(['+', '-']))).collect::<String>()
        };
        let package = Package::new(version('+'));
        let options = if *fence == "```diff" { "--since HEAD" } else { "" };
        package.commit().write("src/lib.rs", version('-'));
        let found = findings(&package, options);
        assert!(matches!(&found[..], [only] if only.starts_with(code)), "{code}: {found:?}");
    }
}

#[test]
fn a_finding_names_both_twins_and_has_a_span_on_each() {
    let package = Package::new(DRIFTED);
    let run = package.fwd("check --quiet --message-format json").exits(1);
    let message = cargo_metadata::Message::parse_stream(run.said.as_bytes()).next().unwrap();
    let Ok(cargo_metadata::Message::CompilerMessage(found)) = message else {
        panic!("{}", run.said)
    };
    assert_eq!(
        found.message.message,
        "`Frame::payload_mut` and `Frame::payload` differ: `payload_mut` has `2` where `payload` has `4`"
    );
    assert_eq!(found.message.code.unwrap().code, "fwd::body");
    assert_eq!(found.message.spans.iter().map(|it| it.line_start).collect::<Vec<_>>(), [4, 3]);
    assert_eq!(package.lib(), DRIFTED);
}

#[test]
fn the_likeliest_bug_comes_first() {
    let gap = "#[derive(Debug)] pub struct Span<'a>(&'a u8); pub struct SpanMut<'a>(&'a mut u8);\n";
    let found = findings(&Package::new(format!("{gap}{DRIFTED}")), "");
    assert!(found[0].starts_with("body") && found[1].starts_with("impl"), "{found:?}");
}

#[test]
fn a_mark_waives_on_either_twin_or_around_them() {
    for above in
        ["    pub fn payload(", "    pub fn payload_mut(", "impl Frame", "pub struct Frame"]
    {
        let package = with_mark("// #[differs(body, reason = \"the header is fixed\")]", above);
        assert_eq!(findings(&package, "--pedantic"), [""; 0], "{above}");
    }
}

#[test]
fn a_code_that_waives_nothing_is_a_finding() {
    let package = with_mark("// #[differs(fwd::body, impl, edit)]", "    pub fn payload(");
    assert_eq!(findings(&package, ""), ["impl `differs(impl)` on `Frame::payload` waives nothing"]);
}

#[test]
fn a_mark_that_cannot_be_read_is_an_error() {
    for (mark, remedy) in [
        ("// #[differs(bodies)]", "use one of `body`"),
        ("// #[differs(reason = \"so\")]", "must say what differs"),
        ("// #[differs(body, reason = 1)]", "write this mark as in"),
    ] {
        with_mark(mark, "impl Frame").fwd("check").exits(2).says(remedy);
    }
    with_mark("// #[difers(body)]", "impl Frame").fwd("check").exits(1).says("looks like a mark");
}

#[test]
fn files_limit_the_run_and_leave_a_mark_its_use() {
    let (ty, block) = DRIFTED.split_once('\n').unwrap();
    let package = Package::new(format!("mod a;\nmod b;\n// #[differs(body)]\n{ty}"));
    package.write("src/a.rs", format!("use crate::Frame;\n{block}")).write("src/b.rs", DRIFTED);
    assert_eq!(findings(&package, "src/lib.rs src/a.rs"), [""; 0]);
    assert_eq!(findings(&package, "src/b.rs").len(), 1);
}

#[test]
fn what_cannot_be_read_is_never_a_pass_and_hides_no_other_finding() {
    for (source, error) in [
        ("mod absent;", "`absent` has no file"),
        (
            "fn get(a: &u8) -> &u8 { a } fn get_mut(a: &mut u8) -> &mut u8 { a. }",
            "cannot read `get_mut`",
        ),
        ("fn open() { (", "is not closed"),
    ] {
        Package::new(format!("{DRIFTED}{source}"))
            .fwd("check")
            .exits(2)
            .says(error)
            .says("payload_mut");
    }
}

#[test]
fn a_rename_of_a_mark_is_no_difference() {
    let source = "pub struct S(Vec<u8>);
        impl S {
            pub fn end(&self) -> Option<&u8> { self.0.first() }
            // #[forwarding(rename(last_mut => first))]
            pub fn end_mut(&mut self) -> Option<&mut u8> { self.0.last_mut() }
        }";
    assert_eq!(findings(&Package::new(source), ""), [""; 0]);
    assert_eq!(findings(&Package::new(source.replace("// #", "// ")), "").len(), 1);
}

#[test]
fn a_file_that_does_not_exist_is_an_error_unless_git_has_had_it() {
    let package = Package::new(DRIFTED);
    package.write("src/gone.rs", "").commit();
    std::fs::remove_file(package.path("src/gone.rs")).unwrap();
    package.fwd("check src/gone.rs").exits(0).says("Checked 0 families");
    package.fwd("check src/lbi.rs").exits(2).says("`src/lbi.rs` does not exist");
}
