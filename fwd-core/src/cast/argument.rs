//! What a cast takes, and the way to its base.

use crate::{AsBase, Const, Frozen, IntoBase, Lvalue, Rvalue};

/// A pair of a category and a base held in it. `Like` cannot stand for the second, because it has
/// no answer for an unsized base.
///
/// ```
/// use fwd_core::{Rvalue, assert_same_type, cast::Source};
///
/// assert_same_type!(<(Rvalue, u8) as Source>::Held, u8);
/// ```
pub trait Source {
    /// The base, as it is held.
    type Held;
}

impl<C, Held> Source for (C, Held) {
    type Held = Held;
}

/// Goes to the base `B` and keeps the category.
///
/// In C++, the derived-to-base conversion.
///
/// ```
/// use fwd_core::{Const, Lvalue, cast::Upcast};
///
/// assert_eq!(Upcast::<str, (Const<Lvalue>, _)>::upcast_to_base("a"), "a");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not some kind of `{B}`",
    note = "forwarding never converts; `#[forwarding({B})]` on a struct declares a base"
)]
pub trait Upcast<B: ?Sized, From: Source> {
    /// The base.
    fn upcast_to_base(self) -> From::Held;
}

impl<'a, B: ?Sized, D: AsBase<B> + ?Sized> Upcast<B, (Lvalue, &'a mut B)> for &'a mut D {
    #[inline]
    fn upcast_to_base(self) -> &'a mut B {
        D::as_base_mut(self)
    }
}

impl<'a, B: ?Sized, D: AsBase<B> + ?Sized> Upcast<B, (Const<Lvalue>, &'a B)> for &'a D {
    #[inline]
    fn upcast_to_base(self) -> &'a B {
        D::as_base(self)
    }
}

impl<B, D: IntoBase<B>> Upcast<B, (Rvalue, B)> for D {
    #[inline]
    fn upcast_to_base(self) -> B {
        D::into_base(self)
    }
}

impl<B, D: IntoBase<B>> Upcast<B, (Const<Rvalue>, Frozen<B>)> for Frozen<D> {
    #[inline]
    fn upcast_to_base(self) -> Frozen<B> {
        D::into_base_frozen(self)
    }
}

/// Some kind of `B` in category `C`, as [`forward`](crate::forward) takes it. Unlike with
/// [`Forward`](crate::Forward), `B` may be unsized.
///
/// ```
/// use fwd_core::{Const, Lvalue, cast::Argument};
///
/// fn borrowed_text(_: impl Argument<str, Const<Lvalue>>) {}
/// borrowed_text("a");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not some kind of `{B}` in category `{C}`",
    note = "`&mut T` is an `Lvalue`, `&T` a `Const<Lvalue>`, `T` an `Rvalue` and `Frozen<T>` a `Const<Rvalue>`",
    note = "forwarding never converts; `#[forwarding({B})]` on a struct declares a base"
)]
pub trait Argument<B: ?Sized, C> {}

#[diagnostic::do_not_recommend]
impl<B: ?Sized, D: AsBase<B> + ?Sized> Argument<B, Lvalue> for &mut D {}
#[diagnostic::do_not_recommend]
impl<B: ?Sized, D: AsBase<B> + ?Sized> Argument<B, Const<Lvalue>> for &D {}
#[diagnostic::do_not_recommend]
impl<B, D: IntoBase<B>> Argument<B, Rvalue> for D {}
#[diagnostic::do_not_recommend]
impl<B, D: IntoBase<B>> Argument<B, Const<Rvalue>> for Frozen<D> {}
