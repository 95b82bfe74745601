//! A `cfg`, `track_caller` or `deprecated` that only one twin has.
//!
//! One twin is then missing from some builds, blames the wrong line for a panic, or stays in use
//! when the other is on its way out. `--pedantic` adds `inline`, `must_use` and the like.
//!
//! ```
//! pub struct Lane(Vec<u8>);
//! impl Lane {
//!     #[track_caller]
//!     pub fn at(&self, at: usize) -> &u8 { &self.0[at] }
//!     pub fn at_mut(&mut self, at: usize) -> &mut u8 { &mut self.0[at] }
//! }
//! ```

use super::case::Case;
use super::finding::{Finding, Weight};
use crate::compare::normal::{says_mut, stem};
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES, helpers, nature};
use crate::families::Side;
use crate::source::item::{Item, Kind as ItemKind};

/// Those that `--pedantic` compares. Any other is for a lint, a tool or a macro.
const OF_STYLE: [&str; 6] =
    ["cold", "inline", "must_use", "non_exhaustive", "repr", "target_feature"];

/// Words of a `cfg` that asks which compiler or tool is at work.
const OF_TOOLS: [&str; 11] = [
    "const",
    "coverage",
    "doc",
    "docsrs",
    "miri",
    "msrv",
    "nightly",
    "rust",
    "rustc",
    "tarpaulin",
    "test",
];

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let mut findings: Vec<Finding<'i>> = condition(case).into_iter().collect();
    for side in SIDES {
        let others = &case.written(side.other(), Aspect::Attributes).children;
        for own in &case.written(side, Aspect::Attributes).children {
            let weight = match &*own.text {
                _ if others.iter().any(|it| is_like(own, it)) => continue,
                "deprecated"
                    if !is_deprecated(case.item(side.other()))
                        && has_the_usual_name(case, side) =>
                {
                    Weight::Gap
                }
                // A twin that only passes the call on loses the location unless it has this too.
                "track_caller"
                    if helpers::forwards(
                        &case.twins.sides[side],
                        &case.twins.sides[side.other()],
                    ) =>
                {
                    Weight::Pedantic
                }
                "track_caller" if case.bodies_agree() && case.differ_in_borrowing() => Weight::Gap,
                name if OF_STYLE.contains(&name)
                    || matches!(name, "deprecated" | "track_caller") =>
                {
                    Weight::Pedantic
                }
                _ => continue,
            };
            let finding =
                case.finding(Code::Attribute, weight, format!("only {} has", case.name(side)));
            findings.push(finding.of(spelled(own)).only_at(side, &own.bytes));
        }
    }
    findings
}

/// The text of a `must_use` or `deprecated` is each twin's own.
fn is_like(one: &Node, other: &Node) -> bool {
    one.text == other.text && (one.text != "inline" || one.is_same(other))
}

fn spelled(attribute: &Node) -> String {
    match &attribute.children[..] {
        [only] if only.kind == Kind::Word => format!("`#[{}({})]`", attribute.text, only.text),
        _ => format!("`#[{}]`", attribute.text),
    }
}

fn is_deprecated(item: Item<'_>) -> bool {
    let subject = item.block().unwrap_or(item).subject();
    item.enclosing().chain(subject).any(|it| it.attributes().any(|it| it.contains("deprecated")))
}

/// A function is as often deprecated for its name, or because the other one covers it.
fn has_the_usual_name(case: &Case<'_, '_>, side: Side) -> bool {
    let item = case.item(side);
    let note = item.attributes().find(|it| it.contains("deprecated")).unwrap_or_default();
    let mut words = note.split(|it: char| !it.is_alphanumeric() && it != '_');
    !words.any(|it| stem(it).starts_with(&stem(item.name())))
        && !note.to_lowercase().contains("renamed")
}

/// What is around the twins is a pair of its own, or was put where it is on purpose.
fn condition<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let is_cfg = |it: &&Node| it.is(Kind::Attribute, "cfg");
    let gates =
        SIDES.map(|side| case.written(side, Aspect::Attributes).children.iter().find(is_cfg));
    if gates.iter().all(Option::is_none) {
        return None;
    }
    let conditions = SIDES.map(|side| {
        let item = case.item(side);
        let subject = item.block().unwrap_or(item).subject();
        (item.condition(), subject.map(Item::condition))
    });
    let [shared, mutable] = conditions.each_ref().map(|it| &it.0);
    let follows_its_type = conditions[0].1 != conditions[1].1;
    if shared.is_equivalent(mutable) || follows_its_type {
        return None;
    }
    let [shared, mutable] = [shared, mutable].map(|it| it.to_string());
    let is_meant = is_about_the_compiler(case, &mutable)
        || is_about_the_compiler(case, &shared)
        || says_mut(&mutable)
        || nature::speaks_of_rights(&mutable)
        || case.kind() == ItemKind::Module;
    let is_public = SIDES.into_iter().all(|side| is_api(case, side));
    let weight =
        if is_public && !is_meant && case.bodies_agree() { Weight::Gap } else { Weight::Pedantic };
    let builds = |side: Side, text: &str| match conditions[side].0.is_always() {
        true => format!("{} is in every build", case.name(side)),
        false => format!("{} needs `cfg({text})`", case.name(side)),
    };
    let what =
        format!("{}, and {}", builds(Side::Mutable, &mutable), builds(Side::Shared, &shared));
    let bytes = gates.map(|it| it.map(|it| it.bytes.clone()).unwrap_or_default());
    Some(case.finding(Code::Attribute, weight, what).known_as("cfg").at_both(&bytes))
}

/// The mutable twin often needs a newer compiler, above all where it is `const`.
fn is_about_the_compiler(case: &Case<'_, '_>, condition: &str) -> bool {
    let is_const = case.kind() == ItemKind::Function
        && case
            .item(Side::Mutable)
            .signature()
            .windows(2)
            .any(|it| it[0] == "const" && matches!(it[1], "fn" | "unsafe"));
    let mut words = condition.split(|it: char| !it.is_alphabetic());
    is_const || words.any(|it| OF_TOOLS.contains(&it))
}

/// A private function has a `cfg` to keep it from being dead code.
fn is_api(case: &Case<'_, '_>, side: Side) -> bool {
    let item = case.item(side);
    case.written(side, Aspect::Visibility).text == "pub"
        || item.kind() == ItemKind::Impl
        || case.follows_a_trait(side)
        || item.block().is_some_and(|it| it.kind() == ItemKind::Trait)
}
