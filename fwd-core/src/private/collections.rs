//! Moving one element out of each standard collection.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::{IntoEnds, IntoGet};

impl<T> IntoGet<usize> for Vec<T> {
    type Element = T;

    #[inline]
    fn into_get(mut self, index: usize) -> Option<T> {
        (index < self.len()).then(|| self.swap_remove(index))
    }
}

impl<T> IntoGet<usize> for VecDeque<T> {
    type Element = T;

    #[inline]
    fn into_get(mut self, index: usize) -> Option<T> {
        self.swap_remove_back(index)
    }
}

impl<T, I> IntoGet<I> for Box<[T]>
where
    Vec<T>: IntoGet<I>,
{
    type Element = <Vec<T> as IntoGet<I>>::Element;

    #[inline]
    fn into_get(self, index: I) -> Option<Self::Element> {
        self.into_vec().into_get(index)
    }
}

impl<C: IntoGet<I>, I> IntoGet<I> for Box<C> {
    type Element = C::Element;

    #[inline]
    fn into_get(self, index: I) -> Option<C::Element> {
        C::into_get(*self, index)
    }
}

impl<K: Ord + Borrow<Q>, V, Q: Ord + ?Sized> IntoGet<&Q> for BTreeMap<K, V> {
    type Element = V;

    #[inline]
    fn into_get(mut self, key: &Q) -> Option<V> {
        self.remove(key)
    }
}

#[cfg(feature = "std")]
impl<K, V, S, Q> IntoGet<&Q> for std::collections::HashMap<K, V, S>
where
    K: Eq + core::hash::Hash + Borrow<Q>,
    Q: Eq + core::hash::Hash + ?Sized,
    S: core::hash::BuildHasher,
{
    type Element = V;

    #[inline]
    fn into_get(mut self, key: &Q) -> Option<V> {
        self.remove(key)
    }
}

impl<T> IntoEnds for Vec<T> {}
impl<T> IntoEnds for Box<[T]> {}
impl<T> IntoEnds for VecDeque<T> {}
impl<T> IntoEnds for LinkedList<T> {}
