// Close to the limit, on the compiler's own stack.
use std::convert::identity as id;

struct Cell(u8);

impl Cell {
    #[fwd_core::forwarding(all)]
    fn value_mut(&mut self) -> &mut u8 {
        id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(&mut self.0))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
    }
}

fn main() {
    assert_eq!((Cell(1).value_mut(), Cell(1).value(), *Cell(1).into_value_frozen()), (&mut 1, &1, 1));
}
