//! Code as the merge sees it: atoms that are equal wherever twins differ only in how they borrow.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::gap::{self, Lead, Tail};
use super::words;
use crate::edit::text::past_comment;
use crate::source::edition;
use crate::source::lex::{self, Lexeme, Token};

const OPERATORS: [&str; 16] = [
    "::", "->", "=>", "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "|=", "^=", "%=", "..", "||",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Lifetime,
    Literal,
    Punct,
    Open,
    Close,
    /// Where a borrow has its `mut`. It is `const` in a pointer, and otherwise may be empty.
    Slot,
}

#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub(crate) kind: Kind,
    pub(crate) text: String,
    /// Equal for the same atom on either twin.
    pub(crate) key: String,
    pub(crate) bytes: Range<usize>,
    /// In the file that it was read from.
    pub(crate) origin: Range<usize>,
    /// The other one of two brackets.
    pub(crate) partner: Option<usize>,
    pub(super) lead: Lead,
    pub(super) tail: Tail,
}

/// An item less its attributes. Of an impl, trait or module, it is the header and empty braces.
#[derive(Clone, Debug)]
pub(crate) struct Code {
    pub(crate) text: String,
    pub(crate) atoms: Vec<Atom>,
    pub(crate) edition: &'static str,
    /// The indentation of its first line.
    pub(crate) indent: String,
}

impl Code {
    pub(crate) fn new(text: &str, indent: &str, edition: &'static str) -> Self {
        let text = text.replace("\r\n", "\n");
        let tokens: Vec<Token> = lex::tokens(&text).into_iter().filter(Token::is_code).collect();
        let mut code = Self { text, atoms: Vec::new(), edition, indent: indent.to_owned() };
        let mut open = Vec::new();
        let mut at = 0;
        while at < tokens.len() {
            at += code.read(&tokens[at..], &mut open);
        }
        for at in 1..code.atoms.len() {
            let between = code.atoms[at - 1].bytes.end..code.atoms[at].bytes.start;
            (code.atoms[at - 1].tail, code.atoms[at].lead) = gap::read(&code.text[between]);
        }
        code
    }

    /// The same, for text that starts at this byte of a file and may have had CRLF there.
    pub(crate) fn placed(mut self, start: usize, original: &str) -> Self {
        let ends = original.match_indices("\r\n").enumerate();
        let returns: Vec<usize> = ends.map(|(nth, (at, _))| at - nth).collect();
        let place = |at: usize| start + at + returns.partition_point(|it| *it < at);
        for atom in &mut self.atoms {
            atom.origin = place(atom.bytes.start)..place(atom.bytes.end);
        }
        self
    }

    /// Bytes of this or other code in a row, whose atoms keep their origins.
    pub(crate) fn joined(&self, parts: &[(&Self, Range<usize>)]) -> Self {
        let text: String = parts.iter().map(|(code, bytes)| &code.text[bytes.clone()]).collect();
        let kept = parts.iter().flat_map(|(code, bytes)| {
            code.atoms.iter().filter(|it| bytes.contains(&it.bytes.start))
        });
        let mut joined = self.like(&text);
        joined.atoms.iter_mut().zip(kept).for_each(|(own, it)| own.origin = it.origin.clone());
        joined
    }

    /// Other code for the same place.
    pub(crate) fn like(&self, text: &str) -> Self {
        Self::new(text, &self.indent, self.edition)
    }

    /// Reads the first of these tokens, and says how many it took.
    fn read(&mut self, tokens: &[Token], open: &mut Vec<usize>) -> usize {
        let token = &tokens[0];
        let text = |at: usize| tokens.get(at).map_or("", |it| &self.text[it.bytes.clone()]);
        let start = token.bytes.start;
        let starts_with = |symbols: &str| self.text[start..].starts_with(symbols);
        let owner = match text(0) {
            "&" if self.starts_borrow(tokens) => "&",
            "*" if matches!(text(1), "mut" | "const") => "*",
            "ref" => "ref",
            "," if self.is_optional(text(1), text(2), open.last().copied()) => return 1,
            _ if starts_with("&&") || OPERATORS.into_iter().any(starts_with) => {
                self.push(Kind::Punct, start..start + 2);
                return 2;
            }
            _ => "",
        };
        if !owner.is_empty() {
            let is_raw = text(1) == "raw" && matches!(text(2), "mut" | "const");
            let has_lifetime = tokens.get(1).is_some_and(|it| it.kind == Lexeme::Lifetime);
            let before = 1 + usize::from(is_raw || has_lifetime);
            let is_filled =
                text(before) == "mut" || (text(before) == "const" && (is_raw || owner == "*"));
            tokens[..before].iter().for_each(|it| self.push(kind(it), it.bytes.clone()));
            let end = tokens[before - 1].bytes.end;
            self.push(Kind::Slot, if is_filled { tokens[before].bytes.clone() } else { end..end });
            let last = self.atoms.len() - 1;
            self.atoms[last].key = format!("{}mut", if is_raw { "*" } else { owner });
            return before + usize::from(is_filled);
        }
        let own = self.atoms.len();
        self.push(kind(token), token.bytes.clone());
        if token.kind == Lexeme::Open {
            open.push(own);
        } else if let Some(opener) = open.pop_if(|_| token.kind == Lexeme::Close) {
            self.atoms[opener].partner = Some(own);
            self.atoms[own].partner = Some(opener);
        }
        1
    }

