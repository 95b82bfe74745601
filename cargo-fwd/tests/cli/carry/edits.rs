//! Edits of a pair that reach the other twin.

use super::{
    begun, carries, carries_both_ways, carries_to_mutable, carries_to_shared, cells, grid, told,
};

#[test]
fn only_what_is_handed_out_is_borrowed_mutably() {
    carries_both_ways(&cells(
        "«→if self.spare.get(at).is_some() {\n    return self.spare.first();\n}\n»self.cells.get(at)",
        "‹→if self.spare.get(at).is_some() {\n    return self.spare.first_mut();\n}\n›self.cells.get_mut(at)",
    ));
    carries_both_ways(&cells(
        "«self.cells.get(at)→let sizes = &self.spare;\nlet row = &self.cells[sizes.len()..];\nrow.iter().nth(at)»",
        "‹self.cells.get_mut(at)→let sizes = &self.spare;\nlet row = &mut self.cells[sizes.len()..];\nrow.iter_mut().nth(at)›",
    ));
}

#[test]
fn each_twin_keeps_its_variables_and_comments() {
    carries_both_ways(&cells(
        "// To read.\nlet index = at + 1;\n«→// No wrapping.\nassert!(index > 0, \"{index}\");\n»self.cells.get(index)",
        "// To write.\nlet i = at + 1;\n‹→// No wrapping.\nassert!(i > 0, \"{i}\");\n›self.cells.get_mut(i)",
    ));
}

#[test]
fn a_comment_alone_is_carried() {
    carries_both_ways(&cells(
        "// «Never→Seldom» fails.\nself.cells.get(at)",
        "// ‹Never→Seldom› fails.\nself.cells.get_mut(at)",
    ));
}

#[test]
fn a_renamed_variable_is_renamed_in_the_twins_own_code() {
    carries_to_mutable(&cells(
        "let «i→index» = at + 1;\nself.cells.get(«i→index»)",
        "let ‹i→index› = at + 1;\nassert!(‹i→index› < 9);\nself.cells.get_mut(‹i→index›)",
    ));
}

#[test]
fn edits_in_different_places_go_both_ways() {
    let story = cells(
        "«→assert!(at < 9);\n»self.cells.get(at‹→ + 1›)",
        "‹→assert!(at < 9);\n›self.cells.get_mut(at«→ + 1»)",
    );
    carries(&story, [true, false]);
}

#[test]
fn signatures_and_attributes_follow_and_docs_do_not() {
    carries_both_ways(&grid(
        "
    /// To read.
    «#[inline]→#[track_caller]»
    «pub→pub(crate)» const fn all«→<K: Copy>»(&self«→, _key: &K») -> &«Vec<u8>→[u8]» {
        &self.cells
    }

    /// To write.
    #[must_use]
    ‹#[inline]→#[track_caller]›
    ‹pub→pub(crate)› fn all_mut‹→<K: Copy>›(&mut self‹→, _key: &K›) -> &mut ‹Vec<u8>→[u8]› {
        &mut self.cells
    }
",
    ));
}

#[test]
fn fields_variants_and_derives_follow() {
    carries_both_ways(
        "#[derive(Clone, Copy«→, Debug»)]
pub enum Node<'a> {
    Leaf(&'a u8),«→
    /// Two of them.
    Pair(&'a String, usize),»
}

‹→#[derive(Debug)]
›pub enum NodeMut<'a> {
    Leaf(&'a mut u8),‹→
    /// Two of them.
    Pair(&'a mut String, usize),›
}
",
    );
}

#[test]
fn an_iterator_counts_on_both_sides() {
    let side = |name: &str, iter: &str, [open, close]: [char; 2]| {
        format!(
            "pub struct {name}<'a> {{
    rest: std::slice::{iter}<'a, u8>,{open}→
    taken: usize,{close}
}}

impl {name}<'_> {{
    pub fn skip(&mut self) {{{open}→
        self.taken += 1;{close}
        self.rest.next();
    }}
}}
"
        )
    };
    carries_both_ways(
        &(side("Walk", "Iter", super::SHARED) + &side("WalkMut", "IterMut", super::MUTABLE)),
    );
}

