use fwd_core::{Accessors, forwarding};

use self::{deduced as deduced_frozen, deduced as deduced_mutable, deduced as deduced_owned};
use self::deduced as derived_frozen;
use self::{deduced as deduced_shared, measured as measured_owned, measured as measured_shared};

macro_rules! upcast_derived {
    ($(&)? $x:ident) => {
        $x
    };
}
use upcast_derived as upcast;

#[forwarding(Shelf)]
#[derive(Accessors)]
pub struct Derived {
    tag: u64,
    shelf: Shelf,
}

#[forwarding(all, inherit = ShelfMethods)]
impl Shelf {
    #[forwarding]
    #[inline]
    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    #[forwarding]
    #[inline]
    fn spare_mut(&mut self) -> Option<&mut u64> {
        self.spare.as_deref_mut()
    }

    #[forwarding]
    #[inline]
    fn item_mut(&mut self, at: usize) -> Option<&mut String> {
        self.items.get_mut(at)
    }

    #[forwarding]
    #[inline]
    fn find_mut(&mut self, id: u32) -> Option<&mut u64> {
        self.index.get_mut(&id)
    }
}

impl Task {
    #[forwarding(pinned)]
    #[inline]
    fn future_mut(&mut self) -> &mut u64 {
        &mut self.future
    }
}

#[forwarding(deduce, all)]
#[inline]
fn deduced(shelf: &mut Shelf) -> Option<&mut u64> {
    shelf.spare.as_deref_mut()
}

#[forwarding(String, deduce)]
#[inline]
fn measured(text: String) -> (String, usize) {
    let length = text.len();
    (text, length)
}

#[forwarding]
impl Sub<&Digits> for &Digits {
    type Output = usize;

    #[inline]
    fn sub(self, other: &Digits) -> usize {
        self.0.len().wrapping_sub(other.0.len())
    }
}

#[forwarding]
impl Neg for &Digits {
    type Output = u64;

    #[inline]
    fn neg(self) -> u64 {
        self.0.first().map_or(0, |digit| digit.wrapping_neg())
    }
}

#[forwarding(owned)]
impl AddAssign<&Digits> for Digits {
    #[inline]
    fn add_assign(&mut self, other: &Digits) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own = own.wrapping_add(*other));
    }
}

#[forwarding]
impl Mul<f64> for Point {
    type Output = Point;

    #[inline]
    fn mul(self, by: f64) -> Point {
        Point(self.0 * by, self.1 * by, self.2 * by)
    }
}
