//! Imported variants that are spelled exactly as a twin would be. They stay.

use fwd_core::forwarding;

use self::Only::*;
use self::Side::*;

#[derive(Debug)]
enum Side<T> {
    LeftMut(T),
}

enum Only {
    FlagMut(()),
}

#[forwarding]
enum SlotMut<'a> {
    FullMut(&'a mut u8),
    EmptyMut,
}

struct Row(Vec<u8>, Option<Only>);

impl Row {
    #[forwarding]
    fn sides_mut(&mut self) -> impl Iterator<Item = impl std::fmt::Debug> {
        let wrap = LeftMut;
        self.0.iter_mut().map(wrap)
    }

    #[forwarding]
    fn flagged_mut(&mut self) -> Option<&mut u8> {
        let flag = self.1.as_mut();
        match flag {
            Some(FlagMut(_)) => self.0.first_mut(),
            None => None,
        }
    }

    #[forwarding]
    fn slot_mut(&mut self) -> SlotMut<'_> {
        use SlotMut::*;
        match self.0.first_mut() {
            Some(first) => FullMut(first),
            None => EmptyMut,
        }
    }
}

#[test]
fn a_variant_in_a_variable_a_wildcard_pattern_or_a_glob_stays() {
    let mut row = Row(vec![1], Some(FlagMut(())));
    assert_eq!(format!("{:?}", row.sides().collect::<Vec<_>>()), "[LeftMut(1)]");
    assert_eq!(row.sides_mut().count(), 1);
    assert_eq!((row.flagged().copied(), row.flagged_mut().copied()), (Some(1), Some(1)));
    assert!(matches!(row.slot(), Slot::FullMut(1)));
    assert!(matches!(row.slot_mut(), SlotMut::FullMut(1)));
}
