//! What a place in which two bodies differ says about them.

use std::collections::BTreeSet;

use super::names;
use crate::compare::align::{self, Change, Place};
use crate::compare::normal::is_part_of_self;
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{SIDES, nature};
use crate::families::Side;
use crate::rules::case::Case;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Import {
    /// One twin's own way to reach or wrap a value.
    Incidental,
    /// Here each has its own code, which may well do the same.
    Rewritten,
    /// They do different things here, unless another place makes up for it.
    Matters,
    /// They treat one value or case in different ways, whatever else they do.
    Telling,
}

/// The most nodes of an operand.
const LARGEST_VALUE: usize = 12;

/// Methods that change which elements, which number or which text a value is, by their stems.
const SELECTING: [&str; 31] = [
    "abs",
    "add",
    "chain",
    "checked_add",
    "checked_sub",
    "clamp",
    "filter",
    "filter_map",
    "flatten",
    "fuse",
    "max",
    "min",
    "next_multiple_of",
    "offset",
    "or",
    "or_else",
    "rem_euclid",
    "rev",
    "saturating_add",
    "saturating_sub",
    "skip",
    "skip_while",
    "step_by",
    "sub",
    "take",
    "take_while",
    "to_ascii_lowercase",
    "to_lowercase",
    "trim",
    "wrapping_add",
    "wrapping_sub",
];

/// Words of the methods by which a mutable twin makes the place that it is asked for.
const CREATING: [&str; 7] = ["ensure", "extend", "grow", "init", "insert", "push", "resize"];

pub(super) fn of_all(case: &Case<'_, '_>, places: &[Place<'_>]) -> Vec<Import> {
    // Lines that each side has in one block, and the other lacks, stand for each other.
    let is_traded = |place: &Place<'_>| {
        let is_its_price = |other: &Place<'_>| {
            let sides = place.lone().zip(other.lone());
            std::ptr::eq(place.parents[0], other.parents[0])
                && of(case, other) != Import::Incidental
                && sides.is_some_and(|(own, other)| own.0 != other.0 && !own.1.is_same(other.1))
        };
        places.iter().any(is_its_price)
    };
    let import = |place: &Place<'_>| match of(case, place) {
        Import::Matters if is_traded(place) || is_tested_otherwise(place, places) => {
            Import::Rewritten
        }
        other => other,
    };
    places.iter().map(import).collect()
}

/// Whether the place is a guard whose work the other twin does with a `?`, or is that `?`.
fn is_tested_otherwise(place: &Place<'_>, places: &[Place<'_>]) -> bool {
    let guards = |it: &Place<'_>| it.lone().filter(|it| it.1.kind == Kind::Guard).map(|it| it.0);
    let tries = |it: &Place<'_>, side: Side| {
        it.change != Change::Label
            && it.nodes[side].is_some_and(|it| it.kind == Kind::Try || it.is(Kind::Method, "get"))
    };
    let stand_for_each_other = |guard: &Place<'_>, other: &Place<'_>| {
        guards(guard).is_some_and(|side| {
            !std::ptr::eq(guard, other)
                && SIDES
                    .into_iter()
                    .any(|it| tries(other, it) && (it != side || other.lone().is_none()))
        })
    };
    places.iter().any(|it| stand_for_each_other(place, it) || stand_for_each_other(it, place))
}

fn of(case: &Case<'_, '_>, place: &Place<'_>) -> Import {
    let [Some(shared), Some(mutable)] = place.nodes else {
        return place
            .lone()
            .map_or(Import::Incidental, |(side, node)| of_lone(case, place, side, node));
    };
    match place.change {
        Change::Label => of_label(case, place, [shared, mutable]),
        Change::Wrapped if shared.size() > mutable.size() => of_wrapper(case, shared, mutable),
        Change::Wrapped => of_wrapper(case, mutable, shared),
        Change::Order if is_comparison(shared) && place.is_in_condition => Import::Telling,
        Change::Order => Import::Matters,
        _ if is_another_value(case, place, [shared, mutable])
            || fails_otherwise(case, [shared, mutable]) =>
        {
            Import::Matters
        }
        _ => Import::Rewritten,
    }
}

fn is_comparison(node: &Node) -> bool {
    node.kind == Kind::Operator && matches!(&*node.text, "<" | "<=" | "==" | "!=")
}

