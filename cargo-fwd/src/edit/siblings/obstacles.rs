//! Why the place of a sibling is not one to write in.

use super::change::{Obstacle, Proof, label};
use super::generated::Generated;
use crate::families::lookup::Lookup;
use crate::report::Problem;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// Why the written item may not be what one of the `found` siblings should follow.
pub(super) fn in_doubt<'i>(
    lookup: Lookup<'i>,
    sibling: Item<'i>,
    found: &[Item<'i>],
) -> Option<Problem> {
    let [name, written] = [sibling, lookup.written].map(label);
    let code = |it: Item<'i>| it.body().map(|body| lex::words(&it.file().text()[body]));
    let (message, other, remedy) = if sibling.is_in_macro() {
        return Some(in_macro(sibling));
    } else if let Some(&other) = found.iter().find(|it| code(**it) != code(sibling)) {
        let message =
            format!("`{name}` differs from one `cfg` to another, and `{written}` does not");
        (message, other, format!("give `{written}` a version for each `cfg`, or remove its mark"))
    } else {
        let other = lookup.version_sharing(sibling)?;
        let message =
            format!("`{written}` has a version for each `cfg`, and `{name}` serves them all");
        (message, other, format!("put the `cfg` of `{written}` on `{name}`, or remove the mark"))
    };
    Some(
        Problem::new(message)
            .at(sibling.spot())
            .label(other.spot(), "another version")
            .help(remedy),
    )
}

pub(super) fn under_other_cfg<'i>(lookup: Lookup<'i>, sibling: Item<'i>) -> Option<Obstacle> {
    let [name, written] = [sibling, lookup.written].map(label);
    let message = format!("`{name}` has another `cfg` than `{written}`, so it may be no sibling");
    let problem =
        lookup.is_under_other_cfg(sibling).then(|| Problem::new(message).at(sibling.spot()))?;
    let problem = problem.label(lookup.written.spot(), "this is marked");
    Some(Obstacle::doubt(problem.help("give the two the same `cfg`"), Proof::Signatures))
}

pub(super) fn in_macro(item: Item<'_>) -> Problem {
    Problem::new(format!("`{}` is inside a macro, which may make anything of it", label(item)))
        .at(item.spot())
        .help("edit it by hand, or move it out of the macro")
}

pub(super) fn clashing(new: &Generated, other: Item<'_>, written: Item<'_>) -> Problem {
    let (what, remedy) = match other.kind() {
        Kind::Use => ("an import", "remove the import, or name the sibling with `shared = name`"),
        _ => ("one with other generic arguments", "give the two impls the same generic arguments"),
    };
    Problem::new(format!("a new `{}` would clash with {what}", new.label()))
        .at(other.spot())
        .label(written.spot(), "it would be made from this")
        .help(remedy)
}

/// The mark of an item that is commented out would pass to the next.
pub(super) fn detached(written: Item<'_>) -> Option<Obstacle> {
    let marked = [written].into_iter().chain(written.block());
    let (item, mark) =
        marked.filter_map(|it| Some((it, it.mark()?))).find(|it| it.1.is_detached)?;
    let problem = item
        .file()
        .problem(mark.comment.clone(), "this mark may be that of an item which is commented out");
    Some(Obstacle::firm(
        problem.help(format!("remove it, or put it right above `{}`", label(item))),
    ))
}

/// An impl can have only the methods of its trait, or those that a mark is about to give it.
pub(super) fn not_in_trait(name: &str, written: Item<'_>) -> Option<Obstacle> {
    let block = written.block()?;
    let meaning = block.resolve(block.header()?.trait_.as_ref()?);
    let may_have = |it: &Item<'_>| {
        let mut makers = it.find(written.name()).chain([*it]);
        it.find(name).next().is_some() || makers.any(|it| it.is_marked() || it.has_attribute())
    };
    let own = meaning.items().first().filter(|_| !meaning.items().iter().any(may_have))?;
    let problem = Problem::new(format!("the trait `{}` has no method `{name}`", own.name()));
    let remedy =
        "if that is another trait's, mark the impl in place of the method, or remove the mark";
    Some(Obstacle::doubt(problem.at(written.spot()).help(remedy), Proof::None))
}
