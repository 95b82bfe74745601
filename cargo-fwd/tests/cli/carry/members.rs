//! Members, impls and names that come, go and change.

use super::{
    begun, carries_both_ways, carries_to_mutable, carries_to_shared, cells, grid, stays, told,
    walks,
};

const HINT: &str =
    "\n\n    fn size_hint(&self) -> (usize, Option<usize>) {\n        self.rest.size_hint()\n    }";

#[test]
fn a_member_comes_and_goes() {
    for edit in [format!("→{HINT}"), format!("{HINT}→")] {
        carries_both_ways(&walks([&format!("«{edit}»"), ""], [&format!("‹{edit}›"), ""]));
    }
}

#[test]
fn an_impl_comes_and_goes() {
    let block = |name: &str| {
        format!(
            "

impl<T> DoubleEndedIterator for {name}<'_, T> {{
    fn next_back(&mut self) -> Option<Self::Item> {{
        self.rest.next_back()
    }}
}}"
        )
    };
    let [shared, mutable] = ["Walk", "WalkMut"].map(block);
    carries_both_ways(&walks(["", &format!("«→{shared}»")], ["", &format!("‹→{mutable}›")]));
    carries_both_ways(&walks(["", &format!("«{shared}→»")], ["", &format!("‹{mutable}→›")]));
}

#[test]
fn an_empty_impl_fills_and_empties() {
    let len = "\n    fn len(&self) -> usize {\n        self.rest.len()\n    }\n";
    for edit in [format!("→{len}"), format!("{len}→")] {
        let shared = format!("\n\nimpl<T> ExactSizeIterator for Walk<'_, T> {{«{edit}»}}");
        let mutable = format!("\n\nimpl<T> ExactSizeIterator for WalkMut<'_, T> {{‹{edit}›}}");
        carries_both_ways(&walks(["", &shared], ["", &mutable]));
    }
}

#[test]
fn a_method_gets_an_impl_if_its_side_has_none() {
    let block = |name: &str| {
        format!(
            "→\n\nimpl<T> {name}<'_, T> {{\n    /// What is left.\n    pub fn rest(&self) -> &[T] {{\n        self.rest.as_slice()\n    }}\n}}"
        )
    };
    carries_both_ways(&walks(
        ["", &format!("«{}»", block("Walk"))],
        ["", &format!("‹{}›", block("WalkMut"))],
    ));
}

#[test]
fn a_renamed_function_renames_its_twin_and_the_calls_in_other_twins() {
    let story = cells("self.cells.get(at)", "self.cells.get_mut(at)");
    let story = story.replace("cell(", "«cell→at»(").replace("cell_mut(", "‹cell_mut→at_mut›(");
    carries_both_ways(&format!(
        "{story}
impl Grid {{
    pub fn first(&self) -> Option<&u8> {{
        self.«cell→at»(0)
    }}

    pub fn first_mut(&mut self) -> Option<&mut u8> {{
        self.‹cell_mut→at_mut›(0)
    }}
}}
"
    ));
}

#[test]
fn a_renamed_type_renames_its_twin_in_all_its_impls() {
    let copy = "\n\nimpl<T> Clone for Walk<'_, T> {\n    fn clone(&self) -> Self {\n        let rest = self.rest.clone();\n        Walk { rest }\n    }\n}";
    let story = walks([&format!("«→{HINT}»"), copy], [&format!("‹→{HINT}›"), ""]);
    carries_both_ways(
        &story.replace("WalkMut", "‹@Mut→RunMut›").replace("Walk", "«@→Run»").replace('@', "Walk"),
    );
}

#[test]
fn a_family_is_followed_into_another_file() {
    let story = cells("self.cells.get(at«→ + 1»)", "self.cells.get_mut(at‹→ + 1›)");
    let package = begun(&story, [false; 2]);
    package
        .write("src/lib.rs", "pub mod grid;\n")
        .write("src/grid.rs", told(&story, [false, true]));
    package.fwd("carry src/lib.rs").exits(0).says("nothing");
    package.fwd("carry src/grid.rs").exits(0).says("src/grid.rs:8");
    assert_eq!(package.read("src/grid.rs"), told(&story, [true; 2]));
}

#[test]
fn what_one_side_has_by_nature_stays_there() {
    let copy = "«→\n\nimpl<T> Clone for Walk<'_, T> {\n    fn clone(&self) -> Self {\n        todo!()\n    }\n}»";
    let setter = "‹→\n\nimpl<T> WalkMut<'_, T> {\n    pub fn reset(&mut self) {}\n}›";
    stays(&walks(["", copy], ["", setter])).exits(0).says("no twin of `WalkMut::reset`");
    stays(&walks(["", ""], ["", ""]).replacen("pub", "«→#[derive(Clone)]\n»pub", 1)).exits(0);
    stays(&cells("None", "None").replace("fn cell(", "«→const »fn cell(")).exits(0);
    stays(&cells("None", "None").replace("pub fn cell(", "«→/// Docs.\n    »pub fn cell("))
        .exits(0);
}

