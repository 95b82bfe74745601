//! Whatever the frozen form hands out is `Frozen`.

#![allow(dead_code, reason = "only the generated forms are under test")]

use fwd_core::{Frozen, forwarding};

use crate::values::{Unique, ready};

struct Pair {
    key: Unique,
    items: Vec<Unique>,
}

fn pair() -> Pair {
    Pair { key: Unique(0), items: vec![Unique(1), Unique(2)] }
}

fn frozen(number: u32) -> Frozen<Unique> {
    Frozen::new(Unique(number))
}

#[forwarding(all)]
impl Pair {
    #[forwarding]
    fn item_mut(&mut self, at: usize) -> Option<&mut Unique> {
        self.items.get_mut(at)
    }

    #[forwarding]
    fn or_key_mut(&mut self, at: usize) -> Result<&mut Unique, &mut Unique> {
        if at == 9 {
            return Err(&mut self.key);
        }
        self.items.get_mut(at).ok_or(&mut self.key)
    }

    #[forwarding]
    fn entry_mut(&mut self) -> Option<(&Unique, usize, &mut Unique)> {
        let count = self.items.len();
        Some((&self.key, count, self.items.last_mut()?))
    }

    #[forwarding]
    fn numbered_mut(&mut self) -> impl DoubleEndedIterator<Item = (usize, &mut Unique)> {
        self.items.iter_mut().enumerate()
    }

    #[forwarding]
    fn as_mut_slice(&mut self) -> &mut [Unique] {
        &mut self.items
    }

    #[forwarding]
    fn looped_mut(&mut self) -> &mut Unique {
        let mut all = self.items.iter_mut();
        loop {
            match all.next() {
                Some(item) if item.0 == 2 => break item,
                Some(_) => continue,
                None => unreachable!(),
            }
        }
    }

    #[forwarding]
    async fn later_mut(&mut self) -> Option<&mut Unique> {
        self.item_mut(0)
    }

    #[forwarding]
    fn visit_mut<F: FnMut(usize, &mut Unique)>(
        &mut self,
        mut f: F,
        last: &mut dyn FnMut(Option<&mut Unique>),
    ) {
        self.items.iter_mut().enumerate().for_each(|(at, item)| f(at, item));
        last(Some(&mut self.key));
    }

    #[forwarding]
    fn through_mut(&mut self, f: fn(&mut Unique) -> &mut Unique) -> &mut Unique {
        f(&mut self.key)
    }

    #[forwarding(not(owned))]
    fn count_mut(&mut self) -> usize {
        self.items.iter_mut().filter(|item| item.0 > 0).count()
    }
}

#[test]
fn results() {
    assert_eq!(pair().into_item_frozen(1), Some(frozen(2)));
    assert_eq!(pair().into_or_key_frozen(0), Ok(frozen(1)));
    assert_eq!(
        [pair().into_or_key_frozen(5), pair().into_or_key_frozen(9)],
        [Err(frozen(0)), Err(frozen(0))]
    );
    assert_eq!(pair().into_entry_frozen(), Some((frozen(0), 2, frozen(2))));
    assert_eq!(pair().into_numbered_frozen().next_back(), Some((1, frozen(2))));
    assert_eq!(pair().into_slice_frozen(), Frozen::new(pair().items));
    assert_eq!(pair().into_looped_frozen(), frozen(2));
    assert_eq!(ready(pair().into_later_frozen()), Some(frozen(1)));
    assert_eq!(pair().into_count_frozen(), 2);
}

#[test]
fn closure_arguments() {
    let (mut seen, mut last) = (Vec::new(), None);
    pair().into_visit_frozen(|at, item| seen.push((at, item)), &mut |key| last = key);
    assert_eq!((seen, last), (vec![(0, frozen(1)), (1, frozen(2))], Some(frozen(0))));
    assert_eq!(pair().into_through_frozen(|key| frozen(key.0 + 5)), frozen(5));
}
