//! A write guard that the shared form only reads, or returns, is a read guard.

use std::sync::{RwLock, RwLockWriteGuard};

use fwd_core::forwarding;

struct Store(RwLock<Vec<u8>>, u8);

impl Store {
    #[forwarding]
    fn guard_mut(&mut self) -> RwLockWriteGuard<'_, Vec<u8>> {
        self.0.write().unwrap()
    }

    #[forwarding]
    fn sized_mut(&mut self) -> Option<(usize, &mut u8)> {
        let length = self.0.try_write().ok()?.len();
        Some((length, &mut self.1))
    }

    #[forwarding]
    fn noted_mut(&mut self) -> &mut u8 {
        self.0.write().unwrap().push(1);
        &mut self.1
    }
}

#[test]
fn readers_do_not_exclude_each_other() {
    let mut store = Store(RwLock::default(), 7);
    store.guard_mut().push(0);
    assert_eq!(store.sized_mut(), Some((1, &mut 7)));
    let held = store.guard();
    assert_eq!((store.sized(), held.len()), (Some((1, &7)), 1));
}

#[test]
fn a_guard_that_is_written_through_stays() {
    let mut store = Store(RwLock::default(), 7);
    assert_eq!((*store.noted(), *store.noted_mut(), store.guard().len()), (7, 7, 2));
}
