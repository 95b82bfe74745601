//! One edit that a mark calls for.

use std::path::PathBuf;

use super::regions::Region;
use super::splice::Splice;
use crate::report::{Problem, Spot};
use crate::source::item::{Item, Kind};

/// A sibling, or part of one, that is missing or stale.
pub(crate) struct Change<'i> {
    pub(crate) path: PathBuf,
    pub(super) splice: Splice,
    /// What rustfmt may lay out anew around it.
    pub(super) region: Option<Region<'i>>,
    pub(crate) label: String,
    /// The sibling, unless it is missing.
    pub(crate) existing: Option<Item<'i>>,
    /// What it is made from.
    pub(crate) written: Item<'i>,
    pub(crate) obstacle: Option<Obstacle>,
    /// What its author should look at, once it is made.
    pub(crate) warnings: Vec<Problem>,
    /// Each written name that the sibling spells otherwise than the engine, and how.
    pub(crate) respelled: Vec<(String, String)>,
}

/// Why a change is not to be made.
pub(crate) struct Obstacle {
    pub(crate) problem: Problem,
    pub(super) proof: Proof,
}

/// What an earlier commit would have to show, for an obstacle to be none.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Proof {
    /// The change is wrong, and `--overwrite` does not make it either.
    Impossible,
    /// That the two were in step under these signatures.
    Signatures,
    /// That the written type had this field.
    Field(String),
    /// No commit can.
    None,
}

impl Obstacle {
    pub(super) fn firm(problem: Problem) -> Self {
        Self { problem, proof: Proof::Impossible }
    }

    pub(super) fn doubt(problem: Problem, proof: Proof) -> Self {
        let problem = problem.note("`cargo fwd sync --overwrite` writes it all the same");
        Self { problem, proof }
    }

    /// Whether it stands even against `--overwrite`.
    pub(crate) fn is_firm(&self) -> bool {
        self.proof == Proof::Impossible
    }
}

/// How a message names an item beside its twin.
pub(crate) fn label(item: Item<'_>) -> String {
    match item.kind() {
        Kind::Impl => item.label(),
        Kind::Module if item.container().is_none() => item.file().shown.clone(),
        _ => item.name().to_owned(),
    }
}

impl<'i> Change<'i> {
    pub(super) fn adding(path: PathBuf, splice: Splice, label: String, written: Item<'i>) -> Self {
        Self {
            path,
            splice,
            region: None,
            label,
            existing: None,
            written,
            obstacle: None,
            warnings: Vec::new(),
            respelled: Vec::new(),
        }
    }

    pub(super) fn updating(existing: Item<'i>, splice: Splice, written: Item<'i>) -> Self {
        let path = existing.file().path.clone();
        Self { existing: Some(existing), ..Self::adding(path, splice, label(existing), written) }
    }

    /// The first firm obstacle stands, or else the first.
    pub(super) fn hinder(&mut self, obstacle: Option<Obstacle>) {
        let is_firm = |it: &Option<Obstacle>| it.as_ref().map(Obstacle::is_firm);
        if is_firm(&obstacle) > is_firm(&self.obstacle) {
            self.obstacle = obstacle;
        }
    }

    /// What a message calls the sibling and the written item: with their types, if they have one name.
    pub(crate) fn names(&self) -> [String; 2] {
        match self.existing.filter(|it| it.name() == self.written.name() && it.block().is_some()) {
            Some(sibling) => [sibling, self.written].map(Item::label),
            None => [self.label.clone(), label(self.written)],
        }
    }

    pub(crate) fn spot(&self) -> Spot {
        self.existing.unwrap_or(self.written).spot()
    }

    /// The lines that it touches, before and after.
    pub(crate) fn texts(&self) -> (String, String) {
        let range = self.splice.range.clone();
        let Some(file) = self.existing.map(Item::file).filter(|_| !range.is_empty()) else {
            return (String::new(), self.splice.added());
        };
        let start = &file.text()[file.line_start(range.start)..range.start];
        let end = file.text()[range.end..].lines().next().unwrap_or_default();
        ([start, &file.text()[range], end].concat(), [start, &self.splice.text(), end].concat())
    }
}
