//! For any nesting of containers, the forms of a set return the same value.
//!
//! The test writes one program of many such sets, and has trybuild compile and run it.

use std::path::Path;

use fastrand::Rng;

/// A type around `$t`, a value of it around `$v` with `$d` as a decoy, and how an accessor goes from
/// the place `$p` of the outer to the place of the inner.
const LAYERS: [(&str, &str, &str); 13] = [
    ("Box<$t>", "Box::new($v)", "(*$p)"),
    ("(u8, $t)", "(0, $v)", "$p.1"),
    ("[$t; 2]", "[$d, $v]", "$p[at]"),
    ("Vec<$t>", "vec![$d, $v, $d]", "$p[at]"),
    ("Vec<$t>", "vec![$d, $v]", "(*$p.get_mut(at)?)"),
    ("Vec<$t>", "vec![$v, $d]", "(*$p.first_mut()?)"),
    ("Box<[$t]>", "vec![$d, $v].into()", "(*$p.last_mut()?)"),
    ("Vec<$t>", "vec![$d, $v]", "(*$p.iter_mut().nth(at)?)"),
    ("VecDeque<$t>", "[$d, $v].into()", "$p[at]"),
    ("Option<$t>", "Some($v)", "(*$p.as_mut()?)"),
    ("Option<Box<$t>>", "Some(Box::new($v))", "(*$p.as_deref_mut()?)"),
    ("BTreeMap<usize, $t>", "[(0, $d), (1, $v)].into()", "(*$p.get_mut(&at)?)"),
    ("HashMap<usize, $t>", "[(0, $d), (1, $v)].into()", "(*$p.get_mut(&at)?)"),
];

/// Ways to return the innermost place `$p`.
const BODIES: [&str; 4] = [
    "Some(&mut $p)",
    "let found = &mut $p; Some(found)",
    "match &mut $p { found if found.0 > 0 => Some(found), _ => None }",
    "if at > 0 { return Some(&mut $p); } None",
];

fn case(number: u32, rng: &mut Rng) -> String {
    let (mut ty, mut value, mut decoy) =
        ("Leaf".to_owned(), format!("Leaf({number})"), "Leaf(0)".to_owned());
    let mut place = "$p".to_owned();
    for _ in 0..rng.usize(1..=4) {
        let (outer, make, step) = LAYERS[rng.usize(..LAYERS.len())];
        let wrap = |inner: &str| make.replace("$v", inner).replace("$d", &decoy);
        (ty, value, decoy, place) =
            (outer.replace("$t", &ty), wrap(&value), wrap(&decoy), place.replace("$p", step));
    }
    let body = BODIES[rng.usize(..BODIES.len())].replace("$p", &place.replace("$p", "self.0"));
    format!(
        "{{
            struct S({ty});
            #[forwarding]
            impl S {{
                #[forwarding(all)] fn leaf_mut(&mut self, at: usize) -> Option<&mut Leaf> {{ {body} }}
                #[forwarding(all, deduce)] fn any(&mut self, at: usize) -> Option<&mut Leaf> {{ {body} }}
            }}
            let s = || S({value});
            let all = [
                s().leaf_mut(1).map(|it| it.0), s().leaf(1).map(|it| it.0),
                s().into_leaf(1).map(|it| it.0), s().into_leaf_frozen(1).map(|it| it.0),
                S::any(&mut s(), 1).map(|it| it.0), S::any(&s(), 1).map(|it| it.0),
                S::any(s(), 1).map(|it| it.0), S::any(Frozen::new(s()), 1).map(|it| it.0),
            ];
            assert_eq!(all, [Some({number}); 8], \"{{}}\", {body:?});
        }}\n"
    )
}

#[test]
fn the_forms_of_a_set_agree() {
    let mut rng = Rng::with_seed(7);
    let cases: String = (1..=60).map(|number| case(number, &mut rng)).collect();
    let program = format!(
        "#![allow(unused_variables, unused_parens)]\nuse std::collections::*;\nuse fwd_core::{{Frozen, forwarding}};\n\
         struct Leaf(u32);\nfn main() {{\n{cases}}}\n"
    );
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("agreement.rs");
    std::fs::write(&path, program).unwrap();
    trybuild::TestCases::new().pass(path);
}
