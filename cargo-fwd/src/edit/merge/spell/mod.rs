//! How the other twin spells what an edit has added.
//!
//! Toward the shared side that is the `engine`'s word. Toward the mutable side, `flow` says which
//! borrows are handed out, `precedents` and the `lexicon` offer a spelling, and the engine must take
//! that back to the edit.

mod candidate;
mod engine;
mod flow;
pub(super) mod lexicon;
mod mutable;
pub(super) mod precedents;
mod shared;
mod writes;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::Arc;

use fwd_engine::shared_name;

use self::engine::Engine;
use self::lexicon::Lexicon;
use self::precedents::{Contexts, Precedents};
use super::draft::Draft;
use super::tokens::code::{Code, Kind};
use super::tokens::region::{self, Region};
use super::tokens::weave::Strand;
use super::tokens::{Obstacle, Reason, Versions, scope, words};
use crate::compare::normal::says_mut;
use crate::edit::siblings::host::Source;
use crate::families::Side;
use crate::source::index::Index;
use crate::source::item::Item;

/// What is known of spelling in and around one family.
#[derive(Clone, Copy)]
pub(super) struct Usage<'u> {
    pub(super) index: &'u Arc<Index>,
    pub(super) family: &'u Precedents,
    /// Of the families in its file.
    pub(super) nearby: &'u Precedents,
    pub(super) lexicon: &'u Lexicon,
}

/// The way from one item to its twin, which may be yet to be written.
pub(super) struct Speller<'s> {
    pub(super) usage: Usage<'s>,
    /// Of this pair alone.
    pub(super) own: Precedents,
    pub(super) from: Side,
    pub(super) source: Item<'s>,
    pub(super) target: Option<Item<'s>>,
    /// The impl or trait that the twin is in.
    pub(super) block: Option<Item<'s>>,
    /// The header of that impl, if it is yet to be written.
    pub(super) new_header: Option<String>,
    /// What the twin calls the item itself, and each variable and generic parameter.
    pub(super) names: BTreeMap<String, String>,
}

/// The atoms of one merge.
struct Passage<'p> {
    code: &'p Versions,
    strands: &'p [Strand],
    /// Of the source.
    regions: Vec<Region>,
}

impl Passage<'_> {
    /// Each strand that only the source has, and its atom there.
    fn added(&self) -> impl Iterator<Item = (usize, usize)> {
        let all = self.strands.iter().enumerate().filter(|(_, it)| it.target.is_none());
        all.filter_map(|(nth, it)| Some((nth, it.source?)))
    }

    fn is_added(&self, at: usize) -> bool {
        self.added().any(|it| it.1 == at)
    }

    /// Each borrow and method that both have, but which the edit has put in another kind of statement,
    /// or before a new step of its chain.
    fn moved(&self) -> impl Iterator<Item = (usize, usize)> {
        let Versions { source, target, .. } = self.code;
        let moved = |(nth, strand): (usize, &Strand)| {
            let (at, twin) = strand.source.zip(strand.target)?;
            let is_borrow = source.atoms[at].kind == Kind::Slot && source.at(at) != "mut"
                || source.is_method(at);
            let first =
                |code: &'_ Code, at: usize| code.atoms[code.statement(at).start].key.clone();
            let is_new = || self.is_added(source.statement(at).start);
            let is_passed_on = || {
                let end = source.after(at + 1);
                let next = end + usize::from(source.at(end) == "?") + 1;
                source.is_method(at) && source.is_method(next) && self.is_added(next)
            };
            (is_borrow
                && self.regions[at] == Region::Body
                && (first(source, at) != first(target, twin) && is_new() || is_passed_on()))
            .then_some((nth, at))
        };
        self.strands.iter().enumerate().filter_map(moved)
    }

    fn contexts(&self, at: usize) -> Contexts {
        Contexts::of(&self.code.source, at, self.regions[at])
    }

    /// The target's atom whose place a strand takes.
    fn replaced(&self, nth: usize) -> Option<usize> {
        let at = self.strands[nth.checked_sub(1)?].target? + 1;
        let kind = self.code.source.atoms[self.strands[nth].source?].kind;
        let is_gone = self.strands.iter().all(|it| it.target != Some(at));
        self.code.target.atoms.get(at).filter(|it| it.kind == kind && is_gone).map(|_| at)
    }
}

