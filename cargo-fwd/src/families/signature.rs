//! Whether two functions do one thing for two borrows, as far as their signatures tell.

use super::Pair;
use super::names::{self, Naming};
use crate::source::header::outside;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// How well two functions fit, the better the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    is_marked: bool,
    has_like_result: bool,
    has_like_parameters: bool,
    naming: Naming,
}

impl Fit {
    /// Nothing, if they are no twins. Items that are not functions fit by name.
    pub(super) fn of(pair: Pair<'_>) -> Option<Self> {
        let naming = Naming::of(pair.mutable, pair.shared)?;
        let is_marked = naming >= Naming::Regular && Item::is_marked(pair.mutable);
        let [mutable, shared] = [pair.mutable, pair.shared].map(Signature::of);
        let has_like_result = stems(&mutable.result) == stems(&shared.result);
        let has_like_parameters = mutable.parameters.len() == shared.parameters.len();
        let is_twin = is_marked
            || pair.mutable.name() == pair.shared.name()
            || ((has_like_parameters || naming > Naming::Related)
                && (has_like_result || !do_different_things(&mutable, &shared))
                && !is_builders_verb(&mutable, &shared));
        is_twin.then_some(Self { is_marked, has_like_result, has_like_parameters, naming })
    }

    /// Whether their signatures alone would suggest it.
    pub(super) fn is_close(self) -> bool {
        self.is_marked || (self.has_like_result && self.has_like_parameters)
    }
}

#[derive(Default)]
struct Signature<'i> {
    /// With the receiver.
    parameters: Vec<Vec<&'i str>>,
    result: Vec<&'i str>,
    takes_closure: bool,
}

impl<'i> Signature<'i> {
    fn of(item: Item<'i>) -> Self {
        let words = if item.kind() == Kind::Function { item.signature() } else { Vec::new() };
        let words = &words[words.iter().position(|it| *it == "fn").unwrap_or(0)..];
        let mut starts = outside(words).skip_while(|at| words[*at] != "(");
        let Some(open) = starts.next() else { return Self::default() };
        let after = starts.next().unwrap_or(words.len());
        let end = outside(words).find(|at| matches!(words[*at], "where" | ";"));
        let result = words.get(after + 2..end.unwrap_or(words.len())).unwrap_or_default();
        let inner = words.get(open + 1..after - 1).unwrap_or_default();
        let mut parameters = Vec::new();
        let mut start = 0;
        for end in outside(inner).filter(|at| inner[*at] == ",").chain([inner.len()]) {
            parameters.extend((start < end).then(|| inner[start..end].to_vec()));
            start = end + 1;
        }
        let takes_closure = words.iter().any(|it| matches!(*it, "Fn" | "FnMut" | "FnOnce"));
        Self { parameters, result: result.to_vec(), takes_closure }
    }

    fn lends(&self) -> bool {
        let shows_borrow = |word: &&str| {
            matches!(*word, "&" | "*" | "impl" | "dyn")
                || word.starts_with('\'')
                || (lex::is_word(word) && (names::says_mut(word) || word.contains("Ref")))
        };
        self.result.iter().any(shows_borrow)
    }

    /// Whether it gives back what it was called on, as a builder does.
    fn chains(&self) -> bool {
        self.result == ["&", "mut", "Self"]
    }

    /// Whether it takes `self` by value and gives it back.
    fn builds(&self) -> bool {
        let is_self = |it: &Vec<&str>| matches!(it[..], ["self"] | ["mut", "self"]);
        self.result == ["Self"] && self.parameters.first().is_some_and(is_self)
    }

    fn borrows_first_as_shared(&self) -> bool {
        self.parameters.first().is_some_and(|it| it.contains(&"&") && !it.contains(&"mut"))
    }
}

/// For two whose results are not alike.
fn do_different_things(mutable: &Signature<'_>, shared: &Signature<'_>) -> bool {
    match (mutable.lends() && !mutable.chains(), shared.lends()) {
        (true, true) => false,
        // A getter may give a copy. `push` and `unwrap` are no getters.
        (true, false) => shared.result.is_empty() || !shared.borrows_first_as_shared(),
        // The one works in place, and the other gives what it makes.
        (false, false) => !shared.result.is_empty(),
        (false, true) => mutable.result.is_empty() || mutable.chains(),
    }
}

/// Whether the `mut` in a builder's name is a verb: `mut_args(self, f: impl Fn(Arg) -> Arg)` changes
/// what `args(self, all: Vec<Arg>)` sets.
fn is_builders_verb(mutable: &Signature<'_>, shared: &Signature<'_>) -> bool {
    mutable.builds() && shared.builds() && mutable.takes_closure && !shared.takes_closure
}

/// Some code, less all that says how it borrows.
pub(super) fn stems(words: &[&str]) -> Vec<String> {
    let named = words.iter().filter(|it| lex::is_word(it) || matches!(**it, "&" | "*"));
    named.map(|it| fwd_engine::stem(it)).filter(|it| !it.is_empty()).collect()
}
