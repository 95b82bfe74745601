//! `#[forwarding]` on functions and whole items.

#![deny(warnings)]

mod attributes;
mod bodies;
mod conditions;
mod copies;
mod declared;
mod frozen;
mod irregular;
mod items;
mod locations;
mod locks;
mod macro_input;
mod markers;
mod meanings;
mod moves;
mod names;
mod owned;
mod picks;
mod pinned;
mod pins;
mod shared;
mod stacks;
mod stays;
#[path = "../support/values.rs"]
mod values;
mod variants;
mod walkers;
