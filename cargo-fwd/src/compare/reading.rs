//! An item as it is written and in the normal form, and the store of those that many ask for.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::parts::Parts;
use super::{normal, read};
use crate::report::Problem;
use crate::source::item::{Item, Kind};

pub(crate) struct Reading<'i> {
    pub(crate) item: Item<'i>,
    pub(crate) written: Parts,
    pub(crate) normal: Parts,
}

impl<'i> Reading<'i> {
    /// The source of a node of this item.
    pub(crate) fn source(&self, bytes: &Range<usize>) -> &'i str {
        self.item.file().text().get(bytes.clone()).unwrap_or_default()
    }
}

/// Keeps types and blocks, since each of their members asks for them. Functions are most of the
/// source, and are read anew.
#[derive(Default)]
pub(crate) struct Readings<'i>(Mutex<HashMap<Item<'i>, Arc<Reading<'i>>>>);

impl<'i> Readings<'i> {
    pub(crate) fn of(&self, item: Item<'i>) -> Result<Arc<Reading<'i>>, Problem> {
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept().get(&item) {
            return Ok(Arc::clone(known));
        }
        let written = read::read(item)?;
        let reading = Arc::new(Reading { item, normal: normal::parts(item, &written), written });
        if item.kind() != Kind::Function {
            kept().insert(item, Arc::clone(&reading));
        }
        Ok(reading)
    }
}
