// rustc points at a sibling where go-to-definition does: on the written name.
pub struct Cell(u8);

impl Cell {
    #[fwd_core::forwarding(shared = other)]
    pub fn other_mut(&mut self) {} //~ E0592
}

impl Cell {
    pub fn other(&self) {}
}

fn main() {}
