//! Methods that an owned form finds only where no owned form exists, so that the error says why.
//!
//! They take `&self`, which method lookup tries after every `self` method of the same type, but
//! before it goes through `Deref`.

#![expect(clippy::wrong_self_convention, reason = "taking `self` would make them the first choice")]

use core::ops::{Deref, DerefMut};

use super::{IntoEnds, IntoGet};

#[diagnostic::on_unimplemented(
    message = "`{Self}` has a method of its own here, but no owned form of it",
    note = "going through `Deref` would skip that method; put `#[forwarding(owned)]` on it, or say what the owned form should do with `by_form! {{ owned => …, _ => … }}`"
)]
pub trait LendsItsArray {}

#[diagnostic::do_not_recommend]
impl<P: DerefMut + ?Sized> LendsItsArray for P {}

/// An array can be copied from behind `Deref`. That is what the written call reached only if the
/// type has `DerefMut` too.
pub trait ThroughDeref<T, const N: usize>: Deref<Target = [T; N]> {
    #[inline]
    fn into_get<I>(&self, index: I) -> Option<<[T; N] as IntoGet<I>>::Element>
    where
        Self: LendsItsArray,
        [T; N]: IntoGet<I> + Copy,
    {
        IntoGet::into_get(**self, index)
    }

    #[inline]
    fn into_first(&self) -> Option<T>
    where
        Self: LendsItsArray,
        [T; N]: Copy,
    {
        IntoEnds::into_first(**self)
    }

    #[inline]
    fn into_last(&self) -> Option<T>
    where
        Self: LendsItsArray,
        [T; N]: Copy,
    {
        IntoEnds::into_last(**self)
    }

    #[inline]
    fn into_front(&self) -> Option<T>
    where
        Self: LendsItsArray,
        [T; N]: Copy,
    {
        IntoEnds::into_first(**self)
    }

    #[inline]
    fn into_back(&self) -> Option<T>
    where
        Self: LendsItsArray,
        [T; N]: Copy,
    {
        IntoEnds::into_last(**self)
    }
}

impl<P: Deref<Target = [T; N]> + ?Sized, T, const N: usize> ThroughDeref<T, N> for P {}

#[diagnostic::on_unimplemented(
    message = "the owned form cannot move an element out of `{Self}`",
    note = "for a standard collection, turn on the `alloc` feature of fwd-core, or `std` for `HashMap`"
)]
pub trait Enabled {}

macro_rules! disabled {
    ($($method:ident($($argument:ident)?))*) => {
        /// Stands in for the helpers that a feature would add.
        pub trait NeedsAlloc {$(
            fn $method<T $(, $argument)?>(&self $(, _: $argument)?) -> Option<T>
            where
                Self: Enabled,
            {
                None
            }
        )*}
    };
}

disabled!(into_get(I) into_first() into_last() into_front() into_back());

#[cfg(not(feature = "std"))]
impl<C: Default + IntoIterator + Extend<C::Item>> NeedsAlloc for C {}
