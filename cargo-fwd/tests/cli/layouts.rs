//! A seeded property: whatever the modules, `cfg`s and namesakes of a package, `sync` changes no item
//! but the true sibling, and what built before builds after.

use std::process::Command;

use fastrand::Rng;

use crate::package::{Package, Run};

const CONDITIONS: [&str; 2] = ["a", "not(a)"];

/// A crate whose texts have `«before|after»` wherever `sync` is to change them.
struct Tree {
    rng: Rng,
    modules: Vec<Module>,
    count: usize,
}

struct Module {
    path: String,
    parent: usize,
    attribute: String,
    items: String,
}

impl Tree {
    fn new(seed: u64) -> Self {
        let root = Module {
            path: "crate".to_owned(),
            parent: 0,
            attribute: String::new(),
            items: String::new(),
        };
        let mut tree = Self { rng: Rng::with_seed(seed), modules: vec![root], count: 0 };
        let homes: Vec<usize> = (0..24).map(|at| tree.module(at / 3, String::new())).collect();
        homes.into_iter().for_each(|it| tree.family(it));
        tree
    }

    fn number(&mut self) -> usize {
        self.count += 1;
        self.count
    }

    fn module(&mut self, parent: usize, attribute: String) -> usize {
        let path = format!("{}::m{}", self.modules[parent].path, self.modules.len());
        self.modules.push(Module { path, parent, attribute, items: String::new() });
        self.modules.len() - 1
    }

    /// Each module has a type `S` of its own, with some namesakes of its `get`.
    fn family(&mut self, home: usize) {
        self.modules[home].items += "pub struct S<T>(pub [T; 999]);
pub trait AsRef<T> { fn as_ref(&self) -> &T; fn get(&self) -> &T { self.as_ref() } }
pub fn get(all: &[u8]) -> &u8 { &all[0] }\n";
        let own = format!("{}::AsRef<u8> for ", self.modules[home].path);
        self.block(
            home,
            "",
            &own,
            "u8",
            "fn as_ref(&self) -> &u8 { &self.0[0] }\nfn get(&self) -> &u8 { &self.0[0] }",
        );
        for argument in ["u8", "u16"] {
            let conditions = if self.rng.bool() { &CONDITIONS[..] } else { &[""] };
            let has_traits = self.rng.bool();
            conditions.iter().for_each(|it| self.pair(home, it, argument, has_traits));
        }
    }

    fn pair(&mut self, home: usize, condition: &str, ty: &str, has_traits: bool) {
        let (old, new) = (self.number(), self.number());
        let (mutable, shared) = if has_traits { ("as_mut", "as_ref") } else { ("get_mut", "get") };
        let header = |name: &str| {
            if has_traits { format!("std::convert::{name}<{ty}> for ") } else { String::new() }
        };
        let sibling = |at: String| format!("fn {shared}(&self) -> &{ty} {{ &self.0[{at}] }}");
        let written = format!("fn {mutable}(&mut self) -> &mut {ty} {{ &mut self.0[{new}] }}");
        let marked = format!("// #[forwarding]\n{written}");
        let (written, sibling) = match self.rng.u8(..4) {
            0 => (written, sibling(old.to_string())),
            1 if !has_traits => {
                // An attribute on the method would be copied, so this one stands on its impl.
                let added = format!("{marked}«|{}»", sibling(new.to_string()));
                return self.placed(home, condition, "", ty, &added, 2);
            }
            _ => (marked, sibling(format!("«{old}|{new}»"))),
        };
        let ways = if has_traits { 2 } else { 3 };
        self.placed(home, condition, &header("AsMut"), ty, &written, ways);
        self.placed(home, condition, &header("AsRef"), ty, &sibling, ways);
    }

