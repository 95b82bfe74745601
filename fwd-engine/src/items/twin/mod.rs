//! What twin types, twin traits and their impls have in common.

pub(super) mod block;
pub(super) mod data;

use proc_macro2::Ident;
use syn::Error;

use crate::check::options as check;
use crate::input::attrs::{self, Attr, Meta};
use crate::input::error::Errors;
use crate::input::form_attr;
use crate::input::member::Member;
use crate::input::options::{Options, Rename};
use crate::input::tokens::{Code, code};
use crate::items::output::links_to_undocumented;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// Checks what every whole item may be given, and leaves only the forms that it has.
pub(super) fn check_options(item: &Member<'_>, options: &mut Options, errors: &mut Errors) {
    let refused = ["frozen", "pinned", "all", "deduce", "inherit", "not"];
    check::refuse(options, &refused, "a whole item", errors);
    check::plain_bases(options, errors);
    let has_owned = options.has("owned");
    options.forms.retain(|request| {
        request.form == Form::Shared || (request.form == Form::Owned && has_owned)
    });
    options.given.retain(|(word, _)| *word != "deduce");
    check::renames(options, &[item.tokens], has_owned, errors);
    form_attr::check(&item.attrs, &options.siblings(), errors);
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
    let (rule, name) = if names::is_type_like(&names::text(written)) {
        ("put `Mut` in it", "Name")
    } else {
        ("end it in `_mut`", "name")
    };
    let word = form.word();
    let remedy = options.target.attribute(&format!("forwarding({word} = {name})"));
    let message =
        format!("`{written}` gives no name for its {word} twin; {rule}, or write {remedy}");
    Error::new(written.span(), message)
}

/// The attributes of a twin or one of its members: a link in place of the docs, and the rest.
pub(super) fn attributes(
    written: &[Attr<'_>],
    form: Form,
    target: Option<&str>,
    options: &Options,
) -> Code {
    let needs_link = !form_attr::has_docs(written, form)
        && (links_to_undocumented(options) || attrs::has_docs(written));
    let path = |target: &str| format!("{}{target}", options.module.path);
    let link = target.filter(|_| needs_link).map(|it| attrs::form_doc(form, &path(it)));
    let copied = attrs::in_form(written, form, &Meta::is_copied);
    code!(@link @copied)
}
