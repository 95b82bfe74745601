//! Which packages a run works on.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use cargo_metadata::{Metadata, Package};

use super::{folder_of, resolved, spec};
use crate::cli::Selection;
use crate::report::{Problem, count};

/// How many packages a message names.
const MOST_NAMES: usize = 8;

/// `files` are those of the command line, resolved. With no other choice, they choose.
pub(super) fn packages<'m>(
    metadata: &'m Metadata,
    selection: &Selection,
    files: &[PathBuf],
    warnings: &mut Vec<Problem>,
) -> Result<Vec<&'m Package>, Problem> {
    let members = metadata.workspace_packages();
    if !selection.exclude.is_empty() && !selection.workspace {
        return Err(Problem::new("`--exclude` needs `--workspace`"));
    }
    let named = matching(&members, &selection.package, Err)?;
    let excluded = matching(&members, &selection.exclude, |problem| {
        warnings.push(problem);
        Ok(())
    })?;
    let chosen = if selection.workspace {
        without(&members, &excluded)
    } else if !selection.package.is_empty() {
        named
    } else if !files.is_empty() {
        holding(&members, files)
    } else if metadata.workspace_default_members.is_available() {
        let default = metadata.workspace_default_packages();
        let others = without(&members, &default);
        if !others.is_empty() && is_at_root(metadata, selection) {
            warnings.push(left_out(&others));
        }
        default
    } else {
        members
    };
    warnings.extend(strangers(metadata, files));
    if chosen.is_empty() {
        return Err(Problem::new("no package is selected, so there is nothing to read"));
    }
    Ok(chosen)
}

/// The members that any spec matches. `unmatched` hears of each spec that matches none.
fn matching<'m>(
    members: &[&'m Package],
    specs: &[String],
    mut unmatched: impl FnMut(Problem) -> Result<(), Problem>,
) -> Result<Vec<&'m Package>, Problem> {
    let mut is_matched = vec![false; members.len()];
    for spec in specs {
        let mut is_used = false;
        for (package, is_matched) in members.iter().zip(&mut is_matched) {
            if spec::matches(spec, package)? {
                (*is_matched, is_used) = (true, true);
            }
        }
        if !is_used {
            let problem = Problem::new(format!("no package in the workspace matches `{spec}`"));
            unmatched(problem.help(format!("its packages are {}", names(members))))?;
        }
    }
    Ok(members.iter().zip(is_matched).filter_map(|(it, is)| is.then_some(*it)).collect())
}

fn without<'m>(all: &[&'m Package], some: &[&Package]) -> Vec<&'m Package> {
    all.iter().copied().filter(|it| some.iter().all(|other| other.id != it.id)).collect()
}

/// The members that have a file in their folder, or are in a folder that is named. Any member
/// may reach a file that is in the folder of none.
fn holding<'m>(members: &[&'m Package], files: &[PathBuf]) -> Vec<&'m Package> {
    let folders: Vec<PathBuf> = members.iter().map(|it| resolved(&folder_of(it))).collect();
    let mut is_chosen = vec![false; members.len()];
    for file in files {
        let around = (0..folders.len()).filter(|at| file.starts_with(&folders[*at]));
        let Some(nearest) = around.max_by_key(|at| folders[*at].as_os_str().len()) else {
            return members.to_vec();
        };
        for (at, folder) in folders.iter().enumerate() {
            is_chosen[at] |= at == nearest || folder.starts_with(file);
        }
    }
    members.iter().zip(is_chosen).filter_map(|(it, is)| is.then_some(*it)).collect()
}

/// The named files that this workspace cannot have, so that a run over them does not pass in silence.
fn strangers(metadata: &Metadata, files: &[PathBuf]) -> Vec<Problem> {
    let root = resolved(metadata.workspace_root.as_std_path());
    let members = metadata.workspace_packages().into_iter().map(|it| resolved(&folder_of(it)));
    let mut seen: HashSet<PathBuf> = members.chain([root.clone()]).collect();
    let shown = |path: &Path| path.strip_prefix(&root).unwrap_or(path).display().to_string();
    let problem = |file: &PathBuf| {
        let manifest = manifest_above(file)?;
        seen.insert(manifest.parent()?.to_owned()).then(|| {
            let message = format!("`{}` is in a package outside this workspace", shown(file));
            let option = format!("--manifest-path {}", manifest.display());
            Problem::new(message).help(format!("a run with `{option}` reads that package"))
        })
    };
    files.iter().filter(|it| it.exists()).filter_map(problem).collect()
}

/// Whether cargo started from the workspace's own manifest, and not from a member's.
fn is_at_root(metadata: &Metadata, selection: &Selection) -> bool {
    let manifest = selection.manifest_path.clone().or_else(|| manifest_above(Path::new(".")));
    let root = resolved(metadata.workspace_root.as_std_path());
    manifest.is_some_and(|it| resolved(&it).parent() == Some(&root))
}

pub(super) fn manifest_above(path: &Path) -> Option<PathBuf> {
    resolved(path).ancestors().map(|it| it.join("Cargo.toml")).find(|it| it.is_file())
}

fn left_out(packages: &[&Package]) -> Problem {
    let number =
        count(packages.len(), "package of the workspace is", "packages of the workspace are");
    Problem::new(format!("{number} left out: {}", names(packages)))
        .help("`--workspace` takes them all, and `-p` those that you name")
}

fn names(packages: &[&Package]) -> String {
    let names: Vec<&str> = packages.iter().take(MOST_NAMES).map(|it| it.name.as_str()).collect();
    match packages.len() - names.len() {
        0 => format!("`{}`", names.join("`, `")),
        more => format!("`{}` and {more} more", names.join("`, `")),
    }
}
