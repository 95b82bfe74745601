//! Whole families: twins with attributes of their own, visitors, modules and operators.

#![deny(warnings)]

mod inheritance;
mod modules;
mod operators;
mod statics;
mod twins;
#[path = "../support/values.rs"]
mod values;
mod visitors;
