//! The new name of a twin whose other side was renamed, and what follows from it.

use std::collections::BTreeMap;

use super::change::Change;
use super::draft::{Draft, is_block, is_inherent};
use super::journal::Journal;
use super::kin::Kin;
use super::spell::lexicon;
use super::tokens::{Obstacle, scope};
use crate::compare::SIDES;
use crate::families::{Pair, Side};
use crate::source::item::{Item, Kind};
use crate::source::lex;

type Names = BTreeMap<String, String>;

/// What the other twin is to be called, if only this one was renamed.
pub(super) fn twin_name(
    pair: Pair<'_>,
    base: &[Draft; 2],
    from: Side,
) -> Result<Option<String>, Obstacle> {
    let old = base.each_ref().map(Draft::name);
    let [source, target] = [from, from.other()].map(|it| pair.side(it));
    if old[from].is_empty() || old[from] == source.name() || old[from.other()] != target.name() {
        return Ok(None);
    }
    let nameless = || Obstacle::because(format!("`{}` gives no name for a twin", source.name()));
    let name = lexicon::like(source.name(), from, old).ok_or_else(nameless)?;
    if is_taken(lex::unraw(&name), target) {
        Err(Obstacle::because(format!("there is a `{name}` already")))
    } else if [source, target].into_iter().any(|it| has_mark_with(it, target.name())) {
        Err(Obstacle::because(format!("a mark names `{}`", target.name())))
    } else {
        Ok(Some(name))
    }
}

fn is_taken(name: &str, item: Item<'_>) -> bool {
    let owner = item.block().filter(|it| is_inherent(*it)).and_then(Item::subject);
    let blocks = owner.into_iter().flat_map(Item::impls).filter(|it| is_inherent(*it));
    let mut namesakes = blocks.chain(item.parent()).flat_map(|it| it.find(name));
    namesakes.any(|it| it != item && it.kind() == item.kind())
}

fn has_mark_with(item: Item<'_>, word: &str) -> bool {
    item.mark()
        .is_some_and(|it| lex::words(&item.file().text()[it.attribute.clone()]).contains(&word))
}

/// The new names of the twins that one side has renamed, the shared one first.
pub(super) fn new_names(kin: &Kin<'_>, journal: &Journal) -> Vec<[String; 2]> {
    let edited = kin.threads.iter().filter(|it| !it.is_as_it_was());
    let names = edited.filter_map(|thread| {
        let pair = thread.pair()?;
        let base = journal.base(thread, pair)?;
        let (from, twin) =
            SIDES.into_iter().find_map(|from| Some((from, twin_name(pair, &base, from).ok()??)))?;
        Some(SIDES.map(|side| if side == from { pair.side(side).name() } else { &twin }.to_owned()))
    });
    names.collect()
}

/// A type or a generic parameter that changes its name takes along the uses in its own impls.
pub(super) fn followers<'i>(changes: &[Change<'i>]) -> Vec<Change<'i>> {
    let mut all: BTreeMap<Item<'i>, (Side, Names)> = BTreeMap::new();
    for change in changes {
        let (names, blocks) = renamed_by(change);
        for item in blocks.into_iter().flat_map(|it| it.children().chain([it])) {
            all.entry(item).or_insert((change.side, Names::new())).1.extend(names.clone());
        }
    }
    changes.iter().for_each(|it| _ = all.remove(&it.target));
    let follower = |(item, (side, names)): (Item<'i>, (Side, Names))| {
        let old = Draft::of(item);
        let new = old.with(old.head.clone(), scope::with_names(&old.code, &names));
        let message = format!("followed the new names in `{}`", item.label());
        (!new.is_same(&old)).then(|| Change::rewrite(message, side, item, &new))
    };
    all.into_iter().filter_map(follower).collect()
}

/// The names that a change replaces, and the blocks in which they mean that.
fn renamed_by<'i>(change: &Change<'i>) -> (Names, Vec<Item<'i>>) {
    let target = change.target;
    let end = if is_block(target) && change.text().ends_with('{') { "}" } else { "" };
    let old = Draft::of(target);
    let new = Draft::of_text(&format!("{}{end}", change.text()), target);
    match target.kind() {
        Kind::Impl | Kind::Trait => (scope::renamed(&old.code, &new.code), vec![target]),
        Kind::Type if old.name() != new.name() => {
            ([(old.name().to_owned(), new.name().to_owned())].into(), target.impls())
        }
        _ => Default::default(),
    }
}
