//! Takes a struct or enum apart. rustc has checked its syntax, and a field's type is mostly just
//! copied, so only the generics go through syn.

use proc_macro2::{Delimiter, Ident, Span};
use syn::{Error, Generics};

use crate::input::attrs::{self, Attr};
use crate::input::member::{Angles, Member, visibility};
use crate::input::span::generated;
use crate::input::tokens::{Code, Token, to_stream};
use crate::vocabulary::standard;

pub(super) struct Item<'t> {
    pub(super) attrs: Vec<Attr<'t>>,
    pub(super) vis: &'t [Token],
    pub(super) name: &'t Ident,
    pub(super) generics: Generics,
    pub(super) members: Members<'t>,
}

pub(super) enum Members<'t> {
    Fields(Vec<Field<'t>>),
    Variants(Vec<Variant<'t>>),
}

pub(super) struct Variant<'t> {
    pub(super) attrs: Vec<Attr<'t>>,
    pub(super) name: &'t Token,
    pub(super) fields: Vec<Field<'t>>,
}

pub(super) struct Field<'t> {
    pub(super) attrs: Vec<Attr<'t>>,
    /// `None` in a tuple.
    pub(super) name: Option<&'t Token>,
    pub(super) ty: &'t [Token],
}

impl<'t> Item<'t> {
    pub(super) fn read(tokens: &'t [Token]) -> syn::Result<Self> {
        let item = Member::new(tokens);
        let (Some((name, _)), keyword @ ("struct" | "enum")) = (item.name(), item.keyword()) else {
            let span = item.keyword_span();
            let message = "`Accessors` takes a struct or an enum; reading a union is `unsafe`, so write its accessors by hand";
            return Err(Error::new(span, message));
        };
        let rest = &item.tokens[item.keyword_at + 2..];
        let mut angles = Angles::default();
        let length = match rest.first() {
            Some(first) if first.is('<') => {
                rest.iter().position(|token| angles.step(token)).map_or(0, |at| at + 1)
            }
            _ => 0,
        };
        let (params, rest) = rest.split_at(length);
        let (body, clause) = match rest {
            [body @ Token::Group(..), clause @ .., Token::Punct(_, ';')] | [clause @ .., body] => {
                (Some(body), clause)
            }
            [] => (None, rest),
        };
        let mut generics = Generics::default();
        if !params.is_empty() {
            generics = syn::parse2(to_stream(params))?;
        }
        if !clause.is_empty() {
            generics.where_clause = Some(syn::parse2(to_stream(clause))?);
        }
        let members = if keyword == "enum" {
            Members::Variants(variants(body))
        } else {
            Members::Fields(fields(body))
        };
        Ok(Self {
            vis: &item.tokens[..item.keyword_at],
            attrs: item.attrs,
            name,
            generics,
            members,
        })
    }
}

fn fields(body: Option<&Token>) -> Vec<Field<'_>> {
    let Some(Token::Group(_, delimiter, inner)) = body else { return Vec::new() };
    let (mut rest, mut fields) = (&inner[..], Vec::new());
    while !rest.is_empty() {
        let (attrs, tokens) = attrs::split(rest);
        let (name, from_type) = match (delimiter, &tokens[visibility(tokens).len()..]) {
            (Delimiter::Brace, [name, _colon, ty @ ..]) => (Some(name), ty),
            (_, ty) => (None, ty),
        };
        let (mut angles, mut length) = (Angles::default(), 0);
        while length < from_type.len()
            && !(angles.step(&from_type[length]) && from_type[length].is(','))
        {
            length += 1;
        }
        fields.push(Field { attrs, name, ty: &from_type[..length] });
        rest = from_type.get(length + 1..).unwrap_or_default();
    }
    fields
}

fn variants(body: Option<&Token>) -> Vec<Variant<'_>> {
    let mut rest = body.and_then(|body| body.inside(Delimiter::Brace)).unwrap_or_default();
    let mut variants = Vec::new();
    while let (attrs, [name, after @ ..]) = attrs::split(rest) {
        variants.push(Variant { attrs, name, fields: fields(after.first()) });
        rest = after.get(variant_length(after) + 1..).unwrap_or_default();
    }
    variants
}

/// Up to the comma. In a discriminant, `<` opens a list only after `::`, or where a value starts.
fn variant_length(tokens: &[Token]) -> usize {
    let (mut angles, mut is_outside) = (Angles::default(), true);
    for (at, token) in tokens.iter().enumerate() {
        let opens = token.is('<')
            && at > 0
            && matches!(tokens[at - 1], Token::Punct(_, before) if before != '<');
        if opens || !is_outside {
            is_outside = angles.step(token);
        } else if token.is(',') {
            return at;
        }
    }
    tokens.len()
}

impl Variant<'_> {
    /// Its name, as the macro's own.
    pub(super) fn code(&self) -> Code {
        let mut name = self.name.to_tree();
        name.set_span(generated(name.span()));
        Code(vec![name])
    }
}

impl<'t> Field<'t> {
    pub(super) fn span(&self) -> Span {
        self.ty.first().map_or_else(Span::call_site, Token::span)
    }

    /// If it is a reference: its lifetime, whether it is `mut`, and what it refers to.
    pub(super) fn reference(&self) -> Option<(&'t [Token], bool, &'t [Token])> {
        let [Token::Punct(_, '&'), rest @ ..] = peel(self.ty) else { return None };
        let (lifetime, rest) =
            rest.split_at(if matches!(rest, [Token::Punct(_, '\''), _, ..]) { 2 } else { 0 });
        Some(match rest {
            [first, target @ ..] if first.word() == "mut" => (lifetime, true, target),
            target => (lifetime, false, target),
        })
    }

    pub(super) fn has(&self, attribute: &str) -> bool {
        self.attrs.iter().any(|attr| attr.meta.name == attribute)
    }

    /// Whether its type may be another name for `!`.
    pub(super) fn may_be_never(&self, item: &Item<'_>) -> bool {
        match peel(self.ty) {
            [Token::Word(name, text)] => {
                !is_known(text) && !item.generics.type_params().any(|it| it.ident == *name)
            }
            [first, ..] if first.is('&') || first.is('*') => false,
            [.., last] => !last.is('>') && !matches!(last, Token::Group(..)),
            [] => false,
        }
    }

    pub(super) fn is_unsized(&self) -> bool {
        is_unsized(self.ty)
    }
}

/// Whether this is the name of a standard type, and so of no alias.
pub(super) fn is_known(name: &str) -> bool {
    crate::input::types::is_primitive(name) || matches!(name, "String" | "Vec" | "Box")
}

/// Whether its spelling shows that a type has no size.
pub(super) fn is_unsized(ty: &[Token]) -> bool {
    match peel(ty) {
        [Token::Group(_, Delimiter::Bracket, inner)] => !inner.iter().any(|token| token.is(';')),
        [first, ..] if first.word() == "dyn" => true,
        whole if !whole.iter().all(|it| matches!(it, Token::Word(..) | Token::Punct(_, ':'))) => {
            false
        }
        // Many crates have a `Path` of their own.
        whole @ [.., last] if last.word() == "Path" => whole.iter().any(|it| it.word() == "path"),
        [.., last] => last.word() == "str" || standard::is_unsized(last.word()),
        [] => false,
    }
}

fn peel(ty: &[Token]) -> &[Token] {
    match ty {
        [Token::Group(_, Delimiter::Parenthesis, inner)]
            if !inner.iter().any(|token| token.is(',')) =>
        {
            peel(inner)
        }
        _ => ty,
    }
}
