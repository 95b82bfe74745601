//! One module for each kind of item.

#[cfg(feature = "attribute")]
pub(crate) mod attribute;
#[cfg(feature = "deduce")]
mod bases;
#[cfg(feature = "attribute")]
mod container;
#[cfg(feature = "deduce")]
mod deduce;
#[cfg(feature = "deduce")]
mod delegate;
#[cfg(feature = "derive")]
pub(crate) mod derive;
#[cfg(feature = "deduce")]
mod inherit;
#[cfg(feature = "attribute")]
mod module;
#[cfg(feature = "attribute")]
mod operator;
#[cfg(feature = "attribute")]
pub(crate) mod output;
#[cfg(feature = "attribute")]
mod set;
#[cfg(feature = "attribute")]
mod twin;
