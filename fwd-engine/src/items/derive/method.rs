//! Collects the methods of a type, and keeps their names apart.

use std::collections::btree_map::{BTreeMap, Entry};

use proc_macro2::{Delimiter, Ident, Span};

use super::access::Access;
use super::input::Item;
use super::options::Options;
use crate::input::attrs::{self, Attr};
use crate::input::error::Errors;
use crate::input::span::generated;
use crate::input::tokens::{Code, code};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// A field or variant, as its methods share it.
pub(super) struct Member {
    /// What its methods are named for.
    pub(super) noun: String,
    /// Its own name, for messages and docs.
    label: String,
    span: Span,
    attrs: Code,
    needs_docs: bool,
    vis: Code,
}

impl Member {
    pub(super) fn new(
        item: &Item<'_>,
        noun: String,
        label: String,
        span: Span,
        attrs: &[Attr<'_>],
        options: &Options,
    ) -> Self {
        let span = generated(span);
        let (mut vis, is_public) = match &options.vis {
            Some(vis) => (Code::of(vis), matches!(vis, syn::Visibility::Public(_))),
            None => {
                let vis = item.vis;
                (code!(@vis), vis.len() == 1)
            }
        };
        // As the macro's own, an unused method raises no warning.
        vis.0.iter_mut().take(1).for_each(|first| first.set_span(span));
        let is_carried = |meta: attrs::Meta<'_>| match meta.name {
            "doc" => meta.arguments().first().is_none_or(|first| first.word() != "alias"),
            name => name == "deprecated" || meta.is_lint(),
        };
        // `missing_docs` does not spare generated code.
        let needs_docs = is_public && !attrs.iter().any(|attr| attr.meta.is_doc_text());
        Self { noun, label, span, attrs: attrs::copy(attrs, &is_carried), needs_docs, vis }
    }
}

pub(super) struct Method {
    pub(super) name: String,
    /// The start of its docs, if the member has none.
    pub(super) verb: &'static str,
    /// An attribute that it has and others do not.
    pub(super) attribute: Option<Code>,
    pub(super) parameters: Parameters,
    pub(super) access: Access,
}

pub(super) enum Parameters {
    Of(Form),
    Given(Code),
}

impl Method {
    pub(super) fn of_form(noun: &str, form: Form, options: &Options, access: Access) -> Self {
        let verb = match form {
            Form::Shared => "Gets",
            Form::Mutable => "Mutably borrows",
            Form::Owned => "Moves out",
            Form::Frozen => "Moves out and freezes",
            Form::Pinned => "Projects the pin to",
        };
        let name: String = names::accessor(noun, form);
        Self {
            name: options
                .prefix(form)
                .map(|prefix| names::prefixed(&prefix, &name))
                .unwrap_or(name),
            verb,
            attribute: None,
            parameters: Parameters::Of(form),
            access,
        }
    }
}

pub(super) struct Methods {
    /// The label of the member that has each name.
    taken: BTreeMap<String, String>,
    /// The last member that had an error about a name.
    refused: String,
    inline: Code,
    /// Parameter lists that are built already.
    receivers: [Option<Code>; Form::ALL.len()],
    code: Code,
    /// Some member has `set` or `with`.
    pub(super) has_setters: bool,
}

impl Methods {
    pub(super) fn new() -> Self {
        Self {
            taken: BTreeMap::new(),
            refused: String::new(),
            inline: code!(#[inline]),
            receivers: Default::default(),
            code: code!(),
            has_setters: false,
        }
    }

    pub(super) fn add(&mut self, member: &Member, method: Method, errors: &mut Errors) {
        let Some(name) = self.claim(member, method.name, errors) else { return };
        let (Member { attrs, vis, .. }, Access { ty, value, bounds, is_const }) =
            (member, method.access);
        if member.needs_docs {
            self.code.append(attrs::doc(&[method.verb, " `", &member.label, "`."].concat()));
        }
        if let Some(attribute) = method.attribute {
            self.code.append(code!(#[@attribute]));
        }
        let given;
        let parameters = match method.parameters {
            Parameters::Of(form) => {
                self.receivers[form as usize].get_or_insert_with(|| receiver(form))
            }
            Parameters::Given(parameters) => {
                given = code!((@parameters));
                &given
            }
        };
        let (inline, constness) = (&self.inline, is_const.then(|| code!(const)));
        self.code.append(code!(@attrs @inline @vis @constness fn @name @parameters ->));
        self.code.append(ty);
        if !bounds.is_empty() {
            self.code.append(code!(where @bounds));
        }
        self.code.group(Delimiter::Brace, value);
    }

    fn claim(&mut self, member: &Member, name: String, errors: &mut Errors) -> Option<Ident> {
        let label = &member.label;
        let problem = match (names::ident(&name, member.span), self.taken.entry(name)) {
            (Some(ident), Entry::Vacant(free)) => {
                free.insert(label.clone());
                return Some(ident);
            }
            (Some(ident), Entry::Occupied(other)) => {
                format!("`{}` and `{label}` both give a method `{ident}`", other.get())
            }
            (None, _) => format!("`{label}` gives no method name"),
        };
        if std::mem::replace(&mut self.refused, label.clone()) != *label {
            errors.add(
                member.span,
                format!(
                    "{problem}; give it another with `#[accessors(rename = name)]`, or `skip` it"
                ),
            );
        }
        None
    }

    /// Adds a private method that the others call.
    pub(super) fn add_helper(&mut self, helper: Code) {
        self.code.append(helper);
    }

    pub(super) fn finish(self) -> Code {
        self.code
    }
}

fn receiver(form: Form) -> Code {
    match form {
        Form::Shared => code!((&self)),
        Form::Mutable => code!((&mut self)),
        Form::Owned | Form::Frozen => code!((self)),
        Form::Pinned => code!((self: ::core::pin::Pin<&mut Self>)),
    }
}
