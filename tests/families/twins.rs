//! `form_attr`, declared members and macro calls.

use fwd_core::forwarding;

/// Lends the rest of a slice for changing.
#[forwarding(owned)]
#[form_attr(shared, derive(Clone, Copy), doc = "Lends the rest of a slice.")]
#[form_attr(shared | owned, derive(PartialEq))]
#[derive(Debug)]
struct RestMut<'a, T>
where
    T: Ord,
{
    #[form_attr(shared, doc = "What is left.")]
    items: &'a mut [T],
}

#[forwarding]
impl<'a, T: Ord> RestMut<'a, T> {
    /// A shared borrow outlasts the twin.
    #[only(shared)]
    fn items(&self) -> &'a [T];

    fn items_mut(&mut self) -> &mut [T] {
        &mut *self.items
    }

    #[cfg_attr(test, form_attr(shared, cfg(any())))]
    fn size(&self) -> usize {
        self.items.len()
    }
}

impl<T: Ord> Rest<'_, T> {
    fn size(&self) -> &'static str {
        "its own"
    }
}

#[test]
fn a_twin_has_its_own_attributes() {
    let rest = Rest { items: &[1, 2] };
    assert_eq!([rest, rest], [Rest { items: &[1, 2] }; 2]);
    assert_eq!(IntoRest { items: vec![1] }, IntoRest { items: vec![1] });
    assert_eq!((rest.size(), RestMut { items: &mut [1] }.size()), ("its own", 1));
}

#[test]
fn a_declared_member_has_its_own_signature() {
    let items = Rest { items: &[1, 2] }.items();
    assert_eq!((items, RestMut { items: &mut [3] }.items_mut()), (&[1, 2][..], &mut [3][..]));
}

trait Manner {
    const IS_MUT: bool;
}

macro_rules! manner {
    ($ty:ty) => {
        impl<T> Manner for $ty {
            const IS_MUT: bool = stringify!($ty).len() > "&[T]".len() + 1;
        }
    };
}

#[forwarding]
manner!(&mut [T]);

macro_rules! accessor {
    ($name:ident, $ty:ty, $doc:literal) => {
        #[forwarding]
        #[doc = $doc]
        #[form_attr(shared, doc = $doc, must_use)]
        fn $name(pair: &mut ($ty, $ty)) -> &mut $ty {
            &mut pair.1
        }
    };
}

accessor!(second_mut, u8, "The second of a pair.");

#[test]
fn macros_take_part_either_way() {
    assert_eq!([<&mut [u8]>::IS_MUT, <&[u8]>::IS_MUT], [true, false]);
    assert_eq!((second(&(1, 2)), second_mut(&mut (3, 4))), (&2, &mut 4));
}

#[allow(dead_code)]
#[forwarding]
struct PairsMut<'a, K, V>(*mut (K, V), std::marker::PhantomData<(&'a K, &'a mut V)>);

#[forwarding(unsafe)]
unsafe impl<K: Sync, V> Send for PairsMut<'_, K, V> where V: Send {}

#[test]
fn a_shared_twin_is_send_only_where_what_it_borrows_is_sync() {
    struct Ask<T>(T);
    trait Otherwise {
        const IS_SEND: bool = false;
    }
    impl<T> Otherwise for Ask<T> {}
    impl<T: Send> Ask<T> {
        const IS_SEND: bool = true;
    }
    type Unshared = std::cell::Cell<u8>;
    let answers = [
        Ask::<PairsMut<u8, Unshared>>::IS_SEND,
        Ask::<Pairs<u8, Unshared>>::IS_SEND,
        Ask::<Pairs<u8, u8>>::IS_SEND,
    ];
    assert_eq!(answers, [true, false, true]);
}
