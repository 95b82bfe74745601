//! Finds the files of a crate as rustc does, but under every `cfg`, inside macro calls, and in files
//! that do not parse.

use std::path::{Path, PathBuf};

use super::condition::Condition;
use super::header::outside;
use super::lex;
use super::outline::{Entry, Kind, Outline};

/// Where the modules that some code declares are.
#[derive(Clone)]
pub(super) struct Folders {
    /// For those that go by their name.
    named: PathBuf,
    /// What a `#[path]` starts from.
    paths: PathBuf,
}

/// A file that a declaration may mean.
pub(super) struct Candidate {
    pub(super) path: PathBuf,
    pub(super) folders: Folders,
    pub(super) condition: Condition,
}

impl Candidate {
    /// A file whose modules are beside it, as those of `lib.rs` and `mod.rs` are.
    pub(super) fn owning_folder(path: PathBuf, condition: Condition) -> Self {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Self { path, folders: Folders { named: folder.clone(), paths: folder }, condition }
    }
}

impl Folders {
    /// Those that hold for what is in an entry of a file whose own these are.
    pub(super) fn inside(&self, text: &str, outline: &Outline, at: u32) -> Self {
        if at == 0 {
            return self.clone();
        }
        let entry = &outline.entries[at as usize];
        let outer = self.inside(text, outline, entry.parent);
        if entry.kind != Kind::Module {
            return outer;
        }
        let folder = match paths(text, entry).first() {
            Some((_, path)) => outer.paths.join(path),
            None => outer.named.join(lex::unraw(&text[entry.name.range()])),
        };
        Self { named: folder.clone(), paths: folder }
    }

    /// The files that `mod name;` may mean with no `#[path]`. The first is where a new one goes.
    pub(super) fn by_name(&self, name: &str, condition: Condition) -> [Candidate; 2] {
        let folders = Self { named: self.named.join(name), paths: self.named.clone() };
        let path = self.named.join(format!("{name}.rs"));
        [
            Candidate { path, folders, condition: condition.clone() },
            Candidate::owning_folder(self.named.join(name).join("mod.rs"), condition),
        ]
    }

    fn of_module(&self, text: &str, module: &Entry) -> Vec<Candidate> {
        let mut all = Vec::new();
        let mut otherwise = Condition::default();
        for (predicate, path) in paths(text, module) {
            let mut condition = otherwise.clone();
            predicate.iter().for_each(|it| condition.add(&[it]));
            all.push(Candidate::owning_folder(self.paths.join(path), condition));
            let Some(predicate) = predicate else { return all };
            otherwise.add(&["not(", &predicate, ")"]);
        }
        all.extend(self.by_name(lex::unraw(&text[module.name.range()]), otherwise));
        all
    }
}

/// Each `path = "…"` of a module, with the predicate of any `cfg_attr` around it.
fn paths(text: &str, module: &Entry) -> Vec<(Option<String>, String)> {
    let mut found = Vec::new();
    for attribute in &module.attributes {
        let words = lex::words(&text[attribute.range()]);
        let ["#", "[", inner @ .., "]"] = &words[..] else { continue };
        let Some(at) = inner.windows(2).position(|it| it == ["path", "="]) else { continue };
        let predicate = match inner {
            ["path", ..] => None,
            ["cfg_attr", "(", rest @ ..] => {
                let end = outside(rest).find(|at| rest[*at] == ",").unwrap_or(0);
                Some(rest[..end].concat())
            }
            _ => continue,
        };
        found.extend(inner.get(at + 2).and_then(|it| string(it)).map(|path| (predicate, path)));
    }
    found
}

fn string(word: &str) -> Option<String> {
    syn::parse_str::<syn::LitStr>(word).ok().map(|it| it.value())
}

/// The file of an `include!`, as far as it can be told without a build.
fn included(arguments: &str, file: &Path, package: &Path) -> Option<PathBuf> {
    let mut words = lex::words(arguments);
    words.retain(|it| !matches!(*it, "(" | ")" | "[" | "]" | "{" | "}" | "," | "!" | "concat"));
    let joined = |parts: &[&str]| parts.iter().map(|it| string(it)).collect::<Option<String>>();
    match &words[..] {
        ["env", "\"CARGO_MANIFEST_DIR\"", rest @ ..] => {
            Some(package.join(joined(rest)?.trim_start_matches(['/', '\\'])))
        }
        parts => Some(file.with_file_name("").join(joined(parts)?)),
    }
}

/// The files that a file may declare as modules or include, each with its entry.
pub(super) fn declared(
    file: &Candidate,
    text: &str,
    outline: &Outline,
    package: &Path,
) -> Vec<(u32, Candidate)> {
    let mut all = Vec::new();
    for (at, entry) in (0..).zip(&outline.entries) {
        match (entry.kind, entry.body) {
            (Kind::Module, None) => {
                let folders = file.folders.inside(text, outline, entry.parent);
                all.extend(folders.of_module(text, entry).into_iter().map(|it| (at, it)));
            }
            (Kind::Macro, Some(body)) if &text[entry.name.range()] == "include" => {
                let path = included(&text[body.range()], &file.path, package);
                all.extend(path.map(|it| (at, Candidate::owning_folder(it, Condition::default()))));
            }
            _ => {}
        }
    }
    all
}
