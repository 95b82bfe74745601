//! Goes through a tree for the hand-written families that have no mark.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use rayon::prelude::*;

use super::trial::{Family, Trial};
use crate::report::{Problem, Reporter};
use crate::source::file::File;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

/// What is inside a family that is in step is part of it.
pub(super) fn families<'i>(index: &'i Arc<Index>, reporter: &Reporter) -> Vec<Family<'i>> {
    index.prepare();
    let mut items = Vec::new();
    for file in index.modules_of_files() {
        match file.file().fault() {
            None => in_modules(file, &mut items),
            // What is included as an expression is no module.
            Some(_) if !file.text().contains("fn ") => {}
            Some(fault) => reporter.warning(&fault.help("this file was left alone")),
        }
    }
    let trial = Trial::among(index, &items);
    reporter.stage("Trying", items.len());
    let (modules, others): (Vec<Item<'i>>, Vec<Item<'i>>) =
        items.iter().partition(|it| it.kind() == Kind::Module);
    let tried = |items: &[Item<'i>]| -> Vec<Family<'i>> {
        items
            .par_iter()
            .inspect(|_| reporter.step())
            .flat_map_iter(|it| of_item(&trial, *it))
            .collect()
    };
    let mut all = tried(&modules);
    let whole = all.iter().filter(|it| it.is_in_step()).map(|it| it.written);
    let covers = whole.chain(modules.iter().copied().filter(|it| is_taken(*it)));
    let covers: HashSet<Item<'i>> = covers.filter_map(|it| it.contents().next()).collect();
    let is_free = |item: Item<'i>| {
        !std::iter::successors(item.container(), |it| it.container()).any(|it| covers.contains(&it))
    };
    all.retain(|it| is_free(it.written));
    all.extend(tried(&others.into_iter().filter(|it| is_free(*it)).collect::<Vec<_>>()));
    all.sort_by_key(|it| it.written);
    leave_generated(&mut all, reporter);
    all
}

/// The items of a module, and of the inline ones in it.
fn in_modules<'i>(module: Item<'i>, all: &mut Vec<Item<'i>>) {
    for item in module.children() {
        all.push(item);
        if item.kind() == Kind::Module {
            in_modules(item, all);
        }
    }
}

fn is_taken(item: Item<'_>) -> bool {
    item.is_marked() || item.has_attribute()
}

/// The families of its methods, and else its own.
fn of_item<'i>(trial: &Trial<'i>, item: Item<'i>) -> Vec<Family<'i>> {
    if is_taken(item) {
        return Vec::new();
    }
    let is_block = matches!(item.kind(), Kind::Impl | Kind::Trait);
    let members: Vec<Item<'i>> = item.children().filter(|_| is_block).collect();
    let mut all: Vec<Family<'i>> = members
        .par_iter()
        .filter(|it| !is_taken(**it))
        .filter_map(|it| trial.family(*it))
        .collect();
    if !all.iter().any(Family::is_in_step) && !members.iter().any(|it| is_taken(*it)) {
        all.extend(trial.family(item));
    }
    all
}

/// A mark in a generated file, or an edit of one, would not last.
fn leave_generated(families: &mut Vec<Family<'_>>, reporter: &Reporter) {
    let mut files: BTreeMap<&str, Option<Problem>> = BTreeMap::new();
    families.retain(|family| {
        let links = family.plan.links.iter().flat_map(|it| [it.sibling, it.written]);
        links
            .chain([family.written])
            .map(Item::file)
            .all(|file| files.entry(&file.shown).or_insert_with(|| generated(file)).is_none())
    });
    files.values().flatten().for_each(|it| reporter.warning(it));
}

fn generated(file: &File) -> Option<Problem> {
    let message = format!("`{}` is generated, so its families were left alone", file.shown);
    Some(file.problem(file.generated()?, message))
}
