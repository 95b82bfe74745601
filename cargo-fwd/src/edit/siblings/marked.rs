//! Which items the marks of a tree are about, and which marks stand where none can.

use std::collections::BTreeSet;

use crate::report::Problem;
use crate::source::file::File;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};
use crate::source::marks::{Mark, MarkKind};

#[derive(Default)]
pub(crate) struct Marked<'i> {
    /// Each that the engine is asked about: what has a mark, or the block of a method that has.
    pub(crate) items: Vec<Item<'i>>,
    pub(crate) misplaced: Vec<(&'i File, Problem)>,
}

impl<'i> Marked<'i> {
    pub(crate) fn of(index: &'i Index) -> Self {
        let mut items = BTreeSet::new();
        let mut misplaced = Vec::new();
        for file in index.files() {
            let marks = || file.marks().iter().filter(|it| it.kind != MarkKind::Differs);
            if let Some(fault) = marks().next().and_then(|_| file.fault()) {
                misplaced.push((file, fault));
                continue;
            }
            for mark in marks() {
                let Some(holder) = index.item_at(file, mark.comment.start) else { continue };
                match refusal(mark, holder) {
                    Some(problem) => misplaced.push((file, problem)),
                    None if mark.kind == MarkKind::Forwarding => {
                        _ = items.insert(outermost(holder))
                    }
                    None => {}
                }
            }
        }
        items.retain(|item| !misplaced.iter().any(|(file, _)| std::ptr::eq(*file, item.file())));
        Self { items: items.into_iter().collect(), misplaced }
    }
}

/// Itself and what it is written in. A file is written in the `mod` whose contents it is.
fn around(item: Item<'_>) -> impl Iterator<Item = Item<'_>> {
    let mut all = item.enclosing();
    let own: Vec<Item<'_>> = all.by_ref().take_while(|it| it.container().is_some()).collect();
    let is_its = |module: &Item<'_>| {
        module.contents().next().is_some_and(|it| std::ptr::eq(it.file(), item.file()))
    };
    own.into_iter().chain(all.next().filter(is_its))
}

fn outermost(marked: Item<'_>) -> Item<'_> {
    let is_code = |it: &Item<'_>| matches!(it.kind(), Kind::Function | Kind::Constant);
    let outer = around(marked).skip(1).take_while(|it| !is_code(it));
    outer.filter(|it| it.is_marked()).last().or(marked.block()).unwrap_or(marked)
}

pub(super) fn on_nothing(file: &File, mark: &Mark) -> Problem {
    let remedy = match mark.kind {
        MarkKind::Only => {
            "put it above a statement, arm or member of something that has `// #[forwarding]`"
        }
        _ => "put it above a function, impl, trait, type or module",
    };
    file.problem(mark.comment.clone(), format!("this mark is on nothing; {remedy}"))
}

/// `holder` is the innermost item that has the mark in its text.
fn refusal(mark: &Mark, holder: Item<'_>) -> Option<Problem> {
    let file = holder.file();
    let is_above = mark.comment.start < holder.head();
    let message = match mark.kind {
        _ if mark.fault.is_some() => mark.fault?,
        MarkKind::Only if !around(holder).any(Item::is_marked) => {
            return Some(on_nothing(file, mark));
        }
        MarkKind::Only
            if file.text()[mark.attribute.clone()].split(']').next()?.contains("mutable") =>
        {
            return None;
        }
        MarkKind::Only => {
            "the code under a comment is in the mutable form whatever this says; add `mutable`, or write this part in the sibling by hand"
        }
        _ if holder.is_in_macro() || (holder.kind() == Kind::Macro && !is_above) => {
            "a mark inside a macro cannot be kept in step; mark the macro's call, or remove this"
        }
        _ if !is_above || !takes_mark(holder) => return Some(on_nothing(file, mark)),
        _ if holder.has_attribute() || holder.mark()?.comment != mark.comment => {
            "this item has `forwarding` already; put all the options in one"
        }
        _ if around(holder).skip(1).any(|it| it.kind() == Kind::Function && it.is_marked()) => {
            "the function around this is marked, and its siblings get this item too; remove the mark"
        }
        _ => return None,
    };
    Some(file.problem(mark.comment.clone(), message))
}

fn takes_mark(item: Item<'_>) -> bool {
    match item.container().map(Item::kind) {
        Some(Kind::Impl | Kind::Trait) => item.kind() == Kind::Function,
        Some(Kind::Other) => false,
        _ => !matches!(item.kind(), Kind::Use | Kind::Other | Kind::Constant),
    }
}
