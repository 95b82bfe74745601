//! An item that cannot be parsed stops only its own family.

use std::ops::Range;
use std::sync::Arc;

use super::request::{self, Request};
use super::{Fault, Plan, marked};
use crate::report::Problem;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

/// What is left of a plan that has `failed`, if that is for an item which cannot be parsed.
pub(super) fn recover<'i>(index: &'i Arc<Index>, item: Item<'i>, failed: Plan<'i>) -> Plan<'i> {
    if !request::has_sets(item) {
        let mut parts = [item].into_iter().chain(item.contents().filter(|it| *it != item).take(1));
        return parts.find_map(fault).map_or(failed, Plan::from);
    }
    let faults: Vec<Fault<'i>> = item.children().filter_map(fault).collect();
    if faults.is_empty() {
        return failed;
    }
    // The other methods may call one, so its name and its mark stay if they can.
    let hole = |member: Item<'i>| {
        let inside = member.body().map(|it| it.start + 1..it.end - 1);
        inside
            .filter(|it| parse(member, std::slice::from_ref(it)).is_ok())
            .unwrap_or(member.range())
    };
    let holes = faults.iter().map(|it| hole(it.item)).collect();
    let mut plan =
        Plan::of(Request::without(index, item, holes).map_err(|it| Fault::new(item, it)));
    let is_read = |member: Item<'i>| faults.binary_search_by_key(&member, |it| it.item).is_err();
    plan.changes.retain(|it| is_read(it.written));
    plan.links.retain(|it| is_read(it.written));
    plan.faults.retain(|it| is_read(it.item));
    plan.faults.extend(faults.into_iter().filter(|it| it.item.is_marked()));
    plan
}

/// Why an item cannot be parsed.
pub(super) fn fault(item: Item<'_>) -> Option<Fault<'_>> {
    let problem = parse(item, &[]).err()?;
    let marks = item.file().marks_in(item.range());
    let comments: Vec<Range<usize>> = marks.iter().map(|it| it.comment.clone()).collect();
    // If it parses with no marks, one of them stands where no attribute can.
    let nearest =
        marks.iter().rfind(|it| Some(item.file().spot(it.comment.clone()).line) <= problem.line());
    Some(match nearest.filter(|_| parse(item, &comments).is_ok()) {
        Some(mark) => Fault::new(item, marked::on_nothing(item.file(), mark)),
        None => Fault { item, problem, is_unreadable: true },
    })
}

fn parse(item: Item<'_>, holes: &[Range<usize>]) -> Result<(), Problem> {
    let fragment = item.fragment_without(item.range(), holes)?;
    match item.container().map(Item::kind) {
        None => fragment.parse::<syn::File>().map(drop),
        Some(Kind::Impl) => fragment.parse::<syn::ImplItem>().map(drop),
        Some(Kind::Trait) => fragment.parse::<syn::TraitItem>().map(drop),
        Some(_) => fragment.parse::<syn::Item>().map(drop),
    }
}
