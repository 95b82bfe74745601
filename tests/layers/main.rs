//! The engine and the tool each read one way.

mod imports;

use std::collections::BTreeSet;

use crate::imports::{Module, files, has_field, imports};

/// The floors are from the bottom up, each with its rooms.
fn assert_no_room_names_one_above(package: &str, floors: &[&str]) {
    let floor = |module: &Module| {
        let found = floors.iter().position(|rooms| rooms.split(' ').any(|it| it == module[0]));
        found.unwrap_or_else(|| panic!("`{}` is on no floor", module[0]))
    };
    let imports = imports(&files(package));
    assert!(imports.values().flatten().count() > imports.len());
    for (file, named) in &imports {
        let own = floor(file);
        for other in named {
            assert!(floor(other) <= own, "{file:?} names {other:?}");
        }
    }
}

#[test]
fn no_room_of_the_engine_names_one_above_it() {
    let floors = ["vocabulary", "input", "facts", "walk", "forms", "emit", "check", "items"];
    assert_no_room_names_one_above("fwd-engine", &floors);
}

#[test]
fn no_room_of_the_tool_names_one_above_it() {
    let floors = [
        "cli process",
        "report workspace",
        "source",
        "families",
        "compare",
        "rules edit",
        "commands",
    ];
    assert_no_room_names_one_above("cargo-fwd", &floors);
}

#[test]
fn no_files_of_the_engine_import_each_other() {
    let imports = imports(&files("fwd-engine"));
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
    let mut asking = files("fwd-engine");
    asking.retain(|_, code| has_field(code.clone(), "host"));
    assert!(!asking.is_empty());
    for file in asking.into_keys() {
        assert!(file[0] == "emit" || file == ["input", "host"], "{file:?} looks at the host");
    }
}