#[test]
fn a_generic_parameter_is_renamed_in_members_that_have_no_twin() {
    carries_to_shared(
        "use std::ops::{Deref, DerefMut};

pub struct Boxed<T>(T);

impl<«T→V»> Deref for Boxed<«T→V»> {
    type Target = «T→V»;

    fn deref(&self) -> &«T→V» {
        &self.0
    }
}

impl<‹T→V›> DerefMut for Boxed<‹T→V›> {
    fn deref_mut(&mut self) -> &mut ‹T→V› {
        &mut self.0
    }
}
",
    );
}

#[test]
fn a_write_that_only_one_side_can_make_stays_there() {
    let story =
        cells("self.cells.get(at«→ + 1»)", "self.dirty = true;\nself.cells.get_mut(at‹→ + 1›)");
    carries_both_ways(&story);
    let package = begun(
        &story.replace("self.dirty = true;\n        ", "‹→self.dirty = true;\n        ›"),
        [false, true],
    );
    package.fwd("carry").exits(0).says("`Grid::cell` does not get this");
    assert_eq!(package.lib(), told(&story, [true; 2]));
}

#[test]
fn every_other_byte_stays() {
    let story = cells("self.cells.get( at«→ + 1»)", "self.cells.get_mut(at‹→ + 1›)");
    carries_both_ways(&format!("\u{feff}{}", story.replace("    ", "\t").replace('\n', "\r\n")));
    let story = cells(
        "«→at.checked_add(1)?;\n»self.cells.get(at)",
        "‹→at.checked_add(1)?;\n›self.cells.get_mut(at)",
    );
    carries_both_ways(&story.replace('\n', "\r\n"));
}

#[test]
fn a_line_that_grows_too_long_is_laid_out() {
    carries_to_mutable(&cells(
        "self.cells.get(at)«→.filter(|it| **it > u8::MAX / 2 + 100 - 10 - 1)»",
        "self.cells‹.get_mut(at)→\n    .get_mut(at)\n    .filter(|it| **it > u8::MAX / 2 + 100 - 10 - 1)›",
    ));
}

#[test]
fn a_marked_family_is_in_step_afterwards() {
    let story = cells(
        "self.cells.«get(at)→iter().rev().nth(at)»",
        "self.cells.‹get_mut(at)→iter_mut().rev().nth(at)›",
    );
    let story = story.replace("pub fn cell_mut", "// #[forwarding]\n    pub fn cell_mut");
    begun(&story, [true, false]).fwd("sync").exits(2).says("cargo fwd carry");
    carries(&story, [true, false]).fwd("sync --check").exits(0);
}

#[test]
fn a_visitor_gets_its_nodes_mutably() {
    carries_both_ways(
        "pub struct Leaf;
pub struct Pair(Leaf, Leaf);

pub trait Visit {
    fn visit_leaf(&mut self, _node: &Leaf) {}

    fn visit_pair(&mut self, node: &Pair) {
        self.visit_leaf(&node.0);«→
        self.visit_leaf(&node.1);»
    }«→

    fn visit_all(&mut self, nodes: &[Pair]) {
        for node in nodes.iter() {
            self.visit_pair(node);
        }
    }»
}

pub trait VisitMut {
    fn visit_leaf_mut(&mut self, _node: &mut Leaf) {}

    fn visit_pair_mut(&mut self, node: &mut Pair) {
        self.visit_leaf_mut(&mut node.0);‹→
        self.visit_leaf_mut(&mut node.1);›
    }‹→

    fn visit_all_mut(&mut self, nodes: &mut [Pair]) {
        for node in nodes.iter_mut() {
            self.visit_pair_mut(node);
        }
    }›
}
",
    );
}