    /// With the `cfg` on its module, its impl or itself: one of the first `ways`.
    fn placed(
        &mut self,
        home: usize,
        condition: &str,
        header: &str,
        ty: &str,
        member: &str,
        ways: u8,
    ) {
        let spelling =
            self.rng.choice(["$", "all($)", "not(not($))"]).unwrap().replace('$', condition);
        let attribute =
            if condition.is_empty() { String::new() } else { format!("#[cfg({spelling})]\n") };
        match self.rng.u8(..ways) {
            0 => {
                let parent = self.rng.usize(..9);
                let module = self.module(parent, attribute);
                self.block_in(module, home, "", header, ty, member);
            }
            1 => self.block(home, &attribute, header, ty, member),
            _ => self.block(home, "", header, ty, &format!("{attribute}{member}")),
        }
    }

    fn block(&mut self, home: usize, attribute: &str, header: &str, ty: &str, member: &str) {
        let module = if self.rng.bool() { home } else { self.rng.usize(..25) };
        self.block_in(module, home, attribute, header, ty, member);
    }

    /// An impl for the `S` of `home`, by any of the ways to name it.
    fn block_in(
        &mut self,
        module: usize,
        home: usize,
        attribute: &str,
        header: &str,
        ty: &str,
        member: &str,
    ) {
        let path = self.modules[home].path.clone();
        let number = self.number();
        let (import, name) = match self.rng.u8(..4) {
            0 if module == home => (String::new(), "S".to_owned()),
            0 if module > 24 => (format!("use {path}::*;"), "S".to_owned()),
            1 => (format!("use {path}::S as S{number};"), format!("S{number}")),
            2 => (format!("use {path} as n{number};"), format!("n{number}::S")),
            _ => (String::new(), format!("{path}::S")),
        };
        self.modules[module].items +=
            &format!("{import}\n{attribute}impl {header}{name}<{ty}> {{\n{member}\n}}\n");
    }

    /// The text of a module whose own are in `folder`. Each is inline or in a file.
    fn lay_out(&mut self, at: usize, folder: &str, files: &mut Vec<(String, String)>) -> String {
        let mut text = self.modules[at].items.clone();
        let inner: Vec<usize> =
            (1..self.modules.len()).filter(|it| self.modules[*it].parent == at).collect();
        for child in inner {
            let own = format!("{folder}/m{child}");
            let contents = self.lay_out(child, &own, files);
            text += &format!("{}pub mod m{child}", self.modules[child].attribute);
            match self.rng.choice([None, Some(".rs"), Some("/mod.rs")]).unwrap() {
                Some(ending) => {
                    files.push((own + ending, contents));
                    text += ";\n";
                }
                None => text += &format!(" {{\n{contents}}}\n"),
            }
        }
        text
    }
}

/// A text as it is before (0) or after (1).
fn version(text: &str, side: usize) -> String {
    let parts = text.split(['«', '»']).enumerate();
    parts
        .map(|(at, part)| if at % 2 == 0 { part } else { part.split('|').nth(side).unwrap() })
        .collect()
}

fn builds(package: &Package) {
    for option in ["a", "b"] {
        let words = [
            "--edition=2021",
            "--crate-type=lib",
            "--emit=metadata",
            "-Awarnings",
            "--cfg",
            option,
            "src/lib.rs",
        ];
        Run::of(Command::new("rustc").args(words).current_dir(package.path(""))).exits(0);
    }
}

#[test]
fn only_true_siblings_change_and_the_package_still_builds() {
    for seed in 0..4 {
        let mut files = Vec::new();
        let root = Tree::new(seed).lay_out(0, "src", &mut files);
        files.push(("src/lib.rs".to_owned(), root));
        let package = Package::new("");
        files.iter().for_each(|(name, text)| _ = package.write(name, version(text, 0)));
        builds(&package);
        package.synced();
        let solid = |text: String| text.split_whitespace().collect::<String>();
        for (name, text) in &files {
            assert_eq!(solid(package.read(name)), solid(version(text, 1)), "seed {seed}, {name}");
            assert!(text.contains('«') || package.read(name) == *text, "seed {seed}, {name}");
        }
        builds(&package);
    }
}