fn of_label(case: &Case<'_, '_>, place: &Place<'_>, nodes: [&Node; 2]) -> Import {
    let [shared, mutable] = nodes;
    let operands = |it: &Node| it.children.iter().map(|it| it.shape).collect::<Vec<_>>();
    let matters = match shared.kind {
        _ if is_comparison(shared)
            && is_comparison(mutable)
            && operands(shared) == operands(mutable)
            && place.parents[0].kind == Kind::Guard =>
        {
            return Import::Telling;
        }
        // A flag that is passed on most often says which twin calls.
        Kind::Literal if matches!(&*shared.text, "true" | "false") => {
            !matches!(place.parents[0].kind, Kind::Call | Kind::Method | Kind::Member)
        }
        Kind::Literal | Kind::Text | Kind::Operator | Kind::Assign | Kind::Local | Kind::Jump => {
            true
        }
        Kind::Method if shared[0].shape != mutable[0].shape => false,
        _ => names::differ(case, nodes),
    };
    match shared.kind {
        _ if matters => Import::Matters,
        Kind::Method if operands(shared) != operands(mutable) => Import::Rewritten,
        _ => Import::Incidental,
    }
}

fn of_wrapper(case: &Case<'_, '_>, wrapper: &Node, core: &Node) -> Import {
    let speaks_of_rights =
        |side: Side| nature::speaks_of_rights(case.twins.sides[side].source(&wrapper.bytes));
    match wrapper.kind {
        Kind::Operator
            if SIDES.into_iter().any(|it| is_of(case, it, wrapper) && speaks_of_rights(it)) =>
        {
            Import::Incidental
        }
        Kind::Operator => Import::Matters,
        Kind::Index if core.kind == Kind::Local && wrapper[1].is_same(core) => Import::Matters,
        Kind::Macro if wrapper.text == "dbg" => Import::Matters,
        Kind::Method
            if SELECTING.contains(&&*wrapper.text) && !wrapper[0].is(Kind::Name, "self") =>
        {
            Import::Matters
        }
        Kind::Method | Kind::Call if prepares_an_argument(case, wrapper, core) => Import::Matters,
        Kind::Method if wrapper.children.len() > 1 && is_part_of_self(&wrapper[0]) => {
            Import::Rewritten
        }
        Kind::If | Kind::Match | Kind::Loop => Import::Rewritten,
        _ => Import::Incidental,
    }
}

fn is_of(case: &Case<'_, '_>, side: Side, node: &Node) -> bool {
    case.twins.normal(Aspect::Body)[side].has(|it| std::ptr::eq(it, node))
}

/// Whether one twin works on an index or a key before it uses it, and the other takes it as it is.
fn prepares_an_argument(case: &Case<'_, '_>, wrapper: &Node, core: &Node) -> bool {
    let parameters = &case.twins.normal(Aspect::Body)[Side::Mutable][0].children;
    let types = case.twins.normal(Aspect::Parameters);
    let at = parameters.iter().position(|it| core.kind == Kind::Local && it.id == core.id);
    let is_plain = |at: usize| {
        types.map(|it| it.children.get(at)).iter().all(|it| it.is_some_and(|it| !it.has_mut()))
    };
    at.is_some_and(is_plain)
        && types[0].shape == types[1].shape
        && !wrapper.has_mut()
        && wrapper.callee().is_some_and(|it| it.starts_with(char::is_lowercase))
        && (wrapper.kind == Kind::Method
            || wrapper[0].kind == Kind::Name && wrapper[0].name() != "new")
        && case.twins.differences(Aspect::Body).len() == 1
}

/// Twins reach what they borrow each in their own way. An index, a length or a test is another matter.
fn is_another_value(case: &Case<'_, '_>, place: &Place<'_>, nodes: [&Node; 2]) -> bool {
    let is_plain = |it: &&Node| {
        let is_code = |it: &Node| {
            matches!(it.kind, Kind::Block | Kind::Closure | Kind::If | Kind::Match | Kind::Struct)
        };
        it.size() <= LARGEST_VALUE
            && !it.has_mut()
            && !it.has(is_code)
            && !it.is(Kind::Name, "self")
    };
    let parent = place.parents[Side::Shared];
    let is_first = parent.children.first().is_some_and(|it| std::ptr::eq(it, nodes[Side::Shared]));
    let is_value = match parent.kind {
        Kind::Field => false,
        Kind::Index | Kind::Method | Kind::Call if is_first => false,
        Kind::Index | Kind::Method | Kind::Operator | Kind::Assign => true,
        Kind::Closure => nodes.iter().all(|it| asks(it)),
        _ => place.is_in_condition || nodes.iter().any(|it| it.has(is_number)),
    };
    let is_fixed = nodes.iter().any(|it| it.kind == Kind::Literal || it.is(Kind::Constant, "none"));
    let are_built_alike = case.uses_unsafe(Side::Shared) == case.uses_unsafe(Side::Mutable)
        && has_the_same_fields(case);
    nodes.iter().all(is_plain)
        && ((is_fixed && !case.result(Side::Mutable).has_mut())
            || is_value && (is_fixed || are_built_alike))
}

fn is_number(node: &Node) -> bool {
    matches!(node.kind, Kind::Literal | Kind::Operator) || node.is(Kind::Method, "len")
}

