//! A sibling's own edit, as git shows it.

use crate::package::{Package, STALE, in_step};

const OWN_EDIT: &str = "`get` has an edit of its own";

fn committed() -> Package {
    let package = Package::new(in_step(STALE));
    package.commit();
    package
}

#[test]
fn a_fix_in_the_sibling_stays_until_it_is_overwritten() {
    let package = committed();
    package.edit("get(at)", "get(at + 1)").refuses(OWN_EDIT).refuses("`cargo fwd carry` makes");
    let said = package.fwd("sync --check").exits(1).says(OWN_EDIT).said;
    assert!(!said.contains("run `cargo fwd sync`"), "{said}");
    package.fwd("sync --overwrite").exits(0);
    assert_eq!(package.lib(), in_step(STALE));
}

#[test]
fn it_stays_once_it_is_committed_and_whatever_follows() {
    let package = committed();
    package.edit("get(at)", "get(at + 1)").commit().refuses("cargo fwd carry --since");
    package.edit("get_mut(at)", "get_mut(at * 2)").commit().refuses(OWN_EDIT);
    package
        .write("src/moved.rs", package.lib())
        .write("src/lib.rs", "mod moved;")
        .refuses(OWN_EDIT);
    package.commit().refuses(OWN_EDIT);
}

#[test]
fn an_edit_of_the_written_form_goes_through_however_it_is_committed() {
    let package = committed();
    package.edit("get_mut(at)", "get_mut(at + 1)").commit();
    assert!(package.edit("at + 1", "at + 2").commit().synced().contains("get(at + 2)"));
    std::fs::remove_dir_all(package.path("target")).unwrap();
    assert!(package.edit("get_mut(at + 2)", "get_mut(at + 3)").synced().contains("get(at + 3)"));
    package.edit("get_mut(at + 3)", "get_mut(at + 4)").commit();
    assert!(package.synced().contains("get(at + 4)"));
}

#[test]
fn layout_comments_and_a_placeholder_are_no_edit() {
    let package = committed();
    package
        .edit("self.0.get(at)", "// Mine.\n        self.0\n.get(at,)")
        .edit("get_mut(at)", "get_mut(1)");
    assert!(package.synced().contains("// Mine.\n        self.0.get(1)"));
    assert!(package.edit("self.0.get(1)", "todo!()").synced().contains("self.0.get(1)"));
}

#[test]
fn what_differed_before_the_mark_is_replaced() {
    let package = Package::new(in_step(STALE).replace("// #[forwarding]", "// here"));
    package.commit().edit("self.0.get(at)", "None").commit().edit("// here", "// #[forwarding]");
    assert_eq!(package.commit().synced(), in_step(STALE));
}

#[test]
fn a_mark_protects_before_it_is_committed() {
    let package = Package::new(in_step(STALE).replace("    // #[forwarding]\n", ""));
    package.commit().fwd("adopt").exits(0);
    package.edit("get_mut(at)", "get_mut(7)").synced();
    package.edit("get(7)", "get(1)").refuses(OWN_EDIT);
}

#[test]
fn with_no_commit_or_no_git_nothing_is_asked() {
    assert_eq!(Package::new(STALE).git("init -q").synced(), in_step(STALE));
    let package = committed();
    package.edit("get(at)", "get(at + 1)");
    let mut command = package.command("sync");
    crate::package::Run::of(command.env("PATH", "").env("CARGO", env!("CARGO"))).exits(0);
    assert_eq!(package.lib(), in_step(STALE));
}

const VIEWS: &str = "struct View<'a> { data: &'a u8, size: u8 }
// #[forwarding]
struct ViewMut<'a> { data: &'a mut u8, size: u8 }
";

#[test]
fn a_field_has_edits_of_its_own_too() {
    let package = Package::new(VIEWS);
    package.commit().edit("size: u8", "size: u16").refuses("`View` has an edit of its own");
    package
        .write("src/lib.rs", VIEWS)
        .edit("size: u8", "size: u8, own: u8")
        .edit("mut u8", "mut i8");
    assert!(package.synced().contains("{ data: &'a i8, size: u8, own: u8 }"));
}

#[test]
fn the_history_tells_a_renamed_field_from_the_twins_own() {
    let renamed = VIEWS.replace("mut u8, size", "mut u8, len");
    Package::new(&renamed).refuses("`size` may be a field that only `View` has");
    let package = Package::new(VIEWS);
    assert_eq!(
        package.commit().write("src/lib.rs", renamed).synced(),
        VIEWS.replace("size", "len")
    );
}

#[test]
fn signatures_that_were_in_step_fit() {
    let package = Package::new(in_step(STALE).replace("get(&self", "get(&mut self"));
    package.commit().edit("get_mut(at)", "get_mut(7)");
    assert!(package.synced().contains("get(7)"));
}

#[test]
fn a_member_that_is_new_in_both_marked_twins_is_the_authors() {
    let package = Package::new(
        "// #[forwarding]\nimpl RowMut<'_> { fn a() {} /* 1 */ }\nimpl Row<'_> { fn a() {} /* 2 */ }",
    );
    package.commit().edit("/* 1 */", "fn get() { one() }").edit("/* 2 */", "fn get() { two() }");
    package.refuses("`Row::get` has an edit of its own");
}

/// What version 1 has once `get` is `self.0.get(1)`.
const LEDGER: &str = "cargo-fwd written 1\ndf9b7e0464f2e3a7 6d8de1f194ec66db\n";

#[test]
fn a_ledger_of_version_1_opens_and_any_other_loses_nothing() {
    let with = |ledger: &[u8]| {
        let package = committed();
        package.edit("get(at)", "get(1)").edit("get_mut(at)", "get_mut(2)");
        package.write(".git/fwd-written", ledger);
        package
    };
    assert!(with(LEDGER.as_bytes()).synced().contains("get(2)"));
    let later = LEDGER.replace(" 1\n", " 2\n");
    for ledger in [later.as_bytes(), b"\xff\0", &LEDGER.as_bytes()[..40]] {
        let package = with(ledger);
        package.refuses(OWN_EDIT).edit("get_mut(2)", "get_mut(1)").synced();
        let expected = if ledger == later.as_bytes() { &later } else { LEDGER };
        assert_eq!(package.read(".git/fwd-written"), expected);
    }
}

#[test]
fn a_fix_stays_when_its_family_is_renamed() {
    for (old, new) in [(" S", " Store"), ("fn get", "fn at")] {
        let package = committed();
        package.edit("get(at)", "get(at + 1)").write("src/lib.rs", package.lib().replace(old, new));
        package.refuses("has an edit of its own").commit().refuses("has an edit of its own");
        let package = committed();
        package.edit("get_mut(at)", "get_mut(1)").synced();
        package
            .write("src/lib.rs", package.lib().replace(old, new))
            .edit("get_mut(1)", "get_mut(2)");
        assert!(package.synced().contains("get(2)"));
    }
}

#[test]
fn a_fix_stays_when_its_package_moves() {
    let package = committed();
    package.edit("get(at)", "get(at + 1)").commit().write("inner/.keep", "");
    package.git("mv Cargo.toml src inner").git("commit -qm move");
    package.fwd("sync --manifest-path inner/Cargo.toml").exits(2).says(OWN_EDIT);
}

#[test]
fn a_mark_that_passes_to_another_function_overwrites_nothing() {
    let other = "impl S { fn last(&self, at: usize) -> Option<&u8> { self.0.last() } }";
    let package = Package::new(in_step(STALE) + other);
    package.commit().edit("fn get_mut", "fn last_mut").refuses("`last` was no sibling");
}
