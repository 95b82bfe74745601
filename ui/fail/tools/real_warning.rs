#![deny(unused)]

pub struct Cell(u8);

impl Cell {
    #[fwd_core::forwarding(all)]
    pub fn value_mut(&mut self) -> &mut u8 {
        let forgotten = 1; //~ unused_variables
        &mut self.0
    }
}

fn main() {}