impl Speller<'_> {
    /// The text of each strand.
    pub(super) fn spell(
        &self,
        code: &Versions,
        strands: &[Strand],
    ) -> Result<Vec<String>, Obstacle> {
        let passage = Passage { code, strands, regions: region::regions(&code.source) };
        let text = |it: &Strand| match it.target {
            Some(at) => code.target.at(at),
            None => it.source.map_or("", |at| code.source.at(at)),
        };
        let mut texts: Vec<String> = strands.iter().map(|it| text(it).to_owned()).collect();
        let mut open = Vec::new();
        for (nth, at) in passage.added() {
            match self.either_way(&passage, at)? {
                Some(text) => texts[nth] = text,
                None => open.push((nth, at)),
            }
        }
        match self.from {
            _ if open.is_empty() => {}
            Side::Mutable => self.toward_shared(&passage, &open, &mut texts)?,
            Side::Shared => self.toward_mutable(&passage, &open, &mut texts)?,
        }
        Ok(texts)
    }

    /// What is spelled by the same rule in both directions.
    fn either_way(&self, passage: &Passage<'_>, at: usize) -> Result<Option<String>, Obstacle> {
        let source = &passage.code.source;
        let atom = &source.atoms[at];
        let is_named = source.is_free_name(at) || passage.regions[at] == Region::Name;
        if let Some(name) = self.names.get(&atom.text).filter(|_| is_named) {
            return Ok(Some(name.clone()));
        }
        if atom.kind == Kind::Literal {
            return Ok(Some(self.in_prose(&atom.text, true)));
        }
        // `&T` may be sent where `T` is `Sync`, and `&mut T` where it is `Send`.
        if passage.regions[at] == Region::Bounds && matches!(&*atom.text, "Send" | "Sync") {
            let is_safe = self.source.header().is_none_or(|it| !it.is_unsafe);
            let known = self.own.find(self.from, &atom.text).filter(|_| is_safe);
            let known = known.or(self.source.header().is_none().then_some(&*atom.text));
            return known.map(|it| Some(it.to_owned())).ok_or(Obstacle::at(at, Reason::EitherKind));
        }
        Ok(None)
    }

    /// What this pair has in a context, or else its family.
    fn in_family(&self, context: &str) -> Option<&str> {
        self.own.find(self.from, context).or_else(|| self.usage.family.find(self.from, context))
    }

    fn precedent(&self, context: &str) -> Option<&str> {
        self.in_family(context).or_else(|| self.usage.nearby.find(self.from, context))
    }

    /// The twin's version of a comment or an attribute.
    pub(super) fn prose(&self, text: &str) -> String {
        self.in_prose(text, false)
    }

    /// Only a word that is surely a name is changed.
    fn in_prose(&self, text: &str, is_string: bool) -> String {
        words::in_prose(text, |word, before| {
            let is_quoted = matches!(before, Some('`' | ':'));
            if let Some(name) = self.names.get(word).filter(|_| is_quoted || before == Some('{')) {
                return Some(name.clone());
            }
            let is_own_name =
                is_string && word == self.source.name() && text.contains(&format!("{word}:"));
            if let Some(twin) = self.target.filter(|_| is_own_name && before == Some('"')) {
                return Some(self.names.get(word).map_or(twin.name(), String::as_str).to_owned());
            }
            let known = [true, false]
                .into_iter()
                .find_map(|it| self.in_family(&Contexts::of_word(word, it)));
            let known = known.or_else(|| {
                self.names.get(word).map(String::as_str).filter(|_| word == self.source.name())
            });
            let is_name = match self.from {
                Side::Mutable => says_mut(word) && word.len() > "mut".len(),
                Side::Shared => {
                    is_quoted || is_string && words::is_type_like(word) || word.contains('_')
                }
            };
            let paired = || self.usage.lexicon.paired(self.from, word).filter(|_| is_quoted);
            let by_rule = || shared_name(word).filter(|_| is_quoted && self.from == Side::Mutable);
            known.or_else(paired).map(str::to_owned).or_else(by_rule).filter(|_| is_name)
        })
    }

    /// The types of the parameters that only the mutable twin borrows mutably, if it has others too.
    fn bases(&self, mutable: Item<'_>) -> Option<String> {
        let code = Draft::of(mutable).code;
        let regions = region::regions(&code);
        let is_mut = |at: &usize| {
            matches!(regions[*at], Region::Receiver | Region::Parameters)
                && code.atoms[*at].kind == Kind::Slot
                && code.at(*at) == "mut"
        };
        let slots: Vec<usize> = (0..regions.len()).filter(is_mut).collect();
        let is_base = |at: &&usize| {
            self.own.find(Side::Mutable, &Contexts::of(&code, **at, regions[**at]).narrow)
                == Some("")
        };
        let types = slots
            .iter()
            .filter(is_base)
            .map(|at| if code.at(at + 1) == "self" { "Self" } else { code.at(at + 1) });
        let types: BTreeSet<&str> = types.filter(|it| words::is_type_like(it)).collect();
        (slots.len() > 1 && !types.is_empty()).then(|| Vec::from_iter(types).join(", "))
    }

    fn engine(&self) -> Engine {
        let blocks = [self.source.block(), self.block];
        let (mutable, [block, shared_block]) = match self.from {
            Side::Mutable => (self.source, blocks),
            Side::Shared => (self.target.unwrap_or(self.source), [blocks[1], blocks[0]]),
        };
        let headers = [block, shared_block].map(|it| {
            it.map(|it| {
                it.header().map_or(it.name().to_owned(), |own| own.shape(|path| path.join("::")))
            })
        });
        let is_in_twin = headers[0] != headers[1];
        let visitor = self.usage.family.is_of_visitor().then(|| {
            let [own, other] = [block, shared_block]
                .map(|it| it.map(|it| scope::declared(&Draft::of(it).code)).unwrap_or_default());
            let lifetime = other.difference(&own).find(|it| it.starts_with('\''));
            lifetime.map_or("visitor".to_owned(), |it| format!("visitor = {it}"))
        });
        let forwarded = visitor.or_else(|| self.bases(mutable));
        let host = Rc::new(Source::around(self.usage.index, self.source));
        let engine =
            Engine::new(host, mutable, block, is_in_twin || self.new_header.is_some(), forwarded);
        match self.new_header.clone().filter(|_| self.from == Side::Shared) {
            Some(header) => engine.inside(header),
            None => engine,
        }
    }
}

/// A refusal of the engine, less its remedy, which is for those who write marks.
fn refused(refusal: &str) -> Reason {
    Reason::Because(refusal.split("; ").next().unwrap_or(refusal).to_owned())
}
