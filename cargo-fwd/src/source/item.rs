//! A handle on an item of the index.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::path::PathBuf;

use super::condition::Condition;
use super::file::{File, Id};
use super::header::{Borrow, Header};
use super::imports::Import;
use super::index::Index;
use super::lex;
use super::marks::{Mark, MarkKind};
pub(crate) use super::outline::Kind;
use super::outline::{Entry, Outline};
use crate::report::Spot;
use crate::workspace::Crate;

/// An item, a member of an impl or trait, or a crate's root. Those of one index are ordered as
/// they are written. Those of two are never to be compared: `key` does that.
#[derive(Clone, Copy)]
pub(crate) struct Item<'i> {
    pub(super) index: &'i Index,
    pub(super) id: Id,
}

impl Index {
    pub(crate) fn item(&self, id: Id) -> Item<'_> {
        Item { index: self, id }
    }

    /// All of them, nested ones too, each before those in it.
    pub(crate) fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.modules_of_files().flat_map(Item::descendants)
    }

    /// Each file, as a module.
    pub(crate) fn modules_of_files(&self) -> impl Iterator<Item = Item<'_>> {
        (0..self.files.len() as u32).map(|file| self.item(Id { file, entry: 0 }))
    }

    /// The root module of each crate.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Item<'_>> {
        let roots = (0..).zip(&self.files).filter(|(_, it)| it.declaration.is_none());
        roots.map(|(file, _)| self.item(Id { file, entry: 0 }))
    }

    /// The innermost item that has a byte of a file, or else the file as a module.
    pub(crate) fn item_at(&self, file: &File, at: usize) -> Option<Item<'_>> {
        let entries = &file.contents.outline.entries;
        let after = entries.partition_point(|it| it.bytes.range().start <= at);
        let mut entry = after.saturating_sub(1) as u32;
        while entry > 0 && !entries[entry as usize].bytes.range().contains(&at) {
            entry = entries[entry as usize].parent;
        }
        Some(self.item(Id { file: self.number(&file.path)?, entry }))
    }
}

