//! Tells the author of an obligation that cannot be checked.

use std::io::Write;
use std::path::Path;

use proc_macro2::Span;

/// A declaration that may be right, and cannot be told from a wrong one.
pub(crate) struct Warning {
    pub(crate) span: Span,
    /// The obligation, then the remedy.
    pub(crate) text: String,
}

impl Warning {
    pub(crate) fn print(&self, path: &Path) {
        let start = self.span.start();
        let place = format!("{}:{}:{}", path.display(), start.line, start.column + 1);
        let text = with_way_out(&self.text);
        let _ = writeln!(std::io::stdout(), "cargo:warning={place}: fwd-cxx: {text}");
    }
}

pub(crate) fn with_way_out(text: &str) -> String {
    format!("{text}, or add `unsafe` to its `#[forwarding(…)]` once you have checked")
}