    fn push(&mut self, kind: Kind, bytes: Range<usize>) {
        let text = self.text[bytes.clone()].to_owned();
        let key = match kind {
            Kind::Word => words::stem(&text),
            Kind::Literal if text.contains('"') => words::prose_stem(&text),
            _ => text.clone(),
        };
        let (lead, tail) = Default::default();
        self.atoms.push(Atom {
            kind,
            text,
            key,
            origin: bytes.clone(),
            bytes,
            partner: None,
            lead,
            tail,
        });
    }

    fn ends_operand(atom: &Atom) -> bool {
        match atom.kind {
            Kind::Word => !words::is_keyword(&atom.text),
            Kind::Close => atom.text != "}",
            _ => atom.kind == Kind::Literal || atom.text == "?",
        }
    }

    /// Whether the `&` that these tokens start with is no operator between two operands.
    fn starts_borrow(&self, tokens: &[Token]) -> bool {
        let rest = &self.text[tokens[0].bytes.end..];
        let is_spaced_as_operator = rest.starts_with("& ") || rest.starts_with('=');
        let ends_attribute = |it: &Atom| it.partner.is_some_and(|at| self.before(at) == "#");
        !is_spaced_as_operator
            && self.atoms.last().is_none_or(|it| !Self::ends_operand(it) || ends_attribute(it))
    }

    /// Whether a comma before these two tokens ends a list. That of `(a,)` is needed.
    fn is_optional(&self, next: &str, after: &str, opener: Option<usize>) -> bool {
        match (next, opener) {
            (")", Some(opener)) => {
                let callee = opener.checked_sub(1).map(|at| &self.atoms[at]);
                callee.is_some_and(|it| Self::ends_operand(it) || matches!(&*it.text, ">" | "!"))
                    || self.atoms[opener..].iter().any(|it| it.text == ",")
            }
            ("]" | "}" | ">", _) => true,
            ("{" | ";", None) => !after.is_empty() || next == ";",
            _ => false,
        }
    }

    /// The text of an atom, or none past the end.
    pub(crate) fn at(&self, at: usize) -> &str {
        self.atoms.get(at).map_or("", |it| &it.text)
    }

    pub(crate) fn before(&self, at: usize) -> &str {
        self.at(at.wrapping_sub(1))
    }

    pub(crate) fn keys(&self, atoms: Range<usize>) -> Vec<&str> {
        self.atoms[atoms].iter().map(|it| &*it.key).collect()
    }

    pub(crate) fn has(&self, text: &str) -> bool {
        self.atoms.iter().any(|it| it.text == text)
    }

    /// Where an atom starts in the text, or the end of that.
    pub(crate) fn start(&self, at: usize) -> usize {
        self.atoms.get(at).map_or(self.text.len(), |it| it.bytes.start)
    }

    /// Where some atoms are in their file. For none, it is the atom that follows.
    pub(crate) fn origin(&self, atoms: &Range<usize>) -> Range<usize> {
        let origin =
            |at: usize| self.atoms.get(at).or(self.atoms.last()).map(|it| it.origin.clone());
        let first = origin(atoms.start).unwrap_or_default();
        first.start..origin(atoms.end.saturating_sub(1)).map_or(0, |it| it.end).max(first.end)
    }

    /// The atom after this one, or after its partner if it opens a bracket.
    pub(crate) fn after(&self, at: usize) -> usize {
        self.atoms.get(at).and_then(|it| it.partner).map_or(at, |it| it.max(at)) + 1
    }

