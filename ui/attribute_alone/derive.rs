#[derive(fwd_core::Accessors)] //~ gated behind the `derive` feature
pub struct Person;

fn main() {}
