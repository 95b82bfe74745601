//! Lays two trees side by side, and finds the smallest places in which they differ.

use std::collections::HashMap;
use std::ops::Range;

use similar::{Algorithm, DiffOp};

use super::tree::{Kind, Node, hash};
use crate::families::Side;

/// The most pairs of unlike nodes that are weighed against each other in one list.
const MOST_WEIGHED: usize = 2500;

/// How two trees differ in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    /// The nodes are of one kind, and have another name, operator or value.
    Label,
    /// Two operands have changed places.
    Order,
    /// One side has more around what the other has.
    Wrapped,
    /// One side lacks the node.
    Absent,
    /// They have little in common.
    Replaced,
}

/// One place. Each array has the left side first.
pub(crate) struct Place<'t> {
    pub(crate) change: Change,
    pub(crate) nodes: [Option<&'t Node>; 2],
    /// The nodes that hold them.
    pub(crate) parents: [&'t Node; 2],
    /// Where each is, or would be.
    pub(crate) bytes: [Range<usize>; 2],
    /// Whether it is in the condition of a guard, an `if` or an arm.
    pub(crate) is_in_condition: bool,
    /// The innermost arm around it, on the left side.
    pub(crate) arm: Option<&'t Node>,
}

impl<'t> Place<'t> {
    /// The node that one side has and the other lacks, where the left side is the shared one.
    pub(crate) fn lone(&self) -> Option<(Side, &'t Node)> {
        match self.nodes {
            [Some(node), None] => Some((Side::Shared, node)),
            [None, Some(node)] => Some((Side::Mutable, node)),
            _ => None,
        }
    }
}

pub(crate) fn places<'t>(left: &'t Node, right: &'t Node) -> Vec<Place<'t>> {
    let mut aligner = Aligner {
        twins: Default::default(),
        parents: [left, right],
        is_in_condition: false,
        arm: None,
        places: Vec::new(),
    };
    aligner.nodes(left, right);
    aligner.places
}

struct Aligner<'t> {
    /// For each side, the twin of each of its variables.
    twins: [HashMap<usize, usize>; 2],
    parents: [&'t Node; 2],
    is_in_condition: bool,
    arm: Option<&'t Node>,
    places: Vec<Place<'t>>,
}

impl<'t> Aligner<'t> {
    fn differ(&mut self, change: Change, left: &'t Node, right: &'t Node) {
        self.push(change, [Some(left), Some(right)], [left.bytes.clone(), right.bytes.clone()]);
    }

    fn push(&mut self, change: Change, nodes: [Option<&'t Node>; 2], mut bytes: [Range<usize>; 2]) {
        for (own, parent) in bytes.iter_mut().zip(self.parents).filter(|it| it.0.end == 0) {
            *own = parent.bytes.clone();
        }
        // A value that has been put in the place of its variable is met at each use.
        if !self.places.iter().rev().take(64).any(|it| it.change == change && it.bytes == bytes) {
            let Self { parents, is_in_condition, arm, .. } = *self;
            self.places.push(Place { change, nodes, parents, bytes, is_in_condition, arm });
        }
    }

    fn nodes(&mut self, left: &'t Node, right: &'t Node) {
        match (left.kind, right.kind) {
            (Kind::Nothing, Kind::Nothing) => {}
            (Kind::Block, _) | (_, Kind::Block) => {
                self.within(left, right, |this| this.list(lines(left), lines(right)))
            }
            (Kind::Nothing, _) => {
                self.push(Change::Absent, [None, Some(right)], [0..0, right.bytes.clone()])
            }
            (_, Kind::Nothing) => {
                self.push(Change::Absent, [Some(left), None], [left.bytes.clone(), 0..0])
            }
            (Kind::Local, Kind::Local) if !self.are_twins(left, right) => {
                self.differ(Change::Label, left, right)
            }
            (Kind::Generic, Kind::Generic) if left.id != right.id && left.text != right.text => {
                self.differ(Change::Label, left, right);
            }
            (Kind::Bind | Kind::Wild, Kind::Bind | Kind::Wild) => {
                if left.kind == right.kind && left.kind == Kind::Bind {
                    self.twins[0].insert(left.id, right.id);
                    self.twins[1].insert(right.id, left.id);
                }
                self.children(left, right);
            }
            _ if left.shape == right.shape => self.children(left, right),
            _ => self.unlike(left, right),
        }
    }

    /// A variable that only one side declares stands for whatever the other side has there.
    fn are_twins(&self, left: &Node, right: &Node) -> bool {
        match (self.twins[0].get(&left.id), self.twins[1].get(&right.id)) {
            (Some(twin), Some(_)) => *twin == right.id,
            _ => true,
        }
    }

    fn unlike(&mut self, left: &'t Node, right: &'t Node) {
        let direct = (left.kind == right.kind).then(|| distance_of_parts(left, right));
        let in_left = cores(left, right).map(|(cost, core)| (cost, core, right));
        let in_right = cores(right, left).map(|(cost, core)| (cost, left, core));
        let wrapped = in_left.chain(in_right).min_by_key(|it| it.0);
        if let Some((_, inner_left, inner_right)) =
            wrapped.filter(|it| direct.is_none_or(|cost| it.0 < cost))
        {
            self.differ(Change::Wrapped, left, right);
            return self.nodes(inner_left, inner_right);
        }
        let is_renamed = left.label() != right.label();
        let is_far = |cost: usize| is_renamed && (cost - 2) * 2 > left.size() + right.size() - 2;
        if direct.is_none_or(is_far) {
            return self.differ(Change::Replaced, left, right);
        } else if is_renamed {
            self.differ(Change::Label, left, right);
        }
        self.children(left, right);
    }

    fn within(&mut self, left: &'t Node, right: &'t Node, compare: impl FnOnce(&mut Self)) {
        let outer = (self.parents, self.arm);
        self.parents = [left, right];
        self.arm = Some(left).filter(|it| it.kind == Kind::Arm).or(self.arm);
        compare(self);
        (self.parents, self.arm) = outer;
    }

    fn children(&mut self, left: &'t Node, right: &'t Node) {
        let (lefts, rights) = (&left.children[..], &right.children[..]);
        self.within(left, right, |this| match left.kind {
            // Generic arguments that one side leaves to inference.
            Kind::Name | Kind::Constant if lefts.len() != rights.len() => {}
            Kind::Match => {
                this.nodes(&lefts[0], &rights[0]);
                this.set(&lefts[1..], &rights[1..]);
                this.places.retain(|it| !is_covered_arm(it));
            }
            Kind::Operator if lefts.len() == 2 && rights.len() == 2 => this.operands(left, right),
            _ if left.commutes() => this.set(lefts, rights),
            _ if lefts.len() != rights.len() => this.list(lefts, rights),
            _ => this.in_order(left, right),
        });
    }

    fn in_order(&mut self, left: &'t Node, right: &'t Node) {
        let outer = self.is_in_condition;
        let before = self.places.len();
        for (at, (own, other)) in left.children.iter().zip(&right.children).enumerate() {
            self.is_in_condition =
                outer || matches!((left.kind, at), (Kind::Guard | Kind::If, 0) | (Kind::Arm, 1));
            self.nodes(own, other);
        }
        self.is_in_condition = outer;
        if self.places.len() >= before + 2 && self.are_swapped(left, right) {
            self.places.truncate(before);
            self.differ(Change::Order, left, right);
        }
    }

    fn are_swapped(&mut self, left: &'t Node, right: &'t Node) -> bool {
        if !matches!(
            left.kind,
            Kind::Operator | Kind::Call | Kind::Method | Kind::Tuple | Kind::List
        ) {
            return false;
        }
        let count = left.children.len();
        let unlike: Vec<usize> =
            (0..count).filter(|at| !self.agree(&left[*at], &right[*at])).collect();
        matches!(unlike[..], [one, two] if self.agree(&left[one], &right[two]) && self.agree(&left[two], &right[one]))
    }

    /// Whether the two have no difference.
    fn agree(&self, left: &Node, right: &Node) -> bool {
        let is_variable = |it: &&Node| it.kind == Kind::Local;
        let mut variables = left.walk().filter(is_variable).zip(right.walk().filter(is_variable));
        left.shape == right.shape && variables.all(|(left, right)| self.are_twins(left, right))
    }

    fn operands(&mut self, left: &'t Node, right: &'t Node) {
        let cost = |left: &Node, right: &Node| {
            if self.agree(left, right) { 0 } else { 1 + distance(left, right) }
        };
        let is_crossed = left.commutes()
            && cost(&left[0], &right[1]) + cost(&left[1], &right[0])
                < cost(&left[0], &right[0]) + cost(&left[1], &right[1]);
        if is_crossed {
            self.nodes(&left[0], &right[1]);
            self.nodes(&left[1], &right[0]);
        } else {
            self.in_order(left, right);
        }
    }

    /// Nodes in no order. Those with one key are partners, and then those that are most alike.
    fn set(&mut self, lefts: &'t [Node], rights: &'t [Node]) {
        let mut lefts: Vec<&Node> = lefts.iter().collect();
        let mut rights: Vec<&Node> = rights.iter().collect();
        let tests: [fn(&Node, &Node) -> bool; 4] = [
            |left, right| left.shape == right.shape && names(left).eq(names(right)),
            |left, right| {
                left.shape == right.shape
                    && (left.kind != Kind::Bound || positions(left).eq(positions(right)))
            },
            |left, right| key(left).is_some() && key(left) == key(right),
            |left, right| {
                left.kind != Kind::Bound
                    && left.kind != Kind::Attribute
                    && left.kind != Kind::Type
                    && likeness(left, right) >= 60
            },
        ];
        for (round, are_partners) in tests.into_iter().enumerate() {
            if round == tests.len() - 1 && lefts.len() * rights.len() > MOST_WEIGHED {
                break;
            }
            lefts.retain(|left| {
                let partner = rights.iter().position(|right| are_partners(left, right));
                partner.map(|at| self.nodes(left, rights.remove(at))).is_none()
            });
        }
        lefts
            .into_iter()
            .for_each(|it| self.push(Change::Absent, [Some(it), None], [it.bytes.clone(), 0..0]));
        rights
            .into_iter()
            .for_each(|it| self.push(Change::Absent, [None, Some(it)], [0..0, it.bytes.clone()]));
    }

    /// Nodes in their order.
    fn list(&mut self, lefts: &'t [Node], rights: &'t [Node]) {
        // Where one side has a variable more, only their names tell which it is.
        let is_named =
            |it: &Node| lefts.len() != rights.len() && matches!(it.kind, Kind::Bind | Kind::Local);
        let shape = |it: &Node| if is_named(it) { hash(&it.text) } else { it.shape };
        let shapes = |all: &[Node]| all.iter().map(shape).collect::<Vec<_>>();
        let mut partners = Vec::new();
        for step in similar::capture_diff_slices(Algorithm::Myers, &shapes(lefts), &shapes(rights))
        {
            let (own, other) = (step.old_range(), step.new_range());
            match step {
                DiffOp::Equal { .. } => partners.extend(own.zip(other)),
                _ => partners.extend(
                    (most_alike(&lefts[own.clone()], &rights[other.clone()]).into_iter())
                        .map(|(left, right)| (own.start + left, other.start + right)),
                ),
            }
        }
        let mut next = (0, 0);
        for (left, right) in partners.into_iter().chain([(lefts.len(), rights.len())]) {
            for it in &lefts[next.0..left] {
                self.push(Change::Absent, [Some(it), None], [it.bytes.clone(), gap(rights, right)]);
            }
            for it in &rights[next.1..right] {
                self.push(Change::Absent, [None, Some(it)], [gap(lefts, left), it.bytes.clone()]);
            }
            if left < lefts.len() {
                self.nodes(&lefts[left], &rights[right]);
            }
            next = (left + 1, right + 1);
        }
    }
}

/// Whether an arm that one side lacks does what that side's `_` does, or is a `_` that it has no
/// need of.
fn is_covered_arm(place: &Place<'_>) -> bool {
    let is_fallback =
        |it: &&Node| it.kind == Kind::Arm && it[0].kind == Kind::Wild && it[1].is_nothing();
    let Some((side, arm)) = place.lone().filter(|it| it.1.kind == Kind::Arm) else { return false };
    let fallback = place.parents[side.other()].children.iter().find(is_fallback);
    fallback.map_or(is_fallback(&arm), |it| it[2].shape == arm[2].shape)
}

fn lines(code: &Node) -> &[Node] {
    match code.kind {
        Kind::Block | Kind::Nothing => &code.children,
        _ => std::slice::from_ref(code),
    }
}

/// The node before which one is missing, or else the last.
fn gap(all: &[Node], at: usize) -> Range<usize> {
    all.get(at).or(all.last()).map(|it| it.bytes.clone()).unwrap_or_default()
}

fn names(node: &Node) -> impl Iterator<Item = &str> {
    node.walk().filter(|it| it.kind == Kind::Generic).map(|it| &*it.text)
}

fn positions(node: &Node) -> impl Iterator<Item = usize> {
    node.walk().filter(|it| it.kind == Kind::Generic).map(|it| it.id)
}

/// What tells a node from the others of its set.
fn key(node: &Node) -> Option<u64> {
    match node.kind {
        Kind::Gated => key(&node[1]),
        Kind::Arm => node[0].walk().find(|it| it.kind != Kind::Call).map(|it| match it.kind {
            Kind::Struct | Kind::Constant => it.label(),
            _ => node[0].shape,
        }),
        Kind::Member | Kind::Attribute | Kind::Type => Some(node.label()),
        Kind::Bound => Some(hash((node[0].shape, node[0].id, node[1].label()))),
        _ => None,
    }
}

/// The nodes within `outer` that `other` may be the twin of, each with the cost of saying so.
fn cores<'t>(outer: &'t Node, other: &'t Node) -> impl Iterator<Item = (usize, &'t Node)> {
    let near = outer
        .children
        .iter()
        .take(4)
        .flat_map(|it| [it].into_iter().chain(it.children.iter().take(2)));
    let candidates = near.filter(move |it| it.label() == other.label() && !it.is_nothing());
    candidates.filter_map(move |core| {
        let cost = distance_of_parts(core, other);
        (cost * 2 <= other.size() + core.size()).then(|| (outer.size() - core.size() + cost, core))
    })
}

/// About how many nodes must change, if the two are each other's twins.
fn distance_of_parts(left: &Node, right: &Node) -> usize {
    let own = if left.label() == right.label() { 0 } else { 2 };
    let parts =
        left.children.iter().zip(&right.children).map(|(left, right)| distance(left, right));
    match left.children.len() == right.children.len() && !left.commutes() {
        true => own + parts.sum::<usize>(),
        false => distance(left, right).max(own),
    }
}

/// How many nodes either has that the other lacks, wherever they stand.
pub(crate) fn distance(left: &Node, right: &Node) -> usize {
    if left.shape == right.shape {
        return 0;
    }
    let mut counts: HashMap<u64, isize> = HashMap::new();
    for (tree, step) in [(left, 1), (right, -1)] {
        for node in tree.walk().filter(|it| !it.is_nothing()) {
            *counts.entry(node.label()).or_default() += step;
        }
    }
    counts.values().map(|it| it.unsigned_abs()).sum()
}

/// The share of their nodes that both have, in percent.
pub(crate) fn likeness(left: &Node, right: &Node) -> usize {
    let all = (left.size() + right.size()).max(1);
    100 - 100 * distance(left, right) / all
}

/// The pairs, in order, that are most alike in all. Two that stand alone are partners anyway.
fn most_alike(lefts: &[Node], rights: &[Node]) -> Vec<(usize, usize)> {
    let is_line =
        |it: &Node| matches!(it.kind, Kind::Guard | Kind::Let | Kind::Assign | Kind::Loop);
    let may_pair =
        |left: &Node, right: &Node| left.kind == right.kind || !(is_line(left) || is_line(right));
    match (lefts, rights) {
        ([left], [right]) if may_pair(left, right) => return vec![(0, 0)],
        _ if lefts.len() * rights.len() > MOST_WEIGHED => return Vec::new(),
        _ => {}
    }
    let weight = |left: usize, right: usize| match likeness(&lefts[left], &rights[right]) {
        share if share >= 40 && may_pair(&lefts[left], &rights[right]) => share,
        _ => 0,
    };
    let mut best = vec![vec![0; rights.len() + 1]; lefts.len() + 1];
    for left in (0..lefts.len()).rev() {
        for right in (0..rights.len()).rev() {
            let paired = weight(left, right) + best[left + 1][right + 1];
            best[left][right] = paired.max(best[left + 1][right]).max(best[left][right + 1]);
        }
    }
    let mut pairs = Vec::new();
    let (mut left, mut right) = (0, 0);
    while best[left][right] > 0 {
        if best[left][right] == best[left + 1][right] {
            left += 1;
        } else if best[left][right] == best[left][right + 1] {
            right += 1;
        } else {
            pairs.push((left, right));
            (left, right) = (left + 1, right + 1);
        }
    }
    pairs
}
