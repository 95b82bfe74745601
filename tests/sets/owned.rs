//! The owned form moves, and never clones.

#![allow(dead_code, reason = "only the generated forms are under test")]
#![allow(
    clippy::explicit_auto_deref,
    clippy::option_as_ref_deref,
    reason = "a `*` is what moves out of a box"
)]

use std::collections::hash_map::{IntoValues, Values, ValuesMut};
use std::collections::{BTreeMap, HashMap, LinkedList, VecDeque};

use fwd_core::forwarding;

use crate::values::Unique;

struct Entry {
    key: String,
    value: Unique,
}

struct Inner(Vec<Unique>);

impl Inner {
    #[forwarding(owned)]
    fn get_mut(&mut self, at: usize) -> Option<&mut Unique> {
        self.0.get_mut(at)
    }
}

struct All {
    boxed: Box<Unique>,
    maybe_boxed: Option<Box<Unique>>,
    vec: Vec<Unique>,
    grid: Vec<Vec<Unique>>,
    array: [Unique; 2],
    slice: Box<[Unique]>,
    deque: VecDeque<Unique>,
    list: LinkedList<Unique>,
    hash: HashMap<String, Unique>,
    tree: BTreeMap<u8, Unique>,
    entries: Vec<Entry>,
    text: String,
    boxed_text: Box<str>,
    inner: Inner,
}

fn all() -> All {
    let three = || [1, 2, 3].map(Unique);
    All {
        boxed: Box::new(Unique(1)),
        maybe_boxed: Some(Box::new(Unique(2))),
        vec: three().into(),
        grid: vec![vec![], three().into()],
        array: [4, 5].map(Unique),
        slice: three().into(),
        deque: three().into(),
        list: three().into(),
        hash: [("a".to_owned(), Unique(6))].into(),
        tree: [(1, Unique(7))].into(),
        entries: vec![Entry { key: "k".into(), value: Unique(8) }],
        text: "héllo".into(),
        boxed_text: "boxed".into(),
        inner: Inner(three().into()),
    }
}

macro_rules! cases {
    ($($test:ident: fn $written:ident $parameters:tt -> $result:ty $body:block $call:ident $arguments:tt == $expected:expr;)*) => {$(
        impl All {
            #[forwarding(owned)]
            fn $written $parameters -> $result $body
        }

        #[test]
        fn $test() {
            assert_eq!(all().$call $arguments, $expected);
        }
    )*};
}

cases! {
    a_box: fn boxed_mut(&mut self) -> &mut Unique { &mut *self.boxed }
    into_boxed() == Unique(1);
    a_box_by_as_mut: fn lent_box_mut(&mut self) -> &mut Unique { self.boxed.as_mut() }
    into_lent_box() == Unique(1);
    an_optional_box: fn maybe_mut(&mut self) -> Option<&mut Unique> { self.maybe_boxed.as_deref_mut() }
    into_maybe() == Some(Unique(2));
    a_box_in_a_closure: fn mapped_mut(&mut self) -> Option<&mut Unique> { self.maybe_boxed.as_mut().map(|it| &mut **it) }
    into_mapped() == Some(Unique(2));
    nested_indices: fn cell_mut(&mut self, row: usize, column: usize) -> &mut u32 { &mut self.grid[row][column].0 }
    into_cell(1, 2) == 3;
    an_index_that_reads_its_collection: fn end_mut(&mut self) -> Option<&mut Unique> { self.deque.get_mut(self.deque.len() - 1) }
    into_end() == Some(Unique(3));
    an_array: fn array_mut(&mut self) -> Option<&mut Unique> { self.array.get_mut(1) }
    into_array() == Some(Unique(5));
    a_boxed_slice: fn slice_mut(&mut self) -> Option<&mut Unique> { self.slice.last_mut() }
    into_slice() == Some(Unique(3));
    a_missing_element: fn missing_mut(&mut self) -> Option<&mut Unique> { self.vec.get_mut(3) }
    into_missing() == None;
    the_ends: fn ends_mut(&mut self) -> [Option<&mut Unique>; 3] { [self.vec.first_mut(), self.deque.back_mut(), self.list.front_mut()] }
    into_ends() == [1, 3, 1].map(|it| Some(Unique(it)));
    maps: fn both_mut(&mut self, key: &str) -> Option<(&mut Unique, &mut Unique)> { self.hash.get_mut(key).zip(self.tree.get_mut(&1)) }
    into_both("a") == Some((Unique(6), Unique(7)));
    a_set_of_a_field: fn inner_mut(&mut self) -> Option<&mut Unique> { self.inner.get_mut(1) }
    into_inner() == Some(Unique(2));
    a_lent_key: fn entry_mut(&mut self) -> Option<(&str, &mut Unique)> { self.entries.first_mut().map(|it| (&*it.key, &mut it.value)) }
    into_entry() == Some(("k".to_owned(), Unique(8)));
    a_lent_binding: fn bound_mut(&mut self) -> (&String, &mut Unique) { let Entry { ref key, ref mut value } = self.entries[0]; (key, value) }
    into_bound() == ("k".to_owned(), Unique(8));
    a_static_reference: fn labelled_mut(&mut self) -> (&'static str, &mut Unique) { ("label", &mut self.array[0]) }
    into_labelled() == ("label", Unique(4));
    a_string: fn text_mut(&mut self) -> &mut str { &mut self.text }
    into_text() == String::from("héllo");
    part_of_a_string: fn tail_text_mut(&mut self) -> &mut str { &mut self.text[3..] }
    into_tail_text() == String::from("llo");
    a_boxed_string: fn boxed_text_mut(&mut self) -> &mut str { &mut self.boxed_text }
    into_boxed_text() == String::from("boxed");
    an_array_as_a_slice: fn whole_mut(&mut self, empty: bool) -> &mut [Unique] { if empty { &mut [] } else { &mut self.array } }
    into_whole(false) == vec![Unique(4), Unique(5)];
    a_vec_as_a_slice: fn as_mut_items(&mut self) -> &mut [Unique] { self.vec.as_mut_slice() }
    into_items() == [1, 2, 3].map(Unique);
    a_range: fn range_mut(&mut self) -> Option<&mut [Unique]> { self.vec.get_mut(1..=1) }
    into_range() == Some(vec![Unique(2)]);
    a_range_past_the_end: fn beyond_mut(&mut self) -> Option<&mut [Unique]> { self.slice.get_mut(2..4) }
    into_beyond() == None;
    a_search: fn found_mut(&mut self) -> Option<&mut Unique> { self.vec.iter_mut().find(|it| **it == Unique(2)) }
    into_found() == Some(Unique(2));
    a_guard: fn guarded_mut(&mut self) -> Option<&mut u32> { match &mut self.array[1] { Unique(n) if *n > 4 => Some(n), _ => None } }
    into_guarded() == Some(5);
}

impl All {
    #[forwarding(owned)]
    fn iter_mut(&mut self) -> std::slice::IterMut<'_, Unique> {
        self.vec.iter_mut()
    }

    #[forwarding(owned)]
    fn values_mut<'a>(&'a mut self) -> ValuesMut<'a, String, Unique> {
        self.hash.values_mut()
    }

    #[forwarding(owned)]
    fn odd_mut(&mut self) -> impl Iterator<Item = &mut Unique> + '_ {
        self.deque.iter_mut().filter(|it| it.0 % 2 == 1)
    }

    #[forwarding(owned)]
    const fn constant_mut(&mut self) -> &mut String {
        &mut self.text
    }
}

