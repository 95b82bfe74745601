//! What is known of the written function: origins, uses, parameters and names. It changes nothing.

pub(crate) mod arguments;
pub(crate) mod block;
pub(crate) mod calls;
pub(crate) mod naming;
pub(crate) mod package;
pub(crate) mod parameters;
pub(crate) mod places;
pub(crate) mod scope;
pub(crate) mod shape;
pub(crate) mod subject;
pub(crate) mod syntax;
pub(crate) mod usage;
pub(crate) mod values;
