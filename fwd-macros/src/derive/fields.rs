//! The accessors of a struct's fields.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Fields};

use super::access::{Access, Field};
use super::method::{Member, Method, Methods};
use super::options::{Flag, Options};
use crate::error::Errors;
use crate::form::Form;
use crate::span::{generated, local};
use crate::tokens::mentions;
use crate::{names, types};

const BORROWS_MUTABLY: [Flag; 2] = [Flag::Form(Form::Mutable), Flag::Form(Form::Pinned)];

/// What the struct as a whole allows.
struct Layout {
    is_packed: bool,
    /// Its last field is spelled as a type with no size.
    is_unsized: bool,
    /// `Self: Sized,` if it has a `?Sized` parameter.
    sized: TokenStream,
}

pub(super) fn add(
    input: &DeriveInput,
    fields: &Fields,
    defaults: &Options,
    methods: &mut Methods,
    errors: &mut Errors,
) {
    let layout = Layout {
        is_packed: input
            .attrs
            .iter()
            .any(|attr| attr.path().is_ident("repr") && mentions(attr, "packed")),
        is_unsized: fields.iter().next_back().is_some_and(|last| types::is_unsized(&last.ty)),
        sized: if types::may_be_unsized(&input.generics) {
            quote!(Self: ::core::marker::Sized,)
        } else {
            TokenStream::new()
        },
    };
    for (field, own_name) in fields.iter().zip(fields.members()) {
        let Some(mut options) = Options::of_member(&field.attrs, defaults, errors) else {
            continue;
        };
        let Some(noun) = options.rename.as_ref().or(field.ident.as_ref()) else {
            errors.add(field.ty.span(), "a tuple field needs a name; give it one with `#[accessors(rename = name)]`, or `skip` it");
            continue;
        };
        let (noun, span) = (names::text(noun), field.ident.as_ref().unwrap_or(noun).span());
        let label = field.ident.as_ref().map_or_else(|| noun.clone(), names::text);
        let member = Member::new(input, noun, label, span, &field.attrs, &options);
        let view = Field::new(&field.ty, quote!(self.#own_name), false);
        restrict(&mut options, &view, &field.ty, &layout, errors);
        for form in [Form::Shared, Form::Mutable, Form::Owned, Form::Frozen, Form::Pinned] {
            if options.has(Flag::Form(form))
                && let Some(access) =
                    errors.ok(access(form, &view, field, &own_name, &options, &layout))
            {
                let is_const =
                    form == Form::Mutable || (form == Form::Shared && !options.has(Flag::Deref));
                methods.add(
                    &member,
                    Method::of_form(names::accessor(&member.noun, form), form, is_const, access),
                    errors,
                );
            }
        }
        for flag in [Flag::Set, Flag::With, Flag::Take] {
            if let Some(span) = options.span(flag) {
                methods.add(
                    &member,
                    writer(flag, generated(span), &member, field, &own_name, &layout),
                    errors,
                );
            }
        }
    }
}

fn restrict(
    options: &mut Options,
    view: &Field<'_>,
    ty: &syn::Type,
    layout: &Layout,
    errors: &mut Errors,
) {
    if view.is_shared_reference() {
        options.rule_out(&BORROWS_MUTABLY, "a shared reference", errors);
    }
    if layout.is_packed && !view.is_reference() {
        let flags = [
            Flag::Form(Form::Mutable),
            Flag::Form(Form::Pinned),
            Flag::Deref,
            Flag::Option,
            Flag::Take,
        ];
        options.rule_out(&flags, "a field of a packed struct, which cannot be borrowed", errors);
    }
    if layout.is_unsized {
        options.rule_out(
            &[Flag::Form(Form::Owned), Flag::Form(Form::Frozen), Flag::With],
            "a struct with no size",
            errors,
        );
    }
    if types::is_unsized(ty) {
        options.rule_out(&[Flag::Copy, Flag::Set, Flag::Take], "a field with no size", errors);
    }
}

fn access(
    form: Form,
    view: &Field<'_>,
    field: &syn::Field,
    name: &syn::Member,
    options: &Options,
    layout: &Layout,
) -> syn::Result<Access> {
    let ty = &field.ty;
    if form == Form::Shared && layout.is_packed && !view.is_reference() {
        // It can only be copied out. The binder keeps the bound from being an error where it is false.
        let bounds = quote!(for<'packed> #ty: ::core::marker::Copy,);
        return Ok(Access { bounds, ..view.shared(options, true)? });
    }
    let mut access = view.access(form, options)?;
    if form == Form::Pinned {
        let (borrow, span) =
            (access.ty, generated(options.span(Flag::Form(form)).unwrap_or_else(|| ty.span())));
        let project = quote_spanned!(span=> project());
        (access.ty, access.value) =
            (quote!(::core::pin::Pin<#borrow>), quote!(self.#project.#name));
    } else if form.consumes() && !layout.sized.is_empty() {
        access.bounds.extend([layout.sized.clone(), quote!(#ty: ::core::marker::Sized,)]);
    }
    Ok(access)
}

/// `set_x`, `with_x` or `take_x`.
fn writer(
    flag: Flag,
    span: proc_macro2::Span,
    member: &Member,
    field: &syn::Field,
    name: &syn::Member,
    layout: &Layout,
) -> Method {
    let (ty, value) = (&field.ty, local("value"));
    let mut bounds = if layout.sized.is_empty() {
        TokenStream::new()
    } else {
        quote!(#ty: ::core::marker::Sized,)
    };
    let assignment = quote!(self.#name = #value; self);
    let (prefix, verb, parameters, ty, value) = match flag {
        Flag::Set => ("set", "Sets", quote!(&mut self, #value: #ty), quote!(&mut Self), assignment),
        Flag::With => {
            bounds.extend(layout.sized.clone());
            (
                "with",
                "Returns `self` with another",
                quote!(mut self, #value: #ty),
                quote!(Self),
                assignment,
            )
        }
        _ => {
            bounds.extend(quote_spanned!(span=> #ty: ::core::default::Default,));
            let take = quote_spanned!(span=> ::core::mem::take);
            (
                "take",
                "Leaves the default in place of",
                quote!(&mut self),
                quote!(#ty),
                quote!(#take(&mut self.#name)),
            )
        }
    };
    let name = names::affix(prefix, &member.noun, "");
    Method {
        name,
        verb,
        is_const: false,
        must_use: flag == Flag::With,
        parameters,
        access: Access { ty, value, bounds },
    }
}
