//! A write guard that the shared form only reads, or returns, is a read guard.

use proc_macro2::Ident;
use syn::{Block, Expr, ExprPath, FnArg, Path, Signature, Type};

use crate::facts::block::Site;
use crate::facts::calls::Choice;
use crate::facts::syntax;
use crate::facts::usage::{self, Access};
use crate::input::function::{Function, output, parameter_name};
use crate::input::host::Library;
use crate::input::tokens::{self, has_word, names_in, spelling};
use crate::input::{closures, types};
use crate::vocabulary::{names, standard};
use crate::walk::build;
use crate::walk::context::Context;

#[derive(Default)]
pub(super) struct Locks {
    /// What the body calls `write()` or its kin on, or the path by which it does, where that neither
    /// stays nor has a `rename`.
    pub(super) taken: Vec<String>,
    /// The methods that were renamed, and so take `&self`.
    pub(super) renamed: Vec<Ident>,
    /// The body writes through the guard that it returns.
    keeps_guard: bool,
    /// The lock cannot be poisoned, so it is not the standard one.
    is_foreign: bool,
}

impl Locks {
    /// Notes `RwLock::write` and its kin. The path is still to be walked.
    pub(super) fn by_path(&mut self, cx: &Context<'_>, callee: &ExprPath) {
        let segments = &callee.path.segments;
        if let count @ 2.. = segments.len()
            && segments[count - 2].ident == "RwLock"
            && let method = &segments[count - 1]
            && standard::method(&names::text(&method.ident)).is(standard::LOCKS)
            && cx.naming.explicit(&names::text(&method.ident)).is_none()
        {
            self.taken.push(spelling(&callee.path));
        }
    }

    pub(super) fn read_only(&mut self, cx: &mut Context<'_>, function: &mut Function) {
        if self.taken.is_empty() {
            return;
        }
        lend_to_closures(cx.subject.declared.as_ref(), function);
        let Some(body) = &mut function.item.default else { return };
        let words = names_in(&function.item.sig.output);
        let is_guard = |word: &String| standard::read_guard(word).is_some();
        let returns_guard = match cx.subject.declared.as_ref().and_then(output) {
            Some(declared) => !names_in(declared).iter().any(is_guard),
            None => {
                let is_own = |word: &String| word == "Self" && cx.block().site == Site::TwinType;
                !words.iter().any(|word| word == "keep")
                    && words
                        .iter()
                        .any(|word| is_guard(word) || names::has_twin(word) || is_own(word))
            }
        };
        let is_fallible = &mut |rest: &[tokens::Token]| {
            matches!(rest, [lock, _, next, after @ ..]
        if standard::method(lock.word()).is(standard::LOCKS)
            && (next.is('?') || after.first().is_some_and(|it| standard::method(it.word()).is(standard::UNWRAPS))))
        };
        self.is_foreign = tokens::find(cx.subject.tokens, is_fallible).is_none()
            && !has_word(cx.subject.tokens, "Ok")
            && !words.iter().any(|word| word.ends_with("Result"));

        let renamed = std::mem::take(&mut self.renamed);
        // What gives the function's own guard is a lock. rustc is asked only of the rest.
        let doubtful = returns_guard.then(|| read_in_place(body, &renamed));
        let mut any_read = false;
        let mut any_written = false;
        let result = if returns_guard { Access::Read } else { Access::Move };
        usage::scan(body, result, &renamed, &mut |node, access| {
            let expr = match node {
                usage::Node::Path(path) if access == Access::Read => {
                    return self.to_read_guard(cx, path);
                }
                usage::Node::Path(_) => return,
                usage::Node::Expr(expr) => expr,
            };
            let (lock, method) = match expr {
                Expr::MethodCall(call)
                    if syntax::row(call).is(standard::LOCKS) && call.args.is_empty() =>
                {
                    (spelling(&call.receiver), &mut call.method)
                }
                Expr::Call(call) => {
                    let Expr::Path(callee) = &mut *call.func else { return };
                    let lock = spelling(&callee.path);
                    let Some(last) = callee.path.segments.last_mut() else { return };
                    (lock, &mut last.ident)
                }
                _ => return,
            };
            let written = names::text(method);
            let known = standard::method(&written);
            let (true, Some(read)) =
                (known.is(standard::LOCKS) && self.taken.contains(&lock), known.shared)
            else {
                return;
            };
            any_written |= access == Access::Write;
            if access != Access::Read || !cx.rename(method, Some(read.to_owned())) {
                return;
            }
            any_read = true;
            // What has no `read` is no lock.
            if doubtful.as_ref().is_none_or(|it| it.contains(&lock)) {
                let choice =
                    Choice { names: [read, &written], written: &written, is_borrowed: true };
                (cx.backend.pick_name)(cx, expr, &choice);
            }
        });
        self.keeps_guard = any_written && !any_read;
    }

    pub(super) fn guard_type(&self, cx: &mut Context<'_>, path: &mut Path) {
        let is_handed_out = match cx.block().site {
            // In a twin type with no other borrow, the guard is what is forwarded.
            Site::TwinType if cx.subject.tokens.is_empty() => {
                cx.subject.lifetimes.is_empty() || cx.block().header.generics().is_some()
            }
            Site::TwinType => cx.at.in_signature,
            _ => cx.at.in_result,
        };
        if is_handed_out && !self.keeps_guard {
            self.to_read_guard(cx, path);
        }
    }

    fn to_read_guard(&self, cx: &mut Context<'_>, path: &mut Path) {
        for at in 0..path.segments.len() {
            let written = path.segments[at].ident.to_string();
            let Some(read) = standard::read_guard(&written) else { continue };
            if cx.naming.explicit(&written).is_some() {
                return;
            }
            cx.rename(&mut path.segments[at].ident, Some(read.to_owned()));
            // The user imported the write guard, and maybe not this one.
            if at == 0 && !self.is_foreign {
                build::qualify(path, cx.target().path(Library::Std, "sync", read));
            }
            return;
        }
    }
}

/// The locks whose guards a body only reads, and does not return.
fn read_in_place(body: &mut Block, readers: &[Ident]) -> Vec<String> {
    let mut locks = Vec::new();
    usage::scan(body, Access::Move, readers, &mut |node, access| {
        if let (usage::Node::Expr(Expr::MethodCall(call)), Access::Read) = (node, access)
            && syntax::row(call).is(standard::LOCKS)
        {
            locks.push(spelling(&call.receiver));
        }
    });
    locks
}

/// Takes the `mut` off `f(&mut guard)`, where the closure parameter `f` now takes `&`.
fn lend_to_closures(declared: Option<&Signature>, function: &mut Function) {
    let (written, Some(body)) = (&function.item.sig, &mut function.item.default) else { return };
    let sig = declared.unwrap_or(written);
    let is_shared = |ty: &Type| matches!(types::peel(ty), Type::Reference(it) if it.mutability.is_some() != declared.is_some());
    for (named, input) in written.inputs.iter().zip(&sig.inputs) {
        let (Some(name), FnArg::Typed(typed)) = (parameter_name(named), input) else { continue };
        let Some(bound) = closures::bound(&typed.ty, &sig.generics) else { continue };
        usage::scan(body, Access::Move, &[], &mut |node, _| {
            let usage::Node::Expr(Expr::Call(call)) = node else { return };
            let is_its = syntax::variable_name(&call.func) == Some(names::text(name));
            for (argument, ty) in call.args.iter_mut().zip(&bound.inputs) {
                if let (Expr::Reference(it), true) = (argument, is_its && is_shared(ty)) {
                    build::share(&mut it.and_token, &mut it.mutability);
                }
            }
        });
    }
}
