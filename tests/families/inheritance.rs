//! A name in a twin module means what it means in the written one, or that thing's sibling.

use std::cell::RefCell;

use fwd_core::forwarding;

pub struct Row(pub Vec<u8>);

const LIMIT: usize = 2;

macro_rules! codes {
    ($($name:ident = $value:expr),*) => { $(const $name: u8 = $value;)* };
}

macro_rules! capped {
    ($at:expr) => {
        $at.min(LIMIT)
    };
}

#[forwarding]
mod cells_mut {
    use super::*;

    const LIMIT: usize = 1;
    const NOUN: &str = "cell";
    codes!(FIRST = 0, LAST = 9);

    #[derive(Debug, PartialEq)]
    pub enum Error {
        Entry(String),
    }

    pub struct Entry<'a>(pub &'a mut u8);

    struct Index(usize);

    impl Index {
        fn get(self) -> usize {
            self.0
        }
    }

    pub(super) fn at(row: &mut Row, code: u8) -> Result<Entry<'_>, Error> {
        let index = match code {
            FIRST => Index(0),
            LAST => Index(capped!(row.0.len())),
            _ => return Err(Error::Entry(format!("no {NOUN}"))),
        };
        Ok(Entry(&mut row.0[index.get()]))
    }

    pub fn outer(row: &mut Row) -> &mut u8 {
        &mut row.0[super::LIMIT]
    }
}

#[test]
fn what_is_private_is_reached_however_it_is_named_or_declared() {
    let mut row = Row(vec![1, 2, 3]);
    *cells_mut::at(&mut row, 9).unwrap().0 += 5;
    *cells_mut::outer(&mut row) += 1;
    assert_eq!((cells::at(&row, 0).unwrap().0, cells::at(&row, 9).unwrap().0), (&1, &7));
    assert_eq!(cells::at(&row, 4).err(), Some(cells_mut::Error::Entry("no cell".into())));
    assert_eq!((cells::outer(&row), LIMIT), (&4, 2));
}

#[forwarding]
mod state_mut {
    use std::cell::RefCell;
    use std::sync::Mutex;
    use std::sync::atomic::Ordering::Relaxed;
    use std::sync::atomic::{AtomicPtr, AtomicU32};

    use super::Row;

    pub struct Settings {
        pub at: usize,
        pub describe: Option<fn(&mut String)>,
    }

    pub static SETTINGS: Mutex<Settings> = Mutex::new(Settings { at: 0, describe: None });
    pub static SEEN: AtomicPtr<u8> = AtomicPtr::new(std::ptr::null_mut());
    pub static ENDS: [fn(&mut Row) -> &mut u8; 1] = [pick_mut];
    thread_local! { pub static LOG: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) }; }

    macro_rules! counted {
        ($count:ident, $name:ident) => {
            pub static $count: AtomicU32 = AtomicU32::new(0);

            pub fn $name(row: &mut Row) -> &mut u8 {
                $count.fetch_add(1, Relaxed);
                &mut row.0[SETTINGS.lock().unwrap().at]
            }
        };
    }

    counted!(PICKS, pick_mut);

    pub fn either_mut(row: &mut Row) -> &mut u8 {
        &mut row.0[0]
    }

    pub fn logged(row: &mut Row) -> &mut u8 {
        LOG.with_borrow_mut(|log| log.push(row.0[0]));
        LOG.with(|log| log.borrow_mut().push(0));
        pick_mut(row)
    }
}

#[test]
fn there_is_one_of_each_static() {
    let mut row = Row(vec![1, 2]);
    state_mut::SETTINGS.lock().unwrap().at = 1;
    *state_mut::logged(&mut row) += 1;
    *state_mut::ENDS[0](&mut row) += 1;
    assert_eq!((state::logged(&row), state::ENDS[0](&row)), (&4, &4));
    assert_eq!(state::PICKS.load(std::sync::atomic::Ordering::Relaxed), 4);
    assert_eq!(state::LOG.take(), [1, 0, 1, 0]);
    assert!(std::ptr::eq(&state::SEEN, &state_mut::SEEN));
    assert!(state::SETTINGS.lock().unwrap().describe.is_none());
}

#[forwarding]
mod ends_mut {
    use std::cell::RefCell;

    use super::{Row, state_mut};

    fn note(log: &RefCell<Vec<&'static str>>) {
        log.borrow_mut().push(form());
    }

