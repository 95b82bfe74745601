//! Patterns. One that takes a value apart is read as the expression that builds it.

use syn::Pat;

use super::{Reader, member_name, text};
use crate::compare::tree::{Kind, Node};

impl Reader<'_> {
    /// Its variables are in scope from here on.
    pub(super) fn pattern(&mut self, pattern: &Pat) -> Node {
        match pattern {
            Pat::Ident(it) => self.binding(it),
            Pat::Lit(it) => self.literal(&it.lit),
            Pat::Macro(it) => self.macro_call(&it.mac),
            Pat::Or(it) => self.alternatives(it),
            Pat::Paren(it) => self.pattern(&it.pat),
            Pat::Path(it) => self.path(Kind::Constant, it.qself.as_ref(), &it.path),
            Pat::Range(it) => self.range(it),
            Pat::Reference(it) => {
                let inner = self.pattern(&it.pat);
                self.node(Kind::Borrow, "", it.and_token.span, vec![inner])
                    .mutable(it.mutability.is_some())
            }
            Pat::Rest(it) => self.leaf(Kind::Wild, "..", it.dot2_token.spans[1]),
            Pat::Slice(it) => {
                let parts = self.patterns(&it.elems);
                self.node(Kind::List, "", it.bracket_token.span.join(), parts)
            }
            Pat::Struct(it) => {
                let path = self.path(Kind::Type, None, &it.path);
                let members = it.fields.iter().map(|field| {
                    let (name, span) = member_name(&field.member);
                    let inner = self.pattern(&field.pat);
                    self.node(Kind::Member, name, span, vec![inner])
                });
                let members = members.collect();
                self.node(Kind::Struct, path.text, it.brace_token.span.join(), members)
                    .covering(&path.bytes)
            }
            Pat::Tuple(it) => {
                let parts = self.patterns(&it.elems);
                self.node(Kind::Tuple, "", it.paren_token.span.join(), parts)
            }
            Pat::TupleStruct(it) => {
                let mut parts = self.patterns(&it.elems);
                parts.insert(0, self.path(Kind::Constant, it.qself.as_ref(), &it.path));
                self.node(Kind::Call, "", it.paren_token.span.join(), parts)
            }
            Pat::Type(it) => self.pattern(&it.pat),
            Pat::Wild(it) => self.leaf(Kind::Wild, "", it.underscore_token.span),
            other => self.verbatim(other),
        }
    }

    fn patterns<'p>(&mut self, all: impl IntoIterator<Item = &'p Pat>) -> Vec<Node> {
        all.into_iter().map(|it| self.pattern(it)).collect()
    }

    fn binding(&mut self, binding: &syn::PatIdent) -> Node {
        let name = text(&binding.ident);
        if name.starts_with(char::is_uppercase) {
            return self.leaf(Kind::Constant, name, binding.ident.span());
        }
        let inner = self.patterns(binding.subpat.as_ref().map(|it| &*it.1));
        self.variables += 1;
        self.scope.push((name.clone(), self.variables));
        let is_mut = binding.by_ref.is_some() && binding.mutability.is_some();
        Node {
            id: self.variables,
            is_mut,
            ..self.node(Kind::Bind, name, binding.ident.span(), inner)
        }
    }

    /// Each alternative declares the same variables as the first.
    fn alternatives(&mut self, either: &syn::PatOr) -> Node {
        let outer = self.scope.len();
        let cases = Node::of(Kind::Set, self.patterns(&either.cases));
        cases.rewrite(&mut |mut node| {
            if node.kind == Kind::Bind
                && let Some(last) = self.scope[outer..].iter().rfind(|it| it.0 == node.text)
            {
                node.id = last.1;
            }
            node
        })
    }
}
