//! Edits to a list of tokens.

use proc_macro2::TokenTree;

use crate::tokens::Token;

/// A list of tokens with edits, made from left to right. Nothing is copied until there is one.
pub(super) struct Edited<'t> {
    pub(super) tokens: &'t [Token],
    trees: Vec<TokenTree>,
    copied: usize,
}

impl<'t> Edited<'t> {
    pub(super) fn new(tokens: &'t [Token]) -> Self {
        Self { tokens, trees: Vec::new(), copied: 0 }
    }

    pub(super) fn replace(&mut self, range: std::ops::Range<usize>, new: Option<TokenTree>) {
        while self.copied < range.start {
            self.trees.push(self.tokens[self.copied].to_tree());
            self.copied += 1;
        }
        self.trees.extend(new);
        self.copied = range.end;
    }

    pub(super) fn finish(mut self) -> Option<Vec<TokenTree>> {
        if self.copied == 0 {
            return None;
        }
        self.replace(self.tokens.len()..self.tokens.len(), None);
        Some(self.trees)
    }
}
