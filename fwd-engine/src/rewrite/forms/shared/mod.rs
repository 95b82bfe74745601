//! The shared form: every `mut` that borrows goes.

mod either;
mod locks;

use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Expr, Local, Pat, Path, PointerMutability, ReceiverKind, Token, Type};

pub(in crate::rewrite) use self::locks::State;
use super::{Rules, UNCHANGED};
use crate::input::function::{Function, output};
use crate::input::span::generated;
use crate::input::tokens::{self, names_in, spelling};
use crate::input::types;
use crate::rewrite::block::Site;
use crate::rewrite::call::{Callee, Lender};
use crate::rewrite::results::{Conversion, each_result};
use crate::rewrite::scope::{Origin, Variable};
use crate::rewrite::shape::Shape;
use crate::rewrite::{Rewriter, build, guards, syntax};
use crate::vocabulary::{names, standard};

pub(super) const RULES: Rules = Rules {
    receiver: |_, receiver| {
        if let ReceiverKind::Reference(.., mutability) = &mut receiver.kind {
            *mutability = None;
        }
    },
    borrowed_type: |_, ty| {
        if let Type::Reference(reference) = ty {
            share(&mut reference.and_token, &mut reference.mutability);
        }
    },
    pointer: |_, mutability| {
        if let PointerMutability::Mut(token) = mutability {
            *mutability = PointerMutability::Const(Token![const](generated(token.span)));
        }
    },
    borrow: |_, expr| {
        if let Expr::Reference(reference) = expr {
            share(&mut reference.and_token, &mut reference.mutability);
        }
    },
    borrowing_pattern: |_, pat| match pat {
        Pat::Reference(reference) => share(&mut reference.and_token, &mut reference.mutability),
        Pat::Ident(binding) => {
            binding.mutability = None;
            binding.by_ref.iter_mut().for_each(|token| token.span = generated(token.span));
        }
        _ => {}
    },
    twin: qualify_standard_twin,
    method_call,
    value_call: either::name,
    function_path: locks::by_path,
    type_path: locks::guard_type,
    assigned,
    written_through: |walk, place, lender, used| {
        guards::against_a_copy(walk, place, lender, Some(used))
    },
    bound_to_cell,
    finish_body: locks::read_only,
    finish: copy_result,
    ..UNCHANGED
};

fn share(and: &mut Token![&], mutability: &mut Option<Token![mut]>) {
    and.spans = and.spans.map(generated);
    *mutability = None;
}

/// The user imported `IndexMut`, and maybe not `Index`.
fn qualify_standard_twin(walk: &mut Rewriter<'_>, path: &mut Path, at: usize, written: &str) {
    if let Some(twin) = standard::twin_trait(written)
        && at == 0
        && path.segments[0].ident == twin.shared
    {
        build::qualify(path, walk.target().core(twin.module, twin.shared));
    }
}

fn method_call(walk: &mut Rewriter<'_>, expr: &mut Expr, callee: &Callee) {
    let Expr::MethodCall(call) = expr else { return };
    if callee.known.is(standard::LOCKS) && walk.naming.explicit(&callee.name).is_none() {
        walk.state.shared.locks.push(spelling(&call.receiver));
    }
    // A field of a projection may be pinned too, but only its method's name shows that.
    let is_projection: bool = callee.name == "project"
        && !callee.receiver.stays()
        && walk.scope.named("self").is_some_and(|it| it.is_pin && it.origin == Origin::Forwarded);
    if let Some(shared) = callee.known.on_pin
        && call.args.is_empty()
        && (callee.is_on_pin || is_projection)
        && walk.naming.explicit(&callee.name).is_none()
    {
        walk.rename(&mut call.method, Some(shared.to_owned()));
    } else if walk.rename_method(call, callee) {
        walk.state.shared.renamed.push(call.method.clone());
        if callee.known.is(standard::PANICS) {
            import_operator(walk, &call.method);
        }
    } else if names::is_question(&callee.name) {
        either::name(walk, expr, callee);
    }
}