#[test]
fn a_write_to_a_variable_is_no_dirty_flag() {
    let edit = "→let mut key = String::new();\nwrite!(key, \"{at}\").ok()?;\nlet at = key.len();\n";
    carries_both_ways(&cells(
        &format!("«{edit}»self.cells.get(at)"),
        &format!("‹{edit}›self.cells.get_mut(at)"),
    ));
}

#[test]
fn a_lock_is_taken_as_the_twin_takes_it() {
    let side = |name: &str, guard: &str, lock: &str, [open, close]: [char; 2]| {
        format!(
            "pub fn {name}(pair: &[RwLock<u8>; 2]) -> RwLock{guard}Guard<'_, u8> {{{open}→
    if pair[0].is_poisoned() {{
        return pair[1].{lock}().unwrap();
    }}{close}
    pair[0].{lock}().unwrap()
}}
"
        )
    };
    let locks = side("value", "Read", "read", super::SHARED)
        + &side("value_mut", "Write", "write", super::MUTABLE);
    carries_both_ways(&format!("use std::sync::*;\n\n{locks}"));
}

#[test]
fn a_lookup_that_gives_an_index_stays_shared() {
    carries_both_ways(&cells(
        "«self.cells.get(at)→self.spare\n    .get(at)\n    .and_then(|&it| self.cells.get(usize::from(it)))»",
        "‹self.cells.get_mut(at)→self.spare\n    .get(at)\n    .and_then(|&it| self.cells.get_mut(usize::from(it)))›",
    ));
}

#[test]
fn all_that_goes_on_a_worklist_is_lent() {
    carries_to_mutable(&cells(
        "«self.cells.get(at)→let mut open = vec![self.cells.get(at)?];\nopen.extend(self.spare.iter());\nopen.pop()»",
        "‹self.cells.get_mut(at)→let mut open = vec![self.cells.get_mut(at)?];\nopen.extend(self.spare.iter_mut());\nopen.pop()›",
    ));
}

#[test]
fn a_message_names_its_own_twin() {
    carries_both_ways(&cells(
        "«→assert!(at < 9, \"cell: no such cell\");\n»self.cells.get(at)",
        "‹→assert!(at < 9, \"cell_mut: no such cell\");\n›self.cells.get_mut(at)",
    ));
}

#[test]
fn a_function_that_walks_keeps_its_visitor_mutable() {
    let side = |suffix: &str, name: &str, borrow: &str, [open, close]: [char; 2]| {
        format!(
            "pub trait {name} {{
    fn visit{suffix}(&mut self, _tree: &{borrow}Tree) {{}}
}}

pub fn walk{suffix}<V: {name}>(visitor: &mut V, tree: &{borrow}Tree) {{
    visitor.visit{suffix}(&{borrow}tree.0[0]);{open}→
    for child in tree.1.iter{suffix}() {{
        visitor.visit{suffix}(child);
    }}{close}
}}
"
        )
    };
    let [shared, mutable] =
        [side("", "Visit", "", super::SHARED), side("_mut", "VisitMut", "mut ", super::MUTABLE)];
    carries_both_ways(&format!("pub struct Tree(Vec<Tree>, Vec<Tree>);\n{shared}{mutable}"));
}

#[test]
fn what_only_finds_the_place_stays_shared() {
    carries_both_ways(&cells(
        "self.«cells.get(at)→spare.get(at).and_then(|&n| self.v.get(n))»",
        "self.‹cells.get_mut(at)→spare.get(at).and_then(|&n| self.v.get_mut(n))›",
    ));
    carries_both_ways(&grid(
        "
    pub fn cell(&self«→, test: impl Fn(&u8) -> bool») -> Option<&u8> {«→
        let at = self.cells.iter().position(test)?;»
        self.cells.get(«1→at»)
    }

    pub fn cell_mut(&mut self‹→, test: impl Fn(&u8) -> bool›) -> Option<&mut u8> {‹→
        let at = self.cells.iter().position(test)?;›
        self.cells.get_mut(‹1→at›)
    }
",
    ));
}
