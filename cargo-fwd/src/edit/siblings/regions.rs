//! A new field or import changes how rustfmt lays out its neighbours. So the whole type, or the
//! whole group of imports, is laid out again, if it was as rustfmt wants it before.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Plan;
use super::splice::{Splice, indent_of, piece_in};
use crate::edit::format::{self, Piece};
use crate::edit::text::{self, Edit, past_comment};
use crate::source::item::{Item, Kind};

/// Whole items that stand together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Region<'i> {
    first: Item<'i>,
    last: Item<'i>,
}

impl<'i> Region<'i> {
    pub(super) fn of(item: Item<'i>) -> Self {
        Self { first: item, last: item }
    }

    /// An import, and those above it up to a blank line.
    pub(super) fn of_imports(last: Item<'i>) -> Self {
        let text = last.file().text();
        let before = |item: &Item<'i>| {
            let end = text[..item.range().start].trim_end().len();
            let other = last.index().item_at(last.file(), end.checked_sub(1)?)?;
            let is_adjacent = text[end..item.range().start].matches('\n').count() < 2;
            (other.kind() == Kind::Use && is_adjacent).then_some(other)
        };
        Self { first: std::iter::successors(Some(last), before).last().unwrap_or(last), last }
    }

    fn range(self) -> Range<usize> {
        self.first.range().start..past_comment(self.last.file().text(), self.last.range().end)
    }

    fn piece(self, edits: Vec<Edit>) -> Option<Piece> {
        let range = self.range();
        let old = &self.first.file().text()[range.clone()];
        let within =
            |it: Edit| Edit::new(it.range.start - range.start..it.range.end - range.start, it.text);
        let new = text::apply(old, &edits.into_iter().map(within).collect::<Vec<_>>())?;
        let piece = piece_in(self.first.container()?, new, indent_of(self.first));
        Some(Piece { replaces: Some(old.to_owned()), ..piece })
    }
}

impl Plan<'_> {
    /// Makes one change of those in each region that rustfmt lays out in another way.
    pub(crate) fn format_regions(&mut self) {
        let mut regions: BTreeMap<Region<'_>, Vec<usize>> = BTreeMap::new();
        for (at, change) in self.changes.iter().enumerate() {
            change.region.iter().for_each(|it| regions.entry(*it).or_default().push(at));
        }
        let pieces = regions.into_iter().filter_map(|(region, all)| {
            let piece =
                region.piece(all.iter().map(|at| self.changes[*at].splice.edit()).collect())?;
            Some((region, all, piece.text.clone(), piece))
        });
        let mut pieces: Vec<_> = pieces.collect();
        // Any failure has been reported for the new code itself, or leaves it as it is.
        format::all(pieces.iter_mut().map(|it| &mut it.3));
        let mut is_kept = vec![true; self.changes.len()];
        for (region, all, _, piece) in pieces.into_iter().filter(|it| it.2 != it.3.text) {
            self.changes[all[0]].splice = Splice::fixed(region.range(), piece.text);
            all[1..].iter().for_each(|at| is_kept[*at] = false);
        }
        let mut is_kept = is_kept.into_iter();
        self.changes.retain(|_| is_kept.next() == Some(true));
    }
}
