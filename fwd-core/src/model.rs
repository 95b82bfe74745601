//! Three answers to "in which category does an owner hand out a member?"
//!
//! They are those that the C++ paper P2445 weighs.
//!
//! They agree on members held by value, and differ on members that are references.
//!
//! ```
//! use fwd_core::model::{Language, Merge, Tuple};
//! use fwd_core::{Const, ForwardLike, Lvalue, Rvalue, assert_same_type};
//!
//! assert_same_type!(ForwardLike<Const<Rvalue>, Rvalue, Merge>, Const<Rvalue>);
//! assert_same_type!(ForwardLike<Const<Rvalue>, Rvalue, Tuple>, Rvalue);
//! assert_same_type!(ForwardLike<Const<Rvalue>, Rvalue, Language>, Lvalue);
//! ```

use crate::parts::{Binding, BindingOf, BoundOf, ReferenceBinding, Sealed, WrittenConst};
use crate::{Category, CopyConst, OverrideRef, Qualifier};

/// A rule behind [`ForwardLike`](crate::ForwardLike). The trait is sealed.
///
/// The C++ paper P2445 calls it a model.
///
/// ```
/// use fwd_core::model::{Model, Tuple};
/// use fwd_core::{ForwardLike, Lvalue, Qualifier, Rvalue};
///
/// fn borrowed_member<M: Model>() -> &'static str {
///     <ForwardLike<Rvalue, Lvalue, M>>::CXX
/// }
///
/// assert_eq!(borrowed_member::<Tuple>(), "T&");
/// ```
pub trait Model: Sealed {
    #[doc(hidden)]
    type Apply<Owner: Qualifier, Member: Qualifier>: Category;
}

/// Const if either is, and the owner's reference.
///
/// In C++23, `std::forward_like`.
///
/// ```
/// use fwd_core::{ForwardLike, Lvalue, Rvalue, assert_same_type, model::Merge};
///
/// assert_same_type!(ForwardLike<Rvalue, Lvalue, Merge>, Rvalue);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Merge;

/// References collapse, and a reference member keeps its own constness.
///
/// In C++, `std::get`.
///
/// ```
/// use fwd_core::{ForwardLike, Lvalue, Rvalue, assert_same_type, model::Tuple};
///
/// assert_same_type!(ForwardLike<Rvalue, Lvalue, Tuple>, Lvalue);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuple;

/// A reference member is always an lvalue.
///
/// In C++, `std::forward<Owner>(owner).member`.
///
/// ```
/// use fwd_core::{ForwardLike, Lvalue, Rvalue, assert_same_type, model::Language};
///
/// assert_same_type!(ForwardLike<Rvalue, Rvalue, Language>, Lvalue);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Language;

impl Sealed for Merge {}
impl Sealed for Tuple {}
impl Sealed for Language {}

impl Model for Merge {
    type Apply<Owner: Qualifier, Member: Qualifier> = OverrideRef<Owner, CopyConst<Owner, Member>>;
}

impl Model for Tuple {
    type Apply<Owner: Qualifier, Member: Qualifier> =
        Bind<<BindingOf<Member> as Binding>::Under<BoundOf<Owner>>, Owner, Member>;
}

impl Model for Language {
    type Apply<Owner: Qualifier, Member: Qualifier> =
        Bind<<BindingOf<Member> as Binding>::Named<BoundOf<Owner>>, Owner, Member>;
}

type Bind<R, Owner, Member> = <R as ReferenceBinding>::Category<WrittenConst<Owner, Member>>;
