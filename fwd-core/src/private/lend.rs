//! [`Forward`](crate::Forward) and [`Like`](crate::Like) for a base with no size, which can only be
//! borrowed.

use crate::{AsBase, Category, Const, Lvalue};

#[diagnostic::on_unimplemented(message = "a base with no size cannot come in category `{Self}`")]
pub trait Borrowing: Category {
    type Borrow<'a, T: ?Sized + 'a>;
}

impl Borrowing for Lvalue {
    type Borrow<'a, T: ?Sized + 'a> = &'a mut T;
}

impl Borrowing for Const<Lvalue> {
    type Borrow<'a, T: ?Sized + 'a> = &'a T;
}

pub type Lent<'a, C, T> = <C as Borrowing>::Borrow<'a, T>;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a reference to some kind of `{B}`",
    note = "forwarding never converts; pass a `&{B}` or a `&mut {B}`"
)]
pub trait Lend<'a, B: ?Sized + 'a, C: Borrowing> {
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
