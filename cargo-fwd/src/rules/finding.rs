//! What a rule has found, and how it is told.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::ops::Range;

use crate::compare::tree::hash;
use crate::compare::{Code, SIDES};
use crate::families::{Lone, Pair, Side};
use crate::report::{Problem, Spot};
use crate::source::item::Item;

/// The most characters of source that a message quotes.
const MOST_QUOTED: usize = 56;

/// How likely a finding is to be a bug, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Weight {
    /// Most such differences are meant.
    Pedantic,
    /// One twin can do less than it should, or is slower.
    Gap,
    /// One twin may give a wrong result.
    Suspect,
    /// Safe code may get undefined behaviour.
    Unsound,
}

#[derive(Clone)]
pub(crate) struct Finding<'i> {
    pub(crate) code: Code,
    pub(crate) weight: Weight,
    /// The twins that it is about, or that hold what it is about.
    pub(crate) pair: Option<Pair<'i>>,
    /// Tells it from the others of its pair, and stays the same when other code is edited.
    pub(super) key: u64,
    /// The shape of a line that only one twin has, by which to know it in other pairs.
    pub(super) custom: Option<u64>,
    pub(super) what: String,
    /// What `what` leads up to. Findings that differ only in this are told as one.
    thing: Option<String>,
    /// The first is where the finding is.
    spans: Vec<Span<'i>>,
    pub(super) notes: Vec<String>,
    helps: Vec<String>,
}

#[derive(Clone, PartialEq)]
struct Span<'i> {
    item: Item<'i>,
    /// Empty for its name.
    bytes: Range<usize>,
    text: String,
}

impl<'i> Finding<'i> {
    pub(super) fn new(pair: Pair<'i>, code: Code, weight: Weight, what: String) -> Self {
        Self { pair: Some(pair), ..Self::alone(code, weight, what) }
    }

    /// One with no twins. `what` is its whole message.
    pub(super) fn alone(code: Code, weight: Weight, what: String) -> Self {
        let key = hash(&what);
        let [notes, helps] = Default::default();
        Self {
            code,
            weight,
            pair: None,
            key,
            custom: None,
            what,
            thing: None,
            spans: Vec::new(),
            notes,
            helps,
        }
    }

    /// That only one side of `head` has something.
    pub(super) fn lone(
        head: Pair<'i>,
        lone: &Lone<'i>,
        code: Code,
        weight: Weight,
        verb: &str,
    ) -> Self {
        let what = format!("only {} {verb}", short_name(head, lone.side));
        Self::new(head, code, weight, what).on(lone.beside, &(0..0), "not here").on(
            lone.item,
            &(0..0),
            "only here",
        )
    }

    pub(super) fn known_as(self, key: impl Hash) -> Self {
        Self { key: hash(key), ..self }
    }

    /// Ends the message with something of which it may list several.
    pub(super) fn of(self, thing: String) -> Self {
        Self { key: hash(&thing), thing: Some(thing), ..self }
    }

    pub(super) fn on(mut self, item: Item<'i>, bytes: &Range<usize>, text: &str) -> Self {
        self.spans.push(Span { item, bytes: bytes.clone(), text: text.to_owned() });
        self
    }

    pub(super) fn at(self, side: Side, bytes: &Range<usize>, text: &str) -> Self {
        match self.pair {
            Some(pair) => self.on(pair.side(side), bytes, text),
            None => self,
        }
    }

    pub(super) fn at_both(self, bytes: &[Range<usize>; 2]) -> Self {
        let mutable = self.at(Side::Mutable, &bytes[Side::Mutable], "the mutable twin");
        mutable.at(Side::Shared, &bytes[Side::Shared], "the shared twin")
    }

    /// At what only one side has, and at the name of the other.
    pub(super) fn only_at(self, side: Side, bytes: &Range<usize>) -> Self {
        self.at(side.other(), &(0..0), "not here").at(side, bytes, "only here")
    }

    /// Why it matters.
    pub(super) fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub(super) fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    /// Those on which a `differs` mark would waive it.
    pub(super) fn items(&self) -> impl Iterator<Item = Item<'i>> {
        let twins = self.pair.into_iter().flat_map(|it| [it.mutable, it.shared]);
        self.spans.iter().map(|it| it.item).chain(twins)
    }

    /// What differs, without the names of the twins.
    pub(super) fn gist(&self) -> String {
        self.thing.iter().fold(self.what.clone(), |what, thing| format!("{what} {thing}"))
    }

    fn position(&self) -> Option<(&'i str, usize)> {
        let first = self.spans.first()?;
        Some((&first.item.file().shown, first.bytes.start.max(first.item.head())))
    }
}

impl Span<'_> {
    /// Of code on many lines, the first shows where it is.
    fn spot(&self) -> Spot {
        let file = self.item.file();
        let source = file.text().get(self.bytes.clone()).unwrap_or_default();
        match source.lines().next() {
            Some(line) if source.lines().count() > 3 => {
                file.spot(self.bytes.start..self.bytes.start + line.len())
            }
            Some(_) => file.spot(self.bytes.clone()),
            None => self.item.spot(),
        }
    }
}

