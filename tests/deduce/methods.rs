//! A deduced method is an associated function.

use std::fmt::Display;

use fwd_core::{Frozen, forwarding};

use crate::values::Unique;

struct Labelled<'l, T, const N: usize> {
    label: &'l str,
    items: [T; N],
}

#[forwarding(Labelled<'l, T, 2>)]
struct Pair<'l, T>(Labelled<'l, T, 2>);

#[forwarding]
impl<'l, T, const N: usize> Labelled<'l, T, N>
where
    T: PartialEq,
{
    const FIRST: usize = 0;

    #[forwarding(owned = unwrap)]
    fn items_mut(&mut self) -> &mut [T; N] {
        &mut self.items
    }

    #[forwarding(deduce, all)]
    fn get(&mut self) -> Option<&mut T> {
        self.items_mut().get_mut(Self::FIRST)
    }

    #[forwarding(deduce, all)]
    fn describe(&mut self, suffix: impl Display) -> (String, &'l str, &mut Self) {
        (format!("{}{suffix}", self.label), self.label, self)
    }

    #[forwarding(deduce, owned)]
    fn map<U>(&mut self, f: impl FnOnce(&mut T) -> U) -> Option<U> {
        Self::get(self).map(f)
    }

    #[forwarding(Vec<u8>, deduce, owned)]
    fn pick<'v>(&self, from: &'v mut Vec<u8>) -> (&str, &'v mut u8) {
        (self.label, &mut from[N - 1])
    }
}

struct Other(Unique);

#[forwarding(deduce)]
impl Other {
    #[forwarding]
    fn get(&mut self) -> &mut Unique {
        &mut self.0
    }
}

fn pair() -> Pair<'static, Unique> {
    Pair(Labelled { label: "p", items: [Unique(1), Unique(2)] })
}

#[test]
fn it_takes_the_type_or_a_derived_one() {
    let mut pair = pair();
    Labelled::get(&mut pair).unwrap().0 += 4;
    assert_eq!(Labelled::get(&pair.0), Some(&Unique(5)));
    assert_eq!(Labelled::get(Frozen::new(pair)), Some(Frozen::new(Unique(5))));
    assert_eq!(Labelled::map(self::pair(), |item| item), Some(Unique(1)));
    let (text, label, whole) = Labelled::describe(self::pair(), 1);
    assert_eq!((text.as_str(), label, whole.items().len()), ("p1", "p", 2));
}

#[test]
fn a_receiver_that_is_not_forwarded_stays() {
    assert_eq!((pair().0.pick(&vec![1, 2]), pair().0.pick(vec![3, 4])), (("p", &2), ("p", 4)));
}

#[test]
fn two_types_may_deduce_the_same_name() {
    assert_eq!(Other::get(&Other(Unique(1))), &Unique(1));
}
