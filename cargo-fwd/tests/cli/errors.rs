//! If anything is wrong, the error has a file and a line, and no file changes.

use crate::package::{Package, STALE, in_step};

#[track_caller]
fn refuses(source: impl AsRef<[u8]>, line: usize, message: &str) {
    let package = Package::new(format!("mod bad;\n{STALE}"));
    package.write("src/bad.rs", &source);
    for command in ["sync", "sync --check", "adopt"] {
        let run =
            package.fwd(command).exits(2).says(&format!("--> src/bad.rs:{line}:")).says(message);
        assert_eq!(run.said.matches("error:").count(), 1, "{}", run.said);
    }
    assert!(package.lib().ends_with(STALE));
    assert_eq!(std::fs::read(package.path("src/bad.rs")).unwrap(), source.as_ref());
}

#[test]
fn a_mark_in_the_wrong_place() {
    refuses("fn a() {}\n// #[forwarding]\n", 2, "this mark is on nothing");
    refuses("impl S {\n// #[forwarding]\n}\nfn a_mut() {}", 2, "this mark is on nothing");
    refuses("// #[forwarding]\nuse a::b_mut;", 1, "this mark is on nothing");
    refuses("fn a() {\n// #[forwarding]\nlet b = 1;\n}", 2, "this mark is on nothing");
    refuses("struct S {\n// #[forwarding]\na_mut: u8,\n}", 2, "this mark is on nothing");
    refuses("fn a() {\n// #[only(mutable)]\nb();\n}", 2, "something that has `// #[forwarding]`");
    refuses(
        "macro_rules! m { () => {\n// #[forwarding]\nfn a_mut() {}\n} }",
        2,
        "a mark inside a macro",
    );
    refuses("fn a() {} // #[forwarding]\nfn b_mut() {}", 1, "a line of its own");
    refuses(
        "// #[forwarding]\n// #[forwarding(owned)]\nfn a_mut() {}",
        2,
        "all the options in one",
    );
}

#[test]
fn a_mark_that_says_something_wrong() {
    refuses("// #[forwarding(owned\nfn a_mut() {}", 1, "one whole attribute on one line");
    refuses("// #[forwarding(onwed)]\nfn a_mut(a: &mut u8) {}", 1, "did you mean `owned`?");
    refuses("// #[forwarding(frozen)]\nfn a_mut(a: &mut u8) {}", 1, "`frozen` needs fwd-core");
    refuses("// #[forwarding]\nfn a_mut() {\n// #[only(shared)]\nb();\n}", 3, "add `mutable`");
    refuses(
        "// #[forwarding]\n// #[form_attr(shared, inline)]\nfn a_mut() {}",
        2,
        "`form_attr` is not a mark",
    );
}

#[test]
fn a_sibling_that_cannot_be_made() {
    refuses(
        "// #[forwarding(owned)]\nfn a_mut(a: &mut S) -> &mut u8 {\n&mut a.0[0]\n}",
        3,
        "needs a helper from fwd-core",
    );
    refuses(
        "// #[forwarding]\nfn a_mut(a: &mut S) {\nunsafe {}\n}",
        3,
        "write `// #[forwarding(unsafe)]`",
    );
    refuses(
        "// #[forwarding]\nfn a_mut(a: &mut S) {\na.0.get_mut().n += 1;\n}",
        3,
        "a write to that would be lost",
    );
    refuses("// #[forwarding]\nmod gone_mut;", 2, "has no file");
    let rivals = "fn a(x: &P) -> &u8 { &x.0 }\n// #[forwarding]\nfn a_mut(x: &mut P) -> &mut u8 { &mut x.0 }\n// #[forwarding(shared = a)]\nfn b_mut(x: &mut P) -> &mut u8 { &mut x.1 }";
    refuses(rivals, 1, "the sibling of two marked items");
}

#[test]
fn a_file_that_cannot_be_read() {
    refuses("// #[forwarding]\nfn a_mut() { (", 2, "not closed");
    refuses(b"\n// caf\xe9\n", 2, "not UTF-8");
    refuses(
        "// #[forwarding]\nfn a_mut() {}".bytes().flat_map(|it| [it, 0]).collect::<Vec<_>>(),
        1,
        "not UTF-8",
    );
}

#[test]
fn an_item_that_cannot_be_parsed_stops_only_its_own_family() {
    let deep = format!("{}{}", "(".repeat(50_000), ")".repeat(50_000));
    for (body, message) in [("let", "cannot read `src/lib.rs`"), (&deep, "nested too deeply")] {
        let bad = format!("\n// #[forwarding]\nfn a_mut(&mut self) {{ {body} }}\n");
        for source in
            [STALE.replace("impl S {", &format!("impl S {{{bad}")), [STALE, &bad].concat()]
        {
            let package = Package::new(&source);
            package.fwd("sync --check").exits(2).says(message).says("`get` is not in step");
            package.fwd("sync").exits(2).says(message);
            assert!(package.lib() == in_step(&source));
            let unmarked = source.replace("// #[forwarding]\nfn a_mut", "fn a_mut");
            assert!(Package::new(&unmarked).synced() == in_step(&unmarked));
        }
    }
}

#[test]
fn a_file_with_no_mark_need_not_parse() {
    let package = Package::new("mod half;\nmod deep;");
    package.write("src/half.rs", "mod inner;\nfn a( {").write("src/half/inner.rs", STALE);
    package.write(
        "src/deep.rs",
        format!("mod a {{ const A: u8 = {}1{}; }}", "(".repeat(50_000), ")".repeat(50_000)),
    );
    package.fwd("sync --check").exits(1).says("src/half/inner.rs:4");
    package.fwd("adopt").exits(0).says("this file was left alone");
}
