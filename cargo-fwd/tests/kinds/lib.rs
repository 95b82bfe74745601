//! A family of every kind, with no sibling written yet.

#![deny(warnings)]

use std::ops::{AddAssign, DerefMut, IndexMut, Sub};
use std::pin::Pin;
use std::slice;

// #[forwarding(visitor = 'tree)]
pub mod visit_mut;

#[derive(Debug, Default, PartialEq)]
pub struct Tree {
    pub label: String,
    pub children: Vec<Tree>,
    pub reads: u32,
}

impl Tree {
    /// The label, for changing.
    // #[forwarding(owned)]
    #[inline]
    pub fn label_mut(&mut self) -> &mut String {
        &mut self.label // not a copy
    }

    // #[forwarding]
    pub fn find_mut(&mut self, label: &str) -> Option<&mut Tree> {
        // Only a search for changing counts.
        // #[only(mutable)]
        self.count();

        /* The root comes first. */
        if self.label == label {
            return Some(self);
        }
        self.children
            .iter_mut()
            // Depth first.
            .find_map(|child| child.find_mut(label))
    }

    fn count(&mut self) {
        self.reads += 1;
    }

    // #[forwarding]
    pub fn labels_mut(&mut self) -> LabelsMut<'_> {
        LabelsMut { rest: self.children.iter_mut() }
    }
}

// #[forwarding(owned)]
pub fn children_mut(tree: &mut Tree) -> &mut [Tree] {
    &mut tree.children
}

// #[forwarding]
impl DerefMut for Tree {
    fn deref_mut(&mut self) -> &mut str {
        &mut self.label
    }
}

impl IndexMut<usize> for Tree {
    // #[forwarding]
    fn index_mut(&mut self, at: usize) -> &mut Tree {
        &mut self.children[at]
    }
}

/// The labels of a tree's children.
// #[forwarding(owned)]
#[derive(Debug)]
pub struct LabelsMut<'a> {
    rest: slice::IterMut<'a, Tree>,
}

// #[forwarding(owned)]
impl<'a> Iterator for LabelsMut<'a> {
    type Item = &'a mut String;

    fn next(&mut self) -> Option<Self::Item> {
        self.rest.next().map(|tree| &mut tree.label)
    }
}

// #[forwarding]
impl<'a> IntoIterator for &'a mut Tree {
    type Item = &'a mut String;
    type IntoIter = LabelsMut<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.labels_mut()
    }
}

// #[forwarding]
pub enum PartMut<'a> {
    Label(&'a mut str),
    Child { tree: &'a mut Tree },
}

// #[forwarding]
impl Sub<&Tree> for &Tree {
    type Output = usize;

    fn sub(self, other: &Tree) -> usize {
        self.children.len() - other.children.len()
    }
}

// #[forwarding(owned)]
impl AddAssign<&str> for Tree {
    fn add_assign(&mut self, text: &str) {
        self.label += text;
    }
}

pub struct Task(pub u8, pub u8);

struct Projection<'a>(Pin<&'a mut u8>, Pin<&'a mut u8>);

impl Task {
    fn project(self: Pin<&mut Self>) -> Projection<'_> {
        let Self(left, right) = Pin::into_inner(self);
        Projection(Pin::new(left), Pin::new(right))
    }

    // #[forwarding(pinned)]
    pub fn both_mut(&mut self) -> (&mut u8, &mut u8) {
        (&mut self.0, &mut self.1)
    }
}

// #[forwarding]
pub mod pick_mut {
    pub const LAST: usize = 1;

    pub fn last_mut(pair: &mut [u8; 2]) -> &mut u8 {
        &mut pair[LAST]
    }
}

impl<'tree> visit::Visit<'tree> for Vec<&'tree str> {
    fn visit_label(&mut self, label: &'tree String) {
        self.push(label);
    }
}

#[test]
fn every_sibling_works() {
    let leaf = |label: &str| Tree { label: label.to_owned(), ..Tree::default() };
    let tree = || Tree { children: vec![leaf("b"), leaf("c")], ..leaf("a") };
    assert_eq!((tree().label().as_str(), tree().into_label().as_str()), ("a", "a"));
    assert_eq!(tree().find("c"), Some(&leaf("c")));
    assert_eq!((children(&tree()).len(), into_children(tree()).len()), (2, 2));
    assert_eq!((&*tree(), &*tree()[1]), ("a", "c"));
    assert!((&tree()).into_iter().eq(["b", "c"]));
    assert!(IntoLabels { rest: tree().children.into_iter() }.eq(["b", "c"]));
    assert!(matches!(Part::Label("a"), Part::Label("a")));
    assert_eq!([tree() - leaf(""), &tree() - leaf(""), tree() - &leaf("")], [2; 3]);
    assert_eq!(tree() + "!", Tree { label: "a!".to_owned(), ..tree() });
    assert_eq!((*Pin::new(&mut Task(1, 2)).both_pin_mut().1, Task(1, 2).both()), (2, (&1, &2)));
    assert_eq!((pick::last(&[1, 2]), pick::LAST), (&2, 1));

    let (tree, mut labels) = (tree(), Vec::new());
    visit::visit_tree(&mut labels, &tree);
    assert_eq!(labels, ["a", "b", "c"]);
}
