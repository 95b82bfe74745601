//! What the walk and the rules of a form both work with, and what they ask of a back end.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::{Error, Expr, ExprMethodCall};

use crate::facts::block::{Block, Site};
use crate::facts::calls::{Callee, Choice, Lender, OwnCall};
use crate::facts::naming::{Call, Naming};
use crate::facts::scope::{Reach, Scope, Source};
use crate::facts::subject::Subject;
use crate::facts::usage::Use;
use crate::input::host::Target;
use crate::input::span::generated;
use crate::input::strings;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

/// How much of the syntax under the walk may change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Zone {
    Change,
    /// The type of a parameter that is not forwarded: only closure bounds and bases change.
    Parameter,
    /// The same, and the traits of a `dyn` or `impl` too.
    Visitor,
    /// Only `rename` applies.
    Stay,
    /// Inside `keep!`.
    Keep,
}

/// Where the walk is.
pub(crate) struct Position {
    /// Where the pattern under the walk gets its value.
    pub(super) matching: Source,
    /// What is done with the expression or block that the walk enters next.
    pub(super) used: Use,
    /// The call that it enters next may take its result type from a `let`.
    pub(super) is_inferred: bool,
    /// A `cfg` may remove what is under the walk.
    pub(crate) is_conditional: bool,
    pub(crate) in_signature: bool,
    /// Whether a shared reference here borrows from what is forwarded.
    pub(crate) in_result: bool,
}

/// What the walk has learnt so far.
#[derive(Default)]
pub(super) struct Seen {
    /// Some parameter that is not forwarded has a `dyn` or `impl` of a twin trait in its type.
    pub(super) may_have_visitors: bool,
    /// The parameters that were handed something forwarded, or handed to a renamed call.
    pub(super) visitors: Vec<String>,
    /// The parameters on which a renamed method was called.
    pub(super) renamed_on: Vec<String>,
    /// The functions that the body declares, under each of their names.
    pub(super) nested_functions: Vec<String>,
}

