//! Names inside string literals.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::Literal;

use super::tokens::{self, Token, names_in, to_stream};

/// Where each word stands.
pub(crate) fn words(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut start): (Vec<Range<usize>>, Option<usize>) = (Vec::new(), None);
    for (at, letter) in text.char_indices().chain([(text.len(), ' ')]) {
        if letter == '_' || letter.is_alphanumeric() {
            start.get_or_insert(at);
        } else {
            found.extend(start.take().map(|start| start..at));
        }
    }
    found
}

/// Where each name stands that a format string captures: `{name}`, or the `width$` after a colon.
pub(crate) fn captures(text: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = words(text);
    found.retain(|word| {
        let (before, after): (&str, &str) = (&text[..word.start], &text[word.end..]);
        let Some(open) = before.rfind(['{', '}']) else { return false };
        let braces: usize = before[..=open].bytes().rev().take_while(|it| *it == b'{').count();
        let is_argument: bool =
            open + 1 == before.len() && after.trim_start().starts_with(['}', ':']);
        braces % 2 == 1 && (is_argument || after.starts_with('$'))
    });
    found
}

/// The string with some of the words at `places` replaced, if any is. The rest keeps its spelling.
pub(crate) fn replace(
    literal: &Literal,
    places: fn(&str) -> Vec<Range<usize>>,
    new: &dyn Fn(&str) -> Option<String>,
) -> Option<Literal> {
    let written: String = literal.to_string();
    let mut text: String = written.clone();
    for place in places(&written).into_iter().rev() {
        if let Some(new) = new(&written[place.clone()]) {
            text.replace_range(place, &new);
        }
    }
    let mut replaced: Literal = (text != written).then(|| text.parse().ok())??;
    replaced.set_span(literal.span());
    Some(replaced)
}

/// The names that a literal captures, if it is a format string.
pub(crate) fn captured(literal: &Literal) -> Vec<String> {
    let text: String = literal.to_string();
    captures(&text).into_iter().map(|place| text[place].to_owned()).collect()
}

/// The names in some code, with those that its format strings capture.
pub(crate) fn names_used(code: &[Token]) -> BTreeSet<String> {
    let mut used: BTreeSet<String> = names_in(&to_stream(code)).into_iter().collect();
    tokens::find(code, &mut |rest| {
        if let Token::Literal(text) = &rest[0] {
            used.extend(captured(text));
        }
        false
    });
    used
}
