//! Which overload runs, and what it copies, moves and destroys.

use std::pin::Pin;

use bindings::ffi::{self, Payload, take_log};
use bindings::*;
use cxx::UniquePtr;
use fwd_core::{RvalueRef, rvalue};

/// The result of an expression, and what C++ logged while it ran.
macro_rules! logged {
    ($call:expr) => {
        ((take_log(), $call).1, &*take_log())
    };
}

#[test]
fn one_name_reaches_four_overloads_and_returns_the_same_kind_of_reference() {
    let mut cell = ffi::new_cell();
    let mutable: Pin<&mut Payload> = cell.pin_mut().value();
    let address = &raw const *mutable;
    mutable.set(8);
    let shared: &Payload = cell.value();
    assert_eq!((&raw const *shared, shared.get()), (address, 8));
    let owned: RvalueRef<Pin<&mut Payload>> = rvalue(cell.pin_mut()).value();
    assert_eq!(&raw const *owned, address);
    let frozen: RvalueRef<&Payload> = rvalue(&*cell).value();
    assert_eq!(&raw const *frozen, address);
    assert_eq!(take_log(), "& const& && const&&");
}

#[test]
fn only_an_rvalue_is_moved_and_its_owner_still_destroys_it() {
    let mut cell = ffi::new_cell();
    assert_eq!(logged!(sink(cell.pin_mut().value())), (7, "& & copy drop"));
    assert_eq!(logged!(sink(cell.value())), (7, "const& const& copy drop"));
    assert_eq!(logged!(sink(rvalue(&*cell).value())), (7, "const&& const&& copy drop"));
    assert_eq!(logged!(sink(rvalue(cell.pin_mut()).value())), (7, "&& && move drop"));
    assert_eq!(cell.value().get(), -1);
    assert_eq!(logged!(drop(cell)), ((), "drop"));
}

#[test]
fn extra_arguments_and_exceptions() {
    let mut cell = ffi::new_cell();
    *cell.pin_mut().at(1).unwrap() += 10;
    assert_eq!(rvalue(cell.pin_mut()).at(1).unwrap().take(), 12);
    assert_eq!((cell.at(1).unwrap(), cell.at(3).unwrap_err().what()), (&0, "no such number"));
    assert_eq!(logged!(rvalue(&*cell).touch("", ffi::new_payload(1), &Note)), ((), "const&& drop"));
    // SAFETY: the pointer is to a live number.
    assert_eq!(unsafe { cell.read(&4) }, 4);
}

#[test]
fn the_lvalue_only_pair() {
    let mut cell = ffi::new_cell();
    cell.pin_mut().lent().set(1);
    cell.pin_mut().numbers()[2] = 4;
    assert_eq!((cell.lent().get(), cell.numbers(), &*take_log()), (1, &[1, 2, 4][..], "& const&"));
}

#[test]
fn an_rvalue_overload_that_returns_by_value() {
    let mut cell = ffi::new_cell();
    assert_eq!(logged!(rvalue(&*cell).release().get()), (7, ""));
    let released: UniquePtr<Payload> = rvalue(cell.pin_mut()).release();
    drop(cell);
    assert_eq!((released.get(), &*take_log()), (7, "move drop"));
}

#[test]
fn methods_with_no_ref_qualifier() {
    let mut cell = ffi::new_cell();
    let lvalue: Pin<&mut Payload> = rvalue(cell.pin_mut()).plain();
    assert_eq!((lvalue.get(), cell.plain().get(), &*take_log()), (7, 7, "mutable const"));
}

#[test]
fn a_method_with_an_rvalue_parameter() {
    let (mut queue, mut payload) = (ffi::new_queue(), ffi::new_payload(3));
    assert_eq!(logged!(queue.pin_mut().push(&*payload).get()), (3, "copy"));
    assert_eq!(logged!(queue.pin_mut().push(rvalue(payload.pin_mut())).get()), (3, "drop move"));
}

#[test]
fn several_forwarded_parameters_share_a_category() {
    let (mut cell, mut named, mut payload) =
        (ffi::new_cell(), ffi::new_named(), ffi::new_payload(3));
    assert_eq!(
        logged!(rvalue(named.pin_mut()).exchange(rvalue(payload.pin_mut()))),
        ((), "&& move drop")
    );
    pick(false, cell.pin_mut(), named.pin_mut()).value().set(9);
    assert_eq!((pick(true, &*named, &*cell).value().get(), cell.value().get()), (9, 7));
}

#[test]
fn a_shared_struct_in_a_nested_namespace() {
    let (mut point, offset) = (ffi::Point { x: 1 }, ffi::Point { x: 2 });
    *x_of(&mut point, offset) += 4;
    assert_eq!(x_of(&point, offset), &7);
}

#[test]
fn single_multiple_and_inherited_bases() {
    let (mut named, mut leaf) = (ffi::new_named(), ffi::new_leaf());
    assert_eq!(logged!(sink(rvalue(named.pin_mut()).value())), (7, "&& && move drop"));
    leaf.pin_mut().value().set(3);
    assert_eq!(logged!(rvalue(&*leaf).value().get()), (3, "const&&"));
    assert_eq!((named.kind(), leaf.pin_mut().kind()), (6, 6));
}

#[test]
fn a_derived_method_hides_the_bases() {
    assert_eq!(
        [
            ffi::new_cell().name(),
            ffi::new_named().name(),
            ffi::new_leaf().name(),
            ffi::new_diamond().name()
        ],
        [1, 2, 2, 1]
    );
}

#[test]
fn virtual_and_repeated_bases() {
    let mut diamond = ffi::new_diamond();
    diamond.pin_mut().value().set(4);
    assert_eq!(logged!(sink(rvalue(diamond.pin_mut()).value())), (4, "&& && move drop"));
    assert_eq!(ffi::new_twice().value().get(), 2);
}

#[test]
fn std_optional_of_string() {
    let mut maybe = ffi::new_maybe("long enough to live on the heap");
    maybe.pin_mut().value().unwrap().push_str("!");
    let buffer = maybe.value().unwrap().as_ptr();
    assert_ne!(
        store(rvalue(&*maybe).value().unwrap()).as_bytes().as_ptr(),
        buffer,
        "a const rvalue is copied"
    );
    let moved = store(rvalue(maybe.pin_mut()).value().unwrap());
    assert_eq!(
        (moved.as_bytes().as_ptr(), moved.to_str()),
        (buffer, Ok("long enough to live on the heap!"))
    );
    assert!(rvalue(ffi::new_maybe("").pin_mut()).value().is_err());
}
