//! Carries the edits of two twins to each other. Their members are pairs of their own.

use std::collections::BTreeMap;

use super::attributes::Heads;
use super::change::Change;
use super::code::{self, InStep};
use super::draft::Draft;
use super::family::Carrier;
use super::kin::Thread;
use super::spell::precedents::Precedents;
use super::spell::{Speller, lexicon};
use super::tokens::region::{Region, regions};
use super::tokens::{Obstacle, Versions, scope};
use super::{left, withheld};
use crate::compare::parts::Aspect;
use crate::compare::{Comparison, Readings, SIDES};
use crate::families::{Pair, Side};
use crate::report::Problem;
use crate::source::item::Item;
use crate::source::lex;

pub(super) fn name(draft: &Draft) -> &str {
    let at = regions(&draft.code).iter().position(|it| *it == Region::Name);
    lex::unraw(at.map_or("", |at| draft.code.at(at)))
}

/// What the other twin is to be called, if only this one was renamed. It may have no such name.
pub(super) fn renaming(base: &[Draft; 2], now: &[Draft; 2], from: Side) -> Option<Option<String>> {
    let [old, new] = [base, now].map(|it| it.each_ref().map(name));
    let is_alone = old[from] != new[from] && old[from.other()] == new[from.other()];
    is_alone.then(|| lexicon::like(new[from], from, old))
}

impl<'i> Carrier<'_, 'i> {
    pub(super) fn pair(
        &self,
        thread: &Thread<'i>,
        pair: Pair<'i>,
    ) -> Result<Vec<Change<'i>>, Problem> {
        let Some(base) = self.journal.base(thread, pair) else { return Ok(Vec::new()) };
        let now = SIDES.map(|side| Draft::of(pair.side(side)));
        let edited: Vec<Side> =
            SIDES.into_iter().filter(|it| !base[*it].is_same(&now[*it])).collect();
        if edited.is_empty() {
            return Ok(Vec::new());
        }
        let [old, new] =
            [thread.old, Some(pair)].map(|it| Comparison::of(it?, &Readings::default()).ok());
        let has_both = SIDES.iter().all(|it| !base[*it].has_atoms_of(&now[*it]));
        let is_renamed_apart = SIDES.iter().all(|it| name(&base[*it]) != name(&now[*it]))
            && !fwd_engine::are_related(pair.shared.name(), pair.mutable.name());
        let is_settled = has_both
            && !is_renamed_apart
            && new.as_ref().is_some_and(|it| !super::verify::has_drifted(old.as_ref(), it));
        let mut changes = Vec::new();
        for from in edited {
            let to = from.other();
            let (source, target) = (pair.side(from), pair.side(to));
            let stopped = |it: Obstacle| {
                left::obstacle(&it, [source, target], [&now[from].code, &now[to].code])
            };
            let mut speller = self.speller(from, source, Some(target), target.block());
            speller.own.learn(base.each_ref().map(|it| &it.code));
            let mut code = now[to].code.clone();
            if let Some(new_name) = renaming(&base, &now, from) {
                let new_name = new_name.ok_or_else(|| {
                    Obstacle::because(format!("`{}` gives no name for a twin", source.name()))
                });
                speller.names.insert(
                    source.name().to_owned(),
                    new_name.and_then(|it| free_name(it, source, target)).map_err(stopped)?,
                );
            }
            let carried = withheld::carried(
                &base[from],
                &now[from],
                from,
                pair,
                [old.as_ref(), new.as_ref()],
            );
            if carried.base.text != carried.source.text
                && (!is_settled || speller.names.contains_key(source.name()))
            {
                let versions = Versions {
                    base: carried.base,
                    source: carried.source.clone(),
                    old_target: base[to].code.clone(),
                    target: code,
                };
                code = code::merge(
                    versions,
                    &mut speller,
                    old.as_ref().map(in_step).unwrap_or_default(),
                )
                .map_err(|it| {
                    left::obstacle(&it, [source, target], [&carried.source, &now[to].code])
                })?;
            }
            let head = self.heads(&speller, &code.indent, |it| {
                it.merge([&base[from].head, &carried.head, &now[to].head])
            });
            let merged = now[to].with(head.map_err(stopped)?, code);
            if merged.text() != now[to].text() {
                let message =
                    format!("carried the edit of `{}` to `{}`", source.label(), target.label());
                changes.push(Change {
                    source: Some(source),
                    ..Change::rewrite(message, to, target, &merged)
                });
            }
        }
        Ok(changes)
    }

    pub(super) fn speller(
        &self,
        from: Side,
        source: Item<'i>,
        target: Option<Item<'i>>,
        block: Option<Item<'i>>,
    ) -> Speller<'_> {
        let blocks = source.block().and_then(|it| self.kin.thread(it)?.old);
        let blocks = blocks.or_else(|| {
            self.kin.thread(source)?.old.and_then(|it| {
                Some(Pair { shared: it.shared.block()?, mutable: it.mutable.block()? })
            })
        });
        let header = |side: Side| blocks.map(|it| Draft::of(it.side(side)).code);
        let names = header(from)
            .zip(header(from.other()))
            .map_or_else(BTreeMap::new, |(own, other)| scope::renamed(&own, &other));
        Speller {
            usage: self.usage,
            own: Precedents::default(),
            from,
            source,
            target,
            block,
            names,
        }
    }

    pub(super) fn heads<T>(
        &self,
        speller: &Speller<'_>,
        indent: &str,
        work: impl FnOnce(&Heads<'_>) -> T,
    ) -> T {
        let source = speller.source;
        let implements = |name: &str| {
            let is_of_trait = |it: &Item<'_>| {
                it.header()
                    .and_then(|own| own.trait_name())
                    .is_some_and(|own| name.rsplit("::").next() == Some(own))
            };
            let is_going =
                |it: &Item<'_>| self.kin.thread(*it).is_some_and(|own| own.pair().is_none());
            speller
                .target
                .is_some_and(|it| it.impls().iter().any(|it| is_of_trait(it) && !is_going(it)))
        };
        let indents = [source.file().indent(source.range().start), indent];
        work(&Heads {
            from: speller.from,
            indents,
            prose: &|it| speller.prose(it),
            implements: &implements,
        })
    }
}

