//! What the engine is asked: an item and its options, as the attribute would get them.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use fwd_engine::Sibling;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::host::Source;
use super::renames;
use crate::report::Problem;
use crate::source::file::{File, Id};
use crate::source::fragment::{Fragment, Spans};
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

/// The traits whose method has its sibling in another impl, so that a mark on it is the impl's.
const TWIN_METHODS: [(&str, &str); 4] = [
    ("AsMut", "as_mut"),
    ("BorrowMut", "borrow_mut"),
    ("DerefMut", "deref_mut"),
    ("IndexMut", "index_mut"),
];

pub(crate) struct Request<'i> {
    index: &'i Arc<Index>,
    pub(crate) item: Item<'i>,
    /// The file of a module that has one.
    pub(crate) contents: Option<Item<'i>>,
    /// About what the engine is not told.
    pub(super) warnings: Vec<Problem>,
    options: TokenStream,
    code: TokenStream,
    origins: Origins,
}

/// The fragments that a request is made of, each with an item of its file.
#[derive(Clone, Default)]
pub(super) struct Origins(Vec<(Id, Spans)>);

impl Origins {
    fn locate<'i>(&self, index: &'i Index, span: Span) -> Option<(&'i File, Range<usize>)> {
        self.0.iter().find_map(|(id, spans)| Some((index.item(*id).file(), spans.bytes(span)?)))
    }

    pub(super) fn holding<'i>(&self, index: &'i Index, span: Span) -> Option<Item<'i>> {
        self.locate(index, span).and_then(|(file, bytes)| index.item_at(file, bytes.start))
    }
}

fn is_twin_method(method: Item<'_>) -> bool {
    let name = method.block().and_then(Item::header).and_then(|it| it.trait_name());
    name.is_some_and(|it| TWIN_METHODS.contains(&(it, method.name())))
}

/// Whether it is an impl or trait in which methods are marked, each a family of its own.
pub(super) fn has_sets(item: Item<'_>) -> bool {
    matches!(item.kind(), Kind::Impl | Kind::Trait)
        && item.children().any(|it| it.is_marked() && !is_twin_method(it))
}

impl<'i> Request<'i> {
    /// For an item as it stands, with its own options if it has a `forwarding`.
    pub(crate) fn new(index: &'i Arc<Index>, item: Item<'i>) -> Result<Self, Problem> {
        Self::without(index, item, Vec::new())
    }

    /// The same, less some of its text.
    pub(super) fn without(
        index: &'i Arc<Index>,
        item: Item<'i>,
        mut holes: Vec<Range<usize>>,
    ) -> Result<Self, Problem> {
        let mut request = Self::empty(index, item);
        let is_block = matches!(item.kind(), Kind::Impl | Kind::Trait);
        let members = || item.children().filter(|_| is_block);
        let has_twin_method = members().any(|it| it.is_marked() && is_twin_method(it));
        let is_container = !item.is_marked() && !has_twin_method && members().any(Item::is_marked);
        if item.kind() == Kind::Module && item.body().is_none() {
            let message = || format!("the module `{}` has no file; create it", item.name());
            let missing = || Problem::new(message()).at(item.spot());
            request.contents = Some(item.contents().next().ok_or_else(missing)?);
        }
        for marked in [item].into_iter().chain(members()) {
            let stale = renames::stale(marked, request.contents.unwrap_or(marked));
            holes.extend(stale.holes);
            request.warnings.extend(stale.warnings);
        }
        if is_container {
            // What has the attribute is the macro's to expand.
            holes.extend(members().filter(|it| it.has_attribute()).map(Item::range));
            request.code = request.read(item, item.head()..item.range().end, &holes)?;
            return Ok(request);
        }
        let mut trees: Vec<TokenTree> =
            request.read(item, item.range(), &holes)?.into_iter().collect();
        request.options = take_options(&mut trees).unwrap_or_default();
        if let Some(contents) = request.contents {
            let inner = request.read(contents, contents.range(), &[])?;
            trees.pop();
            trees.push(Group::new(Delimiter::Brace, inner).into());
        } else if let Some(TokenTree::Group(braces)) = trees.last_mut().filter(|_| has_twin_method)
        {
            let mut inner: Vec<TokenTree> = braces.stream().into_iter().collect();
            request.options = take_options(&mut inner).unwrap_or_default();
            let span = braces.span();
            *braces = Group::new(Delimiter::Brace, inner.into_iter().collect());
            braces.set_span(span);
        }
        request.code = trees.into_iter().collect();
        Ok(request)
    }

