//! Reaches into the arguments of a macro call.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Pat, Token, Type};

use super::path::PathKind;
use super::scope::Source;
use super::{Rewriter, Zone, plain};
use crate::tokens;

/// Whether a macro turns its arguments into text, or reads them as something other than code.
pub(super) fn is_textual(name: &str) -> bool {
    matches!(
        name,
        "stringify" | "concat" | "cfg" | "env" | "option_env" | "include_str" | "include_bytes"
    )
}

pub(super) enum Argument {
    Expr(Expr),
    Pat(Pat),
    Type(Type),
    Separator(TokenStream),
}

/// The arguments, if they are expressions, patterns or types between `,`, `;` or `=>`.
pub(super) fn parse(call: &syn::Macro) -> Option<Vec<Argument>> {
    let takes_pattern = call.path.segments.last()?.ident.to_string().ends_with("matches");
    let parser = |input: ParseStream<'_>| {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let is_pattern = takes_pattern && arguments.len() == 2;
            let argument = (if is_pattern {
                None
            } else {
                attempt(input, &|it| it.parse().map(Argument::Expr))
            })
            .or_else(|| attempt(input, &|it| guarded_pattern(it).map(Argument::Pat)))
            .or_else(|| attempt(input, &|it| it.parse().map(Argument::Type)))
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

pub(super) fn print(arguments: &[Argument]) -> TokenStream {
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

impl Rewriter<'_> {
    pub(super) fn macro_call(&mut self, call: &mut syn::Macro) {
        if call.path.segments.last().is_some_and(|last| is_textual(&last.ident.to_string())) {
            return;
        }
        self.path(&mut call.path, PathKind::Macro);
        let Some(mut arguments) = parse(call) else { return self.unparsed(call) };
        let (entered, before) = (self.scope.enter(), self.changes);
        let mut source = Source::PLAIN;
        for argument in &mut arguments {
            match argument {
                Argument::Expr(expr) => source = self.scrutinee(expr),
                Argument::Pat(pat) => drop(self.bind(pat, source)),
                Argument::Type(ty) => self.ty(ty),
                Argument::Separator(_) => {}
            }
        }
        self.scope.leave(entered);
        if self.changes != before {
            call.tokens = print(&arguments);
        }
    }

    /// Arguments in a syntax of the macro's own are rewritten token by token.
    fn unparsed(&mut self, call: &mut syn::Macro) {
        // They may mention anything.
        self.scope.uses += 1;
        let scope = (self.zone == Zone::Change).then_some(&self.scope);
        let arguments = tokens::reread(call.tokens.clone());
        if let Some(new) = plain::macro_arguments(&arguments, &self.vocabulary, scope) {
            self.changes += 1;
            if self.form().consumes() {
                tokens::names_in(&call.tokens)
                    .iter()
                    .for_each(|name| super::forms::import_helper(self, name));
            }
            call.tokens = new;
        }
    }
}
