//! A stack of the function's or the twin's own stays mutable, and a stored type stays.

use std::slice::{Iter, IterMut};

use fwd_core::forwarding;

struct Tree(u8, Vec<Tree>);

fn tree() -> Tree {
    Tree(1, vec![Tree(2, vec![Tree(3, vec![])]), Tree(4, vec![])])
}

impl Tree {
    #[forwarding]
    fn labels_mut(&mut self) -> Vec<&mut u8> {
        let (mut found, mut levels) = (Vec::new(), Vec::new());
        levels.push(self.1.iter_mut());
        while let Some(level) = levels.last_mut() {
            let Some(node) = level.next() else {
                levels.pop();
                continue;
            };
            found.push(&mut node.0);
            levels.push(node.1.iter_mut());
        }
        found
    }
}

#[forwarding]
struct DescendMut<'a>(Vec<IterMut<'a, Tree>>);

#[forwarding]
impl<'a> Iterator for DescendMut<'a> {
    type Item = &'a mut u8;

    fn next(&mut self) -> Option<&'a mut u8> {
        loop {
            if let Some(node) = self.0.last_mut()?.next() {
                self.0.push(node.1.iter_mut());
                return Some(&mut node.0);
            }
            self.0.pop();
        }
    }
}

#[test]
fn a_stack_of_iterators_stays_mutable() {
    assert_eq!(tree().labels(), [&2, &3, &4]);
    assert_eq!(tree().labels_mut(), [&mut 2, &mut 3, &mut 4]);
    assert!(Descend(vec![tree().1.iter()]).eq(&[2, 3, 4]));
    assert_eq!(DescendMut(vec![tree().1.iter_mut()]).count(), 3);
}

#[derive(Debug, PartialEq)]
struct BufferMut(u8);

#[forwarding]
fn buffers_mut(all: &mut [BufferMut]) -> IterMut<'_, BufferMut> {
    all.iter_mut()
}

#[test]
fn a_stored_type_stays_as_the_argument_of_a_twin() {
    assert_eq!(buffers(&[BufferMut(1)]).next(), Some(&BufferMut(1)));
    assert_eq!(buffers_mut(&mut []).len(), 0);
}

struct Buffer(u8);

#[forwarding]
impl From<&BufferMut> for u16 {
    fn from(buffer: &BufferMut) -> u16 {
        buffer.0.into()
    }
}

#[forwarding]
impl<'a> IntoIterator for &'a BufferMut {
    type Item = &'a u8;
    type IntoIter = std::iter::Once<&'a u8>;

    fn into_iter(self) -> Self::IntoIter {
        std::iter::once(&self.0)
    }
}

#[test]
fn a_borrowed_type_changes_where_nothing_else_has_a_twin() {
    assert_eq!((u16::from(&Buffer(1)), u16::from(&BufferMut(2))), (1, 2));
    assert!(Buffer(1).into_iter().chain(&BufferMut(2)).eq(&[1, 2]));
}

#[forwarding]
enum EachMut<'a> {
    Of(IterMut<'a, u8>),
    Empty,
}

#[forwarding]
impl<'a> Iterator for EachMut<'a> {
    type Item = &'a mut u8;

    #[allow(clippy::match_ref_pats, clippy::needless_borrowed_reference)]
    fn next(&mut self) -> Option<&'a mut u8> {
        match self {
            &mut EachMut::Of(ref mut rest) => rest.next(),
            &mut EachMut::Empty => None,
        }
    }
}

#[test]
fn a_pattern_on_the_receiver_of_a_twin_stays_mutable() {
    assert!(Each::Of([1, 2].iter()).chain(Each::Empty).eq(&[1, 2]));
    assert_eq!(EachMut::Of([1].iter_mut()).chain(EachMut::Empty).count(), 1);
}
