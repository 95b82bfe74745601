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

fn main() {}
