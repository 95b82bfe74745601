//! What twin types, twin traits and their impls have in common.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::Error;

use super::check;
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::parse::attrs::{self, Attr, Meta};
use crate::parse::options::{Options, Rename};
use crate::tokens::{Code, code, names_in};

/// Leaves only the forms that a whole item has.
pub(super) fn check_options(options: &mut Options, errors: &mut Errors) {
    check::refuse(
        options,
        &["frozen", "pinned", "all", "deduce", "inherit", "not"],
        "a whole item",
        errors,
    );
    check::plain_bases(options, errors);
    let has_owned = options.has("owned");
    options.forms.retain(|request| {
        request.form == Form::Shared || (request.form == Form::Owned && has_owned)
    });
    options.given.retain(|(word, _)| *word != "deduce");
}

/// Makes `shared = Name` and `owned = Name` rename `written` wherever it stands.
pub(super) fn apply_names(options: &mut Options, written: &Ident) {
    let given = |form: Form| options.requested(form).and_then(|request| request.name.clone());
    let default =
        || names::ident(&names::type_twin(&names::text(written), Form::Shared)?, written.span());
    let (shared, owned) = (given(Form::Shared), given(Form::Owned));
    if (shared.is_some() || owned.is_some())
        && let Some(shared) = shared.or_else(default)
    {
        options.renames.insert(0, Rename { from: written.clone(), shared, owned });
    }
}

pub(super) fn no_name(written: &Ident, form: Form) -> Error {
    let word = form.word();
    let message = format!(
        "`{written}` gives no name for its {word} twin; put `Mut` in it, or write `#[forwarding({word} = Name)]`"
    );
    Error::new(written.span(), message)
}

/// The named lifetimes of the mutable borrows in a type or a list of fields.
pub(super) fn borrowed_lifetimes(syntax: &dyn ToTokens, options: &Options) -> Vec<String> {
    let is_twin = |name: &str| {
        names::has_twin(name)
            || options.renames.iter().any(|it| it.from == name && it.shared != name)
    };
    let words = names_in(syntax);
    let found = words.windows(2).filter_map(|pair| match pair {
        [lifetime, next] if next == "mut" => Some(lifetime),
        [name, lifetime] if is_twin(name) => Some(lifetime),
        _ => None,
    });
    found
        .filter(|name| name.starts_with('\'') && !matches!(name.as_str(), "'static" | "'_"))
        .cloned()
        .collect()
}

/// The attributes of a twin or one of its members: a link in place of the docs, and the rest.
pub(super) fn attributes(written: &[Attr<'_>], form: Form, target: Option<&str>) -> Code {
    let link = target.map(|target| attrs::form_doc(form, target));
    let copied = attrs::copy(written, &Meta::is_copied);
    code!(@link @copied)
}
