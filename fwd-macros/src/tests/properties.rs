//! What holds for any input.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use super::generate::Generator;
use super::{attribute, derive, lex};
use crate::attribute::block::Block;
use crate::attribute::set::Set;
use crate::error::Errors;
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::tokens::{Input, spelling};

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
fn the_token_path_agrees_with_the_walk() {
    let mut taken = 0;
    for seed in seeds() {
        let item = Generator { is_simple: true, ..Generator::new(seed) }.function();
        let (input, block, errors) =
            (Input::read(lex(&item)).unwrap(), Block::unknown(), &mut Errors::default());
        let member = Member::new(&input.tokens);
        let set = Set::new(&member, Options::default(), None, errors).unwrap();
        let sibling = &set.names.siblings[0];
        if let Some(plain) = set.plain_sibling(sibling, &block) {
            let walked = set.parsed_sibling(sibling, None, &block, errors).unwrap();
            let plain: crate::parse::function::Function =
                syn::parse2(plain.into_iter().collect()).unwrap();
            assert_eq!(spelling(&plain), spelling(&walked), "seed {seed}: {item}");
            taken += 1;
        }
    }
    assert!(taken * 10 > seeds().end, "only {taken} functions took the token path");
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
            (crate::attribute::expand(options, item), crate::derive::expand(data_type))
        });
        assert!(
            outputs.is_ok_and(|(attribute, derive)| !attribute.is_empty() && !derive.is_empty()),
            "{shown}"
        );
    }
}
