//! Which names have a twin, and what a new name's twin is called.

use std::collections::{HashMap, HashSet};

use fwd_engine::{are_related, lends, shared_name};

use crate::compare::normal::says_mut;
use crate::edit::merge::tokens::words::is_type_like;
use crate::families::{Pair, Side};
use crate::source::index::Index;
use crate::source::item::Kind;
use crate::source::lex;

type Rule = fn(&str) -> Option<String>;

const TO_MUTABLE: [Rule; 5] = [
    |it| {
        swap(it, "ref", "mut").or_else(|| {
            Some(it.strip_suffix("Ref").filter(|it| !it.is_empty())?.to_owned() + "Mut")
        })
    },
    |it| Some(format!("{it}{}", if is_type_like(it) { "Mut" } else { "_mut" })),
    |it| it.split_once('_').map(|(verb, noun)| format!("{verb}_mut_{noun}")),
    |it| Some(format!("{}{it}", if is_type_like(it) { "Mut" } else { "mut_" })),
    |it| {
        swap(it, "read", "write")
            .or_else(|| it.contains("Read").then(|| it.replace("Read", "Write")))
    },
];

const TO_SHARED: [Rule; 2] = [shared_name, |it| {
    swap(it, "mut", "ref").or_else(|| it.contains("Mut").then(|| it.replace("Mut", "Ref")))
}];

/// Mutable twins in the standard library that the engine has no need to know.
const STANDARD: &str = "AsMut BorrowMut ChunksExactMut ChunksMut DerefMut IndexMut IterMut RefMut \
    ValuesMut as_flattened_mut as_mut_slices first_chunk_mut last_chunk_mut rchunks_mut rsplit_mut \
    rsplitn_mut split_at_mut_checked split_inclusive_mut split_mut splitn_mut";

fn swap(name: &str, from: &str, to: &str) -> Option<String> {
    let words = name.split('_').map(|it| if it == from { to } else { it });
    Some(words.collect::<Vec<_>>().join("_")).filter(|it| it != name)
}

/// The twin of a name on the side `from`, by the rule that leads from one name of `model` to the other.
pub(crate) fn like(name: &str, from: Side, model: [&str; 2]) -> Option<String> {
    let (old, twin) = (model[from], model[from.other()]);
    if old == twin {
        return Some(name.to_owned());
    }
    let rules: &[Rule] = if from == Side::Shared { &TO_MUTABLE } else { &TO_SHARED };
    let known = rules.iter().filter(|rule| rule(old).is_some_and(|it| it == twin));
    let is_fit = |it: &String| are_related(it, name) && (from == Side::Mutable || !says_mut(name));
    let twin = known.chain(rules).find_map(|rule| rule(name).filter(is_fit))?;
    Some(if syn::parse_str::<syn::Ident>(&twin).is_ok() { twin } else { format!("r#{twin}") })
}

pub(crate) struct Lexicon {
    /// Each word of the source that says `mut`.
    words: HashSet<String>,
    /// For each side, the twin of a name, or none if it has several.
    twins: [HashMap<String, Option<String>>; 2],
}

impl Lexicon {
    pub(crate) fn new<'i>(index: &Index, pairs: impl Iterator<Item = Pair<'i>>) -> Self {
        let words = index
            .files()
            .iter()
            .flat_map(|it| it.text().split(|it: char| !it.is_alphanumeric() && it != '_'));
        let words: HashSet<&str> = words
            .filter(|it| it.contains("ut") && says_mut(it))
            .chain(STANDARD.split(' '))
            .collect();
        let mut lexicon = Self {
            words: words.into_iter().map(str::to_owned).collect(),
            twins: Default::default(),
        };
        for pair in pairs.filter(|it| it.mutable.kind() != Kind::Impl) {
            lexicon.add([pair.shared.name(), pair.mutable.name()]);
            if pair.mutable.kind() == Kind::Type && pair.mutable.signature().contains(&"enum") {
                lexicon.add_variants(pair);
            }
        }
        lexicon
    }

    fn add_variants(&mut self, enums: Pair<'_>) {
        let shared = lex::words(enums.shared.text());
        for mutable in lex::words(enums.mutable.text()).into_iter().filter(|it| is_type_like(it)) {
            if let Some(name) = shared_name(mutable).filter(|it| shared.contains(&&**it)) {
                self.add([&name, mutable]);
            }
        }
    }

    /// The shared name comes first.
    pub(crate) fn add(&mut self, names: [&str; 2]) {
        for (from, to) in [(0, 1), (1, 0)].into_iter().filter(|_| names[0] != names[1]) {
            let known = self.twins[from]
                .entry(names[from].to_owned())
                .or_insert_with(|| Some(names[to].to_owned()));
            known.take_if(|it| it != names[to]);
        }
    }

    /// What the source's own families call the twin of a name.
    pub(crate) fn paired(&self, from: Side, name: &str) -> Option<&str> {
        self.twins[from].get(lex::unraw(name))?.as_deref()
    }

    pub(super) fn mutable(&self, name: &str) -> Option<String> {
        let exists = |it: &String| lends(it) || self.words.contains(it);
        let by_rule = || TO_MUTABLE.iter().find_map(|rule| rule(lex::unraw(name)).filter(exists));
        let twin = self.paired(Side::Shared, name).map(str::to_owned).or_else(by_rule);
        twin.filter(|it| !says_mut(name) && it != "FnMut")
    }
}
