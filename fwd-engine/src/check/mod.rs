//! The refusals. Those of a sibling are judged on what the walk made of it.

pub(crate) mod options;
pub(crate) mod recursion;
pub(crate) mod unsafety;
