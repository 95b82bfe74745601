//! Writes merged atoms out, with the space and comments that each side gave them.

use std::collections::{BTreeMap, BTreeSet};

use super::code::{Atom, Code, Kind};
use super::gap::{Comment, Lead};
use super::weave::{Loom, Strand};
use super::{Obstacle, Reason, Versions};

pub(crate) struct Layout<'l> {
    loom: &'l Loom<'l>,
    strands: &'l [Strand],
    /// The target's spelling of a comment of the source.
    prose: &'l dyn Fn(&str) -> String,
    in_base: BTreeMap<&'l str, &'l Comment>,
    in_source: BTreeMap<&'l str, &'l Comment>,
    in_target: BTreeMap<&'l str, &'l Comment>,
}

fn comments(code: &Code) -> BTreeMap<&str, &Comment> {
    let all = code.atoms.iter().flat_map(|it| it.lead.comments.iter().chain(&it.tail.comments));
    all.map(|it| (&*it.key, it)).collect()
}

fn keys(comments: &[Comment]) -> Vec<&str> {
    comments.iter().map(|it| &*it.key).collect()
}

impl<'l> Layout<'l> {
    pub(crate) fn new(
        loom: &'l Loom<'l>,
        strands: &'l [Strand],
        prose: &'l dyn Fn(&str) -> String,
    ) -> Self {
        let Versions { base, source, target, .. } = loom.code;
        let [in_base, in_source, in_target] = [base, source, target].map(comments);
        Self { loom, strands, prose, in_base, in_source, in_target }
    }

    /// `texts` has the spelling of each strand.
    pub(crate) fn write(&self, texts: &[String]) -> Result<String, Obstacle> {
        let mut strays = self.strays()?;
        let mut page = Page::default();
        for (nth, (strand, text)) in self.strands.iter().zip(texts).enumerate() {
            let [base, source, target] = self.atoms(strand);
            let Some(atom) = target.or(source) else { continue };
            let mut lead = self.lead(nth);
            let mut above = strays.remove(&nth).unwrap_or_default();
            above.extend(self.comments([base, source, target].map(|it| Some(&*it?.lead.comments))));
            if keys(&above) != keys(&lead.comments) || target.is_none() {
                set_comments(&mut lead, above, &page.indent(&self.loom.code.target.indent));
            } else {
                lead.comments.iter_mut().zip(above).for_each(|(own, it)| own.text = it.text);
            }
            let is_respelled = target.is_none_or(|it| it.text != *text);
            page.put(lead, text, atom.kind, is_respelled || !self.follows_in_target(nth));
            if self.has_comma(nth) {
                page.text.push(',');
            }
            let beside = self.comments([base, source, target].map(|it| Some(&*it?.tail.comments)));
            let space = Some(&*atom.tail.space).filter(|it| !it.is_empty()).unwrap_or(" ");
            page.beside.extend(beside.iter().map(|it| format!("{space}{}", it.text)));
        }
        Ok(page.text)
    }

    /// A strand's atom in the base, the source and the target.
    fn atoms(&self, strand: &Strand) -> [Option<&'l Atom>; 3] {
        let code = self.loom.code;
        let base = strand.source.and_then(|at| self.loom.edit.back[at]);
        [(&code.base, base), (&code.source, strand.source), (&code.target, strand.target)]
            .map(|(side, at)| Some(&side.atoms[at?]))
    }

    fn follows_in_target(&self, nth: usize) -> bool {
        let before = nth.checked_sub(1).map_or(Some(0), |it| Some(self.strands[it].target? + 1));
        before.is_some() && before == self.strands[nth].target
    }

    /// Whether the space before a strand is the source's: it is new there, or the edit changed it.
    fn is_spaced_by_source(&self, nth: usize) -> bool {
        let code = self.loom.code;
        match self.atoms(&self.strands[nth]) {
            [_, None, _] => false,
            [_, _, None] => true,
            _ if !self.follows_in_target(nth) => {
                self.strands[nth - usize::from(nth > 0)].source.is_some()
            }
            [Some(base), Some(source), Some(target)] => {
                let old = indented(&base.lead.space, &code.base, &code.target);
                let new = indented(&source.lead.space, &code.source, &code.target);
                let is_about_lines = base.lead.breaks_line() || source.lead.breaks_line();
                is_about_lines && old == target.lead.space && new != old
            }
            _ => false,
        }
    }

