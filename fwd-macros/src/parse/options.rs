//! The options of `#[forwarding(…)]`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Token, Type};

use crate::error::{self, Errors};
use crate::form::Form;
use crate::tokens::spelling;
use crate::{names, types};

pub(crate) const WORDS: [&str; 11] = [
    "shared", "owned", "frozen", "pinned", "all", "rename", "unsafe", "deduce", "inherit", "crate",
    "not",
];

#[derive(Clone, Default)]
pub(crate) struct Options {
    pub(crate) bases: Vec<Base>,
    /// The forms that were asked for or named.
    pub(crate) forms: Vec<Request>,
    /// The forms in `not(…)`.
    pub(crate) without: Vec<(Form, Span)>,
    pub(crate) renames: Vec<Rename>,
    pub(crate) inherit: Option<Ident>,
    core: Option<syn::Path>,
    /// Every option word that was given.
    pub(crate) given: Vec<(&'static str, Span)>,
}

/// `Base`, `Base = field` or `Base via Parent`.
#[derive(Clone)]
pub(crate) struct Base {
    pub(crate) ty: Type,
    pub(crate) field: Option<syn::Member>,
    pub(crate) via: Option<Type>,
}

#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) form: Form,
    pub(crate) span: Span,
    pub(crate) name: Option<Ident>,
}

/// `from => shared | owned`
#[derive(Clone)]
pub(crate) struct Rename {
    pub(crate) from: Ident,
    pub(crate) shared: Ident,
    pub(crate) owned: Option<Ident>,
}

impl Options {
    /// Keeps every option that it can read, so that one slip does not cause further errors.
    pub(crate) fn parse(tokens: TokenStream, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        if !tokens.is_empty() {
            parse_list(tokens, errors, &mut |input| options.parse_one(input));
        }
        options
    }

    fn parse_one(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let ahead = input.fork();
        let Some(word) = ahead.call(Ident::parse_any).ok().filter(|_| !ahead.peek(Token![::]))
        else {
            return self.parse_base(input);
        };
        let (text, span) = (word.to_string(), word.span());
        let Some(known) = WORDS.into_iter().find(|known| *known == text) else {
            if names::is_type_like(&text) || types::is_primitive(&text) || text == "dyn" {
                return self.parse_base(input);
            }
            // A lowercase word may still be a type such as `c_int`.
            let meant = error::nearest(&text, WORDS);
            if meant.is_none() && !ahead.peek(syn::token::Paren) && !ahead.peek(Token![=]) {
                return self.parse_base(input);
            }
            if let Some(meant) = meant {
                input.call(Ident::parse_any)?;
                // Carrying on as meant spares the user an error at every call of a missing form.
                let _ = self.parse_known(meant, span, input);
            }
            return Err(error::unknown("option", &text, span, &WORDS));
        };
        input.call(Ident::parse_any)?;
        self.parse_known(known, span, input)
    }

    fn parse_known(
        &mut self,
        word: &'static str,
        span: Span,
        input: ParseStream<'_>,
    ) -> syn::Result<()> {
        if self.span_of(word).is_some() {
            return Err(error::repeated(word, span));
        }
        self.given.push((word, span));
        let usage = |example: &str| Error::new(span, format!("write this as `{example}`"));
        match word {
            "all" => {
                self.request(Form::Owned, span, None);
                self.request(Form::Frozen, span, None);
            }
            "unsafe" | "deduce" => {}
            "inherit" => {
                self.inherit = Some(assigned(input).map_err(|_| usage("inherit = TraitName"))?)
            }
            "crate" => self.core = Some(crate_path(input, span)?),
            "rename" => {
                let renames = listed(input, &Rename::parse).map_err(|_| {
                    usage("rename(name => shared_name, other => shared_name | owned_name)")
                })?;
                for rename in renames {
                    if self.renames.iter().any(|earlier| earlier.from == rename.from) {
                        return Err(error::repeated(&rename.from.to_string(), rename.from.span()));
                    }
                    self.renames.push(rename);
                }
            }
            "not" => {
                for word in listed(input, &|input| input.parse::<Ident>())
                    .map_err(|_| usage("not(owned)"))?
                {
                    let optional = [Form::Owned, Form::Frozen, Form::Pinned];
                    let form =
                        optional.into_iter().find(|form| word == form.word()).ok_or_else(|| {
                            error::unknown(
                                "optional form",
                                &word.to_string(),
                                word.span(),
                                &optional.map(Form::word),
                            )
                        })?;
                    self.without.push((form, word.span()));
                }
            }
            _ => {
                let is_named = word == "shared" || input.peek(Token![=]);
                let name = is_named.then(|| form_name(input, word, span)).transpose();
                if let Some(form) = Form::from_word(word) {
                    self.request(form, span, name.clone().ok().flatten());
                }
                name?;
            }
        }
        Ok(())
    }

    /// `all, owned = name` names a form that `all` has added.
    fn request(&mut self, form: Form, span: Span, name: Option<Ident>) {
        match self.forms.iter_mut().find(|earlier| earlier.form == form) {
            Some(earlier) => earlier.name = name.or(earlier.name.take()),
            None => self.forms.push(Request { form, span, name }),
        }
    }

