//! Closures, and bounds that depend on the category.

use std::ops::DerefMut;

use fwd_core::{Frozen, forwarding};

use crate::values::Unique;

struct Bag<T>(Vec<T>);

#[forwarding(Bag<T>, deduce, all)]
fn each<T, F>(bag: &mut Bag<T>, keep: impl Fn(&T) -> bool, f: F)
where
    F: FnMut(&mut T),
{
    bag.0.iter_mut().filter(|item| keep(item)).for_each(f);
}

#[forwarding(Bag<T>, deduce, all)]
fn part<T, U>(bag: &mut Bag<T>, pick: impl FnOnce(&mut T) -> &mut U) -> &mut U {
    pick(&mut bag.0[0])
}

#[forwarding(Bag<T>, deduce, owned)]
fn with_slice<T, R>(bag: &mut Bag<T>, f: &mut dyn FnMut(&mut [T]) -> R) -> R {
    f(bag.0.as_mut_slice())
}

#[forwarding(Bag<T>, deduce)]
fn twice<T, F>(bag: &mut Bag<T>, mut f: F)
where
    F: for<'x> FnMut(&'x mut T),
{
    f(&mut bag.0[0]);
    f(&mut bag.0[0]);
}

#[test]
fn closure_arguments_are_inferred() {
    let (mut bag, mut seen) = (Bag(vec![Unique(1), Unique(2)]), Vec::new());
    each(&mut bag, |item| item.0 > 1, |item| item.0 += 1);
    *part(&mut bag, |item| &mut item.0) += 1;
    assert_eq!(with_slice(&bag, &mut |items| items.len()), 2);
    each(Frozen::new(bag), |_| true, |item| seen.push(item));
    assert_eq!(seen, [2, 3].map(Unique).map(Frozen::new));
    assert_eq!(part(Bag(vec![Unique(5)]), |item| item.0), 5);
    assert_eq!(with_slice(Bag(vec![Unique(5)]), &mut |items| items), [Unique(5)]);
}

#[test]
fn a_higher_ranked_closure_may_be_called_again() {
    let text = String::from("local");
    let mut bag = Bag(vec![(text.as_str(), 0)]);
    twice(&mut bag, |item| item.1 += 1);
    assert_eq!(bag.0, [("local", 2)]);
}

#[forwarding(Bag<T>, deduce, owned)]
fn convert<'a, T, U>(bag: &'a mut Bag<T>) -> Vec<U>
where
    U: From<&'a mut T>,
{
    bag.0.iter_mut().map(U::from).collect()
}

#[forwarding(Bag<P>, deduce)]
fn target<P: DerefMut<Target = T>, T>(bag: &mut Bag<P>) -> &mut T {
    &mut *bag.0[0]
}

#[forwarding(Bag<T>, deduce, owned)]
fn owned_copy<T>(bag: &mut Bag<T>) -> T
where
    by_form! { owned => (), _ => T }: Clone,
{
    by_form! { owned => &mut bag.0[0], _ => bag.0[0].clone() }
}

#[test]
fn each_category_has_its_own_bounds() {
    let mut bag = Bag(vec![String::from("a")]);
    assert_eq!(convert::<_, String, _>(&bag), ["a"]);
    assert_eq!(convert::<_, &mut String, _>(&mut bag), [&mut "a"]);
    assert_eq!(owned_copy(&bag), "a");
    assert_eq!(convert::<_, Vec<u8>, _>(bag), [b"a"]);
    assert_eq!(target(&Bag(vec![std::rc::Rc::new(1)])), &1);
    assert_eq!(owned_copy(Bag(vec![Unique(1)])), Unique(1));
}
