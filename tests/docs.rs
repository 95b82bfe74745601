//! Every Rust block of every page is compiled.

use std::fs;

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn every_other_page_is_a_doctest() {
    let doctests = concat!(include_str!("../src/lib.rs"), include_str!("../fwd-core/src/lib.rs"));
    for entry in fs::read_dir("docs").unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(name == "bindings.md" || doctests.contains(&format!("../docs/{name}")), "{name}");
    }
}

/// A bridge needs a build script, which a doctest lacks. So that page quotes crates that have one.
#[test]
fn the_bindings_page_quotes_code_that_is_built() {
    let built = squeezed(concat!(
        include_str!("../examples/cxx/build.rs"),
        include_str!("../examples/cxx/src/bridge.rs"),
        include_str!("../examples/cxx/src/main.rs"),
        include_str!("crates/bindings/src/bridge.rs"),
        include_str!("crates/bindings/src/proved.rs"),
        include_str!("crates/bindings/src/unusual.rs"),
    ));
    let blocks: Vec<_> = include_str!("../docs/bindings.md").split("```rust").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let code = block.split("```").next().unwrap();
        assert!(built.contains(&squeezed(code)), "{code}");
    }
}
