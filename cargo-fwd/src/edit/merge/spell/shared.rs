//! New code of the mutable twin, as the shared one has it.

use super::engine::Engine;
use super::{Passage, Speller, refused};
use crate::compare::helpers;
use crate::compare::normal::says_mut;
use crate::edit::merge::tokens::align::Alignment;
use crate::edit::merge::tokens::code::{Code, Kind};
use crate::edit::merge::tokens::region::Region;
use crate::edit::merge::tokens::{Obstacle, Reason, words};

impl Speller<'_> {
    /// `open` has each strand that is yet to be spelled, with its atom in the source.
    pub(super) fn toward_shared(
        &self,
        passage: &Passage<'_>,
        open: &[(usize, usize)],
        texts: &mut [String],
    ) -> Result<(), Obstacle> {
        let source = &passage.code.source;
        let engine = self.engine();
        let made = match engine.shared(source) {
            Ok(shared) => Some(spellings(source, &shared, |at| open.iter().any(|it| it.1 == at))),
            Err(refusals) => match new_refusal(&engine, &passage.code.base, refusals) {
                Some(refusal) => return Err(Obstacle::at(open[0].1, refused(&refusal))),
                None => None,
            },
        };
        for &(nth, at) in open {
            let by_engine = made.as_ref().map(|it| &*it[at]);
            let text = match source.atoms[at].kind {
                Kind::Slot if source.at(at) == "mut" => {
                    self.shared_slot(passage, nth, at, by_engine)
                }
                Kind::Word => self.shared_word(passage, at, by_engine),
                _ => by_engine.or(Some(source.at(at))),
            };
            texts[nth] = text.ok_or(Obstacle::at(at, Reason::EitherKind))?.to_owned();
            if self.lacks_method(source, at, &texts[nth]) {
                let why = format!("it would call `{}`, which is not written yet", texts[nth]);
                return Err(Obstacle::at(at, Reason::Because(why)));
            }
        }
        self.refuse_writes(passage, open, texts)
    }

    /// Whether a word calls a method of `self` that has no twin by the `new` name, and is to get none.
    fn lacks_method(&self, source: &Code, at: usize, new: &str) -> bool {
        let word = source.at(at);
        word != new
            && source.is_method(at)
            && source.before(at - 1) == "self"
            && helpers::method(self.source, word).is_some()
            && self.usage.lexicon.paired(self.from, word).is_none()
            && !fwd_engine::lends(word)
            && self.target.is_some_and(|it| it.name() != new && helpers::method(it, new).is_none())
    }

    fn shared_slot<'t>(
        &'t self,
        passage: &Passage<'t>,
        nth: usize,
        at: usize,
        by_engine: Option<&'t str>,
    ) -> Option<&'t str> {
        let contexts = passage.contexts(at);
        let known = || self.in_family(&contexts.narrow);
        let before = || passage.replaced(nth).map(|it| passage.code.target.at(it));
        match passage.regions[at] {
            Region::Body => by_engine.or_else(known).or_else(before),
            Region::Receiver => by_engine.or_else(|| self.in_family(&contexts.wide)),
            _ => before().or_else(known).or(by_engine).or_else(|| self.in_family(&contexts.wide)),
        }
    }

    /// The engine says whether a name changes. What it changes to, the source may know better.
    fn shared_word<'t>(
        &'t self,
        passage: &Passage<'t>,
        at: usize,
        by_engine: Option<&'t str>,
    ) -> Option<&'t str> {
        let word = passage.code.source.at(at);
        let contexts = passage.contexts(at);
        let is_mutable = says_mut(word) && !words::is_keyword(word) && word != "FnMut";
        if !is_mutable {
            return self
                .in_family(&contexts.narrow)
                .filter(|it| *it != word)
                .or(by_engine)
                .or(Some(word));
        }
        let known = || self.precedent(&contexts.narrow).or_else(|| self.in_family(&contexts.wide));
        let is_variant = passage.regions[at] == Region::Body
            && matches!(passage.code.source.at(at + 1), "(" | "{");
        match by_engine {
            Some(same) if same == word && words::is_type_like(word) => known()
                .or_else(|| self.usage.lexicon.paired(self.from, word).filter(|_| is_variant))
                .or(by_engine),
            Some(same) if same == word => self.in_family(&contexts.narrow).or(by_engine),
            _ if fwd_engine::lends(word) => {
                self.precedent(&contexts.narrow).or(by_engine).or_else(known)
            }
            _ => known()
                .or_else(|| self.precedent(&contexts.wide))
                .or_else(|| self.usage.lexicon.paired(self.from, word))
                .or(by_engine),
        }
    }
}

/// What each atom of the source is in the engine's code. What the engine adds goes with a new atom.
fn spellings(source: &Code, shared: &Code, is_new: impl Fn(usize) -> bool) -> Vec<String> {
    let alignment = Alignment::new(source, shared);
    let mut texts: Vec<String> =
        alignment.forth.iter().map(|it| it.map_or("", |at| shared.at(at)).to_owned()).collect();
    for hunk in alignment.hunks() {
        // The docs that the engine gives a field are not for a twin that is written by hand.
        let is_doc = hunk.new.clone().any(|at| shared.at(at) == "doc" && shared.before(at) == "[");
        let added = if is_doc { String::new() } else { tight(shared, hunk.new.clone()) };
        let at = hunk.old.start;
        if hunk.old.is_empty() && at > 0 && is_new(at - 1) && !is_new(at) {
            texts[at - 1] += &added;
        } else if let Some(text) = texts.get_mut(at).filter(|_| !added.is_empty()) {
            let needs_space = added.ends_with(char::is_alphanumeric) && !text.is_empty();
            *text = format!("{added}{}{text}", if needs_space { " " } else { "" });
        } else if hunk.old.len() > 1 && !hunk.old.clone().all(&is_new) {
            hunk.old.for_each(|at| texts[at] = source.at(at).to_owned());
        }
    }
    texts
}

/// Atoms with a space only between words.
fn tight(code: &Code, atoms: std::ops::Range<usize>) -> String {
    atoms.map(|at| code.at(at)).fold(String::new(), |all, text| {
        let is_letter = |it: char| it.is_alphanumeric() || it == '_';
        let space = if all.ends_with(is_letter) && text.starts_with(is_letter) { " " } else { "" };
        all + space + text
    })
}

/// The first thing that the engine refuses in new code, and did not in the old.
fn new_refusal(engine: &Engine, old: &Code, mut refusals: Vec<String>) -> Option<String> {
    for known in engine.shared(old).err().unwrap_or_default() {
        refusals.iter().position(|it| *it == known).map(|at| refusals.remove(at));
    }
    refusals.into_iter().next()
}
