//! What twins differ in because one is shared and the other is mutable.

use super::align::{Change, Place};
use super::normal::{is_part_of_self, says_mut, stem};
use super::parts::Aspect;
use super::tree::{Kind, Node};
use super::{Comparison, Reading, Readings};
use crate::families::{Lone, Side};
use crate::source::item::Kind as ItemKind;
use crate::source::lex;
use crate::source::marks::MarkKind;

/// Traits that a twin has because it can be copied.
const OF_SHARED: [&str; 3] = ["Clone", "Copy", "ToOwned"];

/// Traits that a twin has because it writes, or must give something back.
const OF_MUTABLE: [&str; 7] =
    ["AsyncWrite", "Drop", "Extend", "FromIterator", "ParallelExtend", "Sink", "Write"];

/// Bounds that say whether something may be copied, sent, moved or written.
const OF_ACCESS: [&str; 8] =
    ["clone", "copy", "default", "send", "sync", "to_owned", "unpin", "unwind_safe"];

/// How the words begin that speak of the right to write.
const OF_RIGHTS: [&str; 20] = [
    "alias",
    "borrowed",
    "conflict",
    "cow",
    "disjoint",
    "distinct",
    "duplicate",
    "exclusive",
    "freeze",
    "frozen",
    "immutab",
    "mutab",
    "mutat",
    "overlap",
    "owned",
    "readonly",
    "shared",
    "uniq",
    "unshar",
    "writ",
];

/// How the words begin that speak of what has been written.
const OF_CHANGES: [&str; 3] = ["change", "dirty", "modif"];

/// The same for keeping track of it. A test of one of these is as much a reader's business.
const OF_TRACKING: [&str; 10] = [
    "bump",
    "cache",
    "epoch",
    "invalidat",
    "mark",
    "notify",
    "revision",
    "stale",
    "touch",
    "version",
];

/// Whether only this side can be expected to have a trait.
pub(crate) fn is_natural_trait(name: &str, side: Side) -> bool {
    let writes = OF_MUTABLE.contains(&name) || says_mut(name) || name.ends_with("Assign");
    OF_SHARED.contains(&name) || (side == Side::Mutable && writes)
}

/// Whether only its side can be expected to have an impl or a member.
pub(crate) fn is_natural(lone: &Lone<'_>) -> bool {
    if let Some(header) = lone.item.header() {
        return header.trait_name().is_some_and(|it| is_natural_trait(it, lone.side));
    }
    let is_inherent = |it: &crate::source::header::Header| it.trait_.is_none();
    if lone.item.kind() != ItemKind::Function
        || !lone.item.block().and_then(|it| it.header()).is_some_and(is_inherent)
    {
        return false;
    }
    let takes_mut = |it: &Reading<'_>| {
        [Aspect::Receiver, Aspect::Parameters, Aspect::Result]
            .iter()
            .any(|aspect| it.normal[*aspect].has_mut())
    };
    lone.side == Side::Mutable
        && (says_mut(lone.item.name())
            || Readings::default().of(lone.item).is_ok_and(|it| takes_mut(&it)))
}

/// Whether a bound, in the normal form, is one that a kind of borrow needs.
pub(crate) fn is_natural_bound(bound: &Node) -> bool {
    let named = if bound.kind == Kind::Bound { &bound[1] } else { bound };
    let is_access = matches!(named.name(), "" | "deref") || OF_ACCESS.contains(&named.name());
    is_access || named.is_mut
}

pub(super) fn explains(place: &Place<'_>, aspect: Aspect, twins: &Comparison<'_>) -> bool {
    needs(place, place.lone(), aspect, twins)
}

/// The same for a place in which one side differs from what it was.
pub(super) fn explains_edit(
    place: &Place<'_>,
    side: Side,
    aspect: Aspect,
    twins: &Comparison<'_>,
) -> bool {
    let added = place.nodes[1].filter(|_| place.change == Change::Absent);
    aspect != Aspect::Receiver && needs(place, added.map(|it| (side, it)), aspect, twins)
}

fn needs(
    place: &Place<'_>,
    lone: Option<(Side, &Node)>,
    aspect: Aspect,
    twins: &Comparison<'_>,
) -> bool {
    match aspect {
        Aspect::Body => {
            let [shared, _] = twins.normal(aspect);
            let kept = lone.filter(|it| it.0 == Side::Mutable).map(|it| it.1);
            kept.is_some_and(|line| serves_writing(line, &twins.sides[Side::Mutable], shared))
                || is_declared(place, twins)
        }
        Aspect::Bounds | Aspect::Result | Aspect::Parameters => {
            let is_bound = matches!(place.parents[0].kind, Kind::Set | Kind::Opaque);
            let is_supertrait = |it: &Node| {
                it.kind == Kind::Bound
                    && it[0].is(Kind::Type, "self")
                    && twins.pair.mutable.kind() == ItemKind::Trait
            };
            is_bound && lone.is_some_and(|it| is_natural_bound(it.1) || is_supertrait(it.1))
        }
        Aspect::Attributes => {
            lone.is_some_and(|(side, it)| derived(it).is_some_and(|it| is_natural_trait(it, side)))
        }
        Aspect::Fields => lone.is_some_and(|it| it.1.has(|it| it.name() == "phantom_data")),
        Aspect::Receiver => place.change != Change::Absent,
        _ => false,
    }
}

