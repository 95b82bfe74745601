use fwd_core::forwarding;

pub struct Cell(u8);

impl Cell {
    #[forwarding]
    pub fn a_mut(&mut self) -> &mut Self {
        self.
    } //~ `}`
}

#[forwarding]
impl Cell {
    #[forwarding(owned)]
    pub fn b_mut(&mut self) -> &mut u8 {
        keep!(&mut self.0).
    } //~ `}`

    #[forwarding(owned)]
    pub fn c_mut(&mut self) -> &mut u8 {
        let x = ; //~ `;`
        keep!(&mut self.0)
    }
}

#[forwarding(deduce, owned)]
pub fn d(cell: &mut Cell) -> &mut Cell {
    cell.
} //~ `}`

impl Cell {
    #[forwarding]
    pub fn e_mut(&mut self) -> &mut u8 {
        &mut self.0.
    } //~ `}`
}

pub fn callers_raise_no_further_error(mut cell: Cell) -> u8 {
    cell.a_mut().0 + cell.a().0 + *cell.c() + d(&cell).0 + cell.into_b()
}

fn main() {}
