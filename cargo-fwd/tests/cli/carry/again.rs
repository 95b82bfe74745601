//! Several runs between two commits.

use super::{begun, carries, cells, told, walks};

fn plus(shared: &str, mutable: &str) -> String {
    cells(&format!("self.cells.get(at{shared})"), &format!("self.cells.get_mut(at{mutable})"))
}

#[test]
fn either_twin_is_edited_again() {
    let package = begun(&plus("", ""), [false; 2]);
    for (shared, mutable, both) in
        [("", " + 1", " + 1"), (" + 1", " + 2", " + 2"), (" + 3", " + 2", " + 3")]
    {
        package.write("src/lib.rs", plus(shared, mutable)).fwd("carry").exits(0);
        assert_eq!(package.lib(), plus(both, both));
    }
}

#[test]
fn an_edit_that_is_taken_back_goes_from_the_twin() {
    let hint = "→\n\n    fn size_hint(&self) -> (usize, Option<usize>) {\n        (0, None)\n    }";
    for story in
        [plus("«→ + 1»", "‹→ + 1›"), walks([&format!("«{hint}»"), ""], [&format!("‹{hint}›"), ""])]
    {
        let package = carries(&story, [false, true]);
        package.write("src/lib.rs", told(&story, [true, false])).fwd("carry").exits(0);
        assert_eq!(package.lib(), told(&story, [false; 2]));
    }
}

#[test]
fn the_authors_own_edit_is_never_taken_back() {
    let package = carries(&plus("«→ + 1»", "‹→ + 1›"), [false, true]);
    package.write("src/lib.rs", plus("", " + 1")).fwd("carry").exits(0);
    assert_eq!(package.lib(), plus(" + 1", " + 1"));
}

#[test]
fn a_member_that_was_carried_is_edited_again() {
    let hint = |low: u8| {
        format!(
            "→\n\n    fn size_hint(&self) -> (usize, Option<usize>) {{\n        ({low}, None)\n    }}"
        )
    };
    let story = |shared, mutable| {
        walks([&format!("«{}»", hint(shared)), ""], [&format!("‹{}›", hint(mutable)), ""])
    };
    let package = carries(&story(0, 0), [true, false]);
    package.write("src/lib.rs", told(&story(0, 1), [true; 2])).fwd("carry").exits(0);
    assert_eq!(package.lib(), told(&story(1, 1), [true; 2]));
}

#[test]
fn with_a_broken_journal_a_second_edit_is_a_conflict() {
    let package = carries(&plus("«→ + 1»", "‹→ + 1›"), [false, true]);
    package.write("target/fwd/carried.json", "[{").write("src/lib.rs", plus(" + 1", " + 2"));
    package.fwd("carry").exits(1);
    assert_eq!(package.lib(), plus(" + 1", " + 2"));
}
