//! A panic in any form reports the written line.

use std::cell::Cell;
use std::panic::Location;

use fwd_core::forwarding;

/// Notes where a panic in it would be reported.
#[derive(Clone, Copy)]
struct Witness<'a>(&'a Cell<u32>);

impl Witness<'_> {
    #[forwarding(owned)]
    #[track_caller]
    fn seen_mut(&mut self) -> &mut Self {
        self.0.set(Location::caller().line());
        self
    }
}

struct Owner<'a>(Witness<'a>);

impl<'a> Owner<'a> {
    const LINE: u32 = line!() + 4;

    #[forwarding(owned)]
    fn witness_mut(&mut self) -> &mut Witness<'a> {
        self.0.seen_mut()
    }
}

#[test]
fn a_renamed_call_is_on_the_written_line() {
    let line = Cell::new(0);
    let mut owner = Owner(Witness(&line));
    let mutable = owner.witness_mut().0.take();
    assert_eq!(
        [mutable, owner.witness().0.take(), owner.into_witness().0.take()],
        [Owner::LINE; 3]
    );
}
