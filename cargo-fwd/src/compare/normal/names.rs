//! Names, less the words that say how something is borrowed.

use crate::compare::tree::{Kind, Node};

/// Whether `mut` is a word of this name, in either case.
pub(crate) fn says_mut(name: &str) -> bool {
    let is_word = |(at, _): (usize, &str)| {
        let rest = name[at + 3..].trim_start_matches("able");
        let starts = name[at..].starts_with('M') || !name[..at].ends_with(char::is_alphabetic);
        starts && !rest.starts_with(char::is_lowercase)
    };
    name.match_indices("mut").chain(name.match_indices("Mut")).any(is_word)
}

/// `iter_mut`, `IterMut` and `IterRef` all give `iter`, and so does `iter_mut2`.
pub(crate) fn stem(name: &str) -> String {
    let numbered = name.trim_end_matches(|it: char| it.is_ascii_digit());
    let name = if numbered.ends_with("_mut") { numbered } else { name };
    let word = ["ReadOnly", "read_only", "readonly"].into_iter().find(|it| name.contains(it));
    word.map_or_else(|| fwd_engine::stem(name), |it| fwd_engine::stem(&name.replace(it, "")))
}

/// What `Self` is.
pub(super) struct Owner<'n> {
    name: &'n str,
    stem: String,
}

impl<'n> Owner<'n> {
    pub(super) fn new(name: &'n str) -> Self {
        Self { name, stem: stem(name) }
    }

    /// `self` for this type and its twin, and the stem of any other name.
    fn stem_of(&self, name: &str) -> String {
        let stem = stem(name);
        let is_twin = stem == self.stem && !stem.is_empty() && is_type(name);
        if is_twin || (name == self.name && !name.is_empty()) { "self".to_owned() } else { stem }
    }
}

/// Gives a node the name that its twin has too.
pub(super) fn erase(mut node: Node, owner: &Owner<'_>) -> Node {
    match node.kind {
        Kind::Name | Kind::Constant | Kind::Type | Kind::Struct => {
            node.is_mut |= says_mut(&node.text) && !node.name().ends_with("FnMut");
            node.text = path(&node.text, owner);
            if node.is(Kind::Type, "self") {
                node.children.clear();
            }
        }
        Kind::Method | Kind::Field | Kind::Member | Kind::Macro | Kind::Word
            if is_word(&node.text) =>
        {
            node.is_mut |= says_mut(&node.text);
            node.text = stem(&node.text);
        }
        Kind::Text => node.text = text(&node.text),
        _ => {}
    }
    node
}

fn is_word(text: &str) -> bool {
    text.starts_with(|it: char| it.is_alphabetic() || it == '_')
}

/// Modules are a matter of imports, so only a type stays before the last segment.
fn path(path: &str, owner: &Owner<'_>) -> String {
    let segment = |name: &str| owner.stem_of(name);
    let mut segments = path.rsplit("::");
    let last = segments.next().unwrap_or_default();
    match segments.next().filter(|it| is_type(it) && !matches!(*it, "Option" | "Result")) {
        Some(ty) => format!("{}::{}", segment(ty), segment(last)),
        None => segment(last),
    }
}

fn is_type(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// The words of a string, less the variables that it formats.
fn text(text: &str) -> String {
    let pieces = text.split('{').enumerate().map(|(at, piece)| match at {
        0 => piece,
        _ => piece.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_'),
    });
    let plain = pieces.collect::<Vec<_>>().join("{");
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    let words = plain.split_inclusive(|it| !is_letter(it)).map(|piece| {
        let word = piece.trim_end_matches(|it| !is_letter(it));
        stem(word) + piece[word.len()..].trim()
    });
    words.collect()
}
