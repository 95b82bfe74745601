//! Names that are easy to get wrong, and names that the user's scope has taken.

#![allow(dead_code, reason = "only the generated forms are under test")]

use std::sync::Mutex;

use fwd_core::forwarding;

struct Mutation(u8);

struct Names {
    r#type: u8,
    größe: u8,
    mutex: Mutex<Mutation>,
}

fn permute(number: u8) -> u8 {
    number
}

impl Names {
    #[forwarding(all)]
    fn type_mut(&mut self) -> &mut u8 {
        &mut self.r#type
    }

    #[forwarding(owned)]
    fn r#match_mut(&mut self) -> &mut u8 {
        self.type_mut()
    }

    #[forwarding(owned)]
    fn größe_mut(&mut self) -> &mut u8 {
        &mut self.größe
    }

    #[forwarding]
    fn mutex_mut(&mut self) -> (&mut Mutex<Mutation>, Mutation) {
        (&mut self.mutex, Mutation(permute(3)))
    }

    #[forwarding(owned)]
    fn _mut_hidden(&mut self) -> &mut u8 {
        &mut self.größe
    }

    #[forwarding(shared = peek, owned)]
    fn edit(&mut self) -> &mut u8 {
        &mut self.größe
    }
}

#[test]
fn raw_non_ascii_and_lookalike_names() {
    let names = || Names { r#type: 1, größe: 2, mutex: Mutex::new(Mutation(0)) };
    assert_eq!((names().r#type(), names().into_type(), *names().into_type_frozen()), (&1, 1, 1));
    assert_eq!((names().r#match(), names().into_match()), (&1, 1));
    assert_eq!((names().größe(), names().into_größe()), (&2, 2));
    assert_eq!(names().mutex().1.0, 3);
    assert_eq!(
        (names()._hidden(), names()._into_hidden(), names().peek(), names().into_edit()),
        (&2, 2, &2, 2)
    );
}

#[no_implicit_prelude]
#[allow(non_camel_case_types)]
mod hostile {
    mod core {}
    mod std {}
    struct Option;
    struct Result;
    struct Vec;
    struct String;
    struct Frozen;
    struct Sized;
    struct Ok;
    struct Some;
    trait Deref {}

    pub struct Items(pub ::std::vec::Vec<u8>);

    impl Items {
        #[::fwd_core::forwarding(all)]
        pub fn tail_mut(&mut self, part: usize) -> ::core::option::Option<&mut [u8]> {
            self.0.get_mut(part..)
        }

        #[::fwd_core::forwarding(all)]
        pub fn call_mut<'a, C, T>(&'a mut self, closure: C) -> T
        where
            C: ::core::ops::FnOnce(&'a mut u8) -> T,
        {
            let argument0 = 1;
            closure(&mut self.0[argument0])
        }
    }

    #[::fwd_core::forwarding]
    impl ::core::ops::DerefMut for Items {
        type Target = [u8];

        fn deref_mut(&mut self) -> &mut [u8] {
            &mut self.0
        }
    }
}

#[test]
fn a_scope_with_its_own_standard_names() {
    let items = || hostile::Items(vec![1, 2]);
    assert_eq!((items().tail(1), items().into_tail(1)), (Some(&[2][..]), Some(vec![2])));
    assert_eq!(*items().into_tail_frozen(2).unwrap(), []);
    assert_eq!((items().into_call_frozen(|last| *last), items().len()), (2, 2));
}
