//! The functions and fields of a package by their names alone, for a call whose type is not known.

use std::collections::HashMap;
use std::ops::Range;

use super::file::Id;
use super::header::outside;
use super::index::Index;
use super::item::{Item, Kind};
use super::lex;

/// A function, or a struct and the bytes of one `name: Type` in it.
pub(super) type Namesakes = HashMap<String, Vec<(Id, Option<Range<usize>>)>>;

impl<'i> Item<'i> {
    /// Each function of this item's package that has a name, and each field with its struct.
    pub(crate) fn namesakes(
        self,
        name: &str,
    ) -> impl Iterator<Item = (Self, Option<Range<usize>>)> {
        let all = self.index.namesakes.get_or_init(|| table(self.index)).get(name);
        let all =
            all.into_iter().flatten().map(move |(id, field)| (self.index.item(*id), field.clone()));
        all.filter(move |(it, _)| it.owner().package == self.owner().package)
    }
}

fn table(index: &Index) -> Namesakes {
    let mut table = Namesakes::new();
    for item in index.items() {
        let named = match item.kind() {
            Kind::Function => vec![(item.name(), None)],
            Kind::Type if item.signature().contains(&"struct") => fields(item),
            _ => continue,
        };
        for (name, field) in named {
            table.entry(name.to_owned()).or_default().push((item.id, field));
        }
    }
    table
}

fn fields(item: Item<'_>) -> Vec<(&str, Option<Range<usize>>)> {
    let text = item.file().text();
    let inside = item.body().map_or(0..0, |it| it.start + 1..it.end);
    let mut tokens = lex::tokens_in(text, inside);
    tokens.retain(lex::Token::is_code);
    tokens.pop();
    let words: Vec<&str> = tokens.iter().map(|it| &text[it.bytes.clone()]).collect();
    let mut all = Vec::new();
    let mut start = 0;
    for end in outside(&words).filter(|at| words[*at] == ",").chain([words.len()]) {
        let own = &words[start.min(end)..end];
        if let Some(colon) = outside(own).find(|at| *at > 0 && own[*at] == ":") {
            let bytes = tokens[start + colon - 1].bytes.start..tokens[end - 1].bytes.end;
            all.push((lex::unraw(own[colon - 1]), Some(bytes)));
        }
        start = end + 1;
    }
    all
}
