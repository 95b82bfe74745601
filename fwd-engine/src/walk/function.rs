//! Rewrites one function: its parameters, its body and the rest of its signature.

use syn::{FnArg, ReceiverKind, ReturnType, Signature, Type};

use super::context::Zone;
use super::rules::Rules;
use super::walker::Walker;
use super::{pattern, ty, visitors};
use crate::facts::parameters::Role;
use crate::facts::scope::{Origin, Source, Variable};
use crate::facts::usage::Use;
use crate::input::function::{Function, output, parameter_name};
use crate::input::tokens::{Token, has_word, mentions, names_in, to_stream};
use crate::input::visit::Visitor;
use crate::input::{closures, types};
use crate::vocabulary::{names, standard};

pub(crate) fn function(walk: &mut Walker<'_>, function: &mut Function) {
    let roles = &walk.cx.subject.roles.clone();
    walk.cx.at.in_result = true;
    walk.rules.prepare(&mut walk.cx, function);
    walk.cx.at.in_result = false;
    for (input, role) in function.item.sig.inputs.iter_mut().zip(roles) {
        declare_parameter(walk, input, *role);
    }
    walk.cx.scope.keeps_statics = !walk.cx.naming.options.module.path.is_empty()
        && roles.contains(&Role::Forwarded)
        && !walk.cx.scope.has_unsafe
        && !may_lend_a_static(walk, &function.item.sig, roles);
    walk.visit_attributes_mut(&mut function.item.attrs);
    let lends = output(&function.item.sig).and_then(types::mutable_reference).is_some();
    if let Some(body) = &mut function.item.default {
        walk.statements(if lends { Use::Borrow } else { Use::Any }, body);
    }
    walk.rules.finish_body(&mut walk.cx, function);
    signature(walk, &mut function.item.sig, roles);
    let has_body = function.item.default.is_some();
    walk.rules.finish_signature(&mut walk.cx, &mut function.item.sig, has_body);
}

/// Safe code can lend what a static holds only to a closure or a visitor, or behind a guard.
fn may_lend_a_static(walk: &Walker<'_>, sig: &Signature, roles: &[Role]) -> bool {
    let has = |code: &[Token], is_it: &dyn Fn(&str) -> bool| {
        crate::input::tokens::find(code, &mut |rest| is_it(rest[0].word())).is_some()
    };
    let Some((Token::Group(_, _, body), header)) = walk.cx.subject.tokens.split_last() else {
        return false;
    };
    if has(header, &|it| it.ends_with("Guard") || it.ends_with("RefMut")) {
        return true;
    }
    let is_taker = |(input, role): &(&FnArg, &Role)| match input {
        FnArg::Typed(it) => {
            **role == Role::Visitor || closures::bound(&it.ty, &sig.generics).is_some()
        }
        FnArg::Receiver(_) => false,
    };
    let takers = sig.inputs.iter().zip(roles).filter(is_taker);
    let takers: Vec<String> =
        takers.filter_map(|it| parameter_name(it.0)).map(names::text).collect();
    let has_hooks = walk.cx.naming.options.visitor.is_some();
    if takers.is_empty() && !has_hooks {
        return false;
    }
    let takes =
        |word: &str| takers.iter().any(|it| it == word) || (has_hooks && word.starts_with("visit"));
    let is_static = |it: &str| names::is_type_like(it) && !it.contains(char::is_lowercase);
    // The variables that are declared from a static.
    let mut held: Vec<String> = Vec::new();
    for statement in body.split(|it| it.is(';')) {
        if !has(statement, &|it| is_static(it) || held.iter().any(|own| own == it)) {
            continue;
        }
        if has(statement, &takes) {
            return true;
        }
        if let Some(at) = statement.iter().rposition(|it| it.word() == "let") {
            let pattern = statement[at + 1..].split(|it| it.is('=')).next().unwrap_or_default();
            held.extend(names_in(&to_stream(pattern)).into_iter().filter(|it| it != "mut"));
        }
    }
    false
}

fn declare_parameter(walk: &mut Walker<'_>, input: &mut FnArg, role: Role) {
    let mut variable = Variable::default();
    let ty = match &*input {
        FnArg::Receiver(receiver) => {
            (variable.is_self, variable.is_mut) = (true, receiver.mutability.is_some());
            variable.is_borrowed_parameter =
                matches!(receiver.kind, ReceiverKind::Reference(.., Some(_)));
            if let ReceiverKind::Typed(_, ty) = &receiver.kind { Some(ty) } else { None }
        }
        FnArg::Typed(typed) => {
            variable.is_mut = matches!(&*typed.pat, syn::Pat::Ident(it) if it.mutability.is_some());
            walk.cx.seen.may_have_visitors |= role == Role::Ordinary
                && (has_word(walk.cx.subject.header, "dyn")
                    || has_word(walk.cx.subject.header, "impl"));
            Some(&typed.ty)
        }
    };
    if let Some(ty) = ty {
        variable.is_borrowed_parameter = types::mutable_reference(ty).is_some();
        variable.is_reference = matches!(types::peel(ty), Type::Reference(_));
        variable.is_pin = role == Role::Forwarded && types::is_named(ty, "Pin");
    }
    if let (Role::Visitor, Some(ty)) = (role, ty) {
        let held = types::mutable_reference(ty).map_or(ty, |it| &it.elem);
        variable.is_visitor = types::is_bounds(held)
            || types::last_segment(held).is_some_and(|it| it.arguments.is_none());
        walk.cx.scope.lists_visitors |= !variable.is_visitor;
    }
    variable.origin = match role {
        Role::Forwarded | Role::Wraps => Origin::Forwarded,
        Role::Holder => Origin::Holder,
        Role::Visitor => Origin::Kept,
        // A receiver that cannot be borrowed mutably has no such borrow to keep.
        _ if variable.is_self && !variable.is_borrowed_parameter && !variable.is_mut => {
            Origin::Plain
        }
        // A handle that comes by value may point into what is forwarded.
        Role::Ordinary if variable.is_borrowed_parameter || !walk.cx.scope.has_unsafe => {
            Origin::Kept
        }
        Role::Ordinary | Role::Unknown => Origin::Plain,
    };
    let name = parameter_name(input).map(names::text);
    match input {
        FnArg::Receiver(_) => walk.cx.scope.declare("self".to_owned(), variable),
        FnArg::Typed(typed) => {
            walk.visit_attributes_mut(&mut typed.attrs);
            pattern::bind(walk, &mut typed.pat, Source::all(variable.origin));
            if let Some(own) = name.and_then(|name| walk.cx.scope.named_mut(&name)) {
                *own = variable;
            }
        }
    }
}

