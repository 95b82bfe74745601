//! One thing that the user is told, as plain data.

use super::Spot;

pub(crate) type Outcome<T> = Result<T, Vec<Problem>>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub(crate) message: String,
    /// As in `fwd::body`.
    pub(crate) code: Option<&'static str>,
    pub(super) details: Box<Details>,
}

/// Boxed, to keep a `Result` small.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Details {
    /// The first is where the problem is.
    pub(super) labels: Vec<Label>,
    pub(super) footers: Vec<Footer>,
    /// The text that is there, and the text that should be.
    pub(super) diff: Option<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Label {
    pub(super) spot: Spot,
    pub(super) text: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Footer {
    /// `help` or `note`.
    pub(super) kind: &'static str,
    pub(super) text: String,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), code: None, details: Box::default() }
    }

    pub(crate) fn code(self, code: &'static str) -> Self {
        Self { code: Some(code), ..self }
    }

    /// Says where it is, in place of any spot that it has.
    pub(crate) fn at(mut self, spot: Spot) -> Self {
        let labels = &mut self.details.labels;
        labels.splice(..labels.len().min(1), [Label { spot, text: None }]);
        self
    }

    /// Adds a spot, in any file, with a few words. The first spot is where the problem is.
    pub(crate) fn label(mut self, spot: Spot, text: impl Into<String>) -> Self {
        let text = Some(text.into()).filter(|it| !it.is_empty());
        self.details.labels.push(Label { spot, text });
        self
    }

    /// What to do about it.
    pub(crate) fn help(self, text: impl Into<String>) -> Self {
        self.footer("help", text.into())
    }

    /// Why it matters.
    pub(crate) fn note(self, text: impl Into<String>) -> Self {
        self.footer("note", text.into())
    }

    fn footer(mut self, kind: &'static str, text: String) -> Self {
        self.details.footers.push(Footer { kind, text });
        self
    }

    pub(crate) fn diff(mut self, old: String, new: String) -> Self {
        self.details.diff = Some((old, new));
        self
    }

    pub(crate) fn spot(&self) -> Option<&Spot> {
        self.details.labels.first().map(|label| &label.spot)
    }

    pub(crate) fn line(&self) -> Option<usize> {
        self.spot().map(|spot| spot.line)
    }

    pub(crate) fn alone(self) -> Vec<Self> {
        vec![self]
    }
}
