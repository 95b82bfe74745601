//! Attributes: reading them through `cfg_attr`, and choosing which ones generated code copies.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::input::span::generated;
use crate::input::tokens::{Code, Splice, Token, code, to_stream};
use crate::vocabulary::form::Form;

/// Attributes that give a function a symbol or a role, of which there can be only one.
const UNIQUE: [&str; 7] = [
    "export_name",
    "link_name",
    "link_ordinal",
    "link_section",
    "no_mangle",
    "panic_handler",
    "test",
];
const LINTS: [&str; 5] = ["allow", "deny", "expect", "forbid", "warn"];

/// An outer attribute: `#` and its brackets.
#[derive(Clone, Copy)]
pub(crate) struct Attr<'t> {
    pub(crate) tokens: &'t [Token],
    pub(crate) meta: Meta<'t>,
}

/// What stands in an attribute's brackets, or is one entry of a `cfg_attr`.
#[derive(Clone, Copy)]
pub(crate) struct Meta<'t> {
    /// The last segment of its path.
    pub(crate) name: &'t str,
    tokens: &'t [Token],
    /// What follows the path.
    rest: &'t [Token],
}

/// Splits the outer attributes off the front of an item.
pub(crate) fn split(mut tokens: &[Token]) -> (Vec<Attr<'_>>, &[Token]) {
    let mut attrs = Vec::new();
    while let [Token::Punct(_, '#'), Token::Group(_, Delimiter::Bracket, inner), rest @ ..] = tokens
    {
        attrs.push(Attr { tokens: &tokens[..2], meta: Meta::new(inner) });
        tokens = rest;
    }
    (attrs, tokens)
}

impl<'t> Meta<'t> {
    fn new(tokens: &'t [Token]) -> Self {
        let (mut name, mut rest) = ("", tokens);
        while let [first @ (Token::Word(..) | Token::Punct(_, ':')), after @ ..] = rest {
            (name, rest) = (first.word(), after);
        }
        Self { name, tokens, rest }
    }

    pub(crate) fn span(self) -> Span {
        let path = &self.tokens[..self.tokens.len() - self.rest.len()];
        path.last().map_or_else(Span::call_site, Token::span)
    }

    /// What is in its parentheses. Anything else that follows the name is given whole, so that
    /// the caller's parser reports it.
    pub(crate) fn arguments(self) -> &'t [Token] {
        match self.rest {
            [Token::Group(_, _, inner)] => inner,
            other => other,
        }
    }

    /// The predicate and entries of a `cfg_attr`.
    fn conditional(self) -> Option<(&'t [Token], impl Iterator<Item = Self>)> {
        if self.name != "cfg_attr" {
            return None;
        }
        let mut parts = self.arguments().split(|token| token.is(','));
        Some((parts.next()?, parts.filter(|part| !part.is_empty()).map(Self::new)))
    }

    /// The attributes that a `form_attr` gives to one form.
    pub(crate) fn for_form(self, form: Form) -> impl Iterator<Item = Self> {
        let mut parts = self.arguments().split(|token| token.is(','));
        let is_listed: bool =
            parts.next().is_some_and(|forms| forms.iter().any(|it| it.word() == form.word()));
        parts.filter(move |part| is_listed && !part.is_empty()).map(Self::new)
    }

    /// Whether only the engine reads it.
    pub(crate) fn is_ours(self) -> bool {
        matches!(self.name, "forwarding" | "only" | "form_attr")
    }

    pub(crate) fn may_be_ours(self) -> bool {
        self.is_ours() || self.name == "cfg_attr"
    }

    /// Whether this is documentation, or a search alias: both belong to one item only.
    pub(crate) fn is_doc_text(self) -> bool {
        self.name == "doc"
            && (self.rest.first().is_some_and(|token| token.is('='))
                || self.arguments().first().is_some_and(|token| token.word() == "alias"))
    }

    pub(crate) fn is_lint(self) -> bool {
        LINTS.contains(&self.name)
    }

    /// Whether a sibling carries it.
    pub(crate) fn is_copied(self) -> bool {
        match self.name {
            "unsafe" => Self::new(self.arguments()).is_copied(),
            name => !self.is_doc_text() && !self.is_ours() && !UNIQUE.contains(&name),
        }
    }

    /// What becomes of it: nothing, itself, or the several entries of a `form_attr`.
    fn filter(self, filter: &Filter<'_, 't>) -> Vec<TokenStream> {
        if let Some((predicate, entries)) = self.conditional() {
            let kept: Vec<TokenStream> = entries.flat_map(|entry| entry.filter(filter)).collect();
            let predicate: TokenStream = to_stream(predicate);
            let name: Ident = Ident::new("cfg_attr", self.span());
            return if kept.is_empty() {
                kept
            } else {
                vec![quote!(#name(#predicate, #(#kept),*))]
            };
        }
        if let (Some(form), "form_attr") = (filter.form, self.name) {
            return self.for_form(form).map(|entry| to_stream(entry.tokens)).collect();
        }
        if !(filter.keep)(self) {
            return Vec::new();
        }
        // The lint may fire in the written form only.
        if filter.is_copy && self.name == "expect" {
            let (allow, rest) = (Ident::new("allow", generated(self.span())), to_stream(self.rest));
            return vec![quote!(#allow #rest)];
        }
        vec![to_stream(self.tokens)]
    }

    fn find(self, name: &str, conditions: &[TokenStream], found: &mut Vec<Found<'t>>) {
        if let Some((predicate, entries)) = self.conditional() {
            let conditions = [conditions, &[to_stream(predicate)]].concat();
            entries.for_each(|entry| entry.find(name, &conditions, found));
        } else if self.name == name {
            let condition = match conditions {
                [] => None,
                [one] => Some(one.clone()),
                several => Some(quote!(all(#(#several),*))),
            };
            found.push(Found { meta: self, condition });
        }
    }
}

/// An attribute, and the `cfg` predicate under which it applies.
pub(crate) struct Found<'t> {
    pub(crate) meta: Meta<'t>,
    pub(crate) condition: Option<TokenStream>,
}

/// Every attribute of this name, those inside `cfg_attr` included.
pub(crate) fn find<'t>(attrs: &[Attr<'t>], name: &str) -> Vec<Found<'t>> {
    let mut found = Vec::new();
    for attr in attrs {
        attr.meta.find(name, &[], &mut found);
    }
    found
}

/// Whether the written item has docs.
pub(crate) fn has_docs(attrs: &[Attr<'_>]) -> bool {
    let is_given = |meta: Meta<'_>| {
        meta.name == "form_attr" && meta.for_form(Form::Mutable).any(Meta::is_doc_text)
    };
    attrs.iter().any(|attr| is_given(attr.meta))
        || find(attrs, "doc").iter().any(|it| it.meta.is_doc_text())
}

/// The attributes that `keep` accepts, for the item they were written on.
pub(crate) fn retain<'t>(attrs: &[Attr<'t>], keep: &dyn Fn(Meta<'t>) -> bool) -> Code {
    Filter { keep, is_copy: false, form: None }.apply(attrs)
}

/// The attributes that `keep` accepts, for a generated item.
pub(crate) fn copy<'t>(attrs: &[Attr<'t>], keep: &dyn Fn(Meta<'t>) -> bool) -> Code {
    Filter { keep, is_copy: true, form: None }.apply(attrs)
}

