//! `cargo fwd`, run on scratch packages.

mod adopt;
mod agreement;
mod bytes;
mod carry;
mod doubts;
mod errors;
mod families;
mod history;
mod layouts;
mod lookup;
mod output;
mod package;
mod properties;
#[cfg(unix)]
mod saving;
mod selection;
mod siblings;
mod signatures;
mod warnings;
