//! How a name reads in one form of one set.

use std::collections::BTreeMap;

use proc_macro2::Ident;

use crate::form::Form;
use crate::names;
use crate::parse::options::Options;

/// The names of one set.
#[derive(Clone)]
pub(crate) struct SetNames {
    pub(crate) written: String,
    pub(crate) siblings: Vec<Sibling>,
    /// All forms go by the written name.
    pub(crate) is_deduced: bool,
}

#[derive(Clone)]
pub(crate) struct Sibling {
    pub(crate) form: Form,
    pub(crate) ident: Ident,
    pub(crate) name: String,
}

impl SetNames {
    fn called_from(&self, form: Form) -> Option<&str> {
        if self.is_deduced {
            return Some(&self.written);
        }
        // The frozen form freezes its result at the end, so its body deals in owned values.
        let form = if form == Form::Frozen { Form::Owned } else { form };
        self.siblings.iter().find(|sibling| sibling.form == form).map(|sibling| &*sibling.name)
    }
}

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

#[derive(Clone)]
pub(crate) struct Vocabulary<'a> {
    pub(crate) form: Form,
    pub(crate) options: &'a Options,
    pub(crate) own: Option<&'a SetNames>,
    /// The sets of the block, by their written names.
    pub(crate) block: &'a BTreeMap<String, SetNames>,
    /// The name of the implementing type, where the macro can see it.
    pub(crate) self_type: Option<&'a str>,
    /// Further type names that stay.
    pub(crate) fixed: Vec<String>,
    /// Only the names of sets and `rename` apply, not the general rules.
    pub(crate) sets_only: bool,
}

impl Vocabulary<'_> {
    /// What `rename` says of a name.
    pub(crate) fn explicit(&self, name: &str) -> Option<String> {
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
        let own = self.own.filter(|own| own.written == name);
        let set = match call {
            Call::OnSelf => own.or_else(|| self.block.get(name)),
            Call::Bare => own,
            Call::Delegated => own.filter(|own| !own.is_deduced),
            Call::Other => None,
        };
        set?.called_from(self.form).map(str::to_owned)
    }

    /// The new name of a function, method or macro, if it has one.
    pub(crate) fn function(&self, name: &str, call: Call) -> Option<String> {
        let form = if self.form == Form::Frozen { Form::Owned } else { self.form };
        let regular = || if self.sets_only { None } else { names::function(name, form) };
        self.explicit(name)
            .or_else(|| self.of_set(name, call))
            .or_else(regular)
            .filter(|new| new != name)
    }

    /// The new name of a type or trait, if the general rule gives it one.
    pub(crate) fn twin(&self, name: &str) -> Option<String> {
        let twin = names::type_twin(name, self.form)?;
        let stays = self.sets_only
            || self.self_type == Some(name)
            || self.fixed.iter().any(|it| it == name);
        (!stays).then_some(twin)
    }
}
