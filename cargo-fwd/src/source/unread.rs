//! What the author may think is read, and is not.

use std::collections::BTreeSet;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use super::file::Contents;
use super::index::Index;
use super::item::{Item, Kind};
use super::marks::MarkKind;
use crate::report::{Problem, Spot};

/// A library or program whose root does not exist. A published package may name a test or an
/// example that it does not include.
pub(crate) fn missing_roots(index: &Index) -> Vec<Problem> {
    let crates = index.workspace.crates.iter().filter(|it| it.is_lib || it.target.is_bin());
    let missing = crates.filter(|it| index.file(&it.root).is_none()).map(|it| {
        let shown = index.workspace.shown(&it.root);
        Problem::new(format!("`{shown}` does not exist, so the crate `{}` was not read", it.name))
            .help("correct its `path` in Cargo.toml")
    });
    missing.collect()
}

/// All that keeps some of the selected source from being read: a root or a module with no file,
/// and a file whose brackets do not pair up.
pub(crate) fn faults(index: &Index) -> Vec<Problem> {
    let files = index.modules_of_files().filter(|it| it.is_selected() && !it.is_test());
    let of_file = |file: Item<'_>| {
        let absent = file.descendants().filter(|it| lacks_its_file(*it)).map(|module| {
            let message = format!("the module `{}` has no file, so it was not read", module.name());
            Problem::new(message).at(module.spot()).help("create or generate the file first")
        });
        file.file().fault().into_iter().chain(absent).collect::<Vec<_>>()
    };
    missing_roots(index).into_iter().chain(files.flat_map(of_file)).collect()
}

/// A `cfg` or another attribute may well take a module out of the build.
fn lacks_its_file(item: Item<'_>) -> bool {
    item.kind() == Kind::Module
        && item.contents().next().is_none()
        && item.attributes().next().is_none()
        && !item.is_in_macro()
        && item.condition().is_always()
}

/// Comments that are almost a mark of one of some kinds.
pub(crate) fn near_misses(index: &Index, kinds: &[MarkKind]) -> Vec<Problem> {
    let mut all = Vec::new();
    for file in index.files().iter().filter(|it| index.workspace.selects(&it.path)) {
        let misses = file.contents.outline.marks.near_misses.iter();
        all.extend(misses.filter(|(_, kind)| kinds.contains(kind)).map(|(bytes, kind)| {
            file.problem(bytes.clone(), "this looks like a mark, but is not read as one").help(format!(
                "a mark is a `//` comment on a line of its own, as in `{}`; correct it, or reword the comment",
                kind.example()
            ))
        }));
    }
    all
}

/// The first mark of each file in the packages' folders that no module reaches.
pub(crate) fn unreached(index: &Index) -> Vec<Problem> {
    let workspace = &index.workspace;
    let folders: BTreeSet<&Path> = workspace.crates.iter().map(|it| &*it.folder).collect();
    let is_own = |it: &DirEntry| it.depth() == 0 || !is_apart(it, &workspace.target);
    let walk = |folder| WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_own);
    let paths = folders.into_iter().flat_map(walk).flatten().map(DirEntry::into_path);
    let sources = paths.filter(|it| it.extension().is_some_and(|it| it == "rs") && it.is_file());
    let unread = sources.filter(|it| index.file(it).is_none());
    let selected = unread.filter(|it| workspace.selects(&crate::workspace::resolved(it)));
    selected.filter_map(|path| first_mark(&path, &workspace.shown(&path))).collect()
}

/// Whether it is hidden, or a folder of another package or of a build.
fn is_apart(entry: &DirEntry, target: &Path) -> bool {
    let has = |name: &str| entry.file_type().is_dir() && entry.path().join(name).exists();
    entry.file_name().as_encoded_bytes().starts_with(b".")
        || entry.path() == target
        || has("Cargo.toml")
        || has("CACHEDIR.TAG")
}

fn first_mark(path: &Path, shown: &str) -> Option<Problem> {
    let text = std::fs::read_to_string(path).ok().filter(|it| it.contains("forwarding"))?;
    let Contents { text, outline, .. } = Contents::decode(shown, text.into()).ok()?;
    let mark = outline.marks.all.iter().find(|it| it.kind == MarkKind::Forwarding)?;
    let spot = Spot::new(shown, &text, &super::file::line_starts(&text), mark.comment.clone());
    let problem = Problem::new(format!("no module reaches `{shown}`, so its marks were not read"));
    Some(problem.at(spot).help("declare it with a plain `mod` or `include!`, or remove its marks"))
}
