//! The error of a build script.

use std::fmt;
use std::path::Path;

/// Why a bridge could not be generated: one line for each mistake, with its place and its remedy.
///
/// `Debug` prints the same text as `Display`, so it reads well when `main` returns it.
///
/// ```
/// let error = fwd_cxx::bridge("src/absent.rs").unwrap_err();
/// assert!(error.to_string().starts_with("src/absent.rs: cannot read"));
/// ```
pub struct Error(String);

impl Error {
    pub(crate) fn in_file(path: &Path, message: impl fmt::Display) -> Self {
        Self(format!("{}: {message}", path.display()))
    }

    pub(crate) fn at(path: &Path, line: usize, column: usize, message: impl fmt::Display) -> Self {
        Self(format!("{}:{line}:{column}: {message}", path.display()))
    }

    pub(crate) fn in_source(path: &Path, errors: syn::Error) -> Self {
        let mut lines: Vec<String> = Vec::new();
        for error in errors {
            let start = error.span().start();
            let line = Self::at(path, start.line, start.column + 1, &error).0;
            // Each form of a set has the same mistakes.
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        Self(lines.join("\n"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Keeps going after an error, to report them together.
pub(crate) fn collect<T>(results: impl IntoIterator<Item = syn::Result<T>>) -> syn::Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<syn::Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}
