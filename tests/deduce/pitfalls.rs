//! What similar macros get wrong, under `deduce`.

use std::cell::RefCell;
use std::fmt::Debug;

use fwd_core::{Frozen, forwarding};

struct Cell {
    r#type: u32,
    items: Vec<u32>,
    object: Box<dyn Debug + Send>,
}

fn cell() -> Cell {
    Cell { r#type: 1, items: vec![0, 1, 2, 3, 4], object: Box::new(5) }
}

#[forwarding(deduce, all)]
fn r#type(r#ref: &mut Cell) -> &mut u32 {
    &mut r#ref.r#type
}

#[forwarding(deduce, owned)]
impl Cell {
    #[forwarding]
    fn r#match(&mut self) -> &mut u32 {
        r#type(self)
    }

    #[forwarding]
    fn größe_mutex(&mut self, this: u32) -> u32 {
        self.r#type + this
    }
}

#[test]
fn raw_non_ascii_and_lookalike_names() {
    assert_eq!((r#type(&cell()), Cell::r#match(cell()), Cell::größe_mutex(&cell(), 1)), (&1, 1, 2));
}

#[no_implicit_prelude]
#[allow(dead_code)]
mod hostile {
    mod core {}
    struct Option;
    struct Clone;
    struct Sized;
    struct Output;
    pub struct C(pub u8);

    #[::fwd_core::forwarding(C, u8, deduce, all)]
    pub fn get<'v, T: ?::core::marker::Sized>(c: &mut C, add: u8, t: &'v T) -> (&'v T, u8) {
        (t, c.0 + add)
    }
}

#[test]
fn a_scope_with_its_own_standard_names() {
    assert_eq!(hostile::get(hostile::C(1), &2, "t"), ("t", 3));
}

macro_rules! deduced {
    ($name:ident($base:ty => $result:ty) |$x:ident| $place:expr, $index:expr) => {
        #[forwarding($base, deduce, all)]
        fn $name($x: &mut $base) -> $result {
            let x = 2;
            &mut $place[$index * x]
        }
    };
}

deduced!(doubled(Cell => &mut u32) |x| x.items, 1 + 1);

#[test]
fn input_from_macro_rules() {
    assert_eq!((doubled(&cell()), doubled(cell()), *doubled(Frozen::new(cell()))), (&4, 4, 4));
}

#[forwarding]
impl Cell {
    #[cfg(not(test))]
    #[forwarding(deduce)]
    fn picked(&mut self) -> &mut Absent {
        &mut self.absent
    }

    #[cfg_attr(test, forwarding(deduce, owned), inline(always))]
    #[expect(unused_variables, reason = "only one form has it")]
    fn picked(&mut self) -> &mut u32 {
        #[only(owned)]
        let unused = 1;
        #[cfg(not(test))]
        absent_mut();
        &mut self.r#type
    }

    #[cfg_attr(not(test), forwarding(deduce))]
    fn plain(&mut self) -> u32 {
        self.r#type
    }

    #[forwarding(deduce)]
    #[deprecated]
    fn old(&mut self) -> &mut u32 {
        &mut self.r#type
    }
}

#[forwarding(deduce, owned)]
#[tracing::instrument(skip(cell))]
fn traced(cell: &mut Cell) -> &mut u32 {
    &mut cell.r#type
}

#[tracing::instrument(skip(cell))]
#[forwarding(deduce, owned)]
fn traced_first(cell: &mut Cell) -> &mut u32 {
    &mut cell.r#type
}

#[test]
fn attributes() {
    #[expect(deprecated)]
    let old = *Cell::old(&cell());
    assert_eq!(
        [Cell::picked(cell()), cell().plain(), old, traced(cell()), *traced_first(&cell())],
        [1; 5]
    );
}

#[forwarding(deduce)]
fn object(cell: &mut Cell) -> &mut (dyn Debug + Send) {
    &mut *cell.object
}

#[forwarding(deduce, all)]
fn never(_: &mut Cell) -> ! {
    panic!("never")
}

#[test]
#[should_panic = "never"]
fn objects_and_the_never_type() {
    assert_eq!(format!("{:?}", object(&cell())), "5");
    never(cell());
}

#[forwarding(Cell, deduce, all)]
fn flow(note: &dyn Fn(usize) -> usize, cell: &mut Cell) -> Option<&mut u32> {
    let Some(at) = note(1).checked_sub(1) else { return cell.items.first_mut() };
    assert!(matches!(cell.items.len(), length if length > at));
    'found: {
        if note(2) > 2 {
            break 'found None;
        }
        Some(cell.items.get_mut(note(3))?).filter(|item| **item > 0)
    }
}

#[test]
fn control_flow_runs_once_and_in_order() {
    let calls = RefCell::new(Vec::new());
    let note = |value| {
        calls.borrow_mut().push(value);
        value
    };
    assert_eq!(
        (flow(&note, &cell()), flow(&note, Frozen::new(cell()))),
        (Some(&3), Some(Frozen::new(3)))
    );
    assert_eq!(calls.into_inner(), [1, 2, 3].repeat(2));
}
