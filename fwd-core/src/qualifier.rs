//! The six qualifiers.

use core::marker::PhantomData;

use crate::RvalueRef;
use crate::cast::{Borrow, Reference};
use crate::parts::{self, Binding, Constness, Immutable, Mutable};

/// A [`Category`](crate::Category), or how a field is declared: [`Value`] or `Const<Value>`.
///
/// These six are C++'s *cv-ref qualifiers*, less `volatile`.
///
/// The trait is sealed. Its members are [`Value`], [`Lvalue`], [`Rvalue`] and [`Const`] of each.
///
/// ```
/// use fwd_core::{Const, Lvalue, Qualifier};
///
/// assert_eq!(<Const<Lvalue>>::CXX, "const T&");
/// ```
pub trait Qualifier: parts::Sealed + 'static {
    /// How C++ spells a `T` with this qualifier.
    const CXX: &'static str;

    #[doc(hidden)]
    type Constness: Constness;
    #[doc(hidden)]
    type Binding: Binding;

    /// The borrow `P` as an owner with this qualifier hands it out. [`Forwarded`](crate::Forwarded) is
    /// the short spelling.
    type Forwarded<P: Borrow>: Reference<Target = P::Target>;

    #[doc(hidden)]
    fn forward_like<P: Borrow>(borrow: P) -> Self::Forwarded<P>;
}

/// The qualifier of a field that holds a value, not a reference.
///
/// In C++, a member declared `T`.
///
/// ```
/// use fwd_core::{ForwardLike, Lvalue, Value, assert_same_type};
///
/// assert_same_type!(ForwardLike<Lvalue, Value>, Lvalue);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value;

/// The category of `&mut T`.
///
/// In C++, `T&`.
///
/// ```
/// use fwd_core::{Like, Lvalue};
///
/// let _: Like<'_, Lvalue, u8> = &mut 1;
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lvalue;

/// The category of an owned `T`.
///
/// In C++, `T&&`.
///
/// ```
/// use fwd_core::{Like, Rvalue};
///
/// let _: Like<'_, Rvalue, u8> = 1;
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rvalue;

/// The read-only version of [`Value`], [`Lvalue`] or [`Rvalue`].
///
/// In C++, `const`.
///
/// ```
/// use fwd_core::{Const, Frozen, Like, Lvalue, Rvalue};
///
/// let _: Like<'_, Const<Lvalue>, u8> = &1;
/// let _: Like<'_, Const<Rvalue>, u8> = Frozen::new(1);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Const<Q>(PhantomData<Q>);

macro_rules! qualifiers {
    ($($qualifier:ty = $constness:ty, $binding:ty, $cxx:literal, |$x:ident| -> $output:ty $cast:block)*) => {$(
        impl parts::Sealed for $qualifier {}

        impl Qualifier for $qualifier {
            const CXX: &'static str = $cxx;
            type Constness = $constness;
            type Binding = $binding;
            type Forwarded<P: Borrow> = $output;

            #[inline]
            fn forward_like<P: Borrow>($x: P) -> $output $cast
        }
    )*};
}

qualifiers! {
    Value = Mutable, Value, "T", |x| -> RvalueRef<P> { RvalueRef(x) }
    Lvalue = Mutable, Lvalue, "T&", |x| -> P { x }
    Rvalue = Mutable, Rvalue, "T&&", |x| -> RvalueRef<P> { RvalueRef(x) }
    Const<Value> = Immutable, Value, "const T", |x| -> RvalueRef<P::Shared> { RvalueRef(x.into_shared()) }
    Const<Lvalue> = Immutable, Lvalue, "const T&", |x| -> P::Shared { x.into_shared() }
    Const<Rvalue> = Immutable, Rvalue, "const T&&", |x| -> RvalueRef<P::Shared> { RvalueRef(x.into_shared()) }
}
