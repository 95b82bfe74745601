//! `Send` and `Sync` bounds that do not fit the borrow, and a mutable twin that is covariant.
//!
//! A shared twin is like `&T`, which is `Send` only if `T` is `Sync`. A mutable one is like
//! `&mut T`, which is `Send` if `T` is `Send`, and invariant in `T`. With raw pointers the compiler
//! checks none of this, and a line that was copied from the other twin lets safe code race or dangle.
//!
//! ```
//! use std::marker::PhantomData;
//! pub struct Walk<'a, T>(*const T, PhantomData<&'a T>);
//! pub struct WalkMut<'a, T>(*mut T, PhantomData<&'a mut T>);
//! unsafe impl<T: Send> Send for Walk<'_, T> {}
//! unsafe impl<T: Send> Send for WalkMut<'_, T> {}
//! ```

use super::case::Case;
use super::finding::{Finding, Weight};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::types::{self, Holding};
use crate::compare::{Code, Reading, SIDES};
use crate::families::Side;
use crate::source::item::{Item, Kind as ItemKind};

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let borrows =
        |side: Side| case.written(side, Aspect::Generics).has(|it| it.kind == Kind::Lifetime);
    if case.kind() != ItemKind::Type
        || case.item(Side::Mutable).block().is_some()
        || !SIDES.into_iter().all(borrows)
    {
        return Vec::new();
    }
    let mut findings = covariance(case);
    for side in SIDES {
        let is_promise = |it: &Item<'i>| {
            it.header()
                .is_some_and(|it| it.is_unsafe && matches!(it.trait_name(), Some("Send" | "Sync")))
        };
        let promises = case.item(side).impls().into_iter().filter(is_promise);
        findings.extend(
            promises
                .filter_map(|it| case.readings.of(it).ok())
                .flat_map(|it| thread_bounds(case, side, &it)),
        );
    }
    findings
}

fn thread_bounds<'i>(case: &Case<'_, 'i>, side: Side, promise: &Reading<'i>) -> Vec<Finding<'i>> {
    let name = promise.item.header().and_then(|it| it.trait_name()).unwrap_or_default();
    let bounds = &promise.written[Aspect::Bounds].children;
    let is_of_threads = |it: &Node| matches!(it[1].name(), "Send" | "Sync");
    let arguments =
        promise.written[Aspect::Result].children.iter().filter(|it| it.kind != Kind::Lifetime);
    let finding = |(position, argument): (usize, &Node)| {
        let is_it = |it: &Node| it.kind == Kind::Generic && it.id == argument.id;
        let own: Vec<&Node> = bounds.iter().filter(|it| it[0].has(is_it)).collect();
        // A bound on `&T`, or of the crate's own, may say all that is needed.
        let is_indirect =
            |it: &&Node| !is_it(&it[0]) || types::named(promise.item, &it[1]).is_some();
        let is_constant =
            promise.item.signature().windows(2).any(|it| it == ["const", &*argument.text]);
        if argument.kind != Kind::Generic || is_constant || own.iter().any(is_indirect) {
            return None;
        }
        let holding = Holding::of(case.item(side), position, case.readings);
        let is_lent = holding.shares
            || holding.borrows_mutably
            || holding.points && own.iter().any(|it| is_of_threads(it));
        let is_exclusive = side == Side::Mutable
            && (holding.borrows_mutably || !hands_out_only_shared(case, position));
        let needed = if name == "Send" && is_exclusive { "Send" } else { "Sync" };
        // What a mutable twin only reads, no other thread can reach meanwhile.
        let will_do =
            |it: &&Node| it[1].name() == needed || (side == Side::Mutable && it[1].name() == name);
        if !is_lent || own.iter().any(will_do) {
            return None;
        }
        let what = format!("{} is `{name}` without", case.name(side));
        let bytes =
            own.iter().find(|it| is_of_threads(it)).map(|it| it.bytes.clone()).unwrap_or_default();
        let like = format!("&{}{}", if is_exclusive { "mut " } else { "" }, argument.text);
        let finding = case
            .finding(Code::Soundness, Weight::Unsound, what)
            .of(format!("`{}: {needed}`", argument.text));
        let finding = finding.on(promise.item, &bytes, &format!("it is like a `{like}`")).at(
            side.other(),
            &(0..0),
            "its twin",
        );
        Some(
            finding
                .known_as((name, side, position))
                .note(format!("`{like}` is `{name}` only if `{}` is `{needed}`", argument.text)),
        )
    };
    arguments.enumerate().filter_map(finding).collect()
}

fn hands_out_only_shared(case: &Case<'_, '_>, position: usize) -> bool {
    lends_mutably(case, position).is_none()
}

/// A member of the mutable type whose result is a `&mut` to one of the type's parameters.
fn lends_mutably<'i>(case: &Case<'_, 'i>, position: usize) -> Option<Item<'i>> {
    case.item(Side::Mutable).impls().into_iter().find_map(|block| {
        let header = case.readings.of(block).ok()?;
        let argument = header.written[Aspect::Result]
            .children
            .iter()
            .filter(|it| it.kind != Kind::Lifetime)
            .nth(position)?;
        let is_it = |it: &Node| it.kind == Kind::Generic && it.text == argument.text;
        let is_loan = |it: &Node| {
            it.kind == Kind::Reference
                && it.is_mut
                && (it.has(is_it) || it[1].text == "Self::Target")
        };
        block.members().find(|member| {
            case.readings.of(*member).is_ok_and(|it| it.written[Aspect::Result].has(is_loan))
        })
    })
}

fn covariance<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let parameters = types::parameters(case.written(Side::Mutable, Aspect::Generics));
    let finding = |(position, name): (usize, &str)| {
        let holding = Holding::of(case.item(Side::Mutable), position, case.readings);
        let is_projected = |it: &Node| {
            it.kind == Kind::Bound
                && it[0].text == name
                && types::named(case.item(Side::Mutable), &it[1]).is_some()
        };
        if holding.may_be_invariant
            || holding.owns
            || !(holding.points || holding.shares)
            || case.written(Side::Mutable, Aspect::Bounds).has(is_projected)
        {
            return None;
        }
        let lender = lends_mutably(case, position)?;
        let what = format!(
            "{} hands out `&mut`, but is covariant like its twin in",
            case.name(Side::Mutable)
        );
        let finding = case
            .finding(Code::Soundness, Weight::Unsound, what)
            .of(format!("`{name}`"))
            .at_both(&[0..0, 0..0]);
        let finding = finding.on(lender, &(0..0), "a caller can write through this");
        let finding =
            finding.note("safe code can then store a value that lives less long than its place");
        Some(finding.help(format!("a field of type `PhantomData<&mut {name}>` makes it invariant")))
    };
    parameters.enumerate().filter_map(finding).collect()
}
