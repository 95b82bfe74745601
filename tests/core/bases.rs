//! `#[forwarding(Base)]` on a struct.

#![allow(dead_code, reason = "most fields only hold a place")]

use fwd_core::{
    Const, Frozen, Lvalue, Rvalue, assert_forwards, assert_not_forwards, forward, forwarding,
};

use crate::values::Unique;

struct Base<T>(T);

#[forwarding(Base<T>, String)]
struct Both<'a, T: Copy = u8, const N: usize = 1>
where
    T: 'a,
{
    tag: [&'a u8; N],
    base: Base<T>,
    text: std::string::String,
}

#[forwarding(Unique = right)]
struct Picked {
    left: Unique,
    right: Unique,
}

#[forwarding(Picked, Unique via Picked)]
struct Child(u8, Picked);

#[forwarding(Unique via Picked, Picked via Child, Child = 1)]
struct Grandchild(Child, Child);

/// The parent itself is not a base.
#[forwarding(Unique via P)]
struct Private<P>(P);

#[forwarding(Unique, not(owned))]
struct Dropping(Unique);

impl Drop for Dropping {
    fn drop(&mut self) {}
}

#[forwarding(T)]
struct Tail<T: ?Sized>(u8, T);

#[forwarding(Base)]
struct Conditional {
    #[cfg(test)]
    base: Base<u8>,
    #[cfg(not(test))]
    base: Base<Absent>,
}

fn child(number: u32) -> Child {
    Child(0, Picked { left: Unique(0), right: Unique(number) })
}

#[test]
fn several_generic_bases() {
    let mut both: Both<'_> = Both { tag: [&0], base: Base(1), text: "a".into() };
    forward::<Base<u8>, Lvalue, _>(&mut both).0 += 1;
    assert_eq!(forward::<Base<u8>, Const<Lvalue>, _>(&both).0, 2);
    assert_eq!(forward::<String, Rvalue, _>(both), "a");
}

#[test]
fn ancestors() {
    let mut grandchild = Grandchild(child(1), child(2));
    forward::<Unique, Lvalue, _>(&mut grandchild).0 += 1;
    assert_eq!(*forward::<Unique, Const<Rvalue>, _>(Frozen::new(grandchild)), Unique(3));
    assert_eq!(forward::<Unique, Rvalue, _>(Private(child(4))), Unique(4));
    assert_not_forwards!(Private<Child> => Child);
}

#[test]
fn a_drop_type_is_only_lent() {
    assert_eq!(forward::<Unique, Const<Lvalue>, _>(&Dropping(Unique(1))), &Unique(1));
    assert_forwards!(&mut Dropping => Unique, Lvalue);
    assert_not_forwards!(Dropping => Unique);
    assert_not_forwards!(Frozen<Dropping> => Unique);
}

#[test]
fn unsized_and_conditional_fields() {
    let tail: &Tail<[u8]> = &Tail(0, [1, 2]);
    assert_eq!(forward::<[u8], Const<Lvalue>, _>(tail), [1, 2]);
    assert_eq!(forward::<Base<u8>, Rvalue, _>(Conditional { base: Base(3) }).0, 3);
}
