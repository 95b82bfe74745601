//! Bases with no size, which can only be borrowed.

use std::any::Any;

use fwd_core::forwarding;

#[forwarding(deduce)]
fn tail<T>(items: &mut [T]) -> &mut [T] {
    &mut items[1..]
}

#[forwarding(deduce)]
fn second<T>(items: &mut [T]) -> Option<&mut T> {
    tail(items).first_mut()
}

#[forwarding(deduce)]
fn itself<T: ?Sized>(value: &mut T) -> &mut T {
    value
}

#[test]
fn slices_and_parameters_that_may_have_no_size() {
    let mut items = vec![1, 2];
    *second(items.as_mut_slice()).unwrap() += 1;
    assert_eq!((second(items.as_slice()), itself::<str, _>("a")), (Some(&3), "a"));
}

trait Named {
    #[forwarding]
    fn name_mut(&mut self) -> &mut String;
}

impl Named for &mut String {
    #[forwarding]
    fn name_mut(&mut self) -> &mut String {
        self
    }
}

#[forwarding(deduce)]
fn name_of(named: &mut dyn Named) -> &mut String {
    named.name_mut()
}

#[forwarding(deduce)]
fn number(any: &mut dyn Any) -> Option<&mut u8> {
    any.downcast_mut()
}

#[test]
fn objects_of_any_lifetime() {
    let mut text = String::new();
    let mut named: Box<dyn Named> = Box::new(&mut text);
    name_of(&mut *named).push('a');
    assert_eq!(name_of(&*named), "a");
    let mut any: Box<dyn Any> = Box::new(1_u8);
    *number(&mut *any).unwrap() += 1;
    assert_eq!(number(&*any), Some(&2));
}
