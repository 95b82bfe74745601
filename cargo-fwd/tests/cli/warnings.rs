//! Green means checked: what is not read or not compared is named, even under `--quiet`.

use crate::package::{Package, STALE, in_step};

#[track_caller]
fn warns(package: &Package, message: &str) {
    let before = package.lib();
    let said = package.fwd("sync --quiet").exits(0).says(message).said;
    assert_eq!((said.matches("warning").count(), package.lib()), (1, before), "{said}");
}

#[test]
fn a_mark_that_is_not_read() {
    let near = STALE.replace("forwarding", "forwardng").replace(" S", " T");
    warns(&Package::new(in_step(STALE) + &near), "looks like a mark");
    warns(
        Package::new(in_step(STALE)).write("src/lost.rs", STALE),
        "no module reaches `src/lost.rs`",
    );
    warns(&Package::new("pub struct S;"), "there is no mark yet");
}

#[test]
fn a_rename_of_nothing() {
    for options in
        ["rename(a => b)", "rename(a => b, get_mut => get)", "rename(a => b), shared = get"]
    {
        let source = in_step(STALE).replace("forwarding", &format!("forwarding({options})"));
        warns(&Package::new(source), "nothing here is called `a`");
    }
}

#[test]
fn a_constant_or_an_order_that_differs() {
    let impls =
        "// #[forwarding]\nimpl RowMut<'_> { const N: u8 = 2; }\nimpl Row<'_> { const N: u8 = 1; }";
    warns(&Package::new(impls), "`Row::N` has another value");
    assert_eq!(Package::new(impls.replace('2', "1")).fwd("sync -q").exits(0).said, "");
    let enums =
        "// #[forwarding]\nenum KeyMut<'a> { A(&'a mut u8), B }\nenum Key<'a> { B, A(&'a u8) }";
    warns(&Package::new(enums), "in another order");
    let values =
        "// #[forwarding]\nenum KeyMut<'a> { A(&'a mut u8) = 1 }\nenum Key<'a> { A(&'a u8) = 2 }";
    warns(&Package::new(values), "`Key::A` has another value");
}

fn modules(written: &str, twin: &str) -> Package {
    Package::new(format!(
        "mod v1 {{ pub const N: usize = 0; }}\nmod v2 {{ pub const N: usize = 1; }}
// #[forwarding]\nmod q_mut {{\n{written}\npub fn at(x: &mut [u8]) -> &mut u8 {{ &mut x[N] }}\n}}
mod q {{\n{twin}\npub fn at(x: &[u8]) -> &u8 {{ &x[N] }}\n}}"
    ))
}

#[test]
fn what_twin_modules_each_have_under_one_name() {
    warns(&modules("pub const N: usize = 1;", "pub const N: usize = 0;"), "`N` has another value");
    warns(&modules("use super::v1::N;", "use super::v2::N;"), "comes from another place");
    warns(&modules("use super::v1::*;", "use super::v2::*;"), "comes from another place");
    warns(&modules("use super::v2::N;", "const N: usize = 0;"), "`N` has another value");
    assert_eq!(modules("use super::v1::N;", "use crate::v1::N;").fwd("sync -q").exits(0).said, "");
    let package = modules("pub mod inner;", "pub mod inner;");
    warns(
        package.write("src/q/inner.rs", "").write("src/q_mut/inner.rs", ""),
        "`inner` was not compared",
    );
}

#[test]
fn new_code_brings_the_glob_that_it_needs() {
    let package = modules("use super::v2::*;", "");
    package.edit("&x[N]", "&x[0]").synced();
    package.cargo("check --offline").exits(0);
}

#[test]
fn a_file_that_is_misspelt_generated_or_in_conflict() {
    Package::new(STALE)
        .fwd("sync --check -q src/lbi.rs")
        .exits(2)
        .says("`src/lbi.rs` does not exist");
    Package::new(format!("// @generated\n{STALE}")).fwd("sync -q").exits(0).says("is generated");
    let conflict = "\n<<<<<<< a\none()\n=======\ntwo()\n>>>>>>> b\n";
    Package::new(STALE.replace("self.0.get_mut(at)", conflict)).refuses("merge conflict");
}
