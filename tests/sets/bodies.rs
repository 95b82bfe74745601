//! Control flow and macros in a body.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::cell::RefCell;

use fwd_core::forwarding;

use crate::values::ready;

struct Grid {
    rows: Vec<Vec<u32>>,
    square: [[u32; 2]; 2],
    spare: Option<u32>,
}

fn grid() -> Grid {
    Grid { rows: vec![vec![1, 2], vec![3, 4]], square: [[1, 2], [3, 4]], spare: Some(5) }
}

macro_rules! own_syntax {
    (lend $value:expr, or else $otherwise:block) => {
        match $value {
            Some(value) => value,
            None => $otherwise,
        }
    };
}

impl Grid {
    #[forwarding(all)]
    fn flow_mut(&mut self, row: usize) -> Option<&mut u32> {
        let Some(cells) = self.rows.get_mut(row) else {
            return self.spare.as_mut();
        };
        'found: {
            if cells.len() > 5 {
                break 'found None;
            }
            for cell in cells.iter_mut() {
                if *cell % 2 == 0 {
                    break 'found Some(cell);
                }
            }
            None
        }
    }

    #[forwarding(owned)]
    fn macros_mut(&mut self) -> Vec<&mut u32> {
        assert!(matches!(self.spare, Some(n) if n > 0), "{}", self.rows.len());
        vec![
            &mut self.rows[1][0],
            own_syntax!(lend self.spare.as_mut(), or else { unreachable!() }),
        ]
    }

    #[forwarding]
    fn patterns_mut(&mut self) -> bool {
        matches!(&mut self.spare, &mut Some(ref mut n) if *n == 5)
    }

    #[forwarding(owned)]
    fn nested_mut(&mut self) -> Option<&mut u32> {
        fn corner_mut(rows: &mut [Vec<u32>]) -> Option<&mut u32> {
            rows.last_mut()?.last_mut()
        }
        corner_mut(&mut self.rows)
    }

    #[forwarding]
    fn imported_mut(&mut self) -> usize {
        use std::slice::IterMut;
        let rows: IterMut<'_, Vec<u32>> = self.rows.iter_mut();
        rows.len()
    }

    #[forwarding(owned)]
    async fn later_mut(&mut self) -> Option<&mut u32> {
        async move { self.spare.as_mut() }.await
    }

    #[forwarding(all)]
    fn ordered_mut(&mut self, note: &dyn Fn(usize) -> usize) -> &mut u32 {
        &mut self.square[note(self.square.len() - 1)][note(0)]
    }
}

#[test]
fn let_else_labels_and_early_returns() {
    assert_eq!([grid().flow(1), grid().flow(2)], [Some(&4), Some(&5)]);
    assert_eq!([grid().into_flow(1), grid().into_flow(2)], [Some(4), Some(5)]);
    assert_eq!([1, 2].map(|row| *grid().into_flow_frozen(row).unwrap()), [4, 5]);
}

#[test]
fn macro_arguments() {
    assert_eq!((grid().macros(), grid().into_macros()), (vec![&3, &5], vec![3, 5]));
    assert!(grid().patterns());
}

#[test]
fn nested_items_and_async() {
    assert_eq!((grid().nested(), grid().into_nested(), grid().imported()), (Some(&4), Some(4), 2));
    assert_eq!((ready(grid().later()), ready(grid().into_later())), (Some(&5), Some(5)));
}

#[test]
fn each_operand_is_evaluated_once_and_in_order() {
    let calls = RefCell::new(Vec::new());
    let note = |value| {
        calls.borrow_mut().push(value);
        value
    };
    let cells = [
        *grid().ordered_mut(&note),
        *grid().ordered(&note),
        grid().into_ordered(&note),
        *grid().into_ordered_frozen(&note),
    ];
    assert_eq!((cells, calls.into_inner()), ([3; 4], [1, 0].repeat(4)));
}
