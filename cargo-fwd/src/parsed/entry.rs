//! An outline of items: enough to find one, and its tokens for the rest.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{ImplItem, Item, TraitItem};

use super::key;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Function,
    Impl,
    Trait,
    /// A struct, enum, union, alias or associated type.
    Type,
    Module,
    Use,
    Macro,
    Other,
}

/// An item, or a member of an impl or trait.
pub(crate) struct Entry {
    pub(crate) kind: Kind,
    /// For an impl, the name of its type.
    pub(crate) name: String,
    /// What tells it from the others in its module or block, `cfg` aside.
    pub(crate) key: String,
    /// Where its name stands, or in an impl its keyword.
    pub(crate) span: Span,
    /// All of it, attributes first.
    pub(crate) trees: Vec<TokenTree>,
    /// Its members or items, or the items in its body.
    pub(crate) children: Vec<Entry>,
    by_key: HashMap<String, Vec<usize>>,
}

impl Entry {
    pub(crate) fn of_file(file: syn::File) -> Self {
        let children: Vec<Self> = file.items.into_iter().map(Self::of).collect();
        let mut tokens: TokenStream = file.attrs.iter().map(ToTokens::to_token_stream).collect();
        tokens.extend(children.iter().flat_map(|child| child.trees.iter().cloned()));
        Self::new(Kind::Module, None, &Group::new(Delimiter::Brace, tokens), children)
    }

    /// A generated item or member.
    pub(crate) fn parse(tokens: TokenStream) -> syn::Result<Self> {
        match syn::parse2::<Item>(tokens.clone())? {
            Item::Verbatim(_) => Ok(Self::of_trait_member(syn::parse2(tokens)?)),
            item => Ok(Self::of(item)),
        }
    }

    fn of(mut item: Item) -> Self {
        let children: Vec<Self> = match &mut item {
            Item::Impl(it) => it.items.drain(..).map(Self::of_impl_member).collect(),
            Item::Trait(it) => it.items.drain(..).map(Self::of_trait_member).collect(),
            Item::Mod(it) => {
                it.content.iter_mut().flat_map(|(_, items)| items.drain(..)).map(Self::of).collect()
            }
            other => nested(&mut |finder| syn::visit_mut::visit_item_mut(finder, other)),
        };
        let (kind, ident): (Kind, Option<&syn::Ident>) = match &item {
            Item::Fn(it) => (Kind::Function, Some(&it.sig.ident)),
            Item::Impl(_) => (Kind::Impl, None),
            Item::Trait(it) => (Kind::Trait, Some(&it.ident)),
            Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Enum(syn::ItemEnum { ident, .. })
            | Item::Union(syn::ItemUnion { ident, .. })
            | Item::Type(syn::ItemType { ident, .. }) => (Kind::Type, Some(ident)),
            Item::Mod(it) => (Kind::Module, Some(&it.ident)),
            Item::Use(_) => (Kind::Use, None),
            Item::Macro(it) => return Self::of_macro(&it.mac, it.ident.as_ref(), &item),
            Item::Const(syn::ItemConst { ident, .. })
            | Item::Static(syn::ItemStatic { ident, .. }) => (Kind::Other, Some(ident)),
            _ => (Kind::Other, None),
        };
        let mut entry: Self = Self::new(kind, ident, &item, children);
        if let Item::Impl(header) = &item {
            (entry.name, entry.key, entry.span) =
                (key::subject(&header.self_ty), key::of_impl(header), header.impl_token.span);
        }
        // The children were taken out, so that each token is printed once.
        if let (Kind::Impl | Kind::Trait | Kind::Module, Some(TokenTree::Group(braces))) =
            (kind, entry.trees.last_mut())
        {
            let inner = braces
                .stream()
                .into_iter()
                .chain(entry.children.iter().flat_map(|it| it.trees.iter().cloned()));
            *braces = group(braces, inner.collect());
        }
        entry
    }

    fn of_impl_member(mut member: ImplItem) -> Self {
        let children: Vec<Self> = nested(&mut |finder| finder.visit_impl_item_mut(&mut member));
        match &member {
            ImplItem::Fn(it) => Self::new(Kind::Function, Some(&it.sig.ident), &member, children),
            ImplItem::Type(it) => Self::new(Kind::Type, Some(&it.ident), &member, children),
            ImplItem::Const(it) => Self::new(Kind::Other, Some(&it.ident), &member, children),
            ImplItem::Macro(it) => Self::of_macro(&it.mac, None, &member),
            _ => Self::new(Kind::Other, None, &member, children),
        }
    }

    fn of_trait_member(mut member: TraitItem) -> Self {
        let children: Vec<Self> = nested(&mut |finder| finder.visit_trait_item_mut(&mut member));
        match &member {
            TraitItem::Fn(it) => Self::new(Kind::Function, Some(&it.sig.ident), &member, children),
            TraitItem::Type(it) => Self::new(Kind::Type, Some(&it.ident), &member, children),
            TraitItem::Const(it) => Self::new(Kind::Other, Some(&it.ident), &member, children),
            TraitItem::Macro(it) => Self::of_macro(&it.mac, None, &member),
            _ => Self::new(Kind::Other, None, &member, children),
        }
    }

