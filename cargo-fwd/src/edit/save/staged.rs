//! One file's new text, ready to take the place of the old.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

pub(super) struct Staged<'s> {
    path: &'s Path,
    text: &'s str,
    /// A file beside it with the new text, and like it in all else, which a rename swaps in
    /// atomically. If there can be no such file, the text is written into the old one.
    double: Option<TempPath>,
}

impl<'s> Staged<'s> {
    /// It keeps no file open.
    pub(super) fn new(path: &'s Path, text: &'s str) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        let mut double = match beside(path) {
            Err(error) if old.is_some() && error.kind() == io::ErrorKind::PermissionDenied => {
                return Ok(Self { path, text, double: None });
            }
            double => double?,
        };
        if old.is_some_and(|old| !imitate(&double, path, &old)) {
            return Ok(Self { path, text, double: None });
        }
        double.as_file_mut().write_all(text.as_bytes())?;
        double.as_file().sync_all()?;
        Ok(Self { path, text, double: Some(double.into_temp_path()) })
    }

    pub(super) fn commit(self) -> io::Result<()> {
        if let Some(double) = self.double {
            return double.persist(self.path).map_err(|it| it.error);
        }
        // Not emptied first, so that on a full disk the old text still has its room.
        let mut file = File::options().write(true).open(self.path)?;
        file.write_all(self.text.as_bytes())?;
        file.set_len(self.text.len() as u64)?;
        file.sync_all()
    }
}

/// Unlike tempfile's own way, this gives a new file the usual permissions.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".fwd").make_in(folder, |it| File::create_new(it))
}

/// Whether it could give the double all that the old file has: links, owner, mode, attributes.
#[cfg(unix)]
fn imitate(double: &NamedTempFile, path: &Path, old: &fs::Metadata) -> bool {
    use std::collections::BTreeMap;
    use std::os::unix::fs::{MetadataExt, fchown};

    let attributes = |path: &Path| -> BTreeMap<_, _> {
        let names = xattr::list(path).into_iter().flatten();
        names.map(|name| (name.clone(), xattr::get(path, name).ok())).collect()
    };
    let file = double.as_file();
    // A file that is mounted on its own, as in a container, cannot be renamed over.
    old.nlink() == 1
        && file.metadata().is_ok_and(|it| it.dev() == old.dev())
        && fchown(file, Some(old.uid()), Some(old.gid())).is_ok()
        && file.set_permissions(old.permissions()).is_ok()
        && attributes(path) == attributes(double.path())
}

#[cfg(not(unix))]
fn imitate(double: &NamedTempFile, _: &Path, old: &fs::Metadata) -> bool {
    double.as_file().set_permissions(old.permissions()).is_ok()
}
