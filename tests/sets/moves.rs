//! What the owned form needs beyond moving a place.

use std::any::Any;
use std::collections::HashMap;

use fwd_core::forwarding;

use crate::values::Unique;

struct Crate {
    slots: Vec<Option<Unique>>,
    named: HashMap<String, Unique>,
    any: Box<dyn Any>,
}

fn filled() -> Crate {
    let named = [("k1".to_owned(), Unique(8))].into();
    Crate { slots: vec![Some(Unique(1)), None, Some(Unique(5))], named, any: Box::new(Unique(9)) }
}

#[forwarding(owned)]
impl Crate {
    #[forwarding]
    fn above_mut(&mut self, least: u32) -> impl Iterator<Item = &mut Unique> {
        self.slots.iter_mut().filter_map(Option::as_mut).filter(move |it| it.0 > least)
    }

    #[forwarding]
    fn boxed_mut(&mut self) -> Box<dyn Iterator<Item = &mut Unique> + '_> {
        Box::new(self.slots.iter_mut().flatten())
    }

    #[forwarding]
    fn numbered_mut(&mut self, number: u8) -> Option<&mut Unique> {
        self.named.get_mut(format!("k{number}").as_str())
    }

    #[forwarding]
    fn typed_mut<T: Any>(&mut self) -> Option<&mut T> {
        self.any.downcast_mut()
    }

    #[forwarding]
    fn picked_mut(&mut self, picks: &[bool]) -> Vec<&mut Option<Unique>> {
        self.slots
            .iter_mut()
            .zip(picks)
            .filter_map(|(slot, pick)| (*pick).then_some(slot))
            .collect()
    }
}

#[test]
fn iterators_give_up_their_items() {
    assert_eq!((filled().above_mut(1).count(), filled().boxed_mut().count()), (1, 2));
    assert!(filled().into_above(1).eq([Unique(5)]));
    assert!(filled().into_boxed().eq([Unique(1), Unique(5)]));
}

#[test]
fn lookups_move_what_they_find() {
    assert!(filled().numbered_mut(1).is_some() && filled().typed_mut::<u8>().is_none());
    assert_eq!(
        (filled().into_numbered(1), filled().into_typed()),
        (Some(Unique(8)), Some(Unique(9)))
    );
}

#[test]
fn a_star_on_a_shared_reference_stays() {
    assert_eq!(filled().picked_mut(&[true]).len(), 1);
    assert_eq!(filled().into_picked(&[false, true]), [None]);
}

#[derive(Debug, PartialEq)]
enum Either {
    Left(Unique),
    Right,
}

#[forwarding]
impl Either {
    fn into_left(self) -> Result<Unique, Self>;

    #[forwarding(owned)]
    fn left_mut(&mut self) -> Option<&mut Unique> {
        match self {
            Self::Left(left) => Some(left),
            _ => None,
        }
    }
}

#[test]
fn a_declared_result_gives_self_back() {
    assert_eq!(
        (Either::Left(Unique(1)).into_left(), Either::Right.into_left()),
        (Ok(Unique(1)), Err(Either::Right))
    );
    assert_eq!(Either::Right.left_mut(), None);
}
