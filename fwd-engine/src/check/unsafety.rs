//! Refuses `unsafe` code that the author has not vouched for.

use proc_macro2::{Delimiter, Span};
use syn::Error;

use crate::input::options::Options;
use crate::input::tokens::{self, Token};

/// `found` is where the code has `unsafe`, if anywhere.
pub(crate) fn vouched(found: Option<Span>, options: &Options) -> syn::Result<()> {
    let Some(span) = found.filter(|_| !options.has("unsafe")) else { return Ok(()) };
    let remedy = options.target.attribute("forwarding(unsafe)");
    Err(Error::new(
        span,
        format!(
            "`unsafe` code that is sound with `&mut` may be unsound in the shared form; check it in every form, then write {remedy}"
        ),
    ))
}

pub(crate) fn first(code: &[Token]) -> Option<Span> {
    // `#[unsafe(…)]` is an attribute, not code.
    let found = tokens::find(code, &mut |rest| match rest {
        [Token::Word(_, word), after @ ..] if word.len() == 6 && word == "unsafe" => {
            !matches!(after, [Token::Group(_, Delimiter::Parenthesis, _)])
        }
        _ => false,
    });
    found.map(Token::span)
}