impl<'i> Item<'i> {
    pub(crate) fn index(self) -> &'i Index {
        self.index
    }

    /// What stands for it where the index cannot be borrowed.
    pub(crate) fn id(self) -> Id {
        self.id
    }

    pub(crate) fn file(self) -> &'i File {
        &self.index.files[self.id.file as usize]
    }

    pub(crate) fn owner(self) -> &'i Crate {
        self.index.crate_of(self.file())
    }

    /// Whether the command line names its file, or names none.
    pub(crate) fn is_selected(self) -> bool {
        self.index.workspace.selects(&self.file().path)
    }

    fn outline(self) -> &'i Outline {
        &self.file().contents.outline
    }

    fn entry(self) -> &'i Entry {
        &self.outline().entries[self.id.entry as usize]
    }

    fn at(self, entry: u32) -> Self {
        self.index.item(Id { entry, ..self.id })
    }

    pub(crate) fn kind(self) -> Kind {
        self.entry().kind
    }

    /// Less any `r#`. An impl's is `impl`, and a whole file has none.
    pub(crate) fn name(self) -> &'i str {
        lex::unraw(&self.file().text()[self.name_range()])
    }

    /// What a message calls it: `name`, `Type::member`, or `impl Trait for Type`.
    pub(crate) fn label(self) -> String {
        match (self.block(), self.header().and_then(Header::trait_name)) {
            (Some(block), _) => format!("{}::{}", block.subject_label(), self.name()),
            (None, _) if self.kind() != Kind::Impl => self.name().to_owned(),
            (None, Some(name)) => format!("impl {name} for {}", self.subject_label()),
            (None, None) => format!("impl {}", self.subject_label()),
        }
    }

    /// The name of a trait, or of what an impl is for, with any `&`.
    pub(crate) fn subject_label(self) -> String {
        let Some(header) = self.header() else { return self.name().to_owned() };
        let borrow = match header.borrow() {
            Borrow::None => "",
            Borrow::Shared => "&",
            Borrow::Mutable => "&mut ",
        };
        match header.subject().and_then(|path| path.last()) {
            Some(name) => format!("{borrow}{name}"),
            None => header.spell(&header.ty, |path| path.last().cloned().unwrap_or_default()),
        }
    }

    /// With its docs, attributes and marks.
    pub(crate) fn range(self) -> Range<usize> {
        self.entry().bytes.range()
    }

    /// Where its docs, outer attributes and marks end.
    pub(crate) fn head(self) -> usize {
        self.entry().head as usize
    }

    pub(crate) fn name_range(self) -> Range<usize> {
        self.entry().name.range()
    }

    /// Its braces, or the brackets of a macro.
    pub(crate) fn body(self) -> Option<Range<usize>> {
        self.entry().body.map(|it| it.range())
    }

    pub(crate) fn text(self) -> &'i str {
        &self.file().text()[self.range()]
    }

    /// The tokens from its visibility to its body, or to its end if it has none.
    pub(crate) fn signature(self) -> Vec<&'i str> {
        let end = self.body().map_or(self.range().end, |it| it.start);
        lex::words(&self.file().text()[self.head()..end])
    }

    /// Its name, or the header of an impl.
    pub(crate) fn spot(self) -> Spot {
        let text = self.file().text();
        let header = |body: Range<usize>| {
            let line = text[self.head()..body.start].lines().next().unwrap_or_default();
            self.head()..self.head() + line.trim_end().len()
        };
        let bytes = self.body().filter(|_| self.kind() == Kind::Impl).map(header);
        self.file().spot(bytes.unwrap_or_else(|| self.name_range()))
    }

    /// Outer and inner ones, from `#` to `]`, but no docs or marks.
    pub(crate) fn attributes(self) -> impl Iterator<Item = &'i str> {
        self.entry().attributes.iter().map(move |it| &self.file().text()[it.range()])
    }

    /// Those above it, and not those inside it.
    pub(crate) fn marks(self) -> &'i [Mark] {
        self.file().marks_in(self.range().start..self.head())
    }

    /// Its `// #[forwarding]`.
    pub(crate) fn mark(self) -> Option<&'i Mark> {
        self.marks().iter().find(|it| it.kind == MarkKind::Forwarding)
    }

    pub(crate) fn is_marked(self) -> bool {
        self.mark().is_some()
    }

    /// Whether it has `#[forwarding]` itself, and not a mark.
    pub(crate) fn has_attribute(self) -> bool {
        self.attributes().filter(|it| it.contains("forwarding")).any(|attribute| {
            let words = lex::words(attribute);
            let mut path = words.iter().skip(2).take_while(|it| lex::is_word(it) || **it == ":");
            path.any(|it| *it == "forwarding")
        })
    }

    pub(crate) fn header(self) -> Option<&'i Header> {
        self.entry().header.as_deref()
    }

    /// Whether it has any `pub`.
    pub(crate) fn is_public(self) -> bool {
        self.entry().is_public
    }

    /// Whether it is in a macro's call or definition.
    pub(crate) fn is_in_macro(self) -> bool {
        self.entry().is_in_macro
    }

    /// The `macro_rules!` whose text it is part of.
    pub(crate) fn template(self) -> Option<Self> {
        let mut macros = self.enclosing().skip(1).take_while(|_| self.is_in_macro());
        macros.find(|it| it.kind() == Kind::Macro && it.signature().starts_with(&["macro_rules"]))
    }

    /// Whether only tests and benchmarks have it.
    pub(crate) fn is_test(self) -> bool {
        let is_test = |attribute: &str| attribute.trim_end_matches(']').ends_with("test");
        self.owner().target.is_test()
            || self.owner().target.is_bench()
            || self.enclosing().any(|it| it.attributes().any(is_test))
            || self.condition().is_test()
    }

    /// Each `cfg` on it and around it.
    pub(crate) fn condition(self) -> Condition {
        let mut condition = Condition::default();
        for item in self.enclosing() {
            if item.id.entry == 0 {
                condition.and(&item.file().condition);
            }
            for attribute in item.attributes().filter(|it| it.contains("cfg")) {
                if let ["#", "[", "cfg", "(", predicate @ .., ")", "]"]
                | ["#", "!", "[", "cfg", "(", predicate @ .., ")", "]"] =
                    &lex::words(attribute)[..]
                {
                    condition.add(predicate);
                }
            }
        }
        condition
    }

    /// Itself and all that is around it, with macro calls, files and their declarations.
    pub(crate) fn enclosing(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |it| match it.id.entry {
            0 => it.file().declaration.map(|id| it.index.item(id)),
            _ => Some(it.at(it.entry().parent)),
        })
    }

    /// What it is written in, in its file: an item, a macro, or the file as a module.
    pub(crate) fn container(self) -> Option<Self> {
        (self.id.entry > 0).then(|| self.at(self.entry().parent))
    }

    /// The module, impl, trait or function among whose names it is. A crate's root has none.
    pub(crate) fn parent(self) -> Option<Self> {
        let own = self.index.item(self.index.scope(self.id));
        let holder = (own.id.entry > 0).then(|| Id { entry: own.entry().holder, ..own.id })?;
        Some(self.index.item(self.index.scope(holder)))
    }

    /// The impl or trait of a member.
    pub(crate) fn block(self) -> Option<Self> {
        self.parent().filter(|it| matches!(it.kind(), Kind::Impl | Kind::Trait))
    }

    /// The module or function that it, or its impl or trait, is in.
    pub(crate) fn scope(self) -> Self {
        self.block().unwrap_or(self).parent().unwrap_or(self)
    }

    /// The nearest module around it. That of a crate's root is itself.
    pub(crate) fn module(self) -> Self {
        let mut outer = std::iter::successors(self.parent(), |it| it.parent());
        outer.find(|it| it.kind() == Kind::Module).unwrap_or(self)
    }

    pub(crate) fn root(self) -> Self {
        self.enclosing().last().unwrap_or(self)
    }

    /// What has the text of its members: itself if it has braces, and each file that it reaches.
    pub(crate) fn contents(self) -> impl Iterator<Item = Self> {
        let files = self.index.extensions.get(&self.id).into_iter().flatten();
        let files = files.map(move |&file| self.index.item(Id { file, entry: 0 }));
        self.entry().body.map(|_| self).into_iter().chain(files)
    }

    /// Where the file of a new `mod name;` in this module would go.
    pub(crate) fn new_module_path(self, name: &str) -> PathBuf {
        let own = self.contents().next().unwrap_or(self);
        let folders = own.file().folders.inside(own.file().text(), own.outline(), own.id.entry);
        let [first, _] = folders.by_name(name, Condition::default());
        first.path
    }

    /// All that is written in it, at any depth.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> {
        (self.id.entry + 1..self.entry().end).map(move |entry| self.at(entry))
    }

    /// What is written directly in it.
    pub(crate) fn children(self) -> impl Iterator<Item = Self> {
        self.walk(|it| it.entry().end)
    }

    /// What it is the `parent` of: also what is in macro calls, and in the files that it reaches.
    pub(crate) fn members(self) -> impl Iterator<Item = Self> {
        self.contents().flat_map(|part| {
            part.walk(|it| match it.kind() {
                Kind::Macro | Kind::Other => it.id.entry + 1,
                _ => it.entry().end,
            })
        })
    }

    fn walk(self, next: fn(Self) -> u32) -> impl Iterator<Item = Self> {
        let within = move |entry: u32| (entry < self.entry().end).then(|| self.at(entry));
        std::iter::successors(within(self.id.entry + 1), move |it| within(next(*it)))
    }

    /// The members with a name.
    pub(crate) fn find(self, name: &str) -> impl Iterator<Item = Self> {
        self.contents().flat_map(move |part| {
            let entries = part.outline().named(part.file().text(), part.id.entry, name);
            entries.iter().map(move |entry| part.at(*entry))
        })
    }

    /// What its `use` members bind, or those that bind one name. A glob's name is `*`.
    pub(crate) fn imports(self, name: Option<&str>) -> impl Iterator<Item = (Self, &'i Import)> {
        self.contents().flat_map(move |part| {
            let imports = part.outline().imports(part.id.entry, name);
            imports.iter().map(move |(entry, import)| (part.at(*entry), import))
        })
    }
}

impl PartialEq for Item<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Item<'_> {}

impl PartialOrd for Item<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Item<'_> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.id.cmp(&other.id)
    }
}

impl Hash for Item<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl std::fmt::Debug for Item<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} ({})", self.label(), self.spot().position())
    }
}
