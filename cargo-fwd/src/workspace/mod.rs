//! What cargo knows: the selected packages and the roots of their crates.

mod select;
mod spec;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use cargo_metadata::{Metadata, MetadataCommand, Package, PackageId, Target};

use crate::cli::Selection;
use crate::report::Problem;

#[derive(Clone)]
pub(crate) struct Workspace {
    pub(crate) root: PathBuf,
    pub(crate) target: PathBuf,
    pub(crate) crates: Vec<Crate>,
    pub(crate) warnings: Vec<Problem>,
    /// The root with no symbolic link in it.
    real_root: PathBuf,
    /// The files and folders of the command line, resolved.
    named: HashSet<PathBuf>,
}

#[derive(Clone)]
pub(crate) struct Crate {
    /// As a path in another crate has it, with `_` for `-`.
    pub(crate) name: String,
    pub(crate) root: PathBuf,
    pub(crate) edition: &'static str,
    pub(crate) is_lib: bool,
    /// That of its package.
    pub(crate) folder: PathBuf,
    pub(crate) package: PackageId,
    pub(crate) target: Target,
}

impl Workspace {
    /// `files` are those of the command line.
    pub(crate) fn read(selection: &Selection, files: &[PathBuf]) -> Result<Self, Problem> {
        let files: Vec<PathBuf> = files.iter().map(|it| resolved(it)).collect();
        let metadata = metadata(selection, &files)?;
        let mut warnings = Vec::new();
        let packages = select::packages(&metadata, selection, &files, &mut warnings)?;
        let crates = packages
            .iter()
            .flat_map(|package| package.targets.iter().map(|target| Crate::new(package, target)));
        Ok(Self {
            crates: crates.collect(),
            real_root: resolved(metadata.workspace_root.as_std_path()),
            root: metadata.workspace_root.into(),
            target: metadata.target_directory.into(),
            warnings,
            named: files.into_iter().collect(),
        })
    }

    /// A path as cargo's own diagnostics give it.
    pub(crate) fn shown(&self, path: &Path) -> String {
        let within = path.strip_prefix(&self.root).or_else(|_| path.strip_prefix(&self.real_root));
        within.unwrap_or(path).display().to_string()
    }

    pub(crate) fn names_files(&self) -> bool {
        !self.named.is_empty()
    }

    /// Whether the command line names this file, or a folder around it, or no file at all. The
    /// path has no symbolic link in it.
    pub(crate) fn selects(&self, path: &Path) -> bool {
        self.named.is_empty() || path.ancestors().any(|it| self.named.contains(it))
    }
}

impl Crate {
    fn new(package: &Package, target: &Target) -> Self {
        let is_program = target.is_bin() || target.is_custom_build() || target.is_example();
        Self {
            name: target.name.replace('-', "_"),
            root: target.src_path.clone().into(),
            edition: target.edition.as_str(),
            is_lib: !(is_program || target.is_test() || target.is_bench()),
            folder: folder_of(package),
            package: package.id.clone(),
            target: target.clone(),
        }
    }
}

fn metadata(selection: &Selection, files: &[PathBuf]) -> Result<Metadata, Problem> {
    let mut command = MetadataCommand::new();
    command.no_deps().other_options(["--offline", "--color=never"].map(String::from));
    // A commit hook runs at the top of the repository, which may be above every manifest.
    let of_files = || match select::manifest_above(Path::new(".")) {
        Some(_) => None,
        None => files.iter().find_map(|it| select::manifest_above(it)),
    };
    if let Some(path) = selection.manifest_path.clone().or_else(of_files) {
        command.manifest_path(path);
    }
    command.exec().map_err(|error| match error {
        cargo_metadata::Error::CargoMetadata { stderr } if !stderr.trim().is_empty() => {
            Problem::new(stderr.trim().trim_start_matches("error: "))
        }
        other => Problem::new(format!("cannot run `cargo metadata`: {other}")),
    })
}

fn folder_of(package: &Package) -> PathBuf {
    package.manifest_path.parent().unwrap_or(&package.manifest_path).into()
}

/// A path from the top with no symbolic link in it, of a file that need not exist.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if folder.as_os_str().is_empty() => {
            resolved(".".as_ref()).join(name)
        }
        (Some(folder), Some(name)) => resolved(folder).join(name),
        _ => path.to_owned(),
    })
}
