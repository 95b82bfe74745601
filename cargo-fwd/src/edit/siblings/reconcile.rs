//! Compares what the engine makes of one item with what the source has.

use std::cell::OnceCell;
use std::collections::HashMap;

use proc_macro2::TokenStream;

use super::change::{Change, Obstacle, Proof, label};
use super::generated::Generated;
use super::layout::Layout;
use super::obstacles::{self, clashing, detached, in_doubt, in_macro, under_other_cfg};
use super::renaming::Renaming;
use super::request::Request;
use super::splice::Position;
use super::{Fault, Link, Plan, copies, history, scopes};
use crate::families::lookup::{Key, Lookup};
use crate::report::Problem;
use crate::source::item::{Item, Kind};
use crate::source::lex;

pub(super) struct Reconciler<'r, 'i> {
    pub(super) request: &'r Request<'i>,
    pub(super) plan: Plan<'i>,
    /// The words in the macro calls among the members of the marked block.
    in_calls: OnceCell<HashMap<&'i str, Item<'i>>>,
}

/// An item that the source lacks.
pub(super) struct Missing<'i> {
    pub(super) label: String,
    pub(super) code: TokenStream,
    pub(super) written: Item<'i>,
    pub(super) obstacle: Option<Obstacle>,
}

/// A generated item, and where its sibling is looked for.
#[derive(Clone, Copy)]
pub(super) struct Wanted<'g, 'i> {
    pub(super) generated: &'g Generated,
    /// The impl or trait of a member.
    pub(super) block: Option<Key<'g>>,
    /// The text of that block's header.
    pub(super) header: &'g str,
    pub(super) lookup: Lookup<'i>,
}

impl<'g, 'i> Wanted<'g, 'i> {
    pub(super) fn item(generated: &'g Generated, lookup: Lookup<'i>) -> Self {
        Self { generated, block: None, header: "", lookup }
    }

    fn find(self) -> Vec<Item<'i>> {
        self.lookup.sibling(self.block, self.generated.key())
    }

    pub(super) fn missing(self) -> Missing<'i> {
        let Self { generated, lookup, .. } = self;
        let key = generated.key();
        let members = generated.children.iter().filter(|_| generated.kind == Kind::Impl);
        let clash = (lookup.clash(self.block, key).map(|it| (generated, it)).into_iter())
            .chain(members.filter_map(|it| Some((it, lookup.clash(Some(key), it.key())?))))
            .next();
        let obstacle =
            clash.map(|(new, other)| Obstacle::firm(clashing(new, other, lookup.written)));
        Missing {
            label: generated.label(),
            code: generated.tokens(),
            written: lookup.written,
            obstacle,
        }
    }
}

