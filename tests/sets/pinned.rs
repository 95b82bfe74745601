//! The pinned form, with both projection crates.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::marker::PhantomPinned;
use std::pin::{Pin, pin};

use fwd_core::forwarding;

type Fixed = (u32, PhantomPinned);

pin_project_lite::pin_project! {
    struct Inner<T> {
        #[pin]
        value: T,
    }
}

impl<T> Inner<T> {
    #[forwarding(shared = get_ref, pinned)]
    fn get_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

#[pin_project::pin_project]
struct Outer<T> {
    #[pin]
    inner: Inner<T>,
    #[pin]
    maybe: Option<T>,
    count: u32,
}

#[forwarding(pinned)]
impl<T> Outer<T> {
    #[forwarding(shared = get_ref)]
    fn get_mut(&mut self) -> &mut T {
        self.inner.get_mut()
    }

    #[forwarding]
    fn deep_mut(&mut self) -> &mut T {
        &mut self.inner.value
    }

    #[forwarding]
    fn again_mut(&mut self) -> &mut T {
        self.get_mut()
    }

    #[forwarding]
    fn both_mut(&mut self) -> (&mut Inner<T>, Option<&mut T>) {
        #[only(pinned)]
        {
            self.count += 1;
        }
        (&mut self.inner, self.maybe.as_mut())
    }

    // This field is not pinned, so its projection is a plain borrow.
    fn count_pin_mut(self: Pin<&mut Self>) -> &mut u32;

    #[forwarding]
    fn count_mut(&mut self) -> &mut u32 {
        &mut self.count
    }

    #[forwarding(not(pinned))]
    fn projected_mut(self: Pin<&mut Self>) -> Pin<&mut Inner<T>> {
        self.project().inner
    }
}

#[test]
fn fields_are_projected() {
    let inner = Inner { value: (1, PhantomPinned) };
    let mut outer = pin!(Outer { inner, maybe: Some((2, PhantomPinned)), count: 0 });
    let value: Pin<&mut Fixed> = outer.as_mut().get_pin_mut();
    assert_eq!(value.0, 1);
    assert_eq!(outer.as_mut().deep_pin_mut().0, 1);
    assert_eq!(outer.as_mut().again_pin_mut().0, 1);
    let (inner, maybe): (Pin<&mut Inner<Fixed>>, Option<Pin<&mut Fixed>>) =
        outer.as_mut().both_pin_mut();
    assert_eq!((inner.value.0, maybe.unwrap().0), (1, 2));
    *outer.as_mut().count_pin_mut() += 1;
    assert_eq!(outer.count(), &2);
    let shared: Pin<&Inner<Fixed>> = outer.as_ref().projected();
    assert_eq!(shared.value.0, 1);
}
