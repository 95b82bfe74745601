//! How twins that exist spell what they have in common.

use std::collections::HashMap;

use crate::edit::merge::tokens::align::Alignment;
use crate::edit::merge::tokens::code::{Code, Kind};
use crate::edit::merge::tokens::region::{self, Region};
use crate::families::Side;

#[derive(Default)]
pub(crate) struct Precedents {
    /// For each side and context, the other side's text, or none if there are several.
    texts: [HashMap<String, Option<String>>; 2],
    /// One method has both a `&mut self` and a parameter that is borrowed either way.
    has_hook: bool,
}

/// What an atom is looked up by.
pub(super) struct Contexts {
    /// With what is borrowed, or what the method is called on.
    pub(super) narrow: String,
    pub(super) wide: String,
}

impl Precedents {
    /// The shared twin comes first.
    pub(crate) fn learn(&mut self, sides: [&Code; 2]) {
        let regions = sides.map(region::regions);
        let mut slots = Vec::new();
        for (shared, mutable) in Alignment::new(sides[0], sides[1]).pairs() {
            if !matches!(sides[0].atoms[shared].kind, Kind::Word | Kind::Slot) {
                continue;
            }
            let atoms = [shared, mutable];
            if sides[1].at(mutable) == "mut" {
                slots.push((regions[1][mutable], sides[0].at(shared)));
            }
            for (from, to) in [(0, 1), (1, 0)] {
                let Contexts { narrow, wide } =
                    Contexts::of(sides[from], atoms[from], regions[from][atoms[from]]);
                let text = sides[to].at(atoms[to]);
                for context in [narrow, wide] {
                    let known =
                        self.texts[from].entry(context).or_insert_with(|| Some(text.to_owned()));
                    known.take_if(|it| it != text);
                }
            }
        }
        self.has_hook |=
            slots.contains(&(Region::Receiver, "mut")) && slots.contains(&(Region::Parameters, ""));
    }

    pub(super) fn find(&self, from: Side, context: &str) -> Option<&str> {
        self.texts[from].get(context)?.as_deref()
    }

    /// Whether a method keeps its `&mut self`, and takes the nodes that are borrowed either way.
    pub(super) fn is_of_visitor(&self) -> bool {
        let slot = |region: Region| self.find(Side::Mutable, &format!("&mut mut {region:?}"));
        self.has_hook
            && slot(Region::Receiver) == Some("mut")
            && slot(Region::Parameters) == Some("")
    }
}

impl Contexts {
    pub(super) fn of(code: &Code, at: usize, region: Region) -> Self {
        let atom = &code.atoms[at];
        if atom.kind == Kind::Slot {
            let slot = format!("{} {}", atom.key, atom.text);
            return Self {
                narrow: format!("{slot} of {}", borrowed(code, at)),
                wide: format!("{slot} {region:?}"),
            };
        }
        let is_function = matches!(code.at(at + 1), "(" | "!")
            || code.before(at) == "::"
            || code.at(at + 2) == "<" && code.at(at + 1) == "::";
        let wide = Self::of_word(&atom.text, is_function || region == Region::Name);
        Self { narrow: format!("{wide} on {}", owner(code, at)), wide }
    }

    pub(super) fn of_word(word: &str, is_function: bool) -> String {
        let is_lowercase = !word.starts_with(char::is_uppercase);
        format!("{word}{}", if is_function && is_lowercase { "()" } else { "" })
    }
}

/// The last name of the place or type after a slot.
fn borrowed(code: &Code, slot: usize) -> &str {
    let is_word = |at: &usize| code.atoms[*at].kind == Kind::Word && code.at(*at) != "dyn";
    let Some(mut last) = (slot + 1..code.atoms.len()).take(5).find(is_word) else { return "" };
    let mut at = last + 1;
    while at + 1 < code.atoms.len() {
        match code.at(at) {
            "." | "::" => (last, at) = (at + 1, at + 2),
            "[" | "(" | "?" => at = code.after(at),
            _ => break,
        }
    }
    &code.atoms[last].key
}

/// The name before the `.` or `::` before a word.
fn owner(code: &Code, word: usize) -> &str {
    if !matches!(code.before(word), "." | "::") {
        return "";
    }
    let mut at = word - 1;
    while let Some(before) = at.checked_sub(1) {
        let atom = &code.atoms[before];
        match atom.partner {
            Some(opener) if atom.kind == Kind::Close => at = opener,
            _ if atom.text == "?" => at = before,
            _ => return &atom.key,
        }
    }
    ""
}
