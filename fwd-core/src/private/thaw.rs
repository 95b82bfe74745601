//! Lets a frozen form run the owned form's body on a frozen argument.

use crate::Frozen;

#[inline]
pub fn thaw<T>(frozen: Frozen<T>) -> T {
    frozen.0
}

/// What a function gave back for a frozen argument. The macro cannot see its type, so method
/// lookup decides: an inherent `thaw` for the frozen shapes, and [`NotFrozen`] for the rest.
pub struct Returned<T>(pub T);

pub trait NotFrozen<T> {
    fn thaw(self) -> T;
}

impl<T> NotFrozen<T> for Returned<T> {
    #[inline]
    fn thaw(self) -> T {
        self.0
    }
}

macro_rules! shapes {
    ($(<$($param:ident),*> |$x:tt: $frozen:ty| -> $owned:ty $thaw:block)*) => {$(
        impl<$($param),*> Returned<$frozen> {
            #[inline]
            pub fn thaw(self) -> $owned {
                let $x = self.0;
                $thaw
            }
        }
    )*};
}

shapes! {
    <T> |x: Frozen<T>| -> T { x.0 }
    <T> |x: Option<Frozen<T>>| -> Option<T> { x.map(thaw) }
    <T, E> |x: Result<Frozen<T>, E>| -> Result<T, E> { x.map(thaw) }
    <A, B> |(a, b): (Frozen<A>, Frozen<B>)| -> (A, B) { (a.0, b.0) }
    <A, B, C> |(a, b, c): (Frozen<A>, Frozen<B>, Frozen<C>)| -> (A, B, C) { (a.0, b.0, c.0) }
}
