//! A name changes only where it means a borrow.

use std::fmt;

use fwd_core::forwarding;

#[derive(Clone, Copy, PartialEq, Debug)]
enum Mode {
    Lend,
    LendMut,
    Pair(u8),
    PairMut(u8),
}
use Mode::*;

const WRITING: &str = "writing";
const READING: &str = "reading";

struct Desk {
    mode: Mode,
    slots: [u8; 3],
}

impl Desk {
    fn is_mut(&self) -> bool {
        true
    }

    fn is(&self) -> bool {
        false
    }

    fn mut_count(&self) -> usize {
        2
    }

    fn count(&self) -> usize {
        0
    }

    #[forwarding(owned)]
    fn by_mode_mut(&mut self) -> &mut u8 {
        let at = match self.mode {
            LendMut => 1,
            PairMut(at) => at,
            _ => 0,
        };
        &mut self.slots[usize::from(at)]
    }

    #[forwarding]
    fn asked_mut(&mut self) -> &mut u8 {
        if self.is_mut() { &mut self.slots[self.mut_count() - 1] } else { &mut self.slots[0] }
    }

    #[forwarding(rename(WRITING => READING))]
    fn said_mut(&mut self) -> (String, &mut u8) {
        (format!("{WRITING}!"), &mut self.slots[0])
    }
}

#[test]
fn an_imported_variant_stays() {
    for (mode, slot) in [(Lend, 5), (LendMut, 6), (Pair(2), 5), (PairMut(2), 7)] {
        let mut desk = Desk { mode, slots: [5, 6, 7] };
        assert_eq!([*desk.by_mode_mut(), *desk.by_mode(), desk.into_by_mode()], [slot; 3]);
    }
}

#[test]
fn a_question_and_a_number_keep_their_names() {
    let mut desk = Desk { mode: Lend, slots: [5, 6, 7] };
    assert_eq!((*desk.asked_mut(), *desk.asked(), desk.is(), desk.count()), (6, 6, false, 0));
}

#[forwarding]
struct LensMut<'a>(&'a mut u8);

#[forwarding]
impl fmt::Debug for LensMut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LensMut").field(&self.0).finish()
    }
}

#[test]
fn a_twin_prints_its_own_name() {
    assert_eq!(format!("{:?} {:?}", LensMut(&mut 1), Lens(&2)), "LensMut(1) Lens(2)");
}

#[test]
fn rename_reaches_a_format_string() {
    let mut desk = Desk { mode: Lend, slots: [0; 3] };
    assert_eq!([desk.said_mut().0, desk.said().0], ["writing!", "reading!"]);
}

/// A path that says nothing of what it leads to.
mod modes {
    pub(super) use super::Mode::*;
}

struct Drawers(Vec<(Mode, u8)>);

#[forwarding(owned)]
impl Drawers {
    #[forwarding]
    fn compared_mut(&mut self) -> Option<&mut u8> {
        self.0
            .iter_mut()
            .find(|it| it.0 == PairMut(1) || it.0 == modes::LendMut)
            .map(|it| &mut it.1)
    }

    #[forwarding]
    fn bound_mut(&mut self) -> Option<&mut u8> {
        let wanted = PairMut(1);
        self.0.iter_mut().find(|it| it.0 == wanted).map(|it| &mut it.1)
    }

    #[forwarding]
    fn nested_mut(&mut self) -> Option<&mut u8> {
        self.0.iter_mut().find(|it| matches!(it, (PairMut(_), _))).map(|it| &mut it.1)
    }

    #[forwarding]
    fn given_mut(&mut self, modes: &[Mode]) -> Option<&mut u8> {
        match modes.first() {
            Some(PairMut(at)) if modes.contains(&PairMut(1)) => Some(&mut self.0[*at as usize].1),
            _ => None,
        }
    }
}

#[test]
fn a_variant_stays_however_it_is_reached() {
    let drawers = || Drawers(vec![(Lend, 0), (Pair(1), 1), (PairMut(1), 2)]);
    let (all, modes) = (drawers(), [PairMut(2), PairMut(1)]);
    assert_eq!([all.compared(), all.bound(), all.nested(), all.given(&modes)], [Some(&2); 4]);
    assert_eq!([drawers().into_compared(), drawers().into_given(&modes)], [Some(2); 2]);
}

struct Rack(Option<Mode>, Vec<Mode>);

impl Rack {
    #[forwarding]
    fn only_mut(&mut self) -> Option<&mut u8> {
        if let Some(PairMut(number)) = self.0.as_mut() { Some(number) } else { None }
    }

    #[forwarding]
    fn top_mut(&mut self) -> Option<&mut u8> {
        match self.1.last_mut() {
            Some(PairMut(number)) => Some(number),
            Some(Lend) => panic!("nothing to lend"),
            _ => None,
        }
    }
}

#[test]
fn a_variant_stays_inside_an_option() {
    let mut rack = Rack(Some(PairMut(1)), vec![PairMut(2)]);
    *rack.only_mut().unwrap() += 2;
    *rack.top_mut().unwrap() += 2;
    assert_eq!((rack.only(), rack.top()), (Some(&3), Some(&4)));
}

struct Lenses(u8);

#[forwarding]
impl Lenses {
    #[forwarding]
    fn get_mut(&mut self, at: usize) -> Option<LensMut<'_>> {
        (at == 0).then_some(LensMut(&mut self.0))
    }
}

