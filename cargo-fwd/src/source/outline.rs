//! Where the items of a text are. It reads only as far as it takes to find each one's name and end,
//! so syntax that is new, or wrong, in one item costs no other.

use std::ops::Range;

use super::header::Header;
use super::imports::{self, Import};
use super::lex::{self, Lexeme, Token};
use super::marks::{self, Marks};

/// Items in items, and brackets in a macro's call, are followed this far.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Function,
    Impl,
    Trait,
    /// A struct, enum, union, alias or associated type.
    Type,
    /// A `const` or `static`.
    Constant,
    Module,
    /// A `use` or `extern crate`.
    Use,
    /// A call, or a `macro_rules!`.
    Macro,
    /// An `extern` block.
    Other,
}

/// An item, or a member of an impl or trait. The first of a file is the file, as a module.
pub(super) struct Entry {
    pub(super) kind: Kind,
    pub(super) is_public: bool,
    pub(super) is_in_macro: bool,
    pub(super) parent: u32,
    /// The entry whose names it is among: its parent, unless that is a macro or an `extern` block.
    pub(super) holder: u32,
    /// The index after the last entry in it.
    pub(super) end: u32,
    pub(super) bytes: Bytes,
    /// Where its outer attributes end.
    pub(super) head: u32,
    pub(super) name: Bytes,
    pub(super) body: Option<Bytes>,
    /// Outer and inner ones, but no docs or marks.
    pub(super) attributes: Box<[Bytes]>,
    pub(super) header: Option<Box<Header>>,
}

/// A range in half the space, since a large workspace has a few hundred thousand.
#[derive(Clone, Copy)]
pub(super) struct Bytes(u32, u32);

impl Bytes {
    fn of(range: Range<usize>) -> Self {
        Self(range.start as u32, range.end as u32)
    }

    pub(super) fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

pub(super) struct Outline {
    /// Each before those in it.
    pub(super) entries: Vec<Entry>,
    /// The entries, by holder and then by name.
    by_name: Vec<u32>,
    /// With their `use`, by its holder and then by name.
    imports: Vec<(u32, Import)>,
    pub(super) marks: Marks,
    /// The first bracket, string or comment that is not closed, or character that is not Rust.
    pub(super) fault: Option<Range<usize>>,
}

impl Outline {
    pub(super) fn of(text: &str) -> Self {
        let start = lex::code_start(text);
        let mut tokens = lex::tokens_in(text, start..text.len());
        let marks = marks::read(text, &tokens);
        let is_mark =
            |at: usize| marks.all.binary_search_by_key(&at, |it| it.comment.start).is_ok();
        tokens.retain(|it| it.kind != Lexeme::Comment || is_mark(it.bytes.start));
        let (ends, fault) = lex::tree_ends(text, &tokens);
        let mut reader = Reader { text, tokens, ends, entries: Vec::new(), imports: Vec::new() };
        reader.file(start);
        let Reader { tokens, mut entries, mut imports, .. } = reader;
        entries.shrink_to_fit();
        let mut by_name: Vec<u32> = (1..entries.len() as u32).collect();
        by_name.sort_by_key(|at| entries[*at as usize].key(text));
        let holder = |at: &u32| entries[*at as usize].holder;
        imports.sort_by(|a, b| (holder(&a.0), &a.1.name).cmp(&(holder(&b.0), &b.1.name)));
        let fault = fault.map(|at| tokens[at].bytes.clone());
        Self { entries, by_name, imports, marks, fault }
    }

    pub(super) fn named(&self, text: &str, holder: u32, name: &str) -> &[u32] {
        equal_range(&self.by_name, |at| self.entries[*at as usize].key(text).cmp(&(holder, name)))
    }

    /// The imports of a scope, or those that go by one name.
    pub(super) fn imports(&self, holder: u32, name: Option<&str>) -> &[(u32, Import)] {
        equal_range(&self.imports, |(at, import)| {
            let own = (self.entries[*at as usize].holder, name.map(|_| &*import.name));
            own.cmp(&(holder, name))
        })
    }
}

pub(super) fn equal_range<T>(sorted: &[T], compare: impl Fn(&T) -> std::cmp::Ordering) -> &[T] {
    let start = sorted.partition_point(|it| compare(it).is_lt());
    &sorted[start..sorted.partition_point(|it| compare(it).is_le())]
}

impl Entry {
    fn key<'t>(&self, text: &'t str) -> (u32, &'t str) {
        (self.holder, lex::unraw(&text[self.name.range()]))
    }
}

/// What holds some tokens.
#[derive(Clone, Copy)]
struct Within {
    parent: u32,
    holder: u32,
    depth: usize,
    is_in_macro: bool,
    /// Whether they are statements and expressions, with an item here and there.
    is_code: bool,
}

/// The tokens of an item, by index.
struct Shape {
    kind: Kind,
    name: Range<usize>,
    last: usize,
    /// Its opening bracket.
    body: Option<usize>,
}

struct Reader<'t> {
    text: &'t str,
    tokens: Vec<Token>,
    ends: Vec<usize>,
    entries: Vec<Entry>,
    imports: Vec<(u32, Import)>,
}

