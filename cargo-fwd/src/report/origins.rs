//! What the formats for machines say of a file besides its path.

use std::path::{Component, Path, PathBuf};

use super::Spot;
use crate::workspace::{Crate, Workspace};

#[derive(Default)]
pub(super) struct Origins {
    root: PathBuf,
    repository: PathBuf,
    crates: Vec<Crate>,
}

impl Origins {
    pub(super) fn of(workspace: &Workspace) -> Self {
        let root = &workspace.root;
        // A checkout that was made without git has no `.git`.
        let checkout = std::env::var_os("GITHUB_WORKSPACE").map(PathBuf::from);
        let is_top = |it: &&Path| it.join(".git").exists() || checkout.as_deref() == Some(it);
        let repository = root.ancestors().find(is_top).unwrap_or(root).to_owned();
        Self { root: root.clone(), repository, crates: workspace.crates.clone() }
    }

    /// The crate with this root, or else the one whose root is nearest above, a library first.
    pub(super) fn owner(&self, spot: Option<&Spot>) -> Option<&Crate> {
        let path = self.absolute(spot.map_or("", |it| &it.path));
        let depth = |folder: &Path| path.starts_with(folder).then(|| folder.components().count());
        self.crates.iter().rev().max_by_key(|it| {
            (it.root == path, depth(&it.folder), it.root.parent().and_then(depth), it.is_lib)
        })
    }

    /// With `/`, on any system.
    pub(super) fn in_repository(&self, shown: &str) -> String {
        let path = self.absolute(shown);
        let path = path.strip_prefix(&self.repository).unwrap_or(&path);
        path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// With no `..`, which `#[path]` may bring.
    fn absolute(&self, shown: &str) -> PathBuf {
        let mut path = PathBuf::new();
        for part in self.root.join(shown).components() {
            match part {
                Component::ParentDir => _ = path.pop(),
                _ => path.push(part),
            }
        }
        path
    }
}
