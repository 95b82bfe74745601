//! The six qualifiers.

use core::marker::PhantomData;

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
    ($($qualifier:ty = $constness:ty, $binding:ty, $cxx:literal;)*) => {$(
        impl parts::Sealed for $qualifier {}

        impl Qualifier for $qualifier {
            const CXX: &'static str = $cxx;
            type Constness = $constness;
            type Binding = $binding;
        }
    )*};
}

qualifiers! {
    Value = Mutable, Value, "T";
    Lvalue = Mutable, Lvalue, "T&";
    Rvalue = Mutable, Rvalue, "T&&";
    Const<Value> = Immutable, Value, "const T";
    Const<Lvalue> = Immutable, Lvalue, "const T&";
    Const<Rvalue> = Immutable, Rvalue, "const T&&";
}
