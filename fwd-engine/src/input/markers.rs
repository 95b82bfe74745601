//! The syntax of the four markers.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Token};

use super::attrs::{self, Attr};
use crate::input::error;
use crate::input::tokens::{self, Token, to_stream};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// The marker that a macro call is, if it is one. A call with a path is the user's own macro.
pub(crate) fn name(call: &syn::Macro) -> Option<String> {
    call.path.get_ident().map(Ident::to_string).filter(|name| names::is_marker(name))
}

pub(crate) fn is_keep(call: &syn::Macro) -> bool {
    call.path.is_ident("keep")
}

/// The first marker in these tokens.
pub(crate) fn first(tokens: &[Token]) -> Option<&Token> {
    tokens::find(tokens, &mut |rest| match rest {
        [Token::Word(_, name), Token::Punct(_, '!'), Token::Group(..), ..] => {
            names::is_marker(name)
        }
        [Token::Punct(_, '#'), Token::Group(..), ..] => {
            let attrs: Vec<Attr<'_>> = attrs::split(&rest[..2]).0;
            ["only", "form_attr"].iter().any(|name| !attrs::find(&attrs, name).is_empty())
        }
        _ => false,
    })
}

fn form(word: &Ident) -> syn::Result<Form> {
    let text = word.to_string();
    Form::from_word(&text)
        .ok_or_else(|| error::unknown("form", &text, word.span(), &Form::ALL.map(Form::word)))
}

/// What `#[only(…)]` makes of the thing it is on.
pub(crate) enum Presence {
    /// It stays, with these `cfg` attributes from any `cfg_attr(…, only(…))`.
    Present(TokenStream),
    Absent,
}

pub(crate) fn presence(attrs: &[Attr<'_>], wanted: Form) -> syn::Result<Presence> {
    let mut conditions = TokenStream::new();
    for only in attrs::find(attrs, "only") {
        let remedy = "list the forms that have this, as in `#[only(mutable, owned)]`";
        let words = Punctuated::<Ident, Token![,]>::parse_terminated
            .parse2(to_stream(only.meta.arguments()))
            .ok()
            .filter(|words| !words.is_empty())
            .ok_or_else(|| Error::new(only.meta.span(), remedy))?;
        let forms = words.iter().map(form).collect::<syn::Result<Vec<_>>>()?;
        match only.condition {
            _ if forms.contains(&wanted) => {}
            Some(condition) => conditions.extend(quote!(#[cfg(not(#condition))])),
            None => return Ok(Presence::Absent),
        }
    }
    Ok(Presence::Present(conditions))
}

/// The arm of a `by_form!` that serves a form.
pub(crate) fn choose(arms: TokenStream, span: Span, wanted: Form) -> syn::Result<TokenStream> {
    let parser = |input: ParseStream<'_>| {
        let (mut chosen, mut seen, mut has_default) = (None, Vec::new(), false);
        while !input.is_empty() {
            if has_default {
                return Err(input.error("this arm is never used; put the `_` arm last"));
            }
            let words = heads(input).map_err(|_| input.error(ARM_SYNTAX))?;
            let value = value(input)?;
            for word in words {
                has_default |= word == "_";
                let form = if word == "_" { wanted } else { form(&word)? };
                if word != "_" && seen.contains(&form) {
                    return Err(error::repeated(form.word(), word.span()));
                }
                seen.push(form);
                if form == wanted {
                    chosen.get_or_insert_with(|| value.clone());
                }
            }
        }
        let word = wanted.word();
        chosen.ok_or_else(|| {
            Error::new(
                span,
                format!("`by_form!` has no arm for the {word} form; add `{word} => …` or `_ => …`"),
            )
        })
    };
    parser.parse2(arms)
}

const ARM_SYNTAX: &str = "expected an arm such as `shared => …`, `owned | frozen => …` or `_ => …`";

/// `a | b =>`
fn heads(input: ParseStream<'_>) -> syn::Result<Punctuated<Ident, Token![|]>> {
    let words = Punctuated::parse_separated_nonempty_with(input, Ident::parse_any)?;
    input.parse::<Token![=>]>()?;
    Ok(words)
}

/// An arm may hold an expression, a type or a pattern, so it runs up to the next arm.
fn value(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut value = TokenStream::new();
    let mut after_braces = false;
    loop {
        let ahead = input.fork();
        let has_comma = ahead.parse::<Option<Token![,]>>()?.is_some();
        if ahead.is_empty() || ((has_comma || after_braces) && heads(&ahead).is_ok()) {
            input.parse::<Option<Token![,]>>()?;
            return if value.is_empty() { Err(input.error(ARM_SYNTAX)) } else { Ok(value) };
        }
        after_braces = input.peek(syn::token::Brace);
        value.extend([input.parse::<TokenTree>()?]);
    }
}
