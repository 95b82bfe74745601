//! Seeded properties: the forms of a set agree. Each writes typed programs, and compiles and runs them.

mod containers;
mod effects;
#[path = "../support/scratch.rs"]
mod scratch;