/// `deref` and `index` need their traits in scope.
fn import_operator(walk: &mut Rewriter<'_>, method: &Ident) {
    let is_its = |twin: &&standard::TwinTrait| twin.operator.is_some_and(|(own, _)| method == own);
    let Some(twin) = standard::TWIN_TRAITS.iter().find(is_its) else { return };
    let is_inside: bool = walk.block().header.trait_name().is_some_and(|it| it == twin.mutable);
    // In source, the imports show whether the written call is to the standard trait at all.
    let imports = |name: &str| walk.target().imports(twin.module, name);
    if !is_inside && !imports(twin.shared) && (imports(twin.mutable) || !walk.target().is_source())
    {
        walk.import(&walk.target().core(twin.module, twin.shared), "_");
    }
}

fn assigned(walk: &mut Rewriter<'_>, place: &mut Expr, lender: Option<Lender>) {
    if let Some(lender) = lender {
        return guards::against_a_copy(walk, place, lender, None);
    }
    let (mut base, mut is_projected): (&Expr, bool) = (syntax::peel(place), false);
    // A dereference further out may be of a raw pointer or a guard.
    while let Some(inner) = syntax::projected(base).map(syntax::peel) {
        if matches!(base, Expr::Unary(_)) && syntax::variable_name(inner).is_none() {
            return;
        }
        (base, is_projected) = (inner, true);
    }
    let is_forwarded: bool =
        walk.scope.variable(base).is_some_and(Variable::is_forwarded_parameter);
    if is_projected && is_forwarded && !walk.at.is_conditional {
        walk.findings.assignments.push(place.to_token_stream());
    }
}

/// A borrow needs `mut` only to be assigned anew. Without it, rustc refuses a write to a copy.
fn bound_to_cell(walk: &mut Rewriter<'_>, local: &mut Local) {
    let Pat::Ident(binding) = &mut local.pat else { return };
    let name: String = names::text(&binding.ident);
    let assignment = tokens::find(walk.subject.tokens, &mut |rest| match rest {
        [before, variable, sign, ..] if variable.name() == name && sign.is('=') => {
            before.word() != "mut" && !before.is('*')
        }
        _ => false,
    });
    let is_plain: bool = local.init.as_ref().is_some_and(|init| {
        matches!(&*init.expr, Expr::MethodCall(call) if call.method == "get" && call.args.is_empty())
    });
    if is_plain && assignment.is_none() && binding.by_ref.is_none() {
        binding.mutability = None;
    }
}

/// A declared sibling that returns `T` for `&mut T` copies it.
fn copy_result(walk: &mut Rewriter<'_>, function: &mut Function) {
    let (Some(written), Some(declared), Some(body)) =
        (&walk.subject.written, output(&function.item.sig), &mut function.item.default)
    else {
        return;
    };
    let is_copied = |declared: &Type, written: Option<&Type>| {
        written.and_then(types::mutable_reference).is_some_and(|borrow| {
            let may_borrow = || {
                matches!(
                    types::peel(declared),
                    Type::Reference(_) | Type::ImplTrait(_) | Type::Ptr(_)
                ) || names_in(declared).iter().any(|name| {
                    // A twin's associated types are twins too.
                    name.starts_with('\'') || (name == "Self" && walk.block().site != Site::Set)
                })
            };
            spelling(declared) == spelling(&borrow.elem) || !may_borrow()
        })
    };
    let part = |_: &Type, value: Expr| match value {
        Expr::Reference(reference) => *reference.expr,
        other => build::dereference(other),
    };
    let shape: Shape<'_> = Shape::of(declared, output(written), &is_copied);
    Conversion { part: &part, is_total: true }.body(&shape, body);
    // A person would write `copied()`. A macro does not, since the shared call may give a guard.
    if walk.target().is_source()
        && matches!(&shape, Shape::Option(inner) if matches!(**inner, Shape::Part(_)))
    {
        each_result(body, &mut |result| match result {
            Expr::MethodCall(call) if matches!(call.args.first(), Some(Expr::Verbatim(_))) => {
                (call.method, call.args) =
                    (Ident::new("copied", call.method.span()), Default::default());
            }
            _ => {}
        });
    }
}
