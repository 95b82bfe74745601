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
//! An accessor comes in *forms*, one for each way of holding a value: `&mut T`, `&T` and `T`. A
//! [`Category`] names that way as a type, so that one generic function can serve them all through
//! [`Forward`].
#![cfg_attr(
    all(feature = "macros", feature = "std"),
    doc = "
| Page | What it covers |
|---|---|
| [Guide](guide) | Each feature in turn, by example. Start here. |
| [Reference](mod@reference) | Cargo features, and every option, rule and limit. |
| [`cargo fwd`](cargo_fwd) | The same forms, kept in your source with no dependency. |
| [Migrating](migrating) | From other accessor and operator macros. |"
)]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod assert;
mod base;
pub mod cast;
mod category;
mod forward;
mod forward_like;
mod frozen;
pub mod model;
mod parts;
mod qualifier;
mod rvalue_ref;
mod table;

/// Makes a module of each page of the manual. Markdown takes the first definition of a link, so those
/// here go before the page's own, which lead to files.
macro_rules! pages {
    ($($(#[$summary:meta])* $name:ident = $path:literal;)*) => {$(
        #[cfg(all(doc, feature = "macros", feature = "std"))]
        $(#[$summary])*
        #[doc = ""]
        #[doc = "[reference]: mod@crate::reference"]
        #[doc = "[tool]: crate::cargo_fwd"]
        #[doc = "[check]: crate::cargo_fwd_check"]
        #[doc = "[carry]: crate::cargo_fwd_carry"]
        #[doc = "[sync]: crate::cargo_fwd_sync"]
        #[doc = ""]
        #[doc = include_str!($path)]
        pub mod $name {}
    )*};
}

pages! {
    /// Each feature in turn, by example.
    guide = "../docs/guide.md";
    /// Every option, rule and limit.
    reference = "../docs/reference.md";
    /// The tool that needs no dependency.
    cargo_fwd = "../docs/cargo-fwd.md";
    /// Finds twins that have drifted apart.
    cargo_fwd_check = "../docs/check.md";
    /// Makes the edit of either twin on the other.
    cargo_fwd_carry = "../docs/carry.md";
    /// Generates siblings from marks.
    cargo_fwd_sync = "../docs/sync.md";
    /// Other macros' spellings, and ours.
    migrating = "../docs/migrating.md";
}

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use base::{AsBase, IntoBase};
pub use cast::forward::forward;
pub use category::{Category, Like};
pub use forward::Forward;
pub use forward_like::{Forwarded, forward_like};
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
/// A field gives `x`, `x_mut` and `into_x`. A variant gives `is_x`, `as_x`, `as_x_mut` and `into_x`.
/// `#[accessors(…)]` goes on a member, or on the type as the default for its members.
#[cfg_attr(
    all(feature = "macros", feature = "std"),
    doc = "The reference has [its options](mod@reference#deriveaccessors)."
)]
#[cfg(feature = "derive")]
pub use fwd_macros::Accessors;
/// Write the `&mut` accessor, and get the others.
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
/// It goes on a function, an impl, a trait, a type, a module or a macro call.
#[cfg_attr(
    all(feature = "macros", feature = "std"),
    doc = "The [guide] shows each, and the reference has [its options](mod@reference#options-of-forwarding)."
)]
#[cfg(feature = "attribute")]
pub use fwd_macros::forwarding;
