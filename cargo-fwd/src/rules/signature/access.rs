//! Who may call each twin: visibility, `unsafe`, and the receiver.

use crate::compare::normal::{is_part_of_self, says_mut, stem};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES, helpers};
use crate::families::Side;
use crate::rules::case::Case;
use crate::rules::finding::{Finding, Weight};
use crate::source::item::{Item, Kind as ItemKind};

/// Methods of the standard library that need no more than a shared borrow.
const READING: [&str; 27] = [
    "add",
    "and_then",
    "as_bytes",
    "as_deref",
    "as_ptr",
    "as_ref",
    "as_slice",
    "as_str",
    "back",
    "borrow",
    "cast",
    "clone",
    "deref",
    "expect",
    "first",
    "front",
    "get",
    "get_unchecked",
    "is_empty",
    "iter",
    "keys",
    "last",
    "len",
    "map",
    "ok_or",
    "unwrap",
    "values",
];

/// A crate often keeps the right to write to itself. Then it says `pub(crate)`, or it uses the
/// function, and under a name of its own.
pub(super) fn visibility<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let written = case.twins.written(Aspect::Visibility);
    let open = SIDES
        .into_iter()
        .find(|side| written[*side].text == "pub" && written[side.other()].text != "pub")?;
    let closed = case.item(open.other());
    if case.follows_a_trait(open.other())
        || closed.block().is_some_and(|it| it.kind() == ItemKind::Trait)
    {
        return None;
    }
    let has_example = closed.file().text()[closed.range().start..closed.head()].contains("```");
    let is_standard = READING.contains(&&*stem(closed.name())) && !case.are_namesakes();
    let is_forgotten = case.kind() == ItemKind::Function
        && case.twins.differences(Aspect::Parameters).is_empty()
        && written[open.other()].is_nothing()
        && (has_example || is_standard || !is_called(closed));
    let weight = if is_forgotten { Weight::Gap } else { Weight::Pedantic };
    let finding =
        case.finding(Code::Signature, weight, format!("only {} is `pub`", case.name(open)));
    Some(finding.known_as(("pub", open)).only_at(open, &written[open].bytes))
}

/// Whether the module that can see a private function has its name anywhere else.
fn is_called(function: Item<'_>) -> bool {
    let module = function.module();
    let files = function.index().modules_of_files().filter(|file| {
        file.file().path == function.file().path || file.enclosing().any(|it| it == module)
    });
    let mentions = |file: Item<'_>| {
        let words = file.file().text().split(|it: char| !it.is_alphanumeric() && it != '_');
        words.filter(|it| *it == function.name()).count()
    };
    files.map(mentions).sum::<usize>() > 1
}

/// Either kind of borrow can need a promise that the other does not. Two that do the same with the
/// same arguments need the same promise about those.
pub(super) fn safety<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let side =
        SIDES.into_iter().find(|side| case.is_unsafe(*side) && !case.is_unsafe(side.other()))?;
    let is_exclusive = |it: &Node| it.kind == Kind::Reference && it.is_mut;
    let is_about_arguments =
        case.written(side, Aspect::Parameters).children.iter().any(|it| !is_exclusive(it))
            && case.written(side, Aspect::Receiver).is_mut == (side == Side::Mutable);
    let is_suspect = is_about_arguments && case.uses_unsafe(side.other()) && case.bodies_agree();
    let weight = if is_suspect { Weight::Unsound } else { Weight::Pedantic };
    let finding =
        case.finding(Code::Signature, weight, format!("only {} is `unsafe`", case.name(side)));
    Some(
        finding.known_as(("unsafe", side)).only_at(side, &case.written(side, Aspect::Safety).bytes),
    )
}

pub(super) fn needless_mut<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let receivers = case.twins.written(Aspect::Receiver);
    let is_exclusive =
        |side: Side| receivers[side].kind == Kind::Reference && receivers[side].is_mut;
    let side = match case.are_namesakes() {
        true => SIDES.into_iter().find(|it| {
            is_exclusive(*it)
                && receivers[it.other()].kind == Kind::Reference
                && !is_exclusive(it.other())
        })?,
        false => Some(Side::Shared).filter(|it| is_exclusive(*it))?,
    };
    let is_chosen =
        !case.follows_a_trait(side) && case.item(side).block()?.kind() == ItemKind::Impl;
    let lends_mutably = case.result(side).has(|it| it.is_mut || says_mut(&it.text));
    if !is_chosen || lends_mutably || !only_reads(case, side) {
        return None;
    }
    let what = format!("{} takes `&mut self`, and only reads", case.name(side));
    let finding = case.finding(Code::Signature, Weight::Gap, what).known_as("receiver");
    let finding = finding.at(side, &receivers[side].bytes, "`&self` would do");
    Some(finding.at(side.other(), &receivers[side.other()].bytes, "its twin"))
}

/// What a pointer reaches may need `&mut self` to keep others from writing meanwhile.
fn only_reads(case: &Case<'_, '_>, side: Side) -> bool {
    let takes_shared = |name: &str| {
        let method =
            helpers::method(case.item(side), name).and_then(|it| case.readings.of(it).ok());
        method.is_some_and(|it| {
            it.written[Aspect::Receiver].kind == Kind::Reference
                && !it.written[Aspect::Receiver].is_mut
        })
    };
    let may_write = |node: &Node| match node.kind {
        Kind::Assign | Kind::Macro | Kind::Panic => true,
        Kind::Method if node[0].is(Kind::Name, "self") => !takes_shared(&node.text),
        Kind::Method => {
            !READING.contains(&&*node.text) || reaches_a_mutable_getter(case, side, node)
        }
        Kind::Call => {
            node.children[1..].iter().any(|it| it.kind != Kind::Borrow && is_part_of_self(it))
                && node[0].kind == Kind::Name
        }
        _ => node.is_mut,
    };
    let body = case.written(side, Aspect::Body);
    body.has(|it| it.is(Kind::Name, "self")) && !body.has(may_write)
}

/// A field of one of the crate's own types may have a `get` that takes `&mut self`, as a cache does.
fn reaches_a_mutable_getter(case: &Case<'_, '_>, side: Side, call: &Node) -> bool {
    let is_exclusive = |it: Item<'_>| it.signature().windows(2).any(|it| it == ["mut", "self"]);
    helpers::methods_called(case.item(side), call, case.readings).into_iter().any(is_exclusive)
}
