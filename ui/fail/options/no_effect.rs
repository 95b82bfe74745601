use fwd_core::forwarding;

pub struct Cell(u8);

impl Cell {
    #[forwarding(String)] //~ no parameter is a `&mut String`
    pub fn a_mut(&mut self) {}

    #[forwarding(rename(absent => other))] //~ nothing here is called `absent`
    pub fn b_mut(&mut self) {}

    #[forwarding(rename(drop => drop | drop))] //~ which is not made
    pub fn c_mut(&mut self) {
        drop(Cell(0));
    }

    #[forwarding(inherit = Methods)] //~ `inherit` does not apply
    pub fn d_mut(&mut self) {}

    #[forwarding(Self = field)] //~ only a struct says where its base is
    pub fn e_mut(&mut self) {}
}

#[forwarding(shared = name)] //~ every set in the block the same name
impl Cell {
    #[forwarding(not(owned))] //~ only the block asks for
    pub fn f_mut(&mut self) {}
}

#[forwarding]
pub fn two_mut(_: &mut u8, _: &mut u16) {} //~ more than one parameter is `&mut`

#[forwarding]
pub static NUMBER: u8 = 0; //~ goes on a function

fn main() {}
