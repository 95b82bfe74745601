//! Write the `&mut` accessor once, and get the shared and owned ones.
//!
//! ```
//! # #[cfg(all(feature = "macros", feature = "std"))] {
//! use fwd_core::forwarding;
//!
//! struct Team {
//!     names: Vec<String>,
//! }
//!
//! impl Team {
//!     #[forwarding(owned)]
//!     fn captain_mut(&mut self) -> Option<&mut String> {
//!         self.names.first_mut()
//!     }
//! }
//!
//! let mut team = Team { names: vec!["Ada".into()] };
//! team.captain_mut().unwrap().push('!');
//! assert_eq!(team.captain().unwrap(), "Ada!");
//! assert_eq!(team.into_captain(), Some(String::from("Ada!")));
//! # }
//! ```
//!
//! An accessor comes in *forms*, one for each way of holding a value. A [`Category`] names that
//! way as a type, so that one generic function can serve them all through [`Forward`].
//!
//! | Form | Rust type | Default name | Category | C++ |
//! |---|---|---|---|---|
//! | mutable | `&mut T` | `x_mut` | [`Lvalue`] | `T&` |
//! | shared | `&T` | `x` | [`Const<Lvalue>`] | `const T&` |
//! | owned | `T` | `into_x` | [`Rvalue`] | `T&&` |
//! | frozen | [`Frozen<T>`] | `into_x_frozen` | [`Const<Rvalue>`] | `const T&&` |
//! | pinned | `Pin<&mut T>` | `x_pin_mut` | [`Lvalue`] | `T&` |
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `macros` (default) | `#[forwarding]` and `#[derive(Accessors)]`. Without it there is no dependency. |
//! | `alloc` | Owned forms that move out of `Vec`, `String`, `VecDeque`, `LinkedList` and `BTreeMap`. |
//! | `std` (default) | `alloc`, and the same for `HashMap`. |

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod assert;
mod base;
mod cast;
mod category;
mod forward;
mod forward_like;
mod frozen;
pub mod model;
mod parts;
mod qualifier;
mod rvalue_ref;
mod table;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use base::{AsBase, IntoBase};
pub use cast::forward;
pub use category::{Category, Like};
pub use forward::Forward;
pub use forward_like::forward_like;
pub use frozen::Frozen;
pub use qualifier::{Const, Lvalue, Qualifier, Rvalue, Value};
pub use rvalue_ref::{RvalueRef, rvalue};
pub use table::{CopyConst, CopyCvref, ForwardLike, OverrideRef};

/// Accessors for every field or variant.
///
/// ```
/// use fwd_core::{Accessors, Frozen};
///
/// #[derive(Accessors)]
/// struct Account {
///     #[accessors(deref, set)]
///     owner: String,
///     #[accessors(copy, const)]
///     id: u32,
/// }
///
/// #[derive(Accessors)]
/// enum Shape {
///     Circle(u32),
///     Empty,
/// }
///
/// let mut account = Account { owner: "A".into(), id: 7 };
/// account.owner_mut().push('!');
/// assert_eq!((account.owner(), account.id()), ("A!", 7));
/// assert_eq!(account.into_id(), Frozen::new(7));
/// assert_eq!((Shape::Circle(1).as_circle(), Shape::Empty.is_circle()), (Some(&1), false));
/// ```
///
/// A field gives `x`, `x_mut` and `into_x`: C++'s `const&`, `&` and `&&` accessors. A variant gives
/// `is_x`, `as_x`, `as_x_mut` and `into_x`. `#[accessors(…)]` goes on a member, or on the type as
/// the default for its members.
///
/// | Option | Meaning |
/// |---|---|
/// | `skip`, `rename = name`, `vis = pub(crate)`, `crate = path` | As they read. A tuple field needs a name. |
/// | `frozen`, `pinned` | Adds `into_x_frozen` or `x_pin_mut`. |
/// | `not(mutable, owned)` | Leaves out forms, or turns off any default of the type. |
/// | `const` | No `x_mut`, and `into_x` gives [`Frozen<T>`]. |
/// | `copy`, `deref`, `option` | The shared form gives `T`, `&T::Target` or `Option<&T>`. They combine. |
/// | `set`, `with`, `take` | Adds `set_x`, `with_x` or `take_x`. |
///
#[cfg(feature = "derive")]
pub use fwd_macros::Accessors;
/// Write the `&mut` accessor, and get the others: what C++ writes as four overloads, or as one
/// function with an explicit object parameter.
///
/// ```
/// use fwd_core::forwarding;
///
/// struct Pair([u32; 2]);
///
/// impl Pair {
///     #[forwarding(owned)]
///     fn get_mut(&mut self, at: usize) -> Option<&mut u32> {
///         self.0.get_mut(at)
///     }
/// }
///
/// #[forwarding]
/// impl core::ops::DerefMut for Pair {
///     type Target = [u32];
///
///     fn deref_mut(&mut self) -> &mut [u32] {
///         &mut self.0
///     }
/// }
///
/// assert_eq!((Pair([1, 2]).get(1), Pair([1, 2]).into_get(1)), (Some(&2), Some(2)));
/// assert_eq!(Pair([1, 2]).len(), 2);
/// ```
///
/// | Option | Meaning |
/// |---|---|
/// | `Base, …` | References to these types are forwarded. The default is the receiver, else the only `&mut` parameter. |
/// | `shared = name` | Names the shared form, which is always made. |
/// | `owned`, `frozen`, `pinned` | Adds that form. Each takes an optional `= name`. |
/// | `all` | `owned, frozen`. |
/// | `not(owned)` | On a method, leaves out a form that its block asks for. |
/// | `rename(a => b, c => d \| e)` | How a name reads in the shared form, and after `\|` in the owned one. |
/// | `unsafe` | Vouches that the body's `unsafe` code is sound in every form. |
/// | `deduce` | Makes one generic function over [`Forward`] in place of the set. |
/// | `inherit = Trait` | On an impl: a trait with its sets for every type that has `Self` as a base. |
/// | `crate = path` | For a renamed or re-exported `fwd-core`. |
///
/// | On | It gives |
/// |---|---|
/// | A function or method | Its siblings. |
/// | An impl or trait whose methods have it too | Their defaults. A method with no body declares a sibling's docs and signature. |
/// | An impl of `IndexMut`, `DerefMut`, `AsMut`, `BorrowMut` or another `…Mut` trait | The twin trait's impl. |
/// | Any other impl | The impl for the twin type: `&Row` for `&mut Row`, `Iter` for `IterMut`. |
/// | A struct, enum, alias or trait named `…Mut` | Its twin. |
/// | A struct, with a `Base` | [`AsBase`] and [`IntoBase`] for its field of that type. |
///
/// | Marker | Meaning |
/// |---|---|
/// | `keep!(…)` | Leaves an expression, type or pattern as written. |
/// | `#[only(mutable, …)]` | Keeps a statement, arm or field to those forms. |
/// | `by_form! { owned => …, _ => … }` | Picks an expression, type or pattern. |
/// | `category!()` | The form's [`Category`]. |
///
#[cfg(feature = "attribute")]
pub use fwd_macros::forwarding;
