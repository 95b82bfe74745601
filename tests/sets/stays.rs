//! What must stay mutable in every form.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::cell::RefCell;
use std::fmt::Write;

use fwd_core::forwarding;

#[derive(Default)]
struct Log {
    seen: Vec<u32>,
    last: Option<u32>,
}

#[derive(Debug, PartialEq)]
struct BytesMut(u8);

#[derive(Debug, PartialEq)]
enum Access {
    Read,
    ReadMut,
}

struct Data {
    items: Vec<u32>,
    items_mut: u32,
    buffer: BytesMut,
}

fn data() -> Data {
    Data { items: vec![3, 1, 2], items_mut: 7, buffer: BytesMut(8) }
}

fn bump(number: &mut u32) {
    *number += 1;
}

impl Data {
    #[forwarding(owned)]
    fn logged_mut(&mut self, log: &mut Log) -> &mut u32 {
        log.seen.push(0);
        bump(&mut log.seen[0]);
        bump(log.seen.last_mut().unwrap());
        for entry in log.seen.iter_mut() {
            bump(&mut *entry);
        }
        let seen: &mut Vec<u32> = &mut log.seen;
        seen.iter_mut().for_each(|entry: &mut u32| *entry += 1);
        if let Some(ref mut last) = log.last {
            *last = *log.seen.get_mut(self.items.len() - 3).unwrap();
        }
        &mut self.items[0]
    }

    #[forwarding]
    fn shadowed_mut(&mut self, log: &mut Vec<u32>) -> Option<&mut u32> {
        log.push(1);
        let log = &mut self.items;
        log.last_mut()
    }

    #[forwarding]
    fn through_cell_mut(&mut self, log: &RefCell<Vec<u32>>) -> Option<&mut u32> {
        log.borrow_mut().push(1);
        self.items.last_mut()
    }

    #[forwarding(owned)]
    fn smallest_mut(&mut self) -> &mut u32 {
        let mut order: Vec<usize> = Vec::new();
        Vec::extend(&mut order, 0..self.items.len());
        order[..].sort_by_key(|at| self.items[*at]);
        let mut scratch = [0; 2];
        scratch.iter_mut().for_each(bump);
        bump(&mut scratch[1]);
        write!(&mut String::new(), "{}", scratch[1]).unwrap();
        &mut self.items[order[scratch[1] as usize - 2]]
    }

    #[forwarding]
    fn second_mut(&mut self) -> Option<&mut u32> {
        let mut all = self.items.iter_mut();
        Iterator::next(&mut all);
        Iterator::next(&mut all)
    }

    #[forwarding(owned)]
    fn each_item_mut<F>(&mut self, f: &mut F)
    where
        F: FnMut(&mut u32),
    {
        self.items.iter_mut().for_each(f);
    }

    #[forwarding]
    fn named_mut(&mut self, key_mut: u32) -> (&mut u32, u32, &'static str, &'static str) {
        let value_mut = key_mut + 1;
        (&mut self.items_mut, value_mut, "&mut get_mut", stringify!(get_mut))
    }

    #[forwarding(owned)]
    fn buffer_mut(&mut self) -> &mut BytesMut {
        &mut self.buffer
    }

    #[forwarding]
    fn access_mut(&mut self) -> Access {
        Access::ReadMut
    }
}

#[test]
fn a_parameter_that_is_not_forwarded() {
    let mut log = Log { last: Some(0), ..Log::default() };
    assert_eq!(data().logged(&mut log), &3);
    assert_eq!((&log.seen[..], log.last), (&[4][..], Some(4)));
    assert_eq!(data().into_logged(&mut log), 3);
    assert_eq!((&log.seen[..], log.last), (&[7, 3][..], Some(7)));

    let cell = RefCell::new(Vec::new());
    assert_eq!(data().through_cell(&cell), Some(&2));
    assert_eq!(data().shadowed(&mut cell.borrow_mut()), Some(&2));
    assert_eq!(cell.into_inner(), [1, 1]);
}

#[test]
fn mutable_variables_and_temporaries() {
    assert_eq!((data().smallest(), data().into_smallest(), data().second()), (&1, 1, Some(&1)));
}

#[test]
fn fn_mut_stays_but_its_arguments_follow() {
    let mut sum = 0;
    data().each_item(&mut |item: &u32| sum += item);
    data().into_each_item(&mut |item: u32| sum += item);
    assert_eq!(sum, 12);
}

#[test]
fn fields_variables_strings_variants_and_stored_types() {
    assert_eq!(data().named(1), (&7, 2, "&mut get_mut", "get_mut"));
    assert_eq!((data().buffer(), data().into_buffer()), (&BytesMut(8), BytesMut(8)));
    assert_eq!(data().access(), Access::ReadMut);
}

struct CursorMut(u32);

#[forwarding]
impl CursorMut {
    const START: u32 = 1;

    #[forwarding]
    fn at_mut(&mut self) -> Option<&mut u32> {
        (self.0 >= CursorMut::START).then_some(&mut self.0)
    }
}

#[test]
fn the_implementing_type() {
    assert_eq!(CursorMut(1).at(), Some(&1));
}

struct Branch(u8, Vec<Self>);

impl Branch {
    #[forwarding]
    fn gather_mut<'a>(&'a mut self, out: &mut Vec<&'a mut u8>, counts: &mut [&'a mut u8]) {
        *counts[0] += 1;
        out.push(&mut self.0);
        out.extend(self.1.iter_mut().map(|it| &mut it.0));
    }

    #[forwarding]
    fn find_mut<'a>(&'a mut self, found: &mut Option<&'a mut u8>) {
        match self.1.first_mut() {
            Some(first) => first.find_mut(found),
            None => *found = Some(&mut self.0),
        }
    }
}

#[test]
fn a_parameter_follows_the_form_only_if_it_gathers_forwarded_borrows() {
    let (mut tree, mut count) = (Branch(1, vec![Branch(2, Vec::new())]), 0);
    let (mut all, mut found): (Vec<&u8>, Option<&u8>) = Default::default();
    tree.gather(&mut all, &mut [&mut count]);
    tree.find(&mut found);
    assert_eq!((all, found), (vec![&1, &2], Some(&2)));
    tree.gather_mut(&mut Vec::new(), &mut [&mut count]);
    tree.find_mut(&mut None);
    assert_eq!(count, 2);
}
