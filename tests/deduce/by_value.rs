//! By-value parameters are cloned or moved.

use fwd_core::{Frozen, forwarding};

use crate::values::Counted;

#[forwarding(Counted)]
struct Tagged(Counted);

#[forwarding(Counted, deduce)]
fn clones(a: Counted, b: Counted, c: Counted, d: Counted, e: Counted) -> [u32; 5] {
    [a, b, c, d, e].map(|each| each.clones())
}

#[test]
fn each_parameter_has_its_own_category() {
    let new = Counted::default;
    assert_eq!(
        clones(&new(), &mut new(), new(), Frozen::new(new()), Tagged(new())),
        [1, 1, 0, 1, 0]
    );
}

#[forwarding(Vec<T>, deduce)]
fn pushed<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}

#[test]
fn a_generic_base() {
    let items = vec![1];
    assert_eq!((pushed(&items, 2), pushed(items, 3)), (vec![1, 2], vec![1, 3]));
}

struct Names(Vec<(String, u8)>);

#[forwarding(Names, String, deduce, owned)]
fn find(names: &mut Names, wanted: String) -> Option<&mut u8> {
    names.0.iter_mut().find(|entry| entry.0 == wanted).map(|entry| &mut entry.1)
}

impl Names {
    #[forwarding(String, deduce)]
    fn add(&mut self, name: String) {
        self.0.push((name, 7));
    }
}

#[test]
fn beside_a_receiver_or_a_borrowed_base() {
    let mut names = Names(Vec::new());
    let found = {
        let short_lived = String::from("a");
        names.add(&short_lived);
        find(&names, &short_lived)
    };
    assert_eq!(found, Some(&7));
    assert_eq!(find(names, String::from("a")), Some(7));
}
