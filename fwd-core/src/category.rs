//! The four categories, and the Rust type that stands for each.

use core::ops::Deref;

use crate::cast::ForwardAs;
use crate::parts::{BoundOf, Constness, ReferenceBinding};
use crate::{Const, Forward, Frozen, Lvalue, Qualifier, Rvalue};

/// A way to hold a value: as `&mut T`, `&T`, `T` or `Frozen<T>`.
///
/// These are C++'s four reference qualifiers.
///
/// | Category | [`Like<'a, _, T>`](Like) | C++ |
/// |---|---|---|
/// | [`Lvalue`] | `&'a mut T` | `T&` |
/// | [`Const<Lvalue>`] | `&'a T` | `const T&` |
/// | [`Rvalue`] | `T` | `T&&` |
/// | [`Const<Rvalue>`] | [`Frozen<T>`] | `const T&&` |
///
/// ```
/// use fwd_core::{Category, Forward};
///
/// fn may_move<'a, C: Category>(_: impl Forward<'a, u8, C>) -> bool {
///     C::IS_RVALUE && !C::IS_CONST
/// }
///
/// assert!(may_move(1));
/// assert!(!may_move(&mut 1));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a category",
    note = "the categories are `Lvalue`, `Const<Lvalue>`, `Rvalue` and `Const<Rvalue>`"
)]
pub trait Category: Qualifier + Sized {
    /// Whether the value is read-only.
    const IS_CONST: bool = <Self::Constness as Constness>::IS_CONST;

    /// Whether the value is handed over, not lent.
    const IS_RVALUE: bool = <BoundOf<Self> as ReferenceBinding>::IS_RVALUE;

    /// A `T` held in this category. [`Like`] is the short spelling.
    type Of<'a, T: 'a>: Forward<'a, T, Self>
        + ForwardAs<Self, Self, Output = Self::Of<'a, T>>
        + ForwardAs<Self, Const<Rvalue>, Output: Deref<Target = T>>;

    /// Behind [`project!`](crate::project): runs the one of three routes that suits the category.
    #[doc(hidden)]
    fn project<'a, B: 'a, T: 'a>(
        base: Self::Of<'a, B>,
        shared: impl FnOnce(&'a B) -> &'a T,
        mutable: impl FnOnce(&'a mut B) -> &'a mut T,
        owned: impl FnOnce(B) -> T,
    ) -> Self::Of<'a, T>;
}

/// A `T` held in category `C`.
///
/// In C++, `copy_cvref_t<decltype(x), T>`.
///
/// ```
/// use fwd_core::{Const, Like, Lvalue, Rvalue, assert_same_type};
///
/// assert_same_type!(Like<'static, Const<Lvalue>, u8>, &'static u8);
/// assert_same_type!(Like<'static, Rvalue, u8>, u8);
/// ```
pub type Like<'a, C, T> = <C as Category>::Of<'a, T>;

macro_rules! category {
    ($category:ty => $of:ty, |$base:ident, $shared:pat_param, $mutable:pat_param, $owned:pat_param| $project:expr) => {
        impl Category for $category {
            type Of<'a, T: 'a> = $of;

            #[inline]
            fn project<'a, B: 'a, T: 'a>(
                $base: Self::Of<'a, B>,
                $shared: impl FnOnce(&'a B) -> &'a T,
                $mutable: impl FnOnce(&'a mut B) -> &'a mut T,
                $owned: impl FnOnce(B) -> T,
            ) -> Self::Of<'a, T> {
                $project
            }
        }
    };
}

category!(Lvalue => &'a mut T, |base, _, mutable, _| mutable(base));
category!(Const<Lvalue> => &'a T, |base, shared, _, _| shared(base));
category!(Rvalue => T, |base, _, _, owned| owned(base));
category!(Const<Rvalue> => Frozen<T>, |base, _, _, owned| Frozen(owned(base.0)));
