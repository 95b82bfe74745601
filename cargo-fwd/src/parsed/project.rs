//! Every file of the selected packages.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::entry::Kind;
use super::file::{File, Identity, Origin};
use super::modules::{self, Module};
use super::place::Place;
use crate::report::{Outcome, Problem};
use crate::workspace::Workspace;

#[derive(Default)]
pub(crate) struct Project {
    pub(crate) files: Vec<Rc<File>>,
    by_path: HashMap<PathBuf, usize>,
}

impl Project {
    pub(crate) fn read(workspace: &Workspace) -> Outcome<Rc<Self>> {
        let (mut project, mut problems): (Self, Vec<Problem>) = Default::default();
        for each in &workspace.crates {
            let root: String = std::fs::read_to_string(&each.root).unwrap_or_default();
            let is_no_std: bool = root.lines().any(|line| {
                line.trim_start_matches('\u{feff}').starts_with("#![") && line.contains("no_std")
            });
            let origin: Rc<Origin> = Rc::new(Origin { edition: each.edition, is_no_std });
            let mut pending: Vec<Module> = vec![Module::owning_folder(each.root.clone())];
            while let Some(module) = pending.pop() {
                // A published package may name a test that it does not include.
                let Ok(path) = module.path.canonicalize() else { continue };
                if project.by_path.contains_key(&path) {
                    continue;
                }
                let shown: String = workspace.shown(&module.path);
                let bytes = std::fs::read(&path)
                    .map_err(|error| Problem::new(format!("cannot read `{shown}`: {error}")));
                let is: Identity = Identity {
                    path,
                    shown,
                    folders: module.folders.clone(),
                    origin: Rc::clone(&origin),
                };
                match bytes.and_then(|bytes| File::decode(is, bytes)) {
                    Ok(file) => {
                        pending.extend(modules::declared(&file, &module).into_iter().rev());
                        project.put(Rc::new(file));
                    }
                    Err(problem) if problems.contains(&problem) => {}
                    Err(problem) => problems.push(problem),
                }
            }
        }
        if problems.is_empty() { Ok(Rc::new(project)) } else { Err(problems) }
    }

    fn put(&mut self, file: Rc<File>) {
        let at: usize = *self.by_path.entry(file.is.path.clone()).or_insert(self.files.len());
        if at == self.files.len() { self.files.push(file) } else { self.files[at] = file }
    }

    /// The project as it would be with these files changed or added.
    pub(crate) fn with(&self, files: Vec<File>) -> Rc<Self> {
        let mut new: Self = Self { files: self.files.clone(), by_path: self.by_path.clone() };
        files.into_iter().for_each(|file| new.put(Rc::new(file)));
        Rc::new(new)
    }

    pub(crate) fn file(&self, path: &Path) -> Option<&Rc<File>> {
        self.by_path.get(&resolved(path)).map(|at| &self.files[*at])
    }

    /// What has the items of a module: itself, or its file if that exists.
    pub(crate) fn contents(&self, module: &Place) -> Outcome<Option<Place>> {
        let entry = module.entry();
        if entry.kind != Kind::Module || entry.braces().is_some() {
            return Ok(Some(module.clone()));
        }
        let files: Vec<Module> = module.parent().module_files(&entry.name, Some(entry));
        files.iter().find_map(|it| self.file(&it.path)).map(Place::root).transpose()
    }
}

/// A path with no symbolic link in it, of a file that may not exist yet.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => resolved(folder).join(name),
        _ => path.to_owned(),
    })
}
