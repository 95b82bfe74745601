//! What `sync` owns of a sibling that is there already, and what is its author's.

use crate::package::{Package, STALE, in_step};

#[test]
fn check_names_the_line_the_change_and_the_function_to_edit() {
    let package = Package::new(STALE);
    let run = package
        .fwd("sync --check")
        .exits(1)
        .says("--> src/lib.rs:4:12")
        .says("edit `get_mut` at src/lib.rs:9");
    run.says("-        None\n+        self.0.get(at)\n");
    assert_eq!(package.lib(), STALE);
    package.fwd("sync").exits(0).says("-        None\n");
    assert_eq!(package.lib(), in_step(STALE));
}

#[test]
fn formatting_and_comments_make_nothing_stale() {
    let source = "// #[forwarding]
fn a_mut(x: &mut Option<(u8,)>) -> (&mut u8,) { match x { | Some(y) => (&mut y.0,), None => { return fail(vec![1, 2], |z| z) } } }
fn a(x: &Option<(u8,)>) -> (&u8,) {
    match x { // mine
        Some(y) => { (&y.0,) }
        None => { return fail(vec!(1, 2,), |z| { z },); },
    }
}";
    Package::new(source).fwd("sync --check").exits(0);
    Package::new(source.replace("(&y.0,)", "(&y.0)")).fwd("sync --check").exits(1);
}

#[test]
fn docs_attributes_and_signature_are_the_authors() {
    let own =
        "/// Mine.\n#[must_use]\npub(crate) const fn count(all: &(u8, u8)) -> u8 {\n    0\n}\n";
    let written = "// #[forwarding]\npub fn count_mut(pair: &mut (u8, u8)) -> &mut u8 {\n    &mut pair.1\n}\n";
    assert_eq!(
        Package::new([own, written].concat()).synced(),
        [&own.replace("    0", "    all.1"), written].concat()
    );
}

#[test]
fn a_twin_keeps_its_own_members_and_names() {
    let source = "// #[forwarding]
pub struct ViewMut<'a, T> {
    first: &'a mut [T],
    added: &'a mut T,
}

/// Mine.
#[derive(Clone)]
pub struct View<'v, U> {
    /// Mine too.
    pub first: &'v U, // stays
    own: u8,
    more: u8,
}

// #[forwarding]
impl<T: Default> ViewMut<'_, T> {
    fn fresh(&self) -> T {
        T::default()
    }

    // #[only(mutable)]
    fn clear(&mut self) {}

    fn size(&self) -> usize {
        self.first.len()
    }
}

impl<U: Default> View<'_, U> {
    fn fresh(&self) -> U {
        todo!()
    }

    fn own(&self) {}
}
";
    let expected = source
        .replace("&'v U, // stays\n", "&'v [U], // stays\n    added: &'v U,\n")
        .replace("todo!()\n    }\n", "U::default()\n    }\n\n    fn size(&self) -> usize {\n        self.first.len()\n    }\n");
    assert_eq!(Package::new(source).synced(), expected);
}

#[test]
fn tuple_fields_and_variants() {
    let written = "// #[forwarding]\nenum EMut<'a> { A(&'a mut u8, u8), B { b: &'a mut u8 }, C }\n";
    let package = Package::new(format!("{written}enum E<'a> {{ A(&'a u16), Own }}\n"));
    assert_eq!(
        package.synced(),
        format!("{written}enum E<'a> {{ A(&'a u8, u8), B {{ b: &'a u8 }}, C, Own }}\n")
    );
}

#[test]
fn each_cfg_has_its_own_sibling() {
    let pair = |cfg: &str, field: u8| {
        let written = format!(
            "// #[forwarding]\n#[cfg({cfg})]\nfn f_mut(x: &mut P) -> &mut u8 {{\n    &mut x.{field}\n}}\n"
        );
        (format!("{written}\n#[cfg({cfg})]\nfn f(x: &P) -> &u8 {{\n    &x.{field}\n}}\n"), written)
    };
    let (unix, other) = (pair("unix", 0), pair("not(unix)", 1));
    assert_eq!(Package::new([&*unix.0, &other.1].concat()).synced(), [unix.0, other.0].concat());
}

#[test]
fn a_sibling_in_another_file_is_found_but_a_namesake_is_not() {
    let written = "// #[forwarding]\npub struct IterMut<'a>(&'a mut u8);\n";
    let package = Package::new(
        "mod a;\nmod b;\nmod c;\npub struct S(u8);\nimpl S {\n    fn get(&self) -> &u8 { &0 }\n}\n",
    );
    package.write("src/a.rs", "use crate::S;\nimpl S {\n    // #[forwarding]\n    fn get_mut(&mut self) -> &mut u8 { &mut self.0 }\n}\n");
    package.write("src/b/mod.rs", written).write("src/c.rs", "pub struct Iter(String);\n");
    assert!(package.synced().contains("&self.0") && !package.read("src/a.rs").contains("fn get("));
    assert_eq!(package.read("src/c.rs"), "pub struct Iter(String);\n");
    assert_eq!(package.read("src/b/mod.rs"), format!("{written}\npub struct Iter<'a>(&'a u8);\n"));
}

#[test]
fn new_code_follows_the_projects_rustfmt_settings() {
    let source =
        "// #[forwarding]\nfn a_mut(x:&mut P)->&mut u8{if x.0>1{&mut x.0}else{&mut x.1}}\n";
    let package = Package::new(source);
    package.write("rustfmt.toml", "tab_spaces = 2\n");
    assert_eq!(
        package.synced(),
        format!(
            "{source}\nfn a(x: &P) -> &u8 {{\n  if x.0 > 1 {{\n    &x.0\n  }} else {{\n    &x.1\n  }}\n}}\n"
        )
    );
}

#[test]
fn the_2015_edition() {
    let source = "pub trait Old { fn call(&self, u8, &Fn(u8)) -> Box<FnMut()>; }
// #[forwarding]
pub fn async_mut(async: &mut Result<u8, ()>) -> Result<&mut u8, ()> {
    let dyn = try!(async.as_mut().map_err(|_| ()));
    match *dyn { 0...9 => Ok(dyn), _ => Err(()) }
}
";
    let package = Package::in_edition("2015", source);
    assert!(package.synced().contains("let dyn = try!(async.as_ref()"), "{}", package.lib());
    package.cargo("check --offline").exits(0);
}

#[test]
fn a_method_with_the_attribute_is_left_to_the_macro() {
    let source = STALE.replace("impl S {", "impl S {\n    #[fwd_core::forwarding]\n    fn all_mut(&mut self) -> &mut [u8] { &mut self.0 }");
    assert_eq!(Package::new(&source).synced(), in_step(&source));
}
