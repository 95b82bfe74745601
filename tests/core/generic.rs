//! Functions that are generic over the category, with no macro on them.

use fwd_core::{
    Category, Const, Forward, Frozen, Like, Lvalue, Rvalue, assert_forwards, assert_not_forwards,
    project,
};

use crate::values::{Counted, Unique};

struct Nest {
    pairs: ((u8, Unique), u8),
    boxed: Box<Unique>,
}

fn nest() -> Nest {
    Nest { pairs: ((1, Unique(2)), 3), boxed: Box::new(Unique(4)) }
}

fn deep<'a, C: Category>(x: impl Forward<'a, Nest, C>) -> Like<'a, C, Unique> {
    project!(x, Nest, pairs.0.1)
}

fn behind_box<'a, C: Category>(x: impl Forward<'a, Nest, C>) -> Like<'a, C, u32> {
    project!(x, Nest, boxed.0)
}

#[test]
fn project_follows_a_path_in_every_category() {
    let mut nest = nest();
    deep(&mut nest).0 += 1;
    assert_eq!((deep(&nest), behind_box(&nest)), (&Unique(3), &4));
    assert_eq!((deep(nest), deep(Frozen::new(self::nest()))), (Unique(3), Frozen::new(Unique(2))));
}

#[test]
fn only_an_rvalue_is_moved() {
    fn sink<'a, C: Category>(x: impl Forward<'a, Counted, C>) -> u32 {
        let before = x.fwd_ref().clones();
        x.clone_or_move().clones() - before
    }
    let mut counted = Counted::default();
    assert_eq!(
        [sink(&counted), sink(&mut counted), sink(counted), sink(Frozen::new(Counted::default()))],
        [1, 1, 0, 1]
    );
}

#[test]
fn a_closure_argument_is_inferred() {
    fn apply<'a, C: Category, R>(
        x: impl Forward<'a, String, C>,
        f: impl FnOnce(Like<'a, C, String>) -> R,
    ) -> R {
        f(x.fwd())
    }
    assert_eq!(apply(String::from("a"), |text| text.into_bytes()), b"a");
}

assert_forwards!(Frozen<u8> => u8, Const<Rvalue>);
assert_forwards!(&mut u8 => u8);
assert_forwards!(&u8 => &u8, Rvalue);
assert_not_forwards!(&u8 => u8, Lvalue);
assert_not_forwards!(Box<u8> => u8);
assert_not_forwards!(&String => str);

#[test]
fn forward_adds_no_common_method_name() {
    let mut items = [1, 2].into_iter().peekable();
    assert_eq!(items.peek(), Some(&1));
    assert_eq!(std::borrow::Cow::from("a").into_owned(), "a");
}

#[test]
fn what_a_table_allows_for_every_category_works_for_a_generic_one() {
    use fwd_core::{Forwarded, forward, forward_like};

    fn lengths<'a, C: Category>(text: impl Forward<'a, String, C>, far: &mut str) -> [usize; 3] {
        let same: Like<'a, C, String> = forward::<String, C, _>(text);
        let member: Forwarded<C, &mut str> = forward_like::<C, _>(&mut *far);
        let twice = forward_like::<C, _>(member).len();
        [
            forward::<String, Const<Rvalue>, (C, _)>(same).len(),
            twice,
            forward::<str, C, _>(far).len(),
        ]
    }

    let (mut text, mut far) = (String::from("a"), String::from("bc"));
    assert_eq!(lengths(&mut text, &mut far), [1, 2, 2]);
    assert_eq!(lengths(&text, &mut far), [1, 2, 2]);
    assert_eq!(lengths(text, &mut far), [1, 2, 2]);
}

fwd_core::assert_forwards!(&str => str, Const<fwd_core::Lvalue>);
fwd_core::assert_not_forwards!(&str => [u8]);
