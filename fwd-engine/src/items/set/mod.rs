//! One written function and its siblings.

mod sibling;

use std::cell::Cell;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Error, Signature};

use crate::check;
use crate::emit::Job;
use crate::facts::block::{Block, Header, SetNames, SiblingName};
use crate::facts::calls::OwnCall;
use crate::facts::naming::Naming;
use crate::facts::parameters::{Parameters, Role};
use crate::input::error::Errors;
use crate::input::function::Function;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::generated;
use crate::input::tokens::{self, Code, Token, code};
use crate::input::{form_attr, markers};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::markers::Resolver;

pub(crate) struct Set<'t> {
    pub(crate) member: &'t Member<'t>,
    pub(crate) ident: &'t Ident,
    pub(crate) options: Options,
    pub(crate) names: SetNames,
    /// The predicate of the `cfg_attr` that the attribute stands in.
    pub(crate) condition: Option<TokenStream>,
    pub(crate) has_markers: bool,
    /// Where it has `unsafe`, if anywhere.
    unsafety: Option<Span>,
    /// The syntax tree, between one use and the next.
    parsed: Cell<Option<syn::Result<Function>>>,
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
        if member.has("form_attr") {
            if is_deduced {
                form_attr::refuse(
                    &member.attrs,
                    "with `deduce` there is one function, so write its attributes plainly",
                    errors,
                );
            } else {
                form_attr::check(&member.attrs, &options.siblings(), errors);
            }
        }
        let mut siblings: Vec<SiblingName> = Vec::new();
        for form in if is_deduced { Vec::new() } else { options.siblings() } {
            let Some(sibling) = errors.ok(name_sibling(member, ident, form, &options)) else {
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
        let unsafety: Option<Span> = check::unsafety::first(member.tokens);
        Self {
            member,
            ident,
            options,
            names,
            condition: None,
            has_markers,
            unsafety,
            parsed: Cell::new(None),
        }
    }

    fn take_parsed(&self) -> syn::Result<Function> {
        self.parsed.take().unwrap_or_else(|| Function::of(self.member))
    }

    /// Lends the written signature, if it can be read.
    pub(crate) fn with_signature<T>(&self, work: impl FnOnce(Option<&Signature>) -> T) -> T {
        let parsed = self.take_parsed();
        let result = match &parsed {
            Ok(function) => work(Some(&function.item.sig)),
            Err(_) => work(Function::header_of(self.member).ok().as_ref().map(|it| &it.item.sig)),
        };
        self.parsed.set(Some(parsed));
        result
    }

    /// Whether any parameter is forwarded. One that cannot be read may be.
    pub(crate) fn forwards(&self, block: &Block<'_>) -> bool {
        let parameters = self.with_signature(|sig| Parameters::of(sig?, &self.options, block).ok());
        parameters.is_none_or(|it| {
            it.roles.iter().any(|role| matches!(role, Role::Forwarded | Role::Wraps))
        })
    }

    /// The written function, with its markers resolved and its `#[forwarding]` gone.
    pub(crate) fn written(&self, block: &Block<'_>, errors: &mut Errors) -> Code {
        let mut output: Code = form_attr::written(&self.member.attrs);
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
        let parsed = self.take_parsed();
        // Most sets have one sibling and no marker, and so no use for a copy.
        if self.has_markers || self.names.siblings.len() != 1 {
            self.parsed.set(Some(parsed.clone()));
        }
        let mut function: Function = parsed?;
        let placed = if self.has_markers {
            Resolver::new(form, self.options.core(), errors).function(&mut function)
        } else {
            Ok(())
        };
        Ok((function, placed))
    }

    /// Makes `function` the given form, and returns its calls that may lead back to it. It has that
    /// form's signature even if this fails.
    pub(crate) fn rewrite(
        &self,
        function: &mut Function,
        form: Form,
        declared: Option<&Member<'_>>,
        block: &Block<'_>,
    ) -> syn::Result<Vec<OwnCall>> {
        let sig: &Signature = &function.item.sig;
        let (parameters, classified) = match Parameters::of(sig, &self.options, block) {
            Ok(parameters) => (parameters, Ok(())),
            Err(error) => (Parameters::unknown(sig), Err(error)),
        };
        let takes_self: bool = form.consumes()
            && declared.is_none()
            && sig.receiver().is_some()
            && parameters.roles[0] == Role::Forwarded;
        let mut naming: Naming<'_> = Naming::new(form, &self.options, block);
        naming.own = Some(&self.names);
        let (member, has_markers, has_unsafe) =
            (self.member, self.has_markers, self.unsafety.is_some());

        let calls =
            Job { naming, member, parameters, declared, has_markers, has_unsafe }.run(function);
        if takes_self
            && !block.is_trait_impl()
            && self.may_be_in_trait(block)
            && !self.names.is_deduced
        {
            let sized: TokenStream = self.options.target.core("marker", "Sized");
            function
                .item
                .sig
                .generics
                .make_where_clause()
                .predicates
                .push(syn::parse_quote!(Self: #sized));
        }
        if form == Form::Mutable {
            return Ok(Vec::new());
        }
        check::unsafety::vouched(self.unsafety, &self.options).and(classified).and(calls)
    }

    /// Whether it may stand in a trait or an impl of one.
    fn may_be_in_trait(&self, block: &Block<'_>) -> bool {
        match block.header {
            Header::Unknown => {
                self.member.tokens.first().is_some_and(|first| first.word() != "pub")
            }
            _ => block.inherent().is_none(),
        }
    }
}

fn name_sibling(
    member: &Member<'_>,
    written: &Ident,
    form: Form,
    options: &Options,
) -> syn::Result<SiblingName> {
    if let Some(given) = options.requested(form).and_then(|request| request.name.as_ref()) {
        let mut ident = given.clone();
        ident.set_span(generated(written.span()));
        return Ok(SiblingName { form, ident, name: names::text(given) });
    }
    let (word, text): (&str, String) = (form.word(), names::text(written));
    let refusal = |problem: String| {
        let remedy: String = options.target.attribute(&format!("forwarding({word} = name)"));
        Error::new(written.span(), format!("{problem}; name it with {remedy}"))
    };
    let name: String = names::set_member(&text, form).ok_or_else(|| {
        let borrows = &mut |rest: &[Token]| rest[0].word() == "mut" || names::has_twin(rest[0].word());
        if tokens::find(member.header(), borrows).is_some() {
            return refusal(format!("`{text}` gives no name for the {word} form"));
        }
        Error::new(written.span(), format!(
            "`{text}` borrows nothing mutably; write the `&mut` form, as `{}`, and `{text}` is made from it",
            names::accessor(&text, Form::Mutable)
        ))
    })?;
    let ident = names::ident(&name, generated(written.span())).ok_or_else(|| {
        refusal(format!(
            "the {word} form of `{text}` would be `{name}`, which is a keyword or no name at all"
        ))
    })?;
    Ok(SiblingName { form, ident, name })
}

pub(crate) fn name_taken(sibling: &SiblingName, by: &str) -> Error {
    let (name, word) = (&sibling.name, sibling.form.word());
    let message = format!(
        "the {word} form would be `{name}`, which is the name of {by}; choose another with `{word} = name`"
    );
    Error::new(sibling.ident.span(), message)
}
