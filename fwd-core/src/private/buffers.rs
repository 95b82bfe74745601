//! The owned forms of `&mut [T]` and `&mut str`, whole or by range.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

use super::IntoGet;
use super::elements::IntoTarget;

macro_rules! targets {
    ($([$($generics:tt)*] |$x:ident: $owner:ty| -> $target:ty $body:block)*) => {$(
        impl<$($generics)*> IntoTarget for $owner {
            type Target = $target;

            #[inline]
            fn into_target(self) -> $target {
                let $x = self;
                $body
            }
        }
    )*};
}

targets! {
    [T] |x: Box<T>| -> T { *x }
    [T] |x: Box<[T]>| -> Vec<T> { x.into_vec() }
    [T] |x: Vec<T>| -> Vec<T> { x }
    [T, const N: usize] |x: [T; N]| -> Vec<T> { x.into() }
    [] |x: Box<str>| -> String { x.into_string() }
    [] |x: String| -> String { x }
}

/// Where a range starts, once `get` has accepted it.
fn start(range: &impl RangeBounds<usize>) -> usize {
    match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    }
}

macro_rules! ranges {
    (@cut [$($generics:tt)*] $owner:ty => $buffer:ty, $range:ty) => {
        impl<$($generics)*> IntoGet<$range> for $owner {
            type Element = $buffer;

            #[inline]
            fn into_get(self, range: $range) -> Option<$buffer> {
                let start = start(&range);
                let end = start + self.get(range)?.len();
                let mut buffer = self.into_target();
                buffer.truncate(end);
                buffer.drain(..start);
                Some(buffer)
            }
        }
    };
    ($($range:ty),*) => {$(
        ranges!(@cut [T] Vec<T> => Vec<T>, $range);
        ranges!(@cut [T, const N: usize] [T; N] => Vec<T>, $range);
        ranges!(@cut [] String => String, $range);
        ranges!(@cut [] Box<str> => String, $range);
    )*};
}

ranges!(
    Range<usize>,
    RangeFrom<usize>,
    RangeFull,
    RangeInclusive<usize>,
    RangeTo<usize>,
    RangeToInclusive<usize>,
    (Bound<usize>, Bound<usize>)
);
