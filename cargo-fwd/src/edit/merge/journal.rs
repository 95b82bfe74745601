//! How twins stood when they last agreed, so that an edit of a carried edit is no conflict.
//!
//! It is only a help: with no journal, or one that cannot be read, the base is the revision's.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use serde_json::{Value, json};

use super::draft::Draft;
use super::kin::Thread;
use crate::compare::SIDES;
use crate::families::{Lone, Pair, Side};
use crate::source::git::{Repository, Revision};
use crate::source::item::Item;
use crate::workspace::Workspace;

/// A file of another version is not read.
const VERSION: u32 = 1;
const MOST_RECORDS: usize = 2000;

struct Record {
    /// The pair's texts in the revision. For a pair that is newer, the revision.
    origin: String,
    keys: [String; 2],
    texts: [String; 2],
    /// Whether the author has edited each side. The other is all the tool's.
    is_authored: [bool; 2],
    /// Git's stamp on each side's file. If that has changed, the author may have started over.
    stamps: [String; 2],
}

pub(crate) struct Journal {
    path: PathBuf,
    repository: Repository,
    stamps: Mutex<HashMap<PathBuf, String>>,
    revision: String,
    records: Vec<Record>,
    /// What this run has added, for which side.
    written: Vec<(Side, String)>,
    is_changed: bool,
}

impl Record {
    fn read(value: &Value) -> Option<Self> {
        let text = |it: &Value| it.as_str().map(str::to_owned);
        let both = |name: &str| Some([text(&value[name][0])?, text(&value[name][1])?]);
        let is_authored = [value["authored"][0].as_bool()?, value["authored"][1].as_bool()?];
        Some(Self {
            origin: text(&value["origin"])?,
            keys: both("keys")?,
            texts: both("texts")?,
            stamps: both("stamps").unwrap_or_default(),
            is_authored,
        })
    }
}

impl Journal {
    pub(crate) fn read(workspace: &Workspace, repository: Repository, revision: &Revision) -> Self {
        let path = workspace.target.join("fwd/carried.json");
        let file = fs::read(&path).ok().and_then(|it| serde_json::from_slice::<Value>(&it).ok());
        let all = file
            .as_ref()
            .filter(|it| it["version"] == VERSION)
            .and_then(|it| it["pairs"].as_array());
        let records = all.into_iter().flatten().filter_map(Record::read).collect();
        Self {
            path,
            repository,
            stamps: Mutex::default(),
            revision: revision.short().to_owned(),
            records,
            written: Vec::new(),
            is_changed: false,
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn save(&self) -> io::Result<()> {
        let Some(folder) = self.path.parent().filter(|_| self.is_changed) else { return Ok(()) };
        let value = |it: &Record| {
            let Record { origin, keys, texts, is_authored: authored, stamps } = it;
            json!({"origin": origin, "keys": keys, "texts": texts, "authored": authored, "stamps": stamps})
        };
        let kept = &self.records[self.records.len().saturating_sub(MOST_RECORDS)..];
        fs::create_dir_all(folder)?;
        let file = tempfile::NamedTempFile::new_in(folder)?;
        let pairs = Value::from_iter(kept.iter().map(value));
        fs::write(&file, json!({"version": VERSION, "pairs": pairs}).to_string())?;
        file.persist(&self.path).map(drop).map_err(|it| it.error)
    }

    fn origin(&self, old: Option<Pair<'_>>) -> String {
        let side = |it: Item<'_>| format!("{}\n{}\n", it.key(), Draft::of(it).text());
        old.map_or(self.revision.clone(), |it| side(it.shared) + &side(it.mutable))
    }

    fn position(&self, thread: &Thread<'_>) -> Option<usize> {
        let origin = self.origin(thread.old);
        let is_own = |it: &Record| {
            thread.old.is_some()
                || SIDES
                    .iter()
                    .any(|side| thread.now[*side].is_some_and(|now| now.key() == it.keys[*side]))
        };
        self.records.iter().rposition(|it| it.origin == origin && is_own(it))
    }

    fn stamp(&self, item: Item<'_>) -> String {
        let path = &item.file().path;
        let mut known = self.stamps.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(path.clone()).or_insert_with(|| self.repository.stamp(path)).clone()
    }

    /// After a `git checkout`, the same text is the author's own.
    fn wrote_alone(&self, record: &Record, side: Side, item: Item<'_>) -> bool {
        !record.is_authored[side] && record.stamps[side] == self.stamp(item)
    }

    /// The twins as they were before the edits that are to be carried.
    pub(super) fn base(&self, thread: &Thread<'_>, pair: Pair<'_>) -> Option<[Draft; 2]> {
        let committed = thread.old.map(|old| SIDES.map(|side| Draft::of(old.side(side))));
        let Some(record) = self.position(thread).map(|at| &self.records[at]) else {
            return committed;
        };
        let recorded = SIDES.map(|side| Draft::of_text(&record.texts[side], pair.side(side)));
        let now = SIDES.map(|side| Draft::of(pair.side(side)));
        // A side that is put back undoes what the tool made of it, and never the author's own edit.
        let is_the_tools = |side: Side| {
            now[side].is_same(&recorded[side]) && self.wrote_alone(record, side, pair.side(side))
        };
        let starts_over = |old: &[Draft; 2]| {
            SIDES.iter().any(|it| now[*it].is_same(&old[*it]) && !is_the_tools(it.other()))
        };
        committed.filter(starts_over).or(Some(recorded))
    }

    /// Whether a new item is just what the tool wrote, as the twin of one that has gone again.
    pub(super) fn is_orphan(&self, lone: &Lone<'_>) -> bool {
        let mut thread = Thread { old: None, now: [None; 2] };
        thread.now[usize::from(lone.side == Side::Mutable)] = Some(lone.item);
        let record = self.position(&thread).map(|at| &self.records[at]);
        record.is_some_and(|it| {
            it.texts[lone.side] == lone.item.text() && self.wrote_alone(it, lone.side, lone.item)
        })
    }

    pub(super) fn wrote(&mut self, side: Side, text: &str) {
        self.written.push((side, text.split_whitespace().collect()));
    }

    /// Notes that a thread is in step as `settled`.
    pub(super) fn record(&mut self, thread: &Thread<'_>, settled: Pair<'_>) {
        let Some(pair) = thread.pair() else { return };
        let base = self.base(thread, pair);
        let earlier = self.position(thread).map(|at| self.records.remove(at));
        self.is_changed |= earlier.is_some();
        let is_committed = |side: Side, item: Item<'_>| {
            thread.old.is_some_and(|old| Draft::of(old.side(side)).is_same(&Draft::of(item)))
        };
        if SIDES.into_iter().all(|side| is_committed(side, settled.side(side))) {
            return;
        }
        let is_authored = SIDES.map(|side| {
            let item = pair.side(side);
            let text: String = item.text().split_whitespace().collect();
            match &base {
                _ if is_committed(side, item) => false,
                Some(base) => {
                    !base[side].is_same(&Draft::of(item))
                        || earlier.as_ref().is_some_and(|it| !self.wrote_alone(it, side, item))
                }
                None => !self.written.iter().any(|it| it.0 == side && it.1.contains(&text)),
            }
        });
        let [keys, texts] = [Item::key as fn(_) -> _, |it: Item<'_>| it.text().to_owned()]
            .map(|of| SIDES.map(|side| of(settled.side(side))));
        let stamps = SIDES.map(|side| self.stamp(settled.side(side)));
        self.records.push(Record {
            stamps,
            origin: self.origin(thread.old),
            keys,
            texts,
            is_authored,
        });
        self.is_changed = true;
    }
}
