//! The options of `#[forwarding(…)]` in a bridge.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Meta, Token, Type};

use super::attrs::is_forwarding;
use crate::model::Form;

const WORDS: [&str; 6] = ["owned", "frozen", "all", "not", "unsafe", "crate"];

pub(super) struct Options {
    /// Each listed type, and the parent after its `via`.
    pub(super) bases: Vec<(Type, Option<Ident>)>,
    pub(super) forms: Vec<Form>,
    pub(super) core: TokenStream,
    pub(super) words: Vec<Ident>,
    pub(super) span: Span,
}

impl Options {
    /// `None` if there is no such attribute.
    pub(super) fn of(attrs: &[Attribute]) -> syn::Result<Option<Self>> {
        let mut ours = attrs.iter().filter(|attr| is_forwarding(attr));
        let Some(attr) = ours.next() else { return Ok(None) };
        if let Some(second) = ours.next() {
            return Err(Error::new(
                second.span(),
                "`#[forwarding]` is given twice; put all the options in one",
            ));
        }
        let forms = vec![Form::Mutable, Form::Shared];
        let mut options = Self {
            bases: Vec::new(),
            forms,
            core: quote!(::fwd_core),
            words: Vec::new(),
            span: attr.span(),
        };
        let mut without = Vec::new();
        if !matches!(attr.meta, Meta::Path(_)) {
            attr.parse_args_with(|input: ParseStream<'_>| {
                while !input.is_empty() {
                    options.parse_one(input, &mut without)?;
                    if !input.is_empty() && input.parse::<Token![,]>().is_err() {
                        return Err(input.error(
                            "expected a comma; every form goes by the function's own name",
                        ));
                    }
                }
                Ok(())
            })?;
        }
        options.forms = Form::ALL
            .into_iter()
            .filter(|form| options.forms.contains(form) && !without.contains(form))
            .collect();
        if options.forms.is_empty() {
            return Err(Error::new(
                options.span,
                "this leaves no form to bind; add `owned` or `frozen`",
            ));
        }
        Ok(Some(options))
    }

    fn parse_one(&mut self, input: ParseStream<'_>, without: &mut Vec<Form>) -> syn::Result<()> {
        let Ok(word) = input.fork().call(Ident::parse_any) else {
            return Err(input.error(format!("expected a type or one of `{}`", WORDS.join("`, `"))));
        };
        let text = word.to_string();
        if !WORDS.contains(&text.as_str()) {
            return self.parse_base(input, &word);
        }
        if self.words.contains(&word) {
            return Err(Error::new(word.span(), format!("`{word}` is given twice; remove one")));
        }
        self.words.push(input.call(Ident::parse_any)?);
        let usage = |example: &str| Error::new(word.span(), format!("write this as `{example}`"));
        match text.as_str() {
            "owned" => self.forms.push(Form::Owned),
            "frozen" => self.forms.push(Form::Frozen),
            "all" => self.forms.extend([Form::Owned, Form::Frozen]),
            "unsafe" => {}
            "crate" => {
                let path =
                    input.parse::<Token![=]>().and_then(|_| input.call(syn::Path::parse_mod_style));
                self.core =
                    path.map_err(|_| usage("crate = path::to::fwd_core"))?.into_token_stream();
            }
            _ => {
                for word in listed(input).map_err(|_| usage("not(shared)"))? {
                    without.push(form(&word)?);
                }
            }
        }
        Ok(())
    }

    fn parse_base(&mut self, input: ParseStream<'_>, first: &Ident) -> syn::Result<()> {
        // A C++ class may have a lowercase name, so only what follows can show that this is none.
        let base: Type = input.parse().map_err(|_| unknown_option(first))?;
        let via = match input.parse::<Option<Ident>>()? {
            Some(word) if word == "via" => Some(
                input
                    .parse()
                    .map_err(|_| Error::new(word.span(), "write this as `Base via Parent`"))?,
            ),
            None if input.is_empty() || input.peek(Token![,]) => None,
            _ => return Err(unknown_option(first)),
        };
        self.bases.push((base, via));
        Ok(())
    }
}

fn listed(input: ParseStream<'_>) -> syn::Result<Punctuated<Ident, Token![,]>> {
    let inner;
    syn::parenthesized!(inner in input);
    Punctuated::parse_terminated(&inner)
}

pub(super) fn form(word: &Ident) -> syn::Result<Form> {
    Form::ALL
        .into_iter()
        .find(|form| word == form.word())
        .ok_or_else(|| unknown("form", word, &Form::ALL.map(Form::word)))
}

pub(super) fn unknown_option(word: &Ident) -> Error {
    unknown("option", word, &WORDS)
}

fn unknown(what: &str, word: &Ident, known: &[&str]) -> Error {
    let remedy = match known
        .iter()
        .find(|known| strsim::osa_distance(&word.to_string(), known) <= known.len().div_ceil(3))
    {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("a bridge takes `{}`", known.join("`, `")),
    };
    Error::new(word.span(), format!("unknown {what} `{word}`; {remedy}"))
}
