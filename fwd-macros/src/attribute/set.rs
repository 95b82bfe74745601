//! One written function and its siblings.

use std::cell::OnceCell;

use proc_macro2::{Ident, TokenStream};
use syn::Error;

use super::block::{Block, Header};
use super::check;
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::parse::attrs::{self};
use crate::parse::function::Function;
use crate::parse::markers;
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::rewrite::parameters::{Parameters, Role};
use crate::rewrite::vocabulary::{SetNames, Sibling};
use crate::rewrite::{Job, Resolver};
use crate::span::generated;
use crate::tokens::{Code, code};

pub(crate) struct Set<'t> {
    pub(crate) member: &'t Member<'t>,
    pub(crate) ident: &'t Ident,
    pub(crate) options: Options,
    pub(crate) names: SetNames,
    /// The predicate of the `cfg_attr` that the attribute stands in.
    pub(crate) condition: Option<TokenStream>,
    pub(crate) has_markers: bool,
    pub(super) has_unsafe: bool,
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

    fn parsed(&self) -> &syn::Result<Function> {
        self.parsed.get_or_init(|| Function::of(self.member))
    }

    /// The written signature, if it can be read.
    pub(crate) fn signature(&self) -> Option<&syn::Signature> {
        self.parsed().as_ref().ok().map(|function| &function.item.sig)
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
            let tokens = tokens.as_slice();
            return code!(@tokens);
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
        let mut function = self.parsed().clone()?;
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
        let sig = &function.item.sig;
        let (parameters, classified) =
            match Parameters::of(sig, &self.options.bases, block.surroundings()) {
                Ok(parameters) => (parameters, Ok(())),
                Err(error) => (Parameters::unknown(sig), Err(error)),
            };
        let vocabulary = block.vocabulary(form, &self.options, Some(&self.names));
        let (has_markers, has_unsafe) = (self.has_markers, self.has_unsafe);
        let takes_self = form.consumes()
            && declared.is_none()
            && function.item.sig.receiver().is_some()
            && parameters.roles[0] == Role::Forwarded;
        let rewritten = Job {
            vocabulary,
            site: block.site,
            parameters: &parameters,
            declared,
            has_markers,
            has_unsafe,
        }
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
        check::vouched(self.member.tokens, &self.options).and(classified).and(rewritten)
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
