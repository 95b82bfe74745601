//! Attributes on the written function, and other attribute macros around it.

use async_trait::async_trait;
use fwd_core::forwarding;

use crate::values::ready;

struct Cell(u32);

#[forwarding]
impl Cell {
    #[forwarding]
    #[cfg(test)]
    fn picked_mut(&mut self, #[cfg(not(test))] absent: &mut u8) -> &mut u32 {
        #[cfg(not(test))]
        absent_mut();
        #[cfg(not(test))]
        #[only(shared)]
        absent_mut();
        #[cfg(not(test))]
        keep!(absent_mut());
        #[cfg_attr(test, only(mutable))]
        {
            self.0 += 1;
        }
        &mut self.0
    }

    #[cfg(not(test))]
    #[forwarding]
    fn picked_mut(&mut self) -> &mut Absent {
        &mut self.absent
    }

    #[cfg_attr(test, forwarding(owned), inline)]
    fn on_mut(&mut self) -> &mut u32 {
        &mut self.0
    }

    #[cfg_attr(not(test), forwarding)]
    fn off_mut(&mut self) -> &mut u32 {
        &mut self.0
    }

    fn off(&self) -> &'static str {
        "by hand"
    }

    #[forwarding]
    #[expect(unused_variables, reason = "only the written form has it")]
    fn expected_mut(&mut self) -> &mut u32 {
        #[only(mutable)]
        let unused = 1;
        &mut self.0
    }

    #[forwarding]
    #[deprecated = "use `on_mut`"]
    fn old_mut(&mut self) -> &mut u32 {
        &mut self.0
    }

    #[forwarding(owned)]
    #[track_caller]
    fn line_mut(&mut self) -> u32 {
        std::panic::Location::caller().line()
    }
}

#[test]
fn cfg_and_cfg_attr() {
    let mut cell = Cell(1);
    assert_eq!((*cell.picked_mut(), *cell.picked()), (2, 2));
    *cell.on_mut() += 1;
    *cell.off_mut() += 1;
    assert_eq!((*cell.on(), cell.off(), cell.into_on()), (4, "by hand", 4));
}

#[test]
fn attributes_are_copied() {
    assert_eq!((Cell(1).expected_mut(), Cell(1).expected()), (&mut 1, &1));
    #[expect(deprecated)]
    let old = *Cell(1).old();
    #[expect(deprecated)]
    let old_mutable = *Cell(1).old_mut();
    assert_eq!(old, old_mutable);
    assert_eq!([Cell(1).line_mut(), Cell(1).line(), Cell(1).into_line()], [line!(); 3]);
}

// A second `no_mangle` or `export_name` would not link.
#[forwarding]
#[unsafe(export_name = "fwd_test_symbol")]
extern "C" fn exported_mut(number: &mut u32) -> &mut u32 {
    number
}

#[test]
fn a_symbol_name_is_not_copied() {
    assert_eq!((exported(&1), exported_mut(&mut 2)), (&1, &mut 2));
}

#[forwarding]
#[async_trait]
trait Before {
    #[forwarding]
    async fn before_mut(&mut self) -> &mut u32;
}

#[forwarding]
#[async_trait]
impl Before for Cell {
    #[forwarding]
    async fn before_mut(&mut self) -> &mut u32 {
        &mut self.0
    }
}

#[async_trait]
#[forwarding]
trait AfterMut {
    async fn after_mut(&mut self) -> &mut u32;
}

#[async_trait]
#[forwarding]
impl AfterMut for Cell {
    async fn after_mut(&mut self) -> &mut u32 {
        &mut self.0
    }
}

impl Cell {
    #[forwarding(owned)]
    #[tracing::instrument(skip(self))]
    fn traced_mut(&mut self, step: u32) -> &mut u32 {
        &mut self.0
    }

    #[tracing::instrument(skip(self))]
    #[forwarding(owned)]
    fn traced_first_mut(&mut self, step: u32) -> &mut u32 {
        &mut self.0
    }
}

#[test]
fn other_macros_in_either_order() {
    let mut cell = Cell(0);
    *ready(cell.before_mut()) += 1;
    *ready(cell.after_mut()) += 1;
    *cell.traced_mut(0) += 1;
    *cell.traced_first_mut(0) += 1;
    assert_eq!(
        [ready(cell.before()), ready(cell.after()), cell.traced(0), cell.traced_first(0)],
        [&4; 4]
    );
    assert_eq!((cell.into_traced(0), Cell(5).into_traced_first(0)), (4, 5));
}
