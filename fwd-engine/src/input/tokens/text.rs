//! Treats a piece of syntax as the words that it is made of.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::vocabulary::names;

/// Whether a name occurs anywhere in a piece of syntax. A lifetime is given with its tick.
pub(crate) fn mentions(syntax: &dyn ToTokens, name: &str) -> bool {
    names_in(syntax).iter().any(|found| found == name)
}

/// Every word and lifetime in a piece of syntax, in order.
pub(crate) fn names_in(syntax: &dyn ToTokens) -> Vec<String> {
    fn collect(stream: TokenStream, found: &mut Vec<String>) {
        let mut after_tick = false;
        for tree in stream {
            match &tree {
                TokenTree::Ident(ident) if after_tick => found.push(format!("'{ident}")),
                TokenTree::Ident(ident) => found.push(names::text(ident)),
                TokenTree::Group(group) => collect(group.stream(), found),
                _ => {}
            }
            after_tick = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
        }
    }
    let mut found = Vec::new();
    collect(syntax.to_token_stream(), &mut found);
    found
}

/// A piece of syntax as text that is the same for the same tokens, however they were spaced.
pub(crate) fn spelling(syntax: &dyn ToTokens) -> String {
    fn spell(stream: TokenStream, text: &mut String) {
        for tree in stream {
            match tree {
                TokenTree::Punct(punct) => text.push(punct.as_char()),
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::None => ("", ""),
                    };
                    text.push_str(open);
                    spell(group.stream(), text);
                    text.push_str(close);
                }
                word => {
                    if text.ends_with(|last: char| {
                        last.is_alphanumeric() || last == ',' || last == '_'
                    }) {
                        text.push(' ');
                    }
                    text.push_str(&word.to_string());
                }
            }
        }
    }
    let mut text = String::new();
    spell(syntax.to_token_stream(), &mut text);
    text
}

/// The first of `name`, `name2`, `name3` and so on that is not taken, which it then is.
pub(crate) fn fresh(name: &str, taken: &mut Vec<String>) -> String {
    let (mut candidate, mut number) = (name.to_owned(), 1);
    while taken.contains(&candidate) {
        number += 1;
        candidate = format!("{name}{number}");
    }
    taken.push(candidate.clone());
    candidate
}

/// The syntax with `ty` in place of `Self`.
pub(crate) fn replace_self(syntax: &dyn ToTokens, ty: &dyn ToTokens) -> TokenStream {
    let is_one_word = ty.to_token_stream().into_iter().count() == 1;
    let mut output = TokenStream::new();
    let mut trees = syntax.to_token_stream().into_iter().peekable();
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Ident(word) if word == "Self" => {
                let starts_path = matches!(trees.peek(), Some(TokenTree::Punct(next))
                    if next.as_char() == ':' && next.spacing() == proc_macro2::Spacing::Joint);
                output.extend(if starts_path && !is_one_word {
                    quote!(<#ty>)
                } else {
                    quote!(#ty)
                });
            }
            TokenTree::Group(group) => {
                let inner = replace_self(&group.stream(), ty);
                super::group_at(group.delimiter(), inner, group.span()).to_tokens(&mut output);
            }
            other => other.to_tokens(&mut output),
        }
    }
    output
}
