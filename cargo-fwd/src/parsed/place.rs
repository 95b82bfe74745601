//! An item in a file.

use std::rc::Rc;

use proc_macro2::Span;

use super::entry::{Entry, Kind};
use super::file::{File, Parsed};
use super::modules::{self, Folders, Module};
use crate::report::{Outcome, Spot};

#[derive(Clone)]
pub(crate) struct Place {
    /// It has been parsed.
    pub(crate) file: Rc<File>,
    /// The index of each item on the way to it.
    path: Vec<usize>,
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.file, &other.file) && self.path == other.path
    }
}

impl Place {
    /// The file, as a module.
    pub(crate) fn root(file: &Rc<File>) -> Outcome<Self> {
        file.parsed().map(|_| Self { file: Rc::clone(file), path: Vec::new() }).map_err(Vec::clone)
    }

    pub(crate) fn parsed(&self) -> &Parsed {
        self.file.if_parsed().expect("a place is made only in a file that parses")
    }

    pub(crate) fn entry(&self) -> &Entry {
        self.path.iter().fold(&self.parsed().root, |entry, at| &entry.children[*at])
    }

    /// How many items it is inside, counting itself.
    pub(crate) fn depth(&self) -> usize {
        self.path.len()
    }

    fn child(&self, at: usize) -> Self {
        Self { file: Rc::clone(&self.file), path: [&self.path[..], &[at]].concat() }
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = Self> {
        (0..self.entry().children.len()).map(|at| self.child(at))
    }

    /// The children that go by a key.
    pub(crate) fn find(&self, key: &str) -> Vec<Self> {
        self.entry().find(key).iter().map(|at| self.child(*at)).collect()
    }

    /// A file is its own parent.
    pub(crate) fn parent(&self) -> Self {
        Self {
            file: Rc::clone(&self.file),
            path: self.path[..self.depth().saturating_sub(1)].to_vec(),
        }
    }

    /// The impl or trait that it is a member of.
    pub(crate) fn block(&self) -> Option<Self> {
        Some(self.parent()).filter(|parent| parent.entry().is_block())
    }

    /// The module or function body that it, or its block, is in.
    pub(crate) fn scope(&self) -> Self {
        self.block().map_or_else(|| self.parent(), |block| block.parent())
    }

    /// The innermost item in this one that has a span, if that is from this file.
    pub(crate) fn holding(&self, span: Span) -> Option<Self> {
        Some(self.at(self.parsed().bytes(span)?.start))
    }

    /// The innermost item in this one that has a byte.
    pub(crate) fn at(&self, at: usize) -> Self {
        let mut place: Self = self.clone();
        loop {
            let children: &[Entry] = &place.entry().children;
            let index: usize = children.partition_point(|child| child.range().end <= at);
            if children.get(index).is_none_or(|child| child.range().start > at) {
                return place;
            }
            place = place.child(index);
        }
    }

    /// Whether its `forwarding` is a mark, and not the attribute.
    pub(crate) fn is_marked(&self) -> bool {
        self.mark().is_some()
    }

    /// The index of its mark among those of the file.
    pub(crate) fn mark(&self) -> Option<usize> {
        let start: usize =
            self.entry().trees[2 * self.entry().forwarding()?.0].span().byte_range().start;
        self.parsed().marks.binary_search_by_key(&start, |mark| mark.start).ok()
    }

    /// The `cfg` attributes on it and on its block.
    pub(crate) fn conditions(&self) -> Vec<String> {
        let mut all: Vec<String> = self.entry().conditions().collect();
        self.block().iter().for_each(|block| all.extend(block.entry().conditions()));
        all.sort();
        all
    }

    /// The files that `mod name;` may mean inside this module. `declaration` has its attributes.
    pub(crate) fn module_files(&self, name: &str, declaration: Option<&Entry>) -> Vec<Module> {
        self.folders().files(name, &declaration.map(paths).unwrap_or_default())
    }

    fn folders(&self) -> Folders {
        match self.entry() {
            _ if self.path.is_empty() => self.file.is.folders.clone(),
            entry if entry.kind == Kind::Module => {
                self.parent().folders().inside(&entry.name, &paths(entry))
            }
            _ => self.parent().folders(),
        }
    }

    pub(crate) fn spot(&self) -> Spot {
        self.file.spot(self.entry().span.byte_range())
    }

    pub(crate) fn lines(&self) -> std::ops::RangeInclusive<usize> {
        let (range, line) = (self.entry().range(), |at: usize| self.file.spot(at..at).line);
        line(range.start)..=line(range.end)
    }

    /// Whether this is the same item, in a version of its file that has the same items.
    pub(crate) fn is_at(&self, other: &Self) -> bool {
        self.path == other.path && self.file.is.path == other.file.is.path
    }

    /// How a message names it.
    pub(crate) fn label(&self) -> String {
        label(self.entry())
    }
}

fn paths(module: &Entry) -> Vec<String> {
    modules::paths(&module.trees[..module.trees.len() - module.head().len()])
}

pub(crate) fn label(entry: &Entry) -> String {
    let Some(syn::Item::Impl(header)) = entry.syntax().filter(|_| entry.kind == Kind::Impl) else {
        return if entry.kind == Kind::Use { "use".to_owned() } else { entry.name.clone() };
    };
    let last: Option<&syn::PathSegment> =
        header.trait_.as_ref().and_then(|(path, _)| path.segments.last());
    let borrow: &str = match &*header.self_ty {
        syn::Type::Reference(it) if it.mutability.is_some() => "&mut ",
        syn::Type::Reference(_) => "&",
        _ => "",
    };
    let name: &str = if entry.name.is_empty() { "…" } else { &entry.name };
    format!(
        "impl {}{borrow}{name}",
        last.map(|it| format!("{} for ", it.ident)).unwrap_or_default()
    )
}
