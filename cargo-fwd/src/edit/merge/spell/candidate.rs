//! What the mutable twin may have for one borrow or name of the shared one.

use super::flow::{Lending, Lent};
use super::{Passage, Speller};
use crate::compare::normal::says_mut;
use crate::compare::parts::Aspect;
use crate::compare::{Readings, helpers, tree};
use crate::edit::merge::tokens::code::{Code, Kind};
use crate::edit::merge::tokens::region::Region;
use crate::edit::merge::tokens::{scope, words};
use crate::families::Side;

pub(super) enum Spelling {
    Same,
    /// As other twins have it.
    Known(String),
    /// The engine must confirm it.
    Guessed(String),
    Unsure,
}

fn known(text: &str) -> Spelling {
    Spelling::Known(text.to_owned())
}

pub(super) struct Candidates<'c> {
    pub(super) speller: &'c Speller<'c>,
    pub(super) passage: &'c Passage<'c>,
    pub(super) lent: Lent,
}

impl Candidates<'_> {
    /// For a strand, and its atom in the source.
    pub(super) fn of(&self, nth: usize, at: usize) -> Spelling {
        let atom = &self.source().atoms[at];
        match atom.kind {
            Kind::Slot if atom.text != "mut" => self.slot(nth, at),
            Kind::Word if !words::is_keyword(&atom.text) => self.word(nth, at),
            _ => Spelling::Same,
        }
    }

    fn source(&self) -> &Code {
        &self.passage.code.source
    }

    /// A slot is known by its `&`, or by the variable of its `ref`.
    pub(super) fn lending(&self, at: usize) -> Lending {
        let source = self.source();
        let at = match source.atoms[at].kind {
            Kind::Slot if source.before(at) == "ref" => at + 1,
            Kind::Slot => at - 1,
            _ => at,
        };
        self.lent.at(source.origin(&(at..at + 1)).start)
    }

    fn atoms_in(&self, region: Region) -> impl Iterator<Item = usize> {
        (0..self.source().atoms.len()).filter(move |at| self.passage.regions[*at] == region)
    }

    fn slot(&self, nth: usize, at: usize) -> Spelling {
        let region = self.passage.regions[at];
        let contexts = self.passage.contexts(at);
        let in_family = self.speller.in_family(&contexts.narrow);
        let is_read_by_variable = region == Region::Body && self.source().before(at - 1) == "=";
        let lending = match region {
            _ if self.source().before(at) == "'static" => Lending::No,
            Region::Body => self.lending(at),
            Region::Receiver => Lending::Yes,
            Region::Parameters => self.parameter(at),
            Region::Header if self.is_key(at) => Lending::No,
            Region::Result | Region::Header if self.is_alone(region) => Lending::Yes,
            _ => Lending::Maybe,
        };
        let replaced = self.passage.replaced(nth).map(|it| self.passage.code.target.at(it));
        match (lending, in_family, replaced) {
            (_, _, None) if region != Region::Body && self.is_in_predicate(at) => Spelling::Same,
            (Lending::No, ..)
                if region == Region::Body && (is_read_by_variable || replaced.is_none()) =>
            {
                Spelling::Same
            }
            _ if region == Region::Receiver => {
                known(replaced.or(self.speller.in_family(&contexts.wide)).unwrap_or("mut"))
            }
            (_, Some(text), _) | (_, _, Some(text)) => known(text),
            (Lending::No, ..) => Spelling::Same,
            (Lending::Maybe, ..) if region == Region::Fields && self.source().has("enum") => {
                self.speller.in_family(&contexts.wide).map_or(Spelling::Unsure, known)
            }
            (Lending::Maybe, ..) => {
                self.speller.precedent(&contexts.narrow).map_or(Spelling::Unsure, known)
            }
            (Lending::Yes, ..) => Spelling::Guessed("mut".to_owned()),
        }
    }

    /// Whether a slot is among the arguments of a closure that tests or compares, and so only looks.
    fn is_in_predicate(&self, at: usize) -> bool {
        let source = self.source();
        let Some(open) = source.opener(at).filter(|it| source.before(*it).starts_with("Fn")) else {
            return false;
        };
        let mut rest = (source.after(open)..source.atoms.len()).map(|it| source.at(it));
        let is_path = |it: &&str| matches!(*it, "::" | "cmp" | "core" | "std");
        rest.next() == Some("->")
            && matches!(rest.find(|it| !is_path(it)), Some("bool" | "Ordering"))
    }

    /// Whether a word is the trait of a new impl for one of two twin types. Its members keep their names.
    fn is_trait_of_both(&self, word: &str) -> bool {
        let Speller { source, target, names, .. } = self.speller;
        target.is_none()
            && source.header().and_then(|it| it.trait_name()) == Some(word)
            && source.subject().is_some_and(|it| names.contains_key(it.name()))
    }

    fn is_alone(&self, region: Region) -> bool {
        self.atoms_in(region).filter(|at| self.source().atoms[*at].kind == Kind::Slot).count() == 1
    }

    /// The argument of an impl's trait is a key or an operand, unless the twin is made from it.
    fn is_key(&self, at: usize) -> bool {
        let source = self.source();
        let is_of_trait = (at..source.atoms.len()).any(|it| source.at(it) == "for");
        is_of_trait && source.generic_owner(at).is_some_and(|it| !source.at(it).ends_with("From"))
    }

    /// A parameter is surely lent if it is a visitor's node, or all that the result can borrow from.
    fn parameter(&self, at: usize) -> Lending {
        let source = self.source();
        let earlier = || self.atoms_in(Region::Parameters).take_while(|it| *it < at);
        let colon = earlier().filter(|it| source.at(*it) == ":").last();
        let has_receiver = self.atoms_in(Region::Receiver).next().is_some();
        match colon.map_or(Lending::No, |it| self.lending(it - 1)) {
            _ if self.speller.usage.family.is_of_visitor() => Lending::Yes,
            _ if earlier().any(|it| source.at(it).starts_with("Fn")) => Lending::Maybe,
            Lending::Yes if has_receiver || !self.is_alone(Region::Parameters) => Lending::Maybe,
            lending => lending,
        }
    }

    fn word(&self, nth: usize, at: usize) -> Spelling {
        let Self { speller, passage, .. } = self;
        let word = self.source().at(at);
        let contexts = passage.contexts(at);
        let in_family =
            speller.in_family(&contexts.narrow).or_else(|| speller.in_family(&contexts.wide));
        let is_type = words::is_type_like(word);
        let is_paired = speller.usage.lexicon.paired(Side::Shared, word).is_some();
        let is_function = contexts.wide.ends_with("()") || is_paired && self.is_passed(at);
        let lending = match passage.regions[at] {
            _ if !is_type
                && self.source().at(at + 1) == "::"
                && self.source().at(at + 2) != "<" =>
            {
                return Spelling::Same;
            }
            Region::Header if self.is_trait_of_both(word) => return Spelling::Same,
            _ if !is_type && !is_function => return in_family.map_or(Spelling::Same, known),
            Region::Body => self.lending(at),
            Region::Bounds | Region::Parameters => Lending::No,
            _ => Lending::Yes,
        };
        if lending == Lending::No {
            return in_family.filter(|_| is_type).map_or(Spelling::Same, known);
        }
        // Of several `iter`s or `get`s, only what each is called on can tell.
        let is_telling = lending == Lending::Yes || !fwd_engine::lends(&format!("{word}_mut"));
        if let Some(text) = speller.precedent(&contexts.narrow).or(in_family.filter(|_| is_telling))
        {
            return known(text);
        }
        let nearby = speller.precedent(&contexts.wide).filter(|_| is_telling).map(known);
        let replaces_mutable =
            passage.replaced(nth).is_some_and(|it| says_mut(passage.code.target.at(it)));
        let is_only_change = passage.strands.get(nth + 1).is_some_and(|it| it.target.is_some());
        match speller.usage.lexicon.mutable(word) {
            Some(_) if lending == Lending::Maybe && !replaces_mutable => {
                nearby.unwrap_or(Spelling::Unsure)
            }
            Some(twin) if is_paired && is_type => Spelling::Known(twin),
            Some(twin) => Spelling::Guessed(twin),
            None if replaces_mutable && is_only_change || self.lends_shared(at) => {
                nearby.unwrap_or(Spelling::Unsure)
            }
            None => nearby.unwrap_or(Spelling::Same),
        }
    }

    /// Whether a word is a last argument, and no variable.
    fn is_passed(&self, at: usize) -> bool {
        let source = self.source();
        source.at(at + 1) == ")"
            && source.is_free_name(at)
            && !scope::declared(source).contains(source.at(at))
    }

    /// Whether a word is a method of `self` whose result is a shared borrow, and is handed out.
    fn lends_shared(&self, at: usize) -> bool {
        let source = self.source();
        if !source.is_method(at)
            || source.before(at - 1) != "self"
            || self.lending(at) != Lending::Yes
        {
            return false;
        }
        let method =
            helpers::method(self.speller.target.unwrap_or(self.speller.source), source.at(at));
        method.and_then(|it| Readings::default().of(it).ok()).is_some_and(|it| {
            let result = &it.written[Aspect::Result];
            result.has(|ty| ty.kind == tree::Kind::Reference) && !result.has_mut()
        })
    }
}
