//! The parts of an edit that are one twin's alone: what `check` would never report.

use std::ops::Range;

use super::draft::Draft;
use super::tokens::code::{self, Code};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{self, Comparison, align, helpers, nature, waiver};
use crate::families::{Pair, Side};
use crate::source::item::{Item, Kind as ItemKind};
use crate::source::lex;

/// The source before and after its edit, less those parts.
pub(super) struct Carried {
    pub(super) base: Code,
    pub(super) source: Code,
    pub(super) head: String,
    /// Where the new statements are that only keep track of writes.
    pub(super) kept: Vec<Range<usize>>,
}

pub(super) fn is_waived(code: compare::Code, pair: Pair<'_>) -> bool {
    [code, compare::Code::Edit]
        .into_iter()
        .any(|it| waiver::is_waived(it, [pair.shared, pair.mutable]))
}

/// `twins` are the pair in the revision and today.
pub(super) fn carried(
    base: &Draft,
    source: &Draft,
    from: Side,
    pair: Pair<'_>,
    twins: [Option<&Comparison<'_>>; 2],
) -> Carried {
    let [old, new] = twins;
    let lines = new
        .filter(|_| from == Side::Mutable)
        .map(|it| lines_for_writing(&source.code, it))
        .unwrap_or_default();
    let is_among_lines = |at: &usize| {
        let own = base.code.statement(*at);
        base.code.is_boundary(*at)
            && lines.iter().any(|it| source.code.keys(it.clone()) == base.code.keys(own.clone()))
    };
    let old_lines = (0..base.code.atoms.len())
        .filter(|it| !lines.is_empty() && is_among_lines(it))
        .map(|at| base.code.statement(at));
    let old_lines: Vec<_> = old_lines.collect();
    let is_new = |it: &&Range<usize>| {
        old_lines.iter().all(|old| base.code.keys(old.clone()) != source.code.keys((*it).clone()))
    };
    let kept = lines.iter().filter(is_new).map(|it| source.code.origin(it)).collect();
    let before = less_own(&base.code, old_lines);
    let after = less_own(&source.code, lines);

    let body = if pair.mutable.kind() == ItemKind::Type { Aspect::Fields } else { Aspect::Body };
    let delegates = new.is_some_and(|it| {
        pair.shared.name() != pair.mutable.name() && helpers::one_calls_the_other(&it.sides)
    });
    let keeps_body = delegates || is_waived(body.code(), pair);
    let keeps_signature = is_waived(compare::Code::Signature, pair)
        || old.zip(new).is_some_and(|(old, new)| adds_only_access(old, new, from));
    let signature = if keeps_signature { &before } else { &after };
    let body = if keeps_body { &before } else { &after };
    let parts = [
        (signature, 0..signature.start(signature.body())),
        (body, body.start(body.body())..body.text.len()),
    ];
    let head = if is_waived(compare::Code::Attribute, pair) { &base.head } else { &source.head };
    Carried { source: after.joined(&parts), base: before, head: head.clone(), kept }
}

/// Code less these statements, and those that a mark keeps from the shared twin.
pub(super) fn less_own(code: &Code, mut lines: Vec<Range<usize>>) -> Code {
    let is_only = |it: &str| {
        it.trim_start_matches(['/', ' ']).starts_with("#[only(") && !it.contains("shared")
    };
    lines.extend(
        (0..code.atoms.len())
            .filter(|at| code.comments(*at).any(is_only))
            .map(|at| code.statement(at)),
    );
    lines.sort_by_key(|it| it.start);
    code.without(&lines)
}

/// The statements with which only the mutable twin keeps track of writes.
fn lines_for_writing(code: &Code, twins: &Comparison<'_>) -> Vec<Range<usize>> {
    let [shared, mutable] = twins.normal(Aspect::Body);
    let reported = twins.differences(Aspect::Body);
    let places = align::places(shared, mutable);
    let natural = places.iter().filter(|place| reported.iter().all(|it| it.bytes != place.bytes));
    let lines = natural.filter_map(|it| it.lone()).filter(|(side, _)| *side == Side::Mutable);
    let statement = |(_, line): (Side, &Node)| {
        let at = code.atoms.iter().position(|it| it.origin.end > line.bytes.start)?;
        let atoms = code.statement(at);
        let is_value = code.at(atoms.end) == "}" && !matches!(code.before(atoms.end), ";" | "}");
        let is_line = at == atoms.start && at > code.body() && code.at(at) != "let" && !is_value;
        Some(atoms).filter(|it| {
            is_line && !changes_variable(code, it) && !could_be_shared(code, it, twins)
        })
    };
    lines.filter_map(statement).collect()
}

/// Whether a line uses a `mut` variable, on which the result may depend.
fn changes_variable(code: &Code, line: &Range<usize>) -> bool {
    let is_declared =
        |at: &usize| code.before(*at) == "mut" && code.atoms[at - 1].kind == code::Kind::Word;
    let mut variables = (0..line.start).filter(is_declared).map(|at| code.at(at));
    variables.any(|name| {
        name != "self" && line.clone().any(|at| code.at(at) == name && code.is_free_name(at))
    })
}

/// Whether the shared twin changes itself too, as an iterator does, and has each field of a line or
/// is about to get it.
fn could_be_shared(code: &Code, line: &Range<usize>, twins: &Comparison<'_>) -> bool {
    let [shared, mutable] = [twins.pair.shared, twins.pair.mutable].map(|it| it.block()?.subject());
    let mut fields = line.clone().filter(|at| code.at(*at) == "self").map(|at| code.at(at + 2));
    let is_of_writing = |name: &str| {
        shared.is_none_or(|it| !lex::words(it.text()).contains(&name))
            && nature::speaks_of_writing(name)
    };
    let takes_mut = twins.pair.shared.signature().windows(2).any(|it| it == ["mut", "self"]);
    shared != mutable && takes_mut && !fields.any(is_of_writing)
}

/// Whether the edit does nothing but ask for `Clone`, `Send` or their like.
fn adds_only_access(old: &Comparison<'_>, new: &Comparison<'_>, from: Side) -> bool {
    let edits = |aspect: Aspect| {
        align::places(&old.sides[from].normal[aspect], &new.sides[from].normal[aspect])
    };
    let is_access =
        |it: &Node| nature::is_natural_bound(it) && !it.has(|it| it.kind == Kind::Lifetime);
    let is_unsafe = new.pair.mutable.header().is_some_and(|it| it.is_unsafe);
    let bounds = edits(Aspect::Bounds);
    let [before, after] = [old, new].map(|it| it.pair.side(from));
    let is_respelled = is_unsafe
        && bounds.is_empty()
        && ["Send", "Sync"].iter().any(|word| {
            let count = |it: Item<'_>| it.signature().iter().filter(|own| *own == word).count();
            count(before) != count(after)
        });
    (is_respelled || !bounds.is_empty())
        && bounds
            .iter()
            .all(|it| it.nodes[1].or(it.nodes[0].filter(|_| is_unsafe)).is_some_and(is_access))
        && Aspect::ALL[1..].iter().all(|it| *it == Aspect::Bounds || edits(*it).is_empty())
}
