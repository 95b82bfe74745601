//! New code and its place in a file, before and after rustfmt lays it out.

use std::ops::Range;

use crate::edit::format::{Holder, Piece};
use crate::edit::text::{Edit, past_comment};
use crate::source::item::{Item, Kind};
use crate::source::lex::{self, Lexeme};

pub(super) struct Splice {
    pub(super) range: Range<usize>,
    before: String,
    code: Code,
    after: String,
}

enum Code {
    Fixed(String),
    Items(Piece),
    /// A whole function, so that rustfmt can lay it out. Only its body goes in.
    Body(Piece),
}

/// Where new items go.
#[derive(Clone, Copy)]
pub(super) enum Position<'i> {
    After(Item<'i>),
    /// Before the items of a file, module or block.
    StartOf(Item<'i>),
}

pub(crate) fn indent_of(item: Item<'_>) -> &str {
    item.file().indent(item.head())
}

/// Text for rustfmt that stands in no braces, with the settings of an item's crate.
pub(crate) fn piece(text: String, like: Item<'_>) -> Piece {
    Piece {
        text,
        indent: String::new(),
        depth: 0,
        holder: Holder::Module,
        crate_root: like.owner().root.clone(),
        edition: like.file().edition,
        replaces: None,
    }
}

pub(super) fn piece_in(parent: Item<'_>, text: String, indent: &str) -> Piece {
    let holder = match parent.kind() {
        Kind::Impl => Holder::Impl,
        Kind::Trait => Holder::Trait,
        _ => Holder::Module,
    };
    let depth = std::iter::successors(parent.container(), |it| it.container()).count();
    Piece { indent: indent.to_owned(), depth, holder, ..piece(text, parent) }
}

impl Splice {
    fn new(range: Range<usize>, code: Code) -> Self {
        Self { range, before: String::new(), code, after: String::new() }
    }

    pub(super) fn fixed(range: Range<usize>, text: String) -> Self {
        Self::new(range, Code::Fixed(text))
    }

    /// All of a new file.
    pub(super) fn file(text: String, like: Item<'_>) -> Self {
        Self { after: "\n".to_owned(), ..Self::new(0..0, Code::Items(piece(text, like))) }
    }

    /// A body in place of the one that a function has, or of its `;`.
    pub(super) fn body(function: Item<'_>, text: &str) -> Self {
        let whole = function.range();
        let range = function.body().unwrap_or(whole.end - 1..whole.end);
        let signature = &function.file().text()[whole.start..range.start];
        let text = [signature, text].concat().replace("\r\n", "\n");
        let piece = piece_in(function.container().unwrap_or(function), text, indent_of(function));
        let before = if function.body().is_some() { "" } else { " " }.to_owned();
        Self { before, ..Self::new(range, Code::Body(piece)) }
    }

    pub(super) fn piece(&mut self) -> Option<&mut Piece> {
        match &mut self.code {
            Code::Items(piece) | Code::Body(piece) => Some(piece),
            Code::Fixed(_) => None,
        }
    }

    /// What takes the place of its range, with `\n` for each line end.
    pub(super) fn text(&self) -> String {
        let own = match &self.code {
            Code::Fixed(text) | Code::Items(Piece { text, .. }) => text,
            Code::Body(Piece { text, .. }) => last_tree(text),
        };
        [&self.before, own, &self.after].concat()
    }

    /// What it adds, as whole lines.
    pub(super) fn added(&self) -> String {
        match &self.code {
            Code::Items(piece) => [&*piece.indent, &piece.text].concat(),
            _ => self.text().trim_start_matches([',', '\n']).trim_end().to_owned(),
        }
    }

    pub(super) fn edit(&self) -> Edit {
        Edit::new(self.range.clone(), self.text())
    }
}

fn last_tree(text: &str) -> &str {
    let mut tokens = lex::tokens(text);
    tokens.retain(lex::Token::is_code);
    let (ends, _) = lex::tree_ends(text, &tokens);
    let open = ends.iter().position(|end| end + 1 == tokens.len());
    open.map_or(text, |at| &text[tokens[at].bytes.start..tokens[ends[at]].bytes.end])
}

impl<'i> Position<'i> {
    pub(super) fn item(self) -> Item<'i> {
        let (Self::After(item) | Self::StartOf(item)) = self;
        item
    }

    /// That of new items here.
    pub(super) fn indent(self) -> String {
        let own = indent_of(self.item());
        match (self, self.item().children().next()) {
            (Self::After(_), _) => own.to_owned(),
            (Self::StartOf(item), _) if item.container().is_none() => String::new(),
            (_, Some(first)) if indent_of(first) != own => indent_of(first).to_owned(),
            _ => [own, self.item().file().habits().step].concat(),
        }
    }

    pub(super) fn splice(self, items: &[String]) -> Splice {
        let indent = self.indent();
        let (parent, (at, before, after)) = match self {
            Self::After(item) => {
                // Modules stay apart, or rustfmt would sort them and leave the mark on the wrong one.
                let is_list = matches!(item.kind(), Kind::Use | Kind::Macro)
                    && !item.text().ends_with('}')
                    && !items[0].ends_with('}');
                let before = format!("{}\n{indent}", if is_list { "" } else { "\n" });
                let at = past_comment(item.file().text(), item.range().end);
                (item.container().unwrap_or(item), (at, before, String::new()))
            }
            Self::StartOf(item) => (item, start_of(item, &indent)),
        };
        let piece = piece_in(parent, items.join(&format!("\n\n{indent}")), &indent);
        Splice { range: at..at, before, code: Code::Items(piece), after }
    }
}

/// The byte after an opening brace and any inner attributes, and what goes around an item there.
fn start_of(parent: Item<'_>, indent: &str) -> (usize, String, String) {
    let text = parent.file().text();
    let body = parent.body().unwrap_or(parent.range());
    let first = parent.children().next().map(|it| it.range().start);
    let tokens = lex::tokens_in(text, body.start..first.unwrap_or(body.end));
    let is_inner = |it: &&lex::Token| it.kind == Lexeme::Doc || &text[it.bytes.clone()] == "]";
    if let Some(last) = tokens.iter().rfind(is_inner) {
        return (past_comment(text, last.bytes.end), format!("\n\n{indent}"), String::new());
    }
    match (parent.container(), first) {
        (Some(_), _) => {
            let at = past_comment(text, body.start + 1);
            let after = match first {
                _ if !text[at..].starts_with(['\r', '\n']) => format!("\n{}", indent_of(parent)),
                Some(_) => "\n".to_owned(),
                None => String::new(),
            };
            (at, format!("\n{indent}"), after)
        }
        // What a file starts with may be a licence.
        (None, Some(first)) => {
            let after = |blank: &str| Some(text[..first].rfind(blank)? + blank.len());
            let at = after("\n\n").max(after("\n\r\n")).unwrap_or(body.start);
            (at, String::new(), "\n\n".to_owned())
        }
        (None, None) => {
            (text.len(), if text.is_empty() { "" } else { "\n" }.to_owned(), "\n".to_owned())
        }
    }
}
