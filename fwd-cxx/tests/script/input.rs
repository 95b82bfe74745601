//! Good and bad bridges.

use super::{GOOD, Run, bridge};

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let clean = Run::of(bridge(GOOD)).rust();
    assert_eq!(Run::of(format!("\u{feff}{}", bridge(GOOD).replace('\n', "\r\n"))).rust(), clean);
    assert!(clean.lines().all(|line| line.len() < 160), "it is formatted:\n{clean}");
}

#[test]
fn what_is_not_marked_passes_through() {
    let source = "use std::fmt;\n#[cxx::bridge(namespace = a::b)]\nmod ffi {\n    enum Kind { A = 1, B }\n    unsafe extern \"C++\" {\n        include!(<memory>);\n        \
                  type Alias = other::Alias;\n        fn f(kind: Kind) -> Result<()>;\n    }\n    impl UniquePtr<Alias> {}\n}\nfn helper() {}\n";
    let tokens = |text: &str| text.split_whitespace().collect::<String>().replace(",}", "}");
    assert!(tokens(&Run::of(source).rust()).ends_with(&tokens(source)));
}

#[test]
fn a_bad_declaration_has_its_line_and_remedy() {
    let cases = [
        ("fn value(self: Pin<&mut Cell>) -> ;", "correct the syntax"),
        ("#[forwarding(onwed)] fn value(self: Pin<&mut Cell>);", "did you mean `owned`?"),
        ("#[forwarding(shared = get)] fn value(self: Pin<&mut Cell>);", "unknown option `shared`"),
        ("#[forwarding(all, all)] fn value(self: Pin<&mut Cell>);", "given twice"),
        ("#[forwarding(not(shared, mutable))] fn value(self: Pin<&mut Cell>);", "leaves no form"),
        ("#[forwarding] fn value(self: &Cell);", "declare the `&` overload"),
        ("#[forwarding] fn value(self: Pin<&mut Self>);", "name the class"),
        (
            "#[forwarding] fn swap(a: Pin<&mut Cell>, b: Pin<&mut Payload>);",
            "list the types to forward",
        ),
        (
            "#[forwarding(Payload)] fn value(self: Pin<&mut Cell>);",
            "no parameter is a `Pin<&mut Payload>`",
        ),
        ("#[forwarding] fn value<T>(self: Pin<&mut Cell>);", "one set for each type"),
        ("#[forwarding] async fn value(self: Pin<&mut Cell>);", "remove the word"),
        (
            "#[forwarding(all)] fn value(self: Pin<&mut Cell>) -> Option<i32>;",
            "cxx cannot bind this",
        ),
        ("#[forwarding(all)] fn value(self: Pin<&mut Cell>) -> Payload;", "cxx cannot bind this"),
        ("fn unmarked() -> Unknown;", "cxx cannot bind this"),
        (
            "#[forwarding(owned)] fn value(self: Pin<&mut Cell>) -> by_form! { mutable | shared => i32 };",
            "no arm for the owned form",
        ),
        (
            "#[forwarding] fn a(self: Pin<&mut Cell>); #[forwarding] fn a(self: Pin<&mut Cell>, b: u8);",
            "declared already",
        ),
        ("#[forwarding(Absent)] type Named;", "declare it with `type Absent;`"),
        ("#[forwarding(Named)] type Named;", "a base of itself"),
        ("#[forwarding(Cell, all)] type Named;", "a type lists only its bases"),
        ("#[forwarding(Cell via Payload)] type Named;", "list it too"),
        (
            "#[forwarding] fn value(self: Pin<&mut Cell>) -> keep!(&mut i32);",
            "a mutable borrow from a shared one",
        ),
        (
            "#[forwarding(frozen)] fn value(self: Pin<&mut Cell>) -> by_form! { frozen => RvalueRef<&mut i32>, _ => &mut i32 };",
            "the frozen form would give a mutable borrow",
        ),
        (
            "#[forwarding(Payload)] fn value<'a, 'b>(self: &'a Cell, of: Pin<&'b mut Payload>) -> &'a mut i32;",
            "give the two one lifetime",
        ),
        (
            "} extern \"Rust\" { type Own; } unsafe extern \"C++\" { #[forwarding(owned)] fn sink(own: &mut Box<Own>);",
            "leaves a `Box` null",
        ),
        (
            "} struct Holds { own: Box<Own> } extern \"Rust\" { type Own; } unsafe extern \"C++\" { #[forwarding(owned)] fn sink(holds: &mut Holds);",
            "leaves a `Box` null",
        ),
        (
            "type Plain = other::Plain; #[forwarding(owned)] fn take(self: &mut Plain) -> i32;",
            "`RvalueRef::take` would be called",
        ),
        (
            "#[forwarding] fn clear(self: Pin<&mut CxxString>);",
            "`CxxString::clear` would be called",
        ),
        (
            "#[forwarding(Cell)] fn add(self: &CxxVector<i32>, cell: Pin<&mut Cell>);",
            "only if it is forwarded",
        ),
        ("include!(\"../cell.h\");", "start it with the crate's name"),
        ("#[cfg(test)] fn tested();", "`cfg(test)`"),
        ("#[cfg(test)] #[forwarding(not(shared))] fn tested(self: Pin<&mut Cell>);", "`cfg(test)`"),
        ("} extern \"Rust\" { #[forwarding] fn callback();", "move or remove it"),
    ];
    for (item, words) in cases {
        Run::of(bridge(item)).assert_refused("src/bridge.rs:7:", words);
    }
}

#[test]
fn a_bad_file_has_its_name_and_remedy() {
    Run::new(&[], "src/absent.rs")
        .assert_refused("src/absent.rs: ", "give its path from the package's root");
    Run::of("fn main() {}").assert_refused("src/bridge.rs:1:", "there is no bridge here");
    Run::of(bridge("fn unclosed(;")).assert_refused("src/bridge.rs:", "correct the syntax");
    Run::of(b"// line\n// caf\xe9\n")
        .assert_refused("src/bridge.rs:2:7", "save the bridge as UTF-8");
    let utf16: Vec<u8> = bridge(GOOD).encode_utf16().flat_map(u16::to_le_bytes).collect();
    Run::of(utf16).assert_refused("src/bridge.rs:1:", "save the bridge as UTF-8");
}

#[test]
fn two_bridges_cannot_share_an_output() {
    let source = bridge(GOOD);
    let run = Run::new(
        &[("a/bridge.rs", source.as_bytes()), ("b/bridge.rs", source.as_bytes())],
        "a/bridge.rs b/bridge.rs",
    );
    assert!(!run.is_ok && run.output.contains("different file names"), "{}", run.output);
}
