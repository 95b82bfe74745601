//! Where only types tell which name a call needs in the shared form, rustc picks.

use std::any::Any;
use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell, RefMut};
use std::io::Write;
use std::rc::Rc;
use std::sync::{Arc, RwLock};

use fwd_core::forwarding;

#[derive(Clone, Copy)]
struct Row([u8; 3]);

impl Row {
    #[forwarding]
    fn count_mut(&mut self, wanted: u8, seen: &mut Vec<u8>) -> usize {
        seen.push(wanted);
        self.0.iter_mut().filter(|it| **it == wanted).count()
    }

    #[forwarding]
    fn width_mut(&mut self) -> usize {
        self.0.iter_mut().len()
    }

    fn depth_mut(self, more: usize) -> usize {
        10 + more
    }

    fn first_mut_as<T: From<u8>>(&self, at: usize) -> T {
        self.0[at].into()
    }

    fn depth(self, _: usize) -> usize {
        0
    }
}

trait Room {
    fn room_mut(&self, less: usize) -> usize {
        5 - less
    }

    fn room(&self, _: usize) -> usize {
        0
    }
}

impl Room for Row {}

struct Table {
    plain: Row,
    boxed: Box<Row>,
    #[allow(clippy::redundant_allocation)]
    deep: Rc<Box<Row>>,
    rows: Vec<Row>,
    cell: RefCell<Row>,
}

impl Table {
    fn new() -> Self {
        let row = Row([1, 1, 2]);
        let deep = Rc::new(Box::new(row));
        Self { plain: row, boxed: Box::new(row), deep, rows: vec![row; 2], cell: row.into() }
    }

    #[forwarding]
    fn plain_mut(&mut self) -> &mut Row {
        &mut self.plain
    }

    #[forwarding]
    fn followed_mut(&mut self, seen: &mut Vec<u8>) -> (usize, &mut Row) {
        let mut sum = self.plain.count_mut(1, seen)
            + self.boxed.room_mut(String::new().as_str().len())
            + self.boxed.count_mut(2, seen);
        for row in &mut self.rows {
            sum += row.count_mut(1, seen);
        }
        sum += self.rows[1].width_mut() + self.plain_mut().width_mut();
        sum += self.cell.borrow_mut().width_mut();
        (sum, &mut self.plain)
    }

    #[forwarding]
    fn kept_mut(&mut self) -> (usize, &mut Row) {
        let one: usize = self.plain.first_mut_as(0);
        let room = self.plain.room_mut(one) + self.deep.room_mut(2) + self.plain_mut().room_mut(3);
        (room + self.plain.depth_mut(1) + self.boxed.depth_mut(2), &mut self.plain)
    }
}

#[test]
fn a_value_follows_the_form_on_any_receiver_and_with_arguments() {
    let (mut table, mut seen) = (Table::new(), Vec::new());
    assert_eq!((table.followed(&mut seen).0, table.followed_mut(&mut seen).0), (21, 21));
    assert_eq!(seen, [1, 2, 1, 1, 1, 2, 1, 1]);
}

#[test]
fn a_value_stays_where_the_form_can_call_it() {
    let mut table = Table::new();
    assert_eq!((table.kept().0, table.kept_mut().0), (32, 32));
    assert_eq!((table.plain.depth(0), table.plain.room(0)), (0, 0));
}

struct Mode(u8);

impl Mode {
    fn read(&self) -> bool {
        self.0 & 4 != 0
    }

    fn write(&self) -> bool {
        self.0 & 2 != 0
    }
}

struct Header;

impl Header {
    fn write(&self) -> Option<Vec<u8>> {
        Some(vec![0])
    }
}

struct File {
    mode: Mode,
    header: Header,
    skipped: Arc<RwLock<Vec<u8>>>,
    bytes: Vec<u8>,
}

impl File {
    #[forwarding]
    fn sealed_mut(&mut self) -> Option<&mut [u8]> {
        assert!(!self.mode.write());
        assert_eq!(self.mode.write(), !self.mode.read());
        let start = self.header.write()?.len() + self.skipped.try_write().ok()?.len();
        self.bytes.get_mut(start..)
    }
}

