//! The pinned form of a field that may or may not have had `#[pin]`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::input::tokens::Code;

/// `projected` as a `Pin`. Only rustc knows whether it is one already. If not, the field can still
/// be pinned where it is `Unpin`, and otherwise a call to the method does not build.
pub(super) fn if_pinned(projected: Code) -> Code {
    let body: TokenStream = quote! {
        use ::core::{marker::{Sized, Unpin}, pin::Pin};
        struct Projected<P>(P);
        impl<'a, T: ?Sized> Projected<Pin<&'a mut T>> {
            fn pinned(self) -> Pin<&'a mut T> { self.0 }
        }
        impl<'a, T: ?Sized + Unpin> Projected<&'a mut T> {
            fn pinned(self) -> Pin<&'a mut T> { Pin::new(self.0) }
        }
        trait Unpinned<'a, T: ?Sized> {
            fn pinned(self) -> Pin<&'a mut T>;
        }
        impl<'a, T: ?Sized> Unpinned<'a, T> for Projected<&'a mut T> {
            fn pinned(self) -> Pin<&'a mut T> {
                const { ::core::assert!(::core::mem::size_of::<&T>() == 0, "this field has no pinned form; put `#[pin]` on it") };
                ::core::unreachable!()
            }
        }
        Projected(#projected).pinned()
    };
    Code::of(&body)
}
