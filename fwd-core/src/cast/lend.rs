//! [`Forward`](crate::Forward) and [`Like`](crate::Like) for a base with no size, which can only be
//! borrowed.

use core::ops::Deref;

use crate::{AsBase, Category, Const, Lvalue};

/// `Lvalue` or `Const<Lvalue>`: the categories of a base with no size.
///
/// ```
/// use fwd_core::{Lvalue, cast::Borrowing};
///
/// let _: <Lvalue as Borrowing>::Borrow<'_, [u8]> = &mut [1];
/// ```
#[diagnostic::on_unimplemented(message = "a base with no size cannot come in category `{Self}`")]
pub trait Borrowing: Category {
    /// A `T` borrowed in this category. [`Lent`] is the short spelling.
    type Borrow<'a, T: ?Sized + 'a>: Lend<'a, T, Self> + Deref<Target = T>;
}

impl Borrowing for Lvalue {
    type Borrow<'a, T: ?Sized + 'a> = &'a mut T;
}

impl Borrowing for Const<Lvalue> {
    type Borrow<'a, T: ?Sized + 'a> = &'a T;
}

/// [`Like`](crate::Like) for a `T` with no size.
///
/// ```
/// use fwd_core::{Const, Lvalue, cast::Lent};
///
/// let _: Lent<'_, Const<Lvalue>, str> = "a";
/// ```
pub type Lent<'a, C, T> = <C as Borrowing>::Borrow<'a, T>;

/// [`Forward`](crate::Forward) for a base with no size, as a `deduce` function takes it.
///
/// ```
/// use fwd_core::cast::{Borrowing, Lend};
///
/// fn length<'a, C: Borrowing>(bytes: impl Lend<'a, [u8], C>) -> usize {
///     bytes.fwd().len()
/// }
///
/// assert_eq!(length(&[1, 2][..]), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a reference to some kind of `{B}`",
    note = "forwarding never converts; pass a `&{B}` or a `&mut {B}`"
)]
pub trait Lend<'a, B: ?Sized + 'a, C: Borrowing> {
    /// The base, in the category it came in.
    fn fwd(self) -> Lent<'a, C, B>;
}

impl<'a, B: ?Sized + 'a, D: AsBase<B> + ?Sized> Lend<'a, B, Lvalue> for &'a mut D {
    #[inline]
    fn fwd(self) -> &'a mut B {
        D::as_base_mut(self)
    }
}

impl<'a, B: ?Sized + 'a, D: AsBase<B> + ?Sized> Lend<'a, B, Const<Lvalue>> for &'a D {
    #[inline]
    fn fwd(self) -> &'a B {
        D::as_base(self)
    }
}
