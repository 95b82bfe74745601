//! What macros expand to. None of it is public API.

#[cfg(feature = "alloc")]
mod buffers;
#[cfg(feature = "alloc")]
mod collections;
mod downcast;
mod elements;
pub mod fallbacks;
mod probe;
mod thaw;

#[cfg(feature = "alloc")]
pub use alloc::{string::String, vec, vec::Vec};

pub use downcast::IntoDowncast;
pub use elements::{IntoEnds, IntoGet, into_element, into_some_target, into_target};
pub use probe::{DoesNotForward, Probe};
pub use thaw::{NotFrozen, Returned, thaw};

/// Lets `#[accessors(option)]` see through a type alias.
#[diagnostic::on_unimplemented(
    message = "this option needs an `Option`, and this is a `{Self}`",
    note = "remove it, or turn it off for this member, as in `#[accessors(not(option))]`"
)]
pub trait Optional {
    type Some;

    fn as_option(&self) -> &Option<Self::Some>;

    fn as_option_mut(&mut self) -> &mut Option<Self::Some>;
}

impl<T> Optional for Option<T> {
    type Some = T;

    #[inline]
    fn as_option(&self) -> &Self {
        self
    }

    #[inline]
    // #[forwarding]
    fn as_option_mut(&mut self) -> &mut Self {
        self
    }
}
