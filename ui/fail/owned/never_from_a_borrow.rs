use fwd_core::forwarding;

pub struct Borrower<'a> {
    items: &'a mut Vec<String>,
    slice: &'a mut [String],
    object: Box<dyn Send>,
}

impl Borrower<'_> {
    #[forwarding(owned)]
    pub fn at_mut(&mut self) -> &mut String {
        &mut self.items[0] //~ the owned form cannot move an element out
    }

    #[forwarding(owned)]
    pub fn slice_mut(&mut self) -> &mut [String] {
        &mut *self.slice //~ the owned form cannot move the contents out
    }

    #[forwarding(owned)]
    pub fn object_mut(&mut self) -> &mut dyn Send { //~ the owned form cannot hold a `dyn` type
        &mut *self.object
    }
}

fn main() {}
