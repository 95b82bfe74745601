//! Types, paths and bounds.

use syn::{GenericArgument, Generics, Path, PathArguments, QSelf, Type, TypeParamBound};

use super::{Reader, text};
use crate::compare::tree::{Kind, Node};

impl Reader<'_> {
    pub(super) fn ty(&mut self, ty: &Type) -> Node {
        match ty {
            Type::Array(it) => {
                let children = vec![self.ty(&it.elem), self.expr(&it.len)];
                self.node(Kind::List, ";", it.bracket_token.span.join(), children)
            }
            Type::FnPtr(it) => {
                let children = self.callable(it.inputs.iter().map(|it| &it.ty), &it.output);
                self.node(Kind::Type, "fn", it.fn_token.span, children)
            }
            Type::Group(it) => self.ty(&it.elem),
            Type::ImplTrait(it) => {
                let bounds = self.bounds(&it.bounds);
                self.node(Kind::Opaque, "impl", it.impl_token.span, bounds)
            }
            Type::Paren(it) => self.ty(&it.elem),
            Type::Path(it) => self.path(Kind::Type, it.qself.as_ref(), &it.path),
            Type::Ptr(it) => {
                let target = self.ty(&it.elem);
                self.node(Kind::Pointer, "", it.star_token.span, vec![target])
                    .mutable(matches!(it.mutability, syn::PointerMutability::Mut(_)))
            }
            Type::Reference(it) => {
                let children = vec![self.lifetime(it.lifetime.as_ref()), self.ty(&it.elem)];
                self.node(Kind::Reference, "", it.and_token.span, children)
                    .mutable(it.mutability.is_some())
            }
            Type::Slice(it) => {
                let element = self.ty(&it.elem);
                self.node(Kind::List, "", it.bracket_token.span.join(), vec![element])
            }
            Type::TraitObject(it) => Node::new(Kind::Opaque, "dyn", self.bounds(&it.bounds)),
            Type::Tuple(it) => {
                let parts = it.elems.iter().map(|it| self.ty(it)).collect();
                self.node(Kind::Tuple, "", it.paren_token.span.join(), parts)
            }
            other => self.verbatim(other),
        }
    }

    /// One that is left out is `'_`.
    pub(super) fn lifetime(&self, lifetime: Option<&syn::Lifetime>) -> Node {
        match lifetime {
            Some(it) => (self.leaf(Kind::Lifetime, text(&it.ident), it.ident.span()))
                .covering(&self.bytes(it.apostrophe)),
            None => Node::new(Kind::Lifetime, "_", Vec::new()),
        }
    }

    pub(super) fn result(&mut self, result: &syn::ReturnType) -> Node {
        match result {
            syn::ReturnType::Default => Node::of(Kind::Tuple, Vec::new()),
            syn::ReturnType::Type(_, ty) => self.ty(ty),
        }
    }

    fn callable<'t>(
        &mut self,
        inputs: impl Iterator<Item = &'t Type>,
        result: &syn::ReturnType,
    ) -> Vec<Node> {
        vec![Node::of(Kind::List, inputs.map(|it| self.ty(it)).collect()), self.result(result)]
    }

    pub(super) fn value_path(&mut self, qself: Option<&QSelf>, path: &Path) -> Node {
        let mut node = self.path(Kind::Name, qself, path);
        if node.kind == Kind::Name && node.name().starts_with(char::is_uppercase) {
            node.kind = Kind::Constant;
        }
        node
    }

    /// What follows a generic parameter or `<T as Trait>` is a field of that type.
    pub(super) fn path(&mut self, kind: Kind, qself: Option<&QSelf>, path: &Path) -> Node {
        let declared = path.segments.first().and_then(|it| self.declared(&it.ident));
        let is_variable = kind == Kind::Name && path.segments.len() == 1;
        let (base, skipped) = match (qself, declared) {
            (Some(qself), _) => (
                Some(self.ty(&qself.ty).covering(&self.bytes(qself.lt_token.span))),
                qself.position,
            ),
            (None, Some(it)) if it.kind == Kind::Generic || is_variable => (Some(it), 1),
            _ => (None, 0),
        };
        let mut names = Vec::new();
        let mut node = Node::of(kind, Vec::new());
        for segment in path.segments.iter().skip(skipped) {
            names.push(text(&segment.ident));
            let arguments = self.arguments(&segment.arguments);
            node = node.covering(&self.bytes(segment.ident.span())).covering(&arguments.bytes);
            node.children.extend(arguments.children);
        }
        node.text = names.join("::");
        match base {
            Some(base) if names.is_empty() => base,
            Some(base) => {
                let children = [base].into_iter().chain(node.children).collect();
                Node::new(Kind::Field, node.text, children).covering(&node.bytes)
            }
            None => node,
        }
    }

    fn arguments(&mut self, arguments: &PathArguments) -> Node {
        match arguments {
            PathArguments::None => Node::default(),
            PathArguments::AngleBracketed(all) => {
                let children = all.args.iter().map(|it| self.argument(it)).collect();
                self.node(Kind::List, "", all.gt_token.span, children)
            }
            PathArguments::Parenthesized(it) => {
                let children = self.callable(it.inputs.iter().map(|it| &it.ty), &it.output);
                self.node(Kind::List, "", it.paren_token.span.join(), children)
            }
        }
    }

    fn argument(&mut self, argument: &GenericArgument) -> Node {
        match argument {
            GenericArgument::Lifetime(it) => self.lifetime(Some(it)),
            GenericArgument::Type(it) => self.ty(it),
            GenericArgument::Const(it) => self.expr(it),
            GenericArgument::AssocType(it) => {
                let value = self.ty(&it.ty);
                self.node(Kind::Member, text(&it.ident), it.ident.span(), vec![value])
            }
            other => self.verbatim(other),
        }
    }

    pub(super) fn bounds<'b>(
        &mut self,
        all: impl IntoIterator<Item = &'b TypeParamBound>,
    ) -> Vec<Node> {
        let bound = |bound: &TypeParamBound| match bound {
            TypeParamBound::Trait(it) => {
                let node = self.path(Kind::Type, None, &it.path);
                Some(match it.maybe {
                    Some(mark) => self.leaf(Kind::Type, "?Sized", mark.span).covering(&node.bytes),
                    None => node,
                })
            }
            TypeParamBound::Lifetime(it) => Some(self.lifetime(Some(it))),
            _ => None,
        };
        all.into_iter().filter_map(bound).collect()
    }

    /// Each bound on its own, wherever it is written.
    pub(super) fn predicates(&mut self, generics: &Generics) -> Vec<Node> {
        let mut all = Vec::new();
        let mut add = |subject: Node, bounds: Vec<Node>| {
            all.extend(bounds.into_iter().map(|bound| {
                let bytes = bound.bytes.clone();
                Node::of(Kind::Bound, vec![subject.clone(), bound]).placed(&bytes)
            }));
        };
        for parameter in &generics.params {
            match parameter {
                syn::GenericParam::Type(it) => {
                    add(self.declared(&it.ident).unwrap_or_default(), self.bounds(&it.bounds));
                }
                syn::GenericParam::Lifetime(it) => {
                    let bounds = it.bounds.iter().map(|it| self.lifetime(Some(it)));
                    add(self.lifetime(Some(&it.lifetime)), bounds.collect());
                }
                syn::GenericParam::Const(_) => {}
            }
        }
        for predicate in generics.where_clause.iter().flat_map(|it| &it.predicates) {
            match predicate {
                syn::WherePredicate::Type(it) => {
                    add(self.ty(&it.bounded_ty), self.bounds(&it.bounds))
                }
                syn::WherePredicate::Lifetime(it) => {
                    let bounds = it.bounds.iter().map(|it| self.lifetime(Some(it)));
                    add(self.lifetime(Some(&it.lifetime)), bounds.collect());
                }
                _ => {}
            }
        }
        all
    }
}
