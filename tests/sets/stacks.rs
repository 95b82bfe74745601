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
