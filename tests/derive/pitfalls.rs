//! What similar derives get wrong.

use std::collections::HashMap;
use std::fmt::Debug;

use fwd_core::Accessors;

#[derive(Accessors, Default)]
struct Names {
    #[accessors(set, frozen)]
    r#type: u8,
    größe: u8,
    mutex: u8,
    _hidden: u8,
}

#[test]
fn raw_non_ascii_and_lookalike_names() {
    let mut names = Names::default();
    *names.set_type(1).type_mut() += 1;
    *names.größe_mut() += 3;
    *names.mutex_mut() += 4;
    assert_eq!((names.r#type(), names.größe(), names.mutex(), names._hidden()), (&2, &3, &4, &0));
    assert_eq!((*names.into_type_frozen(), Names::default()._into_hidden()), (2, 0));
}

macro_rules! holder {
    ($vis:vis $name:ident { $($(#[$meta:meta])* $field:ident: $ty:ty),* } $length:expr) => {
        #[derive(Accessors)]
        $vis struct $name {
            $($(#[$meta])* $field: $ty,)*
            #[accessors(copy)]
            array: [u8; $length * 2],
        }
    };
}

holder!(pub(crate) Held { text: &'static str, #[accessors(option, with)] maybe: Option<u8> } 1 + 1);

#[test]
fn a_type_from_a_macro_is_seen_through() {
    let held = Held { text: "t", maybe: None, array: [0; 4] }.with_maybe(Some(1));
    let all: (&'static str, Option<&u8>, [u8; 4]) = (held.text(), held.maybe(), held.array());
    assert_eq!(all, ("t", Some(&1), [0; 4]));
}

#[derive(Accessors)]
struct Types<'a, T: Clone = u8, const N: usize = 2>
where
    T: Debug,
{
    #[accessors(deref)]
    object: Box<dyn Debug + Send>,
    borrowed: &'a mut (dyn Debug + Send),
    function: fn(&u8, u8) -> Result<&u8, ()>,
    map: HashMap<u8, [T; N]>,
    #[accessors(copy, take)]
    generic: T,
    next: Option<Box<Self>>,
    never: Option<fn() -> !>,
}

#[test]
fn awkward_types() {
    let mut number = 2;
    let mut types: Types<'_, String> = Types {
        object: Box::new(1),
        borrowed: &mut number,
        function: |it, _| Ok(it),
        map: HashMap::new(),
        generic: "not Copy".into(),
        next: None,
        never: None,
    };
    assert_eq!(format!("{:?}", types.borrowed_mut()), "2");
    assert_eq!(
        (format!("{:?}", types.object()), types.function()(&3, 0)),
        ("1".to_owned(), Ok(&3))
    );
    assert_eq!(
        (
            types.take_generic().len(),
            types.map().len(),
            types.next().is_none() && types.never().is_none()
        ),
        (8, 0, true)
    );
}

#[derive(Accessors)]
struct Tail<T: ?Sized> {
    #[accessors(set, with)]
    head: u8,
    #[accessors(set)]
    tail: T,
}

#[derive(Accessors)]
#[allow(dead_code, reason = "it only has to compile")]
struct Unsized(#[accessors(rename = head)] u8, #[accessors(rename = tail)] dyn Debug + Send);

#[test]
fn unsized_tails() {
    let tail: &Tail<[u8]> = &Tail { head: 1, tail: [2, 3] };
    assert_eq!((tail.head(), tail.tail()), (&1, &[2, 3][..]));
    assert_eq!(Tail { head: 1, tail: 2 }.into_tail(), 2);
}

#[derive(Accessors)]
#[accessors(set)]
#[repr(C, packed(2))]
struct Packed<'a> {
    tag: u8,
    wide: u64,
    text: String,
    borrowed: &'a mut u8,
}

#[test]
fn a_packed_struct_copies_and_moves() {
    let mut number = 3;
    let mut packed = Packed { tag: 1, wide: 2, text: "t".into(), borrowed: &mut number };
    *packed.set_wide(4).borrowed_mut() += 1;
    assert_eq!((packed.tag(), packed.wide(), packed.borrowed()), (1, 4, &4));
    assert_eq!(packed.into_text(), "t");
}

#[derive(Accessors)]
struct Conditional {
    #[cfg(not(test))]
    absent: Absent,
    #[cfg_attr(test, accessors(copy))]
    present: u8,
    #[deprecated = "use `present`"]
    old: u8,
}

#[derive(Accessors)]
enum ConditionalVariant {
    #[cfg(not(test))]
    Absent(Absent),
    Present(#[cfg(not(test))] Absent, u8),
    #[deprecated]
    #[expect(dead_code, reason = "only its accessors are used")]
    Old(u8),
}

#[test]
fn cfg_and_deprecated_members() {
    #[expect(deprecated)]
    let value = Conditional { present: 1, old: 2 };
    #[expect(deprecated)]
    let old = *value.old();
    #[expect(deprecated)]
    let is_old = ConditionalVariant::Present(3).is_old();
    assert_eq!(
        (value.present(), old, is_old, ConditionalVariant::Present(3).as_present()),
        (1, 2, false, Some(&3))
    );
}

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod hostile {
    mod core {}
    mod std {}
    struct Option;
    struct Result;
    struct Ok;
    struct Some;
    struct None;
    struct bool;
    struct Frozen;

    #[derive(::fwd_core::Accessors)]
    #[accessors(frozen)]
    pub enum Choice<'a, C, T> {
        First(C),
        Second(&'a T),
    }

    #[derive(::fwd_core::Accessors)]
    pub struct Fields(
        #[accessors(rename = value, option, deref, take, set)]
        pub  ::core::option::Option<::std::string::String>,
    );
}

#[test]
fn a_scope_with_its_own_standard_names() {
    let first = hostile::Choice::<u8, u8>::First(1);
    assert_eq!((first.is_first(), first.as_second()), (true, None));
    assert_eq!(first.into_first().ok(), Some(1));
    assert_eq!(hostile::Fields(Some("v".into())).value(), Some("v"));
}
