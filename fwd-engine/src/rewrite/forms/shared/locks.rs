//! A write guard that the shared form only reads, or returns, is a read guard.

use crate::input::{closures, types};
use proc_macro2::Ident;
use syn::{Expr, ExprPath, FnArg, Path, Signature, Type};

use crate::input::function::{Function, output, parameter_name};
use crate::input::host::Library;
use crate::input::tokens::{self, names_in, spelling};
use crate::rewrite::block::Site;
use crate::rewrite::usage::{self, Access};
use crate::rewrite::{Rewriter, build, has_word, syntax};
use crate::vocabulary::{names, standard};

#[derive(Default)]
pub(in crate::rewrite) struct State {
    /// What the body calls `write()` or its kin on, or the path by which it does, where that neither
    /// stays nor has a `rename`.
    pub(super) locks: Vec<String>,
    /// The methods that were renamed, and so take `&self`.
    pub(super) renamed: Vec<Ident>,
    /// The body writes through the guard that it returns.
    keeps_guard: bool,
    /// The lock cannot be poisoned, so it is not the standard one.
    is_foreign: bool,
}

/// Notes `RwLock::write` and its kin. The path is still to be walked.
pub(super) fn by_path(walk: &mut Rewriter<'_>, callee: &mut ExprPath) -> bool {
    let mut segments = callee.path.segments.iter().rev();
    if let (Some(method), Some(owner)) = (segments.next(), segments.next())
        && owner.ident == "RwLock"
        && standard::method(&names::text(&method.ident)).is(standard::LOCKS)
        && walk.naming.explicit(&names::text(&method.ident)).is_none()
    {
        walk.state.shared.locks.push(spelling(&callee.path));
    }
    false
}

/// Takes the `mut` off `f(&mut guard)`, where the closure parameter `f` now takes `&`.
fn lend_to_closures(declared: Option<&Signature>, function: &mut Function) {
    let (written, Some(body)) = (&function.item.sig, &mut function.item.default) else { return };
    let sig: &Signature = declared.unwrap_or(written);
    let is_shared = |ty: &Type| matches!(types::peel(ty), Type::Reference(it) if it.mutability.is_some() != declared.is_some());
    for (named, input) in written.inputs.iter().zip(&sig.inputs) {
        let (Some(name), FnArg::Typed(typed)) = (parameter_name(named), input) else { continue };
        let Some(bound) = closures::bound(&typed.ty, &sig.generics) else { continue };
        usage::scan(body, Access::Move, &[], &mut |node, _| {
            let usage::Node::Expr(Expr::Call(call)) = node else { return };
            let is_its: bool = syntax::variable_name(&call.func) == Some(names::text(name));
            for (argument, ty) in call.args.iter_mut().zip(&bound.inputs) {
                if let (Expr::Reference(it), true) = (argument, is_its && is_shared(ty)) {
                    super::share(&mut it.and_token, &mut it.mutability);
                }
            }
        });
    }
}

pub(super) fn read_only(walk: &mut Rewriter<'_>, function: &mut Function) {
    if walk.state.shared.locks.is_empty() {
        return;
    }
    lend_to_closures(walk.subject.declared.as_ref(), function);
    let Some(body) = &mut function.item.default else { return };
    let words: Vec<String> = names_in(&function.item.sig.output);
    let is_guard = |word: &String| standard::read_guard(word).is_some();
    let returns_guard: bool = match walk.subject.declared.as_ref().and_then(output) {
        Some(declared) => !names_in(declared).iter().any(is_guard),
        None => {
            let is_own = |word: &String| word == "Self" && walk.block().site == Site::TwinType;
            !words.iter().any(|word| word == "keep")
                && words.iter().any(|word| is_guard(word) || names::has_twin(word) || is_own(word))
        }
    };
    let is_fallible = &mut |rest: &[tokens::Token]| {
        matches!(rest, [lock, _, next, after @ ..]
        if standard::method(lock.word()).is(standard::LOCKS)
            && (next.is('?') || after.first().is_some_and(|it| standard::method(it.word()).is(standard::UNWRAPS))))
    };
    walk.state.shared.is_foreign = tokens::find(walk.subject.tokens, is_fallible).is_none()
        && !has_word(walk.subject.tokens, "Ok")
        && !words.iter().any(|word| word.ends_with("Result"));

    let renamed: Vec<Ident> = std::mem::take(&mut walk.state.shared.renamed);
    let (mut any_read, mut any_written): (bool, bool) = (false, false);
    let result: Access = if returns_guard { Access::Read } else { Access::Move };
    usage::scan(body, result, &renamed, &mut |node, access| {
        let (lock, method): (String, &mut Ident) = match node {
            usage::Node::Expr(Expr::MethodCall(call))
                if syntax::row(call).is(standard::LOCKS) && call.args.is_empty() =>
            {
                (spelling(&call.receiver), &mut call.method)
            }
            usage::Node::Expr(Expr::Call(call)) => {
                let Expr::Path(callee) = &mut *call.func else { return };
                let lock: String = spelling(&callee.path);
                let Some(last) = callee.path.segments.last_mut() else { return };
                (lock, &mut last.ident)
            }
            usage::Node::Path(path) if access == Access::Read => return to_read_guard(walk, path),
            _ => return,
        };
        let known: &standard::Method = standard::method(&names::text(method));
        if known.is(standard::LOCKS) && walk.state.shared.locks.contains(&lock) {
            any_written |= access == Access::Write;
            any_read |=
                access == Access::Read && walk.rename(method, known.shared.map(str::to_owned));
        }
    });
    walk.state.shared.keeps_guard = any_written && !any_read;
}

pub(super) fn guard_type(walk: &mut Rewriter<'_>, path: &mut Path) {
    let is_handed_out: bool = match walk.block().site {
        // In a twin type with no other borrow, the guard is what is forwarded.
        Site::TwinType if walk.subject.tokens.is_empty() => {
            walk.subject.lifetimes.is_empty() || walk.block().header.generics().is_some()
        }
        Site::TwinType => walk.at.in_signature,
        _ => walk.at.in_result,
    };
    if is_handed_out && !walk.state.shared.keeps_guard {
        to_read_guard(walk, path);
    }
}

fn to_read_guard(walk: &mut Rewriter<'_>, path: &mut Path) {
    for at in 0..path.segments.len() {
        let written: String = path.segments[at].ident.to_string();
        let Some(read) = standard::read_guard(&written) else { continue };
        if walk.naming.explicit(&written).is_some() {
            return;
        }
        walk.rename(&mut path.segments[at].ident, Some(read.to_owned()));
        // The user imported the write guard, and maybe not this one.
        if at == 0 && !walk.state.shared.is_foreign {
            build::qualify(path, walk.target().path(Library::Std, "sync", read));
        }
        return;
    }
}
