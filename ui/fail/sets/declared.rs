use fwd_core::forwarding;

pub struct Cell(u8);

#[forwarding]
impl Cell {
    pub fn valeu(&self) -> &u8; //~ did you mean `value`?

    pub fn into_value(self) -> u8; //~ `owned = into_value`

    #[forwarding]
    pub fn value_mut(&mut self) -> &mut u8 {
        &mut self.0
    }

    pub fn other(&self, extra: u8) -> &u8; //~ must take the parameters of `other_mut`

    #[forwarding]
    pub fn other_mut(&mut self) -> &mut u8 {
        &mut self.0
    }
}

fn main() {}
