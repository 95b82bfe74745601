//! `keep!`, `#[only]`, `by_form!` and `category!`.

use std::cell::RefCell;

use fwd_core::{Category, Qualifier, forwarding};

#[derive(Default)]
struct Cache {
    value: Option<u32>,
    hits: RefCell<u32>,
    writes: u32,
}

#[derive(Debug, PartialEq)]
struct Report {
    category: &'static str,
    owned: bool,
}

macro_rules! odd_syntax {
    (pick $value:tt please) => {
        $value
    };
}

impl Cache {
    #[forwarding(owned)]
    fn value_mut(&mut self, step: u32) -> Option<&mut u32> {
        *keep!(self.hits.borrow_mut()) += 1;
        let mut total = 0;
        #[only(mutable)]
        self.writes += step;
        #[only(mutable, owned)]
        let _ = self.value.get_or_insert(9);
        #[only(shared)]
        {
            total += 1;
        }
        assert!(total < 2);
        self.value.as_mut()
    }

    #[forwarding(all)]
    fn report_mut(&mut self) -> Report {
        by_form! { mutable => self.writes += 1, _ => {} }
        Report {
            category: <category!()>::CXX,
            #[only(owned, frozen)]
            owned: <category!() as Category>::IS_RVALUE,
            #[only(mutable, shared)]
            owned: false,
        }
    }

    #[forwarding(owned)]
    fn shape_mut(&mut self) -> by_form! { owned => Result<u32, (u8, u8)>, _ => Option<&mut u32> } {
        match &mut self.value {
            by_form! { shared => Some(n @ 1) | Some(n @ 2), _ => Some(n) } => {
                by_form! { owned => Ok(n), _ => Some(n) }
            }
            #[only(owned)]
            _ => Err((0, 0)),
            #[only(mutable, shared)]
            _ => None,
        }
    }

    #[forwarding]
    fn numbers_mut(&mut self) -> Vec<u32> {
        let doubled = by_form! { shared => 1 + 1, mutable => 2 + 2 } * 2;
        vec![
            doubled,
            by_form! { shared => 5, _ => 6 },
            odd_syntax!(pick by_form! { shared => 3 + 4, _ => 8 } please) * 2,
        ]
    }

    #[forwarding]
    fn fill_mut(&mut self, with: impl FnOnce(keep!(&mut u32), &mut Option<u32>)) {
        with(keep!(&mut self.hits.borrow_mut()), &mut self.value);
    }
}

#[test]
fn only_keeps_a_statement_to_its_forms() {
    let mut cache = Cache::default();
    assert_eq!(cache.value(5), None);
    assert_eq!(cache.value_mut(5), Some(&mut 9));
    assert_eq!((cache.writes, *cache.hits.borrow()), (5, 2));
    assert_eq!(Cache::default().into_value(5), Some(9));
}

#[test]
fn category_names_each_form() {
    let report = |category, owned| Report { category, owned };
    let mut cache = Cache::default();
    assert_eq!(
        (cache.report(), cache.report_mut()),
        (report("const T&", false), report("T&", false))
    );
    assert_eq!(cache.writes, 1);
    assert_eq!(
        (cache.into_report(), Cache::default().into_report_frozen()),
        (report("T&&", true), report("const T&&", true))
    );
}

#[test]
fn by_form_picks_types_patterns_and_expressions() {
    let mut cache = Cache { value: Some(3), ..Cache::default() };
    assert_eq!(cache.shape(), None);
    assert_eq!(cache.shape_mut(), Some(&mut 3));
    assert_eq!((cache.into_shape(), Cache::default().into_shape()), (Ok(3), Err((0, 0))));
}

#[test]
fn by_form_keeps_its_precedence_and_reaches_into_macros() {
    assert_eq!(
        (Cache::default().numbers(), Cache::default().numbers_mut()),
        (vec![4, 5, 14], vec![8, 6, 16])
    );
}

#[test]
fn keep_leaves_a_type() {
    let mut cache = Cache::default();
    cache.fill_mut(|_, value| *value = Some(4));
    cache.fill(|hits, value| *hits = value.unwrap());
    assert_eq!(cache.hits.into_inner(), 4);
}
