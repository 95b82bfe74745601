//! `forward`: the checked cast from one category to another.

use super::{Source, Upcast};
use crate::{Category, Const, Forwarded, Frozen, Lvalue, Rvalue, RvalueRef};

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
/// Generic code may use what holds for every category: the first row, the last column and the diagonal.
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

/// [`ForwardAs`] for a [`Source`].
///
/// ```
/// use fwd_core::{Const, Frozen, Rvalue, cast::Cast};
///
/// assert_eq!(<(Rvalue, u8) as Cast<Const<Rvalue>>>::cast(1), Frozen::new(1));
/// ```
pub trait Cast<To>: Source {
    /// The base in category `To`.
    type Output;

    /// Changes the category.
    fn cast(held: Self::Held) -> Self::Output;
}

impl<C, Held: ForwardAs<C, To>, To> Cast<To> for (C, Held) {
    type Output = Held::Output;

    #[inline]
    fn cast(held: Held) -> Held::Output {
        Held::cast(held)
    }
}

/// A value held in category `From` may be forwarded as `To`: a cell of [`forward`]'s table.
///
/// ```
/// use fwd_core::{Const, Lvalue, cast::ForwardAs};
///
/// let shared: &u8 = <&mut u8 as ForwardAs<Lvalue, Const<Lvalue>>>::cast(&mut 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{From}` cannot be forwarded as `{To}`",
    note = "`forward` never drops const, and never turns an rvalue into an lvalue: bind the value to a variable and borrow that"
)]
pub trait ForwardAs<From, To> {
    /// The value in category `To`.
    type Output;

    /// Changes the category.
    fn cast(held: Self) -> Self::Output;
}

macro_rules! allow {
    ($([$($generics:tt)*] $from:ty => $to:ty, |$x:ident: $held:ty| -> $output:ty $cast:block)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> ForwardAs<$from, $to> for $held {
            type Output = $output;

            #[inline]
            fn cast($x: $held) -> $output $cast
        }
    )*};
}

// The cells that hold for every `From` are bounds of `Category::Of`.
allow! {
    ['a, B: ?Sized, To: Category] Lvalue => To, |x: &'a mut B| -> Forwarded<To, &'a mut B> { To::forward_like(x) }
    ['a, B: ?Sized] Const<Lvalue> => Const<Lvalue>, |x: &'a B| -> &'a B { x }
    ['a, B: ?Sized] Const<Lvalue> => Const<Rvalue>, |x: &'a B| -> RvalueRef<&'a B> { RvalueRef(x) }
    [B] Rvalue => Rvalue, |x: B| -> B { x }
    [B] Rvalue => Const<Rvalue>, |x: B| -> Frozen<B> { Frozen(x) }
    [B] Const<Rvalue> => Const<Rvalue>, |x: Frozen<B>| -> Frozen<B> { x }
}
