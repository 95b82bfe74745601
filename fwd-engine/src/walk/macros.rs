//! Walks macro calls.

use quote::ToTokens;
use syn::{Expr, Type};

use super::context::Zone;
use super::path::{self, PathKind};
use super::walker::Walker;
use super::{operand, pattern, unparsed};
use crate::facts::arguments::{self, Argument};
use crate::facts::naming::Call;
use crate::facts::scope::Source;
use crate::facts::usage::Use;
use crate::facts::{syntax, values};
use crate::input::tokens::{self, Token};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::standard::Macro;

pub(super) fn macro_call(walk: &mut Walker<'_>, call: &mut syn::Macro) {
    let kind = syntax::macro_kind(call);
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
    let entered = walk.cx.scope.enter();
    let before = walk.cx.changes;
    let guards = walk.cx.guards;
    let compared = |at: usize| match arguments.get(at) {
        Some(Argument::Expr(other)) => {
            values::compared_with(&walk.cx.scope, &walk.cx.naming, other).unwrap_or(Use::Value)
        }
        _ => Use::Any,
    };
    let uses = match kind {
        Macro::Asserts => vec![Use::Value],
        Macro::Compares => vec![compared(2), compared(0)],
        _ => Vec::new(),
    };
    let mut has_format = !matches!(kind, Macro::Collects | Macro::Matches);
    let mut source = Source::PLAIN;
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

/// The arguments of a macro call that stands among items.
pub(crate) fn item_arguments(walk: &mut Walker<'_>, call: &mut syn::Macro) {
    let written = tokens::reread(call.tokens.clone());
    let parts = || written.split(|it| it.is(','));
    // Beside a name such as `get_mut`, one such as `mut_borrows` is no accessor's but a field's.
    let has_suffix = parts().any(|part| matches!(part, [name] if name.word().ends_with("_mut")));
    let is_field = |name: &str| has_suffix && name.starts_with("mut_");
    let Some(mut arguments) = arguments::parse_as(call, true) else {
        unparsed(walk, call);
        let rewritten = tokens::reread(std::mem::take(&mut call.tokens));
        let has_bare_mut = walk.cx.form() == Form::Shared && parts().any(is_bare_mut);
        for part in rewritten.split_inclusive(|it| it.is(',')) {
            let mut part = part.to_vec();
            let length = part.iter().take_while(|it| !it.is(',')).count();
            let is_mut = is_bare_mut(&part[..length]);
            match &mut part[..length] {
                _ if !has_bare_mut => {}
                [Token::Group(group, delimiter, _)] if is_mut => {
                    part[0] = Token::group(*delimiter, Vec::new(), group.span())
                }
                _ if is_mut => drop(part.remove(0)),
                [Token::Word(name, text)] if !is_field(text) => {
                    walk.cx.rename_function(name, Call::Other);
                }
                _ => {}
            }
            call.tokens.extend(tokens::to_stream(&part));
        }
        return;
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
                let zone =
                    if is_field(&tokens::spelling(name)) { Zone::Stay } else { walk.cx.zone };
                walk.within(zone, &mut |walk| {
                    path::qualified_path(walk, &mut name.qself, &mut name.path, PathKind::Value)
                });
            }
            Argument::Type(ty) => walk.ty(ty),
            Argument::Expr(expr) => walk.expr(expr),
            Argument::Pat(pat) => drop(pattern::bind(walk, pat, Source::PLAIN)),
            Argument::Separator(_) => {}
        }
    }
    call.tokens = arguments::print(&arguments);
}

/// Whether an argument is `mut` or `[mut]`, which a macro puts after its own `&`.
fn is_bare_mut(argument: &[Token]) -> bool {
    match argument {
        [Token::Group(_, _, inner)] => is_bare_mut(inner),
        [only] => only.word() == "mut",
        _ => false,
    }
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
    let before = walk.cx.changes;
    let mapped = unparsed::map(walk, &tokens::reread(call.tokens.clone()));
    if walk.cx.changes != before {
        call.tokens = tokens::to_stream(&mapped);
    }
}
