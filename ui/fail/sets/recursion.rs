use fwd_core::forwarding;

pub struct Stack(Vec<u8>);

#[forwarding]
impl Stack {
    #[forwarding]
    pub fn top_mut(&mut self) -> Option<&mut u8> {
        self.top()?; //~ the shared form `top` would call itself
        self.0.last_mut()
    }

    pub fn has(&self, at: usize) -> bool {
        self.get(at).is_some()
    }

    #[forwarding]
    pub fn get_mut(&mut self, at: usize) -> Option<&mut u8> {
        if self.has(at) { self.0.get_mut(at) } else { None } //~ would call itself through `has`
    }

    pub fn as_mut_slice(&mut self) -> &mut [u8] {
        &mut self.0
    }

    #[forwarding]
    pub fn as_slice_mut(&mut self) -> &mut [u8] {
        self.as_mut_slice() //~ would call itself
    }
}

#[forwarding]
pub fn head_mut(items: &mut [u8]) -> Option<&mut u8> {
    head(items)?; //~ would call itself
    items.first_mut()
}

#[forwarding]
impl std::ops::DerefMut for Stack {
    type Target = [u8];

    // `len` is the slice's, so it goes through `deref`.
    fn deref_mut(&mut self) -> &mut [u8] { //~ the shared form would call itself
        let len = self.len();
        &mut self.0[..len]
    }
}

struct Bytes(Vec<u8>);

#[forwarding]
impl AsMut<[u8]> for Bytes {
    fn as_mut(&mut self) -> &mut [u8] {
        debug_assert!(!AsRef::<[u8]>::as_ref(self).is_empty()); //~ would call itself
        &mut self.0
    }
}

fn main() {}
