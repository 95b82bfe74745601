//! The back end of `#[forwarding]`: its output may name `fwd-core`, and put questions to rustc.

mod guards;
mod pick;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Block, Expr};

use super::style::Style;
use crate::facts::calls::{Choice, Lender};
use crate::vocabulary::form::Form;
use crate::vocabulary::standard::TwinTrait;
use crate::walk::build;
use crate::walk::context::{Backend, Context};

pub(super) const STYLE: Style = Style {
    backend: &Attribute,
    unavailable: (
        if cfg!(feature = "deduce") { &[] } else { &["deduce", "inherit", "base"] },
        "needs the `deduce` feature of fwd-core; turn it on in Cargo.toml",
    ),
    edits_siblings: false,
    edits_written: true,
    asks_rustc: true,
    allows_needless: true,
    shows_origin: true,
};

struct Attribute;

fn private(cx: &Context<'_>, name: &str) -> TokenStream {
    let core = cx.core();
    let name = Ident::new(name, Span::call_site());
    quote!(#core::__private::#name)
}

impl Backend for Attribute {
    fn helper(&self, cx: &mut Context<'_>, name: &str, _: Span) -> TokenStream {
        private(cx, name)
    }

    fn allocated(&self, cx: &Context<'_>, module: &str, name: &str) -> TokenStream {
        if name != "IntoIter" {
            return private(cx, name);
        }
        let module = private(cx, module);
        quote!(#module::IntoIter)
    }

    fn result_variant(&self, variant: TokenStream) -> TokenStream {
        quote!(::core::result::Result::#variant)
    }

    fn needs_import(&self, _: &Context<'_>, _: &TwinTrait) -> bool {
        true
    }

    fn buffer(&self, cx: &Context<'_>, owner: Expr) -> Expr {
        let span = owner.span();
        build::call(&private(cx, "into_target"), [owner], span)
    }

    /// It stays a `map`, since the shared call may give a guard.
    fn copied_option(&self, _: &mut Block) {}

    fn spends_mut(&self) -> bool {
        true
    }

    fn object_remedy(&self, form: Form) -> String {
        let word = form.word();
        format!("say what it holds, as in `by_form! {{ {word} => Box<dyn …>, _ => … }}`")
    }

    fn pick_name(&self, cx: &mut Context<'_>, expr: &mut Expr, choice: &Choice<'_>) {
        pick::name(cx, expr, choice);
    }

    fn guard_copy(&self, cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {
        guards::against_a_copy(cx, place, lender);
    }

    fn guard_call(&self, cx: &mut Context<'_>, expr: &mut Expr, written: &str, own: &str) {
        guards::against_another_self(cx, expr, written, own);
    }
}
