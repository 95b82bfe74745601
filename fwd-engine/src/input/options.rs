//! The options of `#[forwarding(…)]`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Lifetime, Token, Type};

use crate::input::error::{self, Errors};
use crate::input::host::Target;
use crate::input::list::{assigned, core_path, crate_path, form_name, listed, parse_list};
use crate::input::tokens::{names_in, spelling};
use crate::input::types;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::standard;

pub(crate) const WORDS: [&str; 12] = [
    "shared", "owned", "frozen", "pinned", "all", "rename", "unsafe", "deduce", "inherit", "crate",
    "not", "visitor",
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
    pub(crate) visitor: Option<Visitors>,
    pub(crate) target: Target,
    pub(crate) module: Neighbours,
    core: Option<syn::Path>,
    /// Every option word that was given.
    pub(crate) given: Vec<(&'static str, Span)>,
}

/// What an item in a twin module knows of the others.
#[derive(Clone, Default)]
pub(crate) struct Neighbours {
    /// The way from the twin module to the written one, such as `super::visit_mut::`.
    pub(crate) path: String,
    /// The types and traits that have a twin, be it under the same name.
    pub(crate) twins: Vec<String>,
    /// The types that implement a visitor trait. What they hold is their own state.
    pub(crate) visitors: Vec<String>,
    /// Twin structs, each with the position of a type parameter that it holds only by value.
    pub(crate) by_value: Vec<(String, usize)>,
    /// Functions and modules that name their own sibling: as written, the form, and the name in it.
    pub(crate) named: Vec<(String, Form, String)>,
    /// The module lists bases, so a function that has none of them forwards nothing.
    pub(crate) lists_bases: bool,
}

/// `visitor` or `visitor = 't`
#[derive(Clone, Default)]
pub(crate) struct Visitors {
    pub(crate) lifetime: Option<Lifetime>,
    /// The visitor traits that the item declares or implements.
    pub(crate) traits: Vec<String>,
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
            "visitor" => {
                let visitor: &mut Visitors = self.visitor.insert(Visitors::default());
                if input.peek(Token![=]) {
                    let lifetime: Option<Lifetime> = assigned(input).ok();
                    let named = lifetime.filter(|it| it.ident != "_" && it.ident != "static");
                    visitor.lifetime = Some(named.ok_or_else(|| usage("visitor = 'tree"))?);
                }
            }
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
        } else if input.cursor().ident().is_some_and(|(word, _)| word == "via") {
            input.parse::<Ident>()?;
            base.via = Some(input.parse().map_err(|_| expected("`Base via Parent`"))?);
        }
        for earlier in &self.bases {
            if spelling(&earlier.ty) == spelling(&base.ty) {
                return Err(error::repeated(&spelling(&base.ty), base.ty.span()));
            }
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

    /// The marker that keeps a statement to the forms that can write.
    pub(crate) fn only_writers(&self) -> String {
        let others = self.siblings().into_iter().skip(1).map(|form| format!(", {}", form.word()));
        self.target.attribute(&format!("only(mutable{})", others.collect::<String>()))
    }

    /// Whether any form takes its receiver by value.
    pub(crate) fn has_owned_form(&self) -> bool {
        self.forms.iter().any(|request| request.form.consumes())
    }

    /// Whether a trait or type of this name has a shared twin, by the rule or by `rename`.
    pub(crate) fn has_twin(&self, name: &str) -> bool {
        match self.renames.iter().find(|rename| names::text(&rename.from) == name) {
            Some(rename) => rename.shared != rename.from,
            None => names::has_twin(name) || self.is_twin_in_module(name),
        }
    }

    /// The named lifetimes of the mutable borrows in a type or a list of fields.
    pub(crate) fn borrowed_lifetimes(&self, syntax: &dyn ToTokens) -> Vec<String> {
        let words = names_in(syntax);
        let found = words.windows(2).filter_map(|pair| match pair {
            [lifetime, next] if next == "mut" => Some(lifetime),
            [name, lifetime] if self.has_twin(name) => Some(lifetime),
            _ => None,
        });
        found
            .filter(|name| name.starts_with('\'') && !matches!(name.as_str(), "'static" | "'_"))
            .cloned()
            .collect()
    }

    pub(crate) fn is_twin_in_module(&self, name: &str) -> bool {
        self.module.twins.iter().any(|twin| twin == name)
    }

    /// Forgets the options that were refused as unavailable, so that no error follows from them.
    pub(crate) fn leave_out_unavailable(&mut self) {
        self.given.retain(|(word, _)| !matches!(*word, "deduce" | "inherit"));
        self.inherit = None;
    }

    /// Whether this names a visitor trait: one of the item's own, or where it has none, any twin.
    pub(crate) fn is_visitor_trait(&self, name: &str) -> bool {
        self.visitor.as_ref().is_some_and(|visitor| {
            let may_be_foreign: bool = visitor.traits.is_empty() || name.contains("Visit");
            visitor.traits.iter().any(|own| own == name)
                || (may_be_foreign && self.has_twin(name) && standard::twin_trait(name).is_none())
        })
    }

    /// The lifetime that visitors gain in a form.
    pub(crate) fn visitor_lifetime(&self, form: Form) -> Option<&Lifetime> {
        self.visitor.as_ref()?.lifetime.as_ref().filter(|_| form == Form::Shared)
    }

    /// The path of `fwd-core`.
    pub(crate) fn core(&self) -> TokenStream {
        core_path(self.core.as_ref())
    }

    /// Takes what a module says of an item that makes its siblings beside it. Only an impl with sets
    /// has a use for the module's forms.
    pub(crate) fn take_defaults(&mut self, module: &Self, has_sets: bool) {
        if has_sets {
            let vouched =
                module.given.iter().filter(|(word, _)| *word == "unsafe" && !self.has(word));
            self.given.extend(vouched.copied().collect::<Vec<_>>());
            module.forms.iter().for_each(|request| self.request(request.form, request.span, None));
        }
        self.core = self.core.take().or_else(|| module.core.clone());
        self.target = module.target.clone();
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
        if let Some(outer) = &block.visitor {
            let own: &mut Visitors = self.visitor.get_or_insert_default();
            own.lifetime = own.lifetime.take().or_else(|| outer.lifetime.clone());
            own.traits.extend_from_slice(&outer.traits);
        }
        (self.target, self.module) = (block.target.clone(), block.module.clone());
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
