//! The shared form: every `mut` that borrows goes.

mod locks;

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{
    Error, Expr, ExprMethodCall, ExprPath, Local, Pat, Path, PointerMutability, Receiver,
    ReceiverKind, Token, Type,
};

use self::locks::Locks;
use super::results::Conversion;
use crate::facts::block::Site;
use crate::facts::calls::{Callee, Choice, Lender};
use crate::facts::scope::{Origin, Variable};
use crate::facts::shape::Shape;
use crate::facts::syntax;
use crate::input::function::{Function, output};
use crate::input::span::generated;
use crate::input::tokens::{self, names_in, spelling};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};
use crate::walk::build;
use crate::walk::context::Context;
use crate::walk::rules::Rules;

#[derive(Default)]
pub(super) struct Shared {
    locks: Locks,
}

impl Rules for Shared {
    fn receiver(&mut self, _: &mut Context<'_>, receiver: &mut Receiver) {
        if let ReceiverKind::Reference(.., mutability) = &mut receiver.kind {
            *mutability = None;
        }
    }

    fn borrowed_type(&mut self, _: &mut Context<'_>, ty: &mut Type) {
        if let Type::Reference(reference) = ty {
            build::share(&mut reference.and_token, &mut reference.mutability);
        }
    }

    fn pointer(&mut self, _: &mut Context<'_>, mutability: &mut PointerMutability) {
        if let PointerMutability::Mut(token) = mutability {
            *mutability = PointerMutability::Const(Token![const](generated(token.span)));
        }
    }

    fn borrow(&mut self, _: &mut Context<'_>, expr: &mut Expr) {
        if let Expr::Reference(reference) = expr {
            build::share(&mut reference.and_token, &mut reference.mutability);
        }
    }

    fn borrowing_pattern(&mut self, _: &mut Context<'_>, pat: &mut Pat) {
        match pat {
            Pat::Reference(it) => build::share(&mut it.and_token, &mut it.mutability),
            Pat::Ident(binding) => {
                binding.mutability = None;
                binding.by_ref.iter_mut().for_each(|token| token.span = generated(token.span));
            }
            _ => {}
        }
    }

