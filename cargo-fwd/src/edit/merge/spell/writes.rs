//! New code that writes through what the shared twin can only read.

use super::{Passage, Speller};
use crate::compare::helpers;
use crate::edit::merge::tokens::code::{Code, Kind};
use crate::edit::merge::tokens::region::Region;
use crate::edit::merge::tokens::{Obstacle, Reason};
use crate::source::item::Item;

/// Methods of the standard collections that take `&mut self`, and whose result is often used.
const CHANGES: [&str; 8] = [
    "drain",
    "entry",
    "get_or_insert",
    "get_or_insert_with",
    "insert",
    "pop",
    "remove",
    "swap_remove",
];
/// How the methods begin by which cells, atomics and channels write through `&self`.
const OF_CELLS: [&str; 6] = ["call_once", "fetch_", "notify_", "send", "set", "store"];

fn takes_mut(function: Item<'_>) -> bool {
    function.signature().windows(2).any(|it| it == ["mut", "self"])
}

impl Speller<'_> {
    /// `texts` has the shared twin's spelling of each strand.
    pub(super) fn refuse_writes(
        &self,
        passage: &Passage<'_>,
        open: &[(usize, usize)],
        texts: &[String],
    ) -> Result<(), Obstacle> {
        let source = &passage.code.source;
        let is_receiver = |it: &[String]| it[0].is_empty() && it[1] == "self" && it[2] != ".";
        let takes_shared = texts.windows(3).any(is_receiver);
        for &(nth, at) in open.iter().filter(|it| passage.regions[it.1] == Region::Body) {
            let why = if takes_shared && self.needs_mut(source, at, &texts[nth]) {
                format!("`{}` needs `&mut self`", texts[nth])
            } else if assigns_through_borrow(passage, at, texts) {
                "it assigns to what the shared twin can only read".to_owned()
            } else {
                continue;
            };
            return Err(Obstacle::at(at, Reason::Because(why)));
        }
        Ok(())
    }

    /// Whether an atom, which the twin calls `name`, is a method that changes `self` or a field of it.
    /// One that is called for no result does, unless it is known to take `&self`.
    fn needs_mut(&self, source: &Code, at: usize, name: &str) -> bool {
        let mut dots = (0..at).rev().step_by(2).take_while(|dot| source.at(*dot) == ".");
        let depth = dots.position(|dot| source.before(dot) == "self");
        let is_statement = |depth: usize| {
            source.is_boundary(at - 2 * depth - 2) && source.at(source.after(at + 1)) == ";"
        };
        let takes_shared = || {
            OF_CELLS.iter().any(|it| name.starts_with(it))
                || self.source.namesakes(name).any(|(it, field)| field.is_none() && !takes_mut(it))
        };
        match depth.filter(|_| source.is_method(at)) {
            Some(0) => {
                helpers::method(self.target.unwrap_or(self.source), name).is_some_and(takes_mut)
            }
            Some(depth) => CHANGES.contains(&name) || is_statement(depth) && !takes_shared(),
            None => false,
        }
    }
}

/// Whether an atom assigns to a place behind a variable, or behind a call that has lost its `mut`.
fn assigns_through_borrow(passage: &Passage<'_>, at: usize, texts: &[String]) -> bool {
    let source = &passage.code.source;
    if !matches!(source.at(at), "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "|=" | "^=") {
        return false;
    }
    let place = source.statement(at).start..at;
    let Some(root) = place.clone().find(|it| source.atoms[*it].kind == Kind::Word) else {
        return false;
    };
    let is_place = place.len() > 1
        && source.opener(at) == source.opener(place.start)
        && source.at(place.start) != "("
        && place
            .clone()
            .all(|it| !matches!(source.at(it), "let" | "const" | "static" | "type" | "=>"));
    let mut spelled =
        passage.strands.iter().zip(texts).filter_map(|(it, text)| Some((it.source?, text)));
    let is_own = |it: usize| {
        source.at(it) == source.at(root)
            && (source.before(it) == "mut" && source.atoms[it - 1].kind == Kind::Word
                || passage.regions[it] != Region::Body)
    };
    let is_bound = source.at(root).starts_with(char::is_lowercase)
        && (0..root).any(|it| source.at(it) == source.at(root));
    is_place
        && (is_bound && !(0..root).any(is_own)
            || spelled.any(|(it, text)| {
                place.contains(&it) && source.is_method(it) && source.at(it) != text
            }))
}
