//! Keeps a sibling's own comments on the statements that stay in its new body.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::ops::Range;

use similar::{Algorithm, DiffOp};

use crate::source::lex::{self, Lexeme, Token};

/// A new body, and the comments of the old one that its author should look at.
pub(super) struct Merged {
    pub(super) text: String,
    /// Their statements are gone.
    pub(super) lost: Vec<Range<usize>>,
    /// Their statements have changed, and the written body says something else there.
    pub(super) doubted: Vec<Range<usize>>,
}

/// Where comments stand, beside a token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    /// On the lines above it.
    Before,
    /// On the rest of its line.
    After,
}

struct Body<'t> {
    text: &'t str,
    code: Vec<Token>,
    words: Vec<&'t str>,
    /// Runs of comments, by the index of their token.
    comments: BTreeMap<(usize, Side), Range<usize>>,
    /// The tokens of the whole body, and of each statement, arm and field at any depth.
    statements: Vec<Range<usize>>,
    /// The innermost statement of each token.
    owners: Vec<usize>,
}

/// Both texts are in braces, and `new` has the comments of the written body.
pub(super) fn merge(old: &str, new: &str) -> Merged {
    let mut merged = Merged { text: new.to_owned(), lost: Vec::new(), doubted: Vec::new() };
    let old = Body::read(old);
    if old.comments.is_empty() {
        return merged;
    }
    let new = Body::read(new);
    let successors = successors(&old, &new);
    let copied: HashSet<Vec<&str>> = new.comments.values().map(|it| new.prose(it)).collect();
    let mut kept = BTreeMap::new();
    for (&(token, side), bytes) in &old.comments {
        if copied.contains(&old.prose(bytes)) {
            continue;
        }
        let owner = old.owners[token];
        let place = successors[owner].and_then(|it| Some((it, follow(token, &old, &new, it)?)));
        let Some((successor, token)) = place.filter(|it| !kept.contains_key(&(it.1, side))) else {
            merged.lost.push(bytes.clone());
            continue;
        };
        if new.comments.contains_key(&(token, side)) && old.spell(owner) != new.spell(successor) {
            merged.doubted.push(bytes.clone());
        }
        kept.insert((token, side), bytes.clone());
    }
    merged.text = new.with(&kept, old.text);
    merged
}

/// What each old statement has become: the same one, or else the likest of those that are new.
fn successors(old: &Body<'_>, new: &Body<'_>) -> Vec<Option<usize>> {
    let mut free: HashMap<&[&str], VecDeque<usize>> = HashMap::new();
    (1..new.statements.len()).for_each(|at| free.entry(new.spell(at)).or_default().push_back(at));
    let same = (1..old.statements.len()).map(|at| free.get_mut(old.spell(at))?.pop_front());
    let mut all: Vec<Option<usize>> = [Some(0)].into_iter().chain(same).collect();
    let mut free: Vec<usize> = free.into_values().flatten().collect();
    free.sort_unstable();
    for (token, _) in old.comments.keys() {
        let own = old.owners[*token];
        if all[own].is_none() {
            let scored = free.iter().map(|it| likeness(old.spell(own), new.spell(*it))).enumerate();
            let best = scored.rev().max_by_key(|(_, score)| *score).filter(|it| it.1 >= 50);
            all[own] = best.map(|(at, _)| free.remove(at));
        }
    }
    all
}

/// What two statements have in common of their names, literals and first token, in percent.
fn likeness(one: &[&str], other: &[&str]) -> usize {
    let start = usize::from(one.first() == other.first());
    let is_name = |word: &&&str| word.len() > 1 || word.starts_with(char::is_alphanumeric);
    let [one, other] = [one, other].map(|it| it.iter().filter(is_name).collect::<HashSet<_>>());
    200 * (one.intersection(&other).count() + start) / (one.len() + other.len() + 2)
}

/// The token of `successor` that stands where one of the old body did.
fn follow(token: usize, old: &Body<'_>, new: &Body<'_>, successor: usize) -> Option<usize> {
    let owner = old.owners[token];
    let from = &old.statements[owner];
    let to = &new.statements[successor];
    if token == from.start {
        return Some(to.start);
    } else if token + 1 == from.end {
        return Some(to.end - 1);
    }
    let at = token - from.start;
    let steps =
        similar::capture_diff_slices(Algorithm::Myers, old.spell(owner), new.spell(successor));
    steps.into_iter().find(|it| it.old_range().contains(&at)).and_then(|step| match step {
        DiffOp::Equal { old_index, new_index, .. } => Some(to.start + new_index + at - old_index),
        DiffOp::Replace { new_index, .. } => Some(to.start + new_index),
        _ => None,
    })
}

