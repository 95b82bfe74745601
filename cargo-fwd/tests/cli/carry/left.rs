//! What is left to the author, and how that is said.

use super::{begun, cells, grid, stays, walks};

#[test]
fn two_edits_of_one_place_are_both_shown() {
    let story = cells("self.cells.get(at«→ + 1»)", "self.cells.get_mut(at‹→ + 2›)");
    stays(&story).exits(1).says("both were edited").says("at + 1").says("at + 2");
}

#[test]
fn the_same_edit_by_hand_is_none() {
    stays(&cells("self.cells.get(at«→ + 1»)", "self.cells.get_mut(‹→1 + ›at)")).exits(0);
}

#[test]
fn an_old_difference_is_not_overwritten() {
    stays(&cells("self.cells.get(at % «8→9»)", "self.cells.get_mut(at % 4)"))
        .exits(1)
        .says("already differed");
}

#[test]
fn a_borrow_of_either_kind_is_not_guessed() {
    let story = walks(["", ""], ["", ""]).replacen("T>,\n", "T>,«→\n    name: &'a String,»\n", 1);
    stays(&story).exits(1).says("shared or mutable?");
}

#[test]
fn a_write_does_not_reach_the_shared_twin() {
    let story = cells("self.cells.get(at)", "‹→self.cells.push(1);\n›self.cells.get_mut(at)");
    stays(&story).exits(1).says("`push` needs `&mut self`");
    let story = cells("self.cells.get(at)", "‹→self.cells.swap(0, at);\n›self.cells.get_mut(at)");
    stays(&story).exits(1).says("`swap` needs `&mut self`");
    let story = cells(
        "let found = self.cells.get(at)?;\nSome(found)",
        "let found = self.cells.get_mut(at)?;\n‹→*found += 1;\n›Some(found)",
    );
    stays(&story).exits(1).says("assigns");
}

#[test]
fn a_helper_with_no_mutable_twin_is_not_called() {
    let helper = "\nimpl Grid {\n    fn row(&self) -> &[u8] {\n        &self.spare\n    }\n}\n";
    let story = cells("self.«cells→row()».get(at)", "self.cells.get_mut(at)");
    stays(&(story + helper)).exits(1).says("shared or mutable?");
}

#[test]
fn a_variable_of_the_twin_is_not_hidden() {
    let story = cells(
        "assert!(at > 0);\n«→let end = at + 1;\nassert!(end > 1);\n»self.cells.get(at)",
        "let end = self.cells.len();\nassert!(at > 0);\nself.cells.get_mut(at).filter(|_| end > 2)",
    );
    stays(&story).exits(1).says("`end`");
}

#[test]
fn the_rest_of_a_family_waits() {
    let hint =
        "«→\n\n    fn size_hint(&self) -> (usize, Option<usize>) {\n        (0, None)\n    }»";
    let promise = "«→\n\nunsafe impl<T: Sync> Send for Walk<'_, T> {}»";
    stays(&walks([hint, promise], ["", ""]))
        .exits(1)
        .says("`unsafe impl`")
        .says("this waits for it");
}

#[test]
fn a_removal_takes_no_code_of_the_twins_own() {
    let count =
        |value: &str| format!("\n\n    fn count(self) -> usize {{\n        {value}\n    }}");
    let story = walks([&format!("«{}→»", count("self.rest.len()")), ""], [&count("7"), ""]);
    stays(&story).exits(1).says("not in step");
    let story = grid(
        "«\n    pub fn all(&self) -> &[u8] {\n        &self.cells\n    }\n→»\n    pub fn all_mut(&mut self) -> &mut [u8] {\n        &mut self.cells\n    }\n",
    );
    stays(&story).exits(1).says("`Grid::all` was removed");
}

#[test]
fn a_name_with_no_twin_is_reported() {
    let story = cells("self.cells.get(at)", "self.cells.get_mut(at)");
    stays(&story.replace("cell_mut", "‹cell_mut→change›")).exits(1).says("gives no name");
}

#[test]
fn an_open_bracket_removes_nothing() {
    stays(&cells("self.cells.get(at«)→»", "self.cells.get_mut(at)")).exits(2).says("not closed");
}

#[test]
fn check_names_carry_only_where_it_would_mend() {
    let story = cells("self.cells.get(at % «8→9»)", "self.cells.get_mut(at % 8)");
    let package = begun(&story, [true; 2]);
    package.fwd("check --since HEAD").exits(1).says("`cargo fwd carry`");
    package.commit();
    package.fwd("check --since HEAD~1").exits(1).says("`cargo fwd carry --since HEAD~1`");
    package.fwd("carry --since HEAD~1").exits(0);
    package.fwd("check --since HEAD~1").exits(0);

    let package = begun(
        &story.replace("get_mut(at % 8)", "get_mut(at % 4)").replace("«8→9»", "«8→9 + 1»"),
        [true; 2],
    );
    assert!(!package.fwd("check --since HEAD").exits(1).said.contains("fwd carry"));
}

#[test]
fn a_call_of_a_new_helper_waits_for_its_twin() {
    let story = cells("self.cells.get(at)", "self.‹cells→row_mut()›.get_mut(at)")
        + "‹→\nimpl Grid {\n    fn row_mut(&mut self) -> &mut [u8] {\n        &mut self.cells[1..]\n    }\n}\n›";
    stays(&story).exits(1).says("it would call `row`, which is not written yet");
}
