pub struct Cell(u8, u8);

impl Cell {
    #[fwd_core::forwarding]
    pub fn value_mut(&mut self) -> &mut u8 {
        self.1 += 1; //~ the shared form cannot assign
        &mut self.0
    }
}

fn main() {}
