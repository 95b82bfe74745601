//! What each form gives for one field, be it a struct's or a variant's.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Lifetime, Type};

use super::options::{Flag, Options};
use crate::form::Form;
use crate::span::generated;
use crate::tokens::spelling;
use crate::types;

/// A type, and the expression that has it.
pub(super) struct Access {
    pub(super) ty: TokenStream,
    pub(super) value: TokenStream,
    /// What must hold for the expression to compile, each with its comma.
    pub(super) bounds: TokenStream,
}

/// One field, with a reference looked through.
pub(super) struct Field<'a> {
    ty: &'a Type,
    /// What the field holds or refers to.
    target: &'a Type,
    /// The lifetime of a `&'a T`, which outlasts the borrow of `self`.
    lent_for: Option<&'a Lifetime>,
    is_reference: bool,
    /// The field itself, or in a `match` on a borrow, a reference to it.
    name: TokenStream,
    is_matched: bool,
}

impl<'a> Field<'a> {
    pub(super) fn new(ty: &'a Type, name: TokenStream, is_matched: bool) -> Self {
        let (target, lent_for, is_reference) = match types::peel(ty) {
            Type::Reference(it) => {
                (&*it.elem, it.lifetime.as_ref().filter(|_| it.mutability.is_none()), true)
            }
            _ => (ty, None, false),
        };
        Self { ty, target, lent_for, is_reference, name, is_matched }
    }

    pub(super) fn is_shared_reference(&self) -> bool {
        self.is_reference && types::mutable_reference(self.ty).is_none()
    }

    pub(super) fn is_reference(&self) -> bool {
        self.is_reference
    }

    /// The place that holds the target.
    fn place(&self) -> TokenStream {
        let name = &self.name;
        match (self.is_matched, self.is_reference) {
            (false, false) => name.clone(),
            (true, true) => quote!(**#name),
            _ => quote!(*#name),
        }
    }

    fn borrowed(&self, mutability: Option<syn::Token![mut]>) -> TokenStream {
        let place = self.place();
        if self.is_matched && !self.is_reference {
            self.name.clone()
        } else {
            quote!(&#mutability #place)
        }
    }

    pub(super) fn access(&self, form: Form, options: &Options) -> syn::Result<Access> {
        let (ty, name) = (self.ty, &self.name);
        let is_frozen = form == Form::Frozen || (form == Form::Owned && options.has(Flag::Const));
        let (ty, value) = match form {
            Form::Shared => return self.shared(options, options.has(Flag::Copy)),
            Form::Mutable | Form::Pinned => {
                let target = pointee(self.target);
                (quote!(&mut #target), self.borrowed(Some(Default::default())))
            }
            Form::Owned | Form::Frozen if is_frozen => {
                let core = options.core();
                (quote!(#core::Frozen<#ty>), quote!(#core::Frozen::new(#name)))
            }
            Form::Owned | Form::Frozen => (ty.to_token_stream(), name.clone()),
        };
        Ok(Access { ty, value, bounds: TokenStream::new() })
    }

    /// `option`, `deref` and `copy` apply in that order.
    pub(super) fn shared(&self, options: &Options, is_copied: bool) -> syn::Result<Access> {
        let (option, deref) = (options.span(Flag::Option), options.span(Flag::Deref));
        let mut bounds = TokenStream::new();
        let mut item = match option {
            Some(span) => self.option_item(
                if options.is_own(Flag::Option) { span } else { self.ty.span() },
                options,
            )?,
            None => pointee(self.target),
        };
        if let Some(span) = deref {
            let span = generated(span);
            bounds.extend(quote_spanned!(span=> #item: ::core::ops::Deref,));
            item = quote_spanned!(span=> <#item as ::core::ops::Deref>::Target);
        }
        let lifetime = self.lent_for;
        let ty = if is_copied {
            let span = generated(options.span(Flag::Copy).unwrap_or_else(|| self.ty.span()));
            bounds.extend(quote_spanned!(span=> #item: ::core::marker::Copy,));
            item
        } else {
            quote!(&#lifetime #item)
        };
        let (place, name) = (self.place(), &self.name);
        let receiver = || if self.is_reference { quote!((#place)) } else { name.clone() };
        let value = match (option.is_some(), deref.is_some(), is_copied) {
            (_, false, true) => place,
            (false, false, false) => self.borrowed(None),
            (false, true, false) => quote!(&*#place),
            (false, true, true) => quote!(*#place),
            (true, ..) => {
                let method = if deref.is_some() { quote!(as_deref()) } else { quote!(as_ref()) };
                let (receiver, copied) = (receiver(), is_copied.then(|| quote!(.copied())));
                quote!(#receiver.#method #copied)
            }
        };
        let ty = if option.is_some() { quote!(::core::option::Option<#ty>) } else { ty };
        Ok(Access { ty, value, bounds })
    }

    /// The `T` of `Option<T>`. Any other name may be an alias, which only rustc can resolve.
    fn option_item(&self, span: Span, options: &Options) -> syn::Result<TokenStream> {
        let target = self.target;
        if let Some([item]) = types::arguments(target, "Option").as_deref() {
            return Ok(item.to_token_stream());
        }
        let is_known =
            |name: &str| types::is_primitive(name) || matches!(name, "String" | "Vec" | "Box");
        let may_be_alias = match types::peel(target) {
            Type::Path(_) => {
                !types::last_segment(target).is_some_and(|last| is_known(&last.ident.to_string()))
            }
            other => matches!(other, Type::Macro(_)),
        };
        if may_be_alias {
            let core = options.core();
            return Ok(
                quote_spanned!(generated(span)=> <#target as #core::__private::Optional>::Some),
            );
        }
        let remedy = if options.is_own(Flag::Option) {
            "remove it"
        } else {
            "write `#[accessors(not(option))]` on this member"
        };
        Err(Error::new(
            span,
            format!("`option` needs an `Option`, and this is a `{}`; {remedy}", spelling(target)),
        ))
    }
}

/// The type as it must be written after `&`.
fn pointee(ty: &Type) -> TokenStream {
    match ty {
        Type::TraitObject(object) if object.bounds.len() > 1 => quote!((#ty)),
        _ => ty.to_token_stream(),
    }
}
