//! A sibling declared without a body supplies its own signature.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::borrow::Borrow;
use std::collections::BTreeMap;

use fwd_core::forwarding;

struct Table<'a> {
    cells: Vec<u32>,
    title: &'a str,
    names: BTreeMap<String, u32>,
}

#[forwarding]
impl<'a> Table<'a> {
    fn cell(&self, column: usize, row: usize) -> Option<u32>;

    #[forwarding]
    fn cell_mut(&mut self, row: usize, column: usize) -> Option<&mut u32> {
        self.cells.get_mut(row * 2 + column)
    }

    fn checked(&self, _: (usize, bool)) -> Result<u32, String>;

    #[forwarding]
    fn checked_mut(&mut self, (at, early): (usize, bool)) -> Result<&mut u32, String> {
        if early {
            return Ok(&mut self.cells[0]);
        }
        self.cells.get_mut(at).ok_or_else(|| format!("no {at}"))
    }

    const fn title(&self) -> &'a str;

    #[forwarding]
    fn title_mut(&mut self) -> &mut &'a str {
        &mut self.title
    }

    fn cells(&self) -> &[u32];

    #[forwarding]
    fn cells_mut(&mut self) -> &mut Vec<u32> {
        &mut self.cells
    }

    fn named<K: Ord + ?Sized>(&self, name: &K) -> Option<&u32>
    where
        String: Borrow<K>;

    #[forwarding]
    fn named_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut u32>
    where
        String: Borrow<Q>,
    {
        self.names.get_mut::<Q>(key)
    }
}

fn table() -> Table<'static> {
    Table { cells: vec![1, 2, 3, 4], title: "t", names: [("a".into(), 5)].into() }
}

#[test]
fn parameters_match_by_position() {
    assert_eq!(table().cell(1, 0), Some(3));
    assert_eq!(table().named::<str>("a"), Some(&5));
}

#[test]
fn a_declared_value_is_copied() {
    assert_eq!(
        [(3, false), (3, true), (4, false)].map(|it| table().checked(it)),
        [Ok(4), Ok(1), Err("no 4".into())]
    );
    let title: &'static str = table().title();
    assert_eq!((title, table().cells()), ("t", &[1, 2, 3, 4][..]));
}

struct Entry<'a> {
    cells: &'a mut Vec<u32>,
    at: usize,
}

struct Wrapper<'a>(Entry<'a>);

#[forwarding]
impl<'a> Entry<'a> {
    fn into_mut(self) -> &'a mut u32;

    #[forwarding(owned = into_mut)]
    fn get_mut(&mut self) -> &mut u32 {
        self.cells.get_mut(self.at).unwrap()
    }
}

#[forwarding]
impl<'a> Wrapper<'a> {
    fn into_mut(self) -> &'a mut u32;

    #[forwarding(owned = into_mut)]
    fn get_mut(&mut self) -> &mut u32 {
        self.0.get_mut()
    }
}

#[test]
fn an_owned_sibling_may_keep_the_borrow() {
    let mut cells = vec![1, 2];
    let cell = Wrapper(Entry { cells: &mut cells, at: 1 }).into_mut();
    *cell += 1;
    assert_eq!(cells, [1, 3]);
}

#[forwarding]
trait Point {
    fn axes(&self) -> &[i32];

    #[forwarding]
    fn axes_mut(&mut self) -> &mut [i32];

    fn x(&self) -> i32;

    #[forwarding]
    fn x_mut(&mut self) -> &mut i32 {
        &mut self.axes_mut()[0]
    }
}

#[forwarding]
impl Point for [i32; 2] {
    #[forwarding]
    fn axes_mut(&mut self) -> &mut [i32] {
        self
    }
}

#[test]
fn in_a_trait() {
    assert_eq!([4, 5].x(), 4);
}

struct Id(u32);

#[forwarding]
impl Id {
    const fn into_number(self) -> u32;

    #[forwarding(owned)]
    const fn number_mut(&mut self) -> &mut u32 {
        &mut self.0
    }
}

#[test]
fn a_declaration_makes_the_owned_form_const() {
    assert_eq!(const { (Id(1).into_number(), *Id(2).number()) }, (1, 2));
}

struct Boxes(Box<[u8]>, Box<dyn std::fmt::Debug>);

#[forwarding(owned)]
impl Boxes {
    fn into_bytes(self) -> Box<[u8]>;

    #[forwarding]
    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }

    fn into_object(self) -> Box<dyn std::fmt::Debug>;

    #[forwarding]
    fn object_mut(&mut self) -> &mut dyn std::fmt::Debug {
        self.1.as_mut()
    }
}

#[test]
fn a_declaration_may_hand_over_the_box() {
    let boxes = || Boxes([1].into(), Box::new(2));
    assert_eq!(
        (boxes().into_bytes(), format!("{:?}", boxes().into_object())),
        ([1].into(), "2".into())
    );
}

macro_rules! debug_unreachable {
    () => {
        unreachable!()
    };
}

struct Span(Option<(u8, u8)>);

#[forwarding]
impl Span {
    fn ends(&self) -> (u8, u8);

    #[forwarding]
    fn ends_mut(&mut self) -> (&mut u8, &mut u8) {
        match &mut self.0 {
            Some((start, end)) => (start, end),
            None => debug_unreachable!(),
        }
    }
}

#[test]
fn a_macro_named_for_not_returning_gives_nothing_to_copy() {
    assert_eq!(Span(Some((1, 2))).ends(), (1, 2));
}

struct Square([u8; 4]);

#[forwarding]
impl Square {
    fn at<const B: usize, const A: usize>(&self) -> &u8;

    #[forwarding]
    fn at_mut<const A: usize, const B: usize>(&mut self) -> &mut u8 {
        &mut self.0[A * 2 + B]
    }

    fn sized<B, A>(&self, _: A, _: B) -> &u8;

    #[forwarding]
    fn sized_mut<A, B>(&mut self, _: A, _: B) -> &mut u8 {
        &mut self.0[size_of::<A>()]
    }
}

#[test]
fn generic_parameters_match_by_position_unless_the_parameters_say_otherwise() {
    let mut square = Square([1, 2, 3, 4]);
    assert_eq!((*square.at::<1, 0>(), *square.at_mut::<1, 0>()), (3, 3));
    assert_eq!((*square.sized(0_u8, ()), *square.sized_mut(0_u8, ())), (2, 2));
}
