//! `inherit` gives derived types the sets of their base.

#![allow(dead_code, reason = "only the inherited methods are under test")]

use fwd_core::{Frozen, forwarding};

use self::library::{Store, StoreMethods};
use crate::values::{Unique, ready};

mod library {
    pub struct Store<K, V>(pub K, pub Vec<V>);

    #[fwd_core::forwarding(inherit = StoreMethods, all)]
    impl<K: Copy, V> Store<K, V> {
        #[forwarding]
        pub fn get_mut(&mut self, (at, offset): (usize, usize)) -> Option<&mut V> {
            self.1.get_mut(at + offset)
        }

        pub fn key(&self) -> K;

        #[forwarding(not(frozen))]
        pub const fn key_mut(&mut self) -> &mut K {
            &mut self.0
        }

        #[forwarding]
        pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
            self.1.iter_mut()
        }

        #[forwarding]
        pub fn apply_mut<R>(&mut self, f: impl FnOnce(&mut Self) -> R) -> R {
            f(self)
        }

        #[forwarding]
        pub async fn later_mut(&mut self) -> &mut K {
            &mut self.0
        }

        #[forwarding]
        #[deprecated]
        pub fn old_mut(&mut self) -> &mut K {
            &mut self.0
        }

        /// # Safety
        /// There must be a value.
        #[forwarding(unsafe, not(owned, frozen))]
        pub unsafe fn first_unchecked_mut(&mut self) -> &mut V {
            // SAFETY: the caller's promise.
            unsafe { self.1.get_unchecked_mut(0) }
        }

        #[forwarding]
        fn secret_mut(&mut self) -> &mut K {
            &mut self.0
        }
    }

    pub fn secret(derived: &super::Derived) -> char {
        *derived.secret()
    }
}

#[forwarding(Store<char, Unique>)]
struct Derived(Store<char, Unique>);

#[forwarding(Store<char, Unique> via Derived, not(owned))]
struct Dropping(Derived);

impl Drop for Dropping {
    fn drop(&mut self) {}
}

fn derived() -> Derived {
    Derived(Store('k', vec![Unique(1), Unique(2)]))
}

#[test]
fn every_form_is_inherited() {
    let mut derived = derived();
    derived.get_mut((0, 1)).unwrap().0 += 1;
    assert_eq!(
        (derived.key(), derived.values().count(), derived.apply(|store| store.0)),
        ('k', 2, 'k')
    );
    // SAFETY: it has two values.
    assert_eq!((ready(derived.later()), unsafe { derived.first_unchecked() }), (&'k', &Unique(1)));
    assert_eq!(derived.into_get((1, 0)), Some(Unique(3)));
    assert_eq!(self::derived().into_values_frozen().next(), Some(Frozen::new(Unique(1))));
}

#[test]
fn a_drop_type_inherits_the_borrowing_forms() {
    assert_eq!(Dropping(derived()).get((0, 0)), Some(&Unique(1)));
}

#[test]
fn a_private_set_is_inherited_in_its_own_module() {
    assert_eq!(library::secret(&derived()), 'k');
}
