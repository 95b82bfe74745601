//! Answers the engine's questions about the source.

use std::rc::Rc;

use fwd_engine::{Host, Library};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::request::Request;
use super::{imports, lookup};
use crate::parsed::entry::{Entry, Kind};
use crate::parsed::place::Place;
use crate::parsed::project::Project;

pub(super) struct Source {
    pub(super) project: Rc<Project>,
    pub(super) request: Request,
}

impl Source {
    /// The module that these twin modules lead to, if they exist.
    fn twin_module(&self, within: &[String]) -> Option<Place> {
        within.iter().try_fold(self.request.place.scope(), |scope, name| {
            self.project.contents(scope.find(&Kind::Module.key(name)).first()?).ok()?
        })
    }
}

impl Host for Source {
    fn imports(&self, within: &[String], module: &str, name: &str) -> bool {
        // A new twin module gets the imports of the written one.
        let written =
            || self.request.contents.clone().unwrap_or_else(|| self.request.place.clone());
        let scope: Place = self.twin_module(within).unwrap_or_else(written);
        let is_prelude: bool = match name {
            "AsRef" | "Copy" | "Option" | "Sized" => true,
            "String" | "Vec" => !scope.file.is.origin.is_no_std,
            _ => false,
        };
        let is_own: bool =
            [Kind::Type, Kind::Trait].iter().any(|kind| !scope.find(&kind.key(name)).is_empty());
        let all: Vec<Vec<String>> = imports::paths(&scope);
        let is_standard = |path: &[String]| matches!(&*path[0], "std" | "core" | "alloc");
        !is_own
            && match all.iter().find(|path| path.last().is_some_and(|last| last == name)) {
                Some(path) if module.is_empty() => is_standard(path),
                Some(path) => path.iter().any(|part| part == module) || is_prelude,
                None => {
                    is_prelude
                        || all.iter().any(|path| is_standard(path) && path[1..] == [module, "*"])
                }
            }
    }

    fn root(&self, library: Library) -> TokenStream {
        let file = &self.request.place.file;
        let (origin, text): (_, &str) = (&file.is.origin, &file.text);
        let name: &str = match library {
            Library::Core if origin.is_no_std || text.contains("use core::") => "core",
            Library::Alloc if origin.is_no_std || text.contains("use alloc::") => "alloc",
            _ => "std",
        };
        let name: Ident = Ident::new(name, Span::call_site());
        if origin.edition == "2015" { quote!(::#name) } else { quote!(#name) }
    }

    fn declared(
        &self,
        within: &[String],
        block: Option<&TokenStream>,
        name: &str,
        written: Span,
    ) -> Option<TokenStream> {
        let written: Place = self.request.holding(written)?;
        let scope: Place =
            if within.is_empty() { written.scope() } else { self.twin_module(within)? };
        let block: Option<Entry> =
            block.map(|header| Entry::parse(header.clone())).transpose().ok()?;
        let found: Vec<Place> = lookup::sibling(
            &self.project,
            &written,
            &scope,
            block.as_ref(),
            &Kind::Function.key(name),
        );
        found.first().map(|it| it.entry().tokens())
    }
}
