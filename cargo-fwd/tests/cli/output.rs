//! The message formats, and how text gets to its reader.

use std::process::Command;

use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{CompilerMessage, Message};

use crate::package::{Package, Run, STALE};

fn stdout(command: &mut Command) -> String {
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

fn messages(package: &Package, words: &str) -> Vec<CompilerMessage> {
    let lines = stdout(&mut package.command(&format!("{words} --message-format json")));
    let message = |it: std::io::Result<Message>| match it.unwrap() {
        Message::CompilerMessage(message) => message,
        other => panic!("{other:?}"),
    };
    Message::parse_stream(lines.as_bytes()).map(message).collect()
}

#[test]
fn json_has_cargos_package_target_and_path() {
    let package = Package::new("");
    package.write("Cargo.toml", package.read("Cargo.toml") + "members = [\"a\"]\n");
    package.write("a/Cargo.toml", "[package]\nname = \"a\"\nedition = \"2024\"\n");
    package.write("a/src/lib.rs", "mod inner;").write("a/src/inner.rs", STALE);
    package.write("a/src/main.rs", STALE).write("a/tests/t.rs", STALE);
    let id = package.cargo("metadata --no-deps --format-version 1").said;
    let mut found = Vec::new();
    for it in messages(&package, "sync --check --workspace --color always") {
        assert!(id.contains(&it.package_id.repr) && it.package_id.repr.contains("/a#"));
        assert_eq!(it.message.level, DiagnosticLevel::Error);
        assert!(it.message.rendered.unwrap().starts_with("error"));
        found.push(format!("{} {}", it.message.spans[0].file_name, it.target.kind[0]));
    }
    found.sort();
    assert_eq!(found, ["a/src/inner.rs lib", "a/src/main.rs bin", "a/tests/t.rs test"]);
}

#[test]
fn json_counts_bytes_and_columns_as_rustc_does() {
    let line = "/* größe 🦀 */ fn a(x: &P) -> &u8 { &x.0 }";
    for start in ["\u{feff}", "// é\r\n\r\n"] {
        let source = format!(
            "{start}{line}\r\n// #[forwarding]\r\nfn a_mut(x: &mut P) -> &mut u8 {{ &mut x.1 }}\r\n"
        );
        let found = messages(&Package::new(&source), "sync --check");
        let span = &found[0].message.spans[0];
        let marked = &source[span.byte_start as usize..span.byte_end as usize];
        let columns = span.column_start - 1..span.column_end - 1;
        assert!(span.is_primary && marked.contains('a'));
        assert_eq!(String::from_iter(&line.chars().collect::<Vec<_>>()[columns]), marked);
        assert_eq!(span.line_start, start.matches('\n').count() + 1);
        assert_eq!((&*span.text[0].text, span.text[0].highlight_start), (line, span.column_start));
    }
}

#[test]
fn an_error_with_a_place_is_json_too_and_one_with_none_is_not() {
    let package = Package::new("// #[forwarding]\n");
    assert!(messages(&package, "sync")[0].message.message.contains("on nothing"));
    assert!(messages(&package, "sync -p none").is_empty());
    package.fwd("sync -p none --message-format json").exits(2).says("error: no package");
}

#[test]
fn an_annotation_has_its_path_from_the_top_of_the_repository() {
    let package = Package::new("");
    package.write(".git/HEAD", "").write("a,b/Cargo.toml", package.read("Cargo.toml"));
    package.write("a,b/src/lib.rs", "#[path = \"../100%.rs\"]\nmod m;").write("a,b/100%.rs", STALE);
    let mut command = package.command("sync --check --message-format github");
    let said = stdout(command.current_dir(package.path("a,b/src")));
    assert!(said.starts_with("::error file=a%2Cb/100%25.rs,line=4,endLine=4,col="), "{said}");
    assert!(said.contains("%0A+        self.0.get(at)") && said.lines().count() == 1, "{said}");
}

#[test]
fn the_short_format_has_a_line_for_each_finding() {
    let said = stdout(&mut Package::new(STALE).command("sync --check --message-format short"));
    assert!(said.starts_with("src/lib.rs:4:") && said.contains(": error"), "{said}");
    assert_eq!(said.lines().count(), 1);
}

#[test]
fn the_users_text_reaches_a_terminal_as_text() {
    let controls = ["\u{1b}[2J", "\u{7}", "\u{9b}", "\u{202e}", "\r"];
    let comment = format!(" /* seen {} */\n", controls.concat());
    let source = STALE.replace("8> {\n", &format!("8> {{{comment}"));
    let package = Package::new(source.replace("(at)\n", &format!("(at){comment}")));
    for words in ["sync --check", "sync --check --message-format github", "show"] {
        let said = package.fwd(&format!("{words} --color always")).says("seen").said;
        assert!(!controls.iter().any(|it| said.contains(it)), "{said:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_is_lost_is_an_error_but_a_closed_pipe_is_none() {
    let package = Package::new(STALE);
    let full = std::fs::File::create("/dev/full").unwrap();
    Run::of(package.command("show").stdout(full)).exits(2).says("cannot write to standard output");
    let (_, closed) = std::io::pipe().unwrap();
    Run::of(package.command("show").stdout(closed)).exits(0);
}

#[cfg(unix)]
#[test]
fn a_long_run_shows_a_line_and_takes_it_away_again() {
    let package = Package::new(STALE);
    let slow = package.script("slow", &format!("sleep 1\nexec '{}' \"$@\"", env!("CARGO")));
    let said = |when: &str| {
        let mut command = package.command("sync --check");
        Run::of(command.env("CARGO", &slow).env("CARGO_TERM_PROGRESS_WHEN", when)).exits(1).said
    };
    let shown = said("always");
    assert!(shown.contains("\r     Reading (") && shown.contains(" \rerror"), "{shown:?}");
    assert!(!said("auto").contains('\r'));
}
