//! Answers the engine's questions about the source.

use std::sync::Arc;

use fwd_engine::{Declaration, Host, Library};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::generated::Generated;
use super::request::Origins;
use crate::families::lookup::{Key, Lookup};
use crate::source::file::Id;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};
use crate::source::resolve::Namespace;

pub(crate) struct Source {
    pub(super) index: Arc<Index>,
    /// What the engine was given.
    pub(super) item: Id,
    pub(super) origins: Origins,
}

impl Source {
    /// For tokens that are in no file, and would stand where an item does.
    pub(crate) fn around(index: &Arc<Index>, item: Item<'_>) -> Self {
        Self { index: Arc::clone(index), item: item.id(), origins: Origins::default() }
    }

    fn item(&self) -> Item<'_> {
        self.index.item(self.item)
    }

    /// The module that these twin modules lead to, if they exist.
    fn twin_module(&self, within: &[String]) -> Option<Item<'_>> {
        within.iter().try_fold(self.item().scope(), |scope, name| {
            scope.find(name).find(|it| it.kind() == Kind::Module && it.contents().next().is_some())
        })
    }

    fn is_no_std(&self) -> bool {
        self.item().root().attributes().any(|it| it.contains("no_std"))
    }
}

impl Host for Source {
    fn imports(&self, within: &[String], module: &str, name: &str) -> bool {
        // A new twin module gets the imports of the written one.
        let scope = self.twin_module(within).unwrap_or(self.item());
        if scope.find(name).any(|it| matches!(it.kind(), Kind::Type | Kind::Trait)) {
            return false;
        }
        let is_prelude = match name {
            "AsRef" | "Copy" | "Option" | "Sized" | "Sync" => true,
            "String" | "Vec" => !self.is_no_std(),
            _ => false,
        };
        match imported(scope, name).next() {
            Some(path) if module.is_empty() => is_standard(path),
            Some(path) => is_prelude || path.iter().any(|part| part == module),
            None => {
                is_prelude || imported(scope, "*").any(|it| is_standard(it) && it[1..] == [module])
            }
        }
    }

    fn root(&self, library: Library) -> TokenStream {
        let file = self.item().file();
        let name = match library {
            Library::Core if file.habits().uses_core || self.is_no_std() => "core",
            Library::Alloc if file.habits().uses_alloc || self.is_no_std() => "alloc",
            _ => "std",
        };
        let name = Ident::new(name, Span::call_site());
        if file.edition == "2015" { quote!(::#name) } else { quote!(#name) }
    }

    fn declared(
        &self,
        within: &[String],
        block: Option<&TokenStream>,
        name: &str,
        written: Span,
    ) -> Option<TokenStream> {
        let written = self.origins.holding(&self.index, written)?;
        let scope = if within.is_empty() { written.scope() } else { self.twin_module(within)? };
        let block = block.and_then(|header| Generated::all(header.clone()).pop());
        let key = Key::Named(Kind::Function, crate::source::lex::unraw(name));
        let found = Lookup { written, scope }.sibling(block.as_ref().map(Generated::key), key);
        found.first()?.fragment().ok().map(|it| it.tokens)
    }

    fn declares(&self, within: &[String], name: &str) -> bool {
        self.twin_module(within).is_some_and(|twin| {
            let is_bound = |space| !twin.resolve_inside(space, &[name.to_owned()]).is_unbound();
            is_bound(Namespace::Types)
                || is_bound(Namespace::Values)
                || twin
                    .children()
                    .any(|it| it.kind() == Kind::Macro && !it.text().contains("macro_rules"))
        })
    }

    fn named(&self, name: &str) -> Vec<Declaration> {
        let tokens = |item: Item<'_>, bytes| item.fragment_of(bytes).ok().map(|it| it.tokens);
        let emptied = |item: Item<'_>, start: usize| {
            let header =
                tokens(item, start..item.body().map_or(item.range().end - 1, |it| it.start))?;
            Some(quote!(#header {}))
        };
        let declaration = |(item, field): (Item<'_>, Option<_>)| {
            if let Some(field) = field {
                return Some(Declaration {
                    block: emptied(item, item.head()),
                    tokens: tokens(item, field)?,
                });
            }
            let block = item.block();
            let mark = block.and_then(|it| tokens(it, it.mark()?.attribute.clone()));
            let function = emptied(item, item.range().start)?;
            Some(Declaration {
                block: block.and_then(|it| emptied(it, it.head())),
                tokens: quote!(#mark #function),
            })
        };
        self.item().namesakes(name).filter_map(declaration).collect()
    }
}

/// The paths that a scope imports under a name. A function also has the imports around it.
fn imported<'i>(scope: Item<'i>, name: &str) -> impl Iterator<Item = &'i [String]> {
    let outwards = |it: &Item<'i>| (it.kind() != Kind::Module).then(|| it.scope());
    let scopes = std::iter::successors(Some(scope), outwards);
    scopes.flat_map(move |it| it.imports(Some(name))).map(|(_, import)| match &import.path[..] {
        [root, rest @ ..] if root.is_empty() => rest,
        path => path,
    })
}

fn is_standard(path: &[String]) -> bool {
    path.first().is_some_and(|it| matches!(it.as_str(), "std" | "core" | "alloc"))
}
