//! New code of the shared twin, as the mutable one has it.

use super::candidate::{Candidates, Spelling};
use super::flow::{Flow, Lending, Lent, may_lend};
use super::{Passage, Speller, refused};
use crate::compare::normal::says_mut;
use crate::compare::parts::Aspect;
use crate::compare::{Readings, tree};
use crate::edit::merge::draft::Draft;
use crate::edit::merge::tokens::align::Alignment;
use crate::edit::merge::tokens::code::{Code, Kind};
use crate::edit::merge::tokens::region::{Region, regions};
use crate::edit::merge::tokens::{Obstacle, Reason, scope};
use crate::source::item::{Item, Kind as ItemKind};

impl Speller<'_> {
    /// `open` has each strand that is yet to be spelled, with its atom in the source.
    pub(super) fn toward_mutable(
        &self,
        passage: &Passage<'_>,
        open: &[(usize, usize)],
        texts: &mut [String],
    ) -> Result<(), Obstacle> {
        let source = &passage.code.source;
        let only_reads = self.only_reads(passage);
        let lent = if only_reads { Lent::default() } else { self.lent() };
        let candidates = Candidates { speller: self, passage, lent };
        let mut guesses = Vec::new();
        for &(nth, at) in open {
            let spelling = match source.atoms[at].kind {
                Kind::Word if self.clones_itself(source, at) => {
                    let why = "it clones what the mutable twin holds, which may not be `Clone`";
                    return Err(Obstacle::at(at, Reason::Because(why.to_owned())));
                }
                Kind::Lifetime if self.lacks_lifetime(source, at) => Spelling::Known(String::new()),
                Kind::Lifetime if only_reads && self.outlives_receiver(passage, at) => {
                    Spelling::Unsure
                }
                _ if only_reads && !self.is_own_type(source.at(at)) => Spelling::Same,
                _ => candidates.of(nth, at),
            };
            guesses.extend(matches!(spelling, Spelling::Guessed(_)).then_some(at));
            match spelling {
                Spelling::Same => {}
                Spelling::Known(text) | Spelling::Guessed(text) => texts[nth] = text,
                Spelling::Unsure => return Err(Obstacle::at(at, Reason::EitherKind)),
            }
        }
        for (nth, at) in passage.moved().filter(|_| !only_reads) {
            match candidates.of(nth, at) {
                Spelling::Same
                    if candidates.lending(at) == Lending::No && says_mut(&texts[nth]) =>
                {
                    source.at(at).clone_into(&mut texts[nth]);
                }
                Spelling::Guessed(text) if texts[nth] == source.at(at) => {
                    texts[nth] = text;
                    guesses.push(at);
                }
                _ => {}
            }
        }
        self.confirm(passage, texts, &guesses)
    }

    /// Keeps the guesses only if the engine takes each back to what the author wrote. It is asked
    /// about the source with the twin's borrows, since the twin's own lines may have no shared form.
    fn confirm(
        &self,
        passage: &Passage<'_>,
        texts: &[String],
        guesses: &[usize],
    ) -> Result<(), Obstacle> {
        let Some(&first) = guesses.first() else { return Ok(()) };
        let source = &passage.code.source;
        let mut candidate = source.text.clone();
        for (strand, text) in passage.strands.iter().zip(texts).rev() {
            let atom = strand.source.map(|at| &source.atoms[at]);
            if let Some(atom) = atom.filter(|it| it.kind == Kind::Slot || says_mut(text)) {
                candidate.replace_range(atom.bytes.clone(), &format!(" {text} "));
            }
        }
        let shared = self.engine().shared(&source.like(&candidate)).map_err(|refusals| {
            Obstacle::at(first, refusals.first().map_or(Reason::EitherKind, |it| refused(it)))
        })?;
        let alignment = Alignment::new(source, &shared);
        let is_back = |at: usize| alignment.forth[at].is_some_and(|it| !says_mut(shared.at(it)));
        guesses
            .iter()
            .find(|it| !is_back(**it))
            .map_or(Ok(()), |at| Err(Obstacle::at(*at, Reason::EitherKind)))
    }

    /// Whether the mutable twin takes `&self` too, and so can lend nothing mutably.
    fn only_reads(&self, passage: &Passage<'_>) -> bool {
        let takes_shared = |code: &Code| {
            let regions = regions(code);
            let is_shared = |at: usize| code.atoms[at].kind == Kind::Slot && code.at(at).is_empty();
            (0..regions.len()).any(|at| regions[at] == Region::Receiver && is_shared(at))
        };
        let name = self.source.name();
        let keeps_name = self
            .names
            .get(name)
            .map_or(self.target.is_none_or(|it| it.name() == name), |it| it == name);
        keeps_name
            && takes_shared(&passage.code.source)
            && (self.target.is_none() || takes_shared(&passage.code.target))
    }

    /// Whether a word names the type that the source is a member of.
    fn is_own_type(&self, word: &str) -> bool {
        self.source.block().and_then(|it| it.subject()).is_some_and(|it| it.name() == word)
    }

    fn outlives_receiver(&self, passage: &Passage<'_>, at: usize) -> bool {
        let block = self.source.block().map(|it| scope::declared(&Draft::of(it).code));
        passage.regions[at] == Region::Result
            && block.is_some_and(|it| it.contains(passage.code.source.at(at)))
    }

    /// Whether a borrow has a lifetime of the shared trait that the mutable one has not, as a visitor's does.
    fn lacks_lifetime(&self, source: &Code, at: usize) -> bool {
        let [own, other] = [self.source.block(), self.block]
            .map(|it| it.map(|it| scope::declared(&Draft::of(it).code).contains(source.at(at))));
        source.before(at) == "&"
            && own == Some(true)
            && other == Some(false)
            && self.usage.family.is_of_visitor()
    }

    /// Whether this is `self.clone()` or `self.field.clone()`, in one of two twin types.
    fn clones_itself(&self, source: &Code, at: usize) -> bool {
        if source.at(at) != "clone" {
            return false;
        }
        let types = [self.source.block(), self.block].map(|it| it?.subject());
        let back = |count: usize| source.at(at.wrapping_sub(count));
        let is_of_field = back(4) == "self" && back(3) == ".";
        let [own, other] = types.map(|it| field(it?, back(2)));
        types[0] != types[1]
            && (back(2) == "self" || is_of_field && (own.is_none() || own != other))
    }

    fn lent(&self) -> Lent {
        let readings = Readings::default();
        let reading =
            readings.of(self.source).ok().filter(|_| self.source.kind() == ItemKind::Function);
        let Some(source) = reading else { return Lent::all(Lending::Maybe) };
        let has_twin = |name: &str| self.usage.lexicon.mutable(name).is_some();
        let types = self
            .block
            .into_iter()
            .flat_map(|it| it.members())
            .filter(|it| it.kind() == ItemKind::Type);
        let twins: Vec<_> =
            self.target.into_iter().chain(types).filter_map(|it| readings.of(it).ok()).collect();
        let results: Vec<_> = twins.iter().map(|it| &it.written[Aspect::Result]).collect();
        let own = &source.written[Aspect::Result];
        let is_borrow = own.has(|it| it.kind == tree::Kind::Reference);
        let lends = match self.target {
            Some(_) => results.first().is_some_and(|it| may_lend(it, &|_| false)),
            None => is_borrow,
        };
        Flow::trace(
            &source.written[Aspect::Body],
            lends || may_lend(own, &has_twin),
            &results,
            &has_twin,
        )
    }
}

/// The text of a named field's declaration.
fn field(ty: Item<'_>, name: &str) -> Option<String> {
    let code = Draft::of(ty).code;
    let start = (0..code.atoms.len()).find(|at| code.at(*at) == name && code.at(at + 1) == ":")?;
    Some(code.statement(start).map(|at| code.at(at)).filter(|it| *it != ",").collect())
}
