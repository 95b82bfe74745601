//! Everything that touches the file system.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, io};

use crate::Error;

/// The bridge that each output of this build script came from.
static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

/// What the generated code calls things.
pub(crate) struct Names {
    /// The C++ namespace of the shims. Their symbols must differ from those of any other bridge.
    pub(crate) namespace: String,
    /// The shims' header, as it is included.
    pub(crate) header: String,
    /// The bridge's file, for messages.
    pub(crate) source: String,
    /// The package's manifest, whose words include the names of its dependencies.
    pub(crate) manifest: String,
}

impl Names {
    pub(crate) fn of(path: &Path) -> Self {
        let mut hasher = DefaultHasher::new();
        (env::var_os("CARGO_PKG_NAME"), env::var_os("CARGO_PKG_VERSION"), path.file_name())
            .hash(&mut hasher);
        let id = format!("bridge_{:016x}", hasher.finish());
        let root: PathBuf = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
        Self {
            namespace: format!("fwd_cxx::{id}"),
            header: format!("fwd_cxx/{id}.h"),
            source: path.display().to_string(),
            manifest: fs::read_to_string(root.join("Cargo.toml")).unwrap_or_default(),
        }
    }
}

/// The text of a bridge, with no byte-order mark and with plain line ends.
pub(crate) fn read_source(path: &Path) -> Result<String, Error> {
    let bytes = fs::read(path).map_err(|error| {
        Error::in_file(
            path,
            format!("cannot read the bridge ({error}); give its path from the package's root"),
        )
    })?;
    let text = str::from_utf8(&bytes);
    let first_bad = text
        .err()
        .map(|error| error.valid_up_to())
        .or_else(|| bytes.iter().position(|byte| *byte == 0));
    match (text, first_bad) {
        (Ok(text), None) => {
            Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
        }
        (_, at) => {
            let lines: Vec<_> = bytes[..at.unwrap_or(0)].split(|byte| *byte == b'\n').collect();
            let column = lines.last().map_or(0, |line| line.len());
            Err(Error::at(
                path,
                lines.len(),
                column + 1,
                "this is not UTF-8; save the bridge as UTF-8",
            ))
        }
    }
}

/// Writes the generated files, and returns the path of the Rust one.
pub(crate) fn write(source: &Path, names: &Names, rust: &str, cpp: &str) -> Result<PathBuf, Error> {
    let (Some(out), Some(_), Some(name)) =
        (env::var_os("OUT_DIR"), env::var_os("CARGO_MANIFEST_DIR"), source.file_name())
    else {
        return Err(Error::in_file(
            source,
            "Cargo has not set `OUT_DIR`; call `fwd_cxx::bridge` from a build script",
        ));
    };
    let (out, prefix) = (PathBuf::from(out), Path::new(cxx_build::CFG.include_prefix));
    let (rust_file, include) = (out.join(name), out.join("cxxbridge/include"));
    claim(&rust_file, source)?;
    // cxx names its header for the generated file. The user's C++ includes it by the bridge's name.
    let header_of = |path: &Path| {
        prefix.join(local(path)).into_os_string().to_string_lossy().replace('\\', "/") + ".h"
    };
    let alias = include_str!("write/alias.h").replace("GENERATED_HEADER", &header_of(&rust_file));
    // The Rust file goes last, so that it is never there without the rest.
    for (path, text) in [
        (include.join(&names.header), cpp),
        (include.join(header_of(source)), &alias),
        (include.join(header_of(source)).with_extension(""), &alias),
        (rust_file.clone(), rust),
    ] {
        replace(&path, text).map_err(|error| {
            Error::in_file(
                &path,
                format!(
                    "cannot write this ({error}); check the folder's permissions and free space"
                ),
            )
        })?;
    }
    Ok(rust_file)
}

fn claim(output: &Path, source: &Path) -> Result<(), Error> {
    let source_id = source.canonicalize().unwrap_or_else(|_| source.to_owned());
    if output.canonicalize().is_ok_and(|output| output == source_id) {
        return Err(Error::in_file(
            source,
            "the output would replace this file; keep a generated bridge in a folder below `OUT_DIR`",
        ));
    }
    let mut written = WRITTEN.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    let first = written.entry(output.to_owned()).or_insert_with(|| source_id.clone());
    if *first == source_id {
        return Ok(());
    }
    Err(Error::in_file(
        source,
        format!(
            "its output would replace that of {}; give the two bridges different file names",
            first.display()
        ),
    ))
}

/// The path as cxx-build places it below an include folder.
fn local(path: &Path) -> PathBuf {
    let mut local = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => local.push(name),
            Component::ParentDir => drop(local.pop()),
            _ => {}
        }
    }
    local
}

/// Puts the whole text in place, or none of it. An unchanged file keeps its time.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let draft = path.with_extension("draft");
    fs::write(&draft, text)
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}
