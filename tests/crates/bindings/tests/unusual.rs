//! Valid bridges of the less usual kinds build, and run the overload that C++ would.

use std::process::Command;

use bindings::unusual::*;
use cxx::{CxxVector, let_cxx_string};
use fwd_core::rvalue;

#[test]
fn a_class_with_a_lifetime_named_or_elided() {
    let mut number = 1;
    let mut view = ffi::new_view(&mut number);
    *view.pin_mut().first() += 1;
    *view.pin_mut().shallow() += 1;
    assert_eq!((view.first(), view.shallow()), (&3, &3));
    drop(view);
    assert_eq!(number, 3);
}

#[test]
fn a_member_template_and_a_hidden_friend() {
    let mut pair = ffi::new_pair();
    *pair.pin_mut().front() += 10;
    *last(pair.pin_mut()) += 20;
    assert_eq!((pair.front(), last(&*pair)), (&11, &22));
}

#[test]
fn std_get_on_each_class_that_has_one() {
    let (mut tuple, mut couple, mut choice) =
        (ffi::new_tuple(), ffi::new_couple(), ffi::new_choice());
    *first_of_tuple(tuple.pin_mut()) = 1;
    *first_of_couple(couple.pin_mut()) = 2;
    *first_of_choice(choice.pin_mut()) = 3;
    assert_eq!([head(&*tuple), first_of_couple(&*couple), first_of_choice(&*choice)], [&1, &2, &3]);
}

#[test]
fn a_result_that_follows_an_argument_is_part_of_it() {
    let (pair, mut derived) = (ffi::new_pair(), ffi::new_derived());
    *pair.within(derived.pin_mut()) = 5;
    assert_eq!(pair.within(&*derived), &5);
}

#[test]
fn an_argument_that_needs_no_conversion_is_accepted() {
    let (pair, derived) = (ffi::new_pair(), ffi::new_derived());
    let_cxx_string!(text = "four");
    assert_eq!([pair.exact(0), pair.deduced(0), pair.upcast(&derived)], [1, 1, 1]);
    let mut loose = ffi::new_loose();
    assert_eq!([append(rvalue(&*loose)), append(rvalue(loose.pin_mut()))], [1, 2]);
    assert_eq!(pair.exact_base(&derived), 3);
    assert_eq!([pair.measured(&text), pair.by_value(&text), pair.by_reference(4)], [4, 4, 4]);
}

#[test]
#[ignore = "ends the process; run by the next test"]
fn echo() {
    ffi::new_pair().echo(1);
}

#[test]
fn a_reference_to_an_argument_passed_by_value_never_reaches_rust() {
    let own = std::env::current_exe().unwrap();
    let done = Command::new(own).args(["--ignored", "--exact", "echo"]).output().unwrap();
    let said = String::from_utf8_lossy(&done.stderr);
    assert!(!done.status.success());
    assert!(said.contains("`Pair::echo` returned a reference to an argument"), "{said}");
}

#[test]
fn no_method_of_rvalue_ref_stands_in() {
    let mut pair = ffi::new_pair();
    assert_eq!([rvalue(pair.pin_mut()).take(), rvalue(pair.pin_mut()).replace(0)], [3, 3]);
    assert_eq!([pair.pin_mut().take(), pair.pin_mut().replace(0)], [1, 1]);
}

#[test]
fn a_set_named_like_a_type_or_a_crate() {
    let mut pair = ffi::new_pair();
    let text: &str = "still the type";
    assert_eq!([str(pair.pin_mut()), str(&*pair), cxx(&*pair), text.len() as i32], [1, 2, 2, 14]);
}

#[test]
fn a_class_that_rust_holds_by_value() {
    let mut counter = Counter(0);
    assert_eq!([(&mut counter).count(), counter.count(), rvalue(&mut counter).count()], [1, 2, 3]);
}

#[test]
fn a_vector_as_the_receiver() {
    let mut vector = CxxVector::<i32>::new();
    vector.pin_mut().push(1);
    *vector.pin_mut().back() += 1;
    assert_eq!(vector.back(), &2);
}

#[test]
fn a_method_that_cfg_leaves_out_hides_nothing() {
    assert_eq!(ffi::new_child().name(), 1);
}

#[test]
fn every_standard_takes_these_bridges_with_no_warning() {
    assert_eq!(include_str!(concat!(env!("OUT_DIR"), "/later.txt")), "");
}

#[test]
fn a_frozen_value_lends_a_const_lvalue() {
    let frozen = fwd_core::Frozen::new(Counter(0));
    assert_eq!((frozen.count(), rvalue(&mut Counter(0)).count()), (2, 3));
}
