//! The index, on packages in a temporary folder.

use clap::Parser;

use super::index::{Index, Overlay};
use super::item::{Item, Kind};
use super::marks::MarkKind;
use super::unread;
use crate::cli::Selection;
use crate::workspace::Workspace;

#[derive(Parser)]
struct Line {
    #[command(flatten)]
    selection: Selection,
}

/// A package with these files in `src`. The folder lives as long as the first of the two.
pub(crate) fn package(files: &[(&str, &str)]) -> (tempfile::TempDir, Index) {
    let folder = tempfile::tempdir().unwrap();
    let manifest = folder.path().join("Cargo.toml");
    std::fs::write(&manifest, "[package]\nname = \"p\"\nedition = \"2024\"\n[workspace]\n")
        .unwrap();
    for (name, text) in files {
        let path = folder.path().join("src").join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let line = Line::parse_from(["fwd", "--manifest-path", manifest.to_str().unwrap()]);
    let workspace = Workspace::read(&line.selection, &[]).ok().unwrap();
    (folder, Index::read(&workspace).ok().unwrap())
}

fn paths(index: &Index, kind: Kind) -> Vec<String> {
    index.items().filter(|it| it.kind() == kind).map(Item::path).collect()
}

fn named<'i>(index: &'i Index, name: &str) -> Item<'i> {
    index.items().find(|it| it.name() == name).unwrap()
}

#[test]
fn a_member_goes_by_what_its_impl_means() {
    let (_folder, index) = package(&[
        ("lib.rs", "mod a; mod b; pub use a::*; pub struct Other;"),
        ("a.rs", "pub struct S<T>(T); impl<T> S<T> { fn one() {} }"),
        (
            "b.rs",
            "use crate::S as R; impl<U> R<U> { fn two() {} } impl super::Other { fn one() {} }",
        ),
    ]);
    assert_eq!(
        paths(&index, Kind::Function),
        ["p::<p::a::S<#0> as >::one", "p::<p::a::S<#0> as >::two", "p::<p::Other as >::one"]
    );
    assert_eq!(named(&index, "S").impls().len(), 2);
}

#[test]
fn every_file_of_a_module_is_read_under_its_own_condition() {
    let (_folder, index) = package(&[
        ("lib.rs", "#[cfg_attr(unix, path = \"unix.rs\")] mod sys;"),
        ("unix.rs", "fn on_unix() {}"),
        ("sys.rs", "fn elsewhere() {}"),
    ]);
    let [unix, other] = ["on_unix", "elsewhere"].map(|it| named(&index, it));
    assert!(unix.condition().excludes(&other.condition()));
    assert_eq!(unix.parent(), other.parent());
}

#[test]
fn an_item_that_does_not_parse_hides_no_other() {
    let (_folder, index) =
        package(&[("lib.rs", "fn a() { let = ; } fn b() {} wrap! { fn c() {} }")]);
    assert_eq!(paths(&index, Kind::Function), ["p::a", "p::b", "p::c"]);
    let parses =
        |name| named(&index, name).fragment().and_then(|it| it.parse::<syn::Item>()).is_ok();
    assert_eq!(["a", "b", "c"].map(parses), [false, true, true]);
}

#[test]
fn globs_in_a_circle_end() {
    let (_folder, index) = package(&[(
        "lib.rs",
        "mod a { pub use crate::b::*; fn f() {} } mod b { pub use crate::a::*; }",
    )]);
    assert!(named(&index, "f").resolve(&["Missing".to_owned()]).is_unbound());
}

#[test]
fn an_item_keeps_its_key_when_it_moves_to_another_file() {
    let (folder, index) = package(&[("lib.rs", "struct S; impl S { fn get() {} }")]);
    let path = |name: &str| folder.path().canonicalize().unwrap().join("src").join(name);
    let moved = index.with(Overlay::from([
        (path("lib.rs"), Some("struct S; mod more;".to_owned())),
        (path("more.rs"), Some("impl crate::S { fn get() {} }".to_owned())),
    ]));
    assert_eq!(named(&moved, "get").file().shown, "src/more.rs");
    assert_eq!(named(&moved, "get").key(), named(&index, "get").key());
}

#[test]
fn a_mark_that_is_not_read_is_found() {
    let (_folder, index) = package(&[
        ("lib.rs", "// #[forwarding]\nfn a_mut() {}\n// #[fowarding]\nfn b_mut() {}\n"),
        ("stray.rs", "// #[forwarding]\nfn c_mut() {}\n"),
    ]);
    assert_eq!(["a_mut", "b_mut"].map(|it| named(&index, it).marks().len()), [1, 0]);
    assert_eq!(unread::near_misses(&index, &[MarkKind::Forwarding]).len(), 1);
    assert_eq!(unread::unreached(&index).len(), 1);
}
