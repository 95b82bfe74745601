use fwd_core::Accessors;

pub struct Plain;

#[derive(Accessors)]
pub struct NoOption {
    #[accessors(option)] //~ needs an `Option`, and this is a `Plain`
    a: Plain,
}

#[derive(Accessors)]
pub struct NoDeref {
    #[accessors(deref)] //~ E0277
    a: Plain,
}

#[derive(Accessors)]
pub struct NoDefault {
    #[accessors(take)] //~ E0277
    a: Plain,
}

fn main() {}