    /// For an item with no mark, as it would stand with these options. A method is taken apart
    /// from the others of its block.
    pub(crate) fn supposing(
        index: &'i Arc<Index>,
        item: Item<'i>,
        options: TokenStream,
    ) -> Result<Self, Problem> {
        let Some((block, body)) = item.block().and_then(|it| Some((it, it.body()?))) else {
            return Ok(Self { options, ..Self::new(index, item)? });
        };
        let mut request = Self::empty(index, block);
        let header = request.read(block, block.head()..body.start, &[])?;
        let method = request.read(item, item.range(), &[])?;
        request.code = quote!(#header { #[forwarding(#options)] #method });
        Ok(request)
    }

    fn empty(index: &'i Arc<Index>, item: Item<'i>) -> Self {
        Self {
            index,
            item,
            contents: None,
            warnings: Vec::new(),
            options: TokenStream::new(),
            code: TokenStream::new(),
            origins: Origins::default(),
        }
    }

    fn read(
        &mut self,
        item: Item<'i>,
        range: Range<usize>,
        holes: &[Range<usize>],
    ) -> Result<TokenStream, Problem> {
        let Fragment { tokens, spans, .. } = item.fragment_without(range, holes)?;
        self.origins.0.push((item.id(), spans));
        Ok(tokens)
    }

    /// The siblings as they would be written in the source.
    pub(crate) fn siblings(&self) -> syn::Result<Vec<Sibling>> {
        let host = Source {
            index: Arc::clone(self.index),
            item: self.item.id(),
            origins: self.origins.clone(),
        };
        fwd_engine::siblings(self.options.clone(), self.code.clone(), Some(Rc::new(host)))
    }

    /// The siblings as the attribute makes them.
    pub(crate) fn expanded(&self) -> syn::Result<Vec<Sibling>> {
        fwd_engine::siblings(self.options.clone(), self.code.clone(), None)
    }

    /// All that the attribute puts in the item's place.
    pub(crate) fn whole_expansion(&self) -> TokenStream {
        fwd_engine::attribute(self.options.clone(), self.code.clone())
    }

    pub(super) fn locate(&self, span: Span) -> Option<(&'i File, Range<usize>)> {
        self.origins.locate(self.index, span)
    }

    /// The innermost item that a span is in.
    pub(crate) fn holding(&self, span: Span) -> Option<Item<'i>> {
        self.origins.holding(self.index, span)
    }

    /// One of the engine's errors, on the user's tokens.
    pub(crate) fn problem(&self, error: &syn::Error) -> Problem {
        let spot = self.locate(error.span()).map(|(file, bytes)| file.spot(bytes));
        Problem::new(error.to_string()).at(spot.unwrap_or_else(|| self.item.spot()))
    }
}

/// Takes the first `#[forwarding]` out of some tokens, and gives its options.
fn take_options(trees: &mut Vec<TokenTree>) -> Option<TokenStream> {
    let (at, options) = trees.windows(2).enumerate().find_map(|(at, pair)| match pair {
        [TokenTree::Punct(pound), TokenTree::Group(brackets)] if pound.as_char() == '#' => {
            Some((at, options(brackets)?))
        }
        _ => None,
    })?;
    trees.drain(at..at + 2);
    Some(options)
}

fn options(brackets: &Group) -> Option<TokenStream> {
    let trees: Vec<TokenTree> = brackets.stream().into_iter().collect();
    let is_in_path = |it: &&TokenTree| match it {
        TokenTree::Punct(it) => it.as_char() == ':',
        other => matches!(other, TokenTree::Ident(_)),
    };
    let (path, rest) = trees.split_at(trees.iter().take_while(is_in_path).count());
    matches!(path.last(), Some(TokenTree::Ident(it)) if it == "forwarding").then(|| match rest {
        [TokenTree::Group(list)] => list.stream(),
        other => other.iter().cloned().collect(),
    })
}
