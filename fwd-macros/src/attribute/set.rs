//! One written function and its siblings.

use std::cell::OnceCell;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Error;

use super::block::{Block, Header};
use super::{check, recursion};
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::parse::attrs::{self, Meta};
use crate::parse::function::Function;
use crate::parse::markers;
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::rewrite::parameters::{Parameters, Role};
use crate::rewrite::vocabulary::{SetNames, Sibling};
use crate::rewrite::{Job, Resolver, Site, plain};
use crate::span::generated;
use crate::tokens::{self, Code, Token, code};

pub(crate) struct Set<'t> {
    pub(crate) member: &'t Member<'t>,
    pub(crate) ident: &'t Ident,
    pub(crate) options: Options,
    pub(crate) names: SetNames,
    /// The predicate of the `cfg_attr` that the attribute stands in.
    pub(crate) condition: Option<TokenStream>,
    pub(crate) has_markers: bool,
    has_unsafe: bool,
    parsed: OnceCell<syn::Result<Function>>,
}

impl<'t> Set<'t> {
    /// A set whose siblings are named by its options and its own name.
    pub(crate) fn new(
        member: &'t Member<'t>,
        options: Options,
        condition: Option<TokenStream>,
        errors: &mut Errors,
    ) -> Option<Self> {
        let (ident, written) = member.function_name()?;
        let is_deduced = options.has("deduce");
        let mut siblings: Vec<Sibling> = Vec::new();
        for form in if is_deduced { Vec::new() } else { options.siblings() } {
            let Some(sibling) = errors.ok(name_sibling(ident, written, form, &options)) else {
                continue;
            };
            if sibling.name == written || siblings.iter().any(|other| other.name == sibling.name) {
                errors.push(name_taken(&sibling, "another form of this set"));
            } else {
                siblings.push(sibling);
            }
        }
        let names = SetNames { written: written.to_owned(), siblings, is_deduced };
        Some(Self { condition, ..Self::named(member, ident, options, names) })
    }

    pub(crate) fn named(
        member: &'t Member<'t>,
        ident: &'t Ident,
        options: Options,
        names: SetNames,
    ) -> Self {
        let has_markers = markers::first(member.tokens).is_some();
        let has_unsafe = check::first_unsafe(member.tokens).is_some();
        Self {
            member,
            ident,
            options,
            names,
            condition: None,
            has_markers,
            has_unsafe,
            parsed: OnceCell::new(),
        }
    }

    /// The written signature, if it can be read.
    pub(crate) fn signature(&self) -> Option<&syn::Signature> {
        self.parsed
            .get_or_init(|| Function::of(self.member))
            .as_ref()
            .ok()
            .map(|function| &function.item.sig)
    }

    /// The written function, with its markers resolved and its `#[forwarding]` gone.
    pub(crate) fn written(&self, block: &Block<'_>, errors: &mut Errors) -> Code {
        let mut output = attrs::retain(&self.member.attrs, &|meta| meta.name != "forwarding");
        output.append(self.written_function(block, errors));
        output
    }

    pub(crate) fn written_function(&self, block: &Block<'_>, errors: &mut Errors) -> Code {
        let tokens = self.member.tokens;
        if !self.has_markers {
            return code!(@tokens);
        }
        let Ok((mut function, placed)) = self.resolved(Form::Mutable, errors) else {
            let tokens = Resolver::new(Form::Mutable, self.options.core(), &mut Errors::default())
                .half_typed(tokens);
            return Code(tokens.iter().map(Token::to_tree).collect());
        };
        placed.unwrap_or_else(|error| errors.mark_reported(error));
        let rewritten = self.rewrite(&mut function, Form::Mutable, None, block);
        errors.ok(rewritten);
        Code::of(&function)
    }

    /// The function as one form sees it before any rewriting, and whether its markers were right.
    pub(crate) fn resolved(
        &self,
        form: Form,
        errors: &mut Errors,
    ) -> syn::Result<(Function, syn::Result<()>)> {
        let mut function = self.parsed.get_or_init(|| Function::of(self.member)).clone()?;
        let placed = if self.has_markers {
            Resolver::new(form, self.options.core(), errors).function(&mut function)
        } else {
            Ok(())
        };
        Ok((function, placed))
    }

