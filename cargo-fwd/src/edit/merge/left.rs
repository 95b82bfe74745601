//! Says why a family is left as it is.

use std::ops::Range;

use super::tokens::code::Code;
use super::tokens::{Obstacle, Reason};
use crate::compare;
use crate::families::Lone;
use crate::report::Problem;
use crate::source::item::Item;

const BY_HAND: &str =
    "edit the other twin by hand, or waive the difference with `// #[differs(…)]`";

const AGREE: &str = "make the two agree there, or take one edit back";

fn warning(message: String) -> Problem {
    Problem::new(message).code(compare::Code::Edit.id())
}

/// Each array has the edited twin first.
pub(super) fn obstacle(
    obstacle: &Obstacle,
    [source, target]: [Item<'_>; 2],
    code: [&Code; 2],
) -> Problem {
    let (why, own, other) = match &obstacle.reason {
        Reason::BothEdited => ("both were edited in one place", "one edit", "the other"),
        Reason::Differs => ("they already differed there", "the edit", "its twin"),
        Reason::EitherKind => {
            ("nothing shows how its twin should borrow here", "shared or mutable?", "its twin")
        }
        Reason::Because(why) => (&**why, "the edit", "its twin"),
    };
    let spot = |item: Item<'_>, code: &Code, atoms: &Range<usize>| match atoms.end {
        0 => item.spot(),
        _ if code.at(atoms.start).is_empty() => {
            item.file().spot(code.origin(&(atoms.start - 1..atoms.end)))
        }
        _ => item.file().spot(code.origin(atoms)),
    };
    let message = match source.block().is_some() == target.block().is_some()
        && source.kind() == target.kind()
    {
        true => {
            format!("cannot carry the edit of `{}` to `{}`: {why}", source.label(), target.label())
        }
        false => {
            format!("cannot add a twin of `{}` to `{}`: {why}", source.label(), target.label())
        }
    };
    warning(message)
        .label(spot(source, code[0], &obstacle.source), own)
        .label(spot(target, code[1], &obstacle.target), other)
        .help(if matches!(obstacle.reason, Reason::BothEdited) { AGREE } else { BY_HAND })
}

/// The same, where no atoms show it.
pub(super) fn because(why: &str, twins: [Item<'_>; 2]) -> Problem {
    let nothing = Code::new("", "", "");
    obstacle(&Obstacle::because(why), twins, [&nothing; 2])
}

pub(super) fn removed(gone: Item<'_>, twin: Item<'_>, why: &str) -> Problem {
    warning(format!("`{}` was removed, and `{}` stays: {why}", gone.label(), twin.label()))
        .at(twin.spot())
        .help("remove it too, if that is meant")
}

/// A statement that is not carried, and need not be.
pub(super) fn kept(source: Item<'_>, target: Item<'_>, bytes: Range<usize>) -> Problem {
    source.file().problem(
        bytes,
        format!("`{}` does not get this, since it seems to be about writing", target.label()),
    )
}

/// A new member or impl that gets no twin, and needs none.
pub(super) fn alone(lone: &Lone<'_>) -> Problem {
    let [own, other] = [lone.item, lone.beside].map(Item::label);
    Problem::new(format!("`{other}` gets no twin of `{own}`, which fits only one kind of borrow"))
        .at(lone.item.spot())
}
