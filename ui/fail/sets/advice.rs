use fwd_core::forwarding;

pub struct Log(u8, u8);

impl Log {
    // With `only(mutable)`, the owned form would lose the write.
    #[forwarding(owned)]
    pub fn counted_mut(&mut self) -> &mut u8 {
        self.0 += 1; //~ `#[only(mutable, owned)]`
        &mut self.0
    }

    #[forwarding]
    pub fn last(&self) -> &u8 { //~ write the `&mut` form, as `last_mut`
        &self.1
    }
}

pub struct Node(Option<Box<Node>>, u8);

impl Node {
    pub fn tail(&self) -> &u8 {
        &0
    }

    #[forwarding(shared = tail_ref)]
    pub fn tail_mut(&mut self, depth: u8) -> &mut u8 {
        match &mut self.0 {
            Some(next) => next.tail_mut(depth), //~ add `rename(tail_mut => tail_ref)` //~ E0061
            None => &mut self.1,
        }
    }
}

// With `only(mutable)`, the shared form's caller would count nothing.
#[forwarding]
pub mod count_mut {
    pub fn bump(count: &mut usize) {
        *count += 1; //~ move the function out of the module or write the type of `count` in `keep!(…)`
    }
}

fn main() {}
