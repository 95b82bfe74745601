//! The accessors of an enum's variants.

use heck::ToSnakeCase;
use proc_macro2::{Ident, Literal, Span};
use quote::{format_ident, quote};

use super::access::{Access, View};
use super::input::{Item, Variant};
use super::method::{Member, Method, Methods, Parameters};
use super::options::{self, Flag, Options, VIEWS};
use crate::input::error::Errors;
use crate::input::span::local;
use crate::input::tokens::{Code, Token, code, spelling};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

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
    // A common field has a use for the setters.
    let (unused, for_common) =
        FOR_STRUCTS.split_at(if defaults.common.is_empty() { FOR_STRUCTS.len() } else { 1 });
    defaults.rule_out(unused, "an enum", errors);
    defaults.rule_out(for_common, "", &mut Errors::default());
    let mut has_unwrap = false;
    for variant in variants {
        let is_common =
            |name: &Token| defaults.common.iter().any(|it| names::text(it) == name.name());
        for field in variant.fields.iter().filter(|field| !field.name.is_some_and(is_common)) {
            options::refuse_misplaced(&field.attrs, "the variant", errors);
        }
        let Some(mut options) = Options::of_member(&variant.attrs, &defaults, errors) else {
            continue;
        };
        options.rule_out(&FOR_STRUCTS, "an enum", errors);
        let (label, span) = (variant.name.name(), variant.name.span());
        let noun = options.rename.as_ref().map_or_else(|| label.to_snake_case(), names::text);
        let member = Member::new(item, noun, label.to_owned(), span, &variant.attrs, &options);
        if options.has(Flag::Is) {
            methods.add(&member, test(&member.noun, &variant.code()), errors);
        }

        let variable = |name: &str| Ident::new(name, Span::mixed_site().located_at(span));
        let variables: Vec<Ident> = match variant.fields.len() {
            1 => vec![variable("value")],
            count => (0..count).map(|at| variable(&format!("value{at}"))).collect(),
        };
        let views = variant.fields.iter().zip(&variables);
        let views: Vec<_> =
            views.map(|(field, variable)| View::new(field, code!(@variable), true)).collect();
        // It needs no field to move.
        let unwraps_unit = views.is_empty() && options.has(Flag::Unwrap);
        if views.is_empty() {
            options.rule_out(&[Flag::Unwrap], "", &mut Errors::default());
            let flags = [&FORMS.map(Flag::Form)[..], &VIEWS, &[Flag::Const]].concat();
            options.rule_out(&flags, "a variant with no fields", errors);
        } else if views.iter().all(View::is_shared_reference) {
            options.rule_out(&[Flag::Form(Form::Mutable)], "a shared reference", errors);
        }
        options.settle(errors);
        let pattern = pattern(variant, &variables);
        let may_be_never = variant.fields.iter().any(|field| field.may_be_never(item));
        let access = |form: Form| -> syn::Result<Access> {
            let parts = views.iter().map(|view| match form {
                Form::Mutable if view.is_shared_reference() => {
                    view.shaped(false, &Options::default(), None)
                }
                _ => view.access(form, &options),
            });
            let parts: Vec<Access> = parts.collect::<syn::Result<_>>()?;
            let found: Option<Code> = match &variables[..] {
                _ if !may_be_never => None,
                _ if form.consumes() => Some(through_closures(
                    &parts,
                    &variables,
                    (form == Form::Frozen || options.has(Flag::Const)).then(|| options.core()),
                )),
                [only]
                    if form == Form::Shared && spelling(&parts[0].value) == format!("*{only}") =>
                {
                    Some(code!(::core::option::Option::Some(@only).copied()))
                }
                _ => None,
            };
            let mut access: Access = matched(form, &pattern, parts, found, variants.len() > 1);
            access.value = access.value.at(span);
            Ok(access)
        };
        for form in FORMS.into_iter().filter(|form| options.has(Flag::Form(*form))) {
            let Some(access) = errors.ok(access(form)) else { continue };
            let noun: String =
                names::affix(if form.consumes() { "" } else { "as" }, &member.noun, "");
            methods.add(&member, Method::of_form(&noun, form, &options, access), errors);
        }
        if unwraps_unit || options.has(Flag::Unwrap) {
            let types =
                views.iter().filter_map(|view| Some(view.access(Form::Owned, &options).ok()?.ty));
            if let Some(owned) = errors.ok(access(Form::Owned)) {
                methods.add(
                    &member,
                    unwrap(item, label, &member.noun, together(types.collect()), owned),
                    errors,
                );
                has_unwrap = true;
            }
        }
    }
    if has_unwrap {
        methods.add_helper(variant_name(variants));
    }
}

