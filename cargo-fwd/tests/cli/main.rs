//! `cargo fwd`, run on scratch packages.

mod adopt;
mod bytes;
mod errors;
mod families;
mod package;
mod properties;
mod selection;
mod siblings;
