//! `#[form_attr(shared | owned, …)]`: attributes for some forms only.

use syn::Error;

use super::attrs::{self, Attr, Meta};
use super::error::{self, Errors};
use super::tokens::{Code, Token};
use crate::vocabulary::form::Form;

/// Checks each `form_attr` among the attributes of something that has the forms `made`.
pub(crate) fn check(attrs: &[Attr<'_>], made: &[Form], errors: &mut Errors) {
    for found in attrs::find(attrs, "form_attr") {
        errors.ok(check_one(found.meta, made));
    }
}

fn check_one(meta: Meta<'_>, made: &[Form]) -> syn::Result<()> {
    let usage = || {
        let message =
            "list forms and then attributes, as in `#[form_attr(shared | owned, derive(Clone))]`";
        Error::new(meta.span(), message)
    };
    let mut parts = meta.arguments().split(|token| token.is(',')).filter(|part| !part.is_empty());
    let (Some(forms), Some(_)) = (parts.next(), parts.next()) else { return Err(usage()) };
    let mut listed: Vec<Form> = Vec::new();
    for word in forms.split(|token| token.is('|')) {
        let [Token::Word(ident, text)] = word else { return Err(usage()) };
        let unknown = || error::unknown("form", text, ident.span(), &Form::ALL.map(Form::word));
        listed.push(Form::from_word(text).ok_or_else(unknown)?);
    }
    if listed.iter().any(|form| *form == Form::Mutable || made.contains(form)) {
        return Ok(());
    }
    let word: &str = forms[0].word();
    let message =
        format!("the {word} form is not made; add `{word}` to `#[forwarding]`, or remove this");
    Err(Error::new(forms[0].span(), message))
}

/// Refuses each `form_attr`, for the reason given.
pub(crate) fn refuse(attrs: &[Attr<'_>], remedy: &str, errors: &mut Errors) {
    for found in attrs::find(attrs, "form_attr") {
        errors.add(found.meta.span(), format!("`#[form_attr]` has no effect here; {remedy}"));
    }
}

/// Whether a `form_attr` gives this form docs of its own.
pub(crate) fn has_docs(attrs: &[Attr<'_>], form: Form) -> bool {
    let all = attrs::find(attrs, "form_attr");
    all.iter().any(|found| found.meta.for_form(form).any(Meta::is_doc_text))
}

/// The attributes of the written item, without those that only the engine reads.
pub(crate) fn written(attrs: &[Attr<'_>]) -> Code {
    attrs::in_form(attrs, Form::Mutable, &|meta| !meta.is_ours())
}