/// The attributes that `keep` accepts, and those that `form_attr` gives to this form.
pub(crate) fn in_form<'t>(attrs: &[Attr<'t>], form: Form, keep: &dyn Fn(Meta<'t>) -> bool) -> Code {
    Filter { keep, is_copy: form != Form::Mutable, form: Some(form) }.apply(attrs)
}

struct Filter<'f, 't> {
    keep: &'f dyn Fn(Meta<'t>) -> bool,
    is_copy: bool,
    /// The form to resolve `form_attr` for.
    form: Option<Form>,
}

impl<'t> Filter<'_, 't> {
    fn apply(&self, attrs: &[Attr<'t>]) -> Code {
        let mut kept: Code = Code::default();
        for attr in attrs {
            if matches!(attr.meta.name, "cfg_attr" | "expect" | "form_attr") {
                let (pound, span) = (attr.tokens[0].to_tree(), attr.tokens[1].span());
                for meta in attr.meta.filter(self) {
                    kept.0.extend(quote::quote_spanned!(span=> #pound [#meta]));
                }
            } else if (self.keep)(attr.meta) {
                attr.tokens.splice(&mut kept);
            }
        }
        kept
    }
}

/// Lends attributes that syn has parsed to the functions above.
pub(crate) fn with<R>(attrs: &[syn::Attribute], work: impl FnOnce(&[Attr<'_>]) -> R) -> R {
    let outer = attrs.iter().filter(|attr| matches!(attr.style, syn::AttrStyle::Outer));
    let tokens = crate::input::tokens::reread(quote!(#(#outer)*));
    work(&split(&tokens).0)
}

/// Replaces the outer ones among attributes that syn has parsed.
pub(crate) fn edit(attrs: &mut Vec<syn::Attribute>, work: impl FnOnce(&[Attr<'_>]) -> Code) {
    use syn::parse::Parser;
    if let Ok(edited) = syn::Attribute::parse_outer.parse2(with(attrs, work).into_stream()) {
        attrs.retain(|attr| !matches!(attr.style, syn::AttrStyle::Outer));
        attrs.splice(..0, edited);
    }
}

/// `#[doc = " text"]`, which is how rustc reads `/// text`.
pub(crate) fn doc(text: &str) -> Code {
    let line = Literal::string(&format!(" {text}"));
    code!(#[doc = @line])
}

/// The docs of a generated item: a link to the written one.
pub(crate) fn form_doc(form: Form, target: &str) -> Code {
    doc(&format!("The {} form of [`{target}`].", form.word()))
}