    fn lead(&self, nth: usize) -> Lead {
        let code = self.loom.code;
        match self.atoms(&self.strands[nth]) {
            [_, Some(source), _] if self.is_spaced_by_source(nth) => {
                let mut lead = source.lead.clone();
                let spaces = lead.comments.iter_mut().map(|it| &mut it.space);
                for space in spaces.chain([&mut lead.space]) {
                    *space = indented(space, &code.source, &code.target);
                }
                lead
            }
            [.., target] => target.map(|it| it.lead.clone()).unwrap_or_default(),
        }
    }

    /// A comma that ends a list belongs with the space before the bracket that follows.
    fn has_comma(&self, nth: usize) -> bool {
        let (code, Some(next)) = (self.loom.code, self.strands.get(nth + 1)) else { return false };
        let (side, at) = match self.is_spaced_by_source(nth + 1) {
            true => (&code.source, next.source),
            false => (&code.target, next.target),
        };
        let [_, source, target] = self.atoms(&self.strands[nth]);
        let can_end_list = target.or(source).is_some_and(|it| {
            it.kind != Kind::Open && !matches!(&*it.text, "," | "<" | ";" | "where")
        });
        can_end_list && at.is_some_and(|at| at > 0 && side.atoms[at - 1].tail.has_comma)
    }

    /// The comments of one place, from those of the base, the source and the target there.
    fn comments(&self, [base, source, target]: [Option<&[Comment]>; 3]) -> Vec<Comment> {
        let own = target.unwrap_or_default();
        let (old, Some(new)) = (base.unwrap_or_default(), source) else { return own.to_vec() };
        let has = |all: &BTreeMap<&str, &Comment>, it: &Comment| all.contains_key(&*it.key);
        let is_about_foreign =
            old.iter().any(|it| !has(&self.in_target, it) && keys(new).contains(&&*it.key))
                || old.iter().any(|it| !has(&self.in_target, it) && !has(&self.in_source, it));
        let is_documented =
            target.is_some() && own.iter().chain(old).chain(new).any(|it| it.is_doc);
        if keys(old) == keys(new) || is_documented {
            return own.to_vec();
        }
        let carried = new.iter().filter_map(|it| match self.in_target.get(&*it.key) {
            Some(twin) if keys(own).contains(&&*it.key) || has(&self.in_base, it) => {
                Some((*twin).clone())
            }
            Some(_) if target.is_some() => None,
            None if has(&self.in_base, it) || is_about_foreign => None,
            _ if is_mark(it) => None,
            _ => Some(Comment { text: (self.prose)(&it.text), ..it.clone() }),
        });
        let stays = |it: &&Comment| !has(&self.in_base, it) && !keys(new).contains(&&*it.key);
        own.iter().filter(stays).cloned().chain(carried).collect()
    }

    /// The target's own comments on atoms that go, by the strand that each moves to. Those of a
    /// statement that is removed go with it, unless they are new.
    fn strays(&self) -> Result<BTreeMap<usize, Vec<Comment>>, Obstacle> {
        let Versions { target, old_target, .. } = self.loom.code;
        let committed = comments(old_target);
        let kept: BTreeSet<usize> = self.strands.iter().filter_map(|it| it.target).collect();
        let mut all: BTreeMap<usize, Vec<Comment>> = BTreeMap::new();
        for (at, atom) in target.atoms.iter().enumerate().filter(|(at, _)| !kept.contains(at)) {
            let own = atom.lead.comments.iter().chain(&atom.tail.comments);
            let is_own = |it: &&Comment| {
                !self.in_base.contains_key(&*it.key) && !self.in_source.contains_key(&*it.key)
            };
            for comment in own.filter(is_own) {
                match self.heir(at) {
                    Some(nth) => all.entry(nth).or_default().push(comment.clone()),
                    None if committed.contains_key(&*comment.key) => {}
                    None => {
                        return Err(Obstacle {
                            reason: Reason::BothEdited,
                            source: 0..0,
                            target: at..at + 1,
                        });
                    }
                }
            }
        }
        Ok(all)
    }

