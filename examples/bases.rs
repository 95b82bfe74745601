//! P2481's goal: a function that takes some kind of `Optional`, or a type derived from it, and
//! deduces only how it is held.

use fwd_core::{Frozen, Qualifier, forwarding};

struct Optional<T>(Option<T>);

#[forwarding(Optional<String>)]
struct Setting {
    key: &'static str,
    value: Optional<String>,
}

#[forwarding(deduce, all)]
fn transform<T, U>(optional: &mut Optional<T>, f: impl FnOnce(&mut T) -> U) -> Option<U> {
    print!("{:<10}", <category!()>::CXX);
    optional.0.as_mut().map(f)
}

fn main() {
    let new = || Setting { key: "theme", value: Optional(Some("dark".into())) };
    let mut setting = new();
    println!("{}:", setting.key);
    println!("{:?}", transform(&mut setting, |text| text.pop()));
    println!("{:?}", transform(&setting, |text| text.len()));
    println!("{:?}", transform(setting, |text| text.into_bytes()));
    println!("{:?}", transform(Frozen::new(new()), |text| text.to_uppercase()));
}
