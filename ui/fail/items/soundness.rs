use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::{Add, AddAssign, Neg};

use fwd_core::forwarding;

#[forwarding]
pub struct WalkMut<'a, K, V>(*mut (K, V), PhantomData<&'a mut (K, V)>);

#[forwarding(unsafe)]
unsafe impl<K: Send, V> Send for WalkMut<'_, K, V> where V: Send {}

fn is_send<T: Send>() {}

#[derive(Clone, Default)]
pub struct Big(u32);

#[forwarding]
impl Add<&Big> for &Big {
    type Output = Big;

    fn add(self, other: &Big) -> Big {
        let copy = self.clone();
        copy + other //~ calls this body back
    }
}

#[forwarding]
impl Neg for &Big {
    type Output = Big;

    fn neg(self) -> Big {
        -Big(self.0) //~ calls this body back
    }
}

#[forwarding(owned)]
impl AddAssign<&u8> for Big {
    fn add_assign(&mut self, other: &u8) {
        *self = std::mem::take(self) + other; //~ calls this body back
    }
}

#[forwarding(visitor)]
pub fn count_mut(_: &mut u8, depth: &mut usize) {
    *depth += 1; //~ If it is no node, write its type in `keep!(…)`
}

fn main() {
    is_send::<WalkMut<'_, Cell<u8>, Cell<u8>>>();
    is_send::<Walk<'_, u8, u8>>();
    is_send::<Walk<'_, Cell<u8>, u8>>(); //~ cannot be shared between threads
    is_send::<Walk<'_, u8, Cell<u16>>>(); //~ cannot be shared between threads
}

#[forwarding(unsafe)]
pub mod own_mut {
    pub struct CursorMut<'a, T, A>(*mut T, A, std::marker::PhantomData<&'a mut T>);

    unsafe impl<T: Send, A: Send> Send for CursorMut<'_, T, A> {}
}

pub fn in_sight() {
    is_send::<own::Cursor<'_, u8, Cell<u8>>>();
    is_send::<own::Cursor<'_, Cell<u32>, u8>>(); //~ cannot be shared between threads
}

#[forwarding]
pub mod plain_mut {
    pub struct Info;

    impl Info {
        pub fn form() -> u8 {
            by_form! { shared => 1, _ => 2 } //~ the twin module shares this impl
        }
    }
}
