//! What lies between two atoms: space, comments, and a comma that may be left out.

use super::words;
use crate::source::lex::{self, Lexeme};

#[derive(Clone, Debug)]
pub(crate) struct Comment {
    pub(super) text: String,
    /// Equal for the same comment on either twin.
    pub(super) key: String,
    pub(super) is_doc: bool,
    /// The space after it.
    pub(super) space: String,
}

/// What comes before an atom, from the end of the line before.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lead {
    pub(super) space: String,
    pub(super) comments: Vec<Comment>,
}

/// What comes after an atom on its line, if no atom does.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tail {
    pub(super) has_comma: bool,
    /// The space before the comments.
    pub(super) space: String,
    pub(super) comments: Vec<Comment>,
}

impl Lead {
    pub(super) fn breaks_line(&self) -> bool {
        self.space.contains('\n')
    }
}

pub(super) fn read(text: &str) -> (Tail, Lead) {
    let mut tail = Tail::default();
    let mut lead = Lead::default();
    let mut done = 0;
    let mut is_leading = !text.contains('\n');
    let end = lex::Token { kind: Lexeme::Stray, bytes: text.len()..text.len() };
    for token in lex::tokens(text).into_iter().chain([end]) {
        let space = &text[done..token.bytes.start];
        is_leading |= space.contains('\n');
        let (first, comments) = match is_leading {
            true => (&mut lead.space, &mut lead.comments),
            false => (&mut tail.space, &mut tail.comments),
        };
        comments.last_mut().map_or(first, |it| &mut it.space).push_str(space);
        done = token.bytes.end;
        let own = &text[token.bytes];
        match token.kind {
            Lexeme::Comment | Lexeme::Doc => comments.push(Comment {
                text: own.to_owned(),
                key: words::prose_stem(own.trim_end()),
                is_doc: token.kind == Lexeme::Doc,
                space: String::new(),
            }),
            _ => tail.has_comma |= own == ",",
        }
    }
    (tail, lead)
}