    fn form() -> &'static str {
        "any"
    }

    fn name() -> &'static str {
        by_form! { shared => "shared", _ => "mutable" }
    }

    pub fn title() -> &'static str {
        name()
    }

    fn last(row: &Row) -> usize {
        row.0.len() - 1
    }

    pub fn last_mut(row: &mut Row) -> usize {
        row.0.iter_mut().rposition(|it| *it > 0).unwrap()
    }

    pub fn tail<'r>(row: &'r mut Row, log: &RefCell<Vec<&'static str>>) -> &'r mut u8 {
        note(log);
        let at = last(row).min(self::last(row));
        &mut row.0[at]
    }

    pub fn picked(row: &mut Row, is_plain: bool) -> &mut u8 {
        if is_plain { super::both_mut::end_mut(row) } else { state_mut::either_mut(row) }
    }
}

#[test]
fn a_helper_is_the_same_function_unless_a_marker_reaches_it() {
    let (mut row, log) = (Row(vec![1, 0]), RefCell::default());
    assert_eq!((*ends_mut::tail(&mut row, &log), ends_mut::last_mut(&mut row)), (0, 0));
    assert_eq!((*ends::tail(&row, &log), ends::last(&row)), (0, 0));
    assert_eq!((ends_mut::title(), ends::title()), ("mutable", "shared"));
    assert_eq!(log.take(), ["any"; 2]);
}

/// It has no twin, and holds both forms.
mod both_mut {
    #[fwd_core::forwarding]
    pub fn end_mut(row: &mut super::Row) -> &mut u8 {
        &mut row.0[1]
    }
}

#[test]
fn a_call_goes_to_the_twin_of_another_module_if_there_is_one() {
    let mut row = Row(vec![1, 2]);
    assert_eq!((ends::picked(&row, false), ends::picked(&row, true)), (&1, &2));
    assert_eq!(ends_mut::picked(&mut row, false), &mut 1);
}

#[forwarding(owned)]
mod tree_mut {
    pub use self::error::Missing;
    pub use self::slots::Slot;

    macro_rules! first_mut {
        ($pair:expr) => {
            &mut $pair.0
        };
    }

    struct Left<'a>(&'a mut u8);

    impl<'a> Left<'a> {
        fn new(pair: &'a mut (u8, u8)) -> Self {
            Self(&mut pair.0)
        }
    }

    mod error {
        #[derive(Debug, PartialEq)]
        pub struct Missing(pub(super) u8);
    }

    pub mod slots {
        use super::*;

        const FLOOR: u8 = 1;

        pub struct Slot<'a>(pub &'a mut u8);

        pub fn left(pair: &mut (u8, u8)) -> Result<Slot<'_>, Missing> {
            if pair.0 < FLOOR { Err(Missing(pair.0)) } else { Ok(Slot(Left::new(pair).0)) }
        }

        pub(in super::super) fn plain(pair: &mut (u8, u8)) -> &mut u8 {
            let _ = super::super::LIMIT;
            super::Left::new(pair).0
        }

        #[only(mutable, shared)]
        pub fn by_macro(pair: &mut (u8, u8)) -> &mut u8 {
            first_mut!(pair)
        }
    }

    pub struct Held<'a>(pub Slot<'a>);

    pub struct IterMut<'a>(pub std::slice::IterMut<'a, u8>);
}

#[test]
fn nested_modules_reach_each_other() {
    let mut pair = (1, 2);
    *tree_mut::Held(tree_mut::slots::left(&mut pair).unwrap()).0.0 += 1;
    *tree_mut::slots::plain(&mut pair) += 1;
    *tree_mut::slots::by_macro(&mut pair) += 1;
    assert_eq!(tree::Held(tree::slots::left(&pair).unwrap()).0.0, &4);
    assert_eq!((tree::slots::plain(&pair), tree::slots::by_macro(&pair)), (&4, &4));
    assert_eq!(into_tree::slots::plain(pair), 4);
    assert_eq!(tree::slots::left(&(0, 0)).err(), tree_mut::slots::left(&mut (0, 0)).err());
    assert_eq!(tree::Iter([1].iter()).0.len(), tree_mut::IterMut([2].iter_mut()).0.len());
}

#[forwarding(visitor)]
mod pass_mut {
    use super::Row;

    pub trait PassMut {
        fn enter(&mut self, cell: &mut u8);

        fn row_mut(&mut self, row: &mut Row);
    }

    pub struct Print<'a>(pub &'a mut String);

    impl PassMut for Print<'_> {
        fn enter(&mut self, cell: &mut u8) {
            self.0.push_str(&cell.to_string());
        }

        fn row_mut(&mut self, row: &mut Row) {
            row.0.iter_mut().for_each(|cell| self.enter(cell));
        }
    }

    pub struct Twice<'a>(pub &'a mut dyn PassMut);

    impl PassMut for Twice<'_> {
        fn enter(&mut self, _: &mut u8) {}

        fn row_mut(&mut self, row: &mut Row) {
            self.0.row_mut(row);
            self.0.row_mut(row);
        }
    }
}