impl<'t> Reader<'t> {
    fn word(&self, at: usize) -> &'t str {
        self.tokens.get(at).map_or("", |it| &self.text[it.bytes.clone()])
    }

    fn is(&self, at: usize, kind: Lexeme) -> bool {
        self.tokens.get(at).is_some_and(|it| it.kind == kind)
    }

    fn words(&self, tokens: Range<usize>) -> Vec<&'t str> {
        tokens.filter(|at| self.tokens[*at].is_code()).map(|at| self.word(at)).collect()
    }

    fn bytes(&self, first: usize, last: usize) -> Bytes {
        Bytes::of(self.tokens[first].bytes.start..self.tokens[last].bytes.end)
    }

    fn file(&mut self, start: usize) {
        let bytes = Bytes::of(start..self.text.len());
        self.entries.push(Entry {
            kind: Kind::Module,
            is_public: true,
            is_in_macro: false,
            parent: 0,
            holder: 0,
            end: 0,
            bytes,
            head: bytes.0,
            name: Bytes::of(start..start),
            body: Some(bytes),
            attributes: self.inner_attributes(0).into(),
            header: None,
        });
        let within = Within { parent: 0, holder: 0, depth: 0, is_in_macro: false, is_code: false };
        self.items(0..self.tokens.len(), within);
        self.entries[0].end = self.entries.len() as u32;
    }

    fn inner_attributes(&self, mut at: usize) -> Vec<Bytes> {
        let mut all = Vec::new();
        loop {
            if [0, 1, 2].map(|it| self.word(at + it)) == ["#", "!", "["] {
                all.push(self.bytes(at, self.ends[at + 2]));
                at = self.ends[at + 2];
            } else if !self.is_inner_doc(at) {
                return all;
            }
            at += 1;
        }
    }

    fn is_inner_doc(&self, at: usize) -> bool {
        self.is(at, Lexeme::Doc) && self.word(at).as_bytes()[2] == b'!'
    }

    /// Where the attributes, docs and marks that start at a token end.
    fn head(&self, mut at: usize, limit: usize) -> usize {
        while at < limit {
            if self.word(at) == "#" && self.word(at + 1) == "[" {
                at = self.ends[at + 1];
            } else if self.tokens[at].is_code() || self.is_inner_doc(at) {
                break;
            }
            at += 1;
        }
        at.min(limit)
    }

    fn items(&mut self, tokens: Range<usize>, within: Within) {
        let mut at = tokens.start;
        let mut starts_statement = true;
        while at < tokens.end && within.depth < MAX_DEPTH {
            let head = if starts_statement { self.head(at, tokens.end) } else { at };
            if head == tokens.end {
                break;
            }
            let is_tried = starts_statement || self.word(head) == "include";
            if let Some(shape) = is_tried.then(|| self.shape(head, tokens.end, within)).flatten() {
                self.item(at, head, &shape, within);
                at = shape.last + 1;
                continue;
            }
            // In code, the brackets of all but macros and attributes are walked into.
            let is_macro = head > 1 && self.word(head - 1) == "!" && self.is_name(head - 2);
            let last = if within.is_code && !is_macro { head } else { self.ends[head] };
            let is_pattern = self.word(last + 1) == "=" && self.word(last + 2) == ">";
            if within.is_in_macro && !within.is_code && last > head && !is_pattern {
                self.items(head + 1..last, Within { depth: within.depth + 1, ..within });
            }
            starts_statement = !within.is_code || matches!(self.word(last), "{" | "}" | ";");
            at = last + 1;
        }
    }

    fn is_name(&self, at: usize) -> bool {
        self.is(at, Lexeme::Word) && !matches!(self.word(at), "if" | "while" | "match" | "return")
    }

    /// The name that starts at a token. In a `macro_rules!` it may have a `$`.
    fn name(&self, at: usize) -> Option<Range<usize>> {
        let word = at + usize::from(self.word(at) == "$");
        self.is(word, Lexeme::Word).then_some(at..word + 1)
    }

    /// Where the keyword is, after the visibility and the qualifiers.
    fn keyword(&self, mut at: usize) -> usize {
        if self.word(at) == "pub" {
            at = if self.word(at + 1) == "(" { self.ends[at + 1] + 1 } else { at + 1 };
        }
        loop {
            at += match (self.word(at), self.word(at + 1)) {
                ("const", "fn" | "unsafe" | "async" | "extern" | "impl" | "trait") => 1,
                ("extern", "fn") => 1,
                ("extern", _) if self.word(at + 2) == "fn" => 2,
                ("unsafe" | "async" | "default" | "safe" | "auto" | "gen" | "final", _)
                    if self.is(at + 1, Lexeme::Word) =>
                {
                    1
                }
                _ => return at,
            };
        }
    }

    fn shape(&self, head: usize, limit: usize, within: Within) -> Option<Shape> {
        let at = self.keyword(head);
        let next = self.word(at + 1);
        let (kind, name, has_braces) = match self.word(at) {
            "fn" => (Kind::Function, self.name(at + 1)?, true),
            "struct" | "enum" => (Kind::Type, self.name(at + 1)?, true),
            "union" if matches!(self.word(at + 2), "{" | "<" | "where") => {
                (Kind::Type, self.name(at + 1)?, true)
            }
            "type" => (Kind::Type, self.name(at + 1)?, false),
            "trait" => (Kind::Trait, self.name(at + 1)?, true),
            "mod" => (Kind::Module, self.name(at + 1)?, true),
            "impl" => (Kind::Impl, at..at + 1, true),
            "const" | "static" => {
                let name = self.name(at + 1 + usize::from(matches!(next, "mut" | "ref")))?;
                (self.word(name.end) == ":").then_some((Kind::Constant, name, false))?
            }
            "use" => (Kind::Use, at..at + 1, false),
            "extern" if next == "crate" => (Kind::Use, at + 1..at + 2, false),
            "extern" => (Kind::Other, at..at + 1, true),
            "macro" => (Kind::Macro, self.name(at + 1)?, true),
            _ => return self.macro_call(at, limit, within),
        };
        let last = self.last(name.end, limit, has_braces)?;
        let body = Some(last).filter(|it| self.word(*it) == "{");
        Some(Shape { kind, name, last: self.ends[last], body })
    }

    /// The `;` or the braces that end an item.
    fn last(&self, mut at: usize, limit: usize, has_braces: bool) -> Option<usize> {
        let mut angles = 0_usize;
        while at < limit {
            match self.word(at) {
                ";" => return Some(at),
                "{" if has_braces && angles == 0 => return Some(at),
                // An item that is half typed ends where another starts.
                "pub" | "struct" | "enum" | "trait" | "mod" => return None,
                "fn" if self.is(at + 1, Lexeme::Word) => return None,
                "<" => angles += 1,
                ">" if self.word(at - 1) != "-" => angles = angles.saturating_sub(1),
                _ => {}
            }
            at = self.ends[at] + 1;
        }
        None
    }

    fn macro_call(&self, mut at: usize, limit: usize, within: Within) -> Option<Shape> {
        // A path is tried from its start alone, which keeps a long one linear.
        if at > 0 && self.word(at - 1) == ":" {
            return None;
        }
        while self.word(at) == ":" || (self.is(at, Lexeme::Word) && self.word(at + 1) == ":") {
            at += 1;
        }
        if !self.is_name(at) || self.word(at + 1) != "!" {
            return None;
        }
        let defined = self.name(at + 2).filter(|_| self.word(at) == "macro_rules");
        let open = defined.as_ref().map_or(at + 2, |it| it.end);
        let is_item = !within.is_code || defined.is_some() || self.word(at) == "include";
        if !is_item || open >= limit || !self.is(open, Lexeme::Open) {
            return None;
        }
        let last = self.ends[open] + usize::from(self.word(self.ends[open] + 1) == ";");
        let name = defined.unwrap_or(at..at + 1);
        Some(Shape { kind: Kind::Macro, name, last: last.min(limit - 1), body: Some(open) })
    }

    fn item(&mut self, first: usize, head: usize, shape: &Shape, within: Within) {
        let index = self.entries.len() as u32;
        let Shape { kind, last, body, .. } = *shape;
        let outer = (first..head).filter(|at| self.word(*at) == "#" && self.word(at + 1) == "[");
        let mut attributes: Vec<Bytes> =
            outer.map(|at| self.bytes(at, self.ends[at + 1])).collect();
        attributes.extend(body.iter().flat_map(|open| self.inner_attributes(open + 1)));
        let header = (kind == Kind::Impl).then(|| self.words(head..body.unwrap_or(last)));
        self.entries.push(Entry {
            kind,
            is_public: self.word(head) == "pub",
            is_in_macro: within.is_in_macro,
            parent: within.parent,
            holder: within.holder,
            end: 0,
            bytes: self.bytes(first, last),
            head: self.tokens[head].bytes.start as u32,
            name: self.bytes(shape.name.start, shape.name.end - 1),
            body: body.map(|open| self.bytes(open, self.ends[open])),
            attributes: attributes.into(),
            header: header.map(|words| Box::new(Header::read(&words))),
        });
        let is_transparent = matches!(kind, Kind::Macro | Kind::Other);
        let inside = Within {
            parent: index,
            holder: if is_transparent { within.holder } else { index },
            depth: within.depth + 1,
            is_in_macro: within.is_in_macro || kind == Kind::Macro,
            is_code: matches!(kind, Kind::Function | Kind::Constant),
        };
        match (kind, body) {
            (Kind::Use, _) => {
                let mut words = self.words(shape.name.end..last);
                if self.word(shape.name.start) == "crate" && words.first() != Some(&"self") {
                    words.insert(0, ":");
                }
                self.imports.extend(imports::read(&words).into_iter().map(|it| (index, it)));
            }
            (Kind::Constant, _) => self.items(shape.name.end..last, inside),
            (Kind::Type, _) | (_, None) => {}
            (_, Some(open)) => {
                let is_closed = self.is(self.ends[open], Lexeme::Close);
                self.items(open + 1..self.ends[open] + usize::from(!is_closed), inside);
            }
        }
        self.entries[index as usize].end = self.entries.len() as u32;
    }
}
