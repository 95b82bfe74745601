//! Free functions, and how they call each other.

use fwd_core::{Category, Forward, Frozen, Like, Qualifier, forwarding};

use self::library::{Base, value};
use crate::values::{Unique, ready};

mod library {
    pub struct Base<T>(pub T);

    /// Both the function and its trait come with one `use`.
    #[fwd_core::forwarding(Base<T>, deduce, all)]
    pub fn value<T>(base: &mut Base<T>) -> &mut T {
        &mut base.0
    }
}

#[forwarding(Base<T>)]
struct Derived<T>(Base<T>);

#[test]
fn a_generic_base_is_inferred() {
    let mut derived = Derived(Base(Unique(1)));
    value(&mut derived).0 += 1;
    assert_eq!((value(&derived), value::<Unique, _>(&derived.0)), (&Unique(2), &Unique(2)));
    assert_eq!((value(derived), value(Frozen::new(Base(3)))), (Unique(2), Frozen::new(3)));
}

#[test]
fn a_generic_caller_names_the_trait() {
    fn twice<'a, T: 'a, C: Category + value>(
        x: impl Forward<'a, Base<Base<T>>, C>,
    ) -> Like<'a, C, T> {
        value(value(x))
    }
    assert_eq!((twice(&Base(Base(1))), twice(Base(Base(2)))), (&1, 2));
}

#[forwarding(deduce, all)]
fn spell(_: &mut u8) -> &'static str {
    <category!()>::CXX
}

#[forwarding(deduce, all)]
fn spell_part(base: &mut Base<u8>) -> String {
    let spelled = spell(&mut base.0);
    spelled.to_owned()
}

#[forwarding(deduce, all)]
fn spell_nested(base: &mut Base<u8>) -> &'static str {
    spell(value(base))
}

#[forwarding(deduce, all)]
fn number(base: &mut Base<Unique>) -> &mut u32 {
    let unique = value(base);
    &mut unique.0
}

#[test]
fn one_deduced_function_passes_its_category_to_another() {
    let expected = ["T&", "const T&", "T&&", "const T&&"];
    assert_eq!(
        [
            spell_part(&mut Base(0)),
            spell_part(&Base(0)),
            spell_part(Base(0)),
            spell_part(Frozen::new(Base(0)))
        ],
        expected
    );
    assert_eq!(
        [
            spell_nested(&mut Base(0)),
            spell_nested(&Base(0)),
            spell_nested(Base(0)),
            spell_nested(Frozen::new(Base(0)))
        ],
        expected
    );
    assert_eq!(
        (number(&Base(Unique(1))), number(Frozen::new(Base(Unique(2))))),
        (&1, Frozen::new(2))
    );
}

struct List(Unique, Option<Box<List>>);

#[forwarding(deduce, all)]
fn last_mut(list: &mut List) -> &mut Unique {
    match &mut list.1 {
        Some(next) => last_mut(&mut **next),
        None => &mut list.0,
    }
}

#[test]
fn recursion_keeps_the_name() {
    let list = || List(Unique(1), Some(Box::new(List(Unique(2), None))));
    assert_eq!(
        (last_mut(&list()), last_mut(list()), last_mut(Frozen::new(list())).0),
        (&Unique(2), Unique(2), 2)
    );
}

#[forwarding(Unique, deduce, owned)]
fn larger<'a>(
    left: &'a mut Unique,
    right: &'a mut Unique,
    (calls, step): (&mut u32, u32),
) -> &'a mut Unique {
    *calls += step;
    if left > right { left } else { right }
}

#[test]
fn several_borrows_share_one_category() {
    let mut calls = 0;
    assert_eq!(larger(&Unique(1), &Unique(2), (&mut calls, 1)), &Unique(2));
    assert_eq!((larger(Unique(4), Unique(3), (&mut calls, 1)), calls), (Unique(4), 2));
}

struct C;

#[forwarding(deduce, owned)]
#[track_caller]
#[allow(clippy::needless_lifetimes)]
fn taken_names<'a, const N: usize>(
    items: &mut [u8; N],
    _: &'a C,
    #[cfg(not(test))] absent: Absent,
) -> (&'a str, u32, u8) {
    ("", std::panic::Location::caller().line(), items[0])
}

#[forwarding(deduce, owned)]
async fn later(base: &mut Base<Unique>) -> &mut Unique {
    &mut base.0
}

/// # Safety
/// `at` must be in bounds.
#[forwarding(deduce, unsafe)]
unsafe fn unchecked(items: &mut Vec<u8>, at: usize) -> &mut u8 {
    // SAFETY: the caller's promise.
    unsafe { items.get_unchecked_mut(at) }
}

#[test]
fn qualifiers_attributes_and_taken_names() {
    assert_eq!(taken_names([7], &C), ("", line!(), 7));
    assert_eq!(
        (ready(later(&Base(Unique(1)))), ready(later(Base(Unique(2))))),
        (&Unique(1), Unique(2))
    );
    let items = vec![3];
    // SAFETY: there is one element.
    assert_eq!(unsafe { unchecked(&items, 0) }, &3);
}

#[forwarding(T, deduce, owned)]
fn identity<T>(x: &mut T) -> &mut T {
    x
}

#[test]
fn a_fully_generic_base_is_named_by_the_caller() {
    assert_eq!((identity::<i32, _>(&1), identity(2)), (&1, 2));
}
