//! The words in which an item is written, for edits that leave its normal form as it was.

use std::collections::HashSet;
use std::ops::Range;

use similar::{Algorithm, DiffOp};

use super::Reading;
use super::normal::stem;
use super::parts::Aspect;
use super::tree::Kind;
use crate::source::item::Kind as ItemKind;
use crate::source::lex;

/// Words that go with a variable, a borrow or a layout, which are each twin's own.
const OWN: [&str; 15] =
    ["&", "(", ")", "*", ",", ";", "=", "_", "const", "let", "mut", "ref", "return", "{", "}"];

/// Words by which a body chooses among branches. The normal form has what they decide.
const OF_FLOW: [&str; 8] = ["!", "<", ">", "None", "Some", "else", "if", "match"];

/// The words of one stretch of an item, with their places.
pub(super) struct Spelling(Vec<(String, Range<usize>)>);

impl Spelling {
    /// For its body, or else its signature. Members are items of their own.
    pub(super) fn of(reading: &Reading<'_>, aspect: Aspect) -> Self {
        let item = reading.item;
        let body = item.body().unwrap_or(item.range().end..item.range().end);
        let bytes = match (aspect, item.kind()) {
            (Aspect::Body, ItemKind::Impl | ItemKind::Trait | ItemKind::Module) => 0..0,

            (Aspect::Body, _) => body,
            _ => item.head()..body.start,
        };
        let declared = reading.written[Aspect::Body].walk().filter(|it| it.kind == Kind::Bind);
        let variables: HashSet<&str> = declared.map(|it| &*it.text).collect();
        let text = item.file().text();
        let tokens = lex::tokens_in(text, bytes).into_iter().filter(lex::Token::is_code);
        let word = |bytes: Range<usize>| {
            let word = &text[bytes.clone()];
            let word = if word.starts_with('\'') && !word.ends_with('\'') && word != "'_" {
                "'"
            } else {
                word
            };
            let is_own = OWN.contains(&word)
                || (aspect == Aspect::Body && (OF_FLOW.contains(&word) || word.starts_with('"')))
                || variables.contains(word)
                || bytes == item.name_range();
            (!is_own)
                .then(|| (if lex::is_word(word) { stem(word) } else { word.to_owned() }, bytes))
        };
        let mut words: Vec<_> = tokens.filter_map(|it| word(it.bytes)).collect();
        // A `let` moves a value, and changes nothing else.
        if aspect == Aspect::Body {
            words.sort_by(|one, other| one.0.cmp(&other.0));
        }
        Self(words)
    }

    fn changes(&self, other: &Self) -> Vec<DiffOp> {
        let [own, other] = [self, other].map(|it| it.0.iter().map(|it| &it.0).collect::<Vec<_>>());
        let mut steps = similar::capture_diff_slices(Algorithm::Myers, &own, &other);
        steps.retain(|it| !matches!(it, DiffOp::Equal { .. }));
        steps
    }

    /// How many words only one of them has.
    pub(super) fn distance(&self, other: &Self) -> usize {
        self.changes(other).iter().map(|it| it.old_range().len() + it.new_range().len()).sum()
    }

    /// Where a later spelling first differs, if it does. That is empty if it only lacks words.
    pub(super) fn first_change(&self, later: &Self) -> Option<Range<usize>> {
        let changes = self.changes(later);
        let added = changes.iter().flat_map(|it| &later.0[it.new_range()]).map(|it| &it.1);
        (!changes.is_empty()).then(|| added.min_by_key(|it| it.start).cloned().unwrap_or_default())
    }
}
