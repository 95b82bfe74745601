//! Takes the `mut` off each variable that a form does not change. A macro has no need to, since
//! rustc does not warn of a `mut` that is the macro's own.

use std::collections::BTreeSet;

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, FnArg, Pat};

use crate::facts::package::{self, Method};
use crate::facts::syntax;
use crate::facts::usage::{self, Access, Node};
use crate::input::function::Function;

use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::names;
use crate::walk::context::Context;

/// The variables of the written function that need `mut` for a method that seems only to read, as
/// a cache's `get` does. With no other change in sight, the `mut` itself shows that.
pub(in crate::emit) fn needed(cx: &Context<'_>, function: &mut Function) -> Vec<String> {
    let Some(body) = &mut function.item.default else { return Vec::new() };
    let mut calls: Vec<(String, String)> = Vec::new();
    let most = usage::scan(body, Access::Move, &[], &mut |node, _| {
        if let Node::Expr(Expr::MethodCall(call)) = node {
            let variable = syntax::variable_name(syntax::root(&call.receiver));
            calls.extend(variable.map(|it| (it, names::text(&call.method))));
        }
    });
    let mut declared = BTreeSet::new();
    Mutable(&mut |name| {
        declared.insert(name);
        true
    })
    .walk()
    .visit_trait_item_fn_mut(&mut function.item);
    calls.retain(|(variable, method)| {
        let changes = || package::methods(cx.target(), method).iter().any(Method::takes_mut_self);
        most.get(variable) != Some(&Access::Write)
            && declared.contains(variable)
            && (!cx.subject.has_markers || changes())
            && (cx.subject.sibling.is_empty() || cx.subject.sibling_has(&format!("mut {variable}")))
    });
    calls.into_iter().map(|(variable, _)| variable).collect()
}

pub(in crate::emit) fn remove(function: &mut Function, needed: &[String]) {
    let Some(body) = &mut function.item.default else { return };
    let most = usage::scan(body, Access::Move, &[], &mut |_, _| {});
    let mut is_changed =
        |name: String| most.get(&name) == Some(&Access::Write) || needed.contains(&name);
    if let Some(FnArg::Receiver(receiver)) = function.item.sig.inputs.first_mut() {
        receiver.mutability.take_if(|_| !is_changed("self".to_owned()));
    }
    Mutable(&mut is_changed).walk().visit_trait_item_fn_mut(&mut function.item);
}

/// Finds each variable that is `mut`, which it stays if the closure says so.
struct Mutable<'m>(&'m mut dyn FnMut(String) -> bool);

impl Visitor for Mutable<'_> {
    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        if let Pat::Ident(binding @ syn::PatIdent { by_ref: None, .. }) = pat {
            binding.mutability.take_if(|_| !(self.0)(names::text(&binding.ident)));
        }
        visit_mut::visit_pat_mut(&mut self.walk(), pat);
    }
}
