//! The macros with `fwd-core` under another name, and re-exported for a macro of the user's.

#![deny(warnings)]

#[doc(hidden)]
pub use other as __fwd;
use other::{Accessors, forwarding};

#[derive(Accessors)]
#[accessors(crate = other, frozen)]
pub struct Base {
    items: Vec<u8>,
}

#[forwarding(Base, crate = other)]
pub struct Derived(pub Base);

#[forwarding(crate = other, inherit = Methods)]
impl Base {
    #[forwarding(all)]
    pub fn tail_mut(&mut self) -> Option<&mut [u8]> {
        self.items.get_mut(1..)
    }

    #[forwarding(deduce, all)]
    pub fn head(&mut self) -> &mut u8 {
        &mut self.items[0]
    }
}

#[macro_export]
macro_rules! with_last {
    ($ty:ty) => {
        impl $ty {
            #[$crate::__fwd::forwarding(all, crate = $crate::__fwd)]
            pub fn end_mut(&mut self) -> &mut u8 {
                &mut self.items[1]
            }
        }
    };
}

with_last!(Base);

#[test]
fn generated_code_finds_the_crate() {
    let base = || Base { items: vec![1, 2] };
    assert_eq!((Derived(base()).into_tail(), Base::head(Derived(base()))), (Some(vec![2]), 1));
    assert_eq!((*base().into_end_frozen(), base().into_items_frozen().len()), (2, 2));
    other::assert_not_forwards!(Base => Derived);
}
