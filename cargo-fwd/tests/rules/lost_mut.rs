use std::marker::PhantomData;
use std::ptr::NonNull;

pub struct S { items: Vec<u8>, raw: NonNull<u8> }

impl S {
    pub fn result(&self) -> Option<&u8> { self.items.first() }
    pub fn result_mut(&mut self) -> Option<&u8> { self.items.first() } //~ lost_mut hands out `&u8`

    pub fn receiver(&self) -> &u8 { unsafe { &*self.raw.as_ptr() } }
    pub fn receiver_mut(&self) -> &mut u8 { unsafe { &mut *self.raw.as_ptr() } } //~ lost_mut takes `&self`

    pub fn word(&self) -> &u32 { unsafe { &*(self.items.as_ptr() as *const u32) } }
    pub fn word_mut(&mut self) -> &mut u32 { unsafe { &mut *(self.items.as_ptr() as *mut u32) } } //~ lost_mut from `self.items.as_ptr()`

    pub fn lent(&self) -> &u8 { &self.items[0] }
    pub fn lent_mut(&mut self) -> &mut u8 { unsafe { &mut *(self.lent() as *const u8 as *mut u8) } } //~ lost_mut from `self.lent()`

    // The pointer of a `NonNull` may write.
    pub fn raw(&self) -> &u32 { unsafe { &*(self.raw.as_ptr() as *const u32) } }
    pub fn raw_mut(&mut self) -> &mut u32 { unsafe { &mut *(self.raw.as_ptr() as *mut u32) } }
}

pub struct Slot<'a, T>(*const T, PhantomData<&'a T>);
pub struct SlotMut<'a, T>(*mut T, PhantomData<&'a mut T>);

impl<'a, T> Slot<'a, T> {
    pub fn get(&self) -> &'a T { unsafe { &*self.0 } }
}
impl<'a, T> SlotMut<'a, T> {
    pub fn get(&self) -> &'a T { unsafe { &*self.0 } } //~ lost_mut lends for all of `'a`
    pub fn get_mut(&mut self) -> &mut T { unsafe { &mut *self.0 } }
}

// A shared borrow of a mutable view can only read.
impl<'a, T> IntoIterator for &'a Slot<'_, T> {
    type Item = &'a T;
}
impl<'a, T> IntoIterator for &'a SlotMut<'_, T> {
    type Item = &'a T;
}
