//! With `--since`: one twin was edited and the other was not, even if they already differed.
//!
//! Twins drift one commit at a time, and the review of that commit is when it costs least to ask
//! whether the other needs the edit too. An edit that brings them closer is no finding, and nor is
//! one that only its kind of borrow needs.
//!
//! ```diff
//!  pub struct Ring(Vec<u8>);
//!  impl Ring {
//! -    pub fn at(&self, at: usize) -> &u8 { &self.0[at] }
//! +    pub fn at(&self, at: usize) -> &u8 { &self.0[at % 8] }
//!      pub fn at_mut(&mut self, at: usize) -> &mut u8 { self.0.get_mut(at).unwrap() }
//!  }
//! ```

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::finding::{Finding, Weight, list, short_name};
use super::{body, is_selected};
use crate::compare::edits::{self, Edit};
use crate::compare::history::Earlier;
use crate::compare::tree::hash;
use crate::compare::waiver::is_waived;
use crate::compare::{Code, Comparison, Readings, SIDES};
use crate::families::{Families, Family, Pair, Side};
use crate::source::index::Index;
use crate::source::item::Item;

/// An earlier revision of the tree.
pub(crate) struct Past<'p, 'o> {
    pub(crate) families: &'p Families<'o>,
    pub(crate) findings: Vec<Finding<'o>>,
}

/// The findings that are new, and the edits that reached one twin. `can_carry` says whether
/// the command `carry` would mend an item's family.
pub(crate) fn since<'n>(
    past: &Past<'_, '_>,
    (index, families): (&'n Index, &Families<'n>),
    mut findings: Vec<Finding<'n>>,
    carry: &str,
    can_carry: impl Fn(Item<'n>) -> bool,
) -> Vec<Finding<'n>> {
    let earlier = Earlier::of(past.families, families);
    forget_known(&mut findings, past, &earlier);
    let pairs: Vec<Pair<'n>> =
        families.all.iter().filter(|it| is_selected(it)).flat_map(Family::pairs).collect();
    let readings = (Readings::default(), Readings::default());
    let edited = pairs.par_iter().filter_map(|&new| {
        let old = earlier.pair(new)?;
        let is_touched = SIDES.into_iter().any(|it| old.side(it).text() != new.side(it).text());
        let old = is_touched.then(|| Comparison::of(old, &readings.0))?.ok()?;
        let mut edits = edits::one_sided(&old, &Comparison::of(new, &readings.1).ok()?);
        edits.retain(|it| !is_waived(it.aspect.code(), [new.mutable, new.shared]));
        (!edits.is_empty()).then_some((new, edits))
    });
    for (pair, edits) in edited.collect::<Vec<_>>() {
        let is_its_doing = |it: &mut Finding<'n>| {
            it.pair == Some(pair) && edits.iter().any(|edit| edit.aspect.code() == it.code)
        };
        let caused: Vec<Finding<'n>> = findings.extract_if(.., is_its_doing).collect();
        let is_unsound = |it: &Finding<'n>| {
            it.code == Code::Soundness
                && it.items().any(|it| it.header().is_some() && it == pair.side(edits[0].side))
        };
        if is_waived(Code::Edit, [pair.mutable, pair.shared]) || findings.iter().any(is_unsound) {
            findings.extend(caused.into_iter().filter(|it| it.weight > Weight::Pedantic));
        } else {
            findings.push(tell(pair, &edits, &caused));
        }
    }
    findings.extend(left_behind(&earlier, index, &findings));
    let hint = |finding: Finding<'n>| {
        let is_mendable = finding.items().any(&can_carry);
        if is_mendable {
            finding.help(format!("`{carry}` makes the same edit on the other twin"))
        } else {
            finding
        }
    };
    findings.into_iter().map(hint).collect()
}

/// Bodies that were written in different ways have no places to compare with today's.
fn forget_known<'o, 'n>(
    findings: &mut Vec<Finding<'n>>,
    past: &Past<'_, 'o>,
    earlier: &Earlier<'o, 'n>,
) {
    let mut known: HashMap<_, usize> = HashMap::new();
    past.findings.iter().for_each(|it| *known.entry((it.pair, it.code, it.key)).or_default() += 1);
    let unlike: HashSet<_> =
        past.findings.iter().filter(|it| it.key == hash(body::UNLIKE)).map(|it| it.pair).collect();
    findings.retain(|finding| {
        let old = finding.pair.and_then(|it| earlier.pair(it));
        if old.is_none() && finding.pair.is_some() {
            return true;
        } else if finding.code == Code::Body
            && finding.weight < Weight::Suspect
            && unlike.contains(&old)
        {
            return false;
        }
        let left = known.entry((old, finding.code, finding.key)).or_default();
        left.checked_sub(1).map(|fewer| *left = fewer).is_none()
    });
}

/// The differences that an edit has made are part of its finding.
fn tell<'i>(pair: Pair<'i>, edits: &[Edit], caused: &[Finding<'i>]) -> Finding<'i> {
    let verb = if edits.iter().all(|it| it.is_spelling) { "respelled" } else { "edited" };
    let told = SIDES.into_iter().filter_map(|side| {
        let nouns: Vec<&str> =
            edits.iter().filter(|it| it.side == side).map(|it| it.aspect.noun()).collect();
        (!nouns.is_empty())
            .then(|| format!("only {} has had its {} {verb}", short_name(pair, side), list(&nouns)))
    });
    let gravest =
        caused.iter().rev().max_by_key(|it| it.weight).filter(|it| it.weight > Weight::Pedantic);
    let what: Vec<String> = told.chain(gravest.map(|it| format!("now {}", it.gist()))).collect();
    let finding = Finding::new(
        pair,
        Code::Edit,
        gravest.map_or(Weight::Gap, |it| it.weight),
        what.join(", and "),
    );
    let finding = edits.iter().fold(finding, |all, it| all.at(it.side, &it.bytes, verb));
    let finding = finding.at(edits[0].side.other(), &(0..0), "left as it was");
    caused.iter().fold(finding, |all, it| all.note(format!("{} ({})", it.gist(), it.code.id())))
}

/// Twins whose other half is gone, unless a finding shows them already.
fn left_behind<'n>(
    earlier: &Earlier<'_, 'n>,
    index: &'n Index,
    known: &[Finding<'n>],
) -> Vec<Finding<'n>> {
    let shown: HashSet<Item<'n>> = known.iter().flat_map(Finding::items).collect();
    let parted = earlier.parted(index).into_iter().filter(|(.., kept)| {
        kept.is_selected() && !shown.contains(kept) && !is_waived(Code::Edit, [*kept])
    });
    let finding = |(old, side, kept): (Pair<'_>, Side, Item<'n>)| {
        let (own, other) = (kept.label(), old.side(side.other()).label());
        let what =
            format!("`{own}` is as it was, and its twin `{other}` is gone or no longer matches it");
        Finding::alone(Code::Edit, Weight::Gap, what).on(kept, &(0..0), "not edited")
    };
    parted.map(finding).collect()
}