    /// A call goes by what it declares, if its first argument is a name, and else by all of them.
    fn of_macro(call: &syn::Macro, defined: Option<&syn::Ident>, whole: &dyn ToTokens) -> Self {
        let mut entry: Self = Self::new(
            Kind::Macro,
            defined.or(call.path.segments.last().map(|it| &it.ident)),
            whole,
            Vec::new(),
        );
        let arguments: String = key::spell(&call.tokens);
        let first: &str = arguments.split(',').next().unwrap_or_default();
        let is_name: bool = !first.starts_with(char::is_uppercase)
            && first.chars().all(|it| it.is_alphanumeric() || it == '_');
        if defined.is_none() {
            entry.key +=
                &format!("!({})", if is_name { first } else { arguments.trim_end_matches(',') });
        }
        entry
    }

    fn new(
        kind: Kind,
        ident: Option<&syn::Ident>,
        whole: &dyn ToTokens,
        children: Vec<Self>,
    ) -> Self {
        let trees: Vec<TokenTree> = whole.to_token_stream().into_iter().collect();
        let mut by_key: HashMap<String, Vec<usize>> = HashMap::new();
        for (at, child) in children.iter().enumerate() {
            by_key.entry(child.key.clone()).or_default().push(at);
        }
        let name: String = ident.map(key::name).unwrap_or_default();
        let mut entry: Self = Self {
            kind,
            key: kind.key(&name),
            name,
            span: Span::call_site(),
            trees,
            children,
            by_key,
        };
        entry.span = ident.map_or_else(|| entry.head()[0].span(), syn::Ident::span);
        entry
    }

    /// The indices of the children that go by a key.
    pub(crate) fn find(&self, key: &str) -> &[usize] {
        self.by_key.get(key).map_or(&[], Vec::as_slice)
    }

    /// What is in the brackets of each outer attribute.
    pub(crate) fn attributes(&self) -> impl Iterator<Item = &Group> {
        self.trees.chunks(2).map_while(|pair| match pair {
            [TokenTree::Punct(pound), TokenTree::Group(brackets)] if pound.as_char() == '#' => {
                Some(brackets)
            }
            _ => None,
        })
    }

    /// What follows the outer attributes.
    pub(crate) fn head(&self) -> &[TokenTree] {
        &self.trees[2 * self.attributes().count()..]
    }

    /// The place of its `forwarding` among its attributes, and the options in it.
    pub(crate) fn forwarding(&self) -> Option<(usize, TokenStream)> {
        self.attributes().enumerate().find_map(|(at, brackets)| {
            let trees: Vec<TokenTree> = brackets.stream().into_iter().collect();
            let length: usize = trees
                .iter()
                .take_while(|it| {
                    matches!(it, TokenTree::Ident(_))
                        || matches!(it, TokenTree::Punct(it) if it.as_char() == ':')
                })
                .count();
            let options: TokenStream = match &trees[length..] {
                [TokenTree::Group(list)] => list.stream(),
                other => other.iter().cloned().collect(),
            };
            matches!(trees[..length].last(), Some(TokenTree::Ident(it)) if it == "forwarding")
                .then_some((at, options))
        })
    }

    /// Its `cfg` attributes.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = String> {
        let is_cfg = |it: &&Group| matches!(it.stream().into_iter().next(), Some(TokenTree::Ident(it)) if it == "cfg");
        self.attributes().filter(is_cfg).map(|it| key::spell(it))
    }

    /// The braces that end it.
    pub(crate) fn braces(&self) -> Option<&Group> {
        match self.trees.last()? {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
            _ => None,
        }
    }

    pub(crate) fn is_block(&self) -> bool {
        matches!(self.kind, Kind::Impl | Kind::Trait)
    }

    pub(crate) fn tokens(&self) -> TokenStream {
        self.trees.iter().cloned().collect()
    }

    /// It, with other contents in its braces and no attributes.
    pub(crate) fn around(&self, contents: TokenStream) -> TokenStream {
        let header = self.head()[..self.head().len() - 1].iter().cloned();
        header.chain([Group::new(Delimiter::Brace, contents).into()]).collect()
    }

    /// Its syntax, but for the members of a block.
    pub(crate) fn syntax(&self) -> Option<Item> {
        syn::parse2(if self.is_block() { self.around(TokenStream::new()) } else { self.tokens() })
            .ok()
    }

    /// Its bytes in its file.
    pub(crate) fn range(&self) -> Range<usize> {
        self.trees[0].span().byte_range().start
            ..self.trees[self.trees.len() - 1].span().byte_range().end
    }
}

impl Kind {
    /// The key of an item of this kind that has a name.
    pub(crate) fn key(self, name: &str) -> String {
        format!("{} {name}", self as u8)
    }
}

/// A group like another, with other contents.
pub(crate) fn group(like: &Group, contents: TokenStream) -> Group {
    let mut new: Group = Group::new(like.delimiter(), contents);
    new.set_span(like.span());
    new
}

struct Finder(Vec<Entry>);

impl VisitMut for Finder {
    fn visit_item_mut(&mut self, item: &mut Item) {
        self.0.push(Entry::of(item.clone()));
    }
}

/// The items that `walk` comes across.
fn nested(walk: &mut dyn FnMut(&mut Finder)) -> Vec<Entry> {
    let mut finder: Finder = Finder(Vec::new());
    walk(&mut finder);
    finder.0
}