/// All that depends on where the code goes: into a macro's output, or into a source file.
pub(crate) struct Backend {
    /// The options that it cannot serve, and what to do about one. A base is `"base"`.
    pub(crate) unavailable: (&'static [&'static str], &'static str),
    /// A sibling that is there already is the author's own code, which gets a new body. Otherwise
    /// only a declaration with no body may have its name.
    pub(crate) edits_siblings: bool,
    /// It may change the written item, as to let a twin module reach what is private.
    pub(crate) edits_written: bool,
    /// It can have rustc's lints judge a sibling, or report a body that syn cannot read.
    pub(crate) asks_rustc: bool,
    /// What is needless costs nothing: a `mut`, an import, a bound that always holds. Nobody reads
    /// it, and it raises no lint.
    pub(crate) allows_needless: bool,
    /// A sibling says that it is generated: by a link to the written item, or by attributes.
    pub(crate) shows_origin: bool,
    /// The path of a helper in `fwd-core`, which the code at a span needs.
    pub(crate) helper: fn(&mut Context<'_>, &str, Span) -> TokenStream,
    /// The path of `Vec`, `String` or `vec::IntoIter`, from its module and name.
    pub(crate) allocated: fn(&Context<'_>, &str, &str) -> TokenStream,
    /// The path of `Ok` or `Err`.
    pub(crate) result_variant: fn(TokenStream) -> TokenStream,
    /// The `Vec` or `String` that the owner of a slice or `str` gives up.
    pub(crate) buffer: fn(&Context<'_>, Expr) -> Expr,
    /// Finishes a body that copies what is in the `Option` that it returns.
    pub(crate) copied_option: fn(&mut syn::Block),
    /// How the author says what stands for a `dyn` type that a form takes by value.
    pub(crate) object_remedy: fn(&str) -> String,
    /// A method call has the first of two names, and only types tell which is right.
    pub(crate) pick_name: fn(&mut Context<'_>, &mut Expr, &Choice<'_>),
    /// A callee's path may go through a module that has a twin.
    pub(crate) pick_module: fn(&Context<'_>, &mut Expr),
    /// Keeps a write from landing on a copy, in a place that is part of what the lender gives.
    pub(crate) guard_copy: fn(&mut Context<'_>, &mut Expr, Lender),
    /// Keeps a call on another `Self` from leaving the set. It gets the written name and the set's.
    pub(crate) guard_call: fn(&mut Context<'_>, &mut Expr, &str, &str),
}

pub(crate) struct Context<'a> {
    pub(crate) naming: Naming<'a>,
    pub(crate) backend: &'static Backend,
    pub(crate) subject: Subject<'a>,
    pub(crate) zone: Zone,
    pub(crate) at: Position,
    pub(crate) scope: Scope,
    pub(super) seen: Seen,
    /// The items that go at the start of the body.
    pub(crate) imports: Vec<TokenStream>,
    pub(crate) changes: usize,
    /// Counts the questions that were put to the back end and answered in the code.
    pub(crate) guards: usize,
    pub(crate) calls: Vec<OwnCall>,
    pub(crate) refusals: Vec<Error>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(naming: Naming<'a>, subject: Subject<'a>, backend: &'static Backend) -> Self {
        Self {
            zone: if naming.form == Form::Mutable { Zone::Keep } else { Zone::Change },
            at: Position {
                matching: Source::PLAIN,
                used: Use::Any,
                is_inferred: false,
                is_conditional: false,
                in_signature: false,
                in_result: naming.block.site != Site::Set,
            },
            scope: Scope::new(naming.form),
            naming,
            backend,
            subject,
            seen: Seen::default(),
            imports: Vec::new(),
            changes: 0,
            guards: 0,
            calls: Vec::new(),
            refusals: Vec::new(),
        }
    }

    pub(crate) fn form(&self) -> Form {
        self.naming.form
    }

    pub(crate) fn block(&self) -> &'a Block<'a> {
        self.naming.block
    }

    pub(crate) fn target(&self) -> &'a Target {
        &self.naming.options.target
    }

    pub(crate) fn core(&self) -> TokenStream {
        self.naming.options.core()
    }

    pub(crate) fn helper(&mut self, name: &str, span: Span) -> TokenStream {
        (self.backend.helper)(self, name, span)
    }

    /// Brings `path` into the scope of the body as `name`, which may be `_`.
    pub(crate) fn import(&mut self, path: &TokenStream, name: &str) {
        let name = Ident::new(name, Span::call_site());
        let import = quote!(use #path as #name;);
        if !self.imports.iter().any(|known| known.to_string() == import.to_string()) {
            self.imports.push(import);
        }
    }

    /// Whether a shared reference in a result borrows from what is forwarded.
    pub(crate) fn is_lent(&self, reference: &syn::TypeReference) -> bool {
        let lifetime =
            reference.lifetime.as_ref().map_or_else(|| "'_".to_owned(), ToString::to_string);
        self.at.in_result && self.subject.lifetimes.contains(&lifetime)
    }

    /// The new name stands where the written one did. Whether the name changed.
    pub(crate) fn rename(&mut self, ident: &mut Ident, new: Option<String>) -> bool {
        let Some(new) = new.filter(|_| self.zone != Zone::Keep) else { return false };
        let Some(new) = names::ident(&new, ident.span()).filter(|new| new != ident) else {
            return false;
        };
        self.changes += 1;
        *ident = new;
        true
    }

    pub(crate) fn rename_function(&mut self, ident: &mut Ident, call: Call) -> bool {
        let name = names::text(ident);
        let new = match self.zone {
            Zone::Change => self.naming.function(&name, call),
            _ => self.naming.explicit(&name),
        };
        self.rename(ident, new)
    }

    /// What a type is called here, if that is another name.
    pub(super) fn twin_name(&self, name: &str) -> Option<String> {
        let twin = || self.naming.twin(name).filter(|_| self.zone == Zone::Change);
        self.naming.explicit(name).or_else(twin)
    }

    /// A twin's name is the macro's own, so that it raises no lint.
    pub(crate) fn rename_type(&mut self, ident: &mut Ident) -> bool {
        let is_renamed = self.rename(ident, self.twin_name(&names::text(ident)));
        if is_renamed {
            ident.set_span(generated(ident.span()));
        }
        is_renamed
    }

    pub(crate) fn rename_method(&mut self, call: &mut ExprMethodCall, callee: &Callee) -> bool {
        let is_renamed =
            self.rename(&mut call.method, self.naming.follower(&callee.name, callee.kind));
        // As the macro's own, the call is left alone by lints such as `clippy::get_first`, and
        // `into_iter` moves an array in any edition. But a panic in it would report the attribute's line.
        let is_end = |index: &Expr| matches!(index, Expr::Lit(_) | Expr::Binary(_));
        self.note_call(call, callee);
        if is_renamed
            && callee.known.is(standard::LENDS)
            && !callee.known.is(standard::PANICS)
            && (!callee.known.is(standard::INDEXES) || call.args.first().is_some_and(is_end))
        {
            call.paren_token = syn::token::Paren(generated(call.paren_token.span.join()));
            call.method.set_span(generated(call.method.span()));
        }
        is_renamed
    }

    /// A format string in which `rename` has reached the names that it captures.
    pub(super) fn renamed_captures(&self, text: &Literal) -> Option<Literal> {
        let applies = self.zone != Zone::Keep && !self.naming.options.renames.is_empty();
        applies
            .then(|| strings::replace(text, strings::captures, &|it| self.naming.explicit(it)))?
    }

    /// Notes a call that may lead back to this function, once it has its name and receiver.
    pub(super) fn note_call(&mut self, call: &ExprMethodCall, callee: &Callee) {
        if let Some(reach) = self.scope.reach(&call.receiver) {
            let was_recursive = self.naming.is_own(&callee.name) && callee.was_on_self;
            self.note_own_call(&call.method, &callee.name, reach, was_recursive);
        }
    }

    pub(super) fn note_own_call(
        &mut self,
        emitted: &Ident,
        written: &str,
        reach: Reach,
        was_recursive: bool,
    ) {
        let name = names::text(emitted);
        let written = written.to_owned();
        self.calls.push(OwnCall { name, span: emitted.span(), reach, written, was_recursive });
    }
}
