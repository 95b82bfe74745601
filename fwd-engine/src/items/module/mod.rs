//! The twin of an inline module, and of a macro call among items.

mod beside;
mod contents;
mod copies;
mod entry;
mod helpers;
mod imports;
mod inside;
mod state;

use proc_macro2::Span;
use quote::quote;

use self::contents::{Contents, Place};
use self::entry::Entry;
use super::output::Output;
use super::twin;
use crate::check::options as check;
use crate::emit;
use crate::input::attrs;
use crate::input::error::Errors;
use crate::input::member::{Member, visibility};
use crate::input::options::Options;
use crate::input::tokens::{self, has_word, to_stream};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// Expands an item whose `#[forwarding]` makes siblings beside it, not in the twin module.
pub(super) type InPlace<'e> = &'e dyn Fn(&Member<'_>, Options, &mut Errors) -> Output;

pub(super) fn expand(
    item: &Member<'_>,
    mut options: Options,
    in_place: InPlace<'_>,
    errors: &mut Errors,
) -> Output {
    let (Some((ident, written)), Some((_, body))) = (item.name(), item.body()) else {
        errors.add(item.keyword_span(), "a macro cannot read a module's file; write the module inline, or mark it for `cargo fwd` with `// #[forwarding]`");
        return Output::of(item.as_written());
    };
    twin::check_options(item, &mut options, errors);
    for base in &options.bases {
        let last = crate::input::types::last_segment(&base.ty).map(|last| last.ident.to_string());
        if last.is_some_and(|name| !has_word(body, &name)) {
            errors.push(check::missing_base(&base.ty));
        }
    }
    let mut forms = Vec::new();
    for form in options.siblings() {
        let name =
            name(written, form, &options).ok_or_else(|| twin::no_name(ident, form, &options));
        if let Some(name) = errors.ok(name) {
            options.module.named.push((written.to_owned(), form, name));
            forms.push(form);
        }
    }
    options.module.path = format!("super::{written}::");
    options.module.lists_bases = !options.bases.is_empty();

    let entries = Entry::all(item.members(), &options, errors);
    copies::decide(&entries, &mut options);
    if options.visitor.is_some() {
        check::visitor(&options, entries.iter().any(|it| it.forwards(&options)), errors);
    }
    let is_inside = emit::backend(&options.target).edits_written && !may_be_absent(item);
    let place = if is_inside { Place::Inside } else { Place::Beside };
    let contents = Contents::new(&entries, options, place, Some(ident));
    let mut output = contents.written_module(item, &forms, in_place, errors);
    // Without `self::`, a glob import may contest the module's name. With it, a module in a function
    // is not found, and only tokens hint at which it is.
    let reaches_out = !visibility(item.tokens).is_empty()
        && tokens::find(body, &mut |rest| {
            matches!(rest, [start, colon, ..] if matches!(start.word(), "super" | "crate") && colon.is(':'))
        })
        .is_some();
    let start = reaches_out.then(|| quote!(self::));
    for form in forms {
        let path = contents.twin_path(form);
        let twin = match place {
            Place::Inside => entry::export(
                item,
                form,
                &to_stream(visibility(item.tokens)),
                &quote!(#start #path),
            ),
            _ => contents.twin_module(item, form, errors).into(),
        };
        output.sibling(form, ident.span(), twin);
    }
    output
}

/// Whether `form_attr` gives the written module a `cfg`, so that a twin may be there without it.
fn may_be_absent(item: &Member<'_>) -> bool {
    let given = attrs::find(&item.attrs, "form_attr");
    given.iter().flat_map(|it| it.meta.for_form(Form::Mutable)).any(|it| it.name == "cfg")
}

fn name(written: &str, form: Form, options: &Options) -> Option<String> {
    let given = options.requested(form).and_then(|it| it.name.as_ref()).map(names::text);
    let name = given.or_else(|| names::function(written, form)).filter(|name| name != written)?;
    names::ident(&name, Span::call_site()).map(|_| name)
}

/// A macro call among items is repeated with rewritten arguments.
pub(super) fn macro_call(item: &Member<'_>, mut options: Options, errors: &mut Errors) -> Output {
    twin::check_options(item, &mut options, errors);
    for name in options.forms.iter().filter_map(|request| request.name.as_ref()) {
        errors.add(
            name.span(),
            "a macro call has no name of its own; name what is in it with `rename(a => b)`",
        );
    }
    options.forms.iter_mut().for_each(|request| request.name = None);
    options.module.lists_bases = !options.bases.is_empty();
    let call = contents::Call { member: item, options: &options };
    let mut output = Output::of(call.written(errors));
    for form in options.siblings() {
        match call.twin(form, false, errors) {
            (twin, true) => output.sibling(form, item.keyword_span(), twin),
            (_, false) => errors.add(item.keyword_span(), format!(
                "the {} form of this call would be the same call; pass it a `&mut` type or a name with `mut` in it, or use `rename`", form.word()
            )),
        }
    }
    output
}