impl<'r, 'i> Reconciler<'r, 'i> {
    pub(super) fn run(request: &'r Request<'i>) -> Plan<'i> {
        let plan = Plan { warnings: request.warnings.clone(), ..Plan::default() };
        let mut reconciler = Self { request, plan, in_calls: OnceCell::new() };
        match request.siblings() {
            Ok(all) => {
                for sibling in all {
                    let Some(written) = request.holding(sibling.written) else { continue };
                    Generated::all(sibling.code)
                        .iter()
                        .for_each(|it| reconciler.beside(it, written));
                }
            }
            Err(errors) => reconciler.plan.faults.extend(errors.into_iter().map(|error| {
                let item = request.holding(error.span()).unwrap_or(request.item);
                Fault::new(item, request.problem(&error))
            })),
        }
        for change in &mut reconciler.plan.changes {
            change.hinder(detached(change.written));
        }
        reconciler.plan
    }

    fn beside(&mut self, generated: &Generated, written: Item<'i>) {
        let block = written.block();
        let wanted = Wanted {
            generated,
            block: block.map(Key::of),
            header: block.map_or("", header_of),
            lookup: Lookup::beside(written),
        };
        if self.item(wanted).is_some() || generated.is_empty_impl() {
            return;
        }
        match self.request.contents.filter(|_| written == self.request.item) {
            Some(contents) => self.add_module(wanted, contents),
            None => {
                let missing = wanted.missing();
                let obstacle = (missing.obstacle)
                    .or_else(|| obstacles::not_in_trait(&generated.name, written))
                    .or_else(|| self.made_by_macro(&generated.name, written));
                self.add(Position::After(written), vec![Missing { obstacle, ..missing }]);
            }
        }
    }

    fn made_by_macro(&self, name: &str, written: Item<'i>) -> Option<Obstacle> {
        let calls = written.block()?.children().filter(|it| it.kind() == Kind::Macro);
        let words =
            |call: Item<'i>| lex::words(call.text()).into_iter().skip(1).map(move |it| (it, call));
        let call = self.in_calls.get_or_init(|| calls.flat_map(words).collect()).get(name)?;
        let problem = Problem::new(format!("this macro may make `{name}` already")).at(call.spot());
        let remedy = format!("if it does, remove the mark of `{}`", label(written));
        Some(Obstacle::doubt(problem.help(remedy), Proof::None))
    }

    /// The written item that a part of a generated one is made from.
    pub(super) fn origin(&self, generated: &Generated, around: Item<'i>) -> Item<'i> {
        self.request.holding(generated.span).filter(|it| it.container().is_some()).unwrap_or(around)
    }

    /// Brings a sibling in step, and returns it, unless it is missing.
    pub(super) fn item(&mut self, wanted: Wanted<'_, 'i>) -> Option<Item<'i>> {
        if wanted.generated.is_block() {
            return self.block(wanted);
        }
        let found = wanted.find();
        self.update(wanted, &found);
        found.first().copied().or_else(|| self.in_step_elsewhere(wanted))
    }

    /// A namesake that is never built with the written item is never written. But version 1 of the
    /// marks took it for the sibling, so it stays one while it is in step.
    fn in_step_elsewhere(&mut self, wanted: Wanted<'_, 'i>) -> Option<Item<'i>> {
        let other = wanted.lookup.in_other_builds(wanted.block, wanted.generated.key())?;
        let mut trial =
            Self { request: self.request, plan: Plan::default(), in_calls: OnceCell::new() };
        trial.update(wanted, &[other]);
        if !trial.plan.changes.is_empty() || !trial.plan.faults.is_empty() {
            return None;
        }
        let [name, written] = [other, wanted.lookup.written].map(label);
        let problem = Problem::new(format!("no build has both `{name}` and `{written}`"));
        trial.plan.warnings.push(problem.at(other.spot()).help("give the two the same `cfg`"));
        self.plan.append(trial.plan);
        Some(other)
    }

    /// `found` are the versions of one sibling.
    fn update(&mut self, wanted: Wanted<'_, 'i>, found: &[Item<'i>]) {
        let written = wanted.lookup.written;
        for &sibling in found {
            self.plan.links.push(Link { sibling, written });
            let start = self.plan.changes.len();
            match wanted.generated.kind {
                Kind::Function | Kind::Macro => self.body(wanted, sibling),
                Kind::Type if wanted.block.is_none() => self.fields(wanted, sibling),
                Kind::Module => {
                    self.module(wanted, sibling);
                    continue;
                }
                Kind::Constant if wanted.block.is_some() => {
                    self.plan.warnings.extend(copies::constant(wanted, sibling));
                }
                _ => {}
            }
            if let Some(change) = self.plan.changes.get_mut(start) {
                change.hinder(in_doubt(wanted.lookup, sibling, found).map(Obstacle::firm));
                let is_alone = found.len() == 1 && history::replaces_code(change);
                change.hinder(is_alone.then(|| under_other_cfg(wanted.lookup, sibling)).flatten());
            }
        }
    }

    pub(super) fn add(&mut self, position: Position<'i>, all: Vec<Missing<'i>>) {
        let Some(written) = all.first().map(|it| it.written) else { return };
        let indent = position.indent();
        let text =
            |it: &Missing<'i>| Layout::of(self.request, it.written).text(it.code.clone(), &indent);
        let splice = position.splice(&all.iter().map(text).collect::<Vec<_>>());
        let labels: Vec<&str> = all.iter().map(|it| it.label.as_str()).collect();
        let path = position.item().file().path.clone();
        let mut change = Change::adding(path, splice, labels.join("`, `"), written);
        let home = position.item();
        change.hinder(
            home.is_in_macro().then(|| Obstacle::firm(in_macro(home.block().unwrap_or(home)))),
        );
        all.into_iter().for_each(|it| change.hinder(it.obstacle));
        self.plan.changes.push(change);
    }

    /// The members of a twin impl may be spread over several, and the missing ones join the others.
    fn block(&mut self, whole: Wanted<'_, 'i>) -> Option<Item<'i>> {
        let Wanted { generated, lookup, .. } = whole;
        let header = generated.signature().to_string();
        let members = generated.children.iter().map(|member| Wanted {
            generated: member,
            block: Some(generated.key()),
            header: &header,
            lookup: Lookup { written: self.origin(member, lookup.written), ..lookup },
        });
        let members: Vec<(Wanted<'_, 'i>, Vec<Item<'i>>)> =
            members.map(|it| (it, it.find())).collect();
        let is_inherent = generated.header.as_ref().is_some_and(|it| it.trait_.is_none());
        let alike = || {
            let stays_apart = is_inherent && lookup.written.is_one_of_several();
            if stays_apart { None } else { whole.find().first().copied() }
        };
        let home = members.iter().find_map(|it| it.1.first()?.block()).or_else(alike)?;
        self.plan.links.push(Link { sibling: home, written: lookup.written });
        let mut position = Position::StartOf(home);
        let mut missing = Vec::new();
        for (member, mut found) in members {
            if found.is_empty() && member.generated.kind == Kind::Macro {
                found.extend(only_call(member.generated, generated, home));
            }
            if found.is_empty() {
                let own = member.missing();
                let code = Renaming::between(&header, header_of(home)).apply(own.code);
                let is_apart = lookup.scope == lookup.written.scope();
                let unbound = || {
                    scopes::obstacle(&code.to_string(), "", own.written, home).filter(|_| is_apart)
                };
                missing.push(Missing { obstacle: own.obstacle.or_else(unbound), code, ..own });
            }
            self.update(member, &found);
            if let Some(&last) = found.iter().rfind(|it| it.container() == Some(home)) {
                self.add(position, std::mem::take(&mut missing));
                position = Position::After(last);
            }
        }
        self.add(position, missing);
        Some(home)
    }
}

/// The text of an item between its attributes and its body.
pub(super) fn header_of(item: Item<'_>) -> &str {
    &item.file().text()[item.head()..item.body().map_or(item.range().end, |it| it.start)]
}

/// The only call of a macro is the same one, whatever its arguments have become.
fn only_call<'i>(call: &Generated, block: &Generated, home: Item<'i>) -> Option<Item<'i>> {
    let mut calls = home.find(&call.name).filter(|it| it.kind() == Kind::Macro);
    let first = calls.next().filter(|_| calls.next().is_none())?;
    let alike = block.children.iter().filter(|it| it.kind == Kind::Macro && it.name == call.name);
    (alike.count() == 1).then_some(first)
}
