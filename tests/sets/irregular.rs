//! The kinds of pair in published crates that no general rule can regenerate, each with the option
//! or marker that does.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::collections::BTreeMap;
use std::ops::IndexMut;

use fwd_core::forwarding;

struct Slot(u8, u8);

impl Slot {
    fn parts(&self) -> (&u8, &u8) {
        (&self.0, &self.1)
    }

    fn split_mut(&mut self) -> (&u8, &mut u8) {
        (&self.0, &mut self.1)
    }

    fn unzip(self) -> (u8, u8) {
        (self.0, self.1)
    }

    fn writable(&mut self) -> &mut u8 {
        &mut self.1
    }

    fn readable(&self) -> &u8 {
        &self.1
    }
}

struct LabelMut<'a>(&'a mut String);
struct WalkMut<'a> {
    start: *mut Slot,
    left: &'a mut usize,
}
struct Walk<'a> {
    slots: &'a [Slot],
    left: &'a usize,
}

#[derive(Default)]
struct Table {
    slots: Vec<Slot>,
    overflow: Option<Vec<u8>>,
    label: String,
    left: usize,
    named: BTreeMap<u8, u8>,
}

fn table() -> Table {
    Table { slots: vec![Slot(1, 2)], label: "l".into(), named: [(3, 4)].into(), ..Table::default() }
}

#[forwarding]
impl Table {
    #[forwarding(owned, rename(split_mut => parts | unzip))]
    fn first_mut(&mut self) -> Option<(&u8, &mut u8)> {
        self.slots.first_mut().map(Slot::split_mut)
    }

    #[forwarding(rename(writable => readable))]
    fn value_mut(&mut self) -> &mut u8 {
        self.slots[0].writable()
    }

    fn overflow(&self) -> &[u8];

    #[forwarding]
    fn overflow_mut(&mut self) -> &mut Vec<u8> {
        by_form! { shared => self.overflow.as_deref().unwrap_or_default(), _ => self.overflow.get_or_insert_default() }
    }

    fn label(&self) -> &str;

    #[forwarding]
    fn label_mut(&mut self) -> LabelMut<'_> {
        by_form! { shared => &self.label, _ => LabelMut(&mut self.label) }
    }

    #[forwarding]
    fn walk_mut(&mut self) -> WalkMut<'_> {
        WalkMut {
            #[only(mutable)]
            start: self.slots.as_mut_ptr(),
            #[only(shared)]
            slots: &self.slots,
            left: &mut self.left,
        }
    }

    fn slot(&self, at: Option<usize>) -> Option<&Slot>;

    #[forwarding]
    fn slot_mut(&mut self, at: usize) -> Option<&mut Slot> {
        self.slots.get_mut(by_form! { shared => at?, _ => at })
    }
}

#[forwarding]
impl IndexMut<u8> for Table {
    type Output = u8;

    fn index_mut(&mut self, key: u8) -> &mut u8 {
        by_form! { shared => self.named.get(&key).unwrap_or(&0), _ => self.named.entry(key).or_default() }
    }
}

#[test]
fn a_helper_with_an_irregular_name_takes_rename() {
    assert_eq!((table().first(), table().into_first()), (Some((&1, &2)), Some((1, 2))));
}

#[test]
fn a_helper_with_no_mut_word_takes_rename() {
    assert_eq!(table().value(), &2);
}

#[test]
fn a_body_that_inserts_on_demand_takes_by_form() {
    let mut table = table();
    assert_eq!((table.overflow(), table[9], table.named.len()), (&[][..], 0, 1));
    table[9] += 1;
    assert_eq!(table[9], 1);
}

#[test]
fn a_handle_with_no_twin_takes_by_form() {
    assert_eq!(table().label(), "l");
}

#[test]
fn twins_with_different_fields_take_only() {
    assert_eq!(table().walk().slots.len(), 1);
}

#[test]
fn a_parameter_of_another_type_takes_a_declaration_and_by_form() {
    assert_eq!((table().slot(Some(0)).is_some(), table().slot(None).is_some()), (true, false));
}
