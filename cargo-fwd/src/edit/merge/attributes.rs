//! The three-way merge of what stands above an item. Docs and marks are each twin's own.

use std::ops::Range;

use super::draft;
use super::tokens::{Obstacle, words};
use crate::compare::nature::is_natural_trait;
use crate::edit::text::{self, Edit, reindent};
use crate::families::Side;
use crate::source::lex::{self, Lexeme};

/// They name one symbol, or speak of one item's docs.
const OWN: [&str; 5] = ["doc", "export_name", "link_name", "no_mangle", "path"];
/// An item may have several of each.
const REPEATED: [&str; 8] = ["", "allow", "cfg", "deny", "derive", "expect", "forbid", "warn"];

struct Piece<'h> {
    text: &'h str,
    bytes: Range<usize>,
    /// Equal for the same piece on either twin.
    key: String,
    /// That of the attribute, inside any `cfg_attr`. A comment has none.
    name: &'h str,
}

/// What the merge needs to know of the two twins.
pub(super) struct Heads<'h> {
    pub(super) from: Side,
    /// Of the source and of the target.
    pub(super) indents: [&'h str; 2],
    pub(super) prose: &'h dyn Fn(&str) -> String,
    /// Whether the target has an impl of a trait, and so cannot derive it.
    pub(super) implements: &'h dyn Fn(&str) -> bool,
}

fn pieces(head: &str) -> Vec<Piece<'_>> {
    let piece = |(kind, bytes): (Lexeme, Range<usize>)| {
        let text = &head[bytes.clone()];
        let all = lex::words(text);
        let name = name(&all);
        let is_own = OWN.contains(&name) && !all.contains(&"hidden");
        let key = match kind {
            Lexeme::Doc => return None,
            Lexeme::Comment if text.trim_start_matches(['/', ' ']).starts_with("#[") => {
                return None;
            }
            Lexeme::Comment => text.to_owned(),
            _ if is_own => return None,
            _ => all.iter().filter(|it| **it != ",").copied().collect::<Vec<_>>().join(" "),
        };
        Some(Piece { text, bytes, key: words::prose_stem(&key), name })
    };
    draft::pieces(head).into_iter().filter_map(piece).collect()
}

fn name<'w>(words: &[&'w str]) -> &'w str {
    match words {
        [_, _, "cfg_attr" | "unsafe", _, inner @ ..] => {
            let comma = crate::source::header::outside(inner).find(|at| inner[*at] == ",");
            inner.get(comma.map_or(0, |it| it + 1)).copied().unwrap_or_default()
        }
        _ => words.get(2).copied().unwrap_or_default(),
    }
}

impl Piece<'_> {
    fn is_derive(&self) -> bool {
        self.text.starts_with("#[derive(")
    }

    fn derived(&self) -> Vec<&str> {
        let list = self.text.strip_prefix("#[derive(").and_then(|it| it.strip_suffix(")]"));
        list.unwrap_or_default().split(',').map(str::trim).filter(|it| !it.is_empty()).collect()
    }

    fn is_in(&self, others: &[Piece<'_>]) -> bool {
        others.iter().any(|it| it.key == self.key)
    }
}

