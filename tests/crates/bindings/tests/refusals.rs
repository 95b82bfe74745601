//! What C++ and Rust must refuse, and the overload table.

#[path = "../../../support/scratch.rs"]
mod scratch;

use std::collections::BTreeSet;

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
        "the return type of `Holder::unqualified` for the owned form (T&&) is not the rvalue reference that the bridge declares",
        "C++ has no `mispelt` that takes the arguments of `Holder::mispelt`, in the mutable form (T&) or any other",
        "`Holder` is not a public, unambiguous base of `Hidden`",
    ];
    assert_eq!(
        errors(include_str!(concat!(env!("OUT_DIR"), "/mismatched.txt"))),
        expected.map(str::to_owned).into()
    );
}

#[test]
fn a_cxx_error_has_the_line_the_real_type_and_the_remedy() {
    let log = include_str!(concat!(env!("OUT_DIR"), "/mismatched.txt"));
    let of = |name: &str| {
        let line =
            include_str!("../refused/mismatched.rs").lines().position(|it| it.contains(name));
        let place = format!("refused/mismatched.rs:{}:", line.unwrap() + 1);
        log.lines().filter(|it| it.starts_with(&place)).collect::<Vec<_>>().join("\n")
    };
    assert!(of("fn narrow").contains("but_the_overload_returns<long"), "{log}");
    assert!(of("fn unqualified").contains("owned => keep!("), "{log}");
    assert!(
        of("fn dangling").contains("by_form!") && !of("fn dangling").contains("keep!"),
        "{log}"
    );
    assert!(of("fn mispelt").contains("check its name") && !log.contains("not(mutable)"), "{log}");
}

#[test]
fn no_argument_is_converted_to_suit_an_overload() {
    let names = include_str!("../refused/converted.rs").split("fn ").skip(1);
    let expected = names.flat_map(|rest| {
        let name = rest.split('(').next().unwrap();
        ["mutable form (T&)", "shared form (const T&)"].map(|form| {
            format!("the overload of `{name}` for the {form} would convert `last` to another type")
        })
    });
    assert_eq!(
        errors(include_str!(concat!(env!("OUT_DIR"), "/converted.txt"))),
        expected.collect()
    );
}

#[test]
fn an_older_standard_gives_one_error() {
    let log = include_str!(concat!(env!("OUT_DIR"), "/old.txt"));
    let errors: Vec<_> = log.lines().filter(|line| line.contains("error:")).collect();
    assert!(matches!(errors[..], [only] if only.contains("needs C++17 or later")), "{log}");
}

#[test]
fn misuse_is_a_rust_error() {
    let dependencies =
        ["tests/crates/bindings", "fwd-core"].map(|it| scratch::dependency(it, None));
    scratch::assert_diagnostics(
        "ui-bindings",
        &scratch::sources(&scratch::root().join("ui/bindings")),
        &dependencies,
    );
}
