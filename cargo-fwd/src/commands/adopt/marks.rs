//! Puts the marks of the families that are in step into their files.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::trial::Family;
use crate::edit::siblings::change::label;
use crate::edit::siblings::marked::Marked;
use crate::edit::siblings::{Fault, Plan};
use crate::edit::text::{self, Edit, past_comment};
use crate::report::Problem;
use crate::source::file::{File, Id};
use crate::source::index::Index;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// The tree with a mark on each family that is in step. The sets of a block follow each other's
/// names, so a family that was in step alone may turn out not to be.
pub(super) fn settle<'i>(index: &'i Index, families: &mut [Family<'i>]) -> Arc<Index> {
    loop {
        // A mark adds no item, so each has the same id in both trees.
        let marked = Arc::new(with_marks(index, families));
        let new: HashSet<Id> =
            families.iter().filter(|it| it.is_in_step()).map(|it| it.written.id()).collect();
        marked.prepare();
        let items = Marked::of(&marked).items;
        let faulty: HashSet<Id> =
            items.par_iter().flat_map_iter(|it| at_fault(&marked, *it, &new)).collect();
        if faulty.is_empty() {
            return marked;
        }
        for family in families.iter_mut().filter(|it| faulty.contains(&it.written.id())) {
            give_up(family, "would not be in step together with the other marks of its block");
        }
    }
}

fn give_up(family: &mut Family<'_>, why: &str) {
    let problem = Problem::new(format!("`{}` {why}", label(family.written)));
    family.plan.faults.push(Fault::new(family.written, problem));
}

/// Those of the `new` marks on an item and its members that its plan finds fault with.
fn at_fault(index: &Arc<Index>, item: Item<'_>, new: &HashSet<Id>) -> Vec<Id> {
    let mut own: Vec<Id> = [item].into_iter().chain(item.children()).map(Item::id).collect();
    own.retain(|it| new.contains(it));
    if own.is_empty() {
        return own;
    }
    let plan = Plan::of_marked(index, index.item(item.id()));
    let blamed =
        plan.changes.iter().map(|it| it.written).chain(plan.faults.iter().map(|it| it.item));
    let blamed: HashSet<Id> = blamed.map(Item::id).collect();
    // With no one to blame, an earlier mark was stale before, or they all go.
    if blamed.is_empty() || own.iter().any(|it| blamed.contains(it)) {
        own.retain(|it| blamed.contains(it));
    }
    own
}

fn with_marks<'i>(index: &'i Index, families: &mut [Family<'i>]) -> Index {
    let mut files: HashMap<&Path, (&File, Vec<Edit>)> = HashMap::new();
    for family in families.iter_mut().filter(|it| it.is_in_step()) {
        let file = family.written.file();
        let Some(edit) = mark(family) else {
            give_up(family, "does not start its line, so a mark has no place");
            continue;
        };
        let edits = &mut files.entry(&file.path).or_insert((file, Vec::new())).1;
        edits.extend([edit].into_iter().chain(parting(family.written)));
    }
    let edited = |(path, (file, edits)): (&Path, (&File, Vec<Edit>))| {
        Some((path.to_owned(), Some(text::apply(file.text(), &edits)?)))
    };
    index.with(files.into_iter().filter_map(edited).collect())
}

/// A line of its own, as far down among the item's attributes as it can be. Below a comment at the
/// end of a line, rustfmt would take it for more of that comment.
fn mark(family: &Family<'_>) -> Option<Edit> {
    let item = family.written;
    let file = item.file();
    let tokens = lex::tokens_in(file.text(), item.range().start..item.head());
    let (ends, _) = lex::tree_ends(file.text(), &tokens);
    let trees = std::iter::successors(Some(0), |at| ends.get(*at).map(|end| end + 1));
    let above = trees.filter_map(|at| Some(tokens.get(at)?.bytes.start));
    let above = above.filter(|at| file.text()[*at..].starts_with('#') || *at == item.range().start);
    let mut starts: Vec<usize> = above.chain([item.head()]).collect();
    starts.retain(|at| file.line_start(*at) + file.indent(*at).len() == *at);
    let start =
        *starts.iter().rfind(|at| !follows_trailing_comment(file, **at)).or(starts.last())?;
    let options = match &family.options[..] {
        [] => String::new(),
        all => format!("({})", all.join(", ")),
    };
    let at = file.line_start(start);
    Some(Edit::new(at..at, format!("{}// #[forwarding{options}]\n", file.indent(start))))
}

fn follows_trailing_comment(file: &File, at: usize) -> bool {
    let before = file.text()[..at].rsplit('\n').nth(1).unwrap_or_default();
    matches!(&lex::tokens(before)[..], [first, .., last] if first.is_code() && !last.is_code())
}

/// A blank line after a `mod` that rustfmt would sort out from under its mark.
fn parting(module: Item<'_>) -> Option<Edit> {
    let is_declaration = |it: &Item<'_>| it.kind() == Kind::Module && it.body().is_none();
    let text = module.file().text();
    let next = |item: &Item<'_>| {
        let end = past_comment(text, item.range().end);
        let start = text.len() - text[end..].trim_start().len();
        let next = module.index().item_at(module.file(), start).filter(is_declaration)?;
        (text[end..start].matches('\n').count() < 2).then_some(next)
    };
    let mut group = std::iter::successors(Some(module).filter(is_declaration), next);
    let at = past_comment(text, module.range().end);
    group.any(|it| it.name() < module.name()).then(|| Edit::new(at..at, "\n"))
}
