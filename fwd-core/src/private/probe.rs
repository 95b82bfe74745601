//! Asks whether a type forwards as a base.

use core::marker::PhantomData;

use crate::Category;
use crate::cast::Argument;

/// An inherent constant wins over a trait's, but only where its bounds hold. That turns "is
/// implemented" into a `bool`.
pub struct Probe<X: ?Sized, B: ?Sized, C>(PhantomData<X>, PhantomData<B>, C);

impl<X: Argument<B, C>, B: ?Sized, C: Category> Probe<X, B, C> {
    pub const FORWARDS: bool = true;
}

pub trait DoesNotForward {
    const FORWARDS: bool = false;
}

impl<T> DoesNotForward for T {}
