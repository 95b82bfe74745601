//! One version of an item, in the parts that are merged on their own.

use std::ops::Range;

use super::tokens::code::Code;
use super::tokens::region::{Region, regions};
use crate::source::item::{Item, Kind};
use crate::source::lex::{self, Lexeme};

#[derive(Clone)]
pub(super) struct Draft {
    /// Docs, attributes and marks, with the space after them.
    pub(super) head: String,
    /// The code has no `const` before its `fn`: each twin has that for itself.
    is_const: bool,
    pub(super) code: Code,
}

pub(super) fn is_block(item: Item<'_>) -> bool {
    matches!(item.kind(), Kind::Impl | Kind::Trait | Kind::Module) && item.body().is_some()
}

pub(super) fn is_inherent(item: Item<'_>) -> bool {
    item.header().is_some_and(|it| it.trait_.is_none())
}

impl Draft {
    pub(super) fn of(item: Item<'_>) -> Self {
        // Each member asks for the draft of its block, so the members are not read for it.
        match item.body().filter(|_| is_block(item)) {
            Some(body) => {
                let opening = &item.file().text()[item.range().start..body.start];
                Self::of_text(&format!("{opening}{{}}"), item)
            }
            None => Self::of_text(item.text(), item),
        }
    }

    /// A text that this item has, or once had.
    pub(super) fn of_text(text: &str, item: Item<'_>) -> Self {
        let file = item.file();
        let start = item.range().start;
        let head = pieces(text).last().map_or(0, |(_, bytes)| bytes.end);
        let head = text.len() - text[head..].trim_start().len();
        let code = match is_block(item) {
            true => format!("{}{{}}", &text[head..opening_brace(text)]),
            false => text[head..].to_owned(),
        };
        let code = Code::new(&code, file.indent(start), file.edition).placed(start + head, &code);
        let qualifier = qualifiers(&code).filter(|at| code.at(*at) == "const");
        let rest = |at: usize| {
            code.joined(&[(&code, 0..code.start(at)), (&code, code.start(at + 1)..code.text.len())])
        };
        let rest = qualifier.map(rest);
        Self {
            head: text[..head].replace("\r\n", "\n"),
            is_const: rest.is_some(),
            code: rest.unwrap_or(code),
        }
    }

    pub(super) fn name(&self) -> &str {
        let at = regions(&self.code).iter().position(|it| *it == Region::Name);
        lex::unraw(at.map_or("", |at| self.code.at(at)))
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        let lines =
            |it: &Self| it.text().lines().map(|line| line.trim().to_owned()).collect::<Vec<_>>();
        lines(self) == lines(other)
    }

    /// Whether it has the same code, however that is laid out and commented.
    pub(super) fn has_atoms_of(&self, other: &Self) -> bool {
        self.code.atoms.iter().map(|it| &it.text).eq(other.code.atoms.iter().map(|it| &it.text))
    }

    pub(super) fn text(&self) -> String {
        let mut code = self.code.text.clone();
        if let Some(at) = qualifiers(&self.code).filter(|_| self.is_const) {
            code.insert_str(self.code.start(at), "const ");
        }
        self.head.clone() + &code
    }

    pub(super) fn with(&self, head: String, code: Code) -> Self {
        Self { head, is_const: self.is_const, code }
    }

    pub(super) fn without_const(self) -> Self {
        Self { is_const: false, ..self }
    }
}

/// The atom after the visibility of a function.
fn qualifiers(code: &Code) -> Option<usize> {
    let start = match (code.at(0), code.at(1)) {
        ("pub", "(") => code.after(1),
        ("pub", _) => 1,
        _ => 0,
    };
    let is_qualifier =
        |it: &str| matches!(it, "const" | "async" | "unsafe" | "extern") || it.starts_with('"');
    let keyword = (start..code.atoms.len()).find(|at| !is_qualifier(code.at(*at)))?;
    (code.at(keyword) == "fn").then_some(start)
}

fn opening_brace(block: &str) -> usize {
    let tokens = lex::tokens(block);
    let (ends, _) = lex::tree_ends(block, &tokens);
    let opener = ends.iter().position(|end| end + 1 == tokens.len());
    opener.map_or(block.len(), |at| tokens[at].bytes.start)
}

/// The comments, docs and outer attributes that a text starts with. An attribute is a `Punct`.
pub(super) fn pieces(text: &str) -> Vec<(Lexeme, Range<usize>)> {
    let tokens = lex::tokens(text);
    let (ends, _) = lex::tree_ends(text, &tokens);
    let word = |at: usize| tokens.get(at).map_or("", |it| &text[it.bytes.clone()]);
    let mut all = Vec::new();
    let mut at = 0;
    while let Some(first) = tokens.get(at) {
        let last = match (word(at), word(at + 1)) {
            ("#", "[") => ends[at + 1],
            _ if !first.is_code() => at,
            _ => break,
        };
        all.push((first.kind, first.bytes.start..tokens[last].bytes.end));
        at = last + 1;
    }
    all
}
