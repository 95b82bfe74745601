//! The engine reads one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::input::tokens::{self, Token};

/// From the bottom up.
const ROOMS: [&str; 8] =
    ["vocabulary", "input", "facts", "walk", "forms", "emit", "check", "items"];

/// A path from the crate's root.
type Module = Vec<String>;

fn read(path: &Path, module: Module, all: &mut BTreeMap<Module, Vec<Token>>) {
    if path.is_file() {
        let code = fs::read_to_string(path).unwrap().parse().unwrap();
        all.insert(module, tokens::reread(code));
        return;
    }
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        read(&path, module.iter().cloned().chain((name != "mod").then_some(name)).collect(), all);
    }
}

fn files() -> BTreeMap<Module, Vec<Token>> {
    let mut all = BTreeMap::new();
    for room in ROOMS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(room);
        read(&folder, vec![room.to_owned()], &mut all);
    }
    all
}

/// Every path of several words in some code, as if each started in `from`.
fn paths(code: &[Token], from: &Module, found: &mut Vec<Module>) {
    let mut path = from.clone();
    for (at, token) in code.iter().enumerate() {
        let continues =
            matches!(&code[..at], [.., first, last] if first.is_joint(':') && last.is(':'));
        if !continues && !token.is(':') {
            path.clone_from(from);
        }
        match (token, token.word()) {
            (Token::Group(_, _, inner), _) => paths(inner, &path, found),
            (_, "" | "self") => {}
            (_, "crate") => path.clear(),
            (_, "super") => drop(path.pop()),
            (_, word) => {
                path.push(word.to_owned());
                let goes_on = code.get(at + 1).is_some_and(|next| next.is_joint(':'));
                let is_imported = continues || at == 0 || code[at - 1].is(',');
                found.extend((!goes_on && is_imported).then(|| path.clone()));
            }
        }
    }
}

/// The other files that each file names.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let files = files();
    let named = |module: &Module, code: &[Token]| {
        let mut found = Vec::new();
        paths(code, module, &mut found);
        let file = |mut path: Module| {
            while !files.contains_key(&path) {
                path.pop()?;
            }
            Some(path)
        };
        found.into_iter().filter_map(file).filter(|it| it != module).collect()
    };
    files.iter().map(|(module, code)| (module.clone(), named(module, code))).collect()
}

#[test]
fn no_room_names_one_above_it() {
    let floor = |module: &Module| ROOMS.iter().position(|room| *room == module[0]);
    let imports = imports();
    assert!(imports.values().flatten().count() > imports.len());
    for (file, named) in &imports {
        for other in named {
            assert!(floor(other) <= floor(file), "{file:?} names {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let imports = imports();
    // Outside the rooms that rewrite, a type may have its methods in the files of its own folder.
    let is_own_folder = |file: &Module, other: &Module| {
        matches!(&*file[0], "input" | "items") && file.starts_with(other)
    };
    for start in imports.keys() {
        let mut seen = BTreeSet::new();
        let mut routes = vec![vec![start]];
        while let Some(route) = routes.pop() {
            let last = route[route.len() - 1];
            for next in imports[last].iter().filter(|next| !is_own_folder(last, next)) {
                assert!(next != start, "these import each other: {route:?}");
                routes.extend(seen.insert(next).then(|| [&route[..], &[next]].concat()));
            }
        }
    }
}

#[test]
fn only_emit_knows_the_back_end() {
    for (file, code) in files() {
        let asks = &mut |rest: &[Token]| matches!(rest, [dot, field, ..] if dot.is('.') && field.word() == "host");
        let may_ask = file[0] == "emit" || file == ["input", "host"];
        assert!(may_ask || tokens::find(&code, asks).is_none(), "{file:?} looks at the host");
    }
}
