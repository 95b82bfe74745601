//! N2951, `forward`: cases A, B, D and E.

use fwd_core::{Const, Frozen, Lvalue, Rvalue, assert_not_forwards, forward, forwarding};

use crate::values::Unique;

#[test]
fn a_forwards_an_lvalue_as_an_lvalue() {
    let value = Unique(3);
    assert!(std::ptr::eq(forward::<Unique, Const<Lvalue>, _>(&value), &value));
}

#[test]
fn b_forwards_an_rvalue_as_an_rvalue() {
    let get = || Unique(3);
    assert_eq!(forward::<Unique, Rvalue, _>(get()), Unique(3));
}

#[test]
fn d_adds_const() {
    let mut value = Unique(3);
    let shared: &Unique = forward::<Unique, Const<Lvalue>, _>(&mut value);
    assert_eq!(shared, &Unique(3));
    assert_eq!(forward::<Unique, Const<Rvalue>, _>(value), Frozen::new(Unique(3)));
}

#[forwarding(Unique)]
struct Derived(String, Unique);

#[test]
fn e_goes_from_a_derived_type_to_its_base() {
    let derived = Derived("rest".into(), Unique(3));
    assert!(std::ptr::eq(forward::<Unique, Const<Lvalue>, _>(&derived), &derived.1));
    assert_eq!((derived.0.len(), forward::<Unique, Rvalue, _>(derived)), (4, Unique(3)));
}

// Case F, as an assertion.
assert_not_forwards!(&str => String);