impl<'t> Body<'t> {
    fn read(text: &'t str) -> Self {
        let mut code: Vec<Token> = Vec::new();
        let mut comments = BTreeMap::new();
        for token in lex::tokens(text) {
            if token.is_code() {
                code.push(token);
                continue;
            }
            let place = match code.last() {
                Some(last) if !text[last.bytes.end..token.bytes.start].contains('\n') => {
                    (code.len() - 1, Side::After)
                }
                _ => (code.len(), Side::Before),
            };
            comments.entry(place).or_insert(token.bytes.clone()).end = token.bytes.end;
        }
        let words = code.iter().map(|it| &text[it.bytes.clone()]).collect();
        let owners = vec![0; code.len()];
        let mut body = Self { text, code, words, comments, statements: Vec::new(), owners };
        body.split();
        body
    }

    fn split(&mut self) {
        let (ends, _) = lex::tree_ends(self.text, &self.code);
        self.statements.push(0..self.code.len());
        for open in (0..self.code.len()).filter(|at| self.words[*at] == "{") {
            let mut start = open + 1;
            let mut at = start;
            while at < ends[open] {
                let last = ends[at];
                at = last + 1;
                let goes_on =
                    || self.code[at].kind == Lexeme::Punct && !"&*#".contains(self.words[at]);
                let is_end = at >= ends[open]
                    || matches!(self.words[last], ";" | ",")
                    || (self.words[last] == "}" && self.words[at] != "else" && !goes_on());
                if is_end {
                    self.owners[start..at].fill(self.statements.len());
                    self.statements.push(start..at);
                    start = at;
                }
            }
        }
    }

    fn spell(&self, statement: usize) -> &[&'t str] {
        &self.words[self.statements[statement].clone()]
    }

    /// The words of some comments, however they are wrapped.
    fn prose(&self, bytes: &Range<usize>) -> Vec<&'t str> {
        self.text[bytes.clone()].split_whitespace().filter(|it| *it != "//").collect()
    }

    /// Its text, with the comments of `other` that are `kept` in place of any that it has there.
    fn with(&self, kept: &BTreeMap<(usize, Side), Range<usize>>, other: &str) -> String {
        let mut text = String::from(self.words[0]);
        for at in 1..self.code.len() {
            let gap = self.code[at - 1].bytes.end..self.code[at].bytes.start;
            let places = [(at - 1, Side::After), (at, Side::Before)];
            let [after, before] = places.map(|it| kept.get(&it).map(|own| &other[own.clone()]));
            let start = self.comments.get(&places[0]).map_or(gap.start, |it| it.end);
            let end = self.comments.get(&places[1]).map_or(gap.end, |it| it.start);
            let space = &self.text[start..end];
            let needs_line = before.is_some() || after.is_some_and(|it| !it.ends_with("*/"));
            let space = if needs_line && !space.contains('\n') { "\n" } else { space };
            match after {
                Some(own) => text.extend([" ", own, space]),
                None => text.extend([&self.text[gap.start..start], space]),
            }
            match before {
                Some(own) => text.extend([own, &space[space.rfind('\n').unwrap_or(0)..]]),
                None => text += &self.text[end..gap.end],
            }
            text += self.words[at];
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::merge;

    #[test]
    fn a_comment_follows_its_statement() {
        let old = "{\n  // one\n  unsafe { a.b() };\n  c(); // two\n  d\n  // three\n  .e()\n}";
        let new = "{\n  unsafe { z() };\n  if y {\n    c();\n  }\n  // theirs\n  unsafe { a.b() };\n  d.e(1)\n}";
        let merged = merge(old, new);
        let wanted = "{\n  unsafe { z() };\n  if y {\n    c(); // two\n  }\n  // one\n  unsafe { a.b() };\n  d\n// three\n.e(1)\n}";
        assert_eq!(merged.text, wanted);
        assert!(merged.lost.is_empty() && merged.doubted.is_empty());
    }

    #[test]
    fn one_whose_statement_went_or_changed_is_named() {
        let old = "{\n// gone\nlog(a);\n// mine\nself.b.get(at)\n}";
        let merged = merge(old, "{\n// theirs\nself.c.get(at)\n}");
        assert_eq!(merged.text, "{\n// mine\nself.c.get(at)\n}");
        assert_eq!(
            [&old[merged.lost[0].clone()], &old[merged.doubted[0].clone()]],
            ["// gone", "// mine"]
        );
    }
}
