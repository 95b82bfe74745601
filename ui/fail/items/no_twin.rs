use fwd_core::forwarding;

#[forwarding]
pub struct Cell(u8); //~ gives no name for its shared twin

#[forwarding]
impl Cell { //~ put `#[forwarding]` on each `&mut` method
    pub fn get_mut(&mut self) -> &mut u8 {
        &mut self.0
    }
}

#[forwarding(owned)] //~ has no owned twin
impl AsMut<u8> for Cell {
    fn as_mut(&mut self) -> &mut u8 {
        &mut self.0
    }
}

#[forwarding(frozen)] //~ does not apply to a whole item
pub struct ViewMut<'a>(pub &'a mut u8);

#[forwarding]
pub trait StoreMut {
    fn get(&self) -> &u8;
    fn get_mut(&mut self) -> &mut u8; //~ two methods of the shared twin would be `get`
}

#[forwarding(Cell)] //~ only a struct can have a base
pub enum Choice {}

fn main() {}