/// Twin types with other fields hold one value in different ways.
fn has_the_same_fields(case: &Case<'_, '_>) -> bool {
    let owners = SIDES.map(|side| case.item(side).block().and_then(|it| it.subject()));
    let names = owners.map(|owner| {
        let reading = owner.and_then(|it| case.readings.of(it).ok());
        let fields = reading.iter().flat_map(|it| &it.normal[Aspect::Fields].children);
        fields
            .filter(|it| !it.has(|it| it.name() == "phantom_data"))
            .map(|it| it.text.clone())
            .collect::<BTreeSet<_>>()
    });
    names[0] == names[1]
}

fn asks(node: &Node) -> bool {
    node.has(|it| is_comparison(it) || it.kind == Kind::Method && it.text.starts_with("is_"))
}

/// Whether one twin panics where the other gives `None`, or goes on.
fn fails_otherwise(case: &Case<'_, '_>, nodes: [&Node; 2]) -> bool {
    let panics = |it: &Node| {
        it.kind == Kind::Panic || it.is(Kind::Method, "unwrap") || it.kind == Kind::Index
    };
    let gives_up =
        |it: &Node| matches!(it.kind, Kind::Try | Kind::Jump) || it.is(Kind::Constant, "none");
    let is_one_thing =
        nodes.iter().all(|it| it.size() <= 2) || align::likeness(nodes[0], nodes[1]) >= 60;
    let has_one_result = case.twins.differences(Aspect::Result).is_empty();
    has_one_result
        && is_one_thing
        && SIDES.into_iter().any(|it| panics(nodes[it]) && gives_up(nodes[it.other()]))
}

fn of_lone(case: &Case<'_, '_>, place: &Place<'_>, side: Side, node: &Node) -> Import {
    let is_line = place.parents.iter().any(|it| it.kind == Kind::Block)
        || place.parents[side].kind == Kind::If;
    let body = &case.twins.normal(Aspect::Body)[side][1];
    let is_result = [body].into_iter().chain(body.children.last()).any(|it| std::ptr::eq(it, node))
        && !case.written(side, Aspect::Result).bytes.is_empty();
    let own_bytes = if node.kind == Kind::Method { &node.name_bytes } else { &node.bytes };
    let is_creating =
        |word: &str| CREATING.contains(&word) || (word == "reserve" && node.kind == Kind::If);
    let creates = |it: &Node| it.callee().is_some_and(|name| name.split('_').any(is_creating));
    match node.kind {
        Kind::Gated => of_lone(case, place, side, &node[1]),
        _ if is_line && is_result => Import::Rewritten,
        Kind::Call if node[0].is(Kind::Name, "drop") => Import::Incidental,
        Kind::Loop | Kind::Method
            if nature::speaks_of_rights(case.twins.sides[side].source(own_bytes)) =>
        {
            Import::Incidental
        }
        Kind::If | Kind::Loop | Kind::Method | Kind::Guard
            if side == Side::Mutable && node.has(creates) && !is_walk(case, node) =>
        {
            Import::Rewritten
        }
        Kind::Arm if side == Side::Shared && is_skipped_case(place) => Import::Telling,
        Kind::Guard | Kind::Arm | Kind::Assign | Kind::If | Kind::Loop | Kind::Jump => {
            Import::Matters
        }
        Kind::Method | Kind::Call | Kind::Try | Kind::Match if is_line => Import::Matters,
        Kind::Macro
            if is_line
                && node.text != "debug_assert"
                && node.has(|it| it.kind == Kind::Local)
                && !node.has(|it| it.kind == Kind::Text) =>
        {
            Import::Matters
        }
        // A value that only one twin still uses stands in its place there.
        Kind::Let
            if case.twins.normal(Aspect::Body)[side.other()]
                .has(|it| it.shape == node[0].shape) =>
        {
            Import::Incidental
        }
        Kind::Let => Import::Rewritten,
        // The end of a range, or the guard of an arm.
        _ if !is_line && matches!(place.parents[side].kind, Kind::Operator | Kind::Arm) => {
            Import::Matters
        }
        _ => Import::Incidental,
    }
}

/// Whether an arm is the one case of several that the mutable twin leaves to its `_`.
fn is_skipped_case(place: &Place<'_>) -> bool {
    let cases = place.parents.map(|it| {
        it.children.iter().filter(|it| it.kind == Kind::Arm && it[0].kind != Kind::Wild).count()
    });
    cases[Side::Mutable] >= 2 && cases[Side::Shared] == cases[Side::Mutable] + 1
}

/// A `push` that both twins have elsewhere keeps a stack of what is left to visit.
fn is_walk(case: &Case<'_, '_>, line: &Node) -> bool {
    let shared = case.twins.normal(Aspect::Body)[Side::Shared];
    line.has(|it| it.is(Kind::Method, "push")) && shared.has(|it| it.is(Kind::Method, "push"))
}
