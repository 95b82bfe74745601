//! Which files of a crate name which others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Spacing, TokenStream, TokenTree};

/// A path from the crate's root. Its first word is the room.
pub(crate) type Module = Vec<String>;

pub(crate) type Files = BTreeMap<Module, TokenStream>;

/// Every file of a crate but its root and its folder of tests.
pub(crate) fn files(package: &str) -> Files {
    let mut all = Files::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(package).join("src"), Vec::new(), &mut all);
    all.retain(|module, _| !matches!(&*module[0], "lib" | "main" | "tests"));
    all
}

fn read(path: &Path, module: Module, all: &mut Files) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let inner = module.iter().cloned().chain((name != "mod").then_some(name));
            read(&path, inner.collect(), all);
        }
    } else if path.extension().is_some_and(|it| it == "rs") {
        all.insert(module, fs::read_to_string(path).unwrap().parse().unwrap());
    }
}

/// The other files that each file names.
pub(crate) fn imports(files: &Files) -> BTreeMap<Module, BTreeSet<Module>> {
    let file = |mut path: Module| {
        while !files.contains_key(&path) {
            path.pop()?;
        }
        Some(path)
    };
    let named = |module: &Module, code: &TokenStream| {
        let mut found = Vec::new();
        paths(code.clone(), module, &mut found);
        found.into_iter().filter_map(file).filter(|it| it != module).collect()
    };
    files.iter().map(|(module, code)| (module.clone(), named(module, code))).collect()
}

/// Every path of several words in some code, as if each started in `from`.
fn paths(code: TokenStream, from: &Module, found: &mut Vec<Module>) {
    let code = Vec::from_iter(code);
    let mut path = from.clone();
    for (at, token) in code.iter().enumerate() {
        let continues = at >= 2 && starts_with_colons(&code[at - 2..]);
        if !continues && !is(token, ':') {
            path.clone_from(from);
        }
        match token {
            TokenTree::Group(_) if imports_nothing(&code[..at]) => {}
            TokenTree::Group(group) => paths(group.stream(), &path, found),
            TokenTree::Ident(word) if word == "self" => {}
            TokenTree::Ident(word) if word == "crate" => path.clear(),
            TokenTree::Ident(word) if word == "super" => drop(path.pop()),
            TokenTree::Ident(word) => {
                path.push(word.to_string());
                let is_imported = continues || at == 0 || is(&code[at - 1], ',');
                if is_imported && !starts_with_colons(&code[at + 1..]) {
                    found.push(path.clone());
                }
            }
            _ => {}
        }
    }
}

/// Whether the group after these tokens is that of `pub(in path)`, or code that is generated.
fn imports_nothing(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(word)] => word == "pub",
        [.., TokenTree::Ident(name), bang] => is(bang, '!') && name.to_string().contains("quote"),
        _ => false,
    }
}

/// Whether `.name` stands anywhere in some code.
pub(crate) fn has_field(code: TokenStream, name: &str) -> bool {
    let code = Vec::from_iter(code);
    code.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => has_field(group.stream(), name),
        TokenTree::Ident(word) => word == name && at > 0 && is(&code[at - 1], '.'),
        _ => false,
    })
}

fn starts_with_colons(code: &[TokenTree]) -> bool {
    matches!(code, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is(second, ':'))
}

fn is(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == symbol)
}