#[forwarding]
impl<'a> IntoIterator for &'a mut Lenses {
    type Item = LensMut<'a>;
    type IntoIter = std::option::IntoIter<LensMut<'a>>;

    fn into_iter(self) -> Self::IntoIter {
        self.get_mut(0).into_iter()
    }
}

fn apply<A, B>(value: A, function: impl Fn(A) -> B) -> B {
    function(value)
}

struct Scope(Lenses);

impl Scope {
    #[forwarding]
    fn looped_mut(&mut self) -> Option<&mut u8> {
        let mut last = None;
        for LensMut(number) in &mut self.0 {
            last = Some(number);
        }
        last
    }

    #[forwarding]
    fn applied_mut(&mut self) -> &mut u8 {
        apply(&mut self.0.0, LensMut).0
    }

    #[forwarding]
    fn tried_mut(&mut self) -> Option<&mut u8> {
        if matches!(self.0.get_mut(1), Some(LensMut(_))) {
            return None;
        }
        let LensMut(number) = self.0.get_mut(0)?;
        Some(number)
    }

    #[forwarding]
    fn tested_mut(&mut self) -> Option<&mut u8> {
        if let Some(LensMut(number)) = self.0.get_mut(0) { Some(number) } else { None }
    }
}

#[test]
fn a_twin_that_a_call_gives_follows_the_form_in_a_pattern() {
    let mut scope = Scope(Lenses(1));
    *scope.tried_mut().unwrap() += 1;
    *scope.tested_mut().unwrap() += 1;
    *scope.looped_mut().unwrap() += 1;
    *scope.applied_mut() += 1;
    assert_eq!(
        [scope.tried(), scope.tested(), scope.looped(), Some(scope.applied())],
        [Some(&5); 4]
    );
}

struct Latch(Option<u8>);

#[forwarding]
impl Latch {
    fn is_set(&self) -> bool {
        self.0.is_some()
    }

    fn is_set_mut(&mut self) -> bool {
        self.0.is_some()
    }

    fn level(&self) -> u8 {
        self.0.unwrap_or(0)
    }

    fn level_mut(&mut self) -> u8 {
        self.0.unwrap_or(0)
    }

    fn room(&self) -> u8 {
        0
    }

    fn room_mut(&self) -> u8 {
        1
    }

    #[forwarding]
    fn value_mut(&mut self) -> Option<&mut u8> {
        if self.is_set_mut() && self.level_mut() > self.room_mut() { self.0.as_mut() } else { None }
    }

    fn has(&self, value: u8) -> bool {
        self.0 == Some(value)
    }

    fn has_mut(&mut self, value: u8) -> bool {
        self.0 == Some(value)
    }

    // With an argument, only the block can tell which name to call.
    #[forwarding]
    fn exactly_mut(&mut self, value: u8) -> Option<&mut u8> {
        if self.has_mut(value) { self.0.as_mut() } else { None }
    }
}

#[test]
fn a_value_follows_the_form_if_its_block_shows_that_it_needs_mut_self() {
    for (stored, expected) in [(None, None), (Some(1), None), (Some(2), Some(2))] {
        assert_eq!(Latch(stored).value().copied(), expected);
        assert_eq!(Latch(stored).value_mut().copied(), expected);
        assert_eq!(Latch(stored).exactly(2).copied(), expected);
        assert_eq!(Latch(stored).exactly_mut(2).copied(), expected);
    }
    assert_eq!(Latch(None).room(), 0);
}

struct Room(u8);

impl Room {
    #[forwarding]
    fn used_mut(&mut self) -> usize {
        self.0.into()
    }

    #[forwarding]
    fn is_open_mut(&mut self) -> bool {
        self.0 > 0
    }

    fn left(&self) -> usize {
        0
    }

    fn left_mut(&self) -> usize {
        2
    }

    fn spare_mut(&self) -> usize {
        1
    }
}

#[derive(Clone, Copy)]
struct Right(bool);

impl Right {
    fn is_ref(&self) -> bool {
        !self.0
    }

    fn is_ref_mut(self) -> bool {
        self.0
    }
}

struct Hall {
    room: Room,
    boxed: Box<Room>,
    right: Right,
    seats: [u8; 9],
}

impl Hall {
    #[forwarding]
    fn seat_mut(&mut self) -> Option<&mut u8> {
        if !self.room.is_open_mut() || !self.right.is_ref_mut() {
            return None;
        }
        assert!(self.room.used_mut() > 0);
        let used = self.room.used_mut();
        let at = used + self.room.left_mut() + self.room.spare_mut() + self.boxed.left_mut();
        if self.room.used_mut() < self.room.left_mut() { self.seats.get_mut(at) } else { None }
    }
}

#[test]
fn a_value_keeps_its_name_where_that_method_takes_shared_self() {
    for (used, expected) in [(0, None), (1, Some(6)), (2, None)] {
        let seats = [0, 1, 2, 3, 4, 5, 6, 7, 8];
        let mut hall =
            Hall { room: Room(used), boxed: Box::new(Room(0)), right: Right(true), seats };
        assert_eq!((hall.seat().copied(), hall.seat_mut().copied()), (expected, expected));
        assert_eq!((hall.room.left(), hall.right.is_ref()), (0, false));
    }
}
