//! What twin types, twin traits and their impls have in common.

pub(super) mod block;
pub(super) mod data;

use proc_macro2::Ident;
use syn::Error;

use crate::check::options as check;
use crate::input::attrs::{self, Attr, Meta};
use crate::input::error::Errors;
use crate::input::form_attr;
use crate::input::options::{Options, Rename};
use crate::input::tokens::{Code, code};
use crate::items::output::links_to_undocumented;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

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

pub(super) fn no_name(written: &Ident, form: Form, options: &Options) -> Error {
    let word: &str = form.word();
    let remedy: String = options.target.attribute(&format!("forwarding({word} = Name)"));
    let message = format!(
        "`{written}` gives no name for its {word} twin; put `Mut` in it, or write {remedy}"
    );
    Error::new(written.span(), message)
}

/// The attributes of a twin or one of its members: a link in place of the docs, and the rest.
pub(super) fn attributes(
    written: &[Attr<'_>],
    form: Form,
    target: Option<&str>,
    options: &Options,
) -> Code {
    let needs_link: bool = !form_attr::has_docs(written, form)
        && (links_to_undocumented(options) || attrs::has_docs(written));
    let path = |target: &str| format!("{}{target}", options.module.path);
    let link: Option<Code> =
        target.filter(|_| needs_link).map(|it| attrs::form_doc(form, &path(it)));
    let copied: Code = attrs::in_form(written, form, &Meta::is_copied);
    code!(@link @copied)
}