#[test]
fn iterators() {
    let iter: std::vec::IntoIter<Unique> = all().into_iter();
    assert_eq!(iter.as_slice().len(), 3);
    let values: IntoValues<String, Unique> = all().into_values();
    assert_eq!(values.collect::<Vec<_>>(), [Unique(6)]);
    let _: Values<'_, String, Unique> = all().values();
    assert_eq!(all().into_odd().collect::<Vec<_>>(), [Unique(1), Unique(3)]);
}

#[test]
fn a_buffer_keeps_its_address() {
    let all = all();
    let address = all.text.as_ptr();
    let text = all.into_constant();
    assert_eq!(text.as_ptr(), address);
}

#[test]
#[should_panic = "index out of bounds"]
fn an_index_past_the_end_panics() {
    all().into_cell(0, 0);
}

enum Either {
    Left(Unique),
    Right { value: Box<Unique> },
}

impl Either {
    #[forwarding(owned)]
    fn as_value_mut(&mut self) -> &mut Unique {
        match *self {
            Self::Left(ref mut value) => value,
            Self::Right { ref mut value } => &mut **value,
        }
    }
}

#[forwarding(owned = into_head)]
fn first_of_mut<T>(items: &mut [T]) -> Option<&mut T> {
    items.first_mut()
}

#[test]
fn enums_and_free_functions() {
    assert_eq!(Either::Left(Unique(1)).into_value(), Unique(1));
    assert_eq!(Either::Right { value: Box::new(Unique(2)) }.into_value(), Unique(2));
    assert_eq!(into_head(vec![Unique(3)]), Some(Unique(3)));
}

struct Guard(Option<Unique>);

impl Drop for Guard {
    fn drop(&mut self) {}
}

impl Guard {
    #[forwarding(owned)]
    fn value_mut(&mut self) -> Option<&mut Unique> {
        by_form! { owned => std::mem::take(&mut self.0), _ => self.0.as_mut() }
    }
}

#[test]
fn a_drop_type_takes_its_field() {
    assert_eq!(Guard(Some(Unique(1))).into_value(), Some(Unique(1)));
}

#[forwarding(owned)]
fn typed_mut(all: &mut [Box<dyn std::any::Any>]) -> Option<&mut u8> {
    let first = all.first_mut()?;
    by_form! {
        owned => first.downcast().ok().map(|boxed| *boxed),
        _ => first.downcast_mut(),
    }
}

#[test]
fn the_star_on_a_box_that_the_owned_form_makes_stays() {
    assert_eq!(typed_mut(&mut [Box::new(1_u8)]), Some(&mut 1));
    assert_eq!(into_typed(vec![Box::new(2_u8)]), Some(2));
}
