//! Method lookup must not deref any holder down to the `const&` overload.

use std::pin::Pin;

use bindings::{Cell_lent, Cell_value, ffi};
use fwd_core::rvalue;

fn main() {
    let mut cell = ffi::new_cell();
    rvalue(&mut cell).value(); //~ `Cell::value` does not take
    rvalue(&cell).value(); //~ `Cell::value` does not take
    rvalue(&mut Box::new(ffi::new_cell())).value(); //~ `Cell::value` does not take
    rvalue(cell.pin_mut()).lent(); //~ `Cell::lent` does not take
    rvalue(&*cell).lent(); //~ `Cell::lent` does not take

    use bindings::unusual::Counter_count;
    let mut counter = bindings::unusual::Counter(1);
    Pin::new(&mut counter).count(); //~ `Counter::count` does not take
    rvalue(Pin::new(&mut counter)).count(); //~ `Counter::count` does not take
}
