//! Reaches into the arguments of a macro call.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Pat, Token, Type};

use super::path::PathKind;
use super::scope::Source;
use super::{Rewriter, Use, Zone, syntax, unparsed};
use crate::input::{strings, tokens};
use crate::vocabulary::names;
use crate::vocabulary::standard::Macro;

pub(super) enum Argument {
    Expr(Expr),
    Pat(Pat),
    Type(Type),
    Separator(TokenStream),
}

/// The arguments, if they are expressions, patterns or types between `,`, `;` or `=>`.
pub(super) fn parse(call: &syn::Macro) -> Option<Vec<Argument>> {
    parse_as(call, false)
}

/// Among items, `&mut [T]` is a type sooner than an expression.
fn parse_as(call: &syn::Macro, prefers_types: bool) -> Option<Vec<Argument>> {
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
        let kind: Macro = syntax::macro_kind(call);
        if kind == Macro::Textual {
            // A twin prints its own name.
            if let Ok(mut name) = syn::parse2::<syn::Ident>(call.tokens.clone())
                && name == self.block().owner
                && self.rename_type(&mut name)
            {
                call.tokens = name.into_token_stream();
            }
            return;
        }
        self.path(&mut call.path, PathKind::Macro);
        let Some(mut arguments) = parse(call) else { return self.unparsed(call) };
        let (entered, before): (usize, usize) = (self.scope.enter(), self.changes);
        let compared = |at: usize| match arguments.get(at) {
            Some(Argument::Expr(other)) => self.compared_with(other).unwrap_or(Use::Value),
            _ => Use::Any,
        };
        let uses: Vec<Use> = match kind {
            Macro::Asserts => vec![Use::Value],
            Macro::Compares => vec![compared(2), compared(0)],
            _ => Vec::new(),
        };
        let mut has_format: bool = !matches!(kind, Macro::Collects | Macro::Matches);
        let mut source: Source = Source::PLAIN;
        for (at, argument) in arguments.iter_mut().step_by(2).enumerate() {
            match argument {
                Argument::Expr(expr) => {
                    if let Expr::Lit(syn::ExprLit { lit: text @ syn::Lit::Str(_), .. }) = expr
                        && at >= uses.len()
                        && std::mem::take(&mut has_format)
                    {
                        self.format_string(text);
                    }
                    source = self.scrutinee(uses.get(at).copied().unwrap_or(Use::Any), expr);
                }
                Argument::Pat(pat) => drop(self.bind_refutable(pat, source)),
                Argument::Type(ty) => self.ty(ty),
                Argument::Separator(_) => {}
            }
        }
        self.scope.leave(entered);
        if self.changes != before {
            call.tokens = print(&arguments);
        }
    }

    /// The arguments of a macro call that stands among items. Whether they changed.
    pub(crate) fn item_arguments(&mut self, call: &mut syn::Macro) -> bool {
        let before: usize = self.changes;
        let Some(mut arguments) = parse_as(call, true) else {
            self.unparsed(call);
            return self.changes != before;
        };
        for argument in &mut arguments {
            match argument {
                Argument::Type(Type::Path(name))
                    if name
                        .path
                        .segments
                        .last()
                        .is_some_and(|it| !names::is_type_like(&names::text(&it.ident))) =>
                {
                    self.qualified_path(&mut name.qself, &mut name.path, PathKind::Value)
                }
                Argument::Type(ty) => self.ty(ty),
                Argument::Expr(expr) => self.expr(expr),
                Argument::Pat(pat) => drop(self.bind(pat, Source::PLAIN)),
                Argument::Separator(_) => {}
            }
        }
        call.tokens = print(&arguments);
        self.changes != before
    }

    /// `rename` reaches the names that a format string captures.
    fn format_string(&mut self, literal: &mut syn::Lit) {
        if let syn::Lit::Str(text) = literal
            && let Some(new) = self.renamed_captures(&text.token())
        {
            self.changes += 1;
            *literal = syn::Lit::new(new);
        }
    }

    pub(super) fn renamed_captures(
        &self,
        text: &proc_macro2::Literal,
    ) -> Option<proc_macro2::Literal> {
        let applies: bool = self.zone != Zone::Keep && !self.naming.options.renames.is_empty();
        applies
            .then(|| strings::replace(text, strings::captures, &|it| self.naming.explicit(it)))?
    }

    /// Arguments in a syntax of the macro's own are rewritten token by token.
    fn unparsed(&mut self, call: &mut syn::Macro) {
        // They may mention anything.
        self.scope.uses += 1;
        let before: usize = self.changes;
        let mapped = unparsed::map(self, &tokens::reread(call.tokens.clone()));
        if self.changes != before {
            call.tokens = tokens::to_stream(&mapped);
        }
    }
}
