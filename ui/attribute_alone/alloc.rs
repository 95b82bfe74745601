use std::collections::HashMap;

use fwd_core::forwarding;

pub struct Store(Vec<String>, HashMap<u8, String>, Box<str>);

impl Store {
    #[forwarding(owned)]
    pub fn at_mut(&mut self, at: usize) -> Option<&mut String> {
        self.0.get_mut(at) //~ `alloc` feature
    }

    #[forwarding(owned)]
    pub fn end_mut(&mut self) -> Option<&mut String> {
        self.0.last_mut() //~ `alloc` feature
    }

    #[forwarding(owned)]
    pub fn head_mut(&mut self) -> &mut String {
        &mut self.0[0] //~ `alloc` feature
    }

    #[forwarding(owned)]
    pub fn keyed_mut(&mut self) -> Option<&mut String> {
        self.1.get_mut(&1) //~ `std` for `HashMap`
    }

    #[forwarding(owned)] //~ `alloc` feature
    pub fn text_mut(&mut self) -> &mut str {
        &mut *self.2 //~ `alloc` feature
    }
}

fn main() {}
