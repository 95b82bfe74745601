//! `#[derive(Accessors)]`.

#![deny(warnings)]

mod common;
mod enums;
mod pitfalls;
mod shapes;
mod structs;
mod unusual_types;
#[path = "../support/values.rs"]
mod values;
