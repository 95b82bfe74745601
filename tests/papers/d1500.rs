//! D1500, deduplicating forwarding overloads.

use fwd_core::{assert_not_forwards, forwarding};

use crate::values::Counted;

struct Person {
    last: Counted,
    first: Counted,
}

impl Person {
    #[forwarding(Counted, deduce)]
    fn new(last: Counted, first: Counted) -> Self {
        Self { last, first }
    }
}

#[test]
fn a_person_clones_lvalues_once_and_moves_rvalues() {
    let clones = |person: Person| (person.last.clones(), person.first.clones());
    let name = Counted::default;
    assert_eq!(clones(Person::new(&name(), &name())), (1, 1));
    assert_eq!(clones(Person::new(&name(), name())), (1, 0));
    assert_eq!(clones(Person::new(name(), &mut name())), (0, 1));
    assert_eq!(clones(Person::new(name(), name())), (0, 0));
}

struct Base {
    i: i32,
}

#[forwarding(deduce, owned)]
fn get(base: &mut Base) -> &mut i32 {
    &mut base.i
}

#[forwarding(Base)]
struct Public {
    i: f64,
    base: Base,
}

#[test]
fn a_derived_field_does_not_shadow_the_bases() {
    let public = Public { i: 0.5, base: Base { i: 1 } };
    assert_eq!((public.i, get(public)), (0.5, 1));
}

struct Private {
    i: f64,
    base: Base,
}

impl Private {
    fn sum(&self) -> f64 {
        self.i + f64::from(*get(&self.base))
    }
}

#[test]
fn a_private_base_is_one_that_is_not_declared() {
    assert_not_forwards!(&Private => Base);
    assert_eq!(Private { i: 0.5, base: Base { i: 1 } }.sum(), 1.5);
}
