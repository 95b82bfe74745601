//! Which differences between twins are worth a maintainer's minute.
//!
//! There is a file for each code. Its docs say what it finds and why, and have an example: the
//! tests hold the manual's table to the first paragraph, and run the example.

mod attribute;
mod body;
mod case;
pub(crate) mod edit;
mod finding;
mod impls;
mod lost_mut;
mod member;
mod signature;
mod soundness;
mod waivers;

use rayon::prelude::*;

use self::case::Case;
pub(crate) use self::finding::{Finding, Weight, problems};
use crate::compare::{Comparison, Readings};
use crate::families::{Families, Family, Pair};
use crate::report::Problem;
use crate::source::index::Index;

/// The rules that look at two twins.
const OF_PAIRS: [for<'i> fn(&Case<'_, 'i>) -> Vec<Finding<'i>>; 6] = [
    soundness::check,
    lost_mut::check,
    body::check,
    signature::check,
    member::check,
    attribute::check,
];

/// What the rules find in one revision, pedantic findings included.
#[derive(Default)]
pub(crate) struct Survey<'i> {
    pub(crate) findings: Vec<Finding<'i>>,
    /// What could not be read.
    pub(crate) faults: Vec<Problem>,
}

impl<'i> Survey<'i> {
    /// Looks at the families that have a side in a file which the command line selects. `step` is
    /// called for each family.
    pub(crate) fn of(index: &'i Index, families: &Families<'i>, step: impl Fn() + Sync) -> Self {
        let readings = Readings::default();
        let (waivers, faults) = waivers::all(index);
        // A mark on a type may be there for a family in another file.
        let is_wanted = |family: &&Family<'i>| !waivers.is_empty() || is_selected(family);
        let each = families.all.par_iter().inspect(|_| step()).filter(is_wanted).map(|family| {
            let mut own = Self::of_family(family, &readings);
            let used = waivers::apply(&mut own.findings);
            (if is_selected(family) { own } else { Self::default() }, used)
        });
        let (each, mut used): (Vec<Self>, Vec<_>) = each.unzip();

        let mut findings = impls::unpaired(families);
        findings.extend(member::unpaired(families));
        used.push(waivers::apply(&mut findings));
        findings.extend(waivers::unused(waivers, used.into_iter().flatten().collect()));
        findings.retain(|it| it.items().any(|item| item.is_selected()));

        let mut whole = Self { findings, faults };
        for own in each {
            whole.findings.extend(own.findings);
            whole.faults.extend(own.faults);
        }
        body::excuse_customs(&mut whole.findings);
        whole
    }

    fn of_family(family: &Family<'i>, readings: &Readings<'i>) -> Self {
        let compare = |pair: Pair<'i>| {
            let twins = Comparison::of(pair, readings)?;
            let case = Case { twins: &twins, readings };
            Ok(OF_PAIRS.iter().flat_map(|rule| rule(&case)).collect::<Vec<_>>())
        };
        let pairs: Vec<Pair<'i>> = family.pairs().collect();
        let outcomes: Vec<Result<_, Problem>> = pairs.par_iter().map(|it| compare(*it)).collect();
        let mut survey = Self::default();
        for (pair, outcome) in pairs.iter().zip(outcomes) {
            match outcome {
                Ok(findings) => survey.findings.extend(findings),
                // What a macro is given need not be Rust.
                Err(_) if pair.mutable.is_in_macro() || pair.shared.is_in_macro() => {}
                Err(problem) => survey.faults.push(problem),
            }
        }
        survey.findings.extend(member::lone(family));
        survey.findings.extend(impls::lone(family, readings));
        survey
    }
}

/// Whether it has a side in a file that the command line names.
pub(crate) fn is_selected(family: &Family<'_>) -> bool {
    let mut items = family.pairs().flat_map(|it| [it.mutable, it.shared]);
    items.any(|it| it.is_selected()) || family.lone.iter().any(|it| it.item.is_selected())
}
