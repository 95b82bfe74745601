use fwd_core::forwarding;

pub struct Borrower<'a>(&'a mut Vec<String>);

impl Borrower<'_> {
    #[forwarding(owned)]
    pub fn first_mut(&mut self) -> Option<&mut String> {
        self.0.first_mut() //~ E0507
    }
}

pub struct Dropping(String);

impl Drop for Dropping {
    fn drop(&mut self) {}
}

impl Dropping {
    #[forwarding(owned)]
    pub fn text_mut(&mut self) -> &mut String {
        &mut self.0 //~ E0509
    }
}

pub struct Counter(u8);

impl Counter {
    // Moving would make this write to a copy.
    #[forwarding(owned)]
    pub fn next_mut(&mut self) -> &mut u8 {
        #[only(mutable, owned)]
        {
            let count = &mut self.0;
            *count += 1; //~ E0614
        }
        &mut self.0
    }
}

fn main() {}
