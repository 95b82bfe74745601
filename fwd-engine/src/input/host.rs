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

/// What the engine asks of the source. `within` leads from the marked item to a twin module.
pub trait Host {
    /// Whether an item or module of the standard library is in scope under its own name.
    fn imports(&self, within: &[String], module: &str, name: &str) -> bool;

    /// How a path into a library starts, such as `std`.
    fn root(&self, library: Library) -> TokenStream;

    /// The function `name`, if it is there already. `block` is its impl or trait with no members.
    /// `written` is the name of the function that it is made from.
    fn declared(
        &self,
        within: &[String],
        block: Option<&TokenStream>,
        name: &str,
        written: Span,
    ) -> Option<TokenStream>;
}

/// Where generated code goes. The default is a macro's output.
#[derive(Clone, Default)]
pub(crate) struct Target {
    pub(crate) host: Option<Rc<dyn Host>>,
    /// The twin modules that it is in.
    pub(crate) within: Vec<String>,
}

impl Target {
    pub(crate) fn is_source(&self) -> bool {
        self.host.is_some()
    }

    pub(crate) fn imports(&self, module: &str, name: &str) -> bool {
        self.host.as_ref().is_some_and(|host| host.imports(&self.within, module, name))
    }

    /// The path of an item of `core`.
    pub(crate) fn core(&self, module: &str, name: &str) -> TokenStream {
        self.path(Library::Core, module, name)
    }

    pub(crate) fn path(&self, library: Library, module: &str, name: &str) -> TokenStream {
        let [owner, item]: [Ident; 2] = [module, name].map(|it| Ident::new(it, Span::call_site()));
        let root: TokenStream = match &self.host {
            None if library == Library::Core => quote!(::core),
            None => quote!(::std),
            Some(_) if self.imports(module, name) => return quote!(#item),
            Some(_) if self.imports("", module) => return quote!(#owner::#item),
            Some(host) => host.root(library),
        };
        quote!(#root::#owner::#item)
    }

    /// How an attribute is written here, for messages.
    pub(crate) fn attribute(&self, contents: &str) -> String {
        format!("`{}#[{contents}]`", if self.is_source() { "// " } else { "" })
    }
}
