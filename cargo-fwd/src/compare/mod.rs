//! What twins have in common, and where they differ.
//!
//! An item is read into a `tree` for each of its `parts`. The `normal` form of a tree has lost all
//! that is spelling, or that says how something is borrowed. `align` lists the places in which two
//! such trees differ, and `nature` knows those that `&` and `&mut` must differ in.

pub(crate) mod align;
mod code;
pub(crate) mod edits;
pub(crate) mod helpers;
pub(crate) mod history;
pub(crate) mod nature;
pub(crate) mod normal;
pub(crate) mod parts;
mod read;
mod reading;
mod spelling;
pub(crate) mod tree;
pub(crate) mod types;
pub(crate) mod waiver;
pub(crate) mod written;

use std::ops::Index;
use std::sync::Arc;

use self::align::Place;
pub(crate) use self::code::Code;
use self::parts::Aspect;
pub(crate) use self::reading::{Reading, Readings};
use self::tree::Node;
use crate::families::{Pair, Side};
use crate::report::Problem;

/// The order of every array that has something for each side.
pub(crate) const SIDES: [Side; 2] = [Side::Shared, Side::Mutable];

impl<T> Index<Side> for [T; 2] {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        &self[usize::from(side == Side::Mutable)]
    }
}

/// Two twins, side by side.
pub(crate) struct Comparison<'i> {
    pub(crate) pair: Pair<'i>,
    pub(crate) sides: [Arc<Reading<'i>>; 2],
    /// The bodies with their helpers written out, if they are closer so.
    expanded: Option<[Node; 2]>,
}

impl<'i> Comparison<'i> {
    pub(crate) fn of(pair: Pair<'i>, readings: &Readings<'i>) -> Result<Self, Problem> {
        let sides = [readings.of(pair.shared)?, readings.of(pair.mutable)?];
        let mut direct = Self { pair, sides, expanded: None };
        let count = direct.differences(Aspect::Body).len();
        if count > 0 {
            direct.expanded = helpers::expand(&direct.sides, readings);
            if direct.differences(Aspect::Body).len() >= count {
                direct.expanded = None;
            }
        }
        Ok(direct)
    }

    /// One part of each, in the normal form.
    pub(crate) fn normal(&self, aspect: Aspect) -> [&Node; 2] {
        match &self.expanded {
            Some(bodies) if aspect == Aspect::Body => bodies.each_ref(),
            _ => self.sides.each_ref().map(|it| &it.normal[aspect]),
        }
    }

    pub(crate) fn written(&self, aspect: Aspect) -> [&Node; 2] {
        self.sides.each_ref().map(|it| &it.written[aspect])
    }

    /// Where they differ and need not.
    pub(crate) fn differences(&self, aspect: Aspect) -> Vec<Place<'_>> {
        if aspect == Aspect::Body && helpers::one_calls_the_other(&self.sides) {
            return Vec::new();
        }
        let trees = self.normal(aspect);
        let mut places = align::places(trees[0], trees[1]);
        places.retain(|place| !nature::explains(place, aspect, self));
        places
    }
}

/// Whether two twins differ in nothing but their nature. Members are pairs of their own.
pub(crate) fn is_in_step(pair: Pair<'_>) -> bool {
    let compared = Aspect::ALL.into_iter().filter(|it| *it != Aspect::Attributes);
    Comparison::of(pair, &Readings::default())
        .is_ok_and(|twins| compared.into_iter().all(|it| twins.differences(it).is_empty()))
}
