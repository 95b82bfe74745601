//! The entries of a mark's `rename` that name nothing any more. The attribute refuses them, but
//! here an edit of the body would then stop `sync`, for an entry that changes nothing.

use std::ops::Range;

use crate::report::Problem;
use crate::source::item::Item;
use crate::source::lex::{self, Lexeme, Token};

#[derive(Default)]
pub(super) struct Stale {
    /// What to leave out of the mark.
    pub(super) holes: Vec<Range<usize>>,
    pub(super) warnings: Vec<Problem>,
}

/// `code` has the text that the mark of `item` is about.
pub(super) fn stale(item: Item<'_>, code: Item<'_>) -> Stale {
    let mut stale = Stale::default();
    let text = item.file().text();
    let Some(mark) = item.mark().filter(|it| text[it.attribute.clone()].contains("rename")) else {
        return stale;
    };
    let tokens = lex::tokens_in(text, mark.attribute.clone());
    let word = |at: usize| tokens.get(at).map_or("", |it| &text[it.bytes.clone()]);
    let (ends, _) = lex::tree_ends(text, &tokens);
    for open in (1..tokens.len()).filter(|at| word(at - 1) == "rename" && word(*at) == "(") {
        let close = ends[open];
        let entries: Vec<&[Token]> = tokens[open + 1..close.max(open + 1)]
            .split_inclusive(|it| &text[it.bytes.clone()] == ",")
            .filter(|it| it.len() > 2 && &text[it[1].bytes.clone()] == "=")
            .collect();
        let mut holes = Vec::new();
        for entry in &entries {
            let name = lex::unraw(&text[entry[0].bytes.clone()]);
            if !mentions(code, name) {
                holes.push(entry[0].bytes.start..entry[entry.len() - 1].bytes.end);
                let message =
                    format!("nothing here is called `{name}`; correct or remove this entry");
                stale.warnings.push(item.file().problem(entry[0].bytes.clone(), message));
            }
        }
        if !holes.is_empty() && holes.len() == entries.len() {
            let last = close + usize::from(word(close + 1) == ",");
            holes.push(tokens[open - 1].bytes.start..tokens[last].bytes.end);
        }
        stale.holes.extend(holes);
    }
    stale
}

fn mentions(item: Item<'_>, name: &str) -> bool {
    let text = &item.file().text()[item.head()..item.range().end];
    lex::tokens(text).into_iter().any(|it| match it.kind {
        Lexeme::Word => lex::unraw(&text[it.bytes]) == name,
        Lexeme::Literal => text[it.bytes].contains(&format!("{{{name}")),
        _ => false,
    })
}
