//! The back end of `cargo fwd`: its output reads as hand-written, and stands alone.

mod doubts;
pub(super) mod unused_mut;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Block, Error, Expr};

use crate::forms::results::each_result;
use crate::input::host::Library;
use crate::walk::context::{Backend, Context};

pub(super) static BACKEND: Backend = Backend {
    unavailable: (
        &["deduce", "inherit", "frozen", "all", "crate", "base"],
        "needs fwd-core, which a mark does without; remove it, or use the attribute",
    ),
    edits_siblings: true,
    edits_written: false,
    asks_rustc: false,
    allows_needless: false,
    shows_origin: false,
    helper: refuse_helper,
    allocated: |cx, module, name| cx.target().path(Library::Alloc, module, name),
    result_variant: |variant| variant,
    // Hand-written code moves the `Vec` or `String` that a field mostly is.
    buffer: |_, owner| owner,
    copied_option,
    object_remedy: |_| "write its signature, with `Box<dyn …>`".to_owned(),
    pick_name: doubts::pick_name,
    pick_module: |_, _| {},
    guard_copy: doubts::guard_copy,
    guard_call: doubts::guard_call,
};

fn refuse_helper(cx: &mut Context<'_>, _: &str, span: Span) -> TokenStream {
    if cx.refusals.is_empty() {
        cx.refusals.push(Error::new(span, format!(
            "the {} form needs a helper from fwd-core to move this out; name the type's own method with `rename(a => b | c)`, write that form by hand, or use the attribute",
            cx.form().word()
        )));
    }
    quote::quote!(refused)
}

/// A person would write `copied()`.
fn copied_option(body: &mut Block) {
    each_result(body, &mut |result| match result {
        Expr::MethodCall(call) if matches!(call.args.first(), Some(Expr::Verbatim(_))) => {
            call.method = Ident::new("copied", call.method.span());
            call.args.clear();
        }
        _ => {}
    });
}
