use fwd_core::*;

assert_same_type!(ForwardLike<Rvalue, Lvalue>, Lvalue); //~ is not the same type as
assert_forwards!(u32 => u64); //~ `u32` is not some kind of `u64`
assert_not_forwards!(&u8 => u8); //~ `&u8` is some kind of `u8` in category
assert_not_forwards!(&mut [u8] => [u8]); //~ Lvalue`, but was asserted not to be

fn main() {
    assert_forwards!(&u8 => u8, Lvalue); //~ is not some kind of `u8` in category
    assert_not_forwards!(u8 => u8, Rvalue); //~ was asserted not to be
}