/// What the user is told, the likeliest bugs first.
pub(crate) fn problems(mut findings: Vec<Finding<'_>>) -> Vec<Problem> {
    findings.sort_by(|one, other| {
        (Reverse(one.weight), one.position()).cmp(&(Reverse(other.weight), other.position()))
    });
    // One function can be in two pairs, and lack the same in both.
    let mut seen = HashSet::new();
    findings.retain(|it| {
        it.thing.is_none()
            || it.code != Code::Attribute
            || seen.insert((it.position(), it.thing.clone()))
    });
    let mut groups: Vec<Vec<&Finding<'_>>> = Vec::new();
    let mut numbers = HashMap::new();
    for finding in &findings {
        let number = match finding.thing {
            Some(_) => {
                *numbers.entry((finding.pair, finding.code, &finding.what)).or_insert(groups.len())
            }
            None => groups.len(),
        };
        groups.resize_with(groups.len().max(number + 1), Vec::new);
        groups[number].push(finding);
    }
    groups.iter().map(|it| problem(it)).collect()
}

fn problem(group: &[&Finding<'_>]) -> Problem {
    let first = group[0];
    let mut message = match first.pair {
        Some(pair) => {
            let [shared, mutable] = full_names(pair);
            format!("{mutable} and {shared} differ: {}", first.what)
        }
        None => first.what.clone(),
    };
    let things = distinct(group.iter().filter_map(|it| it.thing.as_deref()));
    if !things.is_empty() {
        message = format!("{message} {}", list(&things));
    }
    let mut problem = Problem::new(message).code(first.code.id());
    for span in distinct(group.iter().flat_map(|it| &it.spans)) {
        problem = problem.label(span.spot(), &span.text);
    }
    problem =
        distinct(group.iter().flat_map(|it| &it.notes)).into_iter().fold(problem, Problem::note);
    distinct(group.iter().flat_map(|it| &it.helps)).into_iter().fold(problem, Problem::help)
}

fn distinct<T: PartialEq>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    all.for_each(|it| kept.extend((!kept.contains(&it)).then_some(it)));
    kept
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn list(things: &[&str]) -> String {
    match things {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => things.concat(),
    }
}

/// Namesakes need their impls or their modules to be told apart.
fn full_names(pair: Pair<'_>) -> [String; 2] {
    let ways: [fn(Item<'_>) -> String; 3] = [
        |it| it.label(),
        |it| match (it.block(), header(it)) {
            (_, None) => it.label(),
            (Some(_), Some(header)) => format!("<{header}>::{}", it.name()),
            (None, Some(header)) => format!("impl {header}"),
        },
        |it| format!("{}::{}", it.module().name(), it.label()),
    ];
    let mut names = ways.into_iter().map(|name| SIDES.map(|side| name(pair.side(side))));
    let names = names.find(|[shared, mutable]| shared != mutable);
    names.unwrap_or_else(|| SIDES.map(|side| pair.side(side).label())).map(|it| format!("`{it}`"))
}

/// `Type<…> as Trait<…>`, of an impl or its member.
fn header(item: Item<'_>) -> Option<String> {
    let header = item.block().unwrap_or(item).header()?;
    let [ty, arguments] = [&header.ty, &header.arguments]
        .map(|it| header.spell(it, |path| path.last().cloned().unwrap_or_default()));
    Some(header.trait_name().map_or(ty.clone(), |name| format!("{ty} as {name}{arguments}")))
}

/// What is enough to tell one twin from the other.
pub(super) fn short_name(pair: Pair<'_>, side: Side) -> String {
    let ways: [fn(Item<'_>) -> String; 3] = [
        |it| it.name().to_owned(),
        |it| it.block().unwrap_or(it).subject_label(),
        |it| {
            it.block()
                .unwrap_or(it)
                .header()
                .and_then(|it| it.trait_name())
                .unwrap_or_default()
                .to_owned()
        },
    ];
    let mut names = ways.into_iter().map(|name| [side, side.other()].map(|it| name(pair.side(it))));
    match names.find(|[own, other]| own != other && !own.is_empty()) {
        Some([own, _]) => format!("`{own}`"),
        None if side == Side::Mutable => "the mutable twin".to_owned(),
        None => "the shared twin".to_owned(),
    }
}

/// Source on one line and in backticks, with its middle left out if it is long.
pub(super) fn quote(source: &str) -> String {
    let lines = source.lines().map(str::trim).filter(|it| !it.starts_with("//"));
    let joined = lines
        .collect::<Vec<_>>()
        .join(" ")
        .replace(" .", ".")
        .replace("( ", "(")
        .replace(", )", ")");
    let letters: Vec<char> = joined.chars().collect();
    if letters.len() <= MOST_QUOTED {
        return format!("`{joined}`");
    }
    let [start, end] = [&letters[..MOST_QUOTED / 2], &letters[letters.len() - MOST_QUOTED / 2..]];
    format!("`{}…{}`", String::from_iter(start), String::from_iter(end))
}
