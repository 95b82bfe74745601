use fwd_core::Accessors;

#[derive(Accessors)]
pub struct NoCopy {
    #[accessors(copy)] //~ E0277
    a: String,
}

#[derive(Accessors)]
pub struct Dropping {
    a: String, //~ E0509
}

impl Drop for Dropping {
    fn drop(&mut self) {}
}

fn main() {}
