//! Reads syn's trees into ours. Nothing that `&` and `&mut` differ in is lost yet, and each use of
//! a variable or a generic parameter is tied to its declaration.

mod expr;
mod item;
mod pattern;
mod types;

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::Attribute;
use syn::ext::IdentExt;

pub(super) use self::item::read;
use super::tree::{Kind, Node};
use crate::source::fragment::Fragment;

struct Reader<'f> {
    fragment: &'f Fragment<'f>,
    /// The variables in scope, the innermost last.
    scope: Vec<(String, usize)>,
    variables: usize,
    /// The generic types and constants in scope, with their positions.
    generics: Vec<(String, usize)>,
}

impl Reader<'_> {
    fn bytes(&self, span: Span) -> Range<usize> {
        self.fragment.bytes(span).unwrap_or_default()
    }

    /// A node that covers its children and a token of its own.
    fn node(&self, kind: Kind, text: impl Into<String>, own: Span, children: Vec<Node>) -> Node {
        Node::new(kind, text, children).covering(&self.bytes(own))
    }

    fn leaf(&self, kind: Kind, text: impl Into<String>, own: Span) -> Node {
        self.node(kind, text, own, Vec::new())
    }

    /// Forgets the variables that `read` declares.
    fn scoped(&mut self, read: impl FnOnce(&mut Self) -> Node) -> Node {
        let outer = self.scope.len();
        let node = read(self);
        self.scope.truncate(outer);
        node
    }

    /// The variable or generic parameter of this name.
    fn declared(&self, ident: &Ident) -> Option<Node> {
        let name = text(ident);
        let find = |all: &[(String, usize)]| all.iter().rfind(|it| it.0 == name).map(|it| it.1);
        let (kind, id) = (find(&self.scope).map(|id| (Kind::Local, id)))
            .or_else(|| find(&self.generics).map(|id| (Kind::Generic, id)))?;
        Some(Node { id, ..self.leaf(kind, name, ident.span()) })
    }

    /// Tokens that are no syntax that we know.
    fn words(&self, tokens: TokenStream) -> Vec<Node> {
        let word = |tree: TokenTree| match tree {
            TokenTree::Group(it) => {
                Some(self.node(Kind::List, "", it.span(), self.words(it.stream())))
            }
            TokenTree::Ident(it) => {
                self.declared(&it).or_else(|| Some(self.leaf(Kind::Word, text(&it), it.span())))
            }
            TokenTree::Punct(it) if it.as_char() == ',' => None,
            TokenTree::Punct(it) => Some(self.leaf(Kind::Word, it.as_char(), it.span())),
            TokenTree::Literal(it) => Some(self.literal(&syn::Lit::new(it))),
        };
        tokens.into_iter().filter_map(word).collect()
    }

    fn verbatim(&self, code: &dyn quote::ToTokens) -> Node {
        Node::of(Kind::List, self.words(code.to_token_stream()))
    }

    fn literal(&self, literal: &syn::Lit) -> Node {
        let (kind, text) = match literal {
            syn::Lit::Str(it) => (Kind::Text, it.value()),
            syn::Lit::Int(it) => (Kind::Literal, it.base10_digits().to_owned()),
            syn::Lit::Float(it) => (Kind::Literal, it.base10_digits().to_owned()),
            other => (Kind::Literal, quote::ToTokens::to_token_stream(other).to_string()),
        };
        self.leaf(kind, text, literal.span())
    }

    fn attribute(&self, attribute: &Attribute) -> Node {
        (self.meta(&attribute.meta).covering(&self.bytes(attribute.pound_token.span)))
            .covering(&self.bytes(attribute.bracket_token.span.join()))
    }

    fn meta(&self, meta: &syn::Meta) -> Node {
        let arguments = match meta {
            syn::Meta::Path(_) => Vec::new(),
            syn::Meta::List(list) => self.words(list.tokens.clone()),
            syn::Meta::NameValue(it) => self.verbatim(&it.value).children,
        };
        let name: Vec<String> = meta.path().segments.iter().map(|it| text(&it.ident)).collect();
        Node::new(Kind::Attribute, name.join("::"), arguments)
    }

    /// The node under its `cfg`s, or nothing if its author has said that it is one form's own.
    fn gated(&self, attributes: &[Attribute], node: Node) -> Option<Node> {
        if attributes.iter().any(|it| it.path().is_ident("only")) {
            return None;
        }
        let gates = attributes.iter().filter(|it| it.path().is_ident("cfg"));
        Some(gates.fold(node, |node, gate| Node::of(Kind::Gated, vec![self.attribute(gate), node])))
    }
}

fn text(ident: &Ident) -> String {
    ident.unraw().to_string()
}

fn member_name(member: &syn::Member) -> (String, Span) {
    match member {
        syn::Member::Named(ident) => (text(ident), ident.span()),
        syn::Member::Unnamed(index) => (index.index.to_string(), index.span),
    }
}
