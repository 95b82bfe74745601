//! Members and impls that were added to one side, or removed from it.

use super::change::{self, Change};
use super::draft::{Draft, is_block};
use super::family::Carrier;
use super::kin::Thread;
use super::spell::lexicon;
use super::{code, left, withheld};
use crate::compare::{self, Code, SIDES, nature, waiver};
use crate::edit::siblings::splice::indent_of;
use crate::edit::text::{past_comment, reindent};
use crate::families::{Lone, Pair, Side};
use crate::report::Problem;
use crate::source::item::{Item, Kind};

/// Whether `check` would have nothing to say of it.
pub(super) fn is_own(lone: &Lone<'_>) -> bool {
    let code = if lone.item.kind() == Kind::Impl { Code::Impl } else { Code::Member };
    nature::is_natural(lone)
        || [code, Code::Edit].into_iter().any(|it| waiver::is_waived(it, [lone.item, lone.beside]))
}

/// Where the code before a byte ends, with any comment on its line.
fn end_before(text: &str, at: usize) -> usize {
    text[..at].trim_end().len()
}

fn has_blank_line_before(item: Item<'_>) -> bool {
    let (text, start) = (item.file().text(), item.range().start);
    text[end_before(text, start)..start].matches('\n').count() > 1
}

impl<'i> Carrier<'_, 'i> {
    /// Gives the other side a twin of what is new.
    pub(super) fn addition(&self, lone: &Lone<'i>) -> Result<Option<Change<'i>>, Problem> {
        let Lone { side, item, beside } = *lone;
        let in_place =
            item.parent().filter(|it| item.kind() != Kind::Impl && it.kind() == beside.kind());
        let (whole, block) = match (in_place, item.block()) {
            (None, Some(block)) if self.new_members(block).next() != Some(item) => return Ok(None),
            (None, Some(block)) => (block, None),
            (parent, _) => (item, parent.and(Some(beside))),
        };
        let mut change = self
            .place(whole, side, block, beside)
            .ok_or_else(|| left::because("there is no place for it", [item, beside]))?;
        if let Some(piece) = &mut change.piece {
            piece.text = self.twin_text(
                &Lone { item: whole, ..*lone },
                block.filter(|it| it.kind() != Kind::Module),
                &piece.indent,
            )?;
        }
        Ok(Some(Change { source: Some(item), ..change }))
    }

    fn new_members(&self, block: Item<'i>) -> impl Iterator<Item = Item<'i>> {
        self.kin
            .added
            .iter()
            .filter(move |it| it.item.block() == Some(block) && !is_own(it))
            .map(|it| it.item)
    }

    fn twin_text(
        &self,
        lone: &Lone<'i>,
        block: Option<Item<'i>>,
        new_indent: &str,
    ) -> Result<String, Problem> {
        let Lone { side, item, beside } = *lone;
        if item.header().is_some_and(|it| it.is_unsafe) {
            return Err(left::because(
                "an `unsafe impl` is a promise that only its author can make",
                [item, beside],
            ));
        }
        let draft = Draft::of(item).without_const();
        let source = withheld::less_own(&draft.code, Vec::new());
        let stopped = |it| left::obstacle(&it, [item, beside], [&source; 2]);
        let mut speller = self.speller(side, item, None, block);
        if let Some(head) = self.kin.threads[0].pair().filter(|it| it.mutable.kind() != Kind::Impl)
        {
            speller.names.insert(
                head.side(side).name().to_owned(),
                head.side(side.other()).name().to_owned(),
            );
        }
        if !matches!(item.kind(), Kind::Impl | Kind::Macro) {
            let name = self
                .twin_name(item, side)
                .ok_or_else(|| left::because("its name gives none for a twin", [item, beside]))?;
            speller.names.insert(item.name().to_owned(), name);
        }
        let code = code::translate(source.clone(), new_indent, &speller).map_err(stopped)?;
        let head = self.heads(&speller, new_indent, |it| it.anew(&draft.head)).map_err(stopped)?;
        let mut text = draft.with(head, code).text();
        let Some(body) = item.body().filter(|_| is_block(item)) else { return Ok(text) };
        text.pop();
        let mut done = body.start + 1;
        let between = |bytes: std::ops::Range<usize>| {
            reindent(&item.file().text()[bytes].replace("\r\n", "\n"), indent_of(item), new_indent)
        };
        let is_inherent = item.header().is_some_and(|it| it.trait_.is_none());
        // Any impl for the other type shows the engine whose member this is.
        let like = self
            .kin
            .threads
            .iter()
            .filter_map(|it| it.now[side.other()])
            .find(|it| it.kind() == Kind::Impl)
            .or(Some(beside));
        for member in item.children() {
            if !is_inherent || self.new_members(item).any(|it| it == member) {
                let own_indent = format!(
                    "{new_indent}{}",
                    indent_of(member).strip_prefix(indent_of(item)).unwrap_or_default()
                );
                let gap = between(done..member.range().start);
                text += &if text.ends_with('{') && gap.trim().is_empty() {
                    format!("\n{own_indent}")
                } else {
                    gap
                };
                text += &self.twin_text(&Lone { item: member, ..*lone }, like, &own_indent)?;
            }
            done = member.range().end;
        }
        Ok(text + &between(done..body.end))
    }

    /// Members of twin types have one name. Those of twin traits and modules may differ as the others do.
    fn twin_name(&self, item: Item<'i>, side: Side) -> Option<String> {
        let neighbours = item.parent()?.members().filter(|it| it.kind() == item.kind());
        let models = neighbours
            .filter_map(|it| self.kin.thread(it)?.pair())
            .map(|it| [it.shared.name(), it.mutable.name()]);
        let models: Vec<[&str; 2]> = models.collect();
        let is_inherent = item.block().and_then(Item::header).is_some_and(|it| it.trait_.is_none());
        let renamed = models.iter().filter(|it| it[0] != it[1]);
        let model =
            renamed.clone().next().filter(|_| !is_inherent && 2 * renamed.count() > models.len());
        let same = item.file().text()[item.name_range()].to_owned();
        let by_rule = || fwd_engine::shared_name(item.name()).filter(|_| side == Side::Mutable);
        match model {
            Some(model) if side == Side::Shared => lexicon::like(item.name(), side, *model),
            Some(model) => lexicon::like(item.name(), side, *model).or(Some(same)),
            None => by_rule().or(Some(same)),
        }
    }

    /// An insertion with no text yet: after the twin of what comes before the item, or else first in
    /// `block`, or else after all that the other side has.
    fn place(
        &self,
        item: Item<'i>,
        side: Side,
        block: Option<Item<'i>>,
        beside: Item<'i>,
    ) -> Option<Change<'i>> {
        let message = format!("gave `{}` a twin of `{}`", beside.label(), item.label());
        let earlier: Vec<Item<'i>> =
            item.container()?.children().take_while(|it| *it < item).collect();
        let fits = |it: &Item<'i>| {
            block.is_none_or(|own| it.parent() == Some(own))
                && it.is_in_macro() == item.is_in_macro()
        };
        let twins = || earlier.iter().rev().filter_map(|it| self.kin.twin(*it, side));
        let others = self
            .kin
            .threads
            .iter()
            .filter_map(|it| it.now[side.other()])
            .filter(|it| it.block().is_none());
        let anchor =
            twins().find(fits).or_else(|| others.filter(fits).max().filter(|_| block.is_none()));
        let anchor =
            anchor.or_else(|| block.filter(|it| it.kind() == Kind::Module)?.members().last());
        let insertion = |target: Item<'i>, at: usize, container, indent: &str, space| Change {
            piece: Some(change::piece(String::new(), indent, container)),
            space,
            ..Change::new(message.clone(), side.other(), target, at..at)
        };
        let blank = |is_wanted: bool| if is_wanted { "\n" } else { "" };
        if let Some(anchor) = anchor {
            let at = past_comment(anchor.file().text(), anchor.range().end);
            let space = [
                format!(
                    "{}\n{}",
                    blank(has_blank_line_before(item) || block.is_none() && earlier.is_empty()),
                    indent_of(anchor)
                ),
                String::new(),
            ];
            return Some(insertion(anchor, at, anchor.container()?, indent_of(anchor), space));
        }
        let block = block?;
        let body = block.body()?;
        let text = block.file().text();
        let step = indent_of(item).strip_prefix(indent_of(item.container()?)).unwrap_or("    ");
        let own_indent = block
            .children()
            .next()
            .map_or(format!("{}{step}", indent_of(block)), |it| indent_of(it).to_owned());
        let fellows = || {
            self.kin.added.iter().filter(|it| it.beside == block && !is_own(it)).map(|it| it.item)
        };
        let is_last = fellows().next_back() == Some(item);
        let next = item.container()?.children().find(|it| *it > item);
        let after = match block.children().next() {
            _ if !is_last => String::new(),
            Some(_) => blank(next.is_some_and(has_blank_line_before)).to_owned(),
            None if text[body.clone()].contains('\n') => String::new(),
            None => format!("\n{}", indent_of(block)),
        };
        let before = format!(
            "{}\n{own_indent}",
            blank(fellows().next() != Some(item) && has_blank_line_before(item))
        );
        Some(insertion(
            block,
            past_comment(text, body.start + 1),
            block,
            &own_indent,
            [before, after],
        ))
    }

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
        let is_inherent = |it: Item<'_>| it.header().is_some_and(|own| own.trait_.is_none());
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