fn in_step(twins: &Comparison<'_>) -> InStep {
    let agrees = |it: &Aspect| twins.normal(*it)[0].shape == twins.normal(*it)[1].shape;
    let (body, signature): (Vec<_>, Vec<_>) =
        Aspect::ALL[1..].iter().partition(|it| matches!(it, Aspect::Body | Aspect::Fields));
    InStep { signature: signature.iter().all(agrees), body: body.iter().all(agrees) }
}

/// A new name for the target, unless it is taken, or a mark spells out the old one.
fn free_name(name: String, source: Item<'_>, target: Item<'_>) -> Result<String, Obstacle> {
    let blocks = target
        .block()
        .filter(|it| it.header().is_some_and(|own| own.trait_.is_none()))
        .and_then(Item::subject)
        .map(Item::impls);
    let mut homes = blocks
        .unwrap_or_default()
        .into_iter()
        .filter(|it| it.header().is_some_and(|own| own.trait_.is_none()))
        .chain(target.parent());
    if homes.any(|home| {
        home.find(lex::unraw(&name)).any(|it| it != target && it.kind() == target.kind())
    }) {
        return Err(Obstacle::because(format!("there is a `{name}` already")));
    }
    let marks = [source, target].into_iter().flat_map(|item| {
        item.marks().iter().map(move |it| &item.file().text()[it.attribute.clone()])
    });
    match marks.flat_map(lex::words).any(|it| it == target.name()) {
        true => Err(Obstacle::because(format!("a mark names `{}`", target.name()))),
        false => Ok(name),
    }
}
