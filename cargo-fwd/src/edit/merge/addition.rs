//! Members and impls that were added to one side.

use super::change::{self, Change};
use super::draft::{Draft, is_block, is_inherent};
use super::family::Carrier;
use super::kin::Kin;
use super::spell::lexicon::{self, Lexicon};
use super::{code, left, withheld};
use crate::compare::{Code, SIDES, nature, waiver};
use crate::edit::siblings::splice::indent_of;
use crate::edit::text::{past_comment, reindent};
use crate::families::{Lone, Side};
use crate::report::Problem;
use crate::source::item::{Item, Kind};

/// Whether `check` would have nothing to say of it.
pub(super) fn is_own(lone: &Lone<'_>) -> bool {
    let code = if lone.item.kind() == Kind::Impl { Code::Impl } else { Code::Member };
    nature::is_natural(lone)
        || [code, Code::Edit].into_iter().any(|it| waiver::is_waived(it, [lone.item, lone.beside]))
}

fn has_blank_line_before(item: Item<'_>) -> bool {
    let (text, start) = (item.file().text(), item.range().start);
    text[text[..start].trim_end().len()..start].matches('\n').count() > 1
}

/// Members of twin types have one name. Those of twin traits and modules may differ as the others do.
fn twin_name<'i>(kin: &Kin<'i>, lexicon: &Lexicon, item: Item<'i>, side: Side) -> Option<String> {
    let neighbours = item.parent()?.members().filter(|it| it.kind() == item.kind());
    // The functions of twin modules are families of their own.
    let twin = |it: Item<'i>| match it.block() {
        Some(_) => kin.twin(it, side).map(Item::name),
        None => lexicon.paired(side, it.name()),
    };
    let model = |it: Item<'i>| {
        twin(it).map(|twin| SIDES.map(|own| if own == side { it.name() } else { twin }))
    };
    let models: Vec<[&str; 2]> = neighbours.filter_map(model).collect();
    let is_inherent = item.block().is_some_and(is_inherent);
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

/// The names of each new member and of the twin that it is to get, the shared one first.
pub(super) fn new_names<'i>(kin: &Kin<'i>, lexicon: &Lexicon) -> Vec<[String; 2]> {
    let functions = kin.added.iter().filter(|it| it.item.kind() == Kind::Function && !is_own(it));
    let names = |lone: &Lone<'i>| {
        let twin = twin_name(kin, lexicon, lone.item, lone.side)?;
        Some(
            SIDES
                .map(|it| if it == lone.side { lone.item.name().to_owned() } else { twin.clone() }),
        )
    };
    functions.filter_map(names).collect()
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
                None,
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
        new_header: Option<&str>,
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
        speller.new_header = new_header.map(str::to_owned);
        if let Some(head) = self.kin.threads[0]
            .pair()
            .filter(|it| matches!(it.mutable.kind(), Kind::Type | Kind::Trait))
        {
            speller.names.insert(
                head.side(side).name().to_owned(),
                head.side(side.other()).name().to_owned(),
            );
        }
        if !matches!(item.kind(), Kind::Impl | Kind::Macro) {
            let name = twin_name(self.kin, self.usage.lexicon, item, side)
                .ok_or_else(|| left::because("its name gives none for a twin", [item, beside]))?;
            speller.names.insert(item.name().to_owned(), name);
        }
        let code = code::translate(source.clone(), new_indent, &speller).map_err(stopped)?;
        let head = self.heads(&speller, new_indent, |it| it.anew(&draft.head)).map_err(stopped)?;
        let header = code.text.trim_end_matches(['{', '}']).to_owned();
        let mut text = draft.with(head, code).text();
        let Some(body) = item.body().filter(|_| is_block(item)) else { return Ok(text) };
        text.pop();
        let mut done = body.start + 1;
        let between = |bytes: std::ops::Range<usize>| {
            reindent(&item.file().text()[bytes].replace("\r\n", "\n"), indent_of(item), new_indent)
        };
        // Any impl for the other type shows whose member this is.
        let like = self
            .kin
            .threads
            .iter()
            .filter_map(|it| it.now[side.other()])
            .find(|it| it.kind() == Kind::Impl);
        for member in item.children() {
            if !is_inherent(item) || self.new_members(item).any(|it| it == member) {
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
                text += &self.twin_text(
                    &Lone { item: member, ..*lone },
                    like,
                    Some(&header),
                    &own_indent,
                )?;
            }
            done = member.range().end;
        }
        Ok(text + &between(done..body.end))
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
        let is_for_reference = item.kind() == Kind::Impl && item.subject() == Some(beside);
        let anchor = Some(item)
            .filter(|_| is_for_reference)
            .or_else(|| twins().find(fits))
            .or_else(|| others.filter(fits).max().filter(|_| block.is_none()));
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
}