#[test]
fn what_a_visitor_holds_is_its_own() {
    let (mut text, mut row) = (String::new(), Row(vec![1, 2]));
    pass::Pass::row(&mut pass::Twice(&mut pass_mut::Print(&mut text)), &row);
    pass_mut::PassMut::row_mut(&mut pass_mut::Twice(&mut pass::Print(&mut text)), &mut row);
    assert_eq!(text, "12".repeat(4));
}

#[forwarding]
#[form_attr(mutable, cfg(any()))]
mod gated_mut {
    pub fn left_mut(pair: &mut (u8, u8)) -> &mut u8 {
        &mut pair.0
    }
}

#[test]
fn a_twin_may_be_built_without_the_written_module() {
    assert_eq!(gated::left(&(1, 2)), &1);
}

#[forwarding(rename(tree_mut => tree))]
mod parts_mut {
    use std::iter::once;

    use Part::*;

    use super::Row;
    use super::tree_mut::IterMut;
    use super::tree_mut::slots::{Slot, left};

    thread_local! { static SKIPPED: usize = const { 0 }; }

    pub enum Part<'a> {
        Full(Held<'a>),
        Empty,
    }

    #[forwarding]
    pub struct Held<'a>(pub Slot<'a>);

    pub fn part(pair: &mut (u8, u8)) -> Part<'_> {
        use super::tree_mut::slots::plain;

        if *plain(pair) == 0 { Empty } else { Full(Held(left(pair).unwrap())) }
    }

    pub fn iter_mut(row: &mut Row) -> IterMut<'_> {
        IterMut(row.0[once(SKIPPED.with(|it| *it)).chain(std::iter::empty()).sum()..].iter_mut())
    }
}

#[test]
fn imports_lead_to_twins() {
    assert!(matches!(parts_mut::part(&mut (1, 2)), parts_mut::Part::Full(held) if *held.0.0 == 1));
    assert!(matches!(parts::part(&(1, 2)), parts::Part::Full(held) if *held.0.0 == 1));
    assert!(matches!(parts::part(&(0, 2)), parts::Part::Empty));
    let mut row = Row(vec![1]);
    assert_eq!((parts_mut::iter_mut(&mut row).0.len(), parts::iter(&row).0.len()), (1, 1));
}

fn first(row: &Row) -> usize {
    usize::from(row.0[0])
}

macro_rules! start {
    () => {
        0
    };
}

#[forwarding]
mod code_mut {
    use std::cell::{Cell, RefCell};
    use std::slice::IterMut as Cells;

    use super::*;

    const FORM: &str = by_form! { shared => "shared", _ => "mutable" };
    thread_local! { pub static CALLS: RefCell<u8> = const { RefCell::new(0) }; }

    pub struct Walk<'a>(pub Cells<'a, u8>);

    fn len_mut(cell: &RefCell<Vec<u8>>) -> usize {
        cell.borrow_mut().len()
    }

    pub fn describe(cell: &RefCell<Vec<u8>>) -> String {
        let is_empty = len_mut(cell) == 0;
        format!("{FORM} {is_empty}")
    }

    pub fn next_id() -> u8 {
        thread_local! { static LAST: Cell<u8> = const { Cell::new(0) }; }
        LAST.replace(LAST.get() + 1)
    }

    fn bump(count: &mut usize) {
        *count += 1;
    }

    pub fn first_mut(row: &mut Row) -> &mut u8 {
        &mut row.0[start!()]
    }

    macro_rules! start {
        () => {
            1
        };
    }

    pub fn with_mut(row: &mut Row, mut show: impl FnMut(&mut u8)) {
        CALLS.with(|calls| *calls.borrow_mut() += 1);
        let mut at = first(row);
        let mut scratch = Row(vec![0]);
        bump(&mut at);
        *first_mut(&mut scratch) = start!();
        show(&mut row.0[at + usize::from(scratch.0[0])]);
    }
}

#[test]
fn code_is_rewritten_unless_it_only_writes() {
    let cell = RefCell::new(Vec::new());
    assert_eq!(code_mut::describe(&cell), "mutable true");
    let _reader = cell.borrow();
    assert_eq!(code::describe(&cell), "shared true");
    assert_eq!((code::next_id(), code_mut::next_id()), (0, 1));

    let (mut row, mut shown) = (Row(vec![1, 2, 3, 4]), Vec::new());
    code::with(&row, |cell| shown.push(*cell));
    code_mut::with_mut(&mut row, |cell| shown.push(*cell));
    assert_eq!((shown, code::first(&row), code::CALLS.take()), (vec![4, 4], &1, 2));
    assert_eq!(code::Walk(row.0.iter()).0.len(), code_mut::Walk(row.0.iter_mut()).0.len());
}
