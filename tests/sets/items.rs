//! Twin traits, twin types and their impls.

use std::borrow::{Borrow, BorrowMut};
use std::marker::PhantomData;
use std::ops::{DerefMut, IndexMut};

use fwd_core::forwarding;

use crate::values::Unique;

struct Row(Vec<Unique>);

fn row() -> Row {
    Row(vec![Unique(1), Unique(2), Unique(3)])
}

#[forwarding]
impl DerefMut for Row {
    /// The cells.
    type Target = [Unique];

    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0.deref_mut()
    }
}

#[forwarding]
impl BorrowMut<[Unique]> for Row {
    fn borrow_mut(&mut self) -> &mut [Unique] {
        self
    }
}

#[forwarding(owned)]
impl<'a> IntoIterator for &'a mut Row {
    type Item = &'a mut Unique;
    type IntoIter = std::slice::IterMut<'a, Unique>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

struct Wrapper<T>(T);

#[forwarding]
impl<I, T: IndexMut<I>> IndexMut<I> for Wrapper<T> {
    type Output = T::Output;

    fn index_mut(&mut self, index: I) -> &mut T::Output {
        IndexMut::index_mut(&mut self.0, index)
    }
}

#[forwarding]
impl<T: AsMut<str>> AsMut<str> for Wrapper<T> {
    fn as_mut(&mut self) -> &mut str {
        self.0.as_mut()
    }
}

struct OnDrop<T, F: FnMut(&mut T)>(T, F);

#[forwarding]
impl<T, F: FnMut(&mut T)> DerefMut for OnDrop<T, F> {
    type Target = T;

    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

#[test]
fn standard_twins() {
    assert_eq!((row().len(), Borrow::<[Unique]>::borrow(&row()).len()), (3, 3));
    assert_eq!(Wrapper([1, 2])[1], 2);
    assert_eq!(Wrapper("only shared").as_ref(), "only shared");
    assert_eq!(*OnDrop(1, |_: &mut i32| {}), 1);
}

#[test]
fn into_iterator_in_three_forms() {
    let mut row = row();
    for cell in &mut row {
        cell.0 += 1;
    }
    assert_eq!((&row).into_iter().next(), Some(&Unique(2)));
    assert_eq!(row.into_iter().next(), Some(Unique(2)));
}

/// Every other cell.
#[forwarding(owned)]
#[derive(Debug)]
struct AlternateMut<'a, T: 'a> {
    /// What is left.
    cells: std::slice::IterMut<'a, T>,
    marker: PhantomData<&'a mut T>,
    #[only(mutable)]
    lent: u32,
}

#[forwarding(owned)]
impl<'a, T> Iterator for AlternateMut<'a, T> {
    type Item = &'a mut T;

    fn next(&mut self) -> Option<Self::Item> {
        #[only(mutable)]
        self.lent += 1;
        Iterator::nth(&mut self.cells, 1)
    }
}

#[forwarding(owned)]
impl<'a> AlternateMut<'a, Unique> {
    fn new(row: &'a mut Row) -> Self {
        AlternateMut {
            cells: row.0.iter_mut(),
            marker: PhantomData,
            #[only(mutable)]
            lent: 0,
        }
    }

    #[only(mutable)]
    fn lent(&self) -> u32 {
        self.lent
    }
}

#[test]
fn twin_iterators() {
    let mut row = row();
    let mut mutable = AlternateMut::new(&mut row);
    mutable.next().unwrap().0 += 5;
    assert_eq!(mutable.lent(), 1);
    assert!(format!("{:?}", Alternate::new(&row)).starts_with("Alternate {"));
    assert_eq!(Alternate::new(&row).next(), Some(&Unique(7)));
    assert_eq!(IntoAlternate::new(row).next(), Some(Unique(7)));
}

#[forwarding(shared = Reader)]
struct Writer<'a>(&'a mut [u8]);

#[forwarding(shared = Reader)]
impl<'a> Writer<'a> {
    fn pop(&mut self) -> Option<&'a mut u8> {
        let (first, rest) = std::mem::take(&mut self.0).split_first_mut()?;
        self.0 = rest;
        Some(first)
    }

