//! Turns the mutable form into another.
//!
//! [`Rewriter`] walks the syntax tree and decides what stays; the [`Rules`] of a form say what
//! becomes of the rest. What it sees on the way goes to the next stage as [`Findings`].

mod arguments;
pub(crate) mod block;
pub(crate) mod build;
mod call;
mod control;
mod declared;
mod expr;
pub(crate) mod findings;
mod forms;
mod function;
mod guards;
pub(crate) mod lifetimes;
mod markers;
pub(crate) mod naming;
mod nested;
pub(crate) mod parameters;
mod path;
mod pattern;
mod results;
mod scope;
mod shape;
mod statements;
mod syntax;
mod ty;
mod unparsed;
mod usage;
mod values;
pub(crate) mod visitors;
mod walk;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Signature, Type};

use self::block::Block;
use self::findings::Findings;
use self::forms::Rules;
pub(crate) use self::function::Job;
pub(crate) use self::markers::Resolver;
use self::naming::Naming;
use self::scope::{Scope, Source};
use crate::input::host::Target;
use crate::input::tokens::{self, Token};
use crate::vocabulary::form::Form;

/// How much of the syntax under the walk may change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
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

/// What the code around an expression does with it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Any,
    /// It is compared or computed with, so it is no borrow.
    Value,
    /// It is a statement, run for its effects.
    Discarded,
    /// It is called, or given to an adaptor that calls it.
    Callee,
}

/// What is known of the rewritten item before the walk.
#[derive(Default)]
struct Subject<'a> {
    /// The written function, and its part before the body.
    tokens: &'a [Token],
    header: &'a [Token],
    /// The types whose references are forwarded, wherever they stand in a parameter.
    bases: Vec<Type>,
    /// The lifetimes of forwarded borrows. `'_` stands for the elided one.
    lifetimes: Vec<String>,
    /// The written signature, if the sibling's own is not made from it part for part.
    written: Option<Signature>,
    /// The signature of a declared sibling.
    declared: Option<Signature>,
    has_markers: bool,
    is_const: bool,
    /// It has a `&mut self` that is not forwarded, as a visitor has.
    keeps_receiver: bool,
    /// Closure bounds belong to the implementing type, and stay.
    keeps_closure_bounds: bool,
}

/// Where the walk is.
struct Position {
    /// Where the pattern under the walk gets its value.
    matching: Source,
    /// A `cfg` may remove what is under the walk.
    is_conditional: bool,
    in_signature: bool,
    /// Whether a shared reference here borrows from what is forwarded.
    in_result: bool,
}

/// What the walk has learnt so far. What one form needs is in that form's file.
#[derive(Default)]
struct State {
    /// Some parameter that is not forwarded has a `dyn` or `impl` of a twin trait in its type.
    may_have_visitors: bool,
    /// The parameters that were handed something forwarded, or handed to a renamed call.
    visitors: Vec<String>,
    /// The parameters on which a renamed method was called.
    renamed_on: Vec<String>,
    /// The functions that the body declares, under each of their names.
    nested_functions: Vec<String>,
    guards: usize,
    shared: forms::shared::State,
    owned: forms::owned::State,
    frozen: forms::frozen::State,
}

pub(crate) struct Rewriter<'a> {
    naming: Naming<'a>,
    rules: &'static Rules,
    subject: Subject<'a>,
    zone: Zone,
    at: Position,
    scope: Scope,
    state: State,
    imports: Vec<TokenStream>,
    changes: usize,
    findings: Findings,
}

impl<'a> Rewriter<'a> {
    /// `lifetimes` are those of the forwarded borrows.
    pub(crate) fn new(naming: Naming<'a>, lifetimes: Vec<String>) -> Self {
        let (form, in_result): (Form, bool) = (naming.form, naming.block.site != block::Site::Set);
        Self {
            naming,
            rules: forms::rules(form),
            subject: Subject { lifetimes, ..Subject::default() },
            zone: if form == Form::Mutable { Zone::Keep } else { Zone::Change },
            at: Position {
                matching: Source::PLAIN,
                is_conditional: false,
                in_signature: false,
                in_result,
            },
            scope: Scope::new(form),
            state: State::default(),
            imports: Vec::new(),
            changes: 0,
            findings: Findings::default(),
        }
    }

    pub(crate) fn keep_closure_bounds(&mut self) {
        self.subject.keeps_closure_bounds = true;
    }

    /// Walks syntax that only `rename` may change.
    pub(crate) fn staying(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        self.within(Zone::Stay, walk);
    }

    pub(crate) fn finish(self) -> Findings {
        self.findings
    }

    fn within(&mut self, zone: Zone, walk: &mut dyn FnMut(&mut Self)) {
        let outer: Zone = self.zone;
        if outer != Zone::Keep {
            self.zone = zone;
        }
        walk(self);
        self.zone = outer;
    }

    /// Applies one of the form's rules, unless this zone stays.
    fn apply<T>(&mut self, rule: fn(&mut Self, &mut T), syntax: &mut T) {
        if self.zone == Zone::Change {
            self.changes += 1;
            rule(self, syntax);
        }
    }

    fn form(&self) -> Form {
        self.naming.form
    }

    fn block(&self) -> &'a Block<'a> {
        self.naming.block
    }

    fn target(&self) -> &'a Target {
        &self.naming.options.target
    }

    fn core(&self) -> TokenStream {
        self.naming.options.core()
    }

    /// The path of a helper in `fwd-core`, which the code at `span` needs.
    fn helper(&mut self, name: &str, span: Span) -> TokenStream {
        self.findings.helpers.push(span);
        let (core, name): (TokenStream, Ident) = (self.core(), Ident::new(name, Span::call_site()));
        quote!(#core::__private::#name)
    }

    /// Brings `path` into the scope of the body as `name`, which may be `_`.
    fn import(&mut self, path: &TokenStream, name: &str) {
        let name: Ident = Ident::new(name, Span::call_site());
        let import: TokenStream = quote!(use #path as #name;);
        if !self.imports.iter().any(|known| known.to_string() == import.to_string()) {
            self.imports.push(import);
        }
    }
}

/// Whether a name stands anywhere in some tokens.
fn has_word(code: &[Token], name: &str) -> bool {
    tokens::find(code, &mut |rest| rest[0].name() == name).is_some()
}
