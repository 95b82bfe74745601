//! Seeded properties of `carry`.

use fastrand::Rng;

use super::{MUTABLE, SHARED, begun, told};
use crate::package::Package;

const SEEDS: u64 = 4;
const FAMILIES: usize = 12;

/// `@` is `_mut` and `~` is `mut ` in the mutable twin, and nothing in the shared one.
const STATEMENTS: [&str; 6] = [
    "assert!(at < #);",
    "// Step #.\nlet at = at + #;",
    "if at == # {\n    return self.spare.first@();\n}",
    "if self.spare.get(#).is_none() {\n    return None;\n}",
    "let limit# = &self.spare;\nlet at = at % limit#.len();",
    "if at > # {\n    let row = &~self.spare[#..];\n    return row.iter@().next();\n}",
];

const RESULTS: [&str; 5] = [
    "self.cells.get@(at)",
    "self.cells.get@(at + 1)",
    "Some(&~self.cells[at])",
    "self.spare.iter@().nth(at)",
    "self.cells.last@().filter(|_| at > 0)",
];

const OWN: &str = "\n        self.dirty = true;";

const ATTRIBUTES: [&str; 4] = ["", "#[inline]\n    ", "#[must_use]\n    ", "#[track_caller]\n    "];

/// Families with edits of every part. Each mutable twin may also have a line of its own.
fn story(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut story =
        "pub struct S {\n    cells: Vec<u8>,\n    spare: Vec<u8>,\n    dirty: bool,\n}\n"
            .to_owned();
    for number in 0..FAMILIES {
        let mut body = String::new();
        for line in 0..rng.usize(..4) {
            let statement =
                rng.choice(STATEMENTS).unwrap().replace('#', &(line + 2).to_string()) + "\n";
            body += &rng.choice(["%", "⟨→%⟩", "⟨%→⟩"]).unwrap().replace('%', &statement);
        }
        body += &format!("${}", edit(rng, &RESULTS));
        let names = [format!("f{number}"), format!("g{number}")];
        let name = if rng.u8(..4) == 0 {
            format!("⟨{}→{}⟩", names[0], names[1])
        } else {
            names[0].clone()
        };
        let function = format!(
            "    /// Cell {number} of row {number}, in sheet {number}.\n    {}{} fn {name}@(&~self, at: usize{}) -> Option<&~u8> {{\n        {}\n    }}\n",
            edit(rng, &ATTRIBUTES),
            edit(rng, &["pub", "pub(crate)"]),
            edit(rng, &["", ", _key: &str", ", _: u8"]),
            body.replace('\n', "\n        "),
        );
        let side = |[open, close]: [char; 2], suffix, word, own| {
            let text = function.replace('⟨', &open.to_string()).replace('⟩', &close.to_string());
            text.replace('@', suffix).replace('~', word).replace('$', own)
        };
        let own = rng.choice(["", "self.dirty = true;\n        "]).unwrap();
        story += &format!(
            "\nimpl S {{\n{}\n{}}}\n",
            side(SHARED, "", "", ""),
            side(MUTABLE, "_mut", "mut ", own)
        );
    }
    story
}

fn edit(rng: &mut Rng, choices: &[&str]) -> String {
    let [old, new] = [(); 2].map(|()| *rng.choice(choices).unwrap());
    if rng.bool() { format!("⟨{old}→{new}⟩") } else { old.to_owned() }
}

/// Each story with the edits of one side, once they are carried.
fn each(property: impl Fn(&str, [bool; 2], &Package)) {
    for seed in 0..SEEDS {
        let story = story(seed);
        let edited = [seed % 2 == 0, seed % 2 == 1];
        let package = begun(&story, edited);
        package.fwd("carry").exits(0);
        assert_ne!(package.lib(), told(&story, edited), "seed {seed}");
        property(&story, edited, &package);
    }
}

#[test]
fn it_is_idempotent_with_its_journal_and_without() {
    each(|_, _, package| {
        let once = package.lib();
        package.fwd("carry").exits(0).says("nothing");
        std::fs::remove_dir_all(package.path("target")).unwrap();
        package.fwd("carry").exits(0).says("nothing");
        assert_eq!(package.lib(), once);
    });
}

#[test]
fn check_then_finds_no_one_sided_edit() {
    each(|story, edited, package| {
        begun(story, edited).fwd("check --since HEAD").exits(1).says("fwd::edit");
        package.fwd("check --since HEAD").exits(0);
    });
}

#[test]
fn an_edit_carried_there_and_back_is_the_same_edit() {
    each(|story, edited, package| {
        // Nothing says whether a twin's own line goes before or after a new one.
        let apart = |text: &str| (text.replace(OWN, ""), text.matches(OWN).count());
        let there = apart(&package.lib());
        let wanted = apart(&told(story, [true; 2]));
        assert_eq!(there.0, wanted.0);
        assert_eq!(there.1, wanted.1);
        let back = begun(story, edited.map(|it| !it));
        back.fwd("carry").exits(0);
        assert_eq!(apart(&back.lib()).0, there.0);
    });
}
