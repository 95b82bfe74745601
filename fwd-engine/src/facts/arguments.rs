//! Reads the arguments of a macro call.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Pat, Token, Type};

use super::syntax;
use crate::vocabulary::standard::Macro;

pub(crate) enum Argument {
    Expr(Expr),
    Pat(Pat),
    Type(Type),
    Separator(TokenStream),
}

/// The arguments, if they are expressions, patterns or types between `,`, `;` or `=>`.
pub(crate) fn parse(call: &syn::Macro) -> Option<Vec<Argument>> {
    parse_as(call, false)
}

/// Among items, `&mut [T]` is a type sooner than an expression.
pub(crate) fn parse_as(call: &syn::Macro, prefers_types: bool) -> Option<Vec<Argument>> {
    let takes_pattern = syntax::macro_kind(call) == Macro::Matches;
    let parser = |input: ParseStream<'_>| {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let is_pattern = takes_pattern && arguments.len() == 2;
            let ty = || attempt(input, &|it| it.parse().map(Argument::Type));
            let expr = || attempt(input, &|it| it.parse().map(Argument::Expr));
            let argument = (if prefers_types { ty() } else { None })
                .or_else(|| if is_pattern { None } else { expr() })
                .or_else(|| attempt(input, &|it| guarded_pattern(it).map(Argument::Pat)))
                .or_else(ty)
                .ok_or_else(|| input.error("not Rust syntax"))?;
            let length = if input.peek(Token![=>]) { 2 } else { usize::from(!input.is_empty()) };
            let separator =
                (0..length).map(|_| input.parse::<TokenTree>()).collect::<syn::Result<_>>()?;
            arguments.extend([argument, Argument::Separator(separator)]);
        }
        Ok(arguments)
    };
    parser.parse2(call.tokens.clone()).ok()
}

fn attempt(
    input: ParseStream<'_>,
    parse: &dyn Fn(ParseStream<'_>) -> syn::Result<Argument>,
) -> Option<Argument> {
    let ahead = input.fork();
    let argument = parse(&ahead).ok()?;
    let is_whole = ahead.is_empty()
        || ahead.peek(Token![,])
        || ahead.peek(Token![;])
        || ahead.peek(Token![=>]);
    is_whole.then(|| input.advance_to(&ahead)).map(|()| argument)
}

fn guarded_pattern(input: ParseStream<'_>) -> syn::Result<Pat> {
    let pat = Pat::parse_multi_with_leading_vert(input)?;
    let Some(if_token) = input.parse()? else { return Ok(pat) };
    Ok(Pat::Guard(syn::PatGuard {
        attrs: Vec::new(),
        pat: Box::new(pat),
        if_token,
        guard: input.parse()?,
    }))
}

pub(crate) fn print(arguments: &[Argument]) -> TokenStream {
    let mut tokens = TokenStream::new();
    for argument in arguments {
        match argument {
            Argument::Expr(expr) => expr.to_tokens(&mut tokens),
            Argument::Pat(pat) => pat.to_tokens(&mut tokens),
            Argument::Type(ty) => ty.to_tokens(&mut tokens),
            Argument::Separator(separator) => separator.to_tokens(&mut tokens),
        }
    }
    tokens
}
