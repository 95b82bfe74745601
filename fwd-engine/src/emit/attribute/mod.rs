//! The back end of `#[forwarding]`: its output may name `fwd-core`, and put questions to rustc.

mod guards;
mod pick;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

use crate::walk::build;
use crate::walk::context::{Backend, Context};

pub(super) static BACKEND: Backend = Backend {
    unavailable: (
        if cfg!(feature = "deduce") { &[] } else { &["deduce", "inherit", "base"] },
        "needs the `deduce` feature of fwd-core; turn it on in Cargo.toml",
    ),
    edits_siblings: false,
    edits_written: true,
    asks_rustc: true,
    allows_needless: true,
    shows_origin: true,
    helper: |cx, name, _| private(cx, name),
    allocated: |cx, module, name| {
        let module = private(cx, module);
        if name == "IntoIter" { quote!(#module::IntoIter) } else { private(cx, name) }
    },
    result_variant: |variant| quote!(::core::result::Result::#variant),
    buffer: |cx, owner| {
        let span = owner.span();
        build::call(&private(cx, "into_target"), [owner], span)
    },
    // It stays a `map`, since the shared call may give a guard.
    copied_option: |_| {},
    object_remedy: |form| {
        format!("say what it holds, as in `by_form! {{ {form} => Box<dyn …>, _ => … }}`")
    },
    pick_name: pick::name,
    pick_module: pick::module,
    guard_copy: guards::against_a_copy,
    guard_call: guards::against_another_self,
};

fn private(cx: &Context<'_>, name: &str) -> TokenStream {
    let core = cx.core();
    let name = Ident::new(name, Span::call_site());
    quote!(#core::__private::#name)
}