/// `unwrap_x`, from the body of `into_x`.
fn unwrap(item: &Item<'_>, label: &str, noun: &str, ty: Code, owned: Access) -> Method {
    let (name, owner): (String, String) =
        (names::affix("unwrap", noun, ""), names::text(item.name));
    let message: Literal = Literal::string(&format!(
        "`{name}` expected `{owner}::{label}`, but found `{owner}::{{}}`"
    ));
    let (found, other, result): (Ident, Ident, Code) =
        (local("found"), local("other"), code!(::core::result::Result));
    let (moved, moved_type): (Code, Code) = (owned.value, owned.ty);
    let value: Code = code! {
        let @found: @moved_type = @moved;
        match @found {
            @result::Ok(@found) => @found,
            @result::Err(@other) => ::core::panic!(@message, Self::__fwd_variant(&@other)),
        }
    };
    let access: Access = Access { ty, value, bounds: owned.bounds, is_const: false };
    let verb = "Moves out the contents, and panics if this is not";
    Method {
        name,
        verb,
        attribute: Some(code!(track_caller)),
        parameters: Parameters::Of(Form::Owned),
        access,
    }
}

/// The method that gives the name of the variant, for a panic. It binds every field, or rustc would
/// call those dead whose own `unwrap_x` is not used.
fn variant_name(variants: &[Variant<'_>]) -> Code {
    let arms: Code = Code::list(variants.iter().map(|variant| {
        let text = Literal::string(variant.name.name());
        let fields: Vec<Ident> =
            (0..variant.fields.len()).map(|at| local(&format!("_field{at}"))).collect();
        let pattern = pattern(variant, &fields);
        code!(@pattern => @text)
    }));
    Code::of(
        &quote!(fn __fwd_variant(&self) -> &'static ::core::primitive::str { match self { #arms } }),
    )
}

/// `Ok` of the parts, by way of a generic function. rustc warns of any code that follows a value of
/// type `!`, even a macro's. `core` is the path of `fwd-core`, if the parts are frozen.
fn through_closures(parts: &[Access], variables: &[Ident], core: Option<Code>) -> Code {
    let types: Vec<Ident> = (0..parts.len()).map(|at| format_ident!("__T{at}")).collect();
    let result = types
        .iter()
        .map(|ty| core.as_ref().map_or_else(|| code!(@ty), |core| code!(@core::Frozen<@ty>)));
    let (result, value) =
        (together(result.collect()), together(parts.iter().map(|it| it.value.clone()).collect()));
    Code::of(&quote!({
        fn found<#(#types,)* __E>(#(#variables: impl ::core::ops::FnOnce() -> #types),*) -> ::core::result::Result<#result, __E> {
            #(let #variables = #variables();)*
            ::core::result::Result::Ok(#value)
        }
        found(#(|| #variables),*)
    }))
}

/// One part alone, and any other number as a tuple.
fn together(parts: Vec<Code>) -> Code {
    let (is_alone, list): (bool, Code) = (parts.len() == 1, Code::list(parts));
    if is_alone { list } else { code!((@list)) }
}

/// `is_x`
fn test(noun: &str, name: &Code) -> Method {
    let value = code!(::core::matches!(self, Self::@name { .. }));
    let access =
        Access { ty: code!(::core::primitive::bool), value, bounds: code!(), is_const: true };
    let method =
        Method::of_form(&names::affix("is", noun, ""), Form::Shared, &Options::default(), access);
    Method { verb: "Whether this is", ..method }
}

fn pattern(variant: &Variant<'_>, variables: &[Ident]) -> Code {
    let name = variant.code();
    let fields = Code::list(variant.fields.iter().zip(variables).map(|(field, variable)| {
        let name = field.name.map(std::slice::from_ref).map(|name| code!(@name:));
        code!(@name @variable)
    }));
    let is_named = variant.fields.iter().all(|field| field.name.is_some());
    if is_named { code!(Self::@name { @fields }) } else { code!(Self::@name(@fields)) }
}

/// The fields, as one value or a tuple, if `self` is this variant. `given` is that result, if it is
/// made in another way.
fn matched(
    form: Form,
    pattern: &Code,
    parts: Vec<Access>,
    given: Option<Code>,
    has_others: bool,
) -> Access {
    let all = |part: fn(&Access) -> &Code| together(parts.iter().map(part).cloned().collect());
    let (ty, value): (Code, Code) = (all(|part| &part.ty), all(|part| &part.value));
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
    let (found, otherwise) = (given.unwrap_or(found), has_others.then_some(otherwise));
    let is_const = parts.iter().all(|part| part.is_const);
    let bounds = Code(parts.into_iter().flat_map(|part| part.bounds.0).collect());
    Access { ty, value: code!(match self { @pattern => @found, @otherwise }), bounds, is_const }
}
