//! The back end of `cargo fwd`: its output reads as hand-written, and stands alone.

mod doubts;
pub(super) mod unused_mut;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Block, Error, Expr};

use super::style::Style;
use crate::facts::calls::{Choice, Lender};
use crate::forms::results::each_result;
use crate::input::host::Library;
use crate::vocabulary::form::Form;
use crate::vocabulary::standard::TwinTrait;
use crate::walk::context::{Backend, Context};

pub(super) const STYLE: Style = Style {
    backend: &Source,
    unavailable: (
        &["deduce", "inherit", "frozen", "all", "crate", "base"],
        "needs fwd-core, which a mark does without; remove it, or use the attribute",
    ),
    edits_siblings: true,
    edits_written: false,
    asks_rustc: false,
    allows_needless: false,
    shows_origin: false,
};

struct Source;

impl Backend for Source {
    fn helper(&self, cx: &mut Context<'_>, _: &str, span: Span) -> TokenStream {
        if cx.refusals.is_empty() {
            cx.refusals.push(Error::new(span, format!(
                "the {} form needs a helper from fwd-core to move this out; name the type's own method with `rename(a => b | c)`, write that form by hand, or use the attribute",
                cx.form().word()
            )));
        }
        quote::quote!(refused)
    }

    fn allocated(&self, cx: &Context<'_>, module: &str, name: &str) -> TokenStream {
        cx.target().path(Library::Alloc, module, name)
    }

    fn result_variant(&self, variant: TokenStream) -> TokenStream {
        variant
    }

    /// The imports show whether the written call is to the standard trait at all.
    fn needs_import(&self, cx: &Context<'_>, twin: &TwinTrait) -> bool {
        let imports = |name: &str| cx.target().imports(twin.module, name);
        !imports(twin.shared) && imports(twin.mutable)
    }

    /// Hand-written code moves the `Vec` or `String` that a field mostly is.
    fn buffer(&self, _: &Context<'_>, owner: Expr) -> Expr {
        owner
    }

    /// A person would write `copied()`.
    fn copied_option(&self, body: &mut Block) {
        each_result(body, &mut |result| match result {
            Expr::MethodCall(call) if matches!(call.args.first(), Some(Expr::Verbatim(_))) => {
                call.method = Ident::new("copied", call.method.span());
                call.args.clear();
            }
            _ => {}
        });
    }

    fn spends_mut(&self) -> bool {
        false
    }

    fn object_remedy(&self, _: Form) -> String {
        "write its signature, with `Box<dyn …>`".to_owned()
    }

    fn pick_name(&self, cx: &mut Context<'_>, expr: &mut Expr, choice: &Choice<'_>) {
        doubts::pick_name(cx, expr, choice);
    }

    fn guard_copy(&self, cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {
        doubts::guard_copy(cx, place, &lender);
    }

    fn guard_call(&self, cx: &mut Context<'_>, expr: &mut Expr, written: &str, own: &str) {
        doubts::guard_call(cx, expr, written, own);
    }
}
