//! `forward_like`: the cast that gives a reference the category of its owner.

use crate::parts::{BoundOf, Constness, ConstnessOf, ReferenceBinding};
use crate::rvalue_ref::Borrow;
use crate::{Qualifier, RvalueRef};

/// Gives `reference` the category in which `Owner` hands it out.
///
/// In C++23, `std::forward_like`.
///
/// It takes `&T`, `&mut T`, `Pin<&mut T>` or an [`RvalueRef`] of one, and `T` may be unsized. The
/// result is the [merge table's](crate::ForwardLike) answer, at the same address. Nothing is cloned
/// or moved. Leave the second parameter as `_`.
///
/// | `Owner` | `&mut T` | `&T` | `Pin<&mut T>` |
/// |---|---|---|---|
/// | `Lvalue` | `&mut T` | `&T` | `Pin<&mut T>` |
/// | `Const<Lvalue>` | `&T` | `&T` | `&T` |
/// | `Rvalue`, `Value` | `RvalueRef<&mut T>` | `RvalueRef<&T>` | `RvalueRef<Pin<&mut T>>` |
/// | `Const<Rvalue>`, `Const<Value>` | `RvalueRef<&T>` | `RvalueRef<&T>` | `RvalueRef<&T>` |
///
/// ```
/// use fwd_core::{Const, Lvalue, Rvalue, forward_like};
///
/// let mut far = String::from("far");
/// let _: &String = forward_like::<Const<Lvalue>, _>(&mut far);
/// assert_eq!(forward_like::<Rvalue, _>(&mut far).take(), "far");
/// ```
#[inline]
pub fn forward_like<Owner: Qualifier, R: Reference>(reference: R) -> Recast<Owner, R> {
    <BoundOf<Owner>>::mark(<ConstnessOf<Owner>>::apply(reference.into_borrow()))
}

type Recast<Owner, R> = <BoundOf<Owner> as ReferenceBinding>::Mark<
    <ConstnessOf<Owner> as Constness>::Apply<<R as Reference>::Borrow>,
>;

/// A borrow, expiring or not.
pub trait Reference {
    type Borrow: Borrow;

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
