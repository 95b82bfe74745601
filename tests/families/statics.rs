//! Statics in twin modules: state is one for both, and a table of accessors follows the form.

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

#[forwarding(visitor)]
mod visit_mut {
    use std::cell::RefCell;
    use std::sync::RwLock;

    pub static GLOBALS: RwLock<[u8; 2]> = RwLock::new([1, 2]);
    thread_local! {
        pub static WALKS: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    }

    pub trait VisitMut {
        fn visit_mut(&mut self, node: &mut u8);
    }

    pub fn walk_mut(visitor: &mut impl VisitMut, root: &mut u8) {
        visitor.visit_mut(root);
        for global in GLOBALS.try_write().unwrap().iter_mut() {
            visitor.visit_mut(global);
        }
    }

    pub fn log_mut(visitor: &mut impl VisitMut, root: &mut u8) {
        let first = u8::MIN;
        WALKS.with_borrow_mut(|it| it.push(first));
        visitor.visit_mut(root);
    }
}

struct Sum(u8);

impl visit::Visit for Sum {
    fn visit(&mut self, node: &u8) {
        self.0 += node + visit::GLOBALS.try_read().unwrap()[0];
    }
}

impl visit_mut::VisitMut for Sum {
    fn visit_mut(&mut self, node: &mut u8) {
        *node += 1;
    }
}

#[test]
fn a_static_that_is_shown_to_a_visitor_is_only_read() {
    let mut sum = Sum(0);
    visit_mut::walk_mut(&mut sum, &mut 0);
    visit_mut::log_mut(&mut sum, &mut 0);
    visit::walk(&mut sum, &10);
    visit::log(&mut sum, &0);
    assert_eq!((sum.0, visit_mut::WALKS.take()), (23, vec![0, 0]));
}

#[forwarding]
mod label_mut {
    use std::sync::OnceLock;

    const KIND: &str = by_form! { mutable => "mut", _ => "ref" };

    pub fn label() -> &'static str {
        static LABEL: OnceLock<String> = OnceLock::new();
        LABEL.get_or_init(|| format!("get_{KIND}"))
    }
}

#[test]
fn a_function_that_names_what_differs_has_its_own_static() {
    assert_eq!((label_mut::label(), label::label()), ("get_mut", "get_ref"));
}
