use std::cell::UnsafeCell;

use fwd_core::forwarding;

pub struct Lock<T>(UnsafeCell<T>);

impl<T> Lock<T> {
    #[forwarding(all)]
    pub fn get_mut(&mut self) -> &mut T {
        unsafe { &mut *self.0.get() } //~ forwarding(unsafe)
    }

    #[forwarding]
    pub unsafe fn raw_mut(&mut self) -> *mut T { //~ forwarding(unsafe)
        self.0.get()
    }

    #[forwarding]
    pub fn listed_mut(&mut self) -> Vec<&mut T> {
        vec![unsafe { &mut *self.0.get() }] //~ forwarding(unsafe)
    }
}

#[forwarding]
impl<T> std::ops::DerefMut for Lock<T> {
    type Target = T;

    fn deref_mut(&mut self) -> &mut T {
        unsafe { &mut *self.0.get() } //~ forwarding(unsafe)
    }
}

#[forwarding]
pub struct IterMut<'a, T>(*mut T, &'a mut T);

#[forwarding]
unsafe impl<T: Send> Send for IterMut<'_, T> {} //~ forwarding(unsafe)

pub fn callers_raise_no_further_error(lock: Lock<u8>) -> u8 {
    lock.get() + *lock + lock.into_get()
}

fn main() {}
