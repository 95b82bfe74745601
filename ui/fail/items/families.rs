use std::ops::{Add, Mul};

use fwd_core::forwarding;

#[forwarding]
pub mod helpers { //~ end it in `_mut`, or write `#[forwarding(shared = name)]`
    pub fn first_mut(_: &mut u8) {}
}

#[forwarding(visitor)] //~ `visitor` finds nothing to forward
pub trait CountMut {
    fn count_mut(&mut self, depth: usize);
}

#[forwarding]
#[form_attr(owned, derive(Clone))] //~ the owned form is not made
pub struct ViewMut<'a>(pub &'a mut u8);

#[forwarding]
#[form_attr(shared)] //~ list forms and then attributes
pub struct LensMut<'a>(pub &'a mut u8);

#[forwarding]
pub fn inner_mut(value: &mut u8) -> &mut u8 {
    #[form_attr(shared, allow(unused))] //~ put it on a function, a whole item
    let same = value;
    same
}

#[forwarding]
#[only(mutable)] //~ `#[only]` has no effect here
pub fn outer_mut(_: &mut u8) {}

#[forwarding]
impl ViewMut<'_> {
    #[only(shared)]
    pub fn missing(&self) -> u8; //~ no method has that name in the shared twin
}

pub struct Big(pub Vec<u8>);

#[forwarding]
impl Mul<u8> for Big { //~ Copy
    type Output = u8;

    fn mul(self, by: u8) -> u8 {
        by
    }
}

#[forwarding(owned)] //~ has its owned mixes already
impl Add<&Big> for &Big {
    type Output = ();

    fn add(self, _: &Big) {}
}

fn main() {}
