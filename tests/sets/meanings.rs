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