    fn parse_base(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let span = input.span();
        let expected = |what: &str| Error::new(span, format!("expected {what}"));
        let ty: Type = input
            .parse()
            .map_err(|_| expected(&format!("a type or one of `{}`", WORDS.join("`, `"))))?;
        let mut base = Base { ty, field: None, via: None };
        if input.peek(Token![=]) {
            base.field = Some(assigned(input).map_err(|_| expected("`Base = field`"))?);
        } else if input.fork().parse::<Ident>().is_ok_and(|word| word == "via") {
            input.parse::<Ident>()?;
            base.via = Some(input.parse().map_err(|_| expected("`Base via Parent`"))?);
        }
        let text = spelling(&base.ty);
        if self.bases.iter().any(|earlier| spelling(&earlier.ty) == text) {
            return Err(error::repeated(&text, base.ty.span()));
        }
        self.bases.push(base);
        Ok(())
    }

    pub(crate) fn span_of(&self, word: &str) -> Option<Span> {
        self.given.iter().find(|(given, _)| *given == word).map(|&(_, span)| span)
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        self.span_of(word).is_some()
    }

    pub(crate) fn requested(&self, form: Form) -> Option<&Request> {
        self.forms.iter().find(|request| request.form == form)
    }

    /// The forms to generate, in order.
    pub(crate) fn siblings(&self) -> Vec<Form> {
        let mut forms = vec![Form::Shared];
        if !self.forms.is_empty() {
            forms.extend(Form::ALL[2..].iter().filter(|form| self.requested(**form).is_some()));
        }
        forms
    }

    /// Whether any form takes its receiver by value.
    pub(crate) fn has_owned_form(&self) -> bool {
        self.forms.iter().any(|request| request.form.consumes())
    }

    /// The path of `fwd-core`.
    pub(crate) fn core(&self) -> TokenStream {
        core_path(self.core.as_ref())
    }

    /// A method's options, over those of its block. Bases are inherited apart from these, because
    /// a method need not have the block's.
    pub(crate) fn over(mut self, block: &Self) -> Self {
        for request in &block.forms {
            if !self.without.iter().any(|(form, _)| *form == request.form) {
                self.request(request.form, request.span, None);
            }
        }
        for rename in &block.renames {
            if !self.renames.iter().any(|own| own.from == rename.from) {
                self.renames.push(rename.clone());
            }
        }
        let flags = block.given.iter().filter(|(word, _)| matches!(*word, "unsafe" | "deduce"));
        self.given.extend(flags);
        self.core = self.core.or_else(|| block.core.clone());
        self
    }
}

impl Rename {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let from = input.parse()?;
        input.parse::<Token![=>]>()?;
        let shared = input.parse()?;
        let owned = input.parse::<Option<Token![|]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self { from, shared, owned })
    }
}

/// Runs `entry` on each comma-separated entry, and goes on to the next after an error.
pub(crate) fn parse_list(
    tokens: TokenStream,
    errors: &mut Errors,
    entry: &mut dyn FnMut(ParseStream<'_>) -> syn::Result<()>,
) {
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            match entry(input) {
                Err(error) => errors.push(error),
                Ok(()) if input.is_empty() || input.peek(Token![,]) => {}
                Ok(()) => errors.push(
                    input.error("expected a comma; this is not part of the option before it"),
                ),
            }
            while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
        }
        Ok(())
    };
    // The only failure left is syn's complaint about a group that an error above left unfinished.
    let _ = parser.parse2(tokens);
}

/// `= value`
pub(crate) fn assigned<T: syn::parse::Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `(a, b)`, with at least one entry.
pub(crate) fn listed<T>(
    input: ParseStream<'_>,
    entry: &dyn Fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let inner;
    syn::parenthesized!(inner in input);
    let mut entries = vec![entry(&inner)?];
    while !inner.is_empty() {
        inner.parse::<Token![,]>()?;
        if !inner.is_empty() {
            entries.push(entry(&inner)?);
        }
    }
    Ok(entries)
}

/// `= name`, after the option `word`.
pub(crate) fn form_name(input: ParseStream<'_>, word: &str, span: Span) -> syn::Result<Ident> {
    let usage = || Error::new(span, format!("write this as `{word} = name`, without quotes"));
    input.parse::<Token![=]>().map_err(|_| usage())?;
    let name = input.call(Ident::parse_any).map_err(|_| usage())?;
    if syn::parse2::<Ident>(name.to_token_stream()).is_ok() {
        return Ok(name);
    }
    let raw = names::ident(&name.to_string(), span).map(|raw| format!("write `{raw}`, or "));
    Err(Error::new(
        name.span(),
        format!("`{name}` is a keyword; {}choose another name", raw.unwrap_or_default()),
    ))
}

/// `= path`, after `crate`.
pub(crate) fn crate_path(input: ParseStream<'_>, span: Span) -> syn::Result<syn::Path> {
    let path = input.parse::<Token![=]>().and_then(|_| input.call(syn::Path::parse_mod_style));
    path.map_err(|_| Error::new(span, "write this as `crate = path::to::fwd_core`, without quotes"))
}

pub(crate) fn core_path(given: Option<&syn::Path>) -> TokenStream {
    given.map_or_else(|| quote!(::fwd_core), ToTokens::to_token_stream)
}
