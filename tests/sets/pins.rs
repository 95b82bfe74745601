//! `Pin`'s own methods pair as they do in the standard library.

use std::pin::{Pin, pin};

use fwd_core::forwarding;

#[pin_project::pin_project]
struct Both(#[pin] u8, #[pin] u16);

impl Both {
    #[forwarding(pinned)]
    fn parts_mut(&mut self) -> (&mut u8, &mut u16) {
        (&mut self.0, &mut self.1)
    }

    #[forwarding]
    fn by_method_mut(self: Pin<&mut Self>) -> &mut u8 {
        &mut self.get_mut().0
    }

    #[forwarding]
    fn by_path_mut(self: Pin<&mut Self>) -> &mut u16 {
        &mut Pin::get_mut(self).1
    }
}

#[test]
fn self_is_projected_once() {
    let both = pin!(Both(1, 2));
    let (left, right) = both.parts_pin_mut();
    assert_eq!((*left, *right, *Both(3, 4).parts_mut().0), (1, 2, 3));
}

#[test]
fn get_mut_is_get_ref_however_it_is_called() {
    let mut both = pin!(Both(1, 2));
    *both.as_mut().by_method_mut() += 2;
    *both.as_mut().by_path_mut() += 2;
    assert_eq!((both.as_ref().by_method(), both.as_ref().by_path()), (&3, &4));
}
