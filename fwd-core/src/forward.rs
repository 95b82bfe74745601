//! Arguments whose category is deduced.

use crate::cast::Upcast;
use crate::{AsBase, Category, Const, Frozen, IntoBase, Like, Lvalue, Rvalue};

/// Some kind of `B`, held in category `C`.
///
/// In the C++ paper P2481, `forward B x`.
///
/// `&D`, `&mut D`, `D` and `Frozen<D>` implement it, where `D` is `B` or has `B` as a
/// [base](AsBase), and no other type can. A call infers `C`, and the parameters of a generic `B`.
///
/// ```
/// use fwd_core::{Category, Forward};
///
/// fn shout<'a, C: Category>(text: impl Forward<'a, String, C>) -> String {
///     text.clone_or_move() + "!"
/// }
///
/// let text = String::from("hey");
/// assert_eq!(shout(&text), "hey!"); // cloned
/// assert_eq!(shout(text), "hey!"); // moved
/// ```
///
/// # A fully generic base
///
/// If `B` is a bare type parameter, a reference is ambiguous: `&i32` is a borrowed `i32`, and also
/// an owned `&i32`. The caller names the base.
///
/// ```
/// use fwd_core::{Category, Forward};
///
/// fn spell<'a, T: 'a, C: Category>(_: impl Forward<'a, T, C>) -> &'static str {
///     C::CXX
/// }
///
/// assert_eq!(spell::<i32, _>(&1), "const T&");
/// assert_eq!(spell::<&i32, _>(&1), "T&&");
/// ```
// Every type implements this trait, so a common method name here would hijack other types' methods.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not some kind of `{B}`",
    label = "expected a `{B}` or a type derived from it, in category `{C}`",
    note = "forwarding never converts; `#[forwarding({B})]` on a struct declares a base"
)]
pub trait Forward<'a, B: 'a, C: Category>: Upcast<B, (C, Like<'a, C, B>)> {
    /// The base, in the category it came in: C++'s `std::forward<decltype(x)>(x)`.
    fn fwd(self) -> Like<'a, C, B>;

    /// Looks at the base without giving it up.
    fn fwd_ref(&self) -> &B;

    /// Moves the base out of an [`Rvalue`], and clones it from any other category.
    fn clone_or_move(self) -> B
    where
        B: Clone;

    /// Behind [`project!`](crate::project).
    #[doc(hidden)]
    #[inline]
    fn fwd_project<T: 'a>(
        self,
        shared: impl FnOnce(&'a B) -> &'a T,
        mutable: impl FnOnce(&'a mut B) -> &'a mut T,
        owned: impl FnOnce(B) -> T,
    ) -> Like<'a, C, T>
    where
        Self: Sized,
    {
        C::project(self.fwd(), shared, mutable, owned)
    }
}

macro_rules! forward {
    ($holder:ty as $category:ty where D: [$($bound:tt)*], |$this:ident| $look:expr, $take:expr) => {
        impl<'a, B: 'a, D: $($bound)*> Forward<'a, B, $category> for $holder {
            #[inline]
            fn fwd(self) -> Like<'a, $category, B> {
                Upcast::<B, ($category, _)>::upcast_to_base(self)
            }

            #[inline]
            fn fwd_ref(&self) -> &B {
                let $this = self;
                D::as_base($look)
            }

            #[inline]
            fn clone_or_move(self) -> B
            where
                B: Clone,
            {
                let $this = self;
                $take
            }
        }
    };
}

forward!(&'a mut D as Lvalue where D: [AsBase<B> + ?Sized], |x| x, D::as_base(x).clone());
forward!(&'a D as Const<Lvalue> where D: [AsBase<B> + ?Sized], |x| x, D::as_base(x).clone());
forward!(D as Rvalue where D: [IntoBase<B>], |x| x, D::into_base(x));
forward!(Frozen<D> as Const<Rvalue> where D: [IntoBase<B>], |x| x, D::as_base(&x).clone());

/// A field of a forwarded argument, in that argument's category.
///
/// In C++, `FWD(x).field`.
///
/// `project!(x, Base, field.path)` takes an `x` that implements [`Forward`] for `Base`. It is
/// compiled for every category, so the field must be one that can be moved out of `Base`.
///
/// ```
/// use fwd_core::{Category, Forward, Like, project};
///
/// struct Line {
///     start: (i32, i32),
/// }
///
/// fn left<'a, C: Category>(line: impl Forward<'a, Line, C>) -> Like<'a, C, i32> {
///     project!(line, Line, start.0)
/// }
///
/// let mut line = Line { start: (1, 2) };
/// *left(&mut line) += 1;
/// assert_eq!(left(&line), &2);
/// assert_eq!(left(line), 2);
/// ```
#[macro_export]
macro_rules! project {
    ($x:expr, $base:ty, $($field:tt).+ $(,)?) => {
        $crate::Forward::<$base, _>::fwd_project(
            $x,
            |base| &base.$($field).+,
            |base| &mut base.$($field).+,
            |base| base.$($field).+,
        )
    };
}
