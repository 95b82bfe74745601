//! What a twin module re-exports from the written one, in place of a copy.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use super::survey::Entry;
use crate::input::attrs;
use crate::input::member::{Angles, Member};
use crate::input::options::Options;
use crate::input::span::generated;
use crate::input::tokens::{Code, Token, group_at, mentions, reread, to_stream};
use crate::vocabulary::names;

pub(super) fn is_private(member: &Member<'_>) -> bool {
    member.tokens.first().is_some_and(|first| first.word() != "pub")
}

pub(super) fn is_inherent(member: &Member<'_>) -> bool {
    crate::facts::block::Block::of(member).is_ok_and(|block| block.inherent().is_some())
}

/// The written module, as its twin names it.
fn path(options: &Options) -> TokenStream {
    let segments = options.module.path.split_terminator("::");
    let span = proc_macro2::Span::call_site();
    let names = segments.map(|it| {
        names::ident(it.trim_start_matches("r#"), span).unwrap_or_else(|| syn::Ident::new(it, span))
    });
    quote!(#(#names::)*)
}

/// `used` are the names that the twin mentions.
pub(super) fn reexport(
    entry: &Entry<'_>,
    used: &BTreeSet<String>,
    options: &Options,
) -> TokenStream {
    let (member, Some(mut name)) = (entry.member, entry.name().cloned()) else {
        return TokenStream::new();
    };
    // A trait may be needed for its methods alone.
    let has_used_method: bool =
        entry.inner.iter().filter_map(Member::name).any(|(_, it)| used.contains(it));
    if is_private(member) && !used.contains(&names::text(&name)) && !has_used_method {
        return TokenStream::new();
    }
    name.set_span(generated(name.span()));
    let length: usize = match member.tokens {
        _ if is_private(member) => 0,
        [_, Token::Group(_, Delimiter::Parenthesis, _), ..] => 2,
        _ => 1,
    };
    let vis: TokenStream = crate::input::span::disown(to_stream(&member.tokens[..length]));
    let (attrs, path) = (attrs::copy(&member.attrs, &|meta| meta.name == "cfg"), path(options));
    let allow: Option<TokenStream> = member.has("deprecated").then(|| quote!(#[allow(deprecated)]));
    quote!(#attrs #allow #vis use #path #name;)
}

/// Lets the twin use whatever a macro declares in the written module.
pub(super) fn everything(options: &Options) -> TokenStream {
    let path: TokenStream = path(options);
    quote!(use #path *;)
}

/// Makes an item that a twin uses visible to it, and those of its fields and methods that it
/// mentions. `depth` is how many modules up the two meet.
pub(super) fn widen(item: TokenStream, depth: usize, used: &BTreeSet<String>) -> TokenStream {
    let supers = (1..depth).map(|_| quote!(::super));
    let vis: TokenStream = quote!(pub(in super #(#supers)*));
    let tokens: Vec<Token> = reread(item);
    let widened = Member::all(&tokens).into_iter().enumerate().map(|(at, member)| {
        let (attrs, mut code) =
            (attrs::retain(&member.attrs, &|_| true), Code::of(&to_stream(member.tokens)));
        let is_used = |name: &str| used.contains(name);
        match member.keyword() {
            _ if at > 0 => return to_stream(member.whole),
            "impl" => {
                let each = member.members().into_iter().map(|it| match it.name() {
                    Some((_, name)) if is_private(&it) && is_used(name) => {
                        let (attrs, rest) =
                            (attrs::retain(&it.attrs, &|_| true), to_stream(it.tokens));
                        quote!(#attrs #vis #rest)
                    }
                    _ => to_stream(it.whole),
                });
                let (header, body) = (to_stream(member.header()), member.braced(each.collect()));
                return quote!(#attrs #header #body);
            }
            "struct" | "union" if member.name().is_some_and(|(_, name)| is_used(name)) => {
                let mut angles: Angles = Angles::default();
                let is_fields =
                    |token: &Token| angles.step(token) && matches!(token, Token::Group(..));
                let rest: &[Token] = &member.tokens[member.keyword_at..];
                let tuple: Option<usize> =
                    rest.iter().position(is_fields).map(|at| at + member.keyword_at);
                let at: Option<usize> =
                    if member.body().is_some() { Some(code.0.len() - 1) } else { tuple };
                if let Some((at, Token::Group(group, delimiter, inner))) =
                    at.map(|at| (at, &member.tokens[at]))
                {
                    code.0[at] = group_at(
                        *delimiter,
                        widen_fields(inner, &vis, *delimiter, used),
                        group.span(),
                    )
                    .into();
                }
            }
            _ => {}
        }
        let own: Option<&TokenStream> = is_private(&member).then_some(&vis);
        quote!(#attrs #own #code)
    });
    widened.collect()
}

fn widen_fields(
    fields: &[Token],
    vis: &TokenStream,
    delimiter: Delimiter,
    used: &BTreeSet<String>,
) -> TokenStream {
    let mut angles: Angles = Angles::default();
    let each = fields.split_inclusive(|token| angles.step(token) && token.is(',')).map(|field| {
        let (all, rest) = attrs::split(field);
        let is_used: bool = delimiter != Delimiter::Brace
            || rest.first().is_some_and(|it| used.contains(it.name()));
        let own: Option<&TokenStream> =
            (is_used && !mentions(&to_stream(&rest[..rest.len().min(1)]), "pub")).then_some(vis);
        let (attrs, rest) = (attrs::retain(&all, &|_| true), to_stream(rest));
        quote!(#attrs #own #rest)
    });
    each.collect()
}
