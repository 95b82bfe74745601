//! Finds the files of a crate as rustc does, but under every `cfg`, inside macro calls, and in files
//! that do not parse.

use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::file::File;

/// Where the modules that some code declares are.
#[derive(Clone)]
pub(crate) struct Folders {
    /// For those that go by their name.
    named: PathBuf,
    /// What a `#[path]` starts from.
    paths: PathBuf,
}

/// A file, and where its own modules are.
pub(crate) struct Module {
    pub(crate) path: PathBuf,
    pub(crate) folders: Folders,
}

impl Module {
    /// A file whose modules are beside it, as those of `lib.rs` and `mod.rs` are.
    pub(crate) fn owning_folder(path: PathBuf) -> Self {
        let folder: PathBuf = path.parent().map(Path::to_owned).unwrap_or_default();
        Self { path, folders: Folders { named: folder.clone(), paths: folder } }
    }
}

impl Folders {
    /// Those inside `mod name { … }`.
    pub(crate) fn inside(&self, name: &str, paths: &[String]) -> Self {
        let folder: PathBuf =
            paths.first().map_or_else(|| self.named.join(name), |path| self.paths.join(path));
        Self { named: folder.clone(), paths: folder }
    }

    /// The files that `mod name;` may mean. The first is where a new one goes.
    pub(crate) fn files(&self, name: &str, paths: &[String]) -> Vec<Module> {
        let mut all: Vec<Module> =
            paths.iter().map(|path| Module::owning_folder(self.paths.join(path))).collect();
        let folders: Self = Self { named: self.named.join(name), paths: self.named.clone() };
        if !all.iter().any(|it| it.path.is_file()) {
            all.push(Module { path: self.named.join(format!("{name}.rs")), folders });
            all.push(Module::owning_folder(self.named.join(name).join("mod.rs")));
        }
        all
    }
}

/// Each `path = "…"` in some attributes, under `cfg_attr` or not.
pub(crate) fn paths(attributes: &[TokenTree]) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    let mut pending: Vec<Vec<TokenTree>> = vec![attributes.to_vec()];
    while let Some(trees) = pending.pop() {
        for (at, tree) in trees.iter().enumerate() {
            match (tree, &trees[at + 1..]) {
                (TokenTree::Group(group), _) => pending.push(group.stream().into_iter().collect()),
                (TokenTree::Ident(word), [_, value, ..]) if word == "path" => {
                    found.extend(string(value.clone().into()))
                }
                _ => {}
            }
        }
    }
    found
}

fn string(tokens: TokenStream) -> Option<String> {
    syn::parse2::<syn::LitStr>(tokens).ok().map(|text| text.value())
}

/// The files that a file declares as modules or includes.
pub(super) fn declared(source: &File, file: &Module) -> Vec<Module> {
    let text: &str = &source.text;
    let is_declaration = |(at, _): (usize, &str)| {
        text[at..].find([';', '{', '(']).is_some_and(|end| text[at + end..].starts_with(';'))
    };
    let is_word = |(at, _): &(usize, &str)| {
        !text[at + 3..].starts_with(|it: char| it.is_alphanumeric() || it == '_')
    };
    if !text.match_indices("mod").filter(is_word).any(is_declaration) && !text.contains("include!")
    {
        return Vec::new();
    }
    // A file that is half typed still has its modules.
    let by_line = || text.lines().filter_map(|line| super::lex::tokens(line).ok()).collect();
    let tokens: TokenStream =
        source.uncovered().tokens.as_ref().map_or_else(|_| by_line(), Clone::clone);
    let (mut found, mut pending): (Vec<Module>, Vec<(TokenStream, Folders)>) =
        (Vec::new(), vec![(tokens, file.folders.clone())]);
    while let Some((tokens, folders)) = pending.pop() {
        let (trees, mut start): (Vec<TokenTree>, usize) = (tokens.into_iter().collect(), 0);
        for (at, tree) in trees.iter().enumerate() {
            let module: Option<(String, Vec<String>)> = match &trees[start..at] {
                [attributes @ .., TokenTree::Ident(keyword), TokenTree::Ident(name)]
                    if keyword == "mod" =>
                {
                    Some((super::key::name(name), paths(attributes)))
                }
                _ => None,
            };
            match (tree, module) {
                (TokenTree::Punct(end), module) if end.as_char() == ';' => {
                    found.extend(
                        module.into_iter().flat_map(|(name, paths)| folders.files(&name, &paths)),
                    );
                    start = at + 1;
                }
                (TokenTree::Group(group), _) if matches!(&trees[start..at], [.., TokenTree::Ident(it), _] if it == "include") =>
                {
                    let path: Option<String> = string(group.stream());
                    found.extend(
                        path.map(|it| Module::owning_folder(file.path.with_file_name("").join(it))),
                    );
                }
                (TokenTree::Group(group), module) if group.delimiter() != Delimiter::Bracket => {
                    let inner: Folders = module.map_or_else(
                        || folders.clone(),
                        |(name, paths)| folders.inside(&name, &paths),
                    );
                    pending.push((group.stream(), inner));
                    start = if group.delimiter() == Delimiter::Brace { at + 1 } else { start };
                }
                _ => {}
            }
        }
    }
    found.retain(|it| it.path.is_file());
    found
}
