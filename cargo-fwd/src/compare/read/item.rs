//! An item's own parts. Its members are items of their own.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Generics, Meta, Token, Visibility};

use super::{Reader, text};
use crate::compare::parts::{Aspect, Parts};
use crate::compare::tree::{Kind, Node};
use crate::report::Problem;
use crate::source::item::{Item, Kind as ItemKind};

/// The position of the first generic parameter that a member declares itself.
const OWN_GENERICS: usize = 1 << 16;

pub(in crate::compare) fn read(item: Item<'_>) -> Result<Parts, Problem> {
    if item.kind() == ItemKind::Module {
        return Ok(Parts::default());
    }
    let fragment = item.fragment()?;
    let header = item.header().or_else(|| item.parent()?.header());
    let generics = header.iter().flat_map(|it| it.parameters.iter().cloned().zip(0..)).collect();
    let mut reader = Reader { fragment: &fragment, scope: Vec::new(), variables: 0, generics };
    let tokens = match item.kind() {
        ItemKind::Impl | ItemKind::Trait => without_members(fragment.tokens.clone()),
        _ => fragment.tokens.clone(),
    };
    let read = |input: ParseStream| reader.item(item.kind(), input);
    read.parse2(tokens).map_err(|error| {
        let bytes = fragment.bytes(error.span()).unwrap_or_else(|| item.name_range());
        item.file().problem(bytes, format!("cannot read `{}`: {error}", item.label()))
    })
}

fn without_members(tokens: TokenStream) -> TokenStream {
    let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
    if let Some(TokenTree::Group(members)) = trees.last_mut() {
        *members = Group::new(Delimiter::Brace, TokenStream::new());
    }
    trees.into_iter().collect()
}

