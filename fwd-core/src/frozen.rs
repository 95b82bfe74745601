//! The const-owned value.

use core::borrow::Borrow;
use core::fmt;
use core::ops::Deref;

/// An owned value that can be read, but not changed or moved out of.
///
/// In C++, `const T&&`.
///
/// It has the layout of `T`, derefs to it, and compares, hashes and prints as it does.
///
/// ```
/// use fwd_core::Frozen;
///
/// let id = Frozen::new(String::from("a7"));
/// assert_eq!(id.len(), 2);
/// assert_eq!(format!("{id} {id:?}"), "a7 \"a7\"");
///
/// let mut copy: String = (*id).clone();
/// copy.push('!');
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Frozen<T>(pub(crate) T);

impl<T> Frozen<T> {
    /// Freezes a value: C++'s `std::move(std::as_const(value))`.
    ///
    /// ```
    /// assert_eq!(*fwd_core::Frozen::new(7), 7);
    /// ```
    #[inline]
    pub const fn new(value: T) -> Self {
        Self(value)
    }
}

impl<T> Deref for Frozen<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> Borrow<T> for Frozen<T> {
    #[inline]
    fn borrow(&self) -> &T {
        &self.0
    }
}

// Lets `?` hand out a frozen error.
impl<T> From<T> for Frozen<T> {
    #[inline]
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T: fmt::Debug> fmt::Debug for Frozen<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl<T: fmt::Display> fmt::Display for Frozen<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
