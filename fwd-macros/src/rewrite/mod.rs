//! Turns the mutable form into another.
//!
//! [`Rewriter`] walks the syntax tree and decides what stays; the [`Rules`] of a form say what
//! becomes of the rest.

mod arguments;
pub(crate) mod build;
mod call;
mod declared;
mod expr;
mod forms;
mod function;
pub(crate) mod lifetimes;
mod markers;
pub(crate) mod parameters;
mod path;
mod pattern;
pub(crate) mod plain;
mod results;
mod scope;
mod shape;
mod statements;
mod ty;
pub(crate) mod vocabulary;
mod walk;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use self::forms::Rules;
pub(crate) use self::function::Job;
pub(crate) use self::markers::Resolver;
use self::scope::{Scope, Source};
use self::vocabulary::Vocabulary;
use crate::error::Errors;
use crate::form::Form;

/// How much of the syntax under the walk may change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
    Change,
    /// The type of a parameter that is not forwarded: only closure bounds and bases change.
    Parameter,
    /// Only `rename` applies.
    Stay,
    /// Inside `keep!`.
    Keep,
}

/// What the rewritten code belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    /// One accessor among the other functions of its type.
    Set,
    /// A twin trait, or an impl of one: the same type, borrowed another way.
    TwinTrait,
    /// A twin type, or an impl for one: the borrows are inside the type.
    TwinType,
}

pub(crate) struct Rewriter<'a> {
    vocabulary: Vocabulary<'a>,
    site: Site,
    rules: &'static Rules,
    zone: Zone,
    scope: Scope,
    /// Where the pattern under the walk gets its value.
    matching: Source,
    /// The types whose references are forwarded, wherever they stand in a parameter.
    bases: Vec<Type>,
    /// The lifetimes of forwarded borrows. `'_` stands for the elided one.
    lifetimes: Vec<String>,
    /// Closure bounds belong to the implementing type, and stay.
    pub(crate) keeps_closure_bounds: bool,
    /// The frozen form has passed on a `Frozen`, so parts of its result may be frozen already.
    passes_frozen: bool,
    /// A `cfg` may remove the statement under the walk.
    is_conditional: bool,
    in_signature: bool,
    /// The words of the result type, if a declared sibling supplies the signature.
    declared_result: Option<Vec<String>>,
    /// The written receiver is `Pin<&mut Self>`.
    is_pinned_already: bool,
    /// Whether a shared reference here borrows from what is forwarded.
    in_result: bool,
    /// Whether the result hands over something that the written form only lends.
    moves_lent: bool,
    /// Parameters on which a renamed method was called, so that their bounds must follow.
    visitors: Vec<String>,
    imports: Vec<TokenStream>,
    changes: usize,
    errors: Errors,
}

impl<'a> Rewriter<'a> {
    pub(crate) fn new(vocabulary: Vocabulary<'a>, site: Site, lifetimes: Vec<String>) -> Self {
        let form = vocabulary.form;
        Self {
            vocabulary,
            site,
            rules: forms::rules(form),
            zone: if form == Form::Mutable { Zone::Keep } else { Zone::Change },
            scope: Scope::default(),
            matching: Source::PLAIN,
            bases: Vec::new(),
            lifetimes,
            keeps_closure_bounds: false,
            passes_frozen: false,
            is_conditional: false,
            in_signature: false,
            declared_result: None,
            is_pinned_already: false,
            in_result: site != Site::Set,
            moves_lent: false,
            visitors: Vec::new(),
            imports: Vec::new(),
            changes: 0,
            errors: Errors::default(),
        }
    }

    /// Walks syntax that only `rename` may change.
    pub(crate) fn staying(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        self.within(Zone::Stay, walk);
    }

    pub(crate) fn finish(self) -> syn::Result<()> {
        self.errors.into_result()
    }

    fn within(&mut self, zone: Zone, walk: &mut dyn FnMut(&mut Self)) {
        let outer = self.zone;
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
        self.vocabulary.form
    }

    fn core(&self) -> TokenStream {
        self.vocabulary.options.core()
    }

    /// Brings a trait's methods into the scope of the body.
    fn import(&mut self, path: &TokenStream) {
        let import = quote!(use #path as _;);
        if !self.imports.iter().any(|known| known.to_string() == import.to_string()) {
            self.imports.push(import);
        }
    }
}
