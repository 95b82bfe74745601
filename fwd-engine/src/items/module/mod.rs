//! The twin of an inline module, and of a macro call among items.

mod contents;
mod exports;
mod imports;
mod survey;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Error;

use self::contents::Contents;
use super::output::Output;
use super::twin;
use crate::check::options as check;
use crate::input::attrs::{self, Attr};
use crate::input::error::Errors;
use crate::input::form_attr;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::generated;
use crate::input::tokens::{Code, Token, mentions, reread, to_stream};
use crate::items::output::links_to_undocumented;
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
    twin::check_options(&mut options, errors);
    check::renames(&options, &[body], options.has("owned"), errors);
    form_attr::check(&item.attrs, &options.siblings(), errors);
    for base in &options.bases {
        let last = crate::input::types::last_segment(&base.ty).map(|last| last.ident.to_string());
        if last.is_some_and(|name| !mentions(&to_stream(body), &name)) {
            errors.push(check::missing_base(&base.ty));
        }
    }
    let named = options
        .siblings()
        .into_iter()
        .filter_map(|form| Some((form, errors.ok(name(ident, form, &options))?)));
    let twins: Vec<(Form, Ident)> = named.collect();
    options
        .module
        .named
        .extend(twins.iter().map(|(form, name)| (written.to_owned(), *form, names::text(name))));
    options.module.path = format!("super::{written}::");
    options.module.lists_bases = !options.bases.is_empty();

    let members: Vec<Member<'_>> = item.members();
    let contents: Contents<'_> = Contents::read(&members, &options, Some(ident.clone()), errors);
    if options.visitor.is_some() {
        check::visitor(&options, contents.forwards(), errors);
    }
    let bodies: Vec<TokenStream> =
        twins.iter().map(|(form, name)| contents.twin(*form, Some(name), errors)).collect();
    let mut output: Output = Output::of(item.opening());
    output.braced(item.braces(), contents.written(&bodies, in_place, errors));
    // The link starts from beside the module.
    options.module.path.clear();
    for ((form, name), body) in twins.iter().zip(bodies) {
        output.sibling(*form, ident.span(), declaration(item, *form, name, body, &options));
    }
    output
}

/// A twin module around its items.
fn declaration(
    item: &Member<'_>,
    form: Form,
    name: &Ident,
    mut body: TokenStream,
    options: &Options,
) -> Code {
    let link: Option<String> =
        item.name().map(|(_, written)| format!("mod@{}{written}", options.module.path));
    let has_inner_docs: bool = item.members().iter().any(Member::is_inner_doc);
    let mut output: Code = Code::default();
    if form_attr::has_docs(&item.attrs, form) && has_inner_docs {
        // The links in a module's docs start from inside it only if those docs do.
        let all: Vec<Token> =
            reread(twin::attributes(&item.attrs, form, None, options).into_stream());
        let (docs, others): (Vec<Attr<'_>>, Vec<Attr<'_>>) =
            attrs::split(&all).0.into_iter().partition(|it| it.meta.is_doc_text());
        let brackets = docs.iter().map(|doc| doc.tokens[1].to_tree());
        body = quote!(#(#! #brackets)* #body);
        output = attrs::retain(&others, &|_| true);
    } else {
        if let Some(link) = link
            .filter(|_| !form_attr::has_docs(&item.attrs, form))
            .filter(|_| has_inner_docs || item.has_docs() || links_to_undocumented(options))
        {
            output = attrs::form_doc(form, &link);
        }
        output.append(twin::attributes(&item.attrs, form, None, options));
    }
    let mut header: Code = Code::of(&to_stream(&item.tokens[..=item.keyword_at]));
    header.0[0].set_span(generated(item.tokens[0].span()));
    output.append(header);
    output.0.extend([name.clone().into(), item.braced(body).into()]);
    output
}

fn name(written: &Ident, form: Form, options: &Options) -> syn::Result<Ident> {
    let (text, word): (String, &str) = (names::text(written), form.word());
    let given: Option<String> =
        options.requested(form).and_then(|it| it.name.as_ref()).map(names::text);
    let name: Option<String> =
        given.or_else(|| names::function(&text, form)).filter(|name| *name != text);
    name.and_then(|name| names::ident(&name, generated(written.span()))).ok_or_else(|| {
        let remedy: String = options.target.attribute(&format!("forwarding({word} = name)"));
        Error::new(
            written.span(),
            format!(
                "`{text}` gives no name for its {word} twin; end it in `_mut`, or write {remedy}"
            ),
        )
    })
}

/// A macro call among items is repeated with rewritten arguments.
pub(super) fn macro_call(item: &Member<'_>, mut options: Options, errors: &mut Errors) -> Output {
    twin::check_options(&mut options, errors);
    check::renames(&options, &[item.tokens], options.has("owned"), errors);
    form_attr::check(&item.attrs, &options.siblings(), errors);
    for name in options.forms.iter().filter_map(|request| request.name.as_ref()) {
        errors.add(
            name.span(),
            "a macro call has no name of its own; name what is in it with `rename(a => b)`",
        );
    }
    options.forms.iter_mut().for_each(|request| request.name = None);
    options.module.lists_bases = !options.bases.is_empty();
    let call = contents::Call { member: item, options: &options, is_renamed: false };
    let mut output: Output = Output::of(call.written(errors));
    for form in options.siblings() {
        match call.twin(form, errors) {
            Some(twin) => output.sibling(form, item.keyword_span(), twin),
            None => errors.add(item.keyword_span(), format!(
                "the {} form of this call would be the same call; pass it a `&mut` type or a name with `mut` in it, or use `rename`", form.word()
            )),
        }
    }
    output
}
