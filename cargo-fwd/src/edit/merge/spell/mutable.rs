//! New code of the shared twin, as the mutable one has it.

use super::flow::{Flow, Lending, Lent, may_lend};
use super::{Passage, Speller, refused};
use crate::compare::normal::says_mut;
use crate::compare::parts::Aspect;
use crate::compare::{Readings, helpers, tree};
use crate::edit::merge::draft::Draft;
use crate::edit::merge::tokens::align::Alignment;
use crate::edit::merge::tokens::code::{Code, Kind};
use crate::edit::merge::tokens::region::{Region, regions};
use crate::edit::merge::tokens::{Obstacle, Reason, Versions, scope, words};
use crate::source::item::{Item, Kind as ItemKind};

enum Spelling {
    Same,
    /// As other twins have it.
    Known(String),
    Guessed(String),
    Unsure,
}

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
        let mut guesses = Vec::new();
        for &(nth, at) in open {
            let spelling = match source.atoms[at].kind {
                Kind::Word if source.at(at) == "clone" && self.clones_itself(source, at) => {
                    let why = "it clones what the mutable twin holds, which may not be `Clone`";
                    return Err(Obstacle::at(at, Reason::Because(why.to_owned())));
                }
                Kind::Lifetime if self.lacks_lifetime(source, at) => Spelling::Known(String::new()),
                Kind::Lifetime if only_reads && self.outlives_receiver(passage, at) => {
                    Spelling::Unsure
                }
                Kind::Slot | Kind::Word if only_reads && !self.is_own_type(source.at(at)) => {
                    Spelling::Same
                }
                Kind::Slot if source.at(at) != "mut" => self.mutable_slot(passage, &lent, nth, at),
                Kind::Word if !words::is_keyword(source.at(at)) => {
                    self.mutable_word(passage, &lent, nth, at)
                }
                _ => Spelling::Same,
            };
            guesses.extend(matches!(spelling, Spelling::Guessed(_)).then_some(at));
            match spelling {
                Spelling::Same => {}
                Spelling::Known(text) | Spelling::Guessed(text) => texts[nth] = text,
                Spelling::Unsure => return Err(Obstacle::at(at, Reason::EitherKind)),
            }
        }
        for (nth, at) in passage.moved().filter(|_| !only_reads) {
            let is_slot = source.atoms[at].kind == Kind::Slot;
            let spelling = if is_slot {
                self.mutable_slot(passage, &lent, nth, at)
            } else {
                self.mutable_word(passage, &lent, nth, at)
            };
            match spelling {
                Spelling::Same
                    if lending(source, &lent, at) == Lending::No && says_mut(&texts[nth]) =>
                {
                    source.at(at).clone_into(&mut texts[nth])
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

    /// Whether this is a method of `self` whose result is a shared borrow.
    fn lends_shared(&self, source: &Code, at: usize) -> bool {
        let is_own = source.is_method(at) && source.before(at - 1) == "self";
        let method =
            helpers::method(self.target.unwrap_or(self.source), source.at(at)).filter(|_| is_own);
        let reading = method.and_then(|it| Readings::default().of(it).ok());
        reading.is_some_and(|it| {
            it.written[Aspect::Result].has(|ty| ty.kind == tree::Kind::Reference)
                && !it.written[Aspect::Result].has_mut()
        })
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
        let [own, other] = [self.source.block(), self.block].map(|it| it?.subject());
        let back = |count: usize| source.at(at.wrapping_sub(count));
        let field_differs = || {
            let text = |ty: Option<Item<'_>>| {
                let code = Draft::of(ty?).code;
                let field = (0..code.atoms.len())
                    .find(|it| code.at(*it) == back(2) && code.at(it + 1) == ":")?;
                Some(
                    code.statement(field)
                        .map(|it| code.at(it))
                        .collect::<String>()
                        .trim_end_matches(',')
                        .to_owned(),
                )
            };
            text(own).is_none() || text(own) != text(other)
        };
        own != other
            && (back(2) == "self" || back(4) == "self" && back(3) == "." && field_differs())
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

    fn mutable_slot(&self, passage: &Passage<'_>, lent: &Lent, nth: usize, at: usize) -> Spelling {
        let Versions { source, target, .. } = passage.code;
        let known = |it: &str| Spelling::Known(it.to_owned());
        let guess = || Spelling::Guessed("mut".to_owned());
        let contexts = passage.contexts(at);
        let is_only_read = passage.regions[at] == Region::Body
            && source.before(at - 1) == "="
            && lending(source, lent, at) == Lending::No;
        if let Some(before) = passage.replaced(nth).filter(|_| !is_only_read) {
            return known(self.in_family(&contexts.narrow).unwrap_or(target.at(before)));
        }
        let precedent = self.precedent(&contexts.narrow).map(known);
        let region = passage.regions[at];

        let is_slot =
            |it: &usize| passage.regions[*it] == region && source.atoms[*it].kind == Kind::Slot;
        let is_alone = (0..source.atoms.len()).filter(is_slot).count() == 1;
        // The argument of a trait is a key or an operand, unless the twin is made from it.
        let is_key = region == Region::Header
            && source.generic_owner(at).is_some_and(|it| {
                !source.at(it).ends_with("From")
                    && (it..source.atoms.len()).any(|at| source.at(at) == "for")
            });
        if is_key {
            return self.in_family(&contexts.narrow).map_or(Spelling::Same, known);
        } else if source.before(at) == "'static" {
            return Spelling::Same;
        }
        match region {
            Region::Body => match lending(source, lent, at) {
                Lending::No => Spelling::Same,
                Lending::Maybe => precedent.unwrap_or(Spelling::Unsure),
                Lending::Yes => self.in_family(&contexts.narrow).map_or_else(guess, known),
            },
            Region::Receiver => self.in_family(&contexts.wide).map_or_else(guess, known),
            Region::Parameters if self.usage.family.is_of_visitor() => {
                precedent.unwrap_or_else(guess)
            }
            Region::Parameters => {
                let name = (0..at)
                    .rfind(|it| source.at(*it) == ":")
                    .map_or(Lending::No, |it| lending(source, lent, it - 1));
                let is_callback = (0..at)
                    .any(|it| passage.regions[it] == region && source.at(it).starts_with("Fn"));
                let is_plain = name == Lending::No && !is_callback;
                let is_base = name == Lending::Yes
                    && !is_callback
                    && is_alone
                    && !passage
                        .regions
                        .iter()
                        .enumerate()
                        .any(|(at, it)| *it == Region::Receiver && source.at(at) == "self");
                if is_base {
                    return self.in_family(&contexts.narrow).map_or_else(guess, known);
                }
                self.in_family(&contexts.narrow)
                    .map(known)
                    .or(is_plain.then_some(Spelling::Same))
                    .or(precedent)
                    .unwrap_or(Spelling::Unsure)
            }
            Region::Result | Region::Header => {
                let own = self.in_family(&contexts.narrow).map(known);
                own.or(is_alone.then(guess)).or(precedent).unwrap_or(Spelling::Unsure)
            }
            _ => precedent.unwrap_or(Spelling::Unsure),
        }
    }

    fn mutable_word(&self, passage: &Passage<'_>, lent: &Lent, nth: usize, at: usize) -> Spelling {
        let Versions { source, target, .. } = passage.code;
        let word = source.at(at);
        let known = |it: &str| Spelling::Known(it.to_owned());
        let contexts = passage.contexts(at);
        let in_family = self.in_family(&contexts.narrow).or_else(|| self.in_family(&contexts.wide));
        let is_type = words::is_type_like(word);
        let is_function = contexts.wide.ends_with("()")
            || source.at(at + 1) == ")"
                && self.usage.lexicon.paired(self.from, word).is_some()
                && !scope::declared(source).contains(word);
        if !is_type && !is_function || source.at(at + 1) == "::" && !is_type {
            return in_family.filter(|_| source.at(at + 1) != "::").map_or(Spelling::Same, known);
        }
        let lending = match passage.regions[at] {
            Region::Body => lending(source, lent, at),
            Region::Bounds | Region::Parameters => Lending::No,
            _ => Lending::Yes,
        };
        let twin = self.usage.lexicon.mutable(word);
        let precedent = self.precedent(&contexts.narrow).or(in_family);
        let stood_for_mutable = passage.replaced(nth).is_some_and(|it| says_mut(target.at(it)));
        match (lending, precedent, twin) {
            (Lending::No, ..) if !is_type => Spelling::Same,
            (Lending::No, ..) => in_family.map_or(Spelling::Same, known),
            (_, Some(text), _) => known(text),
            (Lending::Maybe, _, Some(_)) if !stood_for_mutable => {
                self.precedent(&contexts.wide).map_or(Spelling::Unsure, known)
            }
            (_, _, Some(twin))
                if self.usage.lexicon.paired(self.from, word).is_some() && is_type =>
            {
                Spelling::Known(twin)
            }
            (_, _, Some(twin)) => Spelling::Guessed(twin),
            _ => match self.precedent(&contexts.wide) {
                Some(text) => known(text),
                None if lending == Lending::Yes && self.lends_shared(source, at) => {
                    Spelling::Unsure
                }
                None if stood_for_mutable
                    && passage.strands.get(nth + 1).is_some_and(|it| it.target.is_some()) =>
                {
                    Spelling::Unsure
                }
                None => Spelling::Same,
            },
        }
    }
}

/// A slot is known by its `&`, or by the variable of its `ref`.
fn lending(source: &Code, lent: &Lent, at: usize) -> Lending {
    let at = match source.atoms[at].kind {
        Kind::Slot if source.before(at) == "ref" => at + 1,
        Kind::Slot => at - 1,
        _ => at,
    };
    lent.at(source.origin(&(at..at + 1)).start)
}
