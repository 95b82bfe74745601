//! The back end of `cargo fwd`: its output reads as hand-written, and stands alone.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Error, Expr, Pat};

use super::style::Style;
use crate::facts::calls::{Callee, Lender};
use crate::facts::usage::{self, Access, Use};
use crate::forms::results::each_result;
use crate::input::function::Function;
use crate::input::host::Library;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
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

    fn pick_name(&self, _: &mut Context<'_>, _: &mut Expr, _: &Callee) {}

    fn guard_copy(&self, cx: &mut Context<'_>, _: &mut Expr, lender: Lender, used: Option<Use>) {
        let Lender { name, span } = lender;
        if matches!(used, None | Some(Use::Discarded)) && cx.naming.explicit(&name).is_none() {
            let marker = cx.naming.options.only_writers();
            cx.refusals.push(Error::new(span, format!(
                "in the shared form `{name}` may give a copy, and a write to that would be lost; put {marker} on the statement, or vouch for the call with `rename({name} => …)`"
            )));
        }
    }

    fn guard_call(&self, cx: &mut Context<'_>, expr: &mut Expr, written: &str, own: &str) {
        let Expr::MethodCall(call) = expr else { return };
        if cx.block().code.contains_key(&names::text(&call.method)) {
            cx.refusals.push(Error::new(call.method.span(), format!(
                "on another `Self` the {} form must call `{own}`, and on another type it must not; say which with `rename({written} => …)`",
                cx.form().word()
            )));
        }
    }
}

/// Takes the `mut` off each variable that this form does not change. A macro has no need to, since
/// rustc does not warn of a `mut` that is the macro's own.
pub(super) fn drop_unused_mut(function: &mut Function) {
    struct Unused(BTreeMap<String, Access>);

    impl Visitor for Unused {
        fn visit_pat_mut(&mut self, pat: &mut Pat) {
            if let Pat::Ident(binding @ syn::PatIdent { by_ref: None, .. }) = pat
                && self.0.get(&names::text(&binding.ident)) != Some(&Access::Write)
            {
                binding.mutability = None;
            }
            visit_mut::visit_pat_mut(&mut self.walk(), pat);
        }
    }

    let Some(body) = &mut function.item.default else { return };
    let mut unused: Unused = Unused(usage::scan(body, Access::Move, &[], &mut |_, _| {}));
    if let Some(syn::FnArg::Receiver(receiver)) = function.item.sig.inputs.first_mut()
        && unused.0.get("self") != Some(&Access::Write)
    {
        receiver.mutability = None;
    }
    unused.walk().visit_trait_item_fn_mut(&mut function.item);
}
