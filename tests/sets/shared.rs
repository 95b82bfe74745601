//! Every `mut` that borrows goes.

use std::any::Any;
use std::cell::{Ref, RefCell, RefMut};
use std::io::Cursor;
use std::ops::{DerefMut, IndexMut};
use std::ptr::{self, NonNull};
use std::slice::{self, Iter, IterMut};

use fwd_core::forwarding;

struct Store {
    items: Vec<u32>,
    pair: Option<(u32, u32)>,
    any: Box<dyn Any + Send>,
    cell: RefCell<(u32, u32)>,
    cursor: Cursor<Vec<u8>>,
}

fn store() -> Store {
    Store {
        items: vec![1, 2, 3],
        pair: Some((4, 5)),
        any: Box::new(6_u32),
        cell: RefCell::new((7, 8)),
        cursor: Cursor::new(vec![9]),
    }
}

impl Store {
    #[forwarding]
    #[allow(clippy::match_ref_pats)]
    fn second_mut(&mut self) -> Option<&mut u32> {
        match &mut self.pair {
            &mut Some((_, ref mut second)) => Some(second),
            &mut None => None,
        }
    }

    #[forwarding]
    fn iter_mut(&mut self) -> IterMut<'_, u32> {
        self.items.as_mut_slice().iter_mut()
    }

    #[forwarding]
    fn pointers_mut(&mut self) -> [*mut u32; 4] {
        let first = self.items.as_mut_ptr();
        [first, &raw mut self.items[1], ptr::addr_of_mut!(self.items[2]), ptr::null_mut()]
    }

    #[forwarding]
    fn any_mut<T: Any>(&mut self) -> Option<&mut [T]> {
        self.any.downcast_mut().map(slice::from_mut)
    }

    #[forwarding]
    fn erased_mut(&mut self) -> &mut (dyn Any + Send) {
        self.any.as_mut()
    }

    #[forwarding]
    fn guard_mut(&self) -> RefMut<'_, u32> {
        RefMut::map(self.cell.borrow_mut(), |pair| &mut pair.1)
    }

    #[forwarding(shared = get_ref)]
    fn get_mut(&mut self) -> &mut Vec<u8> {
        self.cursor.get_mut()
    }

    #[forwarding]
    fn operators_mut(&mut self) -> &mut u32 {
        self.items.deref_mut().index_mut(1)
    }

    #[forwarding]
    fn qualified_mut(&mut self) -> &mut u32 {
        IndexMut::index_mut(<Vec<u32> as DerefMut>::deref_mut(&mut self.items), 2)
    }
}

#[test]
fn patterns_types_and_methods() {
    let store = &store();
    assert_eq!(store.second(), Some(&5));
    let iter: Iter<'_, u32> = store.iter();
    assert_eq!(iter.sum::<u32>(), 6);
    let [first, second, third, null]: [*const u32; 4] = store.pointers();
    assert_eq!([first, second, third], [0, 1, 2].map(|at| ptr::from_ref(&store.items[at])));
    assert!(null.is_null());
}

#[test]
fn irregular_standard_names() {
    let store = &store();
    assert_eq!(store.any::<u32>(), Some(&[6][..]));
    assert!(store.erased().is::<u32>());
    let (first, second): (Ref<'_, u32>, _) = (store.guard(), store.guard());
    assert_eq!((*first, *second), (8, 8));
}

#[test]
fn a_wrapper_follows_its_own_names() {
    assert_eq!(store().get_ref(), &[9]);
}

#[test]
fn standard_twins_need_no_import() {
    assert_eq!((store().operators(), store().qualified()), (&2, &3));
}

#[test]
fn the_written_functions_still_mutate() {
    let store = &mut store();
    *store.second_mut().unwrap() += 10;
    store.iter_mut().for_each(|item| *item += 10);
    store.any_mut::<u32>().unwrap()[0] += 10;
    *store.erased_mut().downcast_mut::<u32>().unwrap() += 10;
    *store.guard_mut() += 10;
    store.get_mut().push(1);
    *store.operators_mut() += 10;
    *store.qualified_mut() += 10;
    assert_eq!(store.pointers_mut()[0].cast_const(), store.pointers()[0]);
    assert_eq!((store.pair, &store.items[..]), (Some((4, 15)), &[11, 22, 23][..]));
    assert_eq!((store.any::<u32>(), *store.guard()), (Some(&[26][..]), 18));
    assert_eq!(store.get_ref(), &[9, 1]);
}

#[forwarding]
fn middle_mut<T>(items: &mut [T]) -> Option<&mut T> {
    items.get_mut(items.len() / 2)
}

#[forwarding(String)]
fn longer_mut<'a>(
    left: &'a mut String,
    right: Option<&'a mut String>,
    calls: &mut u32,
) -> &'a mut String {
    *calls += 1;
    right.filter(|right| right.len() > left.len()).unwrap_or(left)
}