    /// The statement, arm or field that starts at or before an atom.
    pub(crate) fn statement(&self, at: usize) -> Range<usize> {
        let start = (0..=at).rfind(|it| self.is_boundary(*it)).unwrap_or(0);
        let mut end = self.after(start);
        while end < self.atoms.len()
            && self.atoms[end].kind != Kind::Close
            && !self.is_boundary(end)
        {
            end = self.after(end);
        }
        start..end.min(self.atoms.len())
    }

    /// The same less some statements, which are in order, and the comments on them.
    pub(crate) fn without(&self, statements: &[Range<usize>]) -> Self {
        let mut parts = Vec::new();
        let mut done = 0;
        for atoms in statements.iter().filter(|it| it.start > 0) {
            let end = |at: usize| past_comment(&self.text, self.atoms[at - 1].bytes.end);
            if end(atoms.start) >= done {
                parts.push((self, done..end(atoms.start)));
                done = end(atoms.end);
            }
        }
        parts.push((self, done..self.text.len()));
        self.joined(&parts)
    }

    /// The comments above an atom.
    pub(crate) fn comments(&self, at: usize) -> impl Iterator<Item = &str> {
        self.atoms[at].lead.comments.iter().map(|it| &*it.text)
    }

    /// The brace that opens its body or fields, or else its end.
    pub(crate) fn body(&self) -> usize {
        let last = self.atoms.last().filter(|it| it.text == "}");
        last.and_then(|it| it.partner).unwrap_or(self.atoms.len())
    }

    /// Whether a statement, arm or field may start at this atom.
    pub(crate) fn is_boundary(&self, at: usize) -> bool {
        match self.before(at) {
            ";" | "{" => true,
            "}" => !matches!(self.at(at), "else" | "." | "," | ";" | ")" | "?" | "=>" | "="),
            "," => self.opener(at).is_some_and(|it| self.at(it) == "{"),
            _ => at == 0,
        }
    }

    /// The bracket that an atom is in.
    pub(crate) fn opener(&self, mut at: usize) -> Option<usize> {
        loop {
            at = at.checked_sub(1)?;
            match self.atoms[at].kind {
                Kind::Open => return Some(at),
                Kind::Close => at = self.atoms[at].partner?,
                _ => {}
            }
        }
    }

    /// Whether an atom may be a variable, a lifetime or a type parameter, and is no field or method.
    pub(crate) fn is_free_name(&self, at: usize) -> bool {
        matches!(self.atoms[at].kind, Kind::Word | Kind::Lifetime)
            && !matches!(self.before(at), "." | "::" | "fn")
            && (self.at(at + 1) != "!")
            && !(self.at(at + 1) == ":" && self.is_field(at))
    }

    pub(crate) fn is_method(&self, at: usize) -> bool {
        self.before(at) == "." && matches!(self.at(at + 1), "(" | "::")
    }

    /// The name whose generic arguments an atom is among.
    pub(crate) fn generic_owner(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        let is_opener = |it: &usize| {
            depth += i32::from(self.at(*it) == ">") - i32::from(self.at(*it) == "<");
            depth < 0
        };
        (self.opener(at).unwrap_or(0)..at).rev().find(is_opener)?.checked_sub(1)
    }

    fn is_field(&self, at: usize) -> bool {
        matches!(self.before(at), "{" | ",") && self.opener(at).is_some_and(|it| self.at(it) == "{")
    }

    /// The syntax, whose spans are bytes of the text.
    pub(crate) fn syntax(&self) -> Option<syn::Item> {
        let item = syn::parse2(tokens(&self.text, self.edition)?).ok()?;
        match (&item, self.text.strip_suffix(';')) {
            (syn::Item::Verbatim(_), Some(head)) if self.has("fn") => {
                syn::parse2(tokens(&format!("{head}{{}}"), self.edition)?).ok()
            }
            _ => Some(item),
        }
    }
}

/// The tokens of a text in today's edition, if syn can read them with no risk to the stack.
pub(crate) fn tokens(text: &str, edition: &str) -> Option<TokenStream> {
    let tokens: TokenStream = text.parse().ok()?;
    fwd_engine::check_nesting(tokens.clone()).ok()?;
    Some(edition::modernise(tokens, edition))
}

fn kind(token: &Token) -> Kind {
    match token.kind {
        Lexeme::Word => Kind::Word,
        Lexeme::Lifetime => Kind::Lifetime,
        Lexeme::Literal => Kind::Literal,
        Lexeme::Open => Kind::Open,
        Lexeme::Close => Kind::Close,
        _ => Kind::Punct,
    }
}
