//! Walks macro calls.

use quote::ToTokens;
use syn::{Expr, Type};

use super::path::{self, PathKind};
use super::walker::Walker;
use super::{operand, pattern, unparsed};
use crate::facts::arguments::{self, Argument};
use crate::facts::scope::Source;
use crate::facts::usage::Use;
use crate::facts::{syntax, values};
use crate::input::tokens;
use crate::vocabulary::names;
use crate::vocabulary::standard::Macro;

pub(super) fn macro_call(walk: &mut Walker<'_>, call: &mut syn::Macro) {
    let kind: Macro = syntax::macro_kind(call);
    if kind == Macro::Textual {
        // A twin prints its own name.
        if let Ok(mut name) = syn::parse2::<syn::Ident>(call.tokens.clone())
            && name == walk.cx.block().owner
            && walk.cx.rename_type(&mut name)
        {
            call.tokens = name.into_token_stream();
        }
        return;
    }
    path::path(walk, &mut call.path, PathKind::Macro);
    let Some(mut arguments) = arguments::parse(call) else { return unparsed(walk, call) };
    let (entered, before): (usize, usize) = (walk.cx.scope.enter(), walk.cx.changes);
    let guards = walk.cx.guards;
    let compared = |at: usize| match arguments.get(at) {
        Some(Argument::Expr(other)) => {
            values::compared_with(&walk.cx.scope, &walk.cx.naming, other).unwrap_or(Use::Value)
        }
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
                    format_string(walk, text);
                }
                source = operand::scrutinee(walk, uses.get(at).copied().unwrap_or(Use::Any), expr);
            }
            Argument::Pat(pat) => drop(pattern::bind_refutable(walk, pat, source)),
            Argument::Type(ty) => walk.ty(ty),
            Argument::Separator(_) => {}
        }
    }
    walk.cx.scope.leave(entered);
    if let (Macro::Asserts, [Argument::Expr(condition), _]) = (kind, &arguments[..])
        && walk.cx.guards != guards
    {
        // Its message would quote the guards.
        let message = format!("assertion failed: {}", call.tokens);
        call.tokens = quote::quote!(#condition, "{}", #message);
    } else if walk.cx.changes != before {
        call.tokens = arguments::print(&arguments);
    }
}

/// The arguments of a macro call that stands among items. Whether they changed.
pub(crate) fn item_arguments(walk: &mut Walker<'_>, call: &mut syn::Macro) -> bool {
    let before: usize = walk.cx.changes;
    let Some(mut arguments) = arguments::parse_as(call, true) else {
        unparsed(walk, call);
        return walk.cx.changes != before;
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
                path::qualified_path(walk, &mut name.qself, &mut name.path, PathKind::Value)
            }
            Argument::Type(ty) => walk.ty(ty),
            Argument::Expr(expr) => walk.expr(expr),
            Argument::Pat(pat) => drop(pattern::bind(walk, pat, Source::PLAIN)),
            Argument::Separator(_) => {}
        }
    }
    call.tokens = arguments::print(&arguments);
    walk.cx.changes != before
}

/// `rename` reaches the names that a format string captures.
fn format_string(walk: &mut Walker<'_>, literal: &mut syn::Lit) {
    if let syn::Lit::Str(text) = literal
        && let Some(new) = walk.cx.renamed_captures(&text.token())
    {
        walk.cx.changes += 1;
        *literal = syn::Lit::new(new);
    }
}

/// Arguments in a syntax of the macro's own are rewritten token by token.
fn unparsed(walk: &mut Walker<'_>, call: &mut syn::Macro) {
    // They may mention anything.
    walk.cx.scope.uses += 1;
    let before: usize = walk.cx.changes;
    let mapped = unparsed::map(walk, &tokens::reread(call.tokens.clone()));
    if walk.cx.changes != before {
        call.tokens = tokens::to_stream(&mapped);
    }
}