#[test]
fn only_a_lock_is_read_in_place_of_written() {
    let skipped = Arc::new(RwLock::new(vec![0]));
    let mut file =
        File { mode: Mode(4), header: Header, skipped: skipped.clone(), bytes: vec![1, 2, 3] };
    assert_eq!(file.sealed_mut(), Some(&mut [3][..]));
    let _reader = skipped.read();
    assert_eq!(file.sealed(), Some(&[3][..]));
}

struct Edge(u8);

impl Edge {
    #[forwarding]
    fn to_mut(&mut self) -> &mut u8 {
        &mut self.0
    }
}

struct Page {
    title: Arc<String>,
    note: Option<Cow<'static, str>>,
    edge: Box<Edge>,
}

impl Page {
    #[forwarding]
    fn parts_mut(&mut self) -> Option<(&mut String, &mut str, &mut u8)> {
        Some((Arc::make_mut(&mut self.title), self.note.as_mut()?.to_mut(), self.edge.to_mut()))
    }
}

#[test]
fn what_copies_on_write_is_only_borrowed() {
    let title = Arc::new("a".to_owned());
    let mut page = Page { title: title.clone(), note: Some("b".into()), edge: Box::new(Edge(3)) };
    assert_eq!(page.parts(), Some((&*title, "b", &3)));
    assert!(Arc::ptr_eq(&page.title, &title) && page.parts_mut().is_some());
}

#[forwarding]
#[form_attr(shared, derive(Clone, Copy))]
struct CursorMut<'a>(&'a mut [u8]);

#[forwarding]
impl<'a> CursorMut<'a> {
    fn pop(&mut self) -> Option<&'a mut u8> {
        let (first, rest) = std::mem::take(&mut self.0).split_first_mut()?;
        self.0 = rest;
        Some(first)
    }

    fn left_mut(&self, less: usize) -> usize {
        self.0.len() - less
    }
}

struct Tape(Vec<u8>, Cell<Option<usize>>);

impl Tape {
    #[forwarding]
    fn cursor_mut(&mut self, start: usize) -> Option<CursorMut<'_>> {
        self.0.get_mut(start..).map(CursorMut)
    }

    #[forwarding]
    fn head_mut(&mut self, start: usize) -> Option<&mut u8> {
        let first = self.cursor_mut(0)?.pop().copied();
        let is_set =
            first == Some(1) && self.1.get_mut().is_some() && self.cursor_mut(0)?.left_mut(1) == 1;
        [self].into_iter().find_map(|it| it.cursor_mut(start)?.pop()).filter(|_| is_set)
    }
}

#[test]
fn a_view_that_is_copy_may_change_and_a_cell_may_be_read() {
    let mut tape = Tape(vec![1, 2], Cell::new(Some(0)));
    assert_eq!((tape.head(1).copied(), tape.head_mut(0).copied()), (Some(2), Some(1)));
}

trait Spare {
    fn spare_mut(&self) -> usize;
}

impl Spare for [u8] {
    fn spare_mut(&self) -> usize {
        self.len()
    }
}

impl Row {
    #[forwarding]
    fn end_mut(&mut self) -> &mut u8 {
        &mut self.0[self.0.spare_mut() - 1]
    }
}

#[test]
fn an_array_has_the_methods_of_its_slice() {
    assert_eq!((Row([1, 2, 3]).end(), Row([1, 2, 3]).end_mut()), (&3, &mut 3));
}

/// Hands out the value of a type that only the caller names.
struct World(RefCell<Box<dyn Any>>);

impl World {
    fn read<T: Any>(&self) -> Ref<'_, T> {
        Ref::map(self.0.borrow(), |it| it.downcast_ref().unwrap())
    }

    fn write<T: Any>(&self) -> RefMut<'_, T> {
        RefMut::map(self.0.borrow_mut(), |it| it.downcast_mut().unwrap())
    }
}

#[forwarding]
fn score_mut(world: &mut World) -> RefMut<'_, u8> {
    world.write()
}

#[test]
fn a_guard_that_is_returned_may_have_its_type_inferred() {
    let mut world = World(RefCell::new(Box::new(1u8)));
    *score_mut(&mut world) += 1;
    assert_eq!((*score(&world), *score(&world)), (2, 2));
}

#[forwarding]
struct EndMut<'a>(&'a mut u8);