    fn value_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
        let Expr::MethodCall(call) = expr else { return };
        let written: &str = &callee.name;
        let own = cx.naming.own.and_then(|it| it.called_from(Form::Shared));
        let shared = names::function(written, Form::Shared).filter(|it| Some(&**it) != own);
        let (Some(shared), None) = (shared, cx.naming.explicit(written)) else { return };
        let is_borrowed = cx.scope.variable(&call.receiver).is_some_and(|it| it.is_guard)
            || (callee.receiver == Origin::Forwarded && is_borrowed(cx, call));
        // Such a guard has the first name or none, and the pick would drop it too soon.
        let is_on_guard = matches!(syntax::unwrapped(&call.receiver), Expr::MethodCall(it) if standard::gives_guard(&names::text(&it.method)));
        if is_on_guard && !is_borrowed {
            return;
        }
        (cx.backend.pick_name)(
            cx,
            expr,
            &Choice { names: [written, &shared], written, is_borrowed },
        );
    }

    fn function_path(&mut self, cx: &mut Context<'_>, path: &mut ExprPath) -> bool {
        self.locks.by_path(cx, path);
        false
    }

    fn type_path(&mut self, cx: &mut Context<'_>, path: &mut Path) {
        self.locks.guard_type(cx, path);
    }

    fn written_through(&mut self, cx: &mut Context<'_>, place: &mut Expr, lender: Lender) {
        (cx.backend.guard_copy)(cx, place, lender);
    }

    fn finish_body(&mut self, cx: &mut Context<'_>, function: &mut Function) {
        self.locks.read_only(cx, function);
    }

    /// The user imported `IndexMut`, and maybe not `Index`.
    fn twin(&mut self, cx: &mut Context<'_>, path: &mut Path, at: usize, written: &str) {
        if let Some(twin) = standard::twin_trait(written)
            && at == 0
            && path.segments[0].ident == twin.shared
        {
            build::qualify(path, cx.target().core(twin.module, twin.shared));
        }
    }

    fn method_call(&mut self, cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee) {
        let Expr::MethodCall(call) = expr else { return };
        if callee.known.is(standard::LOCKS) && cx.naming.explicit(&callee.name).is_none() {
            self.locks.taken.push(spelling(&call.receiver));
        }
        // A field of a projection may be pinned too, but only its method's name shows that.
        let is_projection = callee.name == "project"
            && !callee.receiver.stays()
            && cx.scope.named("self").is_some_and(|it| it.is_pin && it.origin == Origin::Forwarded);
        if let Some(shared) = callee.known.on_pin
            && call.args.is_empty()
            && (callee.is_on_pin || is_projection)
            && cx.naming.explicit(&callee.name).is_none()
        {
            cx.rename(&mut call.method, Some(shared.to_owned()));
        } else if cx.rename_method(call, callee) {
            self.locks.renamed.push(call.method.clone());
            if callee.known.is(standard::PANICS) {
                import_operator(cx, &call.method);
            }
            if let Some(other) = callee.known.on_pointer {
                pick_on_pointer(cx, expr, callee, other);
            }
        }
    }

    fn assigned(&mut self, cx: &mut Context<'_>, place: &Expr) {
        let mut base = syntax::peel(place);
        let mut is_projected = false;
        // A dereference further out may be of a raw pointer or a guard.
        while let Some(inner) = syntax::projected(base).map(syntax::peel) {
            if matches!(base, Expr::Unary(_)) && syntax::variable_name(inner).is_none() {
                return;
            }
            (base, is_projected) = (inner, true);
        }
        let is_forwarded = cx.scope.variable(base).is_some_and(Variable::is_forwarded_parameter);
        // A sibling may take `&mut self` too, as one that fills a cache does.
        let may_write = syntax::is_self(base)
            && matches!(cx.subject.declared_receiver(), Some(ReceiverKind::Reference(.., Some(_))));
        if is_projected && is_forwarded && !may_write && !cx.at.is_conditional {
            // rustc would refuse it too, but would advise making `self` mutable, which it is.
            let message = cannot_assign(cx, &syntax::variable_name(base).unwrap_or_default());
            cx.refusals.push(Error::new_spanned(place, message));
        }
    }

    /// A borrow needs `mut` only to be assigned anew. Without it, rustc refuses a write to a copy.
    fn bound_to_cell(&mut self, cx: &mut Context<'_>, local: &mut Local) {
        let Pat::Ident(binding) = &mut local.pat else { return };
        let name = names::text(&binding.ident);
        let assignment = tokens::find(cx.subject.tokens, &mut |rest| match rest {
            [before, variable, sign, ..] if variable.name() == name && sign.is('=') => {
                before.word() != "mut" && !before.is('*')
            }
            _ => false,
        });
        let is_plain = local.init.as_ref().is_some_and(|init| {
        matches!(&*init.expr, Expr::MethodCall(call) if call.method == "get" && call.args.is_empty())
    });
        if is_plain && assignment.is_none() && binding.by_ref.is_none() {
            binding.mutability = None;
        }
    }

    /// A declared sibling that returns `T` for `&mut T` copies it.
    fn finish(&mut self, cx: &mut Context<'_>, function: &mut Function) {
        let (Some(written), Some(declared), Some(body)) =
            (&cx.subject.written, output(&function.item.sig), &mut function.item.default)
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
                        name.starts_with('\'') || (name == "Self" && cx.block().site != Site::Set)
                    })
                };
                spelling(declared) == spelling(&borrow.elem) || !may_borrow()
            })
        };
        let takes_self = matches!(cx.subject.declared_receiver(), Some(ReceiverKind::Value))
            && written.receiver().is_some_and(|it| !matches!(it.kind, ReceiverKind::Value));
        let values = if takes_self { parts_of_self(body) } else { Vec::new() };
        let part = |_: &Type, value: Expr| match value {
            Expr::Reference(reference) => *reference.expr,
            other if syntax::variable_name(&other).is_some_and(|it| values.contains(&it)) => other,
            other => build::dereference(other),
        };
        let shape = Shape::of(declared, output(written), &is_copied);
        Conversion { part: &part, is_total: true }.body(&shape, body);
        if matches!(&shape, Shape::Option(inner) if matches!(**inner, Shape::Part(_))) {
            (cx.backend.copied_option)(body);
        }
    }
}

