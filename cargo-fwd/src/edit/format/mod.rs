//! Runs pieces of code through the project's own rustfmt, and nothing else in their files.

mod batch;
mod rustfmt;

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use rayon::prelude::*;

use self::rustfmt::Settings;
use crate::report::Problem;

/// Whole items or members.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// Lines after the first have the indentation that they will have in the file.
    pub(crate) text: String,
    /// That of its first line.
    pub(crate) indent: String,
    /// How many braces it is inside.
    pub(crate) depth: usize,
    pub(crate) holder: Holder,
    /// `cargo fmt` takes the settings for all of a crate's files from beside its root.
    pub(crate) crate_root: PathBuf,
    pub(crate) edition: &'static str,
    /// The text that it is an edit of. If rustfmt would change that, it is laid out by hand, and
    /// the piece is left as it is.
    pub(crate) replaces: Option<String>,
}

/// What has the innermost braces around a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    Module,
    Impl,
    Trait,
}

/// Starts rustfmt once for all the pieces that have the same settings. Returns a warning if some
/// could not be laid out, and those stay as they are.
pub(crate) fn all<'p>(pieces: impl IntoIterator<Item = &'p mut Piece>) -> Option<Problem> {
    let mut files = HashMap::new();
    let mut groups: BTreeMap<Settings, Vec<&mut Piece>> = BTreeMap::new();
    for piece in pieces {
        let root = &piece.crate_root;
        let file = files.entry(root.clone()).or_insert_with(|| rustfmt::settings_file(root));
        let has_tabs = piece.indent.contains('\t') || is_indented_with_tabs(&piece.text);
        let settings = Settings { file: file.clone(), edition: piece.edition, has_tabs };
        groups.entry(settings).or_default().push(piece);
    }
    let failures: Vec<Option<String>> =
        groups.into_par_iter().map(|(settings, pieces)| lay_out(&settings, pieces)).collect();
    let reason = failures.into_iter().flatten().next()?;
    Some(Problem::new(format!("{reason}, so new code is laid out as its twin is")))
}

/// A string may have a tab in any file, so this goes by the first line that is indented.
fn is_indented_with_tabs(text: &str) -> bool {
    text.lines().find(|it| it.starts_with([' ', '\t'])).is_some_and(|it| it.starts_with('\t'))
}

fn lay_out(settings: &Settings, pieces: Vec<&mut Piece>) -> Option<String> {
    let texts = pieces.iter().flat_map(|piece| {
        piece.replaces.iter().chain([&piece.text]).map(|text| (&**piece, text.as_str()))
    });
    let (laid_out, failure) = batch::lay_out(settings, &texts.collect::<Vec<_>>());
    let mut laid_out = laid_out.into_iter();
    for piece in pieces {
        let is_wanted = piece.replaces.as_ref().is_none_or(|old| {
            laid_out.next().flatten().is_some_and(|new| new.lines().eq(old.trim().lines()))
        });
        if let Some(text) = laid_out.next().flatten().filter(|_| is_wanted) {
            piece.text = text;
        }
    }
    failure
}
