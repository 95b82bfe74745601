//! How a name reads in one form of one set.

use super::block::{Block, SetNames};
use crate::input::options::Options;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// How a function is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Call {
    /// `self.f(…)` or `Self::f`
    OnSelf,
    /// `f(…)`
    Bare,
    /// `inner.f()`, with no arguments
    Delegated,
    Other,
}

pub(crate) struct Naming<'a> {
    pub(crate) form: Form,
    pub(crate) options: &'a Options,
    pub(crate) block: &'a Block<'a>,
    pub(crate) own: Option<&'a SetNames>,
    /// Further type names that stay.
    pub(crate) fixed: Vec<String>,
    /// The functions and modules around that name their sibling of this form.
    pub(crate) nested: Vec<(String, String)>,
    /// Only the names of sets and `rename` apply, not the general rules.
    pub(crate) sets_only: bool,
}

impl<'a> Naming<'a> {
    pub(crate) fn new(form: Form, options: &'a Options, block: &'a Block<'a>) -> Self {
        let mut nested: Vec<(String, String)> = Vec::new();
        for (written, own, name) in &options.module.named {
            nested.extend((*own == form).then(|| (written.clone(), name.clone())));
        }
        Self { form, options, block, own: None, fixed: Vec::new(), nested, sets_only: false }
    }

    /// What `rename` says of a name.
    pub(crate) fn explicit(&self, name: &str) -> Option<String> {
        if self.options.renames.is_empty() {
            return None;
        }
        let rename =
            self.options.renames.iter().find(|rename| names::text(&rename.from) == name)?;
        let is_kept = names::text(&rename.shared) == name;
        match (self.form, &rename.owned) {
            (Form::Shared, _) => Some(names::text(&rename.shared)),
            (Form::Owned | Form::Frozen, Some(owned)) => Some(names::text(owned)),
            _ => is_kept.then(|| name.to_owned()),
        }
    }

    /// The name of a set's member in this form, if this call is to a set that the macro knows.
    pub(crate) fn of_set(&self, name: &str, call: Call) -> Option<String> {
        if let Some((_, new)) = self.nested.iter().find(|it| call == Call::Bare && it.0 == name) {
            return Some(new.clone());
        }
        let own = self.own.filter(|own| own.written == name);
        let set = match call {
            Call::OnSelf => own.or_else(|| self.block.sets.get(name)),
            Call::Bare => own,
            Call::Delegated => own.filter(|own| !own.is_deduced),
            Call::Other => None,
        };
        set?.called_from(self.form).map(str::to_owned)
    }

    /// Whether `rename` or a set of `self` names a method, so that it is not the standard one.
    pub(crate) fn is_spoken_for(&self, name: &str, call: Call) -> bool {
        self.explicit(name).is_some() || (call == Call::OnSelf && self.of_set(name, call).is_some())
    }

    /// Whether this is the written function's own name.
    pub(crate) fn is_own(&self, name: &str) -> bool {
        self.own.is_some_and(|own| own.written == name)
    }

    /// Whether the block shows that this form cannot call a method by its written name.
    pub(crate) fn cannot_stay(&self, name: &str, call: Call) -> bool {
        (self.form, call) == (Form::Shared, Call::OnSelf)
            && self.block.exclusive.iter().any(|it| it == name)
    }

    /// The new name of a function, method or macro, if it has one.
    pub(crate) fn function(&self, name: &str, call: Call) -> Option<String> {
        let regular = || {
            let is_question = names::is_question(name) && !self.is_own(name);
            let stays = self.sets_only || (is_question && !self.cannot_stay(name, call));
            if stays { None } else { names::function(name, self.form.of_body()) }
        };
        self.explicit(name)
            .or_else(|| self.of_set(name, call))
            .or_else(regular)
            .filter(|new| new != name)
    }

    /// The same for a method whose call is known to follow the form, even if it is named like a question.
    pub(crate) fn follower(&self, name: &str, call: Call) -> Option<String> {
        let is_free = !self.sets_only && self.explicit(name).is_none();
        let regular = || names::function(name, self.form.of_body());
        self.function(name, call)
            .or_else(|| regular().filter(|_| is_free && names::is_question(name)))
    }

    /// The new name of a module in a path. Only visitors come in twin modules unless `rename` says
    /// so: elsewhere a module may as well hold both forms.
    pub(crate) fn module(&self, name: &str) -> Option<String> {
        let named = self.nested.iter().find(|it| it.0 == name && !it.1.ends_with(names::DISPLACED));
        let regular =
            || self.options.visitor.as_ref().and(names::function(name, self.form.of_body()));
        named.map(|(_, new)| new.clone()).or_else(regular)
    }

    /// The new name of a type or trait, if the general rule gives it one.
    pub(crate) fn twin(&self, name: &str) -> Option<String> {
        let twin = names::type_twin(name, self.form)?;
        let stays = self.sets_only
            || self.block.self_type.as_deref() == Some(name)
            || self.fixed.iter().any(|it| it == name);
        (!stays).then_some(twin)
    }
}
