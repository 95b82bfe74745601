//! What a rule is given: two twins side by side, and the means to ask about what is around them.

use std::ops::Range;

use super::finding::{Finding, Weight, quote};
use crate::compare::align::Place;
use crate::compare::normal::says_mut;
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, Comparison, Readings, SIDES, types};
use crate::families::Side;
use crate::source::item::{Item, Kind as ItemKind};

pub(super) struct Case<'c, 'i> {
    pub(super) twins: &'c Comparison<'i>,

    pub(super) readings: &'c Readings<'i>,
}

impl<'c, 'i> Case<'c, 'i> {
    pub(super) fn kind(&self) -> ItemKind {
        self.twins.pair.mutable.kind()
    }

    pub(super) fn item(&self, side: Side) -> Item<'i> {
        self.twins.pair.side(side)
    }

    pub(super) fn written(&self, side: Side, aspect: Aspect) -> &'c Node {
        self.twins.written(aspect)[side]
    }

    /// A function's result as it is written, but with what its impl's associated types stand for.
    pub(super) fn result(&self, side: Side) -> Node {
        types::result(self.item(side), self.readings, self.written(side, Aspect::Result))
    }

    /// Whether they are one member of two twins, as `next` is, and not `get` and `get_mut`.
    pub(super) fn are_namesakes(&self) -> bool {
        self.item(Side::Shared).name() == self.item(Side::Mutable).name()
    }

    /// Whether their signatures bear out their names. `remaining_mut(&self) -> usize` is not the
    /// mutable form of `remaining`: it answers another question.
    pub(super) fn differ_in_borrowing(&self) -> bool {
        let muts = |side: Side| {
            let parts = [Aspect::Bounds, Aspect::Receiver, Aspect::Parameters, Aspect::Result];
            parts
                .iter()
                .flat_map(|it| self.written(side, *it).walk())
                .filter(|it| it.is_mut || says_mut(&it.text))
                .count()
        };
        self.are_namesakes()
            || self.kind() != ItemKind::Function
            || muts(Side::Mutable) > muts(Side::Shared)
    }

    /// Whether the signature is a trait's, and not the choice of who wrote the function.
    pub(super) fn follows_a_trait(&self, side: Side) -> bool {
        self.item(side).block().and_then(Item::header).is_some_and(|it| it.trait_.is_some())
    }

    pub(super) fn has_body(&self, side: Side) -> bool {
        self.kind() == ItemKind::Function && !self.written(side, Aspect::Body)[1].is_nothing()
    }

    pub(super) fn bodies_agree(&self) -> bool {
        self.twins.differences(Aspect::Body).is_empty()
    }

    /// Whether the compiler cannot vouch for all that it does.
    pub(super) fn uses_unsafe(&self, side: Side) -> bool {
        self.written(side, Aspect::Body).has(|it| it.kind == Kind::Unsafe)
    }

    pub(super) fn is_unsafe(&self, side: Side) -> bool {
        !self.written(side, Aspect::Safety).is_nothing()
    }

    /// What is enough to tell one twin from the other, in backticks.
    pub(super) fn name(&self, side: Side) -> String {
        super::finding::short_name(self.twins.pair, side)
    }

    /// Some of a side's source, in backticks.
    pub(super) fn quote(&self, side: Side, bytes: &Range<usize>) -> String {
        quote(self.twins.sides[side].source(bytes))
    }

    pub(super) fn finding(&self, code: Code, weight: Weight, what: String) -> Finding<'i> {
        Finding::new(self.twins.pair, code, weight, what)
    }

    /// One that shows a place: what each side has there, or what only one has.
    pub(super) fn difference(&self, code: Code, weight: Weight, place: &Place<'_>) -> Finding<'i> {
        let [shared, mutable] =
            SIDES.map(|side| (self.name(side), self.quote(side, &place.bytes[side])));
        let finding = match place.lone() {
            Some((side, _)) => {
                let (name, source) = if side == Side::Shared { shared } else { mutable };
                let finding = self.finding(code, weight, format!("only {name} has {source}"));
                finding.at(side.other(), &place.bytes[side.other()], "not here").at(
                    side,
                    &place.bytes[side],
                    "only here",
                )
            }
            None => {
                let what =
                    format!("{} has {} where {} has {}", mutable.0, mutable.1, shared.0, shared.1);
                self.finding(code, weight, what).at_both(&place.bytes)
            }
        };
        finding.known_as((place.change, place.nodes.map(|it| it.map(Node::label))))
    }
}
