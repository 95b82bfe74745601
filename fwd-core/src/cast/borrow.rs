//! The references that `rvalue` and `forward_like` take.

use core::ops::Deref;
use core::pin::Pin;

use crate::RvalueRef;

/// The three kinds of borrow: `&T`, `&mut T` and `Pin<&mut T>`.
///
/// ```
/// use fwd_core::{RvalueRef, cast::Borrow, rvalue};
///
/// fn give_up<P: Borrow>(borrow: P) -> RvalueRef<P> {
///     rvalue(borrow)
/// }
///
/// assert_eq!(give_up(&mut 1).take(), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a borrow",
    note = "pass `&T`, `&mut T` or `Pin<&mut T>`; an owned value is an rvalue already"
)]
pub trait Borrow: Deref {
    /// `&T`.
    type Shared: Borrow<Target = Self::Target>;

    /// Adds const.
    fn into_shared(self) -> Self::Shared;
}

impl<T: ?Sized> Borrow for &T {
    type Shared = Self;

    #[inline]
    fn into_shared(self) -> Self {
        self
    }
}

// #[forwarding]
impl<'a, T: ?Sized> Borrow for &'a mut T {
    type Shared = &'a T;

    #[inline]
    fn into_shared(self) -> &'a T {
        self
    }
}

impl<'a, T: ?Sized> Borrow for Pin<&'a mut T> {
    type Shared = &'a T;

    #[inline]
    fn into_shared(self) -> &'a T {
        self.into_ref().get_ref()
    }
}

/// What [`forward_like`](crate::forward_like) takes: a [`Borrow`], or an [`RvalueRef`] of one.
///
/// ```
/// use fwd_core::{Const, Forwarded, Lvalue, cast::Reference, forward_like};
///
/// fn as_const<R: Reference>(reference: R) -> Forwarded<Const<Lvalue>, R> {
///     forward_like::<Const<Lvalue>, _>(reference)
/// }
///
/// assert_eq!(as_const(&mut 1), &1);
/// ```
pub trait Reference: Deref {
    /// The borrow, with no mark of expiring.
    type Borrow: Borrow<Target = Self::Target>;

    /// Takes off any such mark.
    fn into_borrow(self) -> Self::Borrow;
}

impl<P: Borrow> Reference for P {
    type Borrow = P;

    #[inline]
    fn into_borrow(self) -> P {
        self
    }
}

impl<P: Borrow> Reference for RvalueRef<P> {
    type Borrow = P;

    #[inline]
    fn into_borrow(self) -> P {
        self.0
    }
}
