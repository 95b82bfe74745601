//! Bodies that say the same through a call: of the twin, or of a helper that only one of them uses.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::normal::{self, stem};
use super::parts::Aspect;
use super::tree::{Kind, Node};
use super::{Reading, Readings, types};
use crate::source::item::{Item, Kind as ItemKind};
use crate::source::lex;

/// Keeps a helper's variables apart from its caller's.
const HELPERS_VARIABLES: usize = 1 << 24;

/// The first words of methods that give the same thing as another type.
const CONVERTING: [&str; 10] =
    ["as", "borrow", "deref", "downgrade", "from", "into", "rb", "reborrow", "to", "view"];

/// Such twins cannot drift.
pub(crate) fn one_calls_the_other(sides: &[Arc<Reading<'_>>; 2]) -> bool {
    let [one, other] = sides;
    match one.item.name() == other.item.name() {
        true => forwards(one, other) != forwards(other, one),
        false => forwards(one, other) || forwards(other, one),
    }
}

/// Whether a function calls its twin: on `self`, on a view of it, or on the twin type that it holds.
pub(crate) fn forwards(caller: &Reading<'_>, callee: &Reading<'_>) -> bool {
    let [own, other] = [caller, callee].map(|it| it.item.block());
    let other_name = || other.map(Item::subject_label).unwrap_or_default();
    let holds_twin = || {
        let ty =
            own.and_then(Item::subject).filter(|it| Some(*it) != other.and_then(Item::subject));
        ty.is_some_and(|it| lex::words(it.text()).contains(&&*other_name()))
    };
    let is_of_twin = |call: &Node| match call.kind {
        Kind::Method => is_view_of_self(&call[0]) || (call[0].kind == Kind::Field && holds_twin()),
        Kind::Call if own.is_none() => {
            !call[0].text.contains("::") && caller.item.name() != callee.item.name()
        }
        Kind::Call => {
            own_method(call).is_some() || call[0].text.rsplit("::").nth(1) == Some(&other_name())
        }
        _ => false,
    };
    caller.written[Aspect::Body].has(|it| it.callee() == Some(callee.item.name()) && is_of_twin(it))
}

fn is_view_of_self(value: &Node) -> bool {
    let converts = |name: &str| name.split('_').next().is_some_and(|it| CONVERTING.contains(&it));
    match (value.kind, &value.children[..]) {
        (Kind::Borrow | Kind::Deref, [inner]) => is_view_of_self(inner),
        (Kind::Method, [inner]) => converts(&value.text) && is_view_of_self(inner),
        (Kind::Call, [callee, inner]) => converts(callee.name()) && is_view_of_self(inner),
        _ => value.is(Kind::Name, "self"),
    }
}

/// Both bodies in the normal form, if either has a helper of one expression that the other lacks.
pub(super) fn expand<'i>(
    sides: &[Arc<Reading<'i>>; 2],
    readings: &Readings<'i>,
) -> Option<[Node; 2]> {
    let called = |side: &Reading<'_>| -> HashSet<String> {
        side.written[Aspect::Body].walk().filter_map(own_method).map(stem).collect()
    };
    let common = &called(&sides[0]) & &called(&sides[1]);
    let mut is_changed = false;
    let bodies = sides.each_ref().map(|side| {
        let mut written = side.written.clone();
        written[Aspect::Body] = side.written[Aspect::Body].clone().rewrite(&mut |node| {
            let name = own_method(&node).filter(|it| !common.contains(&stem(it)));
            let helper = name.and_then(|it| readings.of(method(side.item, it)?).ok());
            let value = helper.and_then(|it| value_of(&node, &it.written[Aspect::Body]));
            is_changed |= value.is_some();
            value.unwrap_or(node)
        });
        std::mem::take(&mut normal::parts(side.item, &written)[Aspect::Body])
    });
    is_changed.then_some(bodies)
}

/// The name in `self.name(…)` or `Self::name(self, …)`.
pub(crate) fn own_method(call: &Node) -> Option<&str> {
    let receiver = match call.kind {
        Kind::Method => &call[0],
        Kind::Call if call[0].text.starts_with("Self::") => call.children.get(1)?,
        _ => return None,
    };
    receiver.is(Kind::Name, "self").then(|| call.callee())?
}

/// The method of this name that the type of `caller` has, if it has just one.
pub(crate) fn method<'i>(caller: Item<'i>, name: &str) -> Option<Item<'i>> {
    let block = caller.block()?;
    let blocks: Vec<Item<'i>> = match block.subject() {
        Some(ty) => ty.impls().into_iter().collect(),
        None => vec![block],
    };
    let is_method = |it: &Item<'i>| it.kind() == ItemKind::Function && *it != caller;
    let mut found = blocks.into_iter().flat_map(|it| it.find(name)).filter(is_method);
    found.next().filter(|_| found.next().is_none())
}

/// The crate's own methods that a call on a field of `self` may be of.
pub(crate) fn methods_called<'i>(
    caller: Item<'i>,
    call: &Node,
    readings: &Readings<'i>,
) -> Vec<Item<'i>> {
    let is_on_field = call[0].kind == Kind::Field && call[0][0].is(Kind::Name, "self");
    let ty = is_on_field.then(|| types::field(caller, &call[0].text, readings)).flatten();
    let owners = ty.iter().flat_map(Node::walk).filter_map(|it| types::named(caller, it));
    owners.flat_map(Item::impls).flat_map(|it| it.find(&call.text)).collect()
}

/// The helper's one expression with the arguments in it, all at the place of the call.
fn value_of(call: &Node, helper: &Node) -> Option<Node> {
    let [value] = &helper[1].children[..] else { return None };
    let arguments = &call.children[if call.kind == Kind::Call { 2 } else { 1 }..];
    let parameters = &helper[0].children;
    if parameters.len() != arguments.len()
        || value.has(|it| matches!(it.kind, Kind::Try | Kind::Jump))
    {
        return None;
    }
    let given: HashMap<usize, &Node> = parameters.iter().map(|it| it.id).zip(arguments).collect();
    Some(value.clone().rewrite(&mut |node| match node.kind {
        Kind::Local if given.contains_key(&node.id) => given[&node.id].clone(),
        Kind::Local | Kind::Bind => {
            Node { id: node.id + HELPERS_VARIABLES, ..node }.moved(&call.bytes)
        }
        _ => node.moved(&call.bytes),
    }))
}
