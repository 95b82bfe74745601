//! The owned form of `downcast_mut`.

#[cfg(feature = "alloc")]
use {alloc::boxed::Box, core::any::Any, core::error::Error};

/// Moves the value out of a box, if it has the type asked for.
pub trait IntoDowncast {
    #[inline]
    fn into_downcast<T>(self) -> Option<T>
    where
        Self: Holds<T> + Sized,
    {
        self.downcast_value()
    }
}

pub trait Holds<T> {
    fn downcast_value(self) -> Option<T>;
}

macro_rules! boxes {
    ($($bound:ident: $($object:ty),*;)*) => {$($(
        #[cfg(feature = "alloc")]
        impl IntoDowncast for Box<$object> {}

        #[cfg(feature = "alloc")]
        impl<T: $bound + 'static> Holds<T> for Box<$object> {
            #[inline]
            fn downcast_value(self) -> Option<T> {
                self.downcast().ok().map(|boxed| *boxed)
            }
        }
    )*)*};
}

boxes! {
    Any: dyn Any, dyn Any + Send, dyn Any + Send + Sync;
    Error: dyn Error, dyn Error + Send, dyn Error + Send + Sync;
}
