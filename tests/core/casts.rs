//! The casts keep the address and never clone.

use std::fmt::Debug;
use std::marker::PhantomPinned;
use std::ops::Deref;
use std::pin::{Pin, pin};
use std::ptr;

use fwd_core::{
    Category, Const, Forward, Frozen, Like, Lvalue, Rvalue, RvalueRef, Value, forward,
    forward_like, forwarding, rvalue,
};

use crate::values::{Counted, Unique};

fn address<T: ?Sized>(reference: impl Deref<Target = T>) -> *const T {
    ptr::from_ref(&*reference)
}

fn every_cast_keeps_the_address<T: ?Sized>(value: &mut T) {
    let own = ptr::from_ref(value);
    let addresses = [
        address::<T>(forward_like::<Lvalue, _>(&mut *value) as &mut T),
        address::<T>(forward_like::<Lvalue, _>(&*value) as &T),
        address::<T>(forward_like::<Lvalue, _>(rvalue(&mut *value)) as &mut T),
        address::<T>(forward_like::<Const<Lvalue>, _>(rvalue(&mut *value)) as &T),
        address::<T>(forward_like::<Value, _>(&mut *value) as RvalueRef<&mut T>),
        address::<T>(forward_like::<Rvalue, _>(&mut *value) as RvalueRef<&mut T>),
        address::<T>(forward_like::<Rvalue, _>(rvalue(&*value)) as RvalueRef<&T>),
        address::<T>(forward_like::<Const<Value>, _>(&mut *value) as RvalueRef<&T>),
        address::<T>(forward_like::<Const<Rvalue>, _>(&mut *value) as RvalueRef<&T>),
        address::<T>(forward::<T, Lvalue, _>(&mut *value) as &mut T),
        address::<T>(forward::<T, Const<Lvalue>, _>(&mut *value) as &T),
        address::<T>(forward::<T, Const<Lvalue>, _>(&*value) as &T),
        address::<T>(forward::<T, Rvalue, _>(&mut *value) as RvalueRef<&mut T>),
        address::<T>(forward::<T, Const<Rvalue>, _>(&mut *value) as RvalueRef<&T>),
        address::<T>(forward::<T, Const<Rvalue>, _>(&*value) as RvalueRef<&T>),
    ];
    assert_eq!(addresses, [own; 15]);
}

#[test]
fn on_a_type_that_is_neither_clone_nor_default() {
    every_cast_keeps_the_address(&mut Unique(1));
    let moved: Unique = forward::<Unique, Rvalue, _>(Unique(2));
    let frozen: Frozen<Unique> = forward::<Unique, Const<Rvalue>, _>(moved);
    assert_eq!(*forward::<Unique, Const<Rvalue>, _>(frozen), Unique(2));
}

#[test]
fn on_unsized_types() {
    every_cast_keeps_the_address::<str>(&mut String::from("text"));
    every_cast_keeps_the_address::<[Unique]>(&mut [Unique(1)]);
    every_cast_keeps_the_address::<dyn Debug>(&mut Unique(1));
    assert_eq!(forward::<str, Const<Lvalue>, _>("text"), "text");
}

#[test]
fn a_type_that_could_be_cloned_is_not() {
    let mut counted = Counted::default();
    every_cast_keeps_the_address(&mut counted);
    assert_eq!(forward::<Counted, Const<Rvalue>, _>(counted).clones(), 0);
}

#[test]
fn a_pinned_borrow_stays_pinned_or_becomes_shared() {
    let mut pinned = pin!((1, PhantomPinned));
    let own = address(pinned.as_ref());
    let expiring: RvalueRef<Pin<&mut (i32, PhantomPinned)>> =
        forward_like::<Rvalue, _>(pinned.as_mut());
    let again: Pin<&mut (i32, PhantomPinned)> = forward_like::<Lvalue, _>(expiring);
    let shared: RvalueRef<&(i32, PhantomPinned)> = forward_like::<Const<Rvalue>, _>(again);
    assert_eq!(address(shared), own);
}

#[test]
fn an_rvalue_ref_gives_up_its_value() {
    let mut value = Unique(1);
    assert_eq!(rvalue(&mut value).replace(Unique(2)), Unique(1));
    rvalue(&mut value).0 += 1;
    assert_eq!(value, Unique(3));
    assert_eq!(size_of::<Option<RvalueRef<&mut Unique>>>(), size_of::<&Unique>());
}

#[forwarding(Unique)]
struct Derived(u64, Unique);

#[test]
fn forward_goes_to_the_base_in_generic_code_too() {
    fn pass<'a, C: Category>(x: impl Forward<'a, Unique, C>) -> Like<'a, C, Unique> {
        forward::<Unique, C, _>(x)
    }
    let mut derived = Derived(7, Unique(1));
    assert_eq!(address(pass(&mut derived)), ptr::from_ref(&derived.1));
    assert_eq!((derived.0, pass(derived)), (7, Unique(1)));
}
