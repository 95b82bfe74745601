//! Which atoms of two pieces of code are the same ones.
//!
//! A shortest diff matches stray brackets and dots across unrelated code, and starts an inserted
//! statement in the middle of its neighbour. Here each hunk has a price, which is lowest where a
//! reader would cut, and a closing bracket matches only if its opening one does.

use std::collections::HashMap;
use std::ops::Range;

use similar::{Algorithm, DiffOp};

use super::code::{Code, Kind};

const HUNK: i32 = 8;
/// Longer code is first split at a run that both have.
const MAX_CELLS: usize = 1 << 20;

/// Atoms of the old code, and those that stand for them in the new.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hunk {
    pub(crate) old: Range<usize>,
    pub(crate) new: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Alignment {
    /// For each old atom, the new one.
    pub(crate) forth: Vec<Option<usize>>,
    pub(crate) back: Vec<Option<usize>>,
}

impl Alignment {
    pub(crate) fn new(old: &Code, new: &Code) -> Self {
        let mut names = HashMap::new();
        let [mut left, mut right] = [old, new].map(|it| Row::new(it, &mut names));
        let first = Self::of_rows(&left, &right);
        let fresh = names.len();
        for (at, atom) in old.atoms.iter().enumerate().filter(|(_, it)| it.kind == Kind::Close) {
            left.keys[at] = fresh + atom.partner.unwrap_or(at);
        }
        for (at, atom) in new.atoms.iter().enumerate().filter(|(_, it)| it.kind == Kind::Close) {
            let opener = atom.partner.and_then(|it| first.back[it]);
            right.keys[at] = opener.map_or(usize::MAX, |it| fresh + it);
        }
        Self::of_rows(&left, &right)
    }

    /// The atoms that an edit left as they were spelled. A field that has become a method is new.
    pub(crate) fn of_edit(old: &Code, new: &Code) -> Self {
        let mut all = Self::new(old, new);
        for (before, after) in all.pairs().collect::<Vec<_>>() {
            if old.at(before) != new.at(after) || old.is_method(before) != new.is_method(after) {
                all.unlink(before);
            }
        }
        all
    }

    pub(crate) fn unlink(&mut self, old: usize) {
        if let Some(new) = self.forth[old].take() {
            self.back[new] = None;
        }
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.forth.iter().enumerate().filter_map(|(old, new)| Some((old, (*new)?)))
    }

    pub(crate) fn hunks(&self) -> Vec<Hunk> {
        let mut from = (0, 0);
        let ends = self.pairs().chain([(self.forth.len(), self.back.len())]);
        let all = ends.map(|(old, new)| {
            let hunk = Hunk { old: from.0..old, new: from.1..new };
            from = (old + 1, new + 1);
            hunk
        });
        all.filter(|it| !it.old.is_empty() || !it.new.is_empty()).collect()
    }

    fn of_rows(left: &Row, right: &Row) -> Self {
        let mut all =
            Self { forth: vec![None; left.keys.len()], back: vec![None; right.keys.len()] };
        let mut pending = vec![(0..left.keys.len(), 0..right.keys.len())];
        while let Some((old, new)) = pending.pop() {
            let (before, after) = (&left.keys[old.clone()], &right.keys[new.clone()]);
            if before == after {
                old.zip(new).for_each(|pair| all.link(pair));
            } else if old.len() * new.len() <= MAX_CELLS {
                best(left, right, old, new).into_iter().for_each(|pair| all.link(pair));
            } else if let Some((at, other, length)) = longest_run(before, after) {
                let (at, other) = (old.start + at, new.start + other);
                (at..at + length).zip(other..).for_each(|pair| all.link(pair));
                pending.push((old.start..at, new.start..other));
                pending.push((at + length..old.end, other + length..new.end));
            }
        }
        all
    }

    fn link(&mut self, (old, new): (usize, usize)) {
        self.forth[old] = Some(new);
        self.back[new] = Some(old);
    }
}

struct Row {
    keys: Vec<usize>,
    /// What a match of each atom is worth.
    worth: Vec<i32>,
    /// What it costs to start or end a hunk before each atom, and at the end.
    cuts: Vec<i32>,
}

impl Row {
    fn new<'c>(code: &'c Code, names: &mut HashMap<&'c str, usize>) -> Self {
        let keys = code.atoms.iter().map(|atom| {
            let next = names.len();
            *names.entry(&atom.key).or_insert(next)
        });
        let worth = code.atoms.iter().map(|atom| match atom.kind {
            Kind::Word | Kind::Literal => 24,
            Kind::Slot => 6,
            _ => 12,
        });
        let cuts = (0..=code.atoms.len()).map(|at| match (code.before(at), code.at(at)) {
            ("" | ";" | "{" | "}", _) if at == 0 || code.atoms[at - 1].kind != Kind::Slot => 0,
            ("," | "(" | "<", _) | (_, "," | "." | "+" | ")" | ">" | "}" | "{" | "#") => 1,
            _ => 2,
        });
        Self { keys: keys.collect(), worth: worth.collect(), cuts: cuts.collect() }
    }
}

fn longest_run(old: &[usize], new: &[usize]) -> Option<(usize, usize, usize)> {
    let all = similar::capture_diff_slices(Algorithm::Patience, old, new);
    let runs = all.into_iter().filter_map(|it| match it {
        DiffOp::Equal { old_index, new_index, len } => Some((old_index, new_index, len)),
        _ => None,
    });
    runs.max_by_key(|(.., length)| *length)
}

/// The matches of most worth, by Gotoh's method.
fn best(left: &Row, right: &Row, old: Range<usize>, new: Range<usize>) -> Vec<(usize, usize)> {
    let width = new.len() + 1;
    let cut =
        |row: usize, column: usize| left.cuts[old.start + row] + right.cuts[new.start + column];
    // The worth of what is left from each cell on, outside a hunk and inside one.
    let mut outside = vec![0; (old.len() + 1) * width];
    let mut inside = outside.clone();
    let matched = |outside: &[i32], row: usize, column: usize| {
        let (at, other) = (old.start + row, new.start + column);
        let is_equal = at < old.end && other < new.end && left.keys[at] == right.keys[other];
        is_equal.then(|| left.worth[at] + outside[(row + 1) * width + column + 1])
    };
    let skips = |inside: &[i32], row: usize, column: usize| {
        let down = (row < old.len()).then(|| inside[(row + 1) * width + column]);
        (down, (column < new.len()).then(|| inside[row * width + column + 1]))
    };
    for row in (0..=old.len()).rev() {
        for column in (0..width).rev() {
            let (down, across) = skips(&inside, row, column);
            let Some(skipped) = down.max(across) else { continue };
            let (own, price) = (matched(&outside, row, column), cut(row, column));
            let opened = skipped - HUNK - price;
            outside[row * width + column] = own.map_or(opened, |it| it.max(opened));
            inside[row * width + column] = own.map_or(skipped, |it| skipped.max(it - price));
        }
    }
    let mut pairs = Vec::new();
    let (mut row, mut column) = (0, 0);
    let mut is_inside = false;
    while row < old.len() && column < new.len() {
        let cell = row * width + column;
        let wanted = if is_inside { inside[cell] + cut(row, column) } else { outside[cell] };
        is_inside = matched(&outside, row, column) != Some(wanted);
        let (down, across) = skips(&inside, row, column);
        if !is_inside {
            pairs.push((old.start + row, new.start + column));
        }
        row += usize::from(!is_inside || down >= across);
        column += usize::from(!is_inside || down < across);
    }
    pairs
}
