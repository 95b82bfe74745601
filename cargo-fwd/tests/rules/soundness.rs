use std::marker::PhantomData;
use std::ptr::NonNull;

pub struct Iter<'a, K, V>(*const (K, V), PhantomData<(&'a K, &'a V)>);
pub struct IterMut<'a, K, V>(*mut (K, V), PhantomData<(&'a K, &'a mut V)>);

unsafe impl<K: Sync, V: Send> Send for Iter<'_, K, V> {} //~ soundness `Iter` is `Send` without `V: Sync`
unsafe impl<K: Send, V: Sync> Send for IterMut<'_, K, V> {} //~ soundness `IterMut` is `Send` without `V: Send`
unsafe impl<K: Sync, V: Sync> Sync for Iter<'_, K, V> {}
unsafe impl<K: Sync, V> Sync for IterMut<'_, K, V> {} //~ soundness `IterMut` is `Sync` without `V: Sync`

pub struct Slot<'a, T>(NonNull<T>, PhantomData<&'a T>);
pub struct SlotMut<'a, T>(NonNull<T>, PhantomData<&'a T>); //~ soundness covariant

impl<T> Slot<'_, T> {
    pub fn get(&self) -> &T { unsafe { self.0.as_ref() } }
}
impl<T> SlotMut<'_, T> {
    pub fn get_mut(&mut self) -> &mut T { unsafe { self.0.as_mut() } }
}

// A wrapper is invariant if what it wraps is.
pub struct Values<'a, V>(Iter<'a, (), V>);
pub struct ValuesMut<'a, V>(IterMut<'a, (), V>);

impl<'a, V> Iterator for Values<'a, V> {
    type Item = &'a V;
}
impl<'a, V> Iterator for ValuesMut<'a, V> {
    type Item = &'a mut V;
}

// A constant is not borrowed.
pub struct Row<'a, T, const N: usize>(&'a Table<T, N>);
pub struct RowMut<'a, T, const N: usize>(&'a mut Table<T, N>);
pub struct Table<T, const N: usize>(Level<N>, T);

unsafe impl<T: Sync, const N: usize> Send for Row<'_, T, N> {}
unsafe impl<T: Send, const N: usize> Send for RowMut<'_, T, N> {}
