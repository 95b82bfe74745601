//! Walks calls.

use syn::Expr;

use super::context::Zone;
use super::operand;
use super::rules::Rules;
use super::walker::Walker;
use crate::facts::block::{Header, Site};
use crate::facts::naming::Call;
use crate::facts::scope::{Origin, Reach, Variable};
use crate::facts::usage::Use;
use crate::facts::{calls, syntax, values};
use crate::input::tokens::spelling;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

pub(super) fn call(walk: &mut Walker<'_>, used: Use, expr: &mut Expr) {
    let is_compared = used == Use::Value && values::is_constant(&walk.cx.scope, expr);
    let Expr::Call(call) = expr else { return };
    let name = syntax::callee_name(&call.func).map(names::text).unwrap_or_default();
    let is_value = used == Use::Value
        && !values::may_borrow(&walk.cx.scope, &walk.cx.naming, &name, call.args.iter())
        && walk.cx.naming.of_set(&name, Call::Bare).is_none();
    let stays = is_value || calls::is_borrowed_elsewhere(&walk.cx.scope, &walk.cx.naming, call);
    let is_in_place = standard::changes_in_place(&name);
    let before = walk.cx.changes;
    let mut handed = kept_variables(walk, call.args.iter());
    let zone = if stays { Zone::Stay } else { walk.cx.zone };
    let callee = if is_compared { Use::Value } else { Use::Callee };
    walk.within(zone, &mut |walk| walk.expr_for(callee, &mut call.func));
    let is_renamed = walk.cx.changes != before;
    if is_renamed {
        unshadow(walk, &mut call.func, &name);
        // No other temporary outlives the call, so this one may be what it lends.
        if let Some(empty) = call
            .args
            .first_mut()
            .filter(|it| walk.cx.form() == Form::Shared && syntax::is_empty_borrow(it))
        {
            walk.apply(Rules::borrow, empty);
        }
    }
    let mut whole: Vec<bool> = Vec::new();
    for argument in &call.args {
        whole.push(is_part_of_parameter(walk, argument));
    }
    // A function that takes a borrow in any form is generic, and may take a twin's constructor too.
    let is_generic = !is_renamed
        && call
            .args
            .iter()
            .any(|it| walk.cx.scope.variable(it).is_none() && walk.cx.scope.lends(it));
    let is_lent = call.args.iter().any(|it| walk.cx.scope.lends(it));
    for argument in &mut call.args {
        match argument {
            Expr::Reference(reference)
                if is_in_place
                    && (walk.cx.form().consumes()
                        || walk.cx.scope.origin(&reference.expr) == Origin::Holder) =>
            {
                walk.expr(&mut reference.expr);
            }
            _ if is_compared && values::is_constant(&walk.cx.scope, argument) => {
                operand::operand(walk, used, argument)
            }
            Expr::Path(_) if is_generic => operand::operand(walk, Use::Callee, argument),
            _ => operand::operand(walk, Use::Any, argument),
        }
    }
    // `Trait::name(self)` and `module::name(…)` may be this very function.
    if let Expr::Path(callee) = &*call.func
        && let (2.., Some(last)) = (callee.path.segments.len(), callee.path.segments.last())
        && match call.args.first() {
            _ if walk.cx.scope.named("self").is_none() => is_own_module(&callee.path),
            first => first.is_some_and(|first| walk.cx.scope.reach(first).is_some()),
        }
    {
        let is_certain =
            call.args.first().is_some_and(syntax::is_self) && names_own_impl(walk, callee);
        let reach = if is_certain { Reach::Certain } else { Reach::Possible };
        walk.cx.note_own_call(&last.ident, &name, reach, false);
    }
    if is_lent && zone == Zone::Change && !walk.cx.naming.options.module.path.is_empty() {
        (walk.cx.backend.pick_module)(&walk.cx, &mut call.func);
    }
    if is_renamed {
        walk.cx.seen.visitors.append(&mut handed);
    } else if walk.cx.zone == Zone::Change && !is_in_place {
        walk.rules.passed_on(&mut walk.cx, expr, &whole);
    }
}

/// Whether a path goes through the trait that this twin impl is of, with the same arguments.
fn names_own_impl(walk: &Walker<'_>, callee: &syn::ExprPath) -> bool {
    let (Header::Impl(header), Site::TwinTrait) = (&walk.cx.block().header, walk.cx.block().site)
    else {
        return false;
    };
    let own = header.trait_.as_ref().and_then(|it| it.0.segments.last());
    let (Some(own), Some(named)) = (own, callee.path.segments.iter().nth_back(1)) else {
        return false;
    };
    let arguments = |segment: &syn::PathSegment| match &segment.arguments {
        syn::PathArguments::AngleBracketed(list) => spelling(&list.args),
        _ => String::new(),
    };
    let is_own_type =
        |ty: &syn::Type| spelling(ty) == "Self" || spelling(ty) == spelling(&header.self_ty);
    walk.cx.twin_name(&names::text(&own.ident)).is_some_and(|twin| named.ident == twin)
        && arguments(own) == arguments(named)
        && callee.qself.as_ref().is_none_or(|it| is_own_type(&it.ty))
}

/// A variable may have the name that the function `written` now has, and must not be called.
fn unshadow(walk: &Walker<'_>, callee: &mut Expr, written: &str) {
    if let Expr::Path(callee) = callee
        && let Some(new) = callee.path.get_ident().cloned()
        && walk.cx.scope.named(&names::text(&new)).is_some()
        && walk.cx.scope.named(written).is_none()
        && new != written
    {
        callee.path.segments.insert(0, syn::Ident::new("self", new.span()).into());
    }
}

/// The variables among these that are not forwarded, and so may be visitors.
pub(super) fn kept_variables<'e>(
    walk: &Walker<'_>,
    all: impl Iterator<Item = &'e Expr>,
) -> Vec<String> {
    if !walk.cx.seen.may_have_visitors {
        return Vec::new();
    }
    let name = |mut expr: &Expr| {
        if let Expr::Reference(reference) = expr {
            expr = &reference.expr;
        }
        let whole = syntax::root(expr);
        walk.cx.scope.variable(whole).filter(|it| it.origin == Origin::Kept)?;
        syntax::variable_name(whole)
    };
    all.filter_map(name).collect()
}

/// Whether this is a forwarded parameter, or a mutable borrow of part of one.
fn is_part_of_parameter(walk: &Walker<'_>, argument: &Expr) -> bool {
    let place: &Expr = match syntax::peel(argument) {
        Expr::Reference(reference) if reference.mutability.is_some() => {
            syntax::root(&reference.expr)
        }
        other => other,
    };
    walk.cx.scope.variable(place).is_some_and(Variable::is_forwarded_parameter)
}

fn is_own_module(path: &syn::Path) -> bool {
    path.segments
        .first()
        .is_some_and(|it| ["self", "super", "crate"].iter().any(|own| it.ident == own))
}
