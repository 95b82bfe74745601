use fwd_core::forwarding;

pub struct Queue(Vec<u8>);

impl Queue {
    pub fn has_work_mut(&mut self) -> bool {
        self.0.retain(|job| *job > 0);
        !self.0.is_empty()
    }

    #[forwarding]
    pub fn next_mut(&mut self) -> Option<&mut u8> {
        self.has_work_mut(); //~ can call neither `has_work_mut` nor `has_work`
        self.0.first_mut()
    }
}

fn main() {}
