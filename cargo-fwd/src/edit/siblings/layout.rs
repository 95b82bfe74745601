//! The space and comments of a written item, which the code that is made from it takes over.

use std::ops::Range;

use proc_macro2::{Span, TokenStream};

use super::print::print;
use super::request::Request;
use super::tidy;
use crate::edit::text::reindent;
use crate::source::item::Item;
use crate::source::lex::{self, Lexeme};

pub(crate) struct Layout<'l> {
    request: &'l Request<'l>,
    item: Item<'l>,
    /// The item's text, with its marks as attributes.
    pub(super) code: String,
    /// Each token of the code. A doc comment is one.
    pub(super) ranges: Vec<Range<usize>>,
}

impl<'l> Layout<'l> {
    pub(crate) fn of(request: &'l Request<'l>, item: Item<'l>) -> Self {
        let start = item.range().start;
        let mut code = item.text().to_owned();
        for mark in item.file().marks_in(item.range()).iter().filter(|it| it.is_for_engine()) {
            let slashes = mark.comment.start - start..mark.attribute.start - start;
            code.replace_range(slashes.clone(), &" ".repeat(slashes.len()));
        }
        let mut ranges = Vec::new();
        for lex::Token { kind, bytes } in lex::tokens(&code) {
            match kind {
                Lexeme::Comment => {}
                Lexeme::Lifetime => {
                    ranges.extend([bytes.start..bytes.start + 1, bytes.start + 1..bytes.end]);
                }
                _ => ranges.push(bytes),
            }
        }
        Self { request, item, code, ranges }
    }

    /// The index of the written token that a span starts at.
    pub(super) fn token(&self, span: Span) -> Option<usize> {
        let (file, bytes) = self.request.locate(span)?;
        let at = bytes.start.checked_sub(self.item.range().start)?;
        let found = self.ranges.binary_search_by_key(&at, |it| it.start);
        found.ok().filter(|_| std::ptr::eq(file, self.item.file()))
    }

    /// That of the line with a byte of the code.
    pub(super) fn indent(&self, at: usize) -> &str {
        self.item.file().indent(self.item.range().start + at)
    }

    /// The comments that the item starts with.
    pub(super) fn opening(&self) -> &str {
        self.ranges.first().map_or("", |it| self.code[..it.start].trim())
    }

    /// Code whose lines after the first start with `indent`.
    pub(crate) fn text(&self, code: TokenStream, indent: &str) -> String {
        // An operator's mix has no layout to follow.
        let last = code.clone().into_iter().last();
        if last.is_some_and(|it| self.request.locate(it.span()).is_none())
            && let Ok(file) = syn::parse2::<syn::File>(code.clone())
        {
            let text = prettyplease::unparse(&file).replace(";\n    fn ", ";\n\n    fn ");
            return reindent(text.trim_end(), "", indent);
        }
        self.as_written(code, indent)
    }

    /// The same for any tokens.
    pub(super) fn as_written(&self, code: TokenStream, indent: &str) -> String {
        let own = self.item.file().indent(self.item.head());
        reindent(&print(tidy::for_clippy(code, self.item), self), own, indent)
    }
}
