//! What cargo knows: the selected packages and the roots of their crates.

use std::path::{Path, PathBuf};

use cargo_metadata::{Metadata, MetadataCommand, Package};

use crate::cli::Selection;
use crate::report::Problem;

pub(crate) struct Workspace {
    pub(crate) root: PathBuf,
    pub(crate) target: PathBuf,
    pub(crate) crates: Vec<Crate>,
}

pub(crate) struct Crate {
    pub(crate) root: PathBuf,
    pub(crate) edition: &'static str,
}

impl Workspace {
    pub(crate) fn read(selection: &Selection) -> Result<Self, Problem> {
        let mut command: MetadataCommand = MetadataCommand::new();
        command.no_deps().other_options(["--offline".to_owned()]);
        if let Some(path) = &selection.manifest_path {
            command.manifest_path(path);
        }
        let metadata: Metadata = command.exec().map_err(|error| match error {
            cargo_metadata::Error::CargoMetadata { stderr } => {
                Problem::new(stderr.trim().trim_start_matches("error: "))
            }
            other => Problem::new(format!("cannot run `cargo metadata`: {other}")),
        })?;
        let targets =
            select(&metadata, selection)?.into_iter().flat_map(|package| &package.targets);
        let crates = targets
            .map(|it| Crate { root: it.src_path.clone().into(), edition: it.edition.as_str() });
        let (root, target): (PathBuf, PathBuf) =
            (metadata.workspace_root.clone().into(), metadata.target_directory.clone().into());
        Ok(Self { crates: crates.collect(), root, target })
    }

    /// A path as cargo's own diagnostics give it.
    pub(crate) fn shown(&self, path: &Path) -> String {
        path.strip_prefix(&self.root).unwrap_or(path).display().to_string()
    }
}

fn select<'m>(metadata: &'m Metadata, selection: &Selection) -> Result<Vec<&'m Package>, Problem> {
    let mut members: Vec<&Package> = metadata.workspace_packages();
    if !selection.exclude.is_empty() && !selection.workspace {
        return Err(Problem::new("`--exclude` needs `--workspace`"));
    }
    for spec in selection.package.iter().chain(&selection.exclude) {
        if !members.iter().any(|package| is_named(package, spec)) {
            let names: Vec<&str> = members.iter().map(|package| package.name.as_str()).collect();
            let problem: Problem =
                Problem::new(format!("no package in the workspace matches `{spec}`"));
            return Err(problem.help(format!("its packages are `{}`", names.join("`, `"))));
        }
    }
    let is_listed =
        |package: &Package, specs: &[String]| specs.iter().any(|spec| is_named(package, spec));
    if selection.workspace {
        members.retain(|package| !is_listed(package, &selection.exclude));
    } else if !selection.package.is_empty() {
        members.retain(|package| is_listed(package, &selection.package));
    } else if metadata.workspace_default_members.is_available() {
        members = metadata.workspace_default_packages();
    }
    Ok(members)
}

/// `name`, `name@1.2`, a pattern with a `*`, or the package's id.
fn is_named(package: &Package, spec: &str) -> bool {
    let (name, version): (&str, &str) = spec.split_once('@').unwrap_or((spec, ""));
    let has_name: bool = match name.split_once('*') {
        Some((start, end)) => {
            package.name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end))
        }
        None => package.name.as_str() == name,
    };
    let has_version: bool =
        version.is_empty() || format!("{}.", package.version).starts_with(&format!("{version}."));
    (has_name && has_version) || package.id.repr == spec
}
