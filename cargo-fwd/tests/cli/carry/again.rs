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

/// As version 1 is written, after ` + 1` was carried to `cell`.
const JOURNAL: &str = include_str!("carried-1.json");

#[test]
fn a_journal_of_version_1_is_read_and_any_other_is_passed_over() {
    let later = JOURNAL.replace("\"version\":1", "\"version\":2");
    for (journal, status, shared) in
        [(JOURNAL, 0, " + 2"), (&later, 1, " + 1"), (&JOURNAL[..99], 1, " + 1")]
    {
        let package = begun(&plus("«→ + 1»", "‹→ + 2›"), [true; 2]);
        package.write("target/fwd/carried.json", journal).fwd("carry").exits(status);
        assert_eq!(package.lib(), plus(shared, " + 2"));
    }
}

#[test]
fn after_a_checkout_the_same_text_is_the_authors() {
    let story = plus("«→ + 1»", "‹→ + 1›");
    let package = carries(&story, [false, true]);
    package.git("checkout -q src").write("src/lib.rs", told(&story, [true, false]));
    package.fwd("carry").exits(0).says("carried the edit");
    assert_eq!(package.lib(), told(&story, [true; 2]));
}
