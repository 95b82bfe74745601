//! How an owned form moves an element out of a container that it owns.
//!
//! No trait here is implemented for a reference, so nothing is taken from behind a borrow.

/// The owned form of `get_mut(index)`. It is called as a method, so that a user's own `into_get`
/// is found first.
#[diagnostic::on_unimplemented(
    message = "the owned form cannot move an element out of `{Self}` by `{I}`",
    note = "it moves out of arrays and standard collections that it owns, never from behind a borrow",
    note = "for a standard collection, fwd-core needs its `alloc` feature",
    note = "say what it should do with `by_form! {{ owned => …, _ => … }}`"
)]
pub trait IntoGet<I> {
    type Element;

    fn into_get(self, index: I) -> Option<Self::Element>;
}

/// The owned forms of `first_mut()`, `last_mut()`, `front_mut()` and `back_mut()`.
pub trait IntoEnds: IntoIterator<IntoIter: DoubleEndedIterator> + Sized {
    #[inline]
    fn into_first(self) -> Option<Self::Item> {
        self.into_iter().next()
    }

    #[inline]
    fn into_last(self) -> Option<Self::Item> {
        self.into_iter().next_back()
    }

    #[inline]
    fn into_front(self) -> Option<Self::Item> {
        self.into_first()
    }

    #[inline]
    fn into_back(self) -> Option<Self::Item> {
        self.into_last()
    }
}

/// The owned form of a deref: `Box<T>` gives `T`, and any owner of a slice or `str` gives `Vec` or
/// `String`. `Into` will not do, because it clones from a borrowed slice.
#[diagnostic::on_unimplemented(
    message = "the owned form cannot move the contents out of `{Self}`",
    note = "it never clones, and never takes from behind a borrow",
    note = "for a standard collection, fwd-core needs its `alloc` feature",
    note = "say what it should do with `by_form! {{ owned => …, _ => … }}`"
)]
pub trait IntoTarget {
    type Target;

    fn into_target(self) -> Self::Target;
}

#[inline]
pub fn into_target<P: IntoTarget<Target = T>, T>(owner: P) -> T {
    owner.into_target()
}

#[inline]
pub fn into_some_target<P: IntoTarget<Target = T>, T>(owner: Option<P>) -> Option<T> {
    owner.map(into_target)
}

/// The owned form of `container[index]`. It panics where indexing would.
#[inline]
#[track_caller]
pub fn into_element<C: IntoGet<I, Element = T>, I, T>(container: C, index: I) -> T {
    match container.into_get(index) {
        Some(element) => element,
        None => panic!("index out of bounds"),
    }
}

impl<T, const N: usize> IntoGet<usize> for [T; N] {
    type Element = T;

    #[inline]
    fn into_get(self, index: usize) -> Option<T> {
        self.into_iter().nth(index)
    }
}

impl<T, const N: usize> IntoEnds for [T; N] {}