/// Whether the `dyn` and `impl` in a parameter that is not forwarded follow the form. They do
/// unless the body uses it for something else, as it would a buffer to write to.
fn is_visitor(walk: &Walker<'_>, input: &FnArg) -> bool {
    let (true, FnArg::Typed(typed)) = (walk.cx.seen.may_have_visitors, input) else {
        return false;
    };
    let name = parameter_name(input).map(names::text).unwrap_or_default();
    let is_standard = || names_in(&typed.ty).iter().any(|it| standard::twin_trait(it).is_some());
    let body: &[Token] = &walk.cx.subject.tokens[walk.cx.subject.header.len()..];
    let is_direct = match types::peel(&typed.ty) {
        Type::Reference(reference) => types::is_bounds(&reference.elem),
        other => types::is_bounds(other),
    };
    // One inside an `Option` or a slice is called by another name.
    let is_shown = |visitor: &String| {
        *visitor == name || (!is_direct && walk.cx.scope.named(visitor).is_none())
    };
    walk.cx.seen.renamed_on.iter().any(is_shown)
        || (!is_standard()
            && (walk.cx.seen.visitors.iter().any(is_shown) || !has_word(body, &name)))
}

/// Whether a parameter that is not forwarded gathers borrows that are, as `out: &mut Vec<&'a mut T>`
/// does. It must be a collection whose type names their lifetime, and any body must hand it one.
fn collects(walk: &Walker<'_>, input: &FnArg) -> bool {
    let (FnArg::Typed(typed), Some(name)) = (input, parameter_name(input)) else { return false };
    let cx = &walk.cx;
    let has_body = cx.subject.tokens.last().is_some_and(|it| !it.is(';'));
    let held = types::mutable_reference(&typed.ty).map_or(&*typed.ty, |it| &it.elem);
    let is_collection =
        types::last_segment(held).is_none_or(|it| standard::is_collection(&names::text(&it.ident)));
    is_collection
        && (!has_body || cx.seen.visitors.iter().chain(&cx.scope.filled).any(|it| name == it))
        && cx
            .naming
            .options
            .borrowed_lifetimes(held)
            .iter()
            .any(|it| cx.subject.lifetimes.contains(it))
}

fn signature(walk: &mut Walker<'_>, sig: &mut Signature, roles: &[Role]) {
    let lifetime = walk.cx.naming.options.visitor_lifetime(walk.cx.form());
    walk.cx.at.in_signature = true;
    walk.visit_generics_mut(&mut sig.generics);
    for (input, role) in sig.inputs.iter_mut().zip(roles) {
        if let (Some(lifetime), Role::Forwarded | Role::Wraps) = (lifetime, role) {
            visitors::lend(input, lifetime);
        }
        let follows = *role == Role::Visitor || is_visitor(walk, input);
        let collects = *role == Role::Ordinary && collects(walk, input);
        match (input, role) {
            (FnArg::Receiver(receiver), Role::Forwarded) => match &mut receiver.kind {
                ReceiverKind::Typed(_, ty) => walk.ty(ty),
                ReceiverKind::Reference(.., Some(_)) => walk.apply(Rules::receiver, receiver),
                _ => {}
            },
            (FnArg::Receiver(_), _) => {}
            (FnArg::Typed(typed), Role::Forwarded | Role::Unknown) => walk.ty(&mut typed.ty),
            (FnArg::Typed(typed), _) if collects => match &mut *typed.ty {
                Type::Reference(outer) => walk.ty(&mut outer.elem),
                other => walk.ty(other),
            },
            (FnArg::Typed(typed), _) => {
                let zone = if follows { Zone::Visitor } else { Zone::Parameter };
                walk.within(zone, &mut |walk| walk.ty(&mut typed.ty));
            }
        }
    }
    if let ReturnType::Type(_, ty) = &mut sig.output {
        walk.cx.at.in_result = true;
        ty::handed_out(walk, ty);
    }
    walk.cx.at.in_signature = false;
    if let Some(lifetime) = lifetime.filter(|_| !walk.cx.block().has_visitor_lifetime)
        && mentions(sig, &lifetime.to_string())
    {
        visitors::declare(&mut sig.generics, lifetime);
    }
}
