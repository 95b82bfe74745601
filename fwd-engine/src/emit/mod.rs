//! The two back ends. Only this room knows which one is at work.
//!
//! The attribute may add guards and helpers, and leave to rustc what only types show. The tool
//! writes plain source, so it knows the answer from the source, or refuses.

mod attribute;
mod declared;
mod function;
mod source;
mod style;

pub(crate) use self::function::Job;
use self::style::Style;
use crate::facts::naming::Naming;
use crate::facts::subject::Subject;
use crate::input::host::Target;
use crate::walk::walker::Walker;

pub(crate) fn style(target: &Target) -> &'static Style {
    if target.host.is_some() { &source::STYLE } else { &attribute::STYLE }
}

/// A walk over what is no function. `lifetimes` are those of the forwarded borrows.
pub(crate) fn walker(naming: Naming<'_>, lifetimes: Vec<String>) -> Walker<'_> {
    let style = style(&naming.options.target);
    function::walker(naming, Subject { lifetimes, ..Subject::default() }, style)
}
