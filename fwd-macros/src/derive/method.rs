//! Collects the methods of a type, and keeps their names apart.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, DeriveInput, Visibility};

use super::access::Access;
use super::options::Options;
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::parse::attrs;
use crate::span::{disown, generated};

/// A field or variant, as its methods share it.
pub(super) struct Member {
    /// What its methods are named for.
    pub(super) noun: String,
    /// Its own name, for messages and docs.
    label: String,
    span: Span,
    attrs: TokenStream,
    needs_docs: bool,
    vis: TokenStream,
}

impl Member {
    pub(super) fn new(
        input: &DeriveInput,
        noun: String,
        label: String,
        span: Span,
        attrs: &[Attribute],
        options: &Options,
    ) -> Self {
        let vis = options.vis.as_ref().unwrap_or(&input.vis);
        let is_doc = |attr: &Attribute| matches!(&attr.meta, syn::Meta::NameValue(pair) if pair.path.is_ident("doc"));
        let is_carried = |meta: attrs::Meta<'_>| match meta.name {
            "doc" => meta.arguments().first().is_none_or(|first| first.word() != "alias"),
            name => name == "deprecated" || meta.is_lint(),
        };
        Self {
            noun,
            label,
            span: generated(span),
            attrs: if attrs.is_empty() {
                TokenStream::new()
            } else {
                attrs::with(attrs, |attrs| attrs::copy(attrs, &is_carried))
            },
            // `missing_docs` does not spare generated code.
            needs_docs: matches!(vis, Visibility::Public(_)) && !attrs.iter().any(is_doc),
            vis: disown(vis.to_token_stream()),
        }
    }
}

pub(super) struct Method {
    pub(super) name: String,
    /// The start of its docs, if the member has none: "Borrows", "Sets".
    pub(super) verb: &'static str,
    pub(super) is_const: bool,
    pub(super) must_use: bool,
    pub(super) parameters: TokenStream,
    pub(super) access: Access,
}

impl Method {
    pub(super) fn of_form(name: String, form: Form, is_const: bool, access: Access) -> Self {
        let (verb, parameters) = match form {
            Form::Shared => ("Gets", quote!(&self)),
            Form::Mutable => ("Mutably borrows", quote!(&mut self)),
            Form::Owned => ("Moves out", quote!(self)),
            Form::Frozen => ("Moves out and freezes", quote!(self)),
            Form::Pinned => ("Projects the pin to", quote!(self: ::core::pin::Pin<&mut Self>)),
        };
        Self { name, verb, is_const, must_use: false, parameters, access }
    }
}

pub(super) struct Methods {
    /// A bound on a type with no parameters is either needless or an error.
    is_generic: bool,
    /// The label of the member that has each name.
    taken: BTreeMap<String, String>,
    /// The members that have had an error about a name.
    refused: Vec<String>,
    tokens: TokenStream,
}

impl Methods {
    pub(super) fn new(input: &DeriveInput) -> Self {
        let is_generic = input.generics.type_params().next().is_some();
        Self { is_generic, taken: BTreeMap::new(), refused: Vec::new(), tokens: TokenStream::new() }
    }

    pub(super) fn add(&mut self, member: &Member, method: Method, errors: &mut Errors) {
        let Some(name) = self.claim(member, &method.name, errors) else { return };
        let Member { attrs, vis, .. } = member;
        let Method { parameters, access: Access { ty, value, bounds }, .. } = &method;
        let doc =
            member.needs_docs.then(|| attrs::doc(&format!("{} `{}`.", method.verb, member.label)));
        let must_use = method.must_use.then(|| quote!(#[must_use]));
        let constness = method.is_const.then(<syn::Token![const]>::default);
        let is_higher_ranked =
            || bounds.clone().into_iter().next().is_some_and(|first| first.to_string() == "for");
        let clause = (!bounds.is_empty() && (self.is_generic || is_higher_ranked()))
            .then(|| quote!(where #bounds));
        self.tokens.extend(quote! {
            #doc #attrs #must_use #[inline]
            #vis #constness fn #name(#parameters) -> #ty #clause { #value }
        });
    }

    fn claim(&mut self, member: &Member, name: &str, errors: &mut Errors) -> Option<Ident> {
        let label = &member.label;
        let problem = match (names::ident(name, member.span), self.taken.get(name)) {
            (Some(ident), None) => {
                self.taken.insert(name.to_owned(), label.clone());
                return Some(ident);
            }
            (Some(_), Some(other)) => {
                format!("`{other}` and `{label}` both give a method `{name}`")
            }
            (None, _) => format!("`{label}` gives no method name"),
        };
        if !self.refused.contains(label) {
            self.refused.push(label.clone());
            errors.add(
                member.span,
                format!(
                    "{problem}; give it another with `#[accessors(rename = name)]`, or `skip` it"
                ),
            );
        }
        None
    }

    pub(super) fn finish(self) -> TokenStream {
        self.tokens
    }
}
