//! Borrows marked as expiring.

use core::mem;
use core::ops::{Deref, DerefMut};

use crate::cast::Borrow;

/// A borrow whose owner no longer needs the value.
///
/// In C++, `T&&` as a reference.
///
/// `P` is `&mut T`, `&T` or `Pin<&mut T>`. It has the layout of `P` and derefs to `T`. The owner
/// still drops the value, so whoever takes from it leaves a valid one behind.
///
/// ```
/// use fwd_core::rvalue;
///
/// let mut text = String::from("a");
/// assert_eq!(rvalue(&mut text).len(), 1);
/// assert_eq!(rvalue(&mut text).take(), "a");
/// assert_eq!(text, "");
/// ```
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct RvalueRef<P>(pub(crate) P);

/// Marks a `&mut T`, `&T` or `Pin<&mut T>` as a borrow whose owner no longer needs the value.
///
/// In C++, `std::move`.
///
/// ```
/// use fwd_core::{RvalueRef, rvalue};
///
/// let _: RvalueRef<&str> = rvalue("a");
/// ```
#[inline]
pub const fn rvalue<P: Borrow>(borrow: P) -> RvalueRef<P> {
    RvalueRef(borrow)
}

impl<T> RvalueRef<&mut T> {
    /// Moves the value out and leaves the default: C++'s `std::exchange(x, {})`.
    ///
    /// ```
    /// assert_eq!(fwd_core::rvalue(&mut Some(1)).take(), Some(1));
    /// ```
    #[inline]
    pub fn take(self) -> T
    where
        T: Default,
    {
        mem::take(self.0)
    }

    /// Moves the value out and leaves `value`.
    ///
    /// In C++, `std::exchange`.
    ///
    /// ```
    /// let mut number = 1;
    /// assert_eq!(fwd_core::rvalue(&mut number).replace(2), 1);
    /// assert_eq!(number, 2);
    /// ```
    #[inline]
    pub const fn replace(self, value: T) -> T {
        mem::replace(self.0, value)
    }
}

impl<P: Deref> Deref for RvalueRef<P> {
    type Target = P::Target;

    #[inline]
    fn deref(&self) -> &P::Target {
        &self.0
    }
}

// #[forwarding]
impl<P: DerefMut> DerefMut for RvalueRef<P> {
    #[inline]
    fn deref_mut(&mut self) -> &mut P::Target {
        &mut self.0
    }
}
