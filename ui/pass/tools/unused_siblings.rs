// Nothing that is generated is reported as unused, even under `forbid`.
#![forbid(unused, unsafe_code)]

use fwd_core::{Accessors, forwarding};

#[derive(Accessors)]
struct Cell {
    value: u8,
}

#[forwarding(all, inherit = Methods)]
impl Cell {
    #[forwarding]
    fn number_mut(&mut self) -> &mut u8 {
        &mut self.value
    }
}

#[forwarding(owned)]
struct ViewMut<'a>(&'a mut u8);

#[forwarding]
impl ViewMut<'_> {
    fn get_mut(&mut self) -> &mut u8 {
        self.0
    }
}

#[forwarding]
trait ResetMut {
    fn reset_mut(&mut self) {}
}

impl ResetMut for Cell {}

fn main() {
    let mut cell = Cell { value: 1 };
    *ViewMut(cell.number_mut()).get_mut() += 1;
    cell.reset_mut();
    assert_eq!(cell.value, 2);
}
