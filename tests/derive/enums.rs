//! The options, on variants.

use fwd_core::{Accessors, Frozen};

use crate::values::Unique;

#[derive(Accessors, Debug, PartialEq)]
enum Value<'a, T> {
    #[accessors(frozen)]
    One(T),
    Two(T, &'a str),
    Named {
        r#type: u8,
        value: &'a mut u8,
    },
    #[accessors(copy, const)]
    Size {
        width: u8,
        height: u8,
    },
    #[accessors(option, deref, rename = note)]
    Comment(Option<String>),
    #[accessors(skip)]
    Hidden,
    Utf8(),
    HTTPError,
}

type Plain = Value<'static, Unique>;

#[test]
fn one_field() {
    let mut one = Plain::One(Unique(1));
    one.as_one_mut().unwrap().0 += 1;
    assert_eq!((one.is_one(), one.as_one(), one.as_two()), (true, Some(&Unique(2)), None));
    assert_eq!(one.into_one_frozen(), Ok(Frozen::new(Unique(2))));
    assert_eq!(Plain::Hidden.into_one(), Err(Plain::Hidden));
}

#[test]
fn several_fields_make_a_tuple() {
    let text: &'static str = Plain::Two(Unique(1), "t").as_two_mut().unwrap().1;
    let mut number = 2;
    let mut named: Value<'_, ()> = Value::Named { r#type: 1, value: &mut number };
    *named.as_named_mut().unwrap().1 += 1;
    assert_eq!((text, named.as_named()), ("t", Some((&1, &3))));
    assert_eq!(named.into_named(), Ok((1, &mut 3)));
}

#[test]
fn views_and_const() {
    let size = Plain::Size { width: 1, height: 2 };
    assert_eq!(size.as_size(), Some((1, 2)));
    assert_eq!(size.into_size(), Ok((Frozen::new(1), Frozen::new(2))));
    assert_eq!(Plain::Comment(Some("c".into())).as_note(), Some(Some("c")));
}

#[test]
fn acronyms_and_digits() {
    assert_eq!(
        (Plain::Utf8().is_utf8(), Plain::HTTPError.is_http_error(), Plain::Hidden.is_utf8()),
        (true, true, false)
    );
}

#[derive(Accessors)]
enum Only {
    It(Unique),
}

#[derive(Accessors)]
enum Never {}

const fn pick<const A: u8, const B: u8>() -> u8 {
    A + B
}

#[derive(Accessors)]
#[repr(u8)]
enum Numbered {
    Shifted(u8) = 1 << 2,
    Picked = pick::<1, 2>(),
    Last = 9,
}

#[test]
fn one_variant_none_and_discriminants() {
    assert_eq!(Only::It(Unique(1)).into_it().ok(), Some(Unique(1)));
    assert_eq!(size_of::<Never>(), 0);
    assert_eq!(
        const {
            (
                Numbered::Picked.is_picked(),
                Numbered::Last.is_last(),
                Numbered::Shifted(1).as_shifted().copied(),
            )
        },
        (true, true, Some(1))
    );
}

#[derive(Accessors)]
#[accessors(not(owned))]
enum Dropping {
    Ref(u8),
    #[accessors(rename = exclusive)]
    RefMut(u8),
}

impl Drop for Dropping {
    fn drop(&mut self) {}
}

#[test]
fn a_drop_enum_opts_out_of_the_owned_form() {
    assert_eq!(
        (Dropping::Ref(1).as_ref_mut(), Dropping::RefMut(2).as_exclusive()),
        (Some(&mut 1), Some(&2))
    );
}
