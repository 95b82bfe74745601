//! An edit that is to be made in a file, and the tree that such edits lead to.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use super::draft::{Draft, is_block};
use crate::edit::format::{Holder, Piece};
use crate::edit::text::{self, Edit};
use crate::families::Side;
use crate::report::Problem;
use crate::source::index::Index;
use crate::source::item::{Item, Kind};

/// Stands for the members of a block while rustfmt lays out its header.
const FILLER: &str = "type A = A;";

pub(super) struct Change<'i> {
    /// What was done, as a note says it.
    pub(super) message: String,
    /// The side that it is made on.
    pub(super) side: Side,
    /// What the author edited. It is none if that was removed.
    pub(super) source: Option<Item<'i>>,
    /// The item that it changes, or one in whose file it is.
    pub(super) target: Item<'i>,
    pub(super) range: Range<usize>,
    /// The space before and after the piece.
    pub(super) space: [String; 2],
    pub(super) piece: Option<Piece>,
    pub(super) has_filler: bool,
}

/// Code for the inside of `container`.
pub(super) fn piece(text: String, indent: &str, container: Item<'_>) -> Piece {
    let around = container.enclosing().take_while(|it| it.container().is_some());
    let holder = match container.kind() {
        Kind::Impl => Holder::Impl,
        Kind::Trait => Holder::Trait,
        _ => Holder::Module,
    };
    let crate_root = container.owner().root.clone();
    Piece {
        text,
        indent: indent.to_owned(),
        depth: around.count(),
        holder,
        crate_root,
        edition: container.file().edition,
        replaces: None,
    }
}

impl<'i> Change<'i> {
    /// One that takes some bytes out, until it is given a piece.
    pub(super) fn new(message: String, side: Side, target: Item<'i>, range: Range<usize>) -> Self {
        Self {
            message,
            side,
            source: None,
            target,
            range,
            space: Default::default(),
            piece: None,
            has_filler: false,
        }
    }

    /// Gives an item another text. Of a block, that is its header.
    pub(super) fn rewrite(message: String, side: Side, target: Item<'i>, new: &Draft) -> Self {
        let file = target.file();
        let mut range = target.range();
        let indent = file.indent(range.start);
        let mut texts = [Draft::of(target).text(), new.text()];
        let body = target.body().filter(|_| is_block(target));
        let has_filler = body
            .as_ref()
            .is_some_and(|it| !file.text()[it.start + 1..it.end - 1].trim().is_empty());
        if let Some(body) = body {
            let inside = &file.text()[body.start + 1..body.end];
            let rest = match has_filler {
                true => format!(
                    "\n{}{FILLER}\n{indent}}}",
                    file.indent(body.end - inside.trim_start().len())
                ),
                false => inside.replace("\r\n", "\n"),
            };
            texts = texts.map(|it| it.trim_end_matches('}').to_owned() + &rest);
            range.end = if has_filler { body.start + 1 } else { range.end };
        }
        let [old, new] = texts;
        let piece = Piece {
            replaces: Some(old),
            ..piece(new, indent, target.container().unwrap_or(target))
        };
        Self { piece: Some(piece), has_filler, ..Self::new(message, side, target, range) }
    }

    pub(super) fn text(&self) -> &str {
        let text = self.piece.as_ref().map_or("", |it| &it.text);
        text.rsplit_once(FILLER)
            .filter(|_| self.has_filler)
            .map_or(text, |(header, _)| header.trim_end())
    }

    /// Whether rustfmt has left nothing of it.
    pub(super) fn is_idle(&self) -> bool {
        self.piece.is_some()
            && self.text().lines().eq(self.target.file().text()[self.range.clone()].lines())
    }

    pub(super) fn clashes(&self, other: &Self) -> bool {
        let (one, two) = (&self.range, &other.range);
        std::ptr::eq(self.target.file(), other.target.file())
            && one.start < two.end
            && two.start < one.end
    }

    fn edit(&self) -> Edit {
        let file = self.target.file();
        let text = format!("{}{}{}", self.space[0], self.text(), self.space[1]);
        Edit::new(
            self.range.clone(),
            text.replace("\r\n", "\n").replace('\n', file.line_end(self.range.start)),
        )
    }
}

/// The tree with some changes, none of which clash.
pub(super) struct Applied<'i> {
    pub(super) index: Index,
    /// In the order in which they stand.
    edits: BTreeMap<&'i Path, Vec<Edit>>,
}

impl<'i> Applied<'i> {
    pub(super) fn new<'c>(index: &Index, changes: impl Iterator<Item = &'c Change<'i>>) -> Self
    where
        'i: 'c,
    {
        let mut edits: BTreeMap<&Path, Vec<Edit>> = BTreeMap::new();
        changes.for_each(|it| edits.entry(&it.target.file().path).or_default().push(it.edit()));
        edits.values_mut().for_each(|all| all.sort_by_key(|it| (it.range.start, it.range.end)));
        let overlay = edits.iter().filter_map(|(path, edits)| {
            Some((path.to_path_buf(), Some(text::apply(index.file(path)?.text(), edits)?)))
        });
        Self { index: index.with(overlay.collect()), edits }
    }

    /// Where a byte has gone, once the edits that `is_before` picks are made.
    fn moved(&self, item: Item<'_>, at: usize, is_before: impl Fn(&Edit) -> bool) -> usize {
        let edits = self.edits.get(&*item.file().path).into_iter().flatten();
        edits.take_while(|it| is_before(it)).fold(at, |at, it| at + it.text.len() - it.range.len())
    }

    pub(super) fn item(&self, old: Item<'_>) -> Option<Item<'_>> {
        let start = old.range().start;
        let at = self.moved(old, start, |it| it.range.end <= start);
        let found = self.index.item_at(self.index.file(&old.file().path)?, at)?;
        Some(found).filter(|it| it.kind() == old.kind() && it.container().is_some())
    }

    pub(super) fn note(&self, change: &Change<'_>) -> Problem {
        let own = change.edit();
        let file = change.target.file();
        let start = self.moved(change.target, own.range.start, |it| *it != own);
        let start = start + own.text.len() - own.text.trim_start().len();
        let item = change
            .piece
            .as_ref()
            .and_then(|_| self.index.item_at(self.index.file(&file.path)?, start));
        let old = &file.text()[change.range.clone()];
        let indents = [
            file.indent(change.range.end - old.trim_start().len()),
            change.piece.as_ref().map_or("", |it| &it.indent),
        ];
        let note = Problem::new(&change.message).at(item.unwrap_or(change.target).spot());
        let is_renamed =
            item.is_some_and(|it| !change.range.is_empty() && it.name() != change.target.name());
        let note = match is_renamed {
            true => {
                note.note(format!("other code may still use the name `{}`", change.target.name()))
            }
            false => note,
        };
        let keeps_docs = old.trim().is_empty();
        note.diff(shown(old, indents[0], false), shown(change.text(), indents[1], keeps_docs))
    }
}

/// Code with the indentation of its first line. The docs above an item do not change, and are long.
fn shown(code: &str, indent: &str, keeps_docs: bool) -> String {
    let code = format!("{indent}{}", code.trim());
    let lines =
        code.trim_end().lines().skip_while(|it| !keeps_docs && it.trim_start().starts_with("///"));
    lines.flat_map(|it| [it, "\n"]).collect()
}
