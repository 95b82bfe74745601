//! Bounds, parameters, result, visibility, `unsafe`, or what the result borrows from. A shared
//! getter that takes `&mut self` for nothing.
//!
//! A signature is loosened or mended on the twin that someone happened to need. Callers of the other
//! then meet a limit for which there is no reason, or a lifetime that promises too much.
//!
//! ```
//! pub struct Bus(Vec<u8>);
//! impl Bus {
//!     pub fn seats(&self) -> impl DoubleEndedIterator<Item = &u8> { self.0.iter() }
//!     pub fn seats_mut(&mut self) -> impl Iterator<Item = &mut u8> { self.0.iter_mut() }
//! }
//! ```

mod access;
mod bounds;
mod lifetimes;
mod types;

use super::case::Case;
use super::finding::Finding;

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let single = [access::visibility, access::safety, access::needless_mut, lifetimes::source];
    let mut findings: Vec<Finding<'i>> = single.iter().filter_map(|rule| rule(case)).collect();
    findings.extend(types::parameters(case));
    findings.extend(types::result(case));
    findings.extend(bounds::check(case));
    findings
}
