//! Members and impls that were removed from one side.

use super::addition::is_own;
use super::change::Change;
use super::draft::{is_block, is_inherent};
use super::family::Carrier;
use super::kin::Thread;
use super::left;
use crate::compare::{self, SIDES};
use crate::edit::text::past_comment;
use crate::families::{Lone, Pair, Side};
use crate::report::Problem;
use crate::source::item::Item;

impl<'i> Carrier<'_, 'i> {
    /// The twin that a removal leaves without one, if it is to go too.
    pub(super) fn orphan(
        &self,
        thread: &Thread<'i>,
    ) -> Result<Option<(Side, Item<'i>, String)>, Problem> {
        let Some((old, side)) =
            thread.old.zip(SIDES.into_iter().find(|it| thread.now[*it].is_some()))
        else {
            return Ok(None);
        };
        let Some(item) = thread.now[side] else { return Ok(None) };
        let gone = old.side(side.other());
        let stays = |why: &str| Err(left::removed(gone, item, why));
        let head = &self.kin.threads[0];
        if head.pair().is_none() {
            return if head.now[side] == Some(item) {
                stays("a whole family is not removed for you")
            } else {
                Ok(None)
            };
        }
        let goes_with_block = item.block().is_some_and(|it| {
            !is_inherent(it) && self.kin.thread(it).is_some_and(|own| own.pair().is_none())
        });
        let beside = item
            .block()
            .and_then(|it| self.kin.twin(it, side))
            .or(head.now[side.other()])
            .unwrap_or(item);
        if goes_with_block || is_inherent(item) || is_own(&Lone { side, item, beside }) {
            return Ok(None);
        }
        let members = item
            .children()
            .filter(|_| is_block(item))
            .map(|it| self.kin.thread(it).and_then(|own| own.old));
        let pairs: Option<Vec<Pair<'i>>> = members.chain([Some(old)]).collect();
        if item.text() != old.side(side).text() {
            return stays("it has been edited");
        }
        if !pairs.is_some_and(|all| all.into_iter().all(compare::is_in_step)) {
            return stays("they were not in step");
        }
        Ok(Some((side, item, format!("removed `{}`, as `{}` was", item.label(), gone.label()))))
    }
}

/// Takes an item out with its lines. `all` has the others that go.
pub(super) fn removal<'i>(
    side: Side,
    item: Item<'i>,
    message: String,
    all: &[Item<'i>],
) -> Change<'i> {
    let text = item.file().text();
    let range = item.range();
    let end = past_comment(text, range.end);
    let siblings = || item.container().into_iter().flat_map(Item::children);
    let is_first = siblings().take_while(|it| *it < item).all(|it| all.contains(&it));
    let mut bytes = match is_first {
        true => range.start..text.len() - text[end..].trim_start().len(),
        false => end_before(text, range.start)..end,
    };
    let body = item
        .container()
        .filter(|it| is_block(*it) && siblings().all(|own| all.contains(&own)))
        .and_then(Item::body);
    // Empty braces are on one line, unless they follow a `where` clause.
    if let Some(body) = body.filter(|it| end_before(text, range.start) == it.start + 1) {
        let has_own_line = text[item.file().line_start(body.start)..body.start].trim().is_empty();
        bytes.start = if has_own_line {
            item.file().line_start(range.start) + item.file().indent(body.start).len()
        } else {
            body.start + 1
        };
    }
    Change::new(message, side, item, bytes)
}

/// Where the code before a byte ends, with any comment on its line.
fn end_before(text: &str, at: usize) -> usize {
    text[..at].trim_end().len()
}
