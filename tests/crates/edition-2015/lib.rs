//! The macros in the 2015 edition.

#![deny(warnings)]

extern crate fwd_core;

use std::ops::{AddAssign, DerefMut, IndexMut, Sub};
use std::slice::{Iter, IterMut};

#[path = "../sample.rs"]
pub mod sample;

/// Has a set whose shared name is a keyword in later editions.
pub struct Old(pub Vec<u8>);

impl Old {
    #[fwd_core::forwarding(owned)]
    pub fn await_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

#[test]
fn a_later_keyword_is_a_name() {
    assert_eq!((Old(vec![1]).r#await(), Old(vec![2]).into_await()), (&[1][..], vec![2]));
}
