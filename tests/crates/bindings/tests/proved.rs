//! Ordinary bridges run the overload that C++ would.

use bindings::proved::*;
use cxx::let_cxx_string;
use fwd_core::rvalue;

#[test]
fn a_template_that_is_not_chosen_is_not_instantiated() {
    let mut shelf = ffi::new_shelf();
    assert_eq!((shelf.pin_mut().put(1), shelf.put(1)), (1, 2));
}

#[test]
fn default_arguments_are_filled_in() {
    let mut shelf = ffi::new_shelf();
    let mut counter = 1;
    let_cxx_string!(key = "key");
    *shelf.pin_mut().at(0) = 5;
    shelf.pin_mut().label(&key).push_str("!");
    assert_eq!((*shelf.at(0), shelf.label(&key).to_str()), (5, Ok("shelf!")));
    assert_eq!((shelf.measure("abc"), shelf.bump(&mut counter), shelf.sized(&key)), (5, 3, 4));
    assert_eq!((shelf.weigh(&ffi::new_piece()), befriended(&*shelf, 1)), (7, 2));
    assert_eq!((shelf.doubled(2), logged(&*shelf, ffi::log(), &key)), (4, 1));
}

#[test]
fn every_kind_of_function_is_reached() {
    let mut shelf = ffi::new_shelf();
    let_cxx_string!(name = "name");
    assert_eq!(shelf.name_or(&name), "name");
    assert_eq!(*shelf.pin_mut().emplace(&name), *name);
    assert_eq!((shelf.quiet(1), shelf.twice(1), callable(&*shelf, 3)), (1, 2, 3));
    assert_eq!((shelf.many(1, 2, 3, 4, 5), shelf.named(1, 2, 3, 4)), (15, 10));
    assert_eq!(find(&*shelf, "key"), "shelf");
}

#[test]
fn a_namesake_in_the_namespace_of_another_argument_does_not_run() {
    let mut shelf = ffi::new_shelf();
    assert_eq!(visit(shelf.pin_mut(), ffi::log()), 0);
    assert_eq!(visit(rvalue(shelf.pin_mut()), ffi::log()), 1);
}

#[test]
fn a_builder_chains() {
    let mut shelf = ffi::new_shelf();
    let_cxx_string!(text = "built");
    let built = rvalue(shelf.pin_mut()).with_number(4).with_text(&text);
    let _ = built.with_name("name".into()).with_part(ffi::new_part());
    assert_eq!((*shelf.at(0), shelf.fallback().to_str()), (4, Ok("built")));
}

#[test]
fn the_standard_classes() {
    let_cxx_string!(text = "text");
    let maybe = ffi::new_maybe();
    assert_eq!((maybe.value().to_str(), maybe.value_or(&text).to_str()), (Ok("some"), Ok("some")));
    let mut either = ffi::new_either();
    *either.pin_mut().choose(1) += 1;
    assert_eq!(number_of(&*either), &2);
    let mut stream = ffi::new_stream();
    stream.pin_mut().set_text(&*text);
    assert_eq!(*stream.text(), *text);
    let mut table = ffi::new_table();
    table.pin_mut().slot(2).push_str("two");
    assert_eq!((table.entry(1).to_str(), table.entry(2).to_str()), (Ok("one"), Ok("two")));
}