impl Heads<'_> {
    /// The target's head with the edit that leads from `base` to `source`.
    pub(super) fn merge(&self, [base, source, target]: [&str; 3]) -> Result<String, Obstacle> {
        let target = &self.with_derives(&pieces(base), &pieces(source), target);
        let [old, new, own] = [base, source, target].map(pieces);
        let mut gone: Vec<&Piece<'_>> =
            old.iter().filter(|it| !it.is_derive() && !it.is_in(&new)).collect();
        let twin = |piece: &Piece<'_>| own.iter().find(|it| it.key == piece.key);
        let mut edits = Vec::new();
        for (at, piece) in new.iter().enumerate() {
            if piece.is_derive() || piece.is_in(&old) || piece.is_in(&own) || self.is_natural(piece)
            {
                continue;
            }
            let text = reindent(&(self.prose)(piece.text), self.indents[0], self.indents[1]);
            let replaced =
                gone.iter().position(|it| it.name == piece.name).map(|it| gone.remove(it));
            let has_rival = own.iter().any(|it| it.name == piece.name && !it.is_in(&new));
            let is_single = !REPEATED.contains(&piece.name);
            match replaced.map(twin) {
                Some(Some(twin)) => edits.push(Edit::new(twin.bytes.clone(), text)),
                _ if has_rival && (is_single || replaced.is_some() && piece.name == "cfg") => {
                    return Err(Obstacle::because(format!(
                        "each has a `{}` of its own",
                        piece.name
                    )));
                }
                Some(None) => {}
                None => {
                    let next = new[at + 1..]
                        .iter()
                        .find_map(twin)
                        .map_or(target.len(), |it| it.bytes.start);
                    edits.push(Edit::new(next..next, format!("{text}\n{}", self.indents[1])));
                }
            }
        }
        edits.extend(
            gone.into_iter()
                .filter(|it| !self.is_natural(it))
                .filter_map(twin)
                .map(|it| removal(target, it)),
        );
        edits.dedup();
        text::apply(target, &edits).ok_or_else(|| Obstacle::because("its attributes repeat"))
    }

    /// A `derive` under `cfg_attr`, of nothing that the other twin could have.
    fn is_natural(&self, piece: &Piece<'_>) -> bool {
        let all = lex::words(piece.text);
        let mut derived =
            all.iter().skip_while(|it| **it != "derive").skip(1).filter(|it| lex::is_word(it));
        piece.name == "derive" && derived.all(|it| is_natural_trait(it, self.from))
    }

    fn with_derives(&self, base: &[Piece<'_>], source: &[Piece<'_>], target: &str) -> String {
        let own = pieces(target);
        let [old, new, had] =
            [base, source, &own].map(|all| all.iter().flat_map(Piece::derived).collect::<Vec<_>>());
        let is_shared = |name: &&str| !is_natural_trait(name, self.from);
        let is_gone = |name: &&str| old.contains(name) && !new.contains(name) && is_shared(name);
        let is_new =
            |name: &&str| !old.contains(name) && !had.contains(name) && !(self.implements)(name);
        let mut added: Vec<&str> =
            new.iter().copied().filter(|it| is_new(it) && is_shared(it)).collect();
        let attribute = |names: &[&str]| format!("#[derive({})]", names.join(", "));
        let mut edits = Vec::new();
        for piece in own.iter().filter(|it| it.is_derive()) {
            let mut names = piece.derived();
            names.retain(|it| !is_gone(it));
            for name in added.drain(..) {
                let mut later = new.iter().skip_while(|it| **it != name);
                let next = later.find_map(|it| names.iter().position(|own| own == it));
                names.insert(next.unwrap_or(names.len()), name);
            }
            if names.is_empty() {
                edits.push(removal(target, piece));
            } else if names != piece.derived() {
                edits.push(Edit::new(piece.bytes.clone(), attribute(&names)));
            }
        }
        if !added.is_empty() {
            let at = own
                .iter()
                .find(|it| !matches!(it.name, "" | "cfg"))
                .map_or(target.len(), |it| it.bytes.start);
            edits.push(Edit::new(at..at, format!("{}\n{}", attribute(&added), self.indents[1])));
        }
        text::apply(target, &edits).unwrap_or_else(|| target.to_owned())
    }

    /// The head of a twin that is new. It gets the docs too, less their examples, which test the source.
    pub(super) fn anew(&self, source: &str) -> Result<String, Obstacle> {
        let docs = draft::pieces(source).into_iter().filter(|(kind, _)| *kind == Lexeme::Doc);
        let docs: Vec<&str> = docs.map(|(_, bytes)| &source[bytes]).collect();
        let is_blank = |it: &&str| it.trim_end() == "///";
        let mut kept: Vec<&str> = Vec::new();
        let mut is_in_example = false;
        for line in docs {
            let is_fence = line.starts_with("///") && line.contains("```");
            is_in_example ^= is_fence;
            let is_idle = is_blank(&line) && kept.last().is_none_or(is_blank);
            if !(is_fence || is_in_example || is_idle || line.starts_with("/// # Example")) {
                kept.push(line);
            }
        }
        kept.pop_if(|it| is_blank(it));
        let lines = kept.iter().map(|it| format!("{}\n{}", (self.prose)(it), self.indents[1]));
        self.merge(["", source, &lines.collect::<String>()])
    }
}

fn removal(head: &str, piece: &Piece<'_>) -> Edit {
    let end = head.len() - head[piece.bytes.end..].trim_start().len();
    Edit::new(piece.bytes.start..end, "")
}