    fn peek_mut(&mut self) -> &mut u8 {
        &mut self.0[0]
    }
}

#[forwarding]
enum SlotMut<'a> {
    Full(&'a mut u8),
    Empty,
}

#[forwarding]
impl<'a> From<Option<&'a mut u8>> for SlotMut<'a> {
    fn from(byte: Option<&'a mut u8>) -> Self {
        byte.map_or(SlotMut::Empty, SlotMut::Full)
    }
}

#[forwarding]
type ArrayViewMut1<'a> = &'a mut [u8];

#[test]
fn named_twins_enums_and_aliases() {
    let mut bytes = [1, 2];
    let view: ArrayViewMut1<'_> = &mut bytes;
    let mut writer = Writer(view);
    *writer.peek_mut() += 1;
    if let SlotMut::Full(byte) = writer.pop().into() {
        *byte += 1;
    }
    let view: ArrayView1<'_> = &bytes;
    let mut reader = Reader(view);
    assert!(matches!(reader.pop().into(), Slot::Full(&3)));
    assert_eq!(reader.peek(), &2);
}

#[forwarding]
trait LookupMut: Lookup {
    type Output;

    fn lookup_mut(&mut self, at: usize) -> &mut Self::Output;
}

#[forwarding]
impl LookupMut for Row {
    type Output = u32;

    fn lookup_mut(&mut self, at: usize) -> &mut u32 {
        &mut self.0[at].0
    }
}

#[forwarding]
trait CellsMut {
    type IterMut<'a>: Iterator<Item = &'a mut Unique>
    where
        Self: 'a;

    fn cells_mut(&mut self) -> Self::IterMut<'_>;
}

#[forwarding]
impl CellsMut for Row {
    type IterMut<'a> = std::slice::IterMut<'a, Unique>;

    fn cells_mut(&mut self) -> Self::IterMut<'_> {
        self.0.iter_mut()
    }
}

#[test]
fn twin_traits_with_associated_types() {
    let mut row = row();
    *row.lookup_mut(0) += 1;
    row.cells_mut().for_each(|cell| cell.0 *= 2);
    assert_eq!((row.lookup(0), row.cells().count()), (&4, 3));
}

#[forwarding(Unique, owned = Fold)]
trait VisitMut {
    fn visit_mut(&mut self, cell: &mut Unique);

    fn finish(&mut self, log: &mut Vec<&'static str>) {
        log.push("finished");
    }
}

#[forwarding(Row, owned, rename(VisitMut => Visit | Fold))]
fn walk_mut(row: &mut Row, visitor: &mut impl VisitMut) {
    for cell in row.0.iter_mut() {
        visitor.visit_mut(cell);
    }
}

#[forwarding(Row)]
fn walk_first_mut(row: &mut Row, visitor: &mut dyn VisitMut) {
    visitor.visit_mut(&mut row.0[0]);
}

struct Sum(u32);

#[forwarding(Unique, owned = Fold)]
impl VisitMut for Sum {
    fn visit_mut(&mut self, cell: &mut Unique) {
        self.0 += cell.0;
    }
}

#[test]
fn visitors() {
    let (mut sum, mut log) = (Sum(0), Vec::new());
    walk_mut(&mut row(), &mut sum);
    walk(&row(), &mut sum);
    into_walk(row(), &mut sum);
    walk_first_mut(&mut row(), &mut sum);
    walk_first(&row(), &mut sum);
    VisitMut::finish(&mut sum, &mut log);
    Visit::finish(&mut sum, &mut log);
    assert_eq!((sum.0, log.len()), (20, 2));
}

#[forwarding(shared = Reader)]
impl std::fmt::Display for Writer<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}

#[test]
fn an_elided_lifetime_forwards_no_parameter() {
    assert_eq!(format!("{} {}", Writer(&mut [1]), Reader(&[2])), "[1] [2]");
}
