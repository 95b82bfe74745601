//! The macros with `alloc` but no `std`. Check it on its own, or the workspace's other crates turn
//! that feature on.

#![no_std]
#![deny(warnings)]

extern crate alloc;

use alloc::collections::BTreeMap;

pub struct Texts(pub BTreeMap<u8, alloc::string::String>, pub [u8; 2]);

impl Texts {
    #[fwd_core::forwarding(all)]
    pub fn parts_mut(&mut self, key: u8) -> Option<(&mut str, &mut [u8])> {
        Some((self.0.get_mut(&key)?, &mut self.1))
    }
}

#[test]
fn the_owned_form_makes_a_string_and_a_vec() {
    let texts = Texts([(1, "a".into())].into(), [2, 3]);
    assert_eq!(texts.into_parts(1), Some(("a".into(), [2, 3].into())));
}
