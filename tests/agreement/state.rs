//! What the bodies of `programs.rs` work on. It is part of those programs.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicU32, Ordering};

#[derive(Clone, Copy)]
pub struct Count(pub u32);

impl Count {
    pub fn bump(&mut self) {
        self.0 = self.0 * 3 + 1;
    }

    pub fn next(&mut self) -> u32 {
        self.bump();
        self.0
    }
}

pub fn bump(count: &mut Count) {
    count.bump();
}

#[derive(Clone, Copy)]
pub enum Mode {
    Lend,
    LendMut,
    Other,
}

pub struct Leaf(pub u32);

pub struct State {
    pub copied: Count,
    pub maybe: Option<Count>,
    pub row: [Count; 2],
    pub cell: Cell<Count>,
    pub shared: RefCell<Count>,
    pub mode: Mode,
}

impl State {
    pub fn new(seed: u32) -> Self {
        let (count, mode) = (Count(seed), [Mode::Lend, Mode::LendMut, Mode::Other][seed as usize % 3]);
        Self { copied: count, maybe: Some(count), row: [count; 2], cell: count.into(), shared: count.into(), mode }
    }

    /// Shows every write.
    pub fn digest(&self) -> [u32; 6] {
        [self.copied, self.maybe.unwrap(), self.row[0], self.row[1], self.cell.get(), *self.shared.borrow()].map(|it| it.0)
    }

    pub fn is_mut(&self) -> bool {
        true
    }

    pub fn is(&self) -> bool {
        false
    }
}

/// Another number at each call.
pub fn turn() -> u32 {
    static TURNS: AtomicU32 = AtomicU32::new(0);
    TURNS.fetch_add(1, Ordering::Relaxed)
}
