//! Gives the generic parameters of generated code the names that a sibling has for them.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};

use crate::source::header::{Header, parameters};
use crate::source::lex;

/// Each old name and its new one. A lifetime has its `'`.
#[derive(Default)]
pub(super) struct Renaming(Vec<(String, String)>);

impl Renaming {
    /// Both are the text of an impl, trait or type, from its keyword on. The parameters of an impl
    /// pair up by their places in its type, and others by their order.
    pub(super) fn between(generated: &str, existing: &str) -> Self {
        let words = [generated, existing].map(lex::words);
        let mut pairs = Vec::new();
        for lifetimes in [true, false] {
            let [old, new] = words.each_ref().map(|it| parameters(it, lifetimes));
            if !lifetimes && words[0].iter().take(2).any(|it| *it == "impl") {
                let [old, new] = words.each_ref().map(|it| Header::read(it).parameters);
                pairs.extend(old.into_iter().zip(new));
            } else if old.len() == new.len() && old.iter().any(|it| !new.contains(it)) {
                pairs.extend(
                    old.iter().zip(new).map(|(old, new)| (old.to_string(), new.to_owned())),
                );
            }
        }
        pairs.retain(|(old, new)| old != new);
        Self(pairs)
    }

    /// A new name that some code has for something else.
    pub(super) fn clash(&self, code: &TokenStream) -> Option<&str> {
        let text = if self.0.is_empty() { String::new() } else { code.to_string() };
        let words = lex::words(&text);
        let is_renamed = |name: &str| self.0.iter().any(|(old, _)| old == name);
        self.0.iter().map(|(_, new)| new.as_str()).find(|it| words.contains(it) && !is_renamed(it))
    }

    pub(super) fn apply(&self, code: TokenStream) -> TokenStream {
        if self.0.is_empty() {
            return code;
        }
        let trees: Vec<TokenTree> = code.into_iter().collect();
        let renamed = trees.iter().enumerate().map(|(at, tree)| match tree {
            TokenTree::Group(group) => {
                let mut new = Group::new(group.delimiter(), self.apply(group.stream()));
                new.set_span(group.span());
                new.into()
            }
            TokenTree::Ident(word) => self.word(word, &trees[..at]).into(),
            other => other.clone(),
        });
        renamed.collect::<Vec<TokenTree>>().into_iter().collect()
    }

    fn word(&self, word: &Ident, before: &[TokenTree]) -> Ident {
        let name = match before {
            [.., TokenTree::Punct(tick)] if tick.as_char() == '\'' => format!("'{word}"),
            [.., TokenTree::Punct(first), TokenTree::Punct(second)]
                if [first.as_char(), second.as_char()] == [':'; 2]
                    && first.spacing() == Spacing::Joint =>
            {
                return word.clone();
            }
            _ => word.to_string(),
        };
        match self.0.iter().find(|(old, _)| *old == name) {
            Some((_, new)) => Ident::new(lex::unraw(new.trim_start_matches('\'')), word.span()),
            None => word.clone(),
        }
    }
}

/// A generic parameter that some code uses, which one of the `own` headers declares and none of
/// `theirs`.
pub(super) fn undeclared(code: &TokenStream, own: &[&str], theirs: &[&str]) -> Option<String> {
    let declared = |headers: &[&str]| -> Vec<String> {
        let both = |words: Vec<_>| [true, false].map(|it| parameters(&words, it)).concat();
        headers.iter().flat_map(|it| both(lex::words(it))).map(str::to_owned).collect()
    };
    let known = declared(theirs);
    let mut lacking = declared(own);
    lacking.retain(|it| !known.contains(it));
    let text = if lacking.is_empty() { String::new() } else { code.to_string() };
    let words = lex::words(&text);
    let is_used = |name: &String| {
        (0..words.len()).any(|at| words[at] == name && !words[..at].ends_with(&[":", ":"]))
    };
    lacking.into_iter().find(is_used)
}
