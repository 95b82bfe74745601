//! The source tree that generated code goes into, when a tool writes it there.
//!
//! Such code must read as hand-written and stand alone. So with a host, the engine spells paths as
//! the file does, adds nothing for the sake of lints, and refuses what needs `fwd-core`.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// A part of the standard library.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Library {
    /// What needs no allocator.
    Core,
    /// What needs one.
    Alloc,
    /// What needs an operating system.
    Std,
}

/// A function or a named field in the source.
pub struct Declaration {
    /// Its impl, trait or struct, with empty braces.
    pub block: Option<TokenStream>,
    /// The function with its attributes, its mark and that of its block, or `name: Type`.
    pub tokens: TokenStream,
}

/// What the engine asks of the source. `within` leads from the marked item to a twin module.
pub trait Host {
    /// Whether an item or module of the standard library is in scope under its own name.
    fn imports(&self, within: &[String], module: &str, name: &str) -> bool;

    /// How a path into a library starts, such as `std`.
    fn root(&self, library: Library) -> TokenStream;

    /// The function `name` with its body, if it is there already. `block` is its impl or trait with no members.
    /// `written` is the name of the function that it is made from.
    fn declared(
        &self,
        within: &[String],
        block: Option<&TokenStream>,
        name: &str,
        written: Span,
    ) -> Option<TokenStream>;

    /// Every function and named field of this name in the package.
    fn named(&self, _name: &str) -> Vec<Declaration> {
        Vec::new()
    }

    /// Whether a twin module is there already with an item or import of this name, or with a macro call
    /// that may declare it.
    fn declares(&self, _within: &[String], _name: &str) -> bool {
        false
    }

    /// What stands before an attribute to make it a mark.
    fn mark(&self) -> &'static str {
        "// "
    }
}

/// Where a macro's output goes. It can rely on no import.
struct Expansion;

impl Host for Expansion {
    fn imports(&self, _: &[String], _: &str, _: &str) -> bool {
        false
    }

    fn root(&self, library: Library) -> TokenStream {
        if library == Library::Core { quote!(::core) } else { quote!(::std) }
    }

    fn declared(
        &self,
        _: &[String],
        _: Option<&TokenStream>,
        _: &str,
        _: Span,
    ) -> Option<TokenStream> {
        None
    }

    fn mark(&self) -> &'static str {
        ""
    }
}

/// Where generated code goes. The default is a macro's output.
#[derive(Clone, Default)]
pub(crate) struct Target {
    pub(crate) host: Option<Rc<dyn Host>>,
    /// The twin modules that it is in.
    pub(crate) within: Vec<String>,
}

impl Target {
    pub(crate) fn new(host: Option<Rc<dyn Host>>) -> Self {
        Self { host, within: Vec::new() }
    }

    fn place(&self) -> &dyn Host {
        self.host.as_deref().unwrap_or(&Expansion)
    }

    pub(crate) fn imports(&self, module: &str, name: &str) -> bool {
        self.place().imports(&self.within, module, name)
    }

    /// The function `name`, if it is there already. See [`Host::declared`].
    pub(crate) fn declared(
        &self,
        block: &dyn Fn() -> Option<TokenStream>,
        name: &str,
        written: Span,
    ) -> Option<TokenStream> {
        self.host.as_ref()?.declared(&self.within, block().as_ref(), name, written)
    }

    pub(crate) fn named(&self, name: &str) -> Vec<Declaration> {
        self.place().named(name)
    }

    pub(crate) fn declares(&self, name: &str) -> bool {
        self.place().declares(&self.within, name)
    }

    /// The path of an item of `core`.
    pub(crate) fn core(&self, module: &str, name: &str) -> TokenStream {
        self.path(Library::Core, module, name)
    }

    pub(crate) fn path(&self, library: Library, module: &str, name: &str) -> TokenStream {
        let [owner, item] = [module, name].map(|it| Ident::new(it, Span::call_site()));
        if self.imports(module, name) {
            return quote!(#item);
        } else if self.imports("", module) {
            return quote!(#owner::#item);
        }
        let root = self.place().root(library);
        quote!(#root::#owner::#item)
    }

    /// How an attribute is written here, for messages.
    pub(crate) fn attribute(&self, contents: &str) -> String {
        format!("`{}#[{contents}]`", self.place().mark())
    }
}
