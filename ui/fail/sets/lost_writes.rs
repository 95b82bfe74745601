use std::cell::Cell;

use fwd_core::forwarding;

#[derive(Clone, Copy)]
pub struct Stats {
    hits: u32,
}

impl Stats {
    fn next(&mut self) -> u32 {
        self.hit();
        self.hits
    }

    fn hit(&mut self) {
        self.hits += 1;
    }
}

pub struct Cache(Cell<Stats>, u8);

impl Cache {
    #[forwarding]
    pub fn assigned_mut(&mut self) -> &mut u8 {
        self.0.get_mut().hits += 1; //~ this write to it would be lost
        &mut self.1
    }

    #[forwarding]
    pub fn lent_mut(&mut self) -> &mut u8 {
        Stats::hit(&mut self.0.get_mut()); //~ this write to it would be lost
        &mut self.1
    }

    #[forwarding]
    pub fn advanced_mut(&mut self) -> (u32, &mut u8) {
        (self.0.get_mut().next(), &mut self.1) //~ PutOnlyMutableOnThisWrite
    }

    fn stats(&self) -> Stats {
        self.0.get()
    }

    fn stats_mut(&mut self) -> &mut Stats {
        self.0.get_mut()
    }

    #[forwarding]
    pub fn copied_mut(&mut self) -> (u32, &mut u8) {
        (self.stats_mut().next(), &mut self.1) //~ PutOnlyMutableOnThisWrite
    }

    #[forwarding]
    pub fn called_mut(&mut self) -> &mut u8 {
        self.0.get_mut().hit(); //~ PutOnlyMutableOnThisWrite
        &mut self.1
    }
}

fn main() {}
