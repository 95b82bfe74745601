//! The traits in the bounds of the casts.
//!
//! They are here so that generic code can repeat a bound that rustc asks for. Most code needs none.
//!
//! ```
//! use fwd_core::cast::ForwardAs;
//! use fwd_core::{Category, Const, Forward, Like, Lvalue, forward};
//!
//! // Only a borrow can be lent on.
//! fn lend<'a, C: Category>(text: impl Forward<'a, String, C>) -> &'a String
//! where
//!     Like<'a, C, String>: ForwardAs<C, Const<Lvalue>, Output = &'a String>,
//! {
//!     forward::<String, Const<Lvalue>, _>(text)
//! }
//!
//! assert_eq!(lend(&mut String::from("a")), "a");
//! ```

mod argument;
mod borrow;
pub(crate) mod forward;
mod lend;

pub use self::argument::{Argument, Source, Upcast};
pub use self::borrow::{Borrow, Reference};
pub use self::forward::{Cast, ForwardAs};
pub use self::lend::{Borrowing, Lend, Lent};