#[test]
fn free_functions() {
    assert_eq!((middle(&[1, 2, 3]), middle_mut(&mut [1])), (Some(&2), Some(&mut 1)));
    let (mut a, mut bc, mut calls) = (String::from("a"), String::from("bc"), 0);
    longer_mut(&mut a, Some(&mut bc), &mut calls).push('d');
    assert_eq!((longer(&a, Some(&bc), &mut calls).as_str(), calls), ("bcd", 2));
}

struct Node {
    value: u32,
    next: Option<Box<Node>>,
}

#[forwarding]
impl Node {
    #[forwarding(shared = peek, owned = unwrap)]
    fn value_mut(&mut self) -> &mut u32 {
        &mut self.value
    }

    #[forwarding(owned)]
    fn via_set_mut(&mut self) -> &mut u32 {
        self.value_mut()
    }

    #[forwarding]
    fn last_mut(&mut self) -> &mut u32 {
        let mut node = self;
        while node.next.is_some() {
            node = node.next.as_deref_mut().unwrap();
        }
        &mut node.value
    }

    #[forwarding(owned)]
    fn nth_mut(&mut self, n: u32) -> Option<&mut u32> {
        if n == 0 { Some(Self::value_mut(self)) } else { self.next.as_mut()?.nth_mut(n - 1) }
    }

    #[forwarding(Self)]
    fn larger_mut<'a>(&'a mut self, other: &'a mut Self) -> &'a mut Self {
        if self.value > other.value { self } else { other }
    }
}

#[test]
fn calls_follow_the_sets_of_the_block() {
    let list = || Node { value: 1, next: Some(Box::new(Node { value: 2, next: None })) };
    assert_eq!((list().via_set(), list().last(), list().nth(1)), (&1, &2, Some(&2)));
    assert_eq!((list().into_via_set(), list().into_nth(1), list().into_nth(2)), (1, Some(2), None));
    let (mut a, mut b) = (list(), list());
    *a.via_set_mut() += 1;
    *a.last_mut() += 1;
    *a.nth_mut(1).unwrap() += 1;
    b.larger_mut(&mut a).value += 1;
    assert_eq!((b.larger(&a).peek(), a.last()), (&3, &4));
}

struct Raw(NonNull<u32>);

impl Raw {
    #[forwarding(unsafe)]
    fn get_mut(&mut self) -> &mut u32 {
        // SAFETY: the test keeps the target alive and lends it to nothing else.
        unsafe { self.0.as_mut() }
    }

    /// # Safety
    /// `offset` must be 0.
    #[forwarding(unsafe)]
    unsafe fn at_mut(&mut self, offset: usize) -> &mut u32 {
        // SAFETY: as above.
        unsafe { &mut *self.0.as_ptr().add(offset) }
    }
}

#[test]
fn vouched_unsafe_code() {
    let mut number = 1;
    let mut raw = Raw(NonNull::from(&mut number));
    *raw.get_mut() += 1;
    // SAFETY: the offset is 0.
    unsafe { *raw.at_mut(0) += 1 };
    // SAFETY: the offset is 0.
    assert_eq!((raw.get(), unsafe { raw.at(0) }), (&3, &3));
}

struct Grid<'a, T: ?Sized, const N: usize = 2>([&'a mut T; N]);

impl<'a, T: ?Sized, const N: usize> Grid<'a, T, N> {
    #[forwarding]
    fn cell_mut<const I: usize>(&mut self) -> &mut T
    where
        T: 'a,
    {
        &mut *self.0[I]
    }

    #[forwarding]
    fn cells_mut(&mut self) -> &mut [&'a mut T; N] {
        &mut self.0
    }

    #[forwarding(owned)]
    fn never_mut(&mut self) -> ! {
        panic!("never")
    }
}

#[test]
fn generics_and_stored_borrows() {
    let (mut a, mut b) = (String::from("a"), String::from("b"));
    let mut grid: Grid<'_, str> = Grid([&mut a, &mut b]);
    grid.cell_mut::<1>().make_ascii_uppercase();
    grid.cells_mut().swap(0, 1);
    let cells: &[&mut str; 2] = grid.cells();
    assert_eq!((grid.cell::<0>(), &*cells[1]), ("B", "a"));
}

#[test]
#[should_panic = "never"]
fn the_never_type() {
    let _: fn(&mut Grid<'static, u8, 0>) -> ! = Grid::never_mut;
    let _: fn(Grid<'static, u8, 0>) -> ! = Grid::into_never;
    Grid::<u8, 0>([]).never();
}

trait Container {
    #[forwarding(owned)]
    fn items_mut(&mut self) -> &mut Vec<u32>;

    #[forwarding(owned)]
    fn head_mut(&mut self) -> Option<&mut u32> {
        self.items_mut().first_mut()
    }
}

impl Container for Store {
    #[forwarding(owned)]
    fn items_mut(&mut self) -> &mut Vec<u32> {
        &mut self.items
    }
}

#[test]
fn trait_methods_leave_the_trait_dyn_compatible() {
    let mut store = store();
    let object: &mut dyn Container = &mut store;
    *object.head_mut().unwrap() += 1;
    assert_eq!(object.head(), Some(&2));
    assert_eq!(store.into_head(), Some(2));
}