/// Whether a `forwarding` mark says that the one stands for the other, by `rename(a => b)`.
fn is_declared(place: &Place<'_>, twins: &Comparison<'_>) -> bool {
    let [Some(shared), Some(mutable)] = place.nodes else { return false };
    let around = std::iter::successors(Some(twins.pair.mutable), |it| it.parent());
    let mut marks = around.flat_map(|item| item.marks().iter().map(move |it| (item, it)));
    marks.any(|(item, mark)| {
        let words = lex::words(&item.file().text()[mark.attribute.clone()]);
        let renames = |it: &[&str]| {
            it[1..3] == ["=", ">"] && stem(it[0]) == mutable.name() && stem(it[3]) == shared.name()
        };
        mark.kind == MarkKind::Forwarding && words.windows(4).any(renames)
    })
}

/// The trait of a `derive`.
pub(crate) fn derived(attribute: &Node) -> Option<&str> {
    attribute.text.strip_prefix("derive(")?.strip_suffix(')')
}

/// Whether a line that only the mutable twin has keeps track of writes, or makes sure of the right
/// to write. `shared` is the other body.
pub(crate) fn serves_writing(line: &Node, mutable: &Reading<'_>, shared: &Node) -> bool {
    let source = |node: &Node| mutable.source(&node.bytes);
    let speaks_of_writing = |node: &Node| speaks_of_writing(source(node));
    let is_unread = |target: &Node| !shared.has(|it| it.is(Kind::Field, &target.text));
    let all_serve = |lines: &[Node]| {
        lines.iter().all(|it| it.is_nothing() || serves_writing(it, mutable, shared))
    };
    let is_flag = |it: &Node| it.kind == Kind::Field && is_part_of_self(it) && is_unread(it);
    // It gives a result, calls back, or goes on as the shared twin does elsewhere.
    let walks = |it: &Node| match it.kind {
        Kind::Jump => !it.children.iter().all(Node::is_nothing),
        Kind::Call if it[0].kind == Kind::Local => true,
        Kind::Call | Kind::Method if it.children.len() > 1 => {
            it.callee().is_some_and(|name| shared.has(|it| it.callee() == Some(name)))
        }
        _ => false,
    };
    match line.kind {
        Kind::Assign if has_word(source(&line[0]), &OF_CHANGES) => true,
        Kind::Assign if is_part_of_self(&line[0]) && line[0].kind == Kind::Field => {
            is_unread(&line[0])
        }
        Kind::Assign => line[0].has(|it| is_flag(it) && it[0].kind == Kind::Name),
        Kind::Guard => {
            line.has(|it| speaks_of_rights(source(it)))
                || line[0].has(asks_about_mut)
                || has_word(source(line), &OF_CHANGES)
        }
        Kind::If if line[0].kind == Kind::Test && is_flag(&line[0][0]) => {
            !line.children[1..].iter().any(|it| it.has(walks))
        }
        Kind::If => speaks_of_writing(&line[0]) || all_serve(&line.children[1..]),
        Kind::Block | Kind::Try => all_serve(&line.children),
        Kind::Gated => all_serve(&line.children[1..]),
        // What is left of `self.0.take();` or `self.to_mut();`
        Kind::Field | Kind::Name => true,
        Kind::Method if matches!(&*line.text, "clear" | "fetch_add" | "set" | "store") => {
            is_flag(&line[0])
        }
        Kind::Method | Kind::Call | Kind::Macro => {
            line.callee().is_some_and(|it| it.contains("_borrow"))
                || speaks_of_writing(line)
                || (line.is_mut && line.children.len() == 1)
        }
        _ => false,
    }
}

/// As `is_mut()` does.
fn asks_about_mut(call: &Node) -> bool {
    call.is_mut && call.callee().is_some_and(|it| it.starts_with("is") || it.starts_with("can"))
}

/// Whether some source has a word for the right to write.
pub(crate) fn speaks_of_rights(source: &str) -> bool {
    has_word(source, &OF_RIGHTS)
}

/// The same, or one for keeping track of writes.
pub(crate) fn speaks_of_writing(source: &str) -> bool {
    [&OF_RIGHTS[..], &OF_CHANGES, &OF_TRACKING].iter().any(|it| has_word(source, it))
}

fn has_word(source: &str, starts: &[&str]) -> bool {
    let source = source.to_lowercase().replace("read_only", "readonly");
    // To take a lock is to borrow.
    let source = source.replace(".write()", "").replace(".try_write()", "");
    let mut words = source.split(|it: char| !it.is_alphabetic());
    words.any(|word| starts.iter().any(|it| word.starts_with(it)))
}
