//! A write never lands on a temporary copy.

use std::cell::{Cell, RefCell};

use fwd_core::forwarding;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Meter {
    reads: u32,
}

impl Meter {
    fn tick(&mut self) {
        self.reads += 1;
    }
}

#[derive(Clone, Copy)]
struct Gauge {
    meter: Meter,
    spare: Option<u32>,
    row: [u32; 2],
}

const GAUGE: Gauge = Gauge { meter: Meter { reads: 1 }, spare: Some(1), row: [1, 2] };

impl Gauge {
    #[forwarding(owned)]
    fn bound_mut(&mut self) -> &mut Meter {
        #[only(mutable, owned)]
        {
            let meter = &mut self.meter;
            meter.reads += 1;
            meter.tick();
        }
        &mut self.meter
    }

    #[forwarding(owned)]
    fn starred_mut(&mut self) -> &mut u32 {
        #[only(mutable, owned)]
        {
            let reads = &mut self.meter.reads;
            *reads += 2;
        }
        &mut self.meter.reads
    }

    #[forwarding(owned)]
    fn matched_mut(&mut self) -> Option<&mut u32> {
        #[only(mutable, owned)]
        if let Some(spare) = self.spare.as_mut() {
            *spare += 3;
        }
        self.spare.as_mut()
    }

    #[forwarding(owned)]
    fn looped_mut(&mut self) -> &mut [u32; 2] {
        #[only(mutable, owned)]
        for each in self.row.iter_mut() {
            *each *= 2;
        }
        #[only(mutable, owned)]
        {
            *self.row.first_mut().unwrap() += 1;
        }
        &mut self.row
    }
}

#[test]
fn the_owned_form_writes_where_the_mutable_one_does() {
    assert_eq!((GAUGE.into_bound().reads, { GAUGE }.bound_mut().reads), (3, 3));
    assert_eq!((GAUGE.into_starred(), *{ GAUGE }.starred_mut()), (3, 3));
    assert_eq!((GAUGE.into_matched(), { GAUGE }.matched_mut().copied()), (Some(4), Some(4)));
    assert_eq!((GAUGE.into_looped(), *{ GAUGE }.looped_mut()), ([3, 4], [3, 4]));
}

struct Counters {
    log: RefCell<Vec<u8>>,
    cells: Vec<Cell<u8>>,
}

impl Counters {
    #[forwarding]
    fn cells_mut(&mut self) -> &mut [Cell<u8>] {
        &mut self.cells
    }

    #[forwarding]
    fn logged_mut(&mut self) -> &mut Cell<u8> {
        keep!(self.log.borrow_mut()).push(1);
        self.cells_mut()[0].set(9);
        &mut self.cells[0]
    }
}

#[test]
fn a_write_through_a_shared_borrow_is_kept() {
    let mut counters = Counters { log: RefCell::default(), cells: vec![Cell::new(0)] };
    assert_eq!((counters.logged().get(), counters.logged_mut().get()), (9, 9));
    assert_eq!(counters.log.take(), [1, 1]);
}

trait Pipe: Sized {
    fn pipe<R>(self, next: impl FnOnce(Self) -> R) -> R {
        next(self)
    }
}

impl<T> Pipe for T {}

impl Counters {
    #[forwarding]
    fn piped_mut(&mut self) -> Option<&mut [Cell<u8>]> {
        self.cells_mut().pipe(Some)
    }
}

#[test]
fn a_method_of_every_type_gets_the_borrow_itself() {
    let mut counters = Counters { log: RefCell::default(), cells: vec![Cell::new(4)] };
    assert_eq!(counters.piped(), Some(&[Cell::new(4)][..]));
    assert_eq!(counters.piped_mut().map(|cells| cells.len()), Some(1));
}
