//! The tables, casts and bases of `fwd-core`.

#![deny(warnings)]

mod bases;
mod casts;
mod frozen;
mod generic;
mod table;
#[path = "../support/values.rs"]
mod values;
