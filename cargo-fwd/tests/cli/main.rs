//! `cargo fwd`, run on scratch packages.

mod adopt;
mod agreement;
mod bytes;
mod carry;
mod check;
mod doubts;
mod errors;
mod families;
mod history;
mod layouts;
mod lookup;
mod output;
mod package;
mod properties;
mod rules;
#[cfg(unix)]
mod saving;
mod selection;
mod siblings;
mod signatures;
mod since;
mod warnings;
