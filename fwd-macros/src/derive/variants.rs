//! The accessors of an enum's variants.

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{DataEnum, DeriveInput, Fields, Variant};

use super::access::{Access, Field};
use super::method::{Member, Method, Methods};
use super::options::{self, Flag, Options, VIEWS};
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::span::{generated, local};

const FORMS: [Form; 4] = [Form::Shared, Form::Mutable, Form::Owned, Form::Frozen];
const FOR_STRUCTS: [Flag; 4] = [Flag::Form(Form::Pinned), Flag::Set, Flag::With, Flag::Take];

pub(super) fn add(
    input: &DeriveInput,
    data: &DataEnum,
    defaults: &Options,
    methods: &mut Methods,
    errors: &mut Errors,
) {
    let mut defaults = defaults.clone();
    defaults.rule_out(&FOR_STRUCTS, "an enum", errors);
    let has_others = data.variants.len() > 1;
    for variant in &data.variants {
        for field in &variant.fields {
            options::refuse_misplaced(&field.attrs, "the variant", errors);
        }
        let Some(mut options) = Options::of_member(&variant.attrs, &defaults, errors) else {
            continue;
        };
        options.rule_out(&FOR_STRUCTS, "an enum", errors);
        let label = names::text(&variant.ident);
        let noun = options.rename.as_ref().map_or_else(|| label.to_snake_case(), names::text);
        let member =
            Member::new(input, noun, label, variant.ident.span(), &variant.attrs, &options);
        let mut name = variant.ident.clone();
        name.set_span(generated(name.span()));
        methods.add(&member, test(&member, &name), errors);

        let variables: Vec<Ident> = match variant.fields.len() {
            1 => vec![local("value")],
            count => (0..count).map(|at| format_ident!("{}{at}", local("value"))).collect(),
        };
        let fields = variant.fields.iter().zip(&variables);
        let fields: Vec<_> = fields
            .map(|(field, variable)| Field::new(&field.ty, variable.to_token_stream(), true))
            .collect();
        if fields.is_empty() {
            options.rule_out(
                &[&FORMS.map(Flag::Form)[..], &VIEWS, &[Flag::Const]].concat(),
                "a variant with no fields",
                errors,
            );
        } else if fields.iter().all(Field::is_shared_reference) {
            options.rule_out(&[Flag::Form(Form::Mutable)], "a shared reference", errors);
        }
        let pattern = pattern(variant, &name, &variables);
        for form in FORMS.into_iter().filter(|form| options.has(Flag::Form(*form))) {
            let parts = fields.iter().map(|field| match form {
                Form::Mutable if field.is_shared_reference() => {
                    field.shared(&Options::default(), false)
                }
                _ => field.access(form, &options),
            });
            let Some(parts) = errors.ok(parts.collect()) else { continue };
            let noun = if form.consumes() {
                member.noun.clone()
            } else {
                names::affix("as", &member.noun, "")
            };
            let is_const =
                form == Form::Mutable || (form == Form::Shared && !options.has(Flag::Deref));
            let access = matched(form, &pattern, parts, has_others);
            methods.add(
                &member,
                Method::of_form(names::accessor(&noun, form), form, is_const, access),
                errors,
            );
        }
    }
}

/// `is_x`
fn test(member: &Member, name: &Ident) -> Method {
    let value = quote!(::core::matches!(self, Self::#name { .. }));
    let access = Access { ty: quote!(::core::primitive::bool), value, bounds: TokenStream::new() };
    Method {
        verb: "Whether this is",
        ..Method::of_form(names::affix("is", &member.noun, ""), Form::Shared, true, access)
    }
}

fn pattern(variant: &Variant, name: &Ident, variables: &[Ident]) -> TokenStream {
    let Fields::Named(fields) = &variant.fields else {
        return quote!(Self::#name(#(#variables),*));
    };
    let fields = fields.named.iter().map(|field| &field.ident);
    quote!(Self::#name { #(#fields: #variables),* })
}

/// The fields, as one value or a tuple, if `self` is this variant.
fn matched(form: Form, pattern: &TokenStream, parts: Vec<Access>, has_others: bool) -> Access {
    let (types, values) = (parts.iter().map(|part| &part.ty), parts.iter().map(|part| &part.value));
    let (ty, value) = match parts.len() {
        1 => (quote!(#(#types)*), quote!(#(#values)*)),
        _ => (quote!((#(#types),*)), quote!((#(#values),*))),
    };
    let (ty, found, otherwise) = if form.consumes() {
        let (result, other) = (quote!(::core::result::Result), local("other"));
        (
            quote!(#result<#ty, Self>),
            quote!(#result::Ok(#value)),
            quote!(#other => #result::Err(#other),),
        )
    } else {
        let option = quote!(::core::option::Option);
        (quote!(#option<#ty>), quote!(#option::Some(#value)), quote!(_ => #option::None,))
    };
    let otherwise = has_others.then_some(otherwise);
    let bounds = parts.into_iter().map(|part| part.bounds).collect();
    Access { ty, value: quote!(match self { #pattern => #found, #otherwise }), bounds }
}