#[forwarding]
impl<'a> EndMut<'a> {
    #[allow(clippy::wrong_self_convention)]
    fn to_mut(self) -> &'a mut u8 {
        self.0
    }
}

#[forwarding]
fn target_mut(edge: &mut Edge) -> &mut u8 {
    let end = EndMut(&mut edge.0);
    end.to_mut()
}

#[test]
fn a_view_may_be_consumed_by_its_own_to_mut() {
    assert_eq!((target(&Edge(1)), target_mut(&mut Edge(2))), (&1, &mut 2));
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Limit(usize);

impl Limit {
    const fn is_mut(&self) -> bool {
        self.0 > 0
    }

    const fn max_mut(&self, less: usize) -> usize {
        self.0 - less
    }
}

#[forwarding]
fn limited_mut(pair: &mut (Limit, Row)) -> &mut u8 {
    const fn is_set(limit: &Limit) -> bool {
        limit.is_mut()
    }
    const { assert!(Limit(1).is_mut()) };
    let steps = [1; Limit(2).max_mut(1) + 1];
    assert!(is_set(&pair.0));
    &mut pair.1.0[pair.0.max_mut(steps.len()) + 1]
}

#[test]
fn a_value_stays_in_a_constant_and_beside_a_method_of_ord() {
    let mut pair = (Limit(3), Row([1, 2, 3]));
    assert_eq!((*limited(&pair), *limited_mut(&mut pair)), (3, 3));
}

#[derive(Clone, fwd_core::Accessors)]
struct Door {
    is_open: bool,
    to: u8,
}

impl Door {
    #[forwarding]
    fn leads_mut(&mut self, test: &mut dyn FnMut(&mut u8) -> bool) -> usize {
        test(&mut self.to).into()
    }

    #[forwarding]
    fn has_mut(&mut self, to: u8) -> bool {
        self.to == to
    }
}

struct Hall(Door, Vec<Door>, RefCell<Door>);

impl Hall {
    fn new() -> Self {
        let door = Door { is_open: true, to: 2 };
        Self(door.clone(), vec![door.clone()], door.into())
    }

    #[forwarding(owned)]
    fn open_mut(&mut self) -> &mut bool {
        self.0.is_open_mut()
    }

    #[forwarding(owned)]
    fn reaches_mut(&mut self, to: u8) -> bool {
        self.0.has_mut(to) && self.1.iter_mut().all(|door| door.has_mut(to))
    }

    #[forwarding]
    fn exits_mut(&mut self) -> usize {
        let mut guard = self.2.borrow_mut();
        if guard.has_mut(2) { self.0.leads_mut(&mut |to| *to > 0) + 1 } else { 0 }
    }

    #[forwarding]
    fn show_mut(&mut self, mut show: impl FnMut(&mut u8)) {
        show(self.2.borrow_mut().to_mut())
    }
}

#[test]
fn an_owned_form_tells_a_question_from_a_field_that_is_named_like_one() {
    assert!(*Hall::new().open() && *Hall::new().open_mut() && Hall::new().into_open());
    assert!(Hall::new().reaches(2) && Hall::new().reaches_mut(2));
    assert_eq!((Hall::new().into_reaches(2), Hall::new().into_reaches(3)), (true, false));
}

#[test]
fn a_guard_and_a_borrowed_closure_follow_the_form() {
    let (mut hall, mut shown) = (Hall::new(), Vec::new());
    hall.show_mut(|to| *to += 0);
    assert_eq!(hall.exits_mut(), 2);
    let _reader = hall.2.borrow();
    hall.show(|to| shown.push(*to));
    assert_eq!((hall.exits(), shown), (2, vec![2]));
}

#[forwarding(Row)]
fn written_mut<'a>(row: &'a mut Row, out: &mut std::io::Cursor<&'a mut [u8]>) -> &'a mut [u8] {
    let cells = &mut row.0[1..];
    out.write_all(cells).unwrap();
    cells
}

#[test]
fn a_writer_with_the_same_lifetime_collects_no_borrows() {
    let (mut row, mut buffer) = (Row([1, 2, 3]), [0; 4]);
    written(&row, &mut std::io::Cursor::new(&mut buffer[..]));
    written_mut(&mut row, &mut std::io::Cursor::new(&mut buffer[2..]));
    assert_eq!(buffer, [2, 3, 2, 3]);
}
