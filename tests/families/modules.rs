//! Twin modules.

use fwd_core::forwarding;

use crate::visitors::sample;

#[forwarding(visitor = 'e)]
mod walk_mut {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use crate::visitors::Expr;

    pub static WALKS: AtomicUsize = AtomicUsize::new(0);
    const STEP: usize = 1;

    #[derive(Debug, PartialEq)]
    pub enum Flow {
        Go,
        Stop,
    }

    macro_rules! hook_mut {
        ($name:ident, $ty:ty) => {
            fn $name(&mut self, _node: &mut $ty) -> Flow {
                Flow::Go
            }
        };
    }

    pub trait WalkMut {
        fn leaf_mut(&mut self, leaf: &mut u8) -> Flow;

        hook_mut!(list_mut, Vec<Expr<u8>>);
    }

    pub fn expr_mut(walker: &mut impl WalkMut, expr: &mut Expr<u8>) -> Flow {
        WALKS.fetch_add(STEP, Ordering::Relaxed);
        match expr {
            Expr::Leaf(leaf) => walker.leaf_mut(leaf),
            Expr::List(all) => {
                let stops = walker.list_mut(all) == Flow::Stop
                    || all.iter_mut().any(|each| expr_mut(walker, each) == Flow::Stop);
                if stops { Flow::Stop } else { Flow::Go }
            }
        }
    }
}

struct First<'e>(Option<&'e u8>);

impl<'e> walk::Walk<'e> for First<'e> {
    fn leaf(&mut self, leaf: &'e u8) -> walk::Flow {
        self.0 = Some(leaf);
        walk_mut::Flow::Stop
    }
}

impl walk_mut::WalkMut for () {
    fn leaf_mut(&mut self, leaf: &mut u8) -> walk::Flow {
        *leaf += 1;
        walk::Flow::Go
    }
}

#[test]
fn what_is_the_same_in_both_is_one_item() {
    let (mut expr, mut first) = (sample(), First(None));
    assert_eq!(walk_mut::expr_mut(&mut (), &mut expr), walk::Flow::Go);
    assert_eq!((walk::expr(&mut first, &expr), first.0), (walk_mut::Flow::Stop, Some(&2)));
    assert!(std::ptr::eq(&walk::WALKS, &walk_mut::WALKS));
}

#[forwarding(shared = reading, owned = taking)]
mod writing {
    pub struct ViewMut<'a, T>(pub &'a mut T);

    pub fn left_mut<T>(pair: &mut (T, T)) -> ViewMut<'_, T> {
        ViewMut(&mut pair.0)
    }

    #[only(mutable)]
    pub fn clear(pair: &mut (u8, u8)) {
        pair.0 = 0;
    }
}

#[test]
fn the_options_of_a_module_are_those_of_its_items() {
    let mut pair = (1, 2);
    writing::clear(&mut pair);
    *writing::left_mut(&mut pair).0 += 5;
    assert_eq!((reading::left(&pair).0, taking::into_left(pair).0), (&5, 5));
}

#[test]
fn a_visibility_is_no_path_out_of_a_module_in_a_function() {
    #[forwarding]
    pub mod head_mut {
        pub(crate) fn x_mut(point: &mut (u8, u8)) -> &mut u8 {
            &mut point.0
        }
    }
    assert_eq!((head::x(&(1, 2)), head_mut::x_mut(&mut (3, 4))), (&1, &mut 3));
}

#[allow(dead_code)]
#[forwarding(unsafe)]
mod sent_mut {
    pub struct RawMut<'a, T>(&'a mut T);
    pub struct MapMut<'a, T, F>(RawMut<'a, T>, Option<Box<F>>, *mut u8);

    unsafe impl<'a, T, F: Send> Send for MapMut<'a, T, F> where RawMut<'a, T>: Send {}
}

#[test]
fn what_a_twin_owns_or_leaves_to_another_need_not_be_sync() {
    fn send<'a, T: 'a, F: Send>(map: Option<sent::Map<'a, T, F>>) -> bool
    where
        sent::Raw<'a, T>: Send,
    {
        std::thread::scope(|scope| scope.spawn(move || map.is_none()).join().unwrap())
    }
    assert!(send::<u8, std::cell::Cell<u8>>(None));
}
