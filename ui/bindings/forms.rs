use bindings::*;
use fwd_core::rvalue;

fn main() {
    let mut cell = ffi::new_cell();
    sink(&*cell); //~ `sink` does not take
    if cell.is_null() {
        // Deref must not lead to the `const&` overload.
        rvalue(cell.pin_mut()).lent(); //~ `Cell::lent` does not take
    }
}
