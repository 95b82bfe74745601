//! Return types.

use std::fmt::Debug;
use std::slice::{Iter, IterMut};
use std::vec::IntoIter;

use fwd_core::{Frozen, forwarding};

use crate::values::Unique;

struct Shelf<T> {
    name: String,
    items: Vec<T>,
}

fn shelf() -> Shelf<Unique> {
    Shelf { name: "a".into(), items: vec![Unique(1), Unique(2)] }
}

#[forwarding(deduce, all)]
fn parts<T>(shelf: &mut Shelf<T>) -> Result<(&mut String, Option<&mut T>), usize> {
    if shelf.items.is_empty() { Err(0) } else { Ok((&mut shelf.name, shelf.items.first_mut())) }
}

#[forwarding(deduce, all)]
fn tail<T: Debug>(shelf: &mut Shelf<T>) -> Option<&mut [T]> {
    shelf.items.get_mut(1..)
}

#[forwarding(deduce, all)]
fn entry<T>(shelf: &mut Shelf<T>) -> (&str, &mut T) {
    (&shelf.name, &mut shelf.items[0])
}

#[forwarding(deduce, all)]
fn numbered<T>(shelf: &mut Shelf<T>, from: usize) -> impl Iterator<Item = (usize, &mut T)> + '_ {
    (from..).zip(shelf.items.iter_mut())
}

#[forwarding(deduce, owned)]
fn numbers(shelf: &mut Shelf<Unique>) -> impl Iterator<Item = u32> + use<'_> {
    shelf.items.iter_mut().map(|item| item.0)
}

#[forwarding(deduce, owned)]
fn iter<T>(shelf: &mut Shelf<T>) -> IterMut<'_, T> {
    shelf.items.iter_mut()
}

#[forwarding(deduce, all)]
fn collected<T>(shelf: &mut Shelf<T>) -> Vec<&mut T> {
    shelf.items.iter_mut().collect()
}

#[forwarding(deduce)]
fn erased<T: ?Sized + Debug>(boxed: &mut Box<T>) -> &mut T {
    boxed
}

#[test]
fn option_result_and_tuples() {
    assert_eq!(parts(&shelf()), Ok((&"a".to_owned(), Some(&Unique(1)))));
    assert_eq!(parts(shelf()), Ok(("a".to_owned(), Some(Unique(1)))));
    assert_eq!(parts(Frozen::new(shelf())).unwrap().1, Some(Frozen::new(Unique(1))));
}

#[test]
fn slices_and_strings() {
    let mut shelf = shelf();
    tail(&mut shelf).unwrap()[0].0 += 1;
    assert_eq!((tail(&shelf), entry(&shelf)), (Some(&[Unique(3)][..]), ("a", &Unique(1))));
    assert_eq!(
        (tail(shelf), entry(self::shelf())),
        (Some(vec![Unique(3)]), ("a".to_owned(), Unique(1)))
    );
    assert_eq!(tail(Frozen::new(self::shelf())), Some(Frozen::new(vec![Unique(2)])));
    assert_eq!(erased(&Box::<str>::from("b")), "b");
}

#[test]
fn iterators() {
    let mut shelf = shelf();
    numbered(&mut shelf, 5).for_each(|(at, item)| item.0 += u32::try_from(at).unwrap());
    assert_eq!((numbers(&shelf).sum::<u32>(), numbers(self::shelf()).sum::<u32>()), (14, 3));
    let lent: Iter<'_, Unique> = iter(&shelf);
    assert_eq!(lent.collect::<Vec<_>>(), collected(&shelf));
    let owned: IntoIter<Unique> = iter(shelf);
    assert_eq!(owned.as_slice(), [Unique(6), Unique(8)]);
    assert_eq!(numbered(Frozen::new(self::shelf()), 0).last(), Some((1, Frozen::new(Unique(2)))));
    assert_eq!(collected(Frozen::new(self::shelf())).len(), 2);
}

#[forwarding(deduce, all)]
fn from_one<T>(shelf: &mut Shelf<T>) -> impl Iterator<Item = (usize, &mut T)> {
    numbered(shelf, 1)
}

#[forwarding(deduce, all)]
fn same_parts<T>(shelf: &mut Shelf<T>) -> Result<(&mut String, Option<&mut T>), usize> {
    parts(shelf)
}

#[test]
fn a_result_that_is_passed_on_is_frozen_once() {
    assert_eq!(from_one(Frozen::new(shelf())).next(), Some((1, Frozen::new(Unique(1)))));
    assert_eq!(same_parts(Frozen::new(shelf())).unwrap().1, Some(Frozen::new(Unique(1))));
}
