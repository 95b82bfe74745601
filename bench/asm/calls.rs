// The calls whose instructions are compared. `generated.rs` or `by_hand.rs` is appended to this.
#![allow(dead_code)]

use std::collections::HashMap;
use std::ops::{AddAssign, Mul, Neg, Sub};
use std::pin::Pin;

use fwd_core::Frozen;

pub struct Shelf {
    name: String,
    spare: Option<Box<u64>>,
    items: Vec<String>,
    index: HashMap<u32, u64>,
}

pub struct Task {
    count: u64,
    future: u64,
}

pub struct Digits(Vec<u64>);

#[derive(Clone, Copy)]
pub struct Point(f64, f64, f64);

struct Projection<'a> {
    future: Pin<&'a mut u64>,
}

impl Task {
    fn project(self: Pin<&mut Self>) -> Projection<'_> {
        Projection { future: Pin::new(&mut Pin::into_inner(self).future) }
    }
}

macro_rules! calls {
    ($($name:ident($($parameter:ident: $ty:ty),*) -> $result:ty = $call:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub fn $name($($parameter: $ty),*) -> $result {
            $call
        }
    )*};
}

calls! {
    call_field_shared(x: &Shelf) -> &String = x.name();
    call_field_owned(x: Shelf) -> String = x.into_name();
    call_field_frozen(x: Shelf) -> Frozen<String> = x.into_name_frozen();
    call_field_pinned(x: Pin<&mut Task>) -> Pin<&mut u64> = x.future_pin_mut();
    call_box_shared(x: &Shelf) -> Option<&u64> = x.spare();
    call_box_owned(x: Shelf) -> Option<u64> = x.into_spare();
    call_box_frozen(x: Shelf) -> Option<Frozen<u64>> = x.into_spare_frozen();
    call_vec_shared(x: &Shelf, at: usize) -> Option<&String> = x.item(at);
    call_vec_owned(x: Shelf, at: usize) -> Option<String> = x.into_item(at);
    call_map_shared(x: &Shelf, id: u32) -> Option<&u64> = x.find(id);
    call_map_owned(x: Shelf, id: u32) -> Option<u64> = x.into_find(id);
    call_derive_shared(x: &Derived) -> &u64 = x.tag();
    call_derive_mutable(x: &mut Derived) -> &mut u64 = x.tag_mut();
    call_derive_owned(x: Derived) -> u64 = x.into_tag();
    call_inherit_shared(x: &Derived) -> &String = x.name();
    call_deduce_mutable(x: &mut Shelf) -> Option<&mut u64> = deduced_mutable(x);
    call_deduce_shared(x: &Shelf) -> Option<&u64> = deduced_shared(x);
    call_deduce_owned(x: Shelf) -> Option<u64> = deduced_owned(x);
    call_deduce_frozen(x: Frozen<Shelf>) -> Option<Frozen<u64>> = deduced_frozen(x);
    call_deduce_derived_shared(x: &Derived) -> Option<&u64> = deduced_shared(upcast!(&x));
    call_deduce_derived_owned(x: Derived) -> Option<u64> = deduced_owned(upcast!(x));
    call_deduce_derived_frozen(x: Frozen<Derived>) -> Option<Frozen<u64>> = derived_frozen(x);
    call_by_value_cloned(x: &String) -> (String, usize) = measured_shared(x);
    call_by_value_moved(x: String) -> (String, usize) = measured_owned(x);
    call_operator_left_owned(x: Digits, y: &Digits) -> usize = x - y;
    call_operator_right_owned(x: &Digits, y: Digits) -> usize = x - y;
    call_operator_both_owned(x: Digits, y: Digits) -> usize = x - y;
    call_operator_unary(x: Digits) -> u64 = -x;
    call_operator_assigning(x: &mut Digits, y: Digits) -> () = *x += y;
    call_operator_in_place(x: Digits, y: &Digits) -> Digits = x + y;
    call_operator_in_place_owned(x: Digits, y: Digits) -> Digits = x + y;
    call_operator_copied(x: &Point, y: &f64) -> Point = x * y;
}
