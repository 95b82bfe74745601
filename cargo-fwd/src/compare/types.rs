//! What the source says of a type: its fields, its traits, and how it holds its parameters.

use std::collections::BTreeSet;

use super::parts::Aspect;
use super::tree::{Kind, Node};
use super::{Readings, nature};
use crate::source::header::Borrow;
use crate::source::item::{Item, Kind as ItemKind};

/// Types within types are followed this far.
const DEEPEST: usize = 5;

/// The crate's own type or trait that a written type names.
pub(crate) fn named<'i>(within: Item<'i>, ty: &Node) -> Option<Item<'i>> {
    if ty.kind != Kind::Type {
        return None;
    }
    let path: Vec<String> = ty.text.split("::").map(str::to_owned).collect();
    within.resolve(&path).unaliased().items().first().copied()
}

/// The traits that a type derives, or has an impl of.
pub(crate) fn traits<'i>(ty: Item<'i>, readings: &Readings<'i>) -> BTreeSet<String> {
    let impls = ty.impls().into_iter().filter_map(Item::header);
    let own = impls.filter(|it| it.borrow() == Borrow::None).filter_map(|it| it.trait_name());
    let reading = readings.of(ty).ok();
    let attributes = reading.iter().flat_map(|it| &it.written[Aspect::Attributes].children);
    own.chain(attributes.filter_map(nature::derived)).map(str::to_owned).collect()
}

/// The written type of a field of `self`, in a method.
pub(crate) fn field<'i>(method: Item<'i>, name: &str, readings: &Readings<'i>) -> Option<Node> {
    let owner = readings.of(method.block()?.subject()?).ok()?;
    let member = owner.written[Aspect::Fields].walk().find(|it| it.is(Kind::Member, name))?;
    member.children.first().cloned()
}

/// A function's written result, with the value of each `Self::Name` that its impl defines.
pub(crate) fn result<'i>(function: Item<'i>, readings: &Readings<'i>, written: &Node) -> Node {
    written.clone().rewrite(&mut |node| {
        let name = node.text.strip_prefix("Self::").filter(|_| node.kind == Kind::Type);
        let alias =
            name.and_then(|it| function.block()?.find(it).find(|it| it.kind() == ItemKind::Type));
        let value =
            alias.and_then(|it| readings.of(it).ok()).map(|it| it.written[Aspect::Result].clone());
        value.filter(|it| !it.is_nothing()).unwrap_or(node)
    })
}

/// The names of the types and constants that a type declares, in their order.
pub(crate) fn parameters(generics: &Node) -> impl Iterator<Item = &str> {
    generics.children.iter().filter(|it| it.kind == Kind::Generic).map(|it| &*it.text)
}

/// Whether a type may lack `Send` and `Sync` unless it has an impl of them.
pub(crate) fn has_pointer<'i>(ty: Item<'i>, readings: &Readings<'i>) -> bool {
    let is_pointer = |it: &Node| it.kind == Kind::Pointer || it.name() == "NonNull";
    readings.of(ty).is_ok_and(|it| it.written[Aspect::Fields].has(is_pointer))
}

/// Whether any member of the type of an impl gives a `&mut` to this type.
pub(crate) fn is_lent_mutably<'i>(block: Item<'i>, target: &Node, readings: &Readings<'i>) -> bool {
    let is_loan = |it: &Node| {
        it.kind == Kind::Reference
            && it.is_mut
            && it[1].text == target.text
            && it[1].kind == target.kind
    };
    let mut members = block.subject().into_iter().flat_map(Item::impls).flat_map(Item::members);
    members
        .any(|member| readings.of(member).is_ok_and(|it| it.written[Aspect::Result].has(is_loan)))
}

/// The ways in which the fields of a type hold one of its parameters.
#[derive(Clone, Copy, Default)]
pub(crate) struct Holding {
    /// Behind `&`.
    pub(crate) shares: bool,
    /// Behind `&mut`.
    pub(crate) borrows_mutably: bool,
    /// Behind a raw pointer.
    pub(crate) points: bool,
    /// By value.
    pub(crate) owns: bool,
    /// Where it is invariant, or may be for all that is known.
    pub(crate) may_be_invariant: bool,
}

/// The outermost indirection on the way to a part of a type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Behind {
    Nothing,
    Shared,
    Mutable,
    Pointer,
    Unknown,
}

impl Holding {
    /// `position` counts the parameters that are no lifetimes.
    pub(crate) fn of<'i>(ty: Item<'i>, position: usize, readings: &Readings<'i>) -> Self {
        let mut survey = Survey { readings, holding: Self::default(), depth: 0 };
        survey.fields(ty, position, Behind::Nothing);
        survey.holding
    }
}

struct Survey<'r, 'i> {
    readings: &'r Readings<'i>,
    holding: Holding,
    depth: usize,
}

impl<'i> Survey<'_, 'i> {
    fn fields(&mut self, ty: Item<'i>, position: usize, behind: Behind) {
        let Ok(reading) = self.readings.of(ty) else { return self.holding.may_be_invariant = true };
        if self.depth < DEEPEST {
            self.depth += 1;
            for aspect in [Aspect::Fields, Aspect::Result] {
                self.ty(ty, &reading.written[aspect], position, behind);
            }
            self.depth -= 1;
        }
    }

    fn ty(&mut self, within: Item<'i>, node: &Node, position: usize, behind: Behind) {
        let is_it = |it: &Node| it.kind == Kind::Generic && it.id == position;
        if !node.has(is_it) {
            return;
        }
        let own = match (node.kind, node.name()) {
            (Kind::Generic, _) => return self.found(behind),
            (Kind::Reference, _) if node.is_mut => Behind::Mutable,
            (Kind::Reference, _) => Behind::Shared,
            (Kind::Pointer, _) => Behind::Pointer,
            // The length of an array is not held.
            (Kind::List, ";") => return self.ty(within, &node[0], position, behind),
            (Kind::Type, name) => match (named(within, node), name) {
                (Some(inner), _) if inner.kind() == ItemKind::Type => {
                    let arguments = node.children.iter().filter(|it| it.kind != Kind::Lifetime);
                    for (at, argument) in arguments.enumerate().filter(|it| it.1.has(is_it)) {
                        self.holding.may_be_invariant |=
                            argument.has(|it| it.is_mut || it.kind == Kind::Field);
                        self.fields(inner, at, behind);
                    }
                    return;
                }
                (_, "NonNull") => Behind::Pointer,
                (_, "Iter" | "Chunks") => Behind::Shared,
                (
                    _,
                    "Box" | "ManuallyDrop" | "MaybeUninit" | "Option" | "PhantomData" | "Range"
                    | "Vec",
                ) => Behind::Nothing,
                _ => Behind::Unknown,
            },
            (Kind::Field | Kind::Opaque | Kind::Word, _) => Behind::Unknown,
            _ => Behind::Nothing,
        };
        self.holding.may_be_invariant |= node.is_mut || own == Behind::Unknown;
        let inner = match (behind, own) {
            (Behind::Nothing, _) | (_, Behind::Unknown) | (Behind::Mutable, Behind::Shared) => own,
            _ => behind,
        };
        node.children.iter().for_each(|it| self.ty(within, it, position, inner));
    }

    fn found(&mut self, behind: Behind) {
        *match behind {
            Behind::Nothing => &mut self.holding.owns,
            Behind::Shared => &mut self.holding.shares,
            Behind::Mutable => &mut self.holding.borrows_mutably,
            Behind::Pointer => &mut self.holding.points,
            Behind::Unknown => &mut self.holding.may_be_invariant,
        } = true;
    }
}
