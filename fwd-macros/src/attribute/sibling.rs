//! Writes out one sibling of a set.

use proc_macro2::TokenTree;
use quote::{ToTokens, quote};

use super::block::{Block, Header};
use super::recursion;
use super::set::Set;
use crate::error::Errors;
use crate::form::Form;
use crate::parse::attrs::{self, Meta};
use crate::parse::function::Function;
use crate::parse::member::Member;
use crate::rewrite::vocabulary::Sibling;
use crate::rewrite::{Site, plain};
use crate::span::generated;
use crate::tokens::{self, Code, code};

impl Set<'_> {
    /// A sibling with its attributes. If it is refused, it is there all the same: callers still find
    /// it, so no further errors follow.
    pub(crate) fn sibling(
        &self,
        sibling: &Sibling,
        declared: Option<&Member<'_>>,
        block: &Block<'_>,
        errors: &mut Errors,
    ) -> Code {
        let mut output = self.sibling_attrs(sibling, declared, block);
        let shortcut = if declared.is_none() { self.plain_sibling(sibling, block) } else { None };
        let mut trees = shortcut.unwrap_or_else(|| {
            let function = self.parsed_sibling(sibling, declared, block, errors);
            errors.ok(function).into_token_stream().into_iter().collect()
        });
        // rustc reports recursion only in what it takes for the user's code, and an impl's methods
        // are never dead. Elsewhere, an unused sibling must raise no warning.
        if let Some(first) =
            trees.first_mut().filter(|_| declared.is_none() && !block.is_trait_impl())
        {
            first.set_span(generated(first.span()));
        }
        if trees.is_empty() {
            return code!();
        }
        output.append(Code(trees));
        output
    }

    /// The shared form, if it can be made without parsing.
    pub(crate) fn plain_sibling(
        &self,
        sibling: &Sibling,
        block: &Block<'_>,
    ) -> Option<Vec<TokenTree>> {
        let is_plain = sibling.form == Form::Shared
            && block.site == Site::Set
            && !self.has_markers
            && !self.has_unsafe
            && self.options.bases.is_empty()
            && self.options.renames.is_empty();
        let vocabulary = block.vocabulary(sibling.form, &self.options, Some(&self.names));
        if !is_plain
            || recursion::check(self.member, self.member.tokens, sibling, &vocabulary, block)
                .is_err()
        {
            return None;
        }
        plain::shared_method(self.member, &sibling.ident, &vocabulary)
    }

    pub(crate) fn parsed_sibling(
        &self,
        sibling: &Sibling,
        declared: Option<&Member<'_>>,
        block: &Block<'_>,
        errors: &mut Errors,
    ) -> syn::Result<Function> {
        let declared = declared.map(Function::header_of).transpose()?;
        let is_declared = declared.is_some();
        let (mut function, placed, unparsed) = match self.resolved(sibling.form, errors) {
            Ok((function, placed)) => (function, placed, None),
            Err(error) => (Function::header_of(self.member)?, Ok(()), Some(error)),
        };
        let resolved = self.has_markers.then(|| tokens::reread(function.to_token_stream()));
        let vocabulary = block.vocabulary(sibling.form, &self.options, Some(&self.names));
        let recursion = recursion::check(
            self.member,
            resolved.as_deref().unwrap_or(self.member.tokens),
            sibling,
            &vocabulary,
            block,
        );
        let rewritten = self.rewrite(&mut function, sibling.form, declared, block);
        if !is_declared || function.item.sig.ident == *self.ident {
            function.item.sig.ident = sibling.ident.clone();
        }
        if errors.ok(placed.and(rewritten).and(recursion)).is_none() {
            function.stub();
        }
        if let Some(error) = unparsed {
            function.set_unreadable(&error);
        }
        Ok(function)
    }

    fn sibling_attrs(
        &self,
        sibling: &Sibling,
        declared: Option<&Member<'_>>,
        block: &Block<'_>,
    ) -> Code {
        let own = declared.map_or(&[][..], |declared| &declared.attrs);
        let mut output = attrs::retain(own, &|_| true);
        if block.is_trait_impl() {
            let reason = format!(
                "the {} form would call itself; say what it should call with `rename` or `by_form!`",
                sibling.form.word()
            );
            output.0.extend(quote!(#[deny(unconditional_recursion, reason = #reason)]));
        } else if !own.iter().any(|attr| attr.meta.is_doc_text()) {
            output.append(self.doc(sibling.form, block));
        }
        if let Some(condition) = &self.condition {
            output.0.extend(quote!(#[cfg(#condition)]));
        }
        // A declaration has its own attributes, but the body needs those it was written under.
        let is_for_body = |meta: Meta<'_>| meta.name == "cfg" || meta.is_lint();
        if !self.member.attrs.is_empty() {
            output.append(attrs::copy(&self.member.attrs, &|meta| {
                if declared.is_some() { is_for_body(meta) } else { meta.is_copied() }
            }));
        }
        output
    }

    fn doc(&self, form: Form, block: &Block<'_>) -> Code {
        let name = &self.names.written;
        let is_associated = !matches!(block.header, Header::Unknown)
            || self.member.has_receiver()
            || tokens::find(self.member.tokens, &mut |rest| rest[0].word() == "Self").is_some();
        let target =
            if is_associated { format!("{}::{name}", block.owner) } else { format!("{name}()") };
        attrs::form_doc(form, &target)
    }
}
