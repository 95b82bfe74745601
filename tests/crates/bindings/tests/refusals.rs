//! What C++ and Rust must refuse, and the overload table.

#[path = "../../../support/scratch.rs"]
mod scratch;

use std::collections::BTreeSet;
use std::path::Path;

fn table() -> Vec<Vec<&'static str>> {
    include_str!("../../../cxx-oracle/binding.tsv")
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect())
        .collect()
}

/// The first clause of each error of the C++ compiler. Every one must be ours.
fn errors(log: &str) -> BTreeSet<String> {
    let ours = |line: &str| {
        line.split_once("fwd-cxx: ")
            .unwrap_or_else(|| panic!("not ours: {line}"))
            .1
            .split(';')
            .next()
            .map(str::to_owned)
    };
    log.lines().filter(|line| line.contains("error:")).filter_map(ours).collect()
}

#[test]
fn a_partial_set_runs_the_overload_that_cxx_would() {
    let expected: Vec<_> = table()
        .into_iter()
        .filter(|row| row[2] != "none")
        .map(|row| (row[0], row[1], row[2].to_owned(), row[2].to_owned()))
        .collect();
    assert_eq!(bindings::overloads::run_all(), expected);
}

#[test]
fn an_argument_that_no_overload_takes_is_a_cxx_error() {
    let rows = table();
    let unbound =
        rows.iter().enumerate().filter(|(_, row)| row[2] == "none").flat_map(|(at, row)| {
            let (set, form) = (at / 4, ["mutable", "shared", "owned", "frozen"][at % 4]);
            [format!("Set{set}::method"), format!("function{set}")].map(|name| {
                format!(
                    "no overload of `{name}` takes the {form} form ({}) with these arguments",
                    row[1]
                )
            })
        });
    assert_eq!(errors(include_str!(concat!(env!("OUT_DIR"), "/unbound.txt"))), unbound.collect());
}

#[test]
fn a_wrong_declaration_is_a_cxx_error_in_our_words() {
    let expected = [
        "the return type of `Holder::dangling` for the owned form (T&&) is not the rvalue reference that the bridge declares",
        "the return type of `Holder::narrow` for the shared form (const T&) is not the type that the bridge declares",
        "no overload of `Holder::deleted` takes the owned form (T&&) with these arguments",
        "`Holder` is not a public, unambiguous base of `Hidden`",
    ];
    assert_eq!(
        errors(include_str!(concat!(env!("OUT_DIR"), "/mismatched.txt"))),
        expected.map(str::to_owned).into()
    );
}

#[test]
fn misuse_is_a_rust_error() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = own.ancestors().nth(3).unwrap();
    let dependencies = [("bindings", own), ("fwd-core", &root.join("fwd-core"))];
    scratch::assert_diagnostics(
        "ui-bindings",
        &scratch::sources(&root.join("ui/bindings")),
        &dependencies,
    );
}
