use tempfile::TempDir;

use super::format::{self, Holder, Piece};
use super::text::{Edit, apply, reindent};

#[test]
fn edits_keep_their_order_and_the_line_ends_around_them() {
    let edits = [Edit::new(5..5, "3\n"), Edit::new(0..0, "1\r\n"), Edit::new(0..0, "2\n")];
    assert_eq!(apply("a\nb\r\nc", &edits).unwrap(), "1\n2\na\nb\r\n3\r\nc");
    assert_eq!(apply("abc", &[Edit::new(0..2, ""), Edit::new(1..3, "")]), None);
}

#[test]
fn the_space_in_a_literal_is_not_indentation() {
    assert_eq!(reindent("{\n  a(\"\n  \");\n\n}", "", "\t"), "{\n\t  a(\"\n  \");\n\n\t}");
}

fn member(folder: &TempDir, text: &str) -> Piece {
    Piece {
        text: text.to_owned(),
        indent: "    ".to_owned(),
        depth: 1,
        holder: Holder::Impl,
        crate_root: folder.path().join("src/lib.rs"),
        edition: "2021",
        replaces: None,
    }
}

fn project(settings: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("rustfmt.toml"), settings).unwrap();
    folder
}

const LAID_OUT: &str = "fn a() {\n        b()\n    }";

#[test]
fn each_piece_has_the_settings_of_its_crate() {
    let projects = ["", "tab_spaces = 2", "disable_all_formatting = true"].map(project);
    let mut pieces = projects.each_ref().map(|it| member(it, "fn a(){\n    b()}"));
    assert_eq!(format::all(&mut pieces), None);
    let expected = [LAID_OUT, "fn a() {\n      b()\n    }", "fn a(){\n    b()}"];
    assert_eq!(pieces.map(|it| it.text), expected);
}

#[test]
fn a_piece_that_rustfmt_cannot_read_stops_no_other() {
    let folder = project("");
    let texts = ["fn a(){b()}", "fn a(){ let = }", "// fwd-piece\n    fn a(){b()}"];
    let mut pieces = texts.map(|it| member(&folder, it));
    assert!(format::all(&mut pieces).unwrap().message.contains("rustfmt failed"));
    let expected = [LAID_OUT, texts[1], &format!("// fwd-piece\n    {LAID_OUT}")];
    assert_eq!(pieces.map(|it| it.text), expected);
}

#[test]
fn an_edit_of_code_that_is_laid_out_by_hand_is_left_alone() {
    let folder = project("");
    let edit =
        |old: &str| Piece { replaces: Some(old.to_owned()), ..member(&folder, "fn a(){b()}") };
    let mut pieces = ["fn a(){}", "fn a() {\r\n        c()\r\n    }"].map(edit);
    assert_eq!(format::all(&mut pieces), None);
    assert_eq!(pieces.map(|it| it.text), ["fn a(){b()}", LAID_OUT]);
}
