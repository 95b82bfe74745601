//! Refuses code that a form cannot have.

use syn::Error;

use crate::input::error::Errors;
use crate::input::options::Options;
use crate::rewrite::findings::Findings;
use crate::vocabulary::form::Form;

pub(crate) fn judge(findings: &Findings, form: Form, options: &Options) -> syn::Result<()> {
    let (mut errors, word, is_source) =
        (Errors::default(), form.word(), options.target.is_source());
    // rustc would refuse it too, but would advise making `self` mutable, which it is.
    for place in &findings.assignments {
        let marker: String = options.only_writers();
        let message =
            format!("the shared form cannot assign to this; put {marker} on the statement");
        errors.push(Error::new_spanned(place, message));
    }
    for (name, span) in &findings.unguarded_writes {
        let marker: String = options.only_writers();
        errors.add(*span, format!(
            "in the shared form `{name}` may give a copy, and a write to that would be lost; put {marker} on the statement, or vouch for the call with `rename({name} => …)`"
        ));
    }
    for (written, own, span) in &findings.unguarded_calls {
        errors.add(*span, format!(
            "on another `Self` the {word} form must call `{own}`, and on another type it must not; say which with `rename({written} => …)`"
        ));
    }
    for object in &findings.objects {
        let remedy: String = if is_source {
            "write its signature, with `Box<dyn …>`".to_owned()
        } else {
            format!("say what it holds, as in `by_form! {{ {word} => Box<dyn …>, _ => … }}`")
        };
        let message = format!("the {word} form cannot hold a `dyn` type by value; {remedy}");
        errors.push(Error::new_spanned(object, message));
    }
    if let Some(span) = findings.helpers.first().filter(|_| is_source) {
        errors.add(*span, format!(
            "the {word} form needs a helper from fwd-core to move this out; name the type's own method with `rename(a => b | c)`, write that form by hand, or use the attribute"
        ));
    }
    errors.into_result()
}
