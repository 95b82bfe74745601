//! Every file of the selected packages.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::condition::Condition;
use super::file::{Contents, File, Id};
use super::modules::{self, Candidate};
use super::namesakes::Namesakes;
use super::outline::Kind;
use crate::report::{Outcome, Problem};
use crate::workspace::{Crate, Workspace, resolved};

/// Texts to take in place of the disk's, by resolved path. `None` is a file that does not exist.
pub(crate) type Overlay = HashMap<PathBuf, Option<String>>;

type Replaced = HashMap<PathBuf, Option<Arc<Contents>>>;

/// Impls, or their members, by what their headers mean.
pub(super) type Table = HashMap<String, Vec<Id>>;

/// The impls for one type.
#[derive(Default)]
pub(super) struct Group {
    pub(super) impls: Vec<Id>,
    pub(super) by_shape: OnceLock<Table>,
}

pub(crate) struct Index {
    pub(super) workspace: Arc<Workspace>,
    pub(super) files: Vec<File>,
    by_path: HashMap<PathBuf, u32>,
    replaced: Replaced,
    /// The files whose items are in a scope, though they are not written in it.
    pub(super) extensions: HashMap<Id, Vec<u32>>,
    /// By crate, and then by the path of the type. It is filled when it is first asked for.
    pub(super) groups: OnceLock<HashMap<(usize, String), Group>>,
    pub(super) namesakes: OnceLock<Namesakes>,
}

/// A file that is reached and not yet read.
struct Pending {
    file: Candidate,
    owner: usize,
    declaration: Option<Id>,
}

impl Index {
    /// It fails if a file cannot be read as text. One that does not parse has a `fault`.
    pub(crate) fn read(workspace: &Workspace) -> Outcome<Self> {
        let mut index = Self::empty(Arc::new(workspace.clone()), Replaced::new());
        let problems = index.load(None);
        if problems.is_empty() { Ok(index) } else { Err(problems) }
    }

    /// The same crates with some files changed, added or removed.
    pub(crate) fn with(&self, overlay: Overlay) -> Self {
        let read = |text: String| Arc::new(Contents::new(text));
        let mut replaced = self.replaced.clone();
        replaced.par_extend(overlay.into_par_iter().map(|(path, text)| (path, text.map(read))));
        let mut index = Self::empty(Arc::clone(&self.workspace), replaced);
        // A file that only this tree reaches, and that is not text, has no items to compare.
        index.load(Some(self));
        index
    }

    fn empty(workspace: Arc<Workspace>, replaced: Replaced) -> Self {
        Self {
            workspace,
            replaced,
            files: Vec::new(),
            by_path: HashMap::new(),
            extensions: HashMap::new(),
            groups: OnceLock::new(),
            namesakes: OnceLock::new(),
        }
    }

    pub(crate) fn files(&self) -> &[File] {
        &self.files
    }

    pub(crate) fn file(&self, path: &Path) -> Option<&File> {
        self.number(path).map(|at| &self.files[at as usize])
    }

    pub(super) fn number(&self, path: &Path) -> Option<u32> {
        self.by_path.get(path).or_else(|| self.by_path.get(&resolved(path))).copied()
    }

    /// A path as cargo's own diagnostics give it.
    pub(crate) fn shown(&self, path: &Path) -> String {
        self.workspace.shown(path)
    }

    pub(crate) fn crate_of(&self, file: &File) -> &Crate {
        &self.workspace.crates[file.owner]
    }

