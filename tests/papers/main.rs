//! The motivating cases of the four C++ papers. Those that must not compile are in `ui/fail/papers`.

#![deny(warnings)]

mod d1500;
mod n2951;
mod p2445;
mod p2481;
#[path = "../support/values.rs"]
mod values;
