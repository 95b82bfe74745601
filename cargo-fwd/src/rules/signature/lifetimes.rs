//! What each twin's result borrows from.

use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES};
use crate::families::Side;
use crate::rules::case::Case;
use crate::rules::finding::{Finding, Weight};
use crate::source::item::Kind as ItemKind;

/// What a lifetime of the function's own ties its result to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// The caller chooses the lifetime.
    Nothing,
    Receiver,
    /// A key, say, though the result is a part of `self`.
    ReceiverAndArgument,
    Other,
}

pub(super) fn source<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    if case.kind() != ItemKind::Function {
        return None;
    }
    let sources = SIDES.map(|side| source_of(case, side));
    let side = SIDES
        .into_iter()
        .find(|it| sources[it.other()] == Source::Receiver && sources[*it] != Source::Receiver)?;
    let (weight, what) = match sources[side] {
        Source::Nothing if case.uses_unsafe(side) && !case.is_unsafe(side) => {
            (Weight::Unsound, "borrows from nothing")
        }
        Source::Nothing => (Weight::Pedantic, "borrows from nothing"),
        Source::ReceiverAndArgument if case.bodies_agree() => {
            (Weight::Gap, "also borrows from an argument")
        }
        _ => return None,
    };
    let what = format!(
        "the result of {} {what}, and that of {} from `self`",
        case.name(side),
        case.name(side.other())
    );
    let results = case.twins.written(Aspect::Result);
    let finding = case.finding(Code::Signature, weight, what).known_as(("lifetime", side));
    let finding = finding.at(side, &results[side].bytes, "").at(
        side.other(),
        &results[side.other()].bytes,
        "its twin",
    );
    Some(match weight {
        Weight::Unsound => {
            finding.note("the caller may choose any lifetime, even one that outlasts `self`")
        }
        _ => finding,
    })
}

fn source_of(case: &Case<'_, '_>, side: Side) -> Source {
    let part = |aspect: Aspect| case.written(side, aspect);
    let Some(lifetime) = part(Aspect::Result).walk().find(|it| it.kind == Kind::Lifetime) else {
        return Source::Other;
    };
    let is_in =
        |aspect: Aspect| part(aspect).has(|it: &Node| it.is(Kind::Lifetime, &lifetime.text));
    match [Aspect::Receiver, Aspect::Parameters].map(is_in) {
        _ if part(Aspect::Receiver).kind != Kind::Reference => Source::Other,
        _ if lifetime.text == "_" => Source::Receiver,
        _ if !is_in(Aspect::Generics) => Source::Other,
        [true, true] => Source::ReceiverAndArgument,
        [true, false] => Source::Receiver,
        [false, false] if !is_in(Aspect::Bounds) => Source::Nothing,
        _ => Source::Other,
    }
}
