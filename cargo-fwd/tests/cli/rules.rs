//! What each rule of `check` finds, and what it leaves alone.
//!
//! In `tests/rules`, a line that ends with `//~ CODE WORDS` is where a finding of that code starts,
//! whose message has those words. `//? CODE WORDS` is one that needs `--pedantic`. There is no other.

use crate::package::Package;

fn holds(source: &str) {
    let package = Package::new(source);
    for (words, signs) in [("check", &["//~ "][..]), ("check --pedantic", &["//~ ", "//? "])] {
        let said = package.fwd(&format!("{words} --quiet --message-format short")).said;
        let mut found: Vec<&str> = said.lines().collect();
        let mut missing = Vec::new();
        for (number, line) in (1..).zip(source.lines()) {
            let Some((_, wanted)) = signs.iter().find_map(|it| line.split_once(it)) else {
                continue;
            };
            let (code, text) = wanted.split_once(' ').unwrap();
            let is_it = |it: &&str| {
                it.starts_with(&format!("src/lib.rs:{number}:"))
                    && it.contains(&format!("[fwd::{code}]"))
                    && it.contains(text)
            };
            match found.iter().position(is_it) {
                Some(at) => drop(found.remove(at)),
                None => missing.push(format!("{number}: {wanted}")),
            }
        }
        assert!(
            found.is_empty() && missing.is_empty(),
            "{words}\nmissing: {missing:#?}\nunexpected: {found:#?}"
        );
    }
}

macro_rules! fixtures {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            holds(include_str!(concat!("../rules/", stringify!($name), ".rs")));
        }
    )*};
}

fixtures!(attribute body impls lost_mut member nature signature soundness spelling);
