//! `carry`. A story is source in which `«old→new»` is an edit of the shared twin, and `‹old→new›`
//! one of the mutable twin.

mod again;
mod edits;
mod left;
mod members;
mod properties;

use crate::package::{Package, Run};

const SHARED: [char; 2] = ['«', '»'];
const MUTABLE: [char; 2] = ['‹', '›'];

/// The source with the edits of the shared twin, of the mutable one, of both or of neither.
fn told(story: &str, edited: [bool; 2]) -> String {
    let tell = |text: String, ([open, close], is_edited): ([char; 2], bool)| {
        let part = |(at, part): (usize, &str)| match part.split_once('→').filter(|_| at % 2 == 1)
        {
            Some((old, new)) => if is_edited { new } else { old }.to_owned(),
            None => part.to_owned(),
        };
        text.split([open, close]).enumerate().map(part).collect()
    };
    [SHARED, MUTABLE].into_iter().zip(edited).fold(story.to_owned(), tell)
}

/// A package whose last commit has none of a story's edits, and whose tree has some.
fn begun(story: &str, edited: [bool; 2]) -> Package {
    let package = Package::new(told(story, [false; 2]));
    package.commit();
    package.write("src/lib.rs", told(story, edited));
    package
}

#[track_caller]
fn carries(story: &str, edited: [bool; 2]) -> Package {
    let package = begun(story, edited);
    package.fwd("carry").exits(0);
    assert_eq!(package.lib(), told(story, [true; 2]), "edited: {edited:?}");
    package
}

#[track_caller]
fn carries_to_shared(story: &str) {
    carries(story, [false, true]);
}

#[track_caller]
fn carries_to_mutable(story: &str) {
    carries(story, [true, false]);
}

#[track_caller]
fn carries_both_ways(story: &str) {
    carries_to_shared(story);
    carries_to_mutable(story);
}

/// Runs `carry` on all of a story's edits, and checks that it writes nothing.
#[track_caller]
fn stays(story: &str) -> Run {
    let package = begun(story, [true; 2]);
    let run = package.fwd("carry");
    assert_eq!(package.lib(), told(story, [true; 2]), "{}", run.said);
    run
}

/// `Grid` with these members.
fn grid(members: &str) -> String {
    format!(
        "pub struct Grid {{\n    cells: Vec<u8>,\n    spare: Vec<u8>,\n    dirty: bool,\n}}\n\nimpl Grid {{{members}}}\n"
    )
}

/// `Grid::cell` and `cell_mut`, with these bodies.
fn cells(shared: &str, mutable: &str) -> String {
    let [shared, mutable] = [shared, mutable].map(|it| it.replace('\n', "\n        "));
    grid(&format!(
        "
    pub fn cell(&self, at: usize) -> Option<&u8> {{
        {shared}
    }}

    pub fn cell_mut(&mut self, at: usize) -> Option<&mut u8> {{
        {mutable}
    }}
"
    ))
}

/// `Walk` and `WalkMut`. Each text goes at the end of that side's `Iterator` impl, and after it.
fn walks(shared: [&str; 2], mutable: [&str; 2]) -> String {
    let side = |name: &str, iter: &str, borrow: &str, [member, after]: [&str; 2]| {
        format!(
            "pub struct {name}<'a, T> {{
    rest: std::slice::{iter}<'a, T>,
}}

impl<'a, T> Iterator for {name}<'a, T> {{
    type Item = &'a {borrow}T;

    fn next(&mut self) -> Option<Self::Item> {{
        self.rest.next()
    }}{member}
}}{after}
"
        )
    };
    side("Walk", "Iter", "", shared) + "\n" + &side("WalkMut", "IterMut", "mut ", mutable)
}
