//! The accessors of an enum's variants.

use heck::ToSnakeCase;
use proc_macro2::{Ident, Span};

use super::access::{Access, View};
use super::input::{Item, Variant};
use super::method::{Member, Method, Methods};
use super::options::{self, Flag, Options, VIEWS};
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::span::{generated, local};
use crate::tokens::{Code, code};

const FORMS: [Form; 4] = [Form::Shared, Form::Mutable, Form::Owned, Form::Frozen];
const FOR_STRUCTS: [Flag; 4] = [Flag::Form(Form::Pinned), Flag::Set, Flag::With, Flag::Take];

pub(super) fn add(
    item: &Item<'_>,
    variants: &[Variant<'_>],
    defaults: &Options,
    methods: &mut Methods,
    errors: &mut Errors,
) {
    let mut defaults = defaults.clone();
    defaults.rule_out(&FOR_STRUCTS, "an enum", errors);
    for variant in variants {
        for field in &variant.fields {
            options::refuse_misplaced(&field.attrs, "the variant", errors);
        }
        let Some(mut options) = Options::of_member(&variant.attrs, &defaults, errors) else {
            continue;
        };
        options.rule_out(&FOR_STRUCTS, "an enum", errors);
        let (label, span) = (variant.name.name(), variant.name.span());
        let noun = options.rename.as_ref().map_or_else(|| label.to_snake_case(), names::text);
        let member = Member::new(item, noun, label.to_owned(), span, &variant.attrs, &options);
        let mut name = variant.name.to_tree();
        name.set_span(generated(span));
        let name = Code(vec![name]);
        methods.add(&member, test(&member.noun, &name), errors);

        let variable = |name: &str| Ident::new(name, Span::mixed_site().located_at(span));
        let variables: Vec<Ident> = match variant.fields.len() {
            1 => vec![variable("value")],
            count => (0..count).map(|at| variable(&format!("value{at}"))).collect(),
        };
        let views = variant.fields.iter().zip(&variables);
        let views: Vec<_> =
            views.map(|(field, variable)| View::new(field, code!(@variable), true)).collect();
        if views.is_empty() {
            let flags = [&FORMS.map(Flag::Form)[..], &VIEWS, &[Flag::Const]].concat();
            options.rule_out(&flags, "a variant with no fields", errors);
        } else if views.iter().all(View::is_shared_reference) {
            options.rule_out(&[Flag::Form(Form::Mutable)], "a shared reference", errors);
        }
        let pattern = pattern(variant, &name, &variables);
        for form in FORMS.into_iter().filter(|form| options.has(Flag::Form(*form))) {
            let parts = views.iter().map(|view| match form {
                Form::Mutable if view.is_shared_reference() => {
                    view.shared(&Options::default(), false)
                }
                _ => view.access(form, &options),
            });
            let Some(parts) = errors.ok(parts.collect()) else { continue };
            let noun = names::affix(if form.consumes() { "" } else { "as" }, &member.noun, "");
            let mut access = matched(form, &pattern, parts, variants.len() > 1);
            access.value = access.value.at(span);
            methods.add(&member, Method::of_form(&noun, form, access), errors);
        }
    }
}

/// `is_x`
fn test(noun: &str, name: &Code) -> Method {
    let value = code!(::core::matches!(self, Self::@name { .. }));
    let access =
        Access { ty: code!(::core::primitive::bool), value, bounds: code!(), is_const: true };
    let method = Method::of_form(&names::affix("is", noun, ""), Form::Shared, access);
    Method { verb: "Whether this is", ..method }
}

fn pattern(variant: &Variant<'_>, name: &Code, variables: &[Ident]) -> Code {
    let fields = Code::list(variant.fields.iter().zip(variables).map(|(field, variable)| {
        let name = field.name.map(std::slice::from_ref).map(|name| code!(@name:));
        code!(@name @variable)
    }));
    let is_named = variant.fields.iter().any(|field| field.name.is_some());
    if is_named { code!(Self::@name { @fields }) } else { code!(Self::@name(@fields)) }
}

/// The fields, as one value or a tuple, if `self` is this variant.
fn matched(form: Form, pattern: &Code, parts: Vec<Access>, has_others: bool) -> Access {
    let together = |part: fn(&Access) -> &Code| {
        let list = Code::list(parts.iter().map(part).cloned());
        if parts.len() == 1 { list } else { code!((@list)) }
    };
    let (ty, value) = (together(|part| &part.ty), together(|part| &part.value));
    let (ty, found, otherwise) = if form.consumes() {
        let (result, other) = (code!(::core::result::Result), local("other"));
        (
            code!(@result<@ty, Self>),
            code!(@result::Ok(@value)),
            code!(@other => @result::Err(@other),),
        )
    } else {
        let option = code!(::core::option::Option);
        (code!(@option<@ty>), code!(@option::Some(@value)), code!(_ => @option::None,))
    };
    let otherwise = has_others.then_some(otherwise);
    let is_const = parts.iter().all(|part| part.is_const);
    let bounds = Code(parts.into_iter().flat_map(|part| part.bounds.0).collect());
    Access { ty, value: code!(match self { @pattern => @found, @otherwise }), bounds, is_const }
}
