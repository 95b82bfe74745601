//! `#[derive(Accessors)]`.

#![deny(warnings)]

mod enums;
mod pitfalls;
mod structs;
#[path = "../support/values.rs"]
mod values;
