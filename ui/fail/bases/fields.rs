use fwd_core::forwarding;

#[forwarding(String)] //~ no field is a `String`
pub struct Missing(pub u8);

#[forwarding(u8)] //~ pick one, as in `u8 = left`
pub struct Twice {
    pub left: u8,
    pub right: u8,
}

#[forwarding(u8 = middle)] //~ has no field `middle`
pub struct Misnamed {
    pub left: u8,
}

#[forwarding(u8 via u16, u16 via u8)] //~ lead to each other //~ lead to each other
pub struct Circular;

#[forwarding(u8, owned)] //~ does not apply to a struct with a base
pub struct Extra(pub u8);

fn main() {}
