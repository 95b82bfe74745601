//! Carries the edits of two twins to each other. Their members are pairs of their own.

use std::collections::BTreeMap;

use super::attributes::Heads;
use super::change::Change;
use super::code::{self, InStep};
use super::draft::Draft;
use super::family::Carrier;
use super::kin::Thread;
use super::spell::Speller;
use super::spell::precedents::Precedents;
use super::tokens::{Obstacle, Versions, scope};
use super::{left, renaming, verify, withheld};
use crate::compare::parts::Aspect;
use crate::compare::{Comparison, Readings, SIDES};
use crate::families::{Pair, Side};
use crate::report::Problem;
use crate::source::item::Item;

/// One pair, before its edits and after them.
struct Twins<'i> {
    pair: Pair<'i>,
    base: [Draft; 2],
    now: [Draft; 2],
    /// In the revision and today, if both sides can be read.
    compared: [Option<Comparison<'i>>; 2],
}

impl Twins<'_> {
    /// Whether the author has edited the code of both, and they are as close as they were.
    fn are_settled(&self) -> bool {
        let [old, new] = &self.compared;
        let are_renamed_apart =
            SIDES.iter().all(|it| self.base[*it].name() != self.now[*it].name())
                && !fwd_engine::are_related(self.pair.shared.name(), self.pair.mutable.name());
        SIDES.iter().all(|it| !self.base[*it].has_atoms_of(&self.now[*it]))
            && !are_renamed_apart
            && new.as_ref().is_some_and(|it| !verify::has_drifted(old.as_ref(), it))
    }
}

impl<'i> Carrier<'_, 'i> {
    pub(super) fn pair(
        &self,
        thread: &Thread<'i>,
        pair: Pair<'i>,
        remarks: &mut Vec<Problem>,
    ) -> Result<Vec<Change<'i>>, Problem> {
        let Some(base) = self.journal.base(thread, pair) else { return Ok(Vec::new()) };
        let now = SIDES.map(|side| Draft::of(pair.side(side)));
        let edited: Vec<Side> =
            SIDES.into_iter().filter(|it| !base[*it].is_same(&now[*it])).collect();
        if edited.is_empty() {
            return Ok(Vec::new());
        }
        let compared =
            [thread.old, Some(pair)].map(|it| Comparison::of(it?, &Readings::default()).ok());
        let twins = Twins { pair, base, now, compared };
        edited
            .into_iter()
            .filter_map(|from| self.one_way(&twins, from, remarks).transpose())
            .collect()
    }

    fn one_way(
        &self,
        twins: &Twins<'i>,
        from: Side,
        remarks: &mut Vec<Problem>,
    ) -> Result<Option<Change<'i>>, Problem> {
        let Twins { pair, base, now, compared } = twins;
        let to = from.other();
        let [source, target] = [from, to].map(|it| pair.side(it));
        let compared = compared.each_ref().map(Option::as_ref);
        let carried = withheld::carried(&base[from], &now[from], from, *pair, compared);
        remarks.extend(carried.kept.iter().map(|it| left::kept(source, target, it.clone())));
        let stopped =
            |it: Obstacle| left::obstacle(&it, [source, target], [&carried.source, &now[to].code]);

        let mut speller = self.speller(from, source, Some(target), target.block());
        speller.own.learn(base.each_ref().map(|it| &it.code));
        let name = renaming::twin_name(*pair, base, from).map_err(stopped)?;
        let has_work =
            carried.base.text != carried.source.text && (name.is_some() || !twins.are_settled());
        speller.names.extend(name.map(|it| (source.name().to_owned(), it)));
        let mut code = now[to].code.clone();
        if has_work {
            let versions = Versions {
                base: carried.base,
                source: carried.source.clone(),
                old_target: base[to].code.clone(),
                target: code,
            };
            code =
                code::merge(versions, &mut speller, compared[0].map(in_step).unwrap_or_default())
                    .map_err(stopped)?;
        }
        let heads = [&*base[from].head, &carried.head, &now[to].head];
        let head = self.heads(&speller, &code.indent, |it| it.merge(heads)).map_err(stopped)?;
        let merged = now[to].with(head, code);

        let is_undone = compared[0].is_some_and(|it| it.pair.side(from).text() == source.text());
        let [own, other] = [source, target].map(Item::label);
        let message = match is_undone {
            true => format!("took back what was carried to `{other}`, since `{own}` is as it was"),
            false => format!("carried the edit of `{own}` to `{other}`"),
        };
        let change =
            || Change { source: Some(source), ..Change::rewrite(message, to, target, &merged) };
        Ok((merged.text() != now[to].text()).then(change))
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
            new_header: None,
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
