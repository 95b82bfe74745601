//! P2481, forwarding references to a specific type.

use std::any::type_name;

use fwd_core::{Category, Forward, Frozen, forwarding};

use crate::values::Unique;

struct Tuple<A, B>(A, B);

#[forwarding(Tuple<u8, Unique>)]
struct Named(Tuple<u8, Unique>);

trait Element<const I: usize> {
    type Type;

    #[forwarding(owned)]
    fn element_mut(&mut self) -> &mut Self::Type;
}

impl<A, B> Element<0> for Tuple<A, B> {
    type Type = A;

    #[forwarding(owned)]
    fn element_mut(&mut self) -> &mut A {
        &mut self.0
    }
}

impl<A, B> Element<1> for Tuple<A, B> {
    type Type = B;

    #[forwarding(owned)]
    fn element_mut(&mut self) -> &mut B {
        &mut self.1
    }
}

#[forwarding(deduce, all)]
fn get<const I: usize, A, B>(tuple: &mut Tuple<A, B>) -> &mut <Tuple<A, B> as Element<I>>::Type
where
    Tuple<A, B>: Element<I>,
{
    tuple.element_mut()
}

#[test]
fn get_on_a_tuple_or_a_type_derived_from_it() {
    let mut named = Named(Tuple(1, Unique(2)));
    *get::<0, _, _, _>(&mut named) += 1;
    assert_eq!(get::<0, _, _, _>(&named), &2);
    assert_eq!(get::<1, _, _, _>(named), Unique(2));
    assert_eq!(get::<1, _, _, _>(Frozen::new(Tuple((), 'c'))), Frozen::new('c'));
}

#[forwarding]
impl<A, B> Tuple<A, B> {
    #[forwarding(Tuple<X, Y>, deduce, owned)]
    fn convert<'a, X, Y>(other: &'a mut Tuple<X, Y>) -> Self
    where
        A: From<&'a mut X>,
        B: From<&'a mut Y>,
    {
        Self(A::from(&mut other.0), B::from(&mut other.1))
    }
}

#[derive(Debug, PartialEq)]
struct Made(&'static str);

macro_rules! made_from {
    ($($source:ty),*) => {$(
        impl From<$source> for Made {
            fn from(_: $source) -> Self {
                Self(stringify!($source))
            }
        }
    )*};
}

made_from!(&Unique, &mut Unique, Unique);

#[test]
fn the_converting_constructor_converts_each_element_in_its_category() {
    let made = |tuple: Tuple<Made, Made>| tuple.1.0;
    let mut source = Tuple(Unique(1), Unique(2));
    assert_eq!(
        [
            made(Tuple::convert(&source)),
            made(Tuple::convert(&mut source)),
            made(Tuple::convert(source))
        ],
        ["&Unique", "&mut Unique", "Unique"]
    );
}

struct Optional<T>(Option<T>);

#[forwarding(Optional<Unique>)]
struct Slot(Optional<Unique>);

#[forwarding]
impl<T> Optional<T> {
    #[forwarding(deduce, all)]
    fn transform<U>(&mut self, f: impl FnOnce(&mut T) -> U) -> Optional<U> {
        Optional(self.0.as_mut().map(f))
    }
}

#[test]
fn transform_is_written_once() {
    let mut slot = Slot(Optional(Some(Unique(1))));
    Optional::transform(&mut slot, |value| value.0 += 1);
    assert_eq!(Optional::transform(&slot, |value| value.0).0, Some(2));
    assert_eq!(Optional::transform(slot, |value| value).0, Some(Unique(2)));
}

#[forwarding(D, deduce)]
fn is_empty<D>(view: &mut D) -> bool
where
    for<'x> &'x mut D: IntoIterator,
{
    view.into_iter().next().is_none()
}

/// A range that can only be walked mutably, as a filtering view that caches is.
struct Caching;

impl IntoIterator for &mut Caching {
    type Item = ();
    type IntoIter = std::iter::Once<()>;

    fn into_iter(self) -> Self::IntoIter {
        std::iter::once(())
    }
}

#[test]
fn view_interface_deduces_only_constness() {
    assert!(is_empty::<Vec<u8>, _>(&Vec::new()));
    assert!(!is_empty::<Caching, _>(&mut Caching));
}

struct Base<T>(T);

#[forwarding(Base<T>)]
struct Derived<T>(Base<T>);

fn f<'a, C: Category>(_: impl Forward<'a, Base<i32>, C>) -> &'static str {
    C::CXX
}

fn g<'a, T: 'a, C: Category>(_: impl Forward<'a, Base<T>, C>) -> (&'static str, &'static str) {
    (type_name::<T>(), C::CXX)
}

#[test]
fn f_and_g_always_see_a_base() {
    let mut derived = Derived(Base(0));
    assert_eq!([f(&mut Base(0)), f(&mut derived)], ["T&", "T&"]);
    assert_eq!(
        [g(&mut Base('c')), g(Derived(Base('c'))), g(&derived)],
        [("char", "T&"), ("char", "T&&"), ("i32", "const T&")]
    );
    assert_eq!(f(derived), "T&&");
}
