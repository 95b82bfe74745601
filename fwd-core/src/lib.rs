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

#[cfg(feature = "macros")]
pub use fwd_macros::{Accessors, forwarding};