/// The variables that patterns on `self` bind. They are borrows only where `self` is one.
fn parts_of_self(body: &mut syn::Block) -> Vec<String> {
    struct Parts(Vec<String>);

    impl Visitor for Parts {
        fn visit_expr_mut(&mut self, expr: &mut Expr) {
            match expr {
                Expr::Match(it) if syntax::is_self(&it.expr) => {
                    self.0.extend(it.arms.iter().flat_map(|arm| names_in(&arm.pat)));
                }
                Expr::Let(it) if syntax::is_self(&it.expr) => self.0.extend(names_in(&it.pat)),
                _ => {}
            }
            syn::visit_mut::visit_expr_mut(&mut self.walk(), expr);
        }
    }

    let mut parts = Parts(Vec::new());
    for statement in &body.stmts {
        if let syn::Stmt::Local(Local { pat, init: Some(init), .. }) = statement
            && syntax::is_self(&init.expr)
        {
            parts.0.extend(names_in(pat));
        }
    }
    parts.walk().visit_block_mut(body);
    if parts.0.iter().any(|it| it == "ref") { Vec::new() } else { parts.0 }
}

/// Where the parameter `name` is forwarded without the author's saying so, the write may be its point.
fn cannot_assign(cx: &Context<'_>, name: &str) -> String {
    let options = cx.naming.options;
    let marker = options.only_writers();
    let message = format!("the shared form cannot assign to this; put {marker} on the statement");
    if options.visitor.is_some() {
        format!(
            "under `visitor`, `{name}` is a node, so {message}. If it is no node, write its type in `keep!(…)`, or add `rename(Type => Type)`"
        )
    } else if name != "self" && !options.module.path.is_empty() {
        format!(
            "in a twin module `{name}` is forwarded, and the shared form cannot assign to it; if every form needs this write, move the function out of the module or write the type of `{name}` in `keep!(…)`, and otherwise put {marker} on the statement"
        )
    } else {
        message
    }
}

/// Whether a call only borrows its receiver: a place, a guard, or a shared view, which would have
/// no method with `mut` in its name but a question.
fn is_borrowed(cx: &Context<'_>, call: &ExprMethodCall) -> bool {
    let may_be_view = !names::is_question(&call.method.to_string());
    match syntax::unwrapped(&call.receiver) {
        path @ Expr::Path(_) => {
            call.args.is_empty()
                || (may_be_view && cx.scope.variable(path).is_some_and(|it| !it.is_mut))
        }
        Expr::MethodCall(it) => {
            it.method == "borrow" || (may_be_view && !syntax::row(it).is_standard())
        }
        other => syntax::projected(other).is_some(),
    }
}

/// `Cow` has no `to`, but the edge of a graph may. Only a field is borrowed for the pick: a view may
/// be consumed, and a guard would be dropped too soon.
fn pick_on_pointer(cx: &mut Context<'_>, expr: &mut Expr, callee: &Callee, other: &str) {
    let Expr::MethodCall(call) = expr else { return };
    let is_field = syntax::projected(syntax::unwrapped(&call.receiver)).is_some();
    let has_guard = || names_in(&call.receiver).iter().any(|it| standard::gives_guard(it));
    if cx.naming.is_spoken_for(&callee.name, callee.kind)
        || !call.args.is_empty()
        || (!is_field && has_guard())
    {
        return;
    }
    let regular = names::text(&call.method);
    let choice = Choice { names: [&regular, other], written: &callee.name, is_borrowed: is_field };
    (cx.backend.pick_name)(cx, expr, &choice);
}

/// `deref` and `index` need their traits in scope.
fn import_operator(cx: &mut Context<'_>, method: &Ident) {
    let is_its = |twin: &&standard::TwinTrait| twin.operator.is_some_and(|(own, _)| method == own);
    let Some(twin) = standard::TWIN_TRAITS.iter().find(is_its) else { return };
    let is_inside = cx.block().header.trait_name().is_some_and(|it| it == twin.mutable);
    // Where imports can be seen, they show whether the written call is to the standard trait at all.
    let imports = |name: &str| cx.target().imports(twin.module, name);
    if !is_inside
        && (cx.backend.allows_needless || (imports(twin.mutable) && !imports(twin.shared)))
    {
        cx.import(&cx.target().core(twin.module, twin.shared), "_");
    }
}
