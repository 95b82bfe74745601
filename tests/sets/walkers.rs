//! A call to the function's own name follows the set, however its result is used.

use std::cell::RefCell;
use std::rc::Rc;

use fwd_core::forwarding;

struct Folder {
    size: u32,
    inside: Vec<Folder>,
}

fn tree() -> Folder {
    let leaf = |size| Folder { size, inside: Vec::new() };
    Folder { size: 1, inside: vec![leaf(2), Folder { size: 3, inside: vec![leaf(4)] }] }
}

impl Folder {
    #[forwarding]
    fn every_mut(&mut self, test: &mut impl FnMut(&mut u32) -> bool) -> bool {
        test(&mut self.size) && self.inside.iter_mut().all(|it| it.every_mut(test))
    }

    #[forwarding]
    fn reach_mut(&mut self, size: u32, found: &mut dyn FnMut(&mut Self)) -> bool {
        for folder in &mut self.inside {
            if folder.reach_mut(size, found) {
                return true;
            }
        }
        (self.size == size).then(|| found(self)).is_some()
    }

    #[forwarding]
    fn tally_mut(&mut self, each: &mut dyn FnMut(&mut u32)) -> usize {
        each(&mut self.size);
        let mut total = 1;
        for folder in &mut self.inside {
            let below = folder.tally_mut(each);
            total += below;
        }
        total
    }

    #[forwarding]
    fn has_size_mut(&mut self, size: u32) -> bool {
        self.size == size || self.inside.iter_mut().any(|it| it.has_size_mut(size))
    }
}

#[test]
fn a_walker_may_give_a_truth_or_a_count() {
    let (tree, mut seen) = (tree(), Vec::new());
    assert!(tree.every(&mut |size| *size < 5) && !tree.every(&mut |size| *size < 4));
    assert!(tree.reach(4, &mut |folder| seen.push(folder.size)));
    assert_eq!(tree.tally(&mut |size| seen.push(*size)), 4);
    assert_eq!(seen, [4, 1, 2, 3, 4]);
    assert!(tree.has_size(4) && !tree.has_size(5));
}

#[test]
fn the_written_walkers_are_as_they_were() {
    let mut tree = tree();
    assert_eq!(tree.tally_mut(&mut |size| *size *= 2), 4);
    assert!(tree.reach_mut(8, &mut |folder| folder.size = 10) && tree.has_size_mut(10));
    assert!(tree.every_mut(&mut |size| *size % 2 == 0));
}

#[derive(Clone)]
struct Handle(Rc<RefCell<Vec<Handle>>>);

impl Handle {
    #[forwarding]
    fn is_deeper_mut(&self, depth: usize) -> bool {
        depth == 0 || self.0.borrow_mut().iter().any(|it| it.is_deeper_mut(depth - 1))
    }
}

#[test]
fn a_walker_over_cells_only_reads_below_the_root_too() {
    let below = Handle(Rc::default());
    let root = Handle(Rc::new(RefCell::new(vec![below.clone()])));
    assert!(root.is_deeper_mut(1));
    let _held = below.0.borrow();
    assert!(!root.is_deeper(2));
}
