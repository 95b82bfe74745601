//! Respells what only the older editions allow, since syn reads today's Rust.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

pub(crate) fn modernise(tokens: TokenStream, edition: &str) -> TokenStream {
    match edition {
        "2015" | "2018" => respell(tokens, edition == "2015"),
        _ => tokens,
    }
}

fn is(tree: Option<&TokenTree>, symbol: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

fn respell(tokens: TokenStream, is_2015: bool) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let mut done: Vec<TokenTree> = Vec::new();
    let (mut awaits_parameters, mut angles): (bool, usize) = (false, 0);
    for (at, tree) in trees.iter().enumerate() {
        let (before, next): (&[TokenTree], Option<&TokenTree>) = (&trees[..at], trees.get(at + 1));
        match tree {
            TokenTree::Ident(word) => {
                let text: String = word.to_string();
                let is_name: bool = match text.as_str() {
                    "async" | "await" | "try" => is_2015,
                    "dyn" => {
                        is_2015 && !matches!(next, Some(TokenTree::Ident(_))) && !is(next, '\'')
                    }
                    _ => false,
                };
                if text == "fn" && matches!(next, Some(TokenTree::Ident(_))) {
                    (awaits_parameters, angles) = (is_2015, 0);
                } else if matches!(text.as_str(), "Fn" | "FnMut" | "FnOnce")
                    && is_bare_object(before)
                    && matches!(next, Some(TokenTree::Group(_)))
                {
                    done.push(Ident::new("dyn", Span::call_site()).into());
                }
                done.push(if is_name {
                    Ident::new_raw(&text, word.span()).into()
                } else {
                    tree.clone()
                });
            }
            TokenTree::Group(group) => {
                let mut inner: TokenStream = respell(group.stream(), is_2015);
                if angles == 0
                    && group.delimiter() == Delimiter::Parenthesis
                    && std::mem::take(&mut awaits_parameters)
                {
                    inner = name_parameters(inner);
                }
                let mut new: Group = Group::new(group.delimiter(), inner);
                new.set_span(group.span());
                done.push(new.into());
            }
            // `1...9` is `1..=9`.
            TokenTree::Punct(punct)
                if matches!(before, [.., a, b] if [a, b, tree].iter().all(|it| is(Some(it), '.')))
                    && next.is_some()
                    && !is(next, ',') =>
            {
                let mut equals: Punct = Punct::new('=', Spacing::Alone);
                equals.set_span(punct.span());
                done.push(equals.into());
            }
            _ => {
                angles = nested(angles, before.last(), tree);
                done.push(tree.clone());
            }
        }
    }
    done.into_iter().collect()
}

/// How many `<` are open after a token.
fn nested(angles: usize, previous: Option<&TokenTree>, tree: &TokenTree) -> usize {
    let closes: bool = is(Some(tree), '>') && !is(previous, '-');
    (angles + usize::from(is(Some(tree), '<'))).saturating_sub(usize::from(closes))
}

/// Whether a closure trait that follows these tokens stands for a type.
fn is_bare_object(before: &[TokenTree]) -> bool {
    match before {
        [.., tick, TokenTree::Ident(_)] if is(Some(tick), '\'') => true,
        [.., TokenTree::Ident(word)] => word == "mut" || word == "const",
        _ => ['<', '&', '='].into_iter().any(|symbol| is(before.last(), symbol)),
    }
}

/// A trait's method may give a parameter's type alone.
fn name_parameters(list: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = list.into_iter().collect();
    let (mut done, mut angles, mut previous): (TokenStream, usize, Option<TokenTree>) =
        Default::default();
    let ends = |tree: &TokenTree| {
        angles = nested(angles, previous.replace(tree.clone()).as_ref(), tree);
        angles == 0 && is(Some(tree), ',')
    };
    for parameter in trees.split_inclusive(ends) {
        let colons: usize = parameter.iter().filter(|it| is(Some(it), ':')).count();
        let is_receiver: bool =
            parameter.iter().any(|it| matches!(it, TokenTree::Ident(word) if word == "self"));
        if colons.is_multiple_of(2)
            && !is_receiver
            && !is(parameter.first(), '.')
            && !is(parameter.first(), '$')
        {
            done.extend(quote::quote!(_:));
        }
        done.extend(parameter.iter().cloned());
    }
    done
}
