//! A static that never changes may be a table of accessors, which each module needs its own of.

use fwd_core::forwarding;

pub struct Point(u8, u8);

#[derive(Debug, PartialEq)]
pub enum Axis {
    X,
    Y,
}

#[forwarding]
mod parts_mut {
    use std::collections::HashMap;
    use std::sync::LazyLock;
    use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

    use super::{Axis, Point};

    pub type Getter<T> = fn(&mut Point) -> &mut T;

    pub struct Field<T> {
        pub name: &'static str,
        pub get: Getter<T>,
    }

    impl<T> Field<T> {
        const fn new(name: &'static str, get: Getter<T>) -> Self {
            Self { name, get }
        }
    }

    pub static FIELDS: [Field<u8>; 2] = [Field::new("x", x_mut), Field::new("y", y_mut)];
    pub static BY_AXIS: &[(Axis, Getter<u8>)] = &[(Axis::X, x_mut), (Axis::Y, |it| &mut it.1)];
    pub static BY_NAME: LazyLock<HashMap<String, Getter<u8>>> = LazyLock::new(by_name);

    fn by_name() -> HashMap<String, Getter<u8>> {
        HashMap::from([("y".to_owned(), y_mut as Getter<u8>)])
    }

    fn x_mut(point: &mut Point) -> &mut u8 {
        &mut point.0
    }

    fn y_mut(point: &mut Point) -> &mut u8 {
        &mut point.1
    }

    pub struct Log {
        pub id: u8,
        pub write: Option<fn(&mut String)>,
    }

    static IDS: AtomicU8 = AtomicU8::new(0);
    pub static LOG: LazyLock<Log> =
        LazyLock::new(|| Log { id: IDS.fetch_add(1, Relaxed), write: None });
    pub static COUNTED: (AtomicU8, Getter<u8>) = (AtomicU8::new(0), x_mut);
}

#[test]
fn a_table_of_accessors_follows_the_form() {
    let mut point = Point(1, 2);
    *(parts_mut::FIELDS[1].get)(&mut point) += 1;
    *parts_mut::BY_AXIS[1].1(&mut point) += 1;
    *parts_mut::BY_NAME["y"](&mut point) += 1;
    assert_eq!((parts_mut::FIELDS[1].name, parts::FIELDS[1].name), ("y", "y"));
    assert_eq!((parts::FIELDS[1].get)(&point), &5);
    assert_eq!((&parts::BY_AXIS[1].0, parts::BY_AXIS[1].1(&point)), (&Axis::Y, &5));
    assert_eq!(parts::BY_NAME["y"](&point), &5);
}

#[test]
fn what_can_change_or_is_computed_is_one_static() {
    assert!(std::ptr::eq(&parts::COUNTED, &parts_mut::COUNTED));
    assert_eq!((parts::LOG.id, parts_mut::LOG.id, parts::LOG.write.is_none()), (0, 0, true));
}
