//! `check --since`: only what is new.

use crate::check::findings;
use crate::package::Package;

/// `cell` and `cell_mut` are in step, and `row` and `row_mut` differ.
const GRID: &str = "pub struct Grid { cells: Vec<u8>, width: usize, dirty: bool }
impl Grid {
    pub fn cell(&self, x: usize) -> Option<&u8> { self.cells.get(x) }
    pub fn cell_mut(&mut self, x: usize) -> Option<&mut u8> { self.cells.get_mut(x) }
    pub fn row(&self, y: usize) -> &[u8] { &self.cells[y * self.width..][..4] }
    pub fn row_mut(&mut self, y: usize) -> &mut [u8] { &mut self.cells[y * self.width..][..5] }
}
";

#[track_caller]
fn after(edits: &[(&str, &str)]) -> Vec<String> {
    let edited = edits.iter().fold(GRID.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    });
    let package = Package::new(GRID);
    findings(package.commit().write("src/lib.rs", edited), "--since HEAD")
}

#[test]
fn an_edit_to_one_twin_is_one_finding() {
    for (old, new, part) in [
        ("get(x)", "get(x + 1)", "`cell` has had its body"),
        ("get_mut(x)", "iter_mut().rev().nth(x)", "`cell_mut` has had its body"),
        ("pub fn cell(", "#[inline] pub fn cell(", "`cell` has had its attributes"),
        ("pub fn cell_mut(", "fn cell_mut(", "`cell_mut` has had its visibility"),
        ("cell(&self, x: usize", "cell(&self, x: u32", "`cell` has had its parameters"),
        ("&self.cells[y *", "&self.cells[y +", "`row` has had its body"),
    ] {
        let found = after(&[(old, new)]);
        assert!(
            matches!(&found[..], [only] if only.starts_with("edit") && only.contains(part)),
            "{found:?}"
        );
    }
}

#[test]
fn what_needs_no_twin_edit_is_quiet() {
    for edit in [
        ("impl Grid", "\n// Moved down.\nimpl Grid"),
        ("y * self.width", "(y + 1) * self.width"),
        ("..5", "..4"),
        ("pub fn cell(", "/// Docs.\npub const fn cell("),
        ("{ self.cells.get_mut", "{ self.dirty = true; self.cells.get_mut"),
        (
            "x: usize) -> Option<&u8> { self.cells.get(x)",
            "at: usize) -> Option<&u8> { self.cells.get(at)",
        ),
        ("{ self.cells.get(x) }", "{ let found = self.cells.get(x); return found; }"),
        ("pub fn cell(", "#[allow(clippy::all)] pub fn cell("),
        (
            "{ self.cells.get(x) }",
            "{ match self.cells.get(x) { Some(it) => Some(it), None => None } }",
        ),
        ("Grid", "Board"),
        ("fn row", "fn line"),
    ] {
        assert_eq!(after(&[edit]), [""; 0], "{edit:?}");
    }
}

#[test]
fn two_edits_that_are_not_the_same_are_a_new_difference() {
    let found = after(&[("get(x)", "get(x + 1)"), ("get_mut(x)", "get_mut(x + 2)")]);
    assert!(matches!(&found[..], [only] if only.starts_with("body")), "{found:?}");
}

#[test]
fn a_twin_that_is_left_behind_is_a_finding() {
    let found = after(&[("fn cell_mut", "fn slot")]);
    assert!(
        matches!(&found[..], [only] if only.starts_with("edit `Grid::cell` is as it was")),
        "{found:?}"
    );
}

#[test]
fn a_new_pedantic_finding_counts() {
    let added = "impl Grid { pub fn all_mut(&mut self) -> &mut [u8] { &mut self.cells }";
    assert_eq!(after(&[("impl Grid {", added)]), ["member `Grid::all_mut` has no shared twin"]);
}

#[test]
fn a_mark_waives_an_edit_by_either_code() {
    for code in ["body", "edit"] {
        let mark = format!("// #[differs({code})]\npub fn cell(");
        assert_eq!(
            after(&[
                ("self.cells.get(x)", "search(&self.cells, x, 0, 0).ok()"),
                ("pub fn cell(", &mark)
            ]),
            [""; 0]
        );
    }
}

#[test]
fn twins_that_move_to_another_file_are_not_new() {
    let package = Package::new(GRID);
    package.commit().write("src/lib.rs", "mod grid;").write("src/grid.rs", GRID);
    assert_eq!(findings(&package, "--since HEAD"), [""; 0]);
    assert_eq!(findings(&package, "").len(), 1);
}

#[test]
fn a_revision_that_is_missing_says_how_to_fetch_it() {
    let package = Package::new(GRID);
    package.commit().fwd("check --since origin/main").exits(2).says("git fetch origin main");
}
