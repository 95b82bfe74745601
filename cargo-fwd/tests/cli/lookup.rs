//! Which item is the sibling, and when that is in doubt.

use crate::package::Package;

const WRITTEN: &str = "pub struct S(u8, u8);
impl S {
    // #[forwarding]
    fn get_mut(&mut self) -> &mut u8 { &mut self.0 }
}
";

#[test]
fn versions_of_a_sibling_are_written_only_if_they_were_alike() {
    let split = |last: u8| {
        let version =
            |cfg, field| format!("#[cfg({cfg})]\nfn get(&self) -> &u8 {{ &self.{field} }}\n");
        Package::new(format!(
            "{WRITTEN}impl S {{\n{}{}}}",
            version("a", 1),
            version("not(a)", last)
        ))
    };
    split(0).refuses("differs from one `cfg` to another");
    assert!(!split(1).synced().contains("self.1"));
}

#[test]
fn one_version_does_not_write_the_sibling_of_all() {
    let other = "impl S {\n#[cfg(not(a))]\nfn get_mut(&mut self) -> &mut u8 { &mut self.1 }\nfn get(&self) -> &u8 { &self.1 }\n}";
    Package::new(WRITTEN.replace("// #", "#[cfg(a)]\n// #") + other).refuses("serves them all");
}

#[test]
fn a_sibling_in_a_macro_is_compared_and_not_written() {
    let source = format!("{WRITTEN}items! {{ impl S {{ fn get(&self) -> &u8 {{ &self.0 }} }} }}");
    let package = Package::new(&source);
    assert_eq!(package.synced(), source);
    package.edit("&mut self.0", "&mut self.1").refuses("`get` is inside a macro");
}

#[test]
fn a_new_sibling_that_would_clash_is_not_written() {
    let generic = "struct G<T>(T);\nimpl<T> G<T> { fn get(&self) -> &T { &self.0 } }\nimpl G<u8> {\n// #[forwarding]\nfn get_mut(&mut self) -> &mut u8 { &mut self.0 }\n}";
    Package::new(generic).refuses("would clash with one with other generic arguments");
    Package::new("use std::slice::Iter;\n// #[forwarding]\nstruct IterMut<'a>(&'a mut u8);")
        .refuses("would clash with an import");
    Package::new(
        "struct Walk<'a>(&'a u8);\n// #[forwarding]\nstruct WalkMut<'a, A>(&'a mut u8, A);",
    )
    .refuses("need the generic parameter `A`");
}

#[test]
fn twins_are_found_in_the_twin_of_their_module() {
    let package = Package::new("mod iter;\nmod iter_mut;");
    let side = |name: &str, mark: &str, borrow: &str, size: u8| {
        format!(
            "{mark}pub struct {name}<'a>({borrow} u8);\n{mark}impl {name}<'_> {{\n    fn size(&self) -> u8 {{\n        {size}\n    }}\n}}\n"
        )
    };
    let written = side("IterMut", "// #[forwarding]\n", "&'a mut", 1);
    package
        .write("src/iter_mut.rs", &written)
        .write("src/iter.rs", side("Iter", "", "&'a", 0))
        .synced();
    assert_eq!(
        [package.read("src/iter_mut.rs"), package.read("src/iter.rs")],
        [written, side("Iter", "", "&'a", 1)]
    );
}

#[test]
fn the_mark_of_what_is_commented_out_does_not_pass_to_the_next() {
    Package::new(WRITTEN.replace("]\n", "]\n// fn old_mut(&mut self) {}\n\n"))
        .refuses("commented out");
}

#[test]
fn file_arguments_choose_the_families_with_a_side_there() {
    let package = Package::new("mod a;\nmod b;\nmod c;\npub struct S(u8, u8);");
    let written = |name: &str| {
        format!("// #[forwarding]\nfn {name}_mut(&mut self) -> &mut u8 {{ &mut self.0 }}\n")
    };
    let stale = |name: &str| format!("impl crate::S {{ fn {name}(&self) -> &u8 {{ &self.1 }} }}");
    package.write("src/a.rs", format!("impl crate::S {{\n{}{}}}", written("b"), written("c")));
    package.write("src/b.rs", stale("b")).write("src/c.rs", stale("c"));
    package.fwd("sync --check src/lib.rs").exits(0).says("no marked family");
    package.fwd("sync src/b.rs").exits(0);
    assert!(package.read("src/b.rs").contains("self.0") && package.read("src/c.rs") == stale("c"));
    package.fwd("sync --check src/a.rs").exits(1).says("`c` is not in step");
}

#[test]
fn a_namesake_that_only_some_builds_have_is_in_doubt() {
    let helper = "#[cfg(test)]\nmod tests { impl super::S { fn get(&self) -> &u8 { &self.1 } } }";
    Package::new([WRITTEN, helper].concat()).refuses("has another `cfg`");
}

#[test]
fn a_body_goes_only_where_its_names_mean_the_same() {
    let source = "pub struct S([u8; 2]);
const AT: usize = 1;
impl S {
    // #[forwarding]
    fn get_mut(&mut self) -> &mut u8 { &mut self.0[AT] }
}
mod read {
    // here
    impl super::S { fn get(&self) -> &u8 { &self.0[0] } }
}";
    let with = |line: &str| Package::new(source.replace("// here", line));
    with("").refuses("uses `AT`, which is not in scope");
    let package = with("const AT: usize = 0;");
    package.refuses("uses `AT`, which is something else");
    package.edit("0[0]", "0[AT]").fwd("sync --check").exits(0).says("`AT` has another value");
    assert!(with("use super::AT;").synced().contains("&self.0[AT]"));
}

#[test]
fn a_namesake_for_other_builds_is_never_written() {
    let other = "#[cfg(windows)]\nimpl S { fn get(&self) -> &u8 { &self.0 } }";
    let package = Package::new(WRITTEN.replace("impl", "#[cfg(unix)]\nimpl") + other);
    package.fwd("sync --check").exits(0).says("no build has both");
    let synced = package.edit("&mut self.0", "&mut self.1").synced();
    assert!(synced.ends_with(other) && synced.contains("&self.1"), "{synced}");
}

#[test]
fn a_sibling_that_may_exist_in_another_way_is_not_added() {
    let marked = "// #[forwarding]\nfn get_mut(&mut self) -> &mut u8 { &mut self.0 }";
    let aliased = |one: &str, other: &str| {
        Package::new(format!(
            "struct G<T>(T);\ntype B = G<u8>;\nimpl {one} {{ fn get(&self) {{}} }}\nimpl {other} {{\n{marked}\n}}"
        ))
    };
    aliased("B", "G<u8>").refuses("would clash");
    aliased("G<u8>", "B").refuses("would clash");
    assert_eq!(aliased("B", "G<u16>").synced().matches("fn get(").count(), 2);
    Package::new(format!("impl S {{\ngetter!(get);\n{marked}\n}}"))
        .refuses("may make `get` already");
    Package::new(format!(
        "trait W {{ fn get_mut(&mut self) -> &mut u8; }}\nimpl W for S {{\n{marked}\n}}"
    ))
    .refuses("the trait `W` has no method `get`");
}
