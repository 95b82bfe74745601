//! The engine reads one way.

use std::fs;
use std::path::{Path, PathBuf};

const STAGES: [&str; 5] = ["vocabulary", "input", "rewrite", "check", "items"];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn no_stage_names_one_above_it() {
    for (at, stage) in STAGES.iter().enumerate() {
        let all = files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(stage));
        assert!(!all.is_empty());
        for path in all {
            let text = fs::read_to_string(&path).unwrap();
            assert!(!text.contains("use crate::{"), "{} hides its imports", path.display());
            for above in &STAGES[at + 1..] {
                let is_named =
                    ["crate", "super"].iter().any(|it| text.contains(&format!("{it}::{above}")));
                assert!(!is_named, "{} names `{above}`", path.display());
            }
        }
    }
}
