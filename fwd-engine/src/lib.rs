//! The code generator behind `fwd-core`'s macros and `cargo fwd`. It is not an API: use those.
//!
//! It reads one way. Each stage imports only from those below it.
//!
//! | Stage | Job |
//! |---|---|
//! | `items` | One module for each kind of item. |
//! | `check` | Refusals, judged on the code that will be emitted. |
//! | `rewrite` | One walk, and the rules of each form. |
//! | `input` | Tokens, the nesting limit, options and markers. |
//! | `vocabulary` | Forms, naming rules, and what is known of the standard library. |

#![forbid(unsafe_code)]
// The lower stages serve both macros, and each macro uses its own part of them.
#![cfg_attr(
    not(all(feature = "deduce", feature = "derive")),
    allow(dead_code, unused_imports, unreachable_pub)
)]

#[cfg(feature = "attribute")]
mod check;
mod input;
mod items;
#[cfg(feature = "attribute")]
mod rewrite;
#[cfg(all(test, feature = "deduce", feature = "derive"))]
mod tests;
mod vocabulary;

#[doc(hidden)]
#[cfg(feature = "derive")]
pub use items::derive::expand as derive;
#[doc(hidden)]
#[cfg(feature = "attribute")]
pub use {
    input::host::{Host, Library},
    input::tokens::check_nesting,
    items::attribute::{expand as attribute, siblings},
    items::output::Sibling,
    vocabulary::form::Form,
    vocabulary::names::{are_related, shared_name, stem},
    vocabulary::operators::is_operator,
};
