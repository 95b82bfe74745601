//! What holds for any input.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use super::generate::Generator;
use super::{attribute, derive, lex};
use crate::input::tokens::spelling;

/// `CASES=100000 cargo test` looks further.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("CASES").map_or(1000, |cases| cases.parse().unwrap())
}

/// A function may be a method, and an impl may not hold a trait, so each item is tried both ways.
fn parses(output: &TokenStream) -> syn::Result<()> {
    let in_trait = |error| {
        syn::parse2::<syn::ItemImpl>(quote!(impl T { #output })).map(drop).map_err(|_| error)
    };
    syn::parse2::<syn::File>(output.clone()).map(drop).or_else(in_trait)
}

#[test]
fn the_output_parses() {
    for seed in seeds() {
        let mut generator = Generator { has_markers: true, ..Generator::new(seed) };
        let (options, item, data_type) =
            (generator.options(), generator.item(), generator.data_type());
        parses(&lex(&item))
            .unwrap_or_else(|error| panic!("seed {seed} is no item: {error}: {item}"));
        for output in [attribute(&options, &item), derive(&data_type)] {
            parses(&output).unwrap_or_else(|error| {
                panic!("seed {seed}: {error}\n({options}) {item}\n{data_type}\n{output}")
            });
        }
    }
}

#[test]
fn the_written_item_comes_out_unchanged() {
    for seed in seeds() {
        let mut generator = Generator::new(seed);
        let options = generator.options().replace("deduce", "owned");
        let item = if generator.rng.bool() { generator.function() } else { generator.data_type() };
        let output = spelling(&attribute(&options, &item));
        assert!(
            output.starts_with(&spelling(&lex(&item))),
            "seed {seed}: ({options}) {item}\n{output}"
        );
    }
}

#[test]
fn a_tool_gets_the_siblings_that_the_macro_emits() {
    let mut made = 0;
    for seed in seeds() {
        let item = Generator { is_simple: true, ..Generator::new(seed) }.function();
        let output = attribute("", &item);
        parses(&output).unwrap_or_else(|error| panic!("seed {seed}: {error}: {item}"));
        match crate::siblings(lex(""), lex(&item), None) {
            Ok(siblings) => {
                let (written, sibling) = (lex(&item), &siblings[0].code);
                assert_eq!(spelling(&output), spelling(&quote!(#written #sibling)), "seed {seed}");
                made += 1;
            }
            Err(_) => assert!(spelling(&output).contains("compile_error"), "seed {seed}: {item}"),
        }
    }
    assert!(made * 2 > seeds().end, "only {made} functions had a sibling");
}

/// Drops, repeats and swaps tokens at any depth.
fn damage(tokens: TokenStream, rng: &mut fastrand::Rng) -> TokenStream {
    let mut trees: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let tree = match tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), damage(group.stream(), rng)).into()
            }
            other => other,
        };
        match rng.u8(..60) {
            0 => {}
            1 => trees.extend([tree.clone(), tree]),
            2 => trees.insert(rng.usize(..=trees.len()), tree),
            3 => trees.push(Group::new(proc_macro2::Delimiter::None, tree.into()).into()),
            _ => trees.push(tree),
        }
    }
    trees.into_iter().collect()
}

#[test]
fn damaged_input_never_panics_or_vanishes() {
    for seed in seeds() {
        let mut generator = Generator { has_markers: true, ..Generator::new(seed) };
        let [options, item, data_type] =
            [generator.options(), generator.item(), generator.data_type()]
                .map(|it| damage(lex(&it), &mut generator.rng));
        let shown = format!("seed {seed}: ({options}) {item}\n{data_type}");
        let outputs = std::panic::catch_unwind(|| {
            (crate::attribute(options, item), crate::derive(data_type))
        });
        assert!(
            outputs.is_ok_and(|(attribute, derive)| !attribute.is_empty() && !derive.is_empty()),
            "{shown}"
        );
    }
}
