use fwd_core::forwarding;

pub struct Wrapper(u8);

impl Wrapper {
    #[forwarding(owned = into_inner)]
    pub fn inner_mut(&mut self) -> &mut u8 {
        let this = &mut *self;
        let _ = this.inner(); //~ the shared form `inner` would call itself
        &mut self.0
    }
}

pub trait Peek {
    fn peek(&self) -> &u8;
    fn peek_mut(&mut self) -> &mut u8;
}

impl Peek for Wrapper {
    #[forwarding]
    fn peek_mut(&mut self) -> &mut u8 { //~ the shared form would call itself
        let _ = <Self as Peek>::peek(self);
        &mut self.0
    }
}

fn main() {}
