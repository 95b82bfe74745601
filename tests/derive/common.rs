//! `common`, `unwrap` and `not(is)`.

use std::panic::catch_unwind;

use fwd_core::{Accessors, Frozen};

use crate::values::Unique;

#[derive(Accessors)]
#[accessors(common(id, body), set, with, frozen)]
enum Message<T> {
    Request {
        #[accessors(copy, take)]
        id: u32,
        body: T,
        urgent: bool,
    },
    Reply {
        body: T,
        id: u32,
    },
}

#[test]
fn a_common_field_has_the_accessors_of_a_struct() {
    for mut message in [
        Message::Request { id: 0, body: Unique(0), urgent: true },
        Message::Reply { body: Unique(0), id: 0 },
    ] {
        message.set_id(3).body_mut().0 += 1;
        assert!(message.as_request().is_none_or(|(.., urgent)| *urgent));
        assert_eq!((message.take_id(), message.id(), message.body().0), (3, 0, 1));
        assert_eq!(message.with_body(Unique(2)).into_body_frozen(), Frozen::new(Unique(2)));
    }
}

#[derive(Accessors)]
#[accessors(unwrap, not(is))]
enum Piece {
    One(Unique),
    #[accessors(is)]
    Two {
        left: u8,
        right: Unique,
    },
    Nothing,
}

impl Piece {
    fn is_one(&self) -> &'static str {
        "its own"
    }
}

#[test]
fn unwrap_gives_the_contents() {
    let two = Piece::Two { left: 1, right: Unique(2) };
    assert_eq!((two.is_two(), two.is_one(), two.unwrap_two()), (true, "its own", (1, Unique(2))));
    assert_eq!(
        (Piece::One(Unique(1)).unwrap_one(), Piece::Nothing.unwrap_nothing()),
        (Unique(1), ())
    );
}

#[test]
fn its_panic_names_both_variants() {
    let panic = catch_unwind(|| Piece::Nothing.unwrap_one()).unwrap_err();
    assert_eq!(
        panic.downcast_ref::<String>().unwrap(),
        "`unwrap_one` expected `Piece::One`, but found `Piece::Nothing`"
    );
}
