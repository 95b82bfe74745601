//! Values that show what happened to them.

#![allow(dead_code, reason = "each test crate uses its own part")]

use std::cell::Cell;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// Neither `Clone` nor `Default`: code that compiles with it has moved it.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unique(pub u32);

/// Counts the clones made of it and of its clones.
#[derive(Debug, Default)]
pub struct Counted(Rc<Cell<u32>>);

impl Counted {
    pub fn clones(&self) -> u32 {
        self.0.get()
    }
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        self.0.set(self.0.get() + 1);
        Self(Rc::clone(&self.0))
    }
}

/// Runs a future that never waits.
pub fn ready<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the future waited"),
    }
}
