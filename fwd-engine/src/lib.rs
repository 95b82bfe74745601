//! The code generator behind `fwd-core`'s macros and `cargo fwd`. It is not an API: use those.
//!
//! It reads one way. Each stage imports only from those below it.
//!
//! | Stage | Job |
//! |---|---|
//! | `items` | One module for each kind of item. |
//! | `check` | Refusals, judged on the code that will be emitted. |
//! | `emit` | The two back ends: the attribute's and the tool's. |
//! | `forms` | What each form makes of a node. |
//! | `walk` | A file for each kind of node. It decides what stays. |
//! | `facts` | What is known of the written function. |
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
#[cfg(feature = "attribute")]
mod emit;
#[cfg(feature = "attribute")]
mod facts;
#[cfg(feature = "attribute")]
mod forms;
mod input;
mod items;

#[cfg(all(test, feature = "deduce", feature = "derive"))]
mod tests;
mod vocabulary;
#[cfg(feature = "attribute")]
mod walk;

#[doc(hidden)]
#[cfg(feature = "derive")]
pub use items::derive::expand as derive;
#[doc(hidden)]
#[cfg(feature = "attribute")]
pub use {
    input::host::{Declaration, Host, Library},
    input::tokens::check_nesting,
    items::attribute::{expand as attribute, siblings},
    items::output::Sibling,
    vocabulary::form::Form,
    vocabulary::names::{are_related, lends, shared_name, stem},
    vocabulary::operators::is_operator,
};
