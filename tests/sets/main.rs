//! `#[forwarding]` on functions and whole items.

#![deny(warnings)]

mod attributes;
mod bodies;
mod declared;
mod frozen;
mod irregular;
mod items;
mod macro_input;
mod markers;
mod names;
mod owned;
mod pinned;
mod shared;
mod stays;
#[path = "../support/values.rs"]
mod values;
