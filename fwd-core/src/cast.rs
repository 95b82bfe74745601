//! `forward`: the checked cast from one category to another.

use crate::{AsBase, Category, Const, Frozen, IntoBase, Lvalue, Rvalue, RvalueRef};

/// Casts `x` to its base `B` in category `To`.
///
/// In C++, `std::forward`, as N2951 recommends it.
///
/// It adds const and goes to a base. It refuses to forward an rvalue as an lvalue, to drop const
/// and to convert. It never clones, and a borrow keeps the address of the base, which may be
/// unsized. Leave the third parameter as `_`.
///
/// | `x` | `Lvalue` | `Const<Lvalue>` | `Rvalue` | `Const<Rvalue>` |
/// |---|---|---|---|---|
/// | `&mut D` | `&mut B` | `&B` | `RvalueRef<&mut B>` | `RvalueRef<&B>` |
/// | `&D` | refused | `&B` | refused | `RvalueRef<&B>` |
/// | `D` | refused | refused | `B` | `Frozen<B>` |
/// | `Frozen<D>` | refused | refused | refused | `Frozen<B>` |
///
/// ```
/// use fwd_core::{Const, Frozen, Lvalue, Rvalue, forward};
///
/// let mut text = String::from("a");
/// let _: &String = forward::<String, Const<Lvalue>, _>(&mut text);
/// let _: Frozen<String> = forward::<String, Const<Rvalue>, _>(text);
/// ```
#[inline]
pub fn forward<B: ?Sized, To: Category, From: Cast<To>>(x: impl Upcast<B, From>) -> From::Output {
    From::cast(x.upcast_to_base())
}

/// A pair of a category and a base held in it. `Like` cannot stand for the second, because it has
/// no answer for an unsized base.
pub trait Source {
    type Held;
}

impl<C, Held> Source for (C, Held) {
    type Held = Held;
}

/// Goes to the base `B` and keeps the category.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not some kind of `{B}`",
    note = "forwarding never converts; `#[forwarding({B})]` on a struct declares a base"
)]
pub trait Upcast<B: ?Sized, From: Source> {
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

/// [`ForwardAs`] for a [`Source`].
pub trait Cast<To>: Source {
    type Output;

    fn cast(held: Self::Held) -> Self::Output;
}

impl<C: ForwardAs<To, Held>, Held, To> Cast<To> for (C, Held) {
    type Output = C::Output;

    #[inline]
    fn cast(held: Held) -> C::Output {
        C::cast(held)
    }
}

/// The changes of category that are allowed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be forwarded as `{To}`",
    note = "`forward` never drops const, and never turns an rvalue into an lvalue: bind the value to a variable and borrow that"
)]
pub trait ForwardAs<To, Held> {
    type Output;

    fn cast(held: Held) -> Self::Output;
}

macro_rules! allow {
    ($([$($generics:tt)*] $from:ty => $to:ty, |$x:ident: $held:ty| -> $output:ty $cast:block)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> ForwardAs<$to, $held> for $from {
            type Output = $output;

            #[inline]
            fn cast($x: $held) -> $output $cast
        }
    )*};
}

allow! {
    [C: Category, Held] C => C, |x: Held| -> Held { x }
    ['a, B: ?Sized] Lvalue => Const<Lvalue>, |x: &'a mut B| -> &'a B { x }
    ['a, B: ?Sized] Lvalue => Rvalue, |x: &'a mut B| -> RvalueRef<&'a mut B> { RvalueRef(x) }
    ['a, B: ?Sized] Lvalue => Const<Rvalue>, |x: &'a mut B| -> RvalueRef<&'a B> { RvalueRef(x) }
    ['a, B: ?Sized] Const<Lvalue> => Const<Rvalue>, |x: &'a B| -> RvalueRef<&'a B> { RvalueRef(x) }
    [B] Rvalue => Const<Rvalue>, |x: B| -> Frozen<B> { Frozen(x) }
}
