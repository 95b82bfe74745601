//! What the compile-time assertions call.

use core::marker::PhantomData;

use crate::{Category, Forward};

#[diagnostic::on_unimplemented(message = "`{Self}` is not the same type as `{Other}`")]
pub trait SameType<Other: ?Sized> {}

impl<T: ?Sized> SameType<T> for T {}

pub const fn same_type<A: ?Sized + SameType<B>, B: ?Sized>() {}

pub const fn forwards<'a, X: Forward<'a, B, C>, B: 'a, C: Category>() {}

/// An inherent constant wins over a trait's, but only where its bounds hold. That turns "is
/// implemented" into a `bool`.
pub struct Probe<X: ?Sized, B: ?Sized, C: Category>(PhantomData<X>, PhantomData<B>, C);

impl<'a, X: Forward<'a, B, C>, B: 'a, C: Category> Probe<X, B, C> {
    pub const FORWARDS: bool = true;
}

pub trait DoesNotForward {
    const FORWARDS: bool = false;
}

impl<T> DoesNotForward for T {}
