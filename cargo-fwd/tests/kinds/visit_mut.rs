// A licence.

//! Walks a tree, to change it.

use crate::Tree;

/// Is shown each part of a tree.
pub trait VisitMut {
    fn visit_label_mut(&mut self, _label: &mut String) {}

    fn visit_tree_mut(&mut self, tree: &mut Tree) {
        visit_tree_mut(self, tree);
    }
}

pub fn visit_tree_mut<V: VisitMut + ?Sized>(visitor: &mut V, tree: &mut Tree) {
    // A parent comes before its children.
    visitor.visit_label_mut(&mut tree.label);
    for child in &mut tree.children {
        visitor.visit_tree_mut(child);
    }
}
