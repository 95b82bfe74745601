//! P2445, `std::forward_like`.

use std::collections::VecDeque;

use fwd_core::{
    Accessors, Category, Const, Forward, Frozen, Lvalue, Rvalue, RvalueRef, forward_like,
    forwarding,
};

use crate::values::{Counted, Unique};

struct Callback {
    message: Counted,
}

fn submit<'a, C: Category>(message: impl Forward<'a, Counted, C>) -> u32 {
    message.clone_or_move().clones()
}

#[forwarding(deduce, all)]
fn call(callback: &mut Callback) -> u32 {
    submit(&mut callback.message)
}

#[test]
fn a_callback_copies_its_message_to_retry_and_moves_it_on_the_last_try() {
    let mut callback = Callback { message: Counted::default() };
    assert_eq!([call(&callback), call(&mut callback), call(callback)], [1, 2, 2]);
    assert_eq!(call(Frozen::new(Callback { message: Counted::default() })), 1);
}

struct Far {
    pointer: Box<Unique>,
    optional: Option<Unique>,
    queue: VecDeque<Unique>,
}

#[forwarding(deduce, owned)]
impl Far {
    #[forwarding]
    fn pointer(&mut self) -> &mut Unique {
        &mut *self.pointer
    }

    #[forwarding]
    fn optional(&mut self) -> Option<&mut Unique> {
        self.optional.as_mut()
    }

    #[forwarding]
    fn at(&mut self, at: usize) -> &mut Unique {
        &mut self.queue[at]
    }
}

#[test]
fn far_state_follows_its_owner() {
    let far = || Far {
        pointer: Box::new(Unique(1)),
        optional: Some(Unique(2)),
        queue: [Unique(3)].into(),
    };
    assert_eq!(
        (Far::pointer(&far()), Far::optional(&far()), Far::at(&far(), 0)),
        (&Unique(1), Some(&Unique(2)), &Unique(3))
    );
    assert_eq!(
        (Far::pointer(far()), Far::optional(far()), Far::at(far(), 0)),
        (Unique(1), Some(Unique(2)), Unique(3))
    );
}

/// It owns the strings by agreement only, so it can hand out no more than an expiring borrow.
struct Accessor<'a>(&'a mut Vec<String>);

#[forwarding]
impl<'a> Accessor<'a> {
    fn into_at(self, at: usize) -> RvalueRef<&'a mut String>;

    #[forwarding(owned)]
    fn at_mut(&mut self, at: usize) -> &mut String {
        forward_like::<category!(), _>(&mut self.0[at])
    }
}

#[test]
fn far_state_in_a_borrowed_vector() {
    let mut strings = vec!["a".to_owned(), "b".to_owned()];
    let mut accessor = Accessor(&mut strings);
    accessor.at_mut(0).push('!');
    assert_eq!(accessor.at(0), "a!");
    assert_eq!(accessor.into_at(0).take(), "a!");
    let constant: RvalueRef<&String> = forward_like::<Const<Rvalue>, _>(&mut strings[1]);
    assert_eq!(*constant, "b");
    assert_eq!(strings, ["", "b"]);
}

#[derive(Accessors)]
struct Play {
    #[accessors(const)]
    author: Counted,
}

#[test]
fn a_const_member_is_never_moved_from() {
    let play = Play { author: Counted::default() };
    let _: &Counted = forward_like::<Lvalue, _>(play.author());
    let _: RvalueRef<&Counted> = forward_like::<Rvalue, _>(play.author());
    assert_eq!(submit(play.into_author()), 1);
}

enum Either<L, R> {
    Left(L),
    Right(R),
}

#[forwarding(deduce, all)]
fn either<L, R, T>(
    value: &mut Either<L, R>,
    left: impl FnOnce(&mut L) -> T,
    right: impl FnOnce(&mut R) -> T,
) -> T {
    match value {
        Either::Left(inner) => left(inner),
        Either::Right(inner) => right(inner),
    }
}

#[test]
fn a_match_hands_over_the_side_in_the_category_of_the_whole() {
    let mut value = Either::<Unique, String>::Left(Unique(1));
    either(&mut value, |left| left.0 += 1, |right| right.clear());
    assert_eq!(either(&value, |left| left.0, |_| 0), 2);
    assert_eq!(either(value, Some, |_| None), Some(Unique(2)));
    let frozen = Frozen::new(Either::<u8, u8>::Right(3));
    assert_eq!(either(frozen, |left| left, |right| right), Frozen::new(3));
}