    /// Makes `function` the given form. It is that form's signature even if this fails.
    pub(crate) fn rewrite(
        &self,
        function: &mut Function,
        form: Form,
        declared: Option<Function>,
        block: &Block<'_>,
    ) -> syn::Result<()> {
        let classified =
            Parameters::of(&function.item.sig, &self.options.bases, block.surroundings());
        let unknown = Parameters::unknown(&function.item.sig);
        let parameters = classified.as_ref().unwrap_or(&unknown);
        let vocabulary = block.vocabulary(form, &self.options, Some(&self.names));
        let (has_markers, has_unsafe) = (self.has_markers, self.has_unsafe);
        let takes_self = form.consumes()
            && declared.is_none()
            && function.item.sig.receiver().is_some()
            && parameters.roles[0] == Role::Forwarded;
        let rewritten =
            Job { vocabulary, site: block.site, parameters, declared, has_markers, has_unsafe }
                .run(function);
        let may_be_in_trait = match block.header {
            Header::Unknown => {
                matches!(function.vis, syn::Visibility::Inherited) && !self.names.is_deduced
            }
            Header::Trait(_) => true,
            Header::Impl(_) => false,
        };
        if takes_self && may_be_in_trait {
            function
                .item
                .sig
                .generics
                .make_where_clause()
                .predicates
                .push(syn::parse_quote!(Self: ::core::marker::Sized));
        }
        if form == Form::Mutable {
            return Ok(());
        }
        check::vouched(self.member.tokens, &self.options).and(classified.map(drop)).and(rewritten)
    }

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
            function.set_body(unreadable(&error));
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
        // A declaration has its own attributes, but the body still needs those that it was written under.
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
        let word = form.word();
        attrs::doc(&if is_associated {
            format!("The {word} form of [`{name}`]({}::{name}).", block.owner)
        } else {
            format!("The {word} form of [`{name}()`].")
        })
    }
}

/// The body for a sibling of a function that syn cannot parse.
///
/// rustc parsed it first, and has almost surely reported the same mistake. So this error is a lint,
/// which rustc runs only if there is no other.
fn unreadable(error: &Error) -> TokenStream {
    let message =
        format!("`#[forwarding]` cannot read this body ({error}); write the siblings by hand");
    let call = quote_spanned!(error.span()=> unreadable());
    quote_spanned! {generated(error.span())=>
        #![deny(unused_must_use)]
        #[must_use = #message]
        const fn unreadable() {}
        #call; ::core::panic!("{}", #message)
    }
}

fn name_sibling(
    written: &Ident,
    text: &str,
    form: Form,
    options: &Options,
) -> syn::Result<Sibling> {
    if let Some(given) = options.requested(form).and_then(|request| request.name.as_ref()) {
        let mut ident = given.clone();
        ident.set_span(generated(written.span()));
        return Ok(Sibling { form, ident, name: names::text(given) });
    }
    let word = form.word();
    let refusal = |problem: String| {
        Error::new(
            written.span(),
            format!("{problem}; name it with `#[forwarding({word} = name)]`"),
        )
    };
    let name = names::set_member(text, form)
        .ok_or_else(|| refusal(format!("`{text}` gives no name for the {word} form")))?;
    let ident = names::ident(&name, generated(written.span())).ok_or_else(|| {
        refusal(format!(
            "the {word} form of `{text}` would be `{name}`, which is a keyword or no name at all"
        ))
    })?;
    Ok(Sibling { form, ident, name })
}

pub(super) fn name_taken(sibling: &Sibling, by: &str) -> Error {
    let (name, word) = (&sibling.name, sibling.form.word());
    let message = format!(
        "the {word} form would be `{name}`, which is the name of {by}; choose another with `{word} = name`"
    );
    Error::new(sibling.ident.span(), message)
}
