//! `deduce` and `inherit`.

#![deny(warnings)]

mod bounds;
mod by_value;
mod functions;
mod inherit;
mod methods;
mod pitfalls;
mod results;
mod unsized_bases;
#[path = "../support/values.rs"]
mod values;
