//! Each sibling as the tool last wrote it, or saw it in step. Git does not tell that
//! from an author's edit.

use std::collections::HashSet;
use std::hash::Hasher;
use std::io::Write;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::compare::written::words;
use crate::source::item::{Item, Kind};

/// The first line, up to the version of the format.
const NAME: &str = "cargo-fwd written ";
const VERSION: u32 = 1;

/// After its first line, one for each entry: the hash of an item's key, and that of its code.
pub(super) struct Ledger {
    /// None if the file is of a later version, which is neither read nor replaced.
    path: Option<PathBuf>,
    entries: HashSet<(u64, u64)>,
    keys: HashSet<u64>,
}

impl Ledger {
    /// It is kept in git's folder, since it is about one working tree and outlives `cargo clean`.
    pub(super) fn read(folder: &Path) -> Self {
        let path = folder.join("fwd-written");
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        let version = text.lines().next().and_then(|it| it.strip_prefix(NAME)?.parse::<u32>().ok());
        let path = version.is_none_or(|it| it <= VERSION).then_some(path);
        let lines = text.lines().filter(|_| version == Some(VERSION));
        let number = |text: &str| u64::from_str_radix(text, 16).ok();
        let entry =
            |line: &str| line.split_once(' ').and_then(|(key, code)| number(key).zip(number(code)));
        let entries: HashSet<(u64, u64)> = lines.filter_map(entry).collect();
        Self { keys: entries.iter().map(|it| it.0).collect(), path, entries }
    }

    pub(super) fn entry(sibling: Item<'_>) -> (u64, u64) {
        (hash(&sibling.key()), fingerprint(sibling))
    }

    /// Whether a sibling is as the tool left it, when it was `named` as that item is.
    pub(super) fn has(&self, named: Item<'_>, sibling: Item<'_>) -> bool {
        self.knows(named) && self.entries.contains(&(hash(&named.key()), fingerprint(sibling)))
    }

    /// Whether the tool has seen any version of it under a mark.
    pub(super) fn knows(&self, sibling: Item<'_>) -> bool {
        self.keys.contains(&hash(&sibling.key()))
    }

    /// These take the place of what it has for their keys.
    pub(super) fn add(self, new: &[(u64, u64)]) -> std::io::Result<()> {
        let has_news = new.iter().any(|it| !self.entries.contains(it));
        let Some(path) = self.path.filter(|_| has_news) else { return Ok(()) };
        let keys: HashSet<u64> = new.iter().map(|it| it.0).collect();
        let all = self.entries.iter().filter(|it| !keys.contains(&it.0)).chain(new);
        let lines: Vec<String> = all.map(|(key, code)| format!("{key:x} {code:x}")).collect();
        let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
        file.write_all(format!("{NAME}{VERSION}\n{}\n", lines.join("\n")).as_bytes())?;
        file.persist(&path).map(drop).map_err(|it| it.error)
    }
}

/// The same number for the same body, or the same type, however it is laid out.
pub(super) fn fingerprint(item: Item<'_>) -> u64 {
    let body = item.body().filter(|_| item.kind() != Kind::Type);
    of_text(&item.file().text()[body.unwrap_or(item.head()..item.range().end)])
}

pub(super) fn of_text(text: &str) -> u64 {
    let tokens = text.parse::<TokenStream>().ok();
    match tokens.filter(|it| fwd_engine::check_nesting(it.clone()).is_ok()) {
        Some(tokens) => {
            hash(&words(tokens).into_iter().map(|it| it.0).collect::<Vec<_>>().join(" "))
        }
        None => hash(text),
    }
}

/// The standard library's may change with any release of Rust.
fn hash(text: &str) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}
