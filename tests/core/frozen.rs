//! `Frozen` behaves as its value does, but for being read-only.

use std::collections::HashSet;

use fwd_core::Frozen;

#[test]
fn it_compares_hashes_and_prints_as_its_value() {
    let set: HashSet<_> = [1, 2, 1].map(Frozen::new).into();
    assert_eq!((set.len(), set.contains(&2)), (2, true));
    assert!(Frozen::new("a") < Frozen::new("b"));
    assert_eq!(format!("{:>4} {:?}", Frozen::new(1.5), Frozen::new("a")), " 1.5 \"a\"");
}

#[test]
fn it_is_transparent() {
    assert_eq!(size_of::<Option<Frozen<Box<u8>>>>(), size_of::<Box<u8>>());
}