    /// Libraries come first, so that a file which a program or test shares with one is the library's.
    fn load(&mut self, known: Option<&Self>) -> Vec<Problem> {
        let mut problems = Vec::new();
        let mut failed = HashSet::new();
        for is_lib in [true, false] {
            let crates = self.workspace.crates.iter().enumerate();
            let roots = crates.filter(|(_, it)| it.is_lib == is_lib).map(|(owner, it)| Pending {
                file: Candidate::owning_folder(it.root.clone(), Condition::default()),
                owner,
                declaration: None,
            });
            let mut wave: Vec<Pending> = roots.collect();
            while !wave.is_empty() {
                let located =
                    wave.into_par_iter().filter_map(|it| Some((self.locate(&it.file.path)?, it)));
                let mut seen = HashSet::new();
                let (new, again): (Vec<_>, Vec<_>) = located
                    .collect::<Vec<_>>()
                    .into_iter()
                    .filter(|(path, _)| !failed.contains(path))
                    .partition(|(path, _)| {
                        !self.by_path.contains_key(path) && seen.insert(path.clone())
                    });
                let read =
                    |(path, it): (PathBuf, Pending)| (self.open(path.clone(), it, known), path);
                wave = Vec::new();
                for (outcome, path) in new.into_par_iter().map(read).collect::<Vec<_>>() {
                    match outcome {
                        Ok((file, declared)) => wave.extend(self.put(file, declared)),
                        Err(problem) => {
                            problems.push(problem);
                            failed.insert(path);
                        }
                    }
                }
                again.into_iter().for_each(|(path, it)| self.extend(it.declaration, &path));
            }
        }
        problems
    }

    fn locate(&self, path: &Path) -> Option<PathBuf> {
        if self.replaced.is_empty() {
            return path.is_file().then(|| resolved(path));
        }
        let path = resolved(path);
        self.replaced.get(&path).map_or_else(|| path.is_file(), Option::is_some).then_some(path)
    }

    fn open(
        &self,
        path: PathBuf,
        pending: Pending,
        known: Option<&Self>,
    ) -> Result<(File, Vec<(u32, Candidate)>), Problem> {
        let Pending { file, owner, declaration } = pending;
        let shown = self.workspace.shown(&without_dots(&file.path));
        let unchanged = || known?.file(&path).map(|it| Arc::clone(&it.contents));
        let contents = match self.replaced.get(&path).cloned().flatten().or_else(unchanged) {
            Some(contents) => contents,
            None => {
                let bytes = std::fs::read(&path)
                    .map_err(|error| Problem::new(format!("cannot read `{shown}`: {error}")))?;
                Arc::new(Contents::decode(&shown, bytes)?)
            }
        };
        let Crate { edition, folder, .. } = &self.workspace.crates[owner];
        let declared = modules::declared(&file, &contents.text, &contents.outline, folder);
        let Candidate { folders, condition, .. } = file;
        let file = File { path, shown, edition, folders, owner, declaration, condition, contents };
        Ok((file, declared))
    }

    fn put(&mut self, file: File, declared: Vec<(u32, Candidate)>) -> Vec<Pending> {
        let number = self.files.len() as u32;
        let File { owner, declaration, .. } = file;
        let path = file.path.clone();
        self.by_path.insert(path.clone(), number);
        self.files.push(file);
        self.extend(declaration, &path);
        let pending =
            |(entry, file)| Pending { file, owner, declaration: Some(Id { file: number, entry }) };
        declared.into_iter().map(pending).collect()
    }

    fn extend(&mut self, declaration: Option<Id>, path: &Path) {
        if let Some((declaration, &file)) = declaration.zip(self.by_path.get(path)) {
            self.extensions.entry(self.scope_opened_by(declaration)).or_default().push(file);
        }
    }

    /// The scope that gets the items of the file which a `mod` or `include!` reaches.
    fn scope_opened_by(&self, declaration: Id) -> Id {
        let entry = &self.files[declaration.file as usize].contents.outline.entries
            [declaration.entry as usize];
        match entry.kind {
            Kind::Module => declaration,
            _ => self.scope(Id { entry: entry.holder, ..declaration }),
        }
    }

    /// An entry, or if it is a file other than a crate's root, the scope that the file is part of.
    pub(super) fn scope(&self, id: Id) -> Id {
        match self.files[id.file as usize].declaration {
            Some(declaration) if id.entry == 0 => self.scope_opened_by(declaration),
            _ => id,
        }
    }
}

/// A path that went up by `#[path = "../…"]`, as an editor or a forge names it.
fn without_dots(path: &Path) -> PathBuf {
    let goes_up = path.components().any(|it| it == std::path::Component::ParentDir);
    if goes_up { resolved(path) } else { path.components().collect() }
}
