//! A family of every kind.

use crate::package::{Package, Run};

fn kinds() -> Package {
    let package = Package::new(include_str!("../kinds/lib.rs"));
    package.write("src/visit_mut.rs", include_str!("../kinds/visit_mut.rs"));
    package
}

#[test]
fn a_crate_with_no_siblings_passes_its_tests_after_sync() {
    let package = kinds();
    package.cargo("fmt").exits(0);
    package.fwd("sync --check").exits(1).says("`find` is missing");
    let text = package.synced();
    package.cargo("test --offline --lib").exits(0).says("1 passed");
    package.cargo("fmt --check").exits(0);
    let all = text + &package.read("src/visit.rs");
    assert!(!all.contains("fwd") && !all.contains("allow("), "{all}");
    let comments = [
        "Depth first",
        "The root comes first",
        "not a copy",
        "Only a search",
        "A licence",
        "A parent comes",
    ];
    assert_eq!(comments.map(|it| all.matches(it).count()), [2, 2, 3, 1, 1, 1]);
}

#[test]
fn without_rustfmt_it_says_so_and_writes_readable_code() {
    let package = kinds();
    Run::of(package.command("sync").env("RUSTFMT", "no-such-rustfmt"))
        .exits(0)
        .says("cannot run rustfmt");
    let deref = "impl std::ops::Deref for Tree {\n    type Target = str;\n\n    fn deref(&self) -> &str {\n        &self.label\n    }\n}\n";
    let module = "pub mod pick {\n    pub use super::pick_mut::LAST;\n\n    pub fn last(";
    assert!(package.lib().contains(deref) && package.lib().contains(module), "{}", package.lib());
    package.fwd("sync --check").exits(0);
}

#[test]
fn adopt_finds_again_what_sync_wrote() {
    let package = kinds();
    package.write(
        "src/lib.rs",
        package.lib().replace("// #[only(mutable)]\n        self.count();", ""),
    );
    let synced = package.synced();
    package.write(
        "src/lib.rs",
        synced
            .lines()
            .filter(|it| !it.contains("#[forwarding"))
            .map(|it| format!("{it}\n"))
            .collect::<String>(),
    );
    package.fwd("adopt").exits(0).says("Marked 15 families");
    let marks = |text: &str| {
        text.lines()
            .filter(|it| it.contains("#[forwarding"))
            .map(|it| it.trim().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(marks(&package.lib()), marks(&synced));
}

#[test]
fn a_twin_file_follows_its_module() {
    let package = kinds();
    package.synced();
    package.write("src/visit.rs", package.read("src/visit.rs") + "\npub fn own() {}\n");
    let more = "\nuse std::hint::black_box;\n\npub fn visit_reads_mut(reads: &mut u32) {\n    black_box(reads);\n}\n";
    package.write(
        "src/visit_mut.rs",
        package
            .read("src/visit_mut.rs")
            .replace("in &mut tree.children", "in tree.children.iter_mut().rev()")
            + more,
    );
    package
        .fwd("sync --check")
        .exits(1)
        .says("src/visit.rs:")
        .says("edit `visit_tree_mut` at src/visit_mut.rs:");
    package.synced();
    let twin = package.read("src/visit.rs");
    assert!(
        ["children.iter().rev()", "pub fn own() {}", "fn visit_reads<'tree>(reads: &'tree u32)"]
            .iter()
            .all(|it| twin.contains(it)),
        "{twin}"
    );
    package.cargo("check --offline").exits(0);
}

#[test]
fn show_prints_each_form_of_a_mark_and_of_an_attribute() {
    let package = kinds();
    let shown = package
        .fwd("show Tree::into_label")
        .exits(0)
        .says("// mutable\n/// The label")
        .says("// shared\n");
    assert!(!shown.says("// owned\n/// The owned form of [`Self::label_mut`].\n#[inline]\npub fn into_label(self) -> String {\n").said.contains("find"));
    package.fwd("show").exits(0).says("pub mod visit {").says("impl Sub<Tree> for Tree");
    package.fwd("show nothing").exits(2).says("no family has the name `nothing`");
    let package = Package::new(
        "#[fwd_core::forwarding(frozen)]\nfn left_mut(x: &mut (u8, u8)) -> &mut u8 { &mut x.0 }",
    );
    package
        .fwd("show left")
        .exits(0)
        .says("fn left(x: &(u8, u8)) -> &u8 {\n    &x.0\n}")
        .says("// frozen");
}
