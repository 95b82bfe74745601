//! The limit on nesting.

use super::{attribute, derive};

/// rustc gives a macro 8 MiB or more, of which it has used some itself.
const STACK: usize = 6 << 20;

/// The text before and after the innermost part, at each level, and the least depth that must pass.
const EXPRESSIONS: [(&str, &str, usize); 17] = [
    ("(", ")", 120),
    ("{", "}", 120),
    ("f(", ")", 120),
    ("[", "]", 120),
    ("vec![", "]", 100),
    ("S { a: ", "}", 120),
    ("if a { ", "} else { b }", 60),
    ("match a { _ => ", "}", 60),
    ("a.map(|b| ", ")", 50),
    ("&mut ", "", 120),
    ("|a, b| ", "", 120),
    ("return ", "", 120),
    ("a = ", "", 120),
    ("", ".get_mut(0)", 950),
    ("", "[0]", 950),
    ("", " + a", 950),
    ("if a < b { a } else ", "", 900),
];
const TYPES: [(&str, &str, usize); 9] = [
    ("Option<", ">", 80),
    ("Result<u8, ", ">", 80),
    ("<", " as A>::B", 80),
    ("A<B = ", ">", 45),
    ("Box<dyn Fn(", ")>", 30),
    ("&mut ", "", 120),
    ("(", ",)", 120),
    ("[", "; 1]", 120),
    ("fn() -> ", "", 100),
];

fn nested(before: &str, after: &str, inner: &str, depth: usize) -> String {
    format!("{}{inner}{}", before.repeat(depth), after.repeat(depth))
}

/// Finds the deepest input that is not refused, and so runs the macro on it.
fn check(least: usize, expand: impl Fn(usize) -> String + Send + 'static) {
    let search = move || {
        let is_refused = |depth: &usize| expand(*depth).contains("nested too deeply");
        let passing = (least..1100).collect::<Vec<_>>().partition_point(|depth| !is_refused(depth));
        assert!((1..1100 - least).contains(&passing), "{passing} depths pass: {}", expand(2));
    };
    std::thread::Builder::new().stack_size(STACK).spawn(search).unwrap().join().unwrap();
}

#[test]
fn expressions_are_refused_before_they_overflow_the_stack() {
    for (before, after, least) in EXPRESSIONS {
        check(least, move |depth| {
            let body = nested(
                before,
                after,
                if before.ends_with("else ") { "{ a }" } else { "self.a" },
                depth,
            );
            attribute("frozen", &format!("fn get_mut(&mut self) -> &mut u8 {{ {body} }}"))
                .to_string()
        });
    }
}

#[test]
fn types_are_refused_before_they_overflow_the_stack() {
    for (before, after, least) in TYPES {
        let ty = move |depth| nested(before, after, "&mut u8", depth);
        check(least, move |depth| {
            attribute("frozen, deduce", &format!("fn get(a: &mut u8) -> {} {{ a }}", ty(depth)))
                .to_string()
        });
        check(least, move |depth| {
            derive(&format!("struct S {{ #[accessors(option)] a: {} }}", ty(depth))).to_string()
        });
    }
}

#[test]
fn length_is_not_depth() {
    let body = ["let a = -b < c;", "if a { b }", "match a { 1 => {} 2 => b, } ", "fn a() -> u8 {}"]
        .map(|it| it.repeat(2000))
        .concat();
    let docs = "//! A line.\n".repeat(2000);
    let list = "1 << 2, &a.b(), |a, b| c, ".repeat(2000);
    let output =
        attribute("", &format!("fn get_mut(&mut self) {{ {docs} {body} [{list}] }}")).to_string();
    assert!(!output.contains("compile_error"));
}
