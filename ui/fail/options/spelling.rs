use fwd_core::forwarding;

pub struct Cell(u8);

impl Cell {
    #[forwarding(onwed)] //~ did you mean `owned`?
    pub fn a_mut(&mut self) -> &mut u8 {
        &mut self.0
    }

    #[forwarding(Frozen)] //~ did you mean `frozen`?
    pub fn b_mut(&mut self) {}

    #[forwarding(gibberish)] //~ expected one of
    pub fn c_mut(&mut self) {}

    #[forwarding(owned, owned)] //~ given twice
    pub fn d_mut(&mut self) {}

    #[forwarding(shared = "e")] //~ without quotes
    pub fn e_mut(&mut self) {}

    #[forwarding(rename(a))] //~ write this as `rename(
    pub fn f_mut(&mut self) {}

    #[forwarding(all = x)] //~ expected a comma
    pub fn g_mut(&mut self) {}

    #[forwarding(42)] //~ expected a type or one of
    pub fn h_mut(&mut self) {}

    #[forwarding]
    #[forwarding(owned)] //~ given twice
    pub fn i_mut(&mut self) {}
}

pub fn callers_raise_no_further_error(mut cell: Cell) -> u8 {
    *cell.a_mut() + *cell.a() + cell.into_a()
}

fn main() {}
