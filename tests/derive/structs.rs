//! The options, on fields.

use std::marker::PhantomPinned;
use std::pin::{Pin, pin};

use fwd_core::{Accessors, Frozen};

use crate::values::Unique;

type Maybe = Option<Box<u8>>;

#[derive(Accessors, Default)]
struct Views {
    #[accessors(copy, deref)]
    boxed: Box<u8>,
    #[accessors(option)]
    name: Option<String>,
    #[accessors(option, copy)]
    count: Option<u8>,
    #[accessors(option, deref, copy)]
    aliased: Maybe,
    #[accessors(deref)]
    #[accessors(rename = label)]
    text: String,
}

#[test]
fn views_shape_only_the_shared_form() {
    let mut views = Views::default();
    let _: (&mut Box<u8>, &mut String) = (Views::default().boxed_mut(), views.label_mut());
    *views.name_mut() = Some("n".into());
    *views.aliased_mut() = Some(Box::new(3));
    let all: (u8, Option<&String>, Option<u8>, Option<u8>, &str) =
        (views.boxed(), views.name(), views.count(), views.aliased(), views.label());
    assert_eq!(all, (0, Some(&"n".to_owned()), None, Some(3), ""));
    assert_eq!(views.into_aliased(), Some(Box::new(3)));
}

#[derive(Accessors)]
#[accessors(copy, set, with, frozen, not(mutable))]
struct Defaults {
    x: u8,
    #[accessors(not(copy), mutable, take)]
    items: Vec<Unique>,
    #[accessors(const)]
    id: u8,
}

impl Defaults {
    // These would clash with generated methods, if there were any.
    fn x_mut(&self) {}
    fn set_id(&self) {}
}

#[test]
fn the_type_gives_defaults_and_a_member_overrides_them() {
    let mut value = Defaults { x: 0, items: Vec::new(), id: 9 }.with_x(1);
    value.set_x(2).set_items(vec![Unique(1)]).items_mut().push(Unique(2));
    value.x_mut();
    value.set_id();
    assert_eq!(
        (value.x(), value.id(), value.take_items().len(), value.items().len()),
        (2, 9, 2, 0)
    );
    assert_eq!(value.into_id(), Frozen::new(9));
}

#[derive(Accessors)]
#[accessors(skip)]
struct OptIn(
    u8,
    #[accessors(rename = second, not(shared), set)] pub(crate) (u8, u8),
    #[accessors(rename = third)] pub (u8,),
);

#[test]
fn tuple_fields_and_opting_in() {
    let mut value = OptIn(1, (2, 2), (3,));
    value.set_second((4, 4));
    assert_eq!((value.0, *value.third(), value.into_second()), (1, (3,), (4, 4)));
}

#[derive(Accessors)]
struct Borrows<'a, T: ?Sized> {
    shared: &'a T,
    exclusive: &'a mut T,
    #[accessors(option, deref)]
    maybe: &'a Option<String>,
    #[accessors(copy, set)]
    number: &'a u8,
}

#[test]
fn a_reference_is_looked_through() {
    let (mut text, maybe) = (String::from("b"), Some("m".to_owned()));
    let (shared, maybe, exclusive) = {
        let mut borrows: Borrows<'_, str> =
            Borrows { shared: "a", exclusive: &mut text, maybe: &maybe, number: &1 };
        borrows.exclusive_mut().make_ascii_uppercase();
        assert_eq!((borrows.set_number(&2).number(), borrows.exclusive()), (2, "B"));
        (borrows.shared(), borrows.maybe(), borrows.into_exclusive())
    };
    exclusive.make_ascii_lowercase();
    assert_eq!((shared, maybe, &*exclusive), ("a", Some("m"), "b"));
}

#[derive(Accessors)]
struct Point {
    x: u8,
    #[accessors(option)]
    y: Option<u8>,
}

#[test]
fn borrowing_methods_are_const() {
    const SUM: u8 = {
        let mut point = Point { x: 1, y: Some(2) };
        *point.x_mut() += 1;
        *point.x() + *point.y().unwrap()
    };
    assert_eq!(SUM, 4);
}

#[pin_project::pin_project]
#[derive(Accessors)]
struct Task<F>(
    #[pin]
    #[accessors(pinned, rename = future)]
    F,
);

pin_project_lite::pin_project! {
    #[derive(Accessors)]
    #[accessors(pinned)]
    struct Lite<F> {
        #[pin]
        future: F,
    }
}

#[test]
fn the_pinned_form_projects() {
    let (task, lite) = (pin!(Task((1, PhantomPinned))), pin!(Lite { future: (2, PhantomPinned) }));
    let both: [Pin<&mut (i32, PhantomPinned)>; 2] = [task.future_pin_mut(), lite.future_pin_mut()];
    assert_eq!(both.map(|it| it.0), [1, 2]);
}

mod visible {
    #[derive(fwd_core::Accessors, Default)]
    pub struct Public {
        open: u8,
        #[accessors(vis = pub(super))]
        near: u8,
    }
}

#[test]
fn methods_are_as_visible_as_the_type() {
    assert_eq!((visible::Public::default().open(), visible::Public::default().near()), (&0, &0));
}

#[derive(Accessors)]
#[accessors(copy)]
struct Label<'a> {
    text: &'a str,
    #[expect(clippy::box_collection, reason = "it is copied to methods that do not fulfil it")]
    #[accessors(not(copy))]
    boxed: Box<String>,
}

#[test]
fn copy_of_an_unsized_target_copies_the_reference() {
    let label = Label { text: "a", boxed: Box::default() };
    assert_eq!((label.text(), label.boxed().len()), ("a", 0));
}
