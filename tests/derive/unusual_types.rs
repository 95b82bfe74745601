//! Types with no values, and `pinned` as the default of a type.

use std::convert::Infallible;
use std::marker::PhantomPinned;
use std::pin::{Pin, pin};

use fwd_core::Accessors;

trait Function {
    type Result;
}

impl<R> Function for fn() -> R {
    type Result = R;
}

type Never = <fn() -> ! as Function>::Result;

#[derive(Accessors)]
#[accessors(frozen, unwrap, copy)]
#[expect(dead_code, reason = "most variants cannot be made")]
enum Sparse {
    Real(u8),
    One(Never),
    #[accessors(not(copy))]
    Two(Never, u8),
    Empty(Infallible),
}

#[test]
fn a_variant_with_no_values_raises_no_warning() {
    assert!(Sparse::Real(1).into_two().is_err() && Sparse::Real(1).as_one().is_none());
}

#[pin_project::pin_project]
#[derive(Accessors)]
#[accessors(pinned)]
struct Full<'a> {
    #[pin]
    text: &'a str,
    plain: PhantomPinned,
}

impl Full<'_> {
    fn plain_pin_mut(&self) -> &'static str {
        "its own"
    }
}

pin_project_lite::pin_project! {
    #[derive(Accessors)]
    #[accessors(pinned)]
    struct Lite<'a, T> {
        #[pin]
        number: &'a mut u8,
        plain: T,
        fixed: PhantomPinned,
    }
}

#[test]
fn pinned_means_the_pinned_fields() {
    let full = pin!(Full { text: "a", plain: PhantomPinned });
    assert_eq!(full.plain_pin_mut(), "its own");
    assert_eq!(full.text_pin_mut(), Pin::new(&mut "a"));
    let mut number = 1;
    let lite = pin!(Lite { number: &mut number, plain: PhantomPinned, fixed: PhantomPinned });
    assert_eq!(lite.number_pin_mut(), Pin::new(&mut &mut 1));
}

#[derive(Clone, Debug, PartialEq)]
struct Path(u8);

#[derive(Accessors)]
#[accessors(clone)]
struct Places<'a> {
    file: &'a std::path::Path,
    route: &'a Path,
    name: &'a std::ffi::OsStr,
}

#[test]
fn clone_leaves_a_reference_to_a_standard_unsized_type() {
    let places = Places { file: "a".as_ref(), name: "b".as_ref(), route: &Path(1) };
    assert_eq!(
        (places.file().to_str(), places.name().len(), places.route()),
        (Some("a"), 1, Path(1))
    );
    assert_eq!(places.into_name(), "b");
}
