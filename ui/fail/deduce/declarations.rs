use fwd_core::forwarding;

pub struct Cell(u8);

impl Cell {
    #[forwarding(deduce)]
    pub fn get(&mut self) -> &mut u8 { //~ put `#[forwarding]` on the impl too
        &mut self.0
    }
}

#[forwarding(deduce, pinned)] //~ remove `pinned`
pub fn a(_: &mut Cell) {}

#[forwarding(deduce, owned = other)] //~ the function's own name
pub fn b(_: &mut Cell) {}

#[forwarding(deduce)]
pub const fn c(_: &mut Cell) {} //~ cannot be `const`

#[forwarding(deduce, owned)]
pub fn d(_: &mut [u8]) {} //~ no size cannot come by value

#[forwarding(Cell, deduce)]
pub fn e(_: Option<&mut Cell>) {} //~ take the base directly

#[forwarding(deduce)]
pub fn f(_: u8) {} //~ list the types to deduce

#[forwarding(deduce)]
pub fn g(cell: &mut Cell) -> &mut u8 {
    unsafe { &mut *&raw mut cell.0 } //~ forwarding(unsafe)
}

#[forwarding]
pub trait Trait {
    #[forwarding(deduce)] //~ does not apply to a method of a trait
    fn h(&mut self);
}

#[forwarding(inherit = Methods)] //~ nothing to inherit
impl Cell {
    #[forwarding]
    pub fn pick_mut(_: &mut u8) {}
}

fn main() {}
