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
    fn with_mut<R>(&mut self, work: impl FnOnce(&mut Vec<u8>) -> R) -> Option<R> {
        let mut guard = self.0.try_write().ok()?;
        Some(work(&mut guard))
    }

    #[forwarding]
    fn by_path_mut(&mut self) -> RwLockWriteGuard<'_, Vec<u8>> {
        match RwLock::write(&self.0) {
            Ok(guard) => guard,
            Err(poisoned) => poisoned.into_inner(),
        }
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

#[test]
fn a_guard_that_is_lent_to_a_closure_or_taken_by_path() {
    let mut store = Store(RwLock::new(vec![1]), 7);
    store.by_path_mut().push(2);
    assert_eq!(store.with_mut(Vec::pop), Some(Some(2)));
    let held: std::sync::RwLockReadGuard<'_, _> = store.by_path();
    assert_eq!(store.with(Vec::len), Some(held.len()));
}
