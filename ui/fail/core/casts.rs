use fwd_core::*;

fn main() {
    forward::<u8, Lvalue, _>(&1_u8); //~ cannot be forwarded as
    forward::<u8, Rvalue, _>(Frozen::new(1_u8)); //~ cannot be forwarded as
    forward_like::<Lvalue, _>(1_u8); //~ is not a borrow
    rvalue(1_u8); //~ is not a borrow
}
