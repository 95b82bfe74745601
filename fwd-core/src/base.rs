//! The relation "is some kind of `Base`".

use crate::Frozen;

/// `Self` can be lent as a `B`.
///
/// In C++, the derived-to-base conversion of a reference.
///
/// Every type is its own base. `#[forwarding(B)]` on a struct implements it for a field.
///
/// ```
/// use fwd_core::AsBase;
///
/// struct Meters(f64);
///
/// impl AsBase<f64> for Meters {
///     fn as_base(&self) -> &f64 {
///         &self.0
///     }
///
///     fn as_base_mut(&mut self) -> &mut f64 {
///         &mut self.0
///     }
/// }
///
/// assert_eq!(AsBase::<f64>::as_base(&Meters(2.0)), &2.0);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not some kind of `{B}`",
    note = "forwarding never converts; `#[forwarding({B})]` on a struct declares a base"
)]
pub trait AsBase<B: ?Sized> {
    /// Borrows the base.
    fn as_base(&self) -> &B;

    /// Borrows the base mutably.
    fn as_base_mut(&mut self) -> &mut B;
}

/// `Self` can give up its `B`.
///
/// In C++, the derived-to-base conversion of an rvalue.
///
/// Every type is its own base. `#[forwarding(B)]` on a struct implements it for a field, unless
/// it says `not(owned)`.
///
/// ```
/// use fwd_core::IntoBase;
///
/// assert_eq!(IntoBase::<u8>::into_base(1_u8), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not some kind of `{B}`",
    note = "forwarding never converts; `#[forwarding({B})]` on a struct declares a base",
    note = "a base declared with `not(owned)` can only be borrowed"
)]
pub trait IntoBase<B>: AsBase<B> {
    /// Moves the base out and drops the rest.
    fn into_base(self) -> B;

    /// Lets a type that is its own base stay wrapped, which saves the optimiser a copy.
    #[doc(hidden)]
    #[inline]
    fn into_base_frozen(frozen: Frozen<Self>) -> Frozen<B>
    where
        Self: Sized,
    {
        Frozen(frozen.0.into_base())
    }
}

impl<B: ?Sized> AsBase<B> for B {
    #[inline]
    fn as_base(&self) -> &B {
        self
    }

    #[inline]
    // #[forwarding]
    fn as_base_mut(&mut self) -> &mut B {
        self
    }
}

impl<B> IntoBase<B> for B {
    #[inline]
    fn into_base(self) -> B {
        self
    }

    #[inline]
    fn into_base_frozen(frozen: Frozen<B>) -> Frozen<B> {
        frozen
    }
}
