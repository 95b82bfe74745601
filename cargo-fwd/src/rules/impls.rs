//! A trait that one twin lacks and both should have: `Debug`, `FusedIterator`,
//! `IntoIterator for &mut`. Never `Clone` or `Copy`.
//!
//! Code that works with one twin then fails to compile with the other, and only the crate itself can
//! add the impl. `--pedantic` adds traits that a borrow may well do without, such as `PartialEq`.
//!
//! ```
//! #[derive(Debug)]
//! pub struct Span<'a>(&'a [u8]);
//! pub struct SpanMut<'a>(&'a mut [u8]);
//! ```

use super::finding::{Finding, Weight, short_name};
use crate::compare::parts::Aspect;
use crate::compare::{Code, Readings, SIDES, nature, types};
use crate::families::{Families, Family, Side};
use crate::source::header::{Borrow, Header};
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// Traits that users expect of either twin once the other has them.
const EXPECTED: [&str; 9] = [
    "Debug",
    "DoubleEndedIterator",
    "ExactSizeIterator",
    "FusedIterator",
    "IndexedParallelIterator",
    "IntoIterator",
    "Send",
    "Sync",
    "TrustedLen",
];

/// The traits that only one of two twin types has an impl of, or derives.
pub(super) fn lone<'i>(family: &Family<'i>, readings: &Readings<'i>) -> Vec<Finding<'i>> {
    let head = family.head;
    if head.mutable.kind() != Kind::Type || is_alias(head.mutable) {
        return Vec::new();
    }
    let traits = SIDES.map(|side| types::traits(head.side(side), readings));
    let is_public = SIDES.into_iter().all(|side| {
        head.side(side).signature().starts_with(&["pub"]) && head.side(side).signature()[1] != "("
    });
    let weight = |name: &str, side: Side| {
        let other = head.side(side.other());
        let is_had = traits[side.other()].iter().any(|it| fwd_engine::are_related(it, name));
        if is_had
            || nature::is_natural_trait(name, side)
            || is_had_otherwise(other, name)
            || may_come_from_a_macro(other, name)
        {
            return None;
        }
        let is_automatic = matches!(name, "Send" | "Sync") && !types::has_pointer(other, readings);
        let is_iterator = traits[side.other()].iter().any(|it| it.ends_with("Iterator"));
        let is_expected = match name {
            "Default" => is_iterator,
            "AsRef" | "Deref" => side == Side::Shared,
            "IntoIterator" => !is_iterator,
            _ => EXPECTED.contains(&name) && (is_iterator || !name.ends_with("Iterator")),
        };
        (!is_automatic).then_some(if is_public && is_expected {
            Weight::Gap
        } else {
            Weight::Pedantic
        })
    };
    let written = family.lone.iter().filter_map(|lone| {
        let header = lone.item.header().filter(|it| !it.is_negative)?;
        let name = header.trait_name()?;
        let weight = weight(name, lone.side).filter(|_| header.borrow() == Borrow::None)?;
        Some(Finding::lone(head, lone, Code::Impl, weight, "implements").of(format!("`{name}`")))
    });
    let mut findings: Vec<Finding<'i>> = written.collect();
    for side in SIDES {
        let Ok(reading) = readings.of(head.side(side)) else { continue };
        findings.extend(reading.written[Aspect::Attributes].children.iter().filter_map(
            |attribute| {
                let name = nature::derived(attribute)?;
                let what = format!("only {} implements", short_name(head, side));
                let finding = Finding::new(head, Code::Impl, weight(name, side)?, what);
                Some(finding.of(format!("`{name}`")).only_at(side, &attribute.bytes))
            },
        ));
    }
    findings
}

/// Whether a trait is implemented for a reference to a type, or for an alias that has it in it.
fn is_had_otherwise(ty: Item<'_>, trait_: &str) -> bool {
    let is_of_trait = |it: &Item<'_>| it.header().and_then(Header::trait_name) == Some(trait_);
    let is_for_alias = |block: Item<'_>| {
        let named = block.header().and_then(Header::subject).map(|it| block.resolve(it));
        named
            .iter()
            .flat_map(|it| it.items())
            .any(|it| is_alias(*it) && lex::words(it.text()).contains(&ty.name()))
    };
    let file = ty.enclosing().find(|it| it.container().is_none());
    ty.impls().iter().any(is_of_trait)
        || file.into_iter().flat_map(Item::descendants).filter(is_of_trait).any(is_for_alias)
}

fn is_alias(ty: Item<'_>) -> bool {
    ty.signature().iter().take(6).any(|it| *it == "type")
}

/// Whether a macro near a type is given its name, or names it, and may write an impl of a trait.
fn may_come_from_a_macro(ty: Item<'_>, trait_: &str) -> bool {
    let has = |item: Item<'_>, word: &str| {
        item.text().contains(word) && lex::words(item.text()).contains(&word)
    };
    let near =
        ty.module().members().chain(ty.impls().into_iter().flat_map(|it| it.module().members()));
    let mut calls = near.filter(|it| it.kind() == Kind::Macro && has(*it, ty.name()));
    calls.any(|call| {
        let is_definition = |it: &Item<'_>| {
            it.kind() == Kind::Macro
                && it.name() == call.name()
                && it.signature().starts_with(&["macro_rules"])
        };
        let definition = call.index().items().find(is_definition);
        has(call, trait_)
            || definition.is_some_and(|it| has(it, trait_))
            || fwd_engine::stem(call.name()).contains(&fwd_engine::stem(trait_))
    })
}

/// An impl for `&C` with none for `&mut C`, or the reverse, where `C` has the method for it.
pub(super) fn unpaired<'i>(families: &Families<'i>) -> Vec<Finding<'i>> {
    let finding = |&(side, item): &(Side, Item<'i>)| {
        let header = item.header().filter(|it| it.borrow() != Borrow::None)?;
        let methods = match header.trait_name()? {
            "IntoIterator" => ["iter", "iter_mut"],
            "IntoParallelIterator" => ["par_iter", "par_iter_mut"],
            _ => return None,
        };
        let subject = item.subject()?;
        let mut candidates =
            subject.impls().into_iter().flat_map(|it| it.find(methods[side.other()]));
        let fits = |it: &Item<'i>| {
            it.signature().windows(2).any(|it| it == ["mut", "self"]) == (side == Side::Shared)
        };
        let method = candidates.find(|it| it.is_public() && fits(it))?;
        let missing = format!("{}{}", ["&", "&mut "][side.other()], subject.name());
        let name = header.trait_name()?;
        let is_other = |it: &Header| {
            it.trait_name() == Some(name) && ![Borrow::None, header.borrow()].contains(&it.borrow())
        };
        if subject.impls().into_iter().filter_map(Item::header).any(is_other)
            || may_come_from_a_macro(subject, name)
        {
            return None;
        }
        let what =
            format!("`{}` implements `{name}`, and `{missing}` does not", item.subject_label());
        let finding = Finding::alone(Code::Impl, Weight::Gap, what).on(item, &(0..0), "only here");
        Some(finding.on(method, &(0..0), "the other impl could call this"))
    };
    families.unpaired.iter().filter_map(finding).collect()
}
