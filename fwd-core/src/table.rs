//! The `forward_like` tables, and the steps they are computed from.

use crate::model::{Merge, Model};
use crate::parts::{
    Binding, BindingOf, BoundOf, Constness, ConstnessOf, ReferenceBinding, WrittenConst,
};

/// The [`Category`](crate::Category) in which an `Owner` hands out a `Member`.
///
/// It is the return type of C++'s `std::forward_like`, or of another [model](crate::model).
///
/// ```
/// use fwd_core::{Const, ForwardLike, Lvalue, Qualifier, Rvalue, Value, assert_same_type};
///
/// assert_same_type!(ForwardLike<Rvalue, Const<Value>>, Const<Rvalue>);
///
/// fn spell<Owner: Qualifier, Member: Qualifier>() -> &'static str {
///     <ForwardLike<Owner, Member>>::CXX
/// }
/// assert_eq!(spell::<Const<Lvalue>, Rvalue>(), "const T&");
/// ```
pub type ForwardLike<Owner, Member, M = Merge> = <M as Model>::Apply<Owner, Member>;

/// `To`, made const if `From` is, looking through references.
///
/// In the C++ paper P2445, `COPY_CONST`.
///
/// ```
/// use fwd_core::{Const, CopyConst, Lvalue, Rvalue, assert_same_type};
///
/// assert_same_type!(CopyConst<Const<Rvalue>, Lvalue>, Const<Lvalue>);
/// ```
pub type CopyConst<From, To> =
    <BindingOf<To> as Binding>::With<<ConstnessOf<From> as Constness>::Or<ConstnessOf<To>>>;

/// `To`, with the reference of `From`.
///
/// In the C++ paper P2445, `OVERRIDE_REF(From&&, To)`.
///
/// A [`Value`](crate::Value) in `From` counts as an rvalue, so the result is always a category.
///
/// ```
/// use fwd_core::{Const, Lvalue, OverrideRef, Rvalue, Value, assert_same_type};
///
/// assert_same_type!(OverrideRef<Value, Const<Lvalue>>, Const<Rvalue>);
/// ```
pub type OverrideRef<From, To> = <BoundOf<From> as ReferenceBinding>::Category<ConstnessOf<To>>;

/// `To`, with the qualifiers of `From` written on it.
///
/// In the C++ paper P2481, `copy_cvref_t`.
///
/// As in C++, references collapse, and `const` has no effect on a `To` that is a reference.
///
/// ```
/// use fwd_core::{Const, CopyCvref, Lvalue, Rvalue, Value, assert_same_type};
///
/// assert_same_type!(CopyCvref<Const<Rvalue>, Value>, Const<Rvalue>);
/// assert_same_type!(CopyCvref<Const<Lvalue>, Rvalue>, Lvalue);
/// ```
pub type CopyCvref<From, To> =
    <<BindingOf<From> as Binding>::Over<BindingOf<To>> as Binding>::With<WrittenConst<From, To>>;
