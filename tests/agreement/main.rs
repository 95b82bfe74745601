//! Seeded properties: the forms of a set agree. Each writes typed programs, and compiles and runs them.

mod containers;
mod effects;
mod programs;
#[path = "../support/scratch.rs"]
mod scratch;
