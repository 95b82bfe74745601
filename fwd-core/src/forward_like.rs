//! `forward_like`: the cast that gives a reference the category of its owner.

use crate::Qualifier;
use crate::cast::Reference;

/// Gives `reference` the category in which `Owner` hands it out.
///
/// In C++23, `std::forward_like`.
///
/// It takes `&T`, `&mut T`, `Pin<&mut T>` or an [`RvalueRef`](crate::RvalueRef) of one, and `T` may be
/// unsized. The result is the [merge table's](crate::ForwardLike) answer, at the same address. Nothing is cloned
/// or moved. Leave the second parameter as `_`.
///
/// | `Owner` | `&mut T` | `&T` | `Pin<&mut T>` |
/// |---|---|---|---|
/// | `Lvalue` | `&mut T` | `&T` | `Pin<&mut T>` |
/// | `Const<Lvalue>` | `&T` | `&T` | `&T` |
/// | `Rvalue`, `Value` | `RvalueRef<&mut T>` | `RvalueRef<&T>` | `RvalueRef<Pin<&mut T>>` |
/// | `Const<Rvalue>`, `Const<Value>` | `RvalueRef<&T>` | `RvalueRef<&T>` | `RvalueRef<&T>` |
///
/// ```
/// use fwd_core::{Const, Lvalue, Rvalue, forward_like};
///
/// let mut far = String::from("far");
/// let _: &String = forward_like::<Const<Lvalue>, _>(&mut far);
/// assert_eq!(forward_like::<Rvalue, _>(&mut far).take(), "far");
/// ```
#[inline]
pub fn forward_like<Owner: Qualifier, R: Reference>(reference: R) -> Forwarded<Owner, R> {
    Owner::forward_like(reference.into_borrow())
}

/// What [`forward_like`] gives for the reference `R`. It derefs to what `R` does, whatever `Owner` is.
///
/// In C++, `decltype(std::forward_like<Owner>(r))`.
///
/// ```
/// use fwd_core::{Category, Forwarded, Rvalue, forward_like};
///
/// fn inside<C: Category>(boxed: &mut Box<String>) -> Forwarded<C, &mut String> {
///     forward_like::<C, _>(&mut **boxed)
/// }
///
/// assert_eq!(inside::<Rvalue>(&mut Box::new("a".into())).take(), "a");
/// ```
pub type Forwarded<Owner, R> = <Owner as Qualifier>::Forwarded<<R as Reference>::Borrow>;
