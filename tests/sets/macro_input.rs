//! Items that come from `macro_rules!`.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::fmt::Debug;

use fwd_core::forwarding;

struct Numbers {
    items: Vec<u32>,
    text: String,
    object: Box<dyn Debug + Send>,
}

macro_rules! accessors {
    ($vis:vis, $(#[$meta:meta])*, $index:expr, $borrow:ty, $text:ty, $object:ty, $pattern:pat) => {
        #[forwarding]
        impl Numbers {
            const TWICE: usize = $index * 2;

            $(#[$meta])*
            #[forwarding(owned)]
            $vis fn doubled_mut(&mut self) -> $borrow {
                &mut self.items[$index * 2]
            }

            #[forwarding(owned)]
            fn listed_mut(&mut self) -> Vec<$borrow> {
                vec![&mut self.items[$index * 2]]
            }

            #[forwarding(owned)]
            fn text_mut(&mut self) -> &mut $text {
                &mut self.text
            }

            #[forwarding]
            fn object_mut(&mut self) -> &mut $object {
                &mut *self.object
            }

            #[forwarding]
            fn small_mut(&mut self) -> Option<&mut u32> {
                self.items.iter_mut().find(|item| matches!(**item, n @ $pattern if n > 0))
            }
        }
    };
}

accessors!(pub(crate), #[inline], 1 + 1, &mut u32, str, dyn Debug + Send, 2 | 3);

fn numbers() -> Numbers {
    Numbers { items: vec![0, 1, 2, 3, 4], text: "t".into(), object: Box::new(5) }
}

#[test]
fn fragments_are_seen_through_and_keep_their_precedence() {
    assert_eq!((Numbers::TWICE, numbers().doubled_mut(), numbers().doubled()), (4, &mut 4, &4));
    assert_eq!(
        (numbers().into_doubled(), numbers().into_listed(), numbers().listed()),
        (4, vec![4], vec![&4])
    );
    assert_eq!(numbers().into_text(), String::from("t"));
    assert_eq!(format!("{:?}", numbers().object()), "5");
    assert_eq!(numbers().small(), Some(&2));
}

macro_rules! split_sources {
    ($this:ident, $at:ident => $place:expr) => {
        #[forwarding]
        impl Numbers {
            fn split(&self, position: usize) -> u32;

            #[forwarding(all)]
            fn split_mut(&mut $this, $at: usize) -> &mut u32 {
                let at = 100;
                assert_ne!(at, $at);
                &mut $place
            }
        }
    };
}

split_sources!(self, at => self.items[at]);

macro_rules! whole_method {
    ($method:item) => {
        impl Numbers {
            #[forwarding(owned)]
            $method
        }
    };
}

whole_method! {
    fn first_mut(&mut self) -> &mut u32 {
        &mut self.items[0]
    }
}

#[test]
fn hygiene_holds_when_signature_and_body_come_from_different_places() {
    assert_eq!(
        (numbers().split(3), numbers().into_split(3), *numbers().into_split_frozen(3)),
        (3, 3, 3)
    );
    assert_eq!((numbers().first(), numbers().into_first()), (&0, 0));
}

struct Counts {
    borrows: u8,
    mut_borrows: u8,
}

macro_rules! field {
    ($name:ident, [$($mutability:tt)?], $field:ident) => {
        fn $name(&$($mutability)? self) -> &$($mutability)? u8 {
            &$($mutability)? self.$field
        }
    };
    ($name:ident, $owner:ty, $field:ident) => {
        fn $name(owner: $owner) -> u8 {
            owner.$field
        }
    };
}

impl Counts {
    #[forwarding]
    field!(writers_mut, [mut], mut_borrows);
}

#[forwarding]
field!(count_mut, &mut Counts, mut_borrows);

#[test]
fn a_call_gives_up_its_bare_mut_and_keeps_the_name_of_a_field() {
    let mut counts = Counts { borrows: 1, mut_borrows: 2 };
    *counts.writers_mut() += counts.borrows;
    assert_eq!((*counts.writers(), count(&counts), count_mut(&mut counts)), (3, 3, 3));
}

macro_rules! wrapped_by {
    ($wrap:path, $none:path) => {
        #[forwarding]
        fn wrapped_mut(pair: &mut [u8; 2]) -> &mut u8 {
            let at = $wrap(1).or($none).and_then($wrap).unwrap();
            &mut pair[at]
        }
    };
}

wrapped_by!(Option<usize>::Some, Option<usize>::None);

#[test]
fn a_path_with_arguments_may_stand_as_a_value() {
    assert_eq!((wrapped(&[1, 2]), wrapped_mut(&mut [3, 4])), (&2, &mut 4));
}