impl Reader<'_> {
    fn item(&mut self, kind: ItemKind, input: ParseStream) -> syn::Result<Parts> {
        let mut parts = Parts::default();
        parts[Aspect::Attributes] = self.attributes(&input.call(Attribute::parse_outer)?);
        parts[Aspect::Visibility] = self.visibility(&input.parse()?);
        if input.peek(Token![default]) && !input.peek2(Token![!]) {
            input.parse::<Token![default]>()?;
        }
        match kind {
            ItemKind::Function => self.function(input, &mut parts)?,
            ItemKind::Impl => self.block_header(&input.parse()?, &mut parts),
            ItemKind::Trait if input.fork().parse::<syn::ItemTrait>().is_ok() => {
                self.trait_header(&input.parse()?, &mut parts);
            }
            ItemKind::Type if input.peek(Token![type]) => self.alias(input, &mut parts)?,
            ItemKind::Type => self.data(&input.parse()?, &mut parts),
            ItemKind::Constant => self.constant(input, &mut parts)?,
            ItemKind::Macro if input.fork().parse::<syn::Macro>().is_ok() => {
                parts[Aspect::Body] = self.macro_call(&input.parse()?);
            }
            _ => parts[Aspect::Body] = self.verbatim(&input.parse::<TokenStream>()?),
        }
        input.parse::<TokenStream>()?;
        Ok(parts)
    }

    /// Each trait of a `derive` is an attribute of its own.
    fn attributes(&self, all: &[Attribute]) -> Node {
        let mut nodes = Vec::new();
        for attribute in
            all.iter().filter(|it| !it.path().is_ident("doc") || it.meta.require_list().is_ok())
        {
            self.flatten(&attribute.meta, &self.attribute(attribute).bytes, &mut nodes);
        }
        Node::of(Kind::Set, nodes)
    }

    /// What a `cfg_attr` holds counts as written, whatever its condition.
    fn flatten(&self, meta: &Meta, bytes: &Range<usize>, nodes: &mut Vec<Node>) {
        let parts = || {
            let list = meta.require_list().ok()?;
            list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok()
        };
        if meta.path().is_ident("cfg_attr") {
            parts().iter().flatten().skip(1).for_each(|it| self.flatten(it, bytes, nodes));
        } else if ["allow", "deny", "expect", "forbid", "warn"]
            .iter()
            .any(|it| meta.path().is_ident(it))
        {
            // A lint is about how one twin is written.
        } else if meta.path().is_ident("derive") {
            let traits = parts().into_iter().flatten();
            let names = traits.filter_map(|it| Some(it.path().segments.last()?.ident.clone()));
            nodes.extend(
                names.map(|it| self.leaf(Kind::Attribute, format!("derive({it})"), it.span())),
            );
        } else {
            nodes.push(self.meta(meta).placed(bytes));
        }
    }

    fn visibility(&self, visibility: &Visibility) -> Node {
        match visibility {
            Visibility::Public(it) => self.leaf(Kind::Literal, "pub", it.span),
            Visibility::Restricted(it) => {
                let path = it.path.segments.last().map(|it| text(&it.ident)).unwrap_or_default();
                self.leaf(Kind::Literal, format!("pub({path})"), visibility.span())
            }
            Visibility::Inherited => Node::default(),
        }
    }

    /// Brings the parameters into scope, and reads their bounds.
    fn declare(&mut self, generics: &Generics, first: usize, parts: &mut Parts) {
        let mut declared = Vec::new();
        let mut position = first;
        for parameter in &generics.params {
            let ident = match parameter {
                syn::GenericParam::Lifetime(it) => {
                    declared.push(self.lifetime(Some(&it.lifetime)));
                    continue;
                }
                syn::GenericParam::Type(it) => &it.ident,
                syn::GenericParam::Const(it) => &it.ident,
            };
            if self.declared(ident).is_none() {
                self.generics.push((text(ident), position));
            }
            position += 1;
            declared.extend(self.declared(ident));
        }
        parts[Aspect::Generics] = Node::of(Kind::List, declared);
        parts[Aspect::Bounds] = Node::of(Kind::Set, self.predicates(generics));
    }

    fn function(&mut self, input: ParseStream, parts: &mut Parts) -> syn::Result<()> {
        if input.peek(syn::Ident) {
            input.parse::<Token![safe]>()?;
        }
        let signature: syn::Signature = input.parse()?;
        self.declare(&signature.generics, OWN_GENERICS, parts);
        if let syn::Safety::Unsafe(word) = signature.safety {
            parts[Aspect::Safety] = self.leaf(Kind::Literal, "unsafe", word.span);
        }
        let mut patterns = Vec::new();
        let mut types = Vec::new();
        for parameter in &signature.inputs {
            match parameter {
                syn::FnArg::Receiver(it) => parts[Aspect::Receiver] = self.receiver(it),
                syn::FnArg::Typed(it) => {
                    patterns.push(self.pattern(&it.pat));
                    types.push(self.ty(&it.ty));
                }
            }
        }
        parts[Aspect::Parameters] = name_generics(Node::of(Kind::List, types), parts);
        parts[Aspect::Result] = self.result(&signature.output);
        if let Some(word) = signature.asyncness {
            let output = std::mem::take(&mut parts[Aspect::Result]);
            parts[Aspect::Result] = self.node(Kind::Type, "Future", word.span, vec![output]);
        }
        let body = match input.peek(syn::token::Brace) {
            true => self.function_body(input)?,
            false => Node::default(),
        };
        parts[Aspect::Body] = Node::of(Kind::Closure, vec![Node::of(Kind::List, patterns), body]);
        Ok(())
    }

    fn function_body(&mut self, input: ParseStream) -> syn::Result<Node> {
        let inner;
        let brace_token = syn::braced!(inner in input);
        inner.call(Attribute::parse_inner)?;
        Ok(self.block(&syn::Block { brace_token, stmts: inner.call(syn::Block::parse_within)? }))
    }

    fn receiver(&mut self, receiver: &syn::Receiver) -> Node {
        let own = self.leaf(Kind::Type, "Self", receiver.self_token.span);
        match &receiver.kind {
            syn::ReceiverKind::Reference(and, lifetime, mutability) => {
                let children = vec![self.lifetime(lifetime.as_ref()), own];
                self.node(Kind::Reference, "", and.span, children).mutable(mutability.is_some())
            }
            syn::ReceiverKind::Typed(_, ty) => self.ty(ty).covering(&own.bytes),
            _ => own,
        }
    }

    fn block_header(&mut self, block: &syn::ItemImpl, parts: &mut Parts) {
        self.declare(&block.generics, self.generics.len(), parts);
        parts[Aspect::Result] = self.ty(&block.self_ty);
        if let Some((path, _)) = &block.trait_ {
            parts[Aspect::Parameters] =
                Node::of(Kind::List, self.path(Kind::Type, None, path).children);
        }
    }

    fn trait_header(&mut self, header: &syn::ItemTrait, parts: &mut Parts) {
        self.declare(&header.generics, 0, parts);
        if let Some(word) = header.unsafety {
            parts[Aspect::Safety] = self.leaf(Kind::Literal, "unsafe", word.span);
        }
        self.bound_self(self.bytes(header.ident.span()), &header.supertraits, parts);
    }

    fn bound_self<'b>(
        &mut self,
        name: Range<usize>,
        bounds: impl IntoIterator<Item = &'b syn::TypeParamBound>,
        parts: &mut Parts,
    ) {
        for bound in self.bounds(bounds) {
            let bytes = bound.bytes.clone();
            let own = Node::new(Kind::Type, "Self", Vec::new()).placed(&name);
            parts[Aspect::Bounds]
                .children
                .push(Node::of(Kind::Bound, vec![own, bound]).placed(&bytes));
        }
    }

    /// An alias, or an associated type.
    fn alias(&mut self, input: ParseStream, parts: &mut Parts) -> syn::Result<()> {
        input.parse::<Token![type]>()?;
        let name: syn::Ident = input.parse()?;
        let mut generics: Generics = input.parse()?;
        let mut bounds = Vec::new();
        while input.parse::<Option<Token![:]>>()?.is_some()
            || input.parse::<Option<Token![+]>>()?.is_some()
        {
            bounds.extend(input.parse::<syn::TypeParamBound>().ok());
        }
        generics.where_clause = input.parse()?;
        let value = input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?;
        generics.where_clause = generics.where_clause.or(input.parse()?);
        self.declare(&generics, OWN_GENERICS, parts);
        self.bound_self(self.bytes(name.span()), &bounds, parts);
        parts[Aspect::Result] = value.map(|it| self.ty(&it)).unwrap_or_default();
        Ok(())
    }

    fn constant(&mut self, input: ParseStream, parts: &mut Parts) -> syn::Result<()> {
        while !input.peek(Token![:]) {
            input.parse::<TokenTree>()?;
        }
        input.parse::<Token![:]>()?;
        parts[Aspect::Result] = self.ty(&input.parse()?);
        if input.parse::<Option<Token![=]>>()?.is_some() {
            parts[Aspect::Body] = self.expr(&input.parse()?);
        }
        Ok(())
    }

    fn data(&mut self, data: &syn::DeriveInput, parts: &mut Parts) {
        self.declare(&data.generics, 0, parts);
        parts[Aspect::Fields] = match &data.data {
            syn::Data::Struct(it) => self.fields(&it.fields),
            syn::Data::Union(it) => self.fields(&it.fields.named),
            syn::Data::Enum(it) => {
                let variants = it.variants.iter().filter_map(|variant| {
                    let value = variant.discriminant.as_ref().map(|it| self.expr(&it.1));
                    let children = vec![self.fields(&variant.fields), value.unwrap_or_default()];
                    let node = self.node(
                        Kind::Member,
                        text(&variant.ident),
                        variant.ident.span(),
                        children,
                    );
                    let node = node.covering(&self.bytes(variant.fields.span()));
                    self.gated(&variant.attrs, node)
                });
                Node::of(Kind::List, variants.collect())
            }
        };
    }

    fn fields<'f>(&mut self, all: impl IntoIterator<Item = &'f syn::Field>) -> Node {
        let fields = all.into_iter().enumerate().filter_map(|(at, field)| {
            let children = vec![self.ty(&field.ty), self.visibility(&field.vis)];
            let node = match &field.ident {
                Some(name) => self.node(Kind::Member, text(name), name.span(), children),
                None => Node::new(Kind::Member, at.to_string(), children),
            };
            self.gated(&field.attrs, node)
        });
        Node::of(Kind::Set, fields.collect())
    }
}

/// Makes a generic parameter of each `impl Trait`.
fn name_generics(parameters: Node, parts: &mut Parts) -> Node {
    let is_generic = |it: &&Node| it.kind == Kind::Generic;
    let mut position =
        OWN_GENERICS + parts[Aspect::Generics].children.iter().filter(is_generic).count();
    parameters.rewrite(&mut |node| {
        if !node.is(Kind::Opaque, "impl") {
            return node;
        }
        let generic = Node { id: position, ..Node::new(Kind::Generic, "impl", Vec::new()) }
            .placed(&node.bytes);
        position += 1;
        parts[Aspect::Generics].children.push(generic.clone());
        parts[Aspect::Bounds].children.extend(node.children.into_iter().map(|bound| {
            let bytes = bound.bytes.clone();
            Node::of(Kind::Bound, vec![generic.clone(), bound]).placed(&bytes)
        }));
        generic
    })
}
