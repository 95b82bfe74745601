//! Each sibling as the tool last wrote it, or saw it in step. Git does not tell that
//! from an author's edit.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::compare::written::words;
use crate::source::item::{Item, Kind};

/// A line for each entry: the hash of an item's key, and that of its code.
pub(super) struct Ledger {
    path: PathBuf,
    entries: HashSet<(u64, u64)>,
    keys: HashSet<u64>,
}

impl Ledger {
    /// It is kept in git's folder, since it is about one working tree and outlives `cargo clean`.
    pub(super) fn read(folder: &Path) -> Self {
        let path = folder.join("fwd-written");
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        let number = |text: &str| u64::from_str_radix(text, 16).ok();
        let entry =
            |line: &str| line.split_once(' ').and_then(|(key, code)| number(key).zip(number(code)));
        let entries: HashSet<(u64, u64)> = text.lines().filter_map(entry).collect();
        Self { keys: entries.iter().map(|it| it.0).collect(), path, entries }
    }

    pub(super) fn entry(sibling: Item<'_>) -> (u64, u64) {
        (hash(&sibling.key()), fingerprint(sibling))
    }

    /// Whether a sibling is as the tool left it.
    pub(super) fn has(&self, sibling: Item<'_>) -> bool {
        !self.entries.is_empty() && self.entries.contains(&Self::entry(sibling))
    }

    /// Whether the tool has seen any version of it under a mark.
    pub(super) fn knows(&self, sibling: Item<'_>) -> bool {
        self.keys.contains(&hash(&sibling.key()))
    }

    /// These take the place of what it has for their keys.
    pub(super) fn add(self, new: &[(u64, u64)]) -> std::io::Result<()> {
        if new.iter().all(|it| self.entries.contains(it)) {
            return Ok(());
        }
        let keys: HashSet<u64> = new.iter().map(|it| it.0).collect();
        let all = self.entries.iter().filter(|it| !keys.contains(&it.0)).chain(new);
        let lines: Vec<String> = all.map(|(key, code)| format!("{key:x} {code:x}")).collect();
        let mut file = tempfile::NamedTempFile::new_in(self.path.parent().unwrap_or(&self.path))?;
        file.write_all((lines.join("\n") + "\n").as_bytes())?;
        file.persist(&self.path).map(drop).map_err(|it| it.error)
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
        Some(tokens) => hash(&words(tokens).into_iter().map(|it| it.0).collect::<Vec<_>>()),
        None => hash(&text),
    }
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
