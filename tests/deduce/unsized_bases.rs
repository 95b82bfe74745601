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

#[forwarding(deduce)]
fn middle(bytes: &mut [u8]) -> &mut u8 {
    let at = bytes.len() / 2;
    &mut bytes[at]
}

#[test]
fn a_generic_caller_can_name_what_it_passes_on() {
    use fwd_core::cast::Lend;

    fn outer<'a, C: middle>(bytes: impl Lend<'a, [u8], C>) -> fwd_core::Like<'a, C, u8> {
        middle::<C>(bytes)
    }

    assert_eq!((outer(&[1, 2, 3][..]), outer(&mut [4][..])), (&2, &mut 4));
}
