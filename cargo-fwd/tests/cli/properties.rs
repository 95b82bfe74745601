//! Seeded properties of `sync`.

use std::path::Path;

use fastrand::Rng;

use crate::package::Package;

/// A type around `$t`, a value of it around `$v`, and the way from the place `$p` to the inner one.
const LAYERS: [(&str, &str, &str, bool); 6] = [
    ("Box<$t>", "Box::new($v)", "(*$p)", true),
    ("(u8, $t)", "(0, $v)", "$p.1", true),
    ("Option<$t>", "Some($v)", "(*$p.as_mut()?)", true),
    ("Vec<$t>", "vec![$v]", "(*$p.iter_mut().next()?)", true),
    ("Vec<$t>", "vec![$v]", "$p[at]", false),
    ("Vec<$t>", "vec![$v]", "(*$p.get_mut(at)?)", false),
];

const BODIES: [&str; 4] = [
    "Some(&mut $p)",
    "// Found.\nlet found = &mut $p; /* é */ Some(found)",
    "match &mut $p { found if found.0 % 3 > 0 => Some(found), _ => None }",
    "// #[only(mutable)]\nself.1 += 1;\nif at == 0 { return Some(&mut $p); } None",
];

/// Marked sets, and a `main` that prints their answers. `«»` is a place for a hand-written shared
/// form, and `‹›` is where `sync` may add one.
fn program(rng: &mut Rng, count: u32) -> String {
    let (mut items, mut main) =
        ("#![allow(unused)]\npub struct Leaf(u32);\n".to_owned(), String::new());
    for number in 0..count {
        let (mut ty, mut value, mut place, mut moves) =
            ("Leaf".to_owned(), format!("Leaf({number})"), "$p".to_owned(), true);
        for _ in 0..rng.usize(1..=3) {
            let (outer, make, step, can_move) = rng.choice(LAYERS).unwrap();
            (ty, value, place) =
                (outer.replace("$t", &ty), make.replace("$v", &value), place.replace("$p", step));
            moves &= can_move;
        }
        let body = rng.choice(BODIES).unwrap().replace("$p", &place.replace("$p", "self.0"));
        let (options, owned) =
            if moves { ("(owned)", "s().into_leaf(0).map(|it| it.0)") } else { ("", "0") };
        let (indent, stale) =
            (rng.choice(["", "  ", "\t"]).unwrap(), rng.choice(["", "«»"]).unwrap());
        items += &format!(
            "struct S{number}({ty}, u8); // größe\nimpl   S{number} {{ {stale}\n{indent}// #[forwarding{options}]\n\
             {indent}fn leaf_mut(&mut self,at:usize)->Option<&mut Leaf>{{\n{body}\n}}‹›\n}}\n"
        );
        main += &format!(
            "let s = || S{number}({value}, 0);\nprintln!(\"{{:?}}\", (s().leaf_mut(0).map(|it| it.0), s().leaf(0).map(|it| it.0), {owned}));\n"
        );
    }
    format!("{items}fn main() {{\n{main}}}\n")
}

const SIGNATURE: &str = "/** Mine. */ fn leaf( &self , at : usize )->Option< &Leaf > ";

#[test]
fn sync_is_idempotent_and_changes_only_what_it_owns() {
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let source = program(rng, 6).replace('\n', rng.choice(["\n", "\r\n"]).unwrap());
        let package =
            Package::new(source.replace("‹›", "").replace("«»", &format!("{SIGNATURE}{{ None }}")));
        let synced = package.synced();
        assert_eq!(package.synced(), synced, "seed {seed}");
        // Text may be added only after a written function, and replaced only in a body.
        let (kept, mut rest) = (source.replace("«»", &format!("{SIGNATURE}«»")), &*synced);
        let kept = kept.replace("‹›", "«»");
        for (at, piece) in kept.split("«»").enumerate() {
            let (added, after) = rest
                .split_once(piece)
                .unwrap_or_else(|| panic!("seed {seed}: no {piece:?} in {synced}"));
            let is_sibling = added.trim_start().starts_with(['{', 'f']) && added.ends_with('}');
            assert!(added.is_empty() || (at > 0 && is_sibling), "seed {seed}: {added:?}");
            rest = after;
        }
        assert_eq!(rest, "", "seed {seed}");
    }
}

#[test]
fn marks_and_the_attribute_give_the_same_answers() {
    let source = program(&mut Rng::with_seed(1), 60).replace("«»", "").replace("‹›", "");
    let (package, root) = (Package::new(""), Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let dependency =
        format!("[dependencies]\nfwd-core = {{ path = {:?} }}\n", root.join("fwd-core"));
    package
        .write("Cargo.toml", package.read("Cargo.toml") + &dependency)
        .write("Cargo.lock", std::fs::read(root.join("Cargo.lock")).unwrap());
    package.write("src/bin/marks.rs", &source);
    package.write(
        "src/bin/attribute.rs",
        source.replace("// #[forwarding", "#[fwd_core::forwarding").replace("// #[only", "#[only"),
    );
    package.synced();
    let [marks, attribute] = ["marks", "attribute"]
        .map(|it| package.cargo(&format!("run --quiet --offline --bin {it}")).exits(0).said);
    assert_eq!((marks.lines().count(), &marks), (60, &attribute));
}