    /// The strand that starts what became of the statement around an atom that goes.
    fn heir(&self, at: usize) -> Option<usize> {
        let Versions { source, target, .. } = self.loom.code;
        let start = (0..=at).rev().find(|it| target.is_boundary(*it))?;
        let end = (at + 1..target.atoms.len()).find(|it| target.is_boundary(*it)).unwrap_or(at + 1);
        let head = target.keys(start..end);
        let is_moved_here = |it: &Strand| {
            let own = it.source.filter(|at| it.target.is_none() && source.is_boundary(*at));
            own.is_some_and(|at| source.keys(at..source.atoms.len()).starts_with(&head))
        };
        let moved = self.strands.iter().position(is_moved_here);
        let next = self
            .strands
            .iter()
            .rposition(|it| it.target.is_some_and(|own| own < start))
            .map_or(0, |it| it + 1);
        let is_replaced =
            self.strands.get(next).is_some_and(|it| it.target.is_none_or(|own| own < end));
        moved.or(is_replaced.then_some(next))
    }
}

fn is_mark(comment: &Comment) -> bool {
    comment.text.trim_start_matches(['/', ' ']).starts_with("#[")
}

/// Space from one side, as the other would have it.
fn indented(space: &str, from: &Code, to: &Code) -> String {
    match space.rsplit_once('\n') {
        Some((lines, last)) => {
            format!(
                "{lines}\n{}{}",
                to.indent,
                last.strip_prefix(&*from.indent).unwrap_or_default()
            )
        }
        None => space.to_owned(),
    }
}

/// Gives a lead other comments. `indent` serves if it has to start a line for them.
fn set_comments(lead: &mut Lead, mut comments: Vec<Comment>, indent: &str) {
    let is_inline = |it: &Comment| it.text.starts_with("/*");
    if !lead.breaks_line() && !comments.iter().all(is_inline) {
        lead.space = format!("\n{indent}");
    }
    let line = lead.space.rfind('\n').map_or(" ", |at| &lead.space[at..]);
    for comment in &mut comments {
        let blank =
            if lead.breaks_line() && comment.space.matches('\n').count() > 1 { "\n" } else { "" };
        comment.space = format!("{blank}{line}");
    }
    lead.comments = comments;
}

#[derive(Default)]
struct Page {
    text: String,
    /// Comments that wait for the end of the line.
    beside: Vec<String>,
    /// The lead of an atom that is not written, for the next one.
    passed: Option<Lead>,
    /// Whether the last atom was a slot that is not as the target had it.
    is_after_slot: bool,
}

impl Page {
    fn indent(&self, first: &str) -> String {
        let line = self.text.rsplit_once('\n').map_or(first, |(_, line)| line);
        line[..line.len() - line.trim_start().len()].to_owned()
    }

    /// `is_new` says that the target did not have this text after the same atom.
    fn put(&mut self, lead: Lead, text: &str, kind: Kind, is_new: bool) {
        if text.is_empty() && kind != Kind::Slot {
            self.passed.get_or_insert(lead);
            return;
        }
        let mut lead = self.passed.take().unwrap_or(lead);
        let is_tight = self.text.ends_with(['&', '*']);
        let touches_slot = self.is_after_slot || (is_new && kind == Kind::Slot);
        if touches_slot && !lead.breaks_line() {
            lead.space = if is_tight || text.is_empty() { "" } else { " " }.to_owned();
        }
        self.is_after_slot = is_new && kind == Kind::Slot;
        let is_letter = |it: char| it.is_alphanumeric() || it == '_';
        if lead.space.is_empty() && self.text.ends_with(is_letter) && text.starts_with(is_letter) {
            lead.space = " ".to_owned();
        }
        if lead.breaks_line() {
            self.text.extend(self.beside.drain(..));
        }
        self.text += &lead.space;
        self.text.extend(lead.comments.iter().flat_map(|it| [&*it.text, &*it.space]));
        self.text += text;
    }
}