#[test]
fn what_is_waived_stays_too() {
    let story = cells("self.cells.get(at«→ + 1»)", "self.cells.get_mut(at)");
    stays(&story.replace("pub fn cell(", "// #[differs(body)]\n    pub fn cell(")).exits(0);
    stays(&format!("// #[differs(member)]\n{}", walks([&format!("«→{HINT}»"), ""], ["", ""])))
        .exits(0);
    stays(&cells(
        "self.cells.get(at)",
        "‹→// #[only(mutable)]\nprintln!();\n›self.cells.get_mut(at)",
    ))
    .exits(0);
}

#[test]
fn a_loop_over_one_kind_of_reference_gives_the_other() {
    let block = |borrow: &str, iter: &str, method: &str| {
        format!(
            "
impl<'a> IntoIterator for &'a {borrow}Grid {{
    type Item = &'a {borrow}u8;
    type IntoIter = std::slice::{iter}<'a, u8>;

    fn into_iter(self) -> Self::IntoIter {{
        self.{method}()
    }}
}}
"
        )
    };
    let methods = grid(
        "
    pub fn iter(&self) -> std::slice::Iter<'_, u8> {
        self.cells.iter()
    }

    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, u8> {
        self.cells.iter_mut()
    }
",
    );
    let shared = format!("«→{}»", block("", "Iter", "iter"));
    let mutable = format!("‹→{}›", block("mut ", "IterMut", "iter_mut"));
    carries_to_mutable(&format!("{methods}{shared}{mutable}"));
    carries_to_shared(&format!("{methods}{mutable}{shared}"));
}

#[test]
fn a_function_of_a_twin_module_is_named_as_its_neighbours_are() {
    let module = |suffix: &str, borrow: &str, [open, close]: [char; 2]| {
        format!(
            "pub mod rows{suffix} {{
    pub fn all{suffix}(row: &{borrow}[u8]) -> &{borrow}[u8] {{
        row
    }}{open}→

    pub fn head{suffix}(row: &{borrow}[u8]) -> &{borrow}u8 {{
        &{borrow}row[0]
    }}{close}
}}
"
        )
    };
    carries_both_ways(&(module("", "", super::SHARED) + &module("_mut", "mut ", super::MUTABLE)));
}

/// Two iterators with constructors, each followed by more code.
fn iterators(shared: &str, mutable: &str) -> String {
    let one = |name: &str, borrow: &str, call: &str, more: &str| {
        format!(
            "pub struct {name}<'a>(std::slice::{name}<'a, u8>);

impl<'a> {name}<'a> {{
    pub fn new(all: &'a {borrow}[u8]) -> Self {{
        Self(all.{call}())
    }}
}}

impl<'a> Iterator for {name}<'a> {{
    type Item = &'a {borrow}u8;

    fn next(&mut self) -> Option<Self::Item> {{
        self.0.next()
    }}
}}{}
",
            more.replace("NAME", name)
        )
    };
    one("Iter", "", "iter", shared) + "\n" + &one("IterMut", "mut ", "iter_mut", mutable)
}

#[test]
fn what_only_reads_is_the_same_for_both_types() {
    for (header, member) in [
        (
            "std::fmt::Debug for ",
            "fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {\n        self.0.as_slice().fmt(out)",
        ),
        ("AsRef<[u8]> for ", "fn as_ref(&self) -> &[u8] {\n        self.0.as_slice()"),
    ] {
        let new = format!("\n\nimpl {header}NAME<'_> {{\n    {member}\n    }}\n}}");
        carries_both_ways(&iterators(&format!("«→{new}»"), &format!("‹→{new}›")));
    }
}

#[test]
fn a_new_hook_is_called_by_its_new_name() {
    carries_both_ways(
        "pub struct Pair(u8, String);

pub trait Visit {
    fn visit_pair(&mut self, node: &Pair) {
        self.visit_number(&node.0);«→
        self.visit_text(&node.1);»
    }
    fn visit_number(&mut self, _node: &u8) {}«→
    fn visit_text(&mut self, _node: &String) {}»
}

pub trait VisitMut {
    fn visit_pair_mut(&mut self, node: &mut Pair) {
        self.visit_number_mut(&mut node.0);‹→
        self.visit_text_mut(&mut node.1);›
    }
    fn visit_number_mut(&mut self, _node: &mut u8) {}‹→
    fn visit_text_mut(&mut self, _node: &mut String) {}›
}
",
    );
}
