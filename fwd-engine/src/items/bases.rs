//! `#[forwarding(Base)]` on a struct: the impls of `AsBase` and `IntoBase`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Field, ItemStruct, Type};

use crate::check::options as check;
use crate::input::attrs;
use crate::input::error::Errors;
use crate::input::member::Member;
use crate::input::options::{Base, Options};
use crate::input::span::generated;
use crate::input::tokens::{mentions, spelling};
use crate::input::types;
use crate::vocabulary::form::Form;

/// The way from the struct to one base.
struct Route<'a> {
    field: &'a Field,
    member: syn::Member,
    /// The field's type, then each base after it.
    types: Vec<&'a Type>,
}

pub(super) fn expand(member: &Member<'_>, options: &Options, errors: &mut Errors) -> TokenStream {
    let refused = [
        "shared", "owned", "frozen", "pinned", "all", "rename", "unsafe", "deduce", "inherit",
        "visitor",
    ];
    check::refuse(options, &refused, "a struct with a base", errors);
    for (form, span) in options.without.iter().filter(|(form, _)| *form != Form::Owned) {
        errors.add(
            *span,
            format!("a base cannot leave out `{}` alone; write `not(owned)`", form.word()),
        );
    }
    crate::input::form_attr::refuse(
        &member.attrs,
        "a struct with a base has one form, so write its attributes plainly",
        errors,
    );
    let mut output: TokenStream = member.as_written();
    let Some(item) = errors.ok(syn::parse2::<ItemStruct>(output.clone())) else { return output };
    let routes =
        options.bases.iter().filter_map(|base| errors.ok(routes(&item, base, &options.bases, 0)));
    output.extend(routes.flatten().map(|route| impls(&item, &route, options)));
    output
}

/// There is more than one route only if each is under a `cfg`.
fn routes<'a>(
    item: &'a ItemStruct,
    base: &'a Base,
    listed: &'a [Base],
    depth: usize,
) -> syn::Result<Vec<Route<'a>>> {
    let Some(parent) = &base.via else { return fields(item, &base.ty, base.field.as_ref()) };
    let mut routes = match listed.iter().find(|other| types::is_base(&other.ty, parent)) {
        Some(_) if depth >= listed.len() => {
            return Err(Error::new_spanned(
                parent,
                "these bases lead to each other; one of them must be the type of a field",
            ));
        }
        Some(parent) => routes(item, parent, listed, depth + 1)?,
        None => fields(item, parent, None)?,
    };
    routes.iter_mut().for_each(|route| route.types.push(&base.ty));
    Ok(routes)
}

fn fields<'a>(
    item: &'a ItemStruct,
    base: &'a Type,
    named: Option<&syn::Member>,
) -> syn::Result<Vec<Route<'a>>> {
    let all = item.fields.iter().zip(item.fields.members());
    let found = all.filter(|(field, member)| {
        named.map_or_else(|| types::is_base(&field.ty, base), |named| named == member)
    });
    let route = |(field, member): (&'a Field, syn::Member)| {
        // The field has the arguments that a listed base may leave out.
        let ty = if types::is_base(&field.ty, base) { &field.ty } else { base };
        Route { field, member, types: vec![ty] }
    };
    let routes: Vec<Route<'a>> = found.map(route).collect();
    let text = spelling(base);
    match (&routes[..], named) {
        ([], Some(named)) => {
            let message = format!(
                "`{}` has no field `{}`; name one that it has",
                item.ident,
                spelling(named)
            );
            Err(Error::new(named.span(), message))
        }
        ([], None) => {
            let remedy = format!(
                "name the field with `{text} = field`, or its owner with `{text} via Parent`"
            );
            let missing = Error::new_spanned(base, format!("no field is a `{text}`; {remedy}"));
            Err(check::misspelt_option(base).unwrap_or(missing))
        }
        ([first, _, ..], _) if routes.iter().any(|route| conditions(route.field).is_empty()) => {
            let remedy = format!("pick one, as in `{text} = {}`", spelling(&first.member));
            Err(Error::new_spanned(base, format!("more than one field is a `{text}`; {remedy}")))
        }
        _ => Ok(routes),
    }
}

fn conditions(field: &Field) -> TokenStream {
    attrs::with(&field.attrs, |attrs| attrs::copy(attrs, &|meta| meta.name == "cfg")).into_stream()
}

fn impls(item: &ItemStruct, route: &Route<'_>, options: &Options) -> TokenStream {
    let (core, name, member) = (options.core(), &item.ident, &route.member);
    let Some(base) = route.types.last() else { return TokenStream::new() };
    let (generics, arguments, _) = item.generics.split_for_impl();
    let bounds: Vec<_> =
        item.generics.where_clause.iter().flat_map(|clause| &clause.predicates).collect();
    let is_generic = item.generics.type_params().next().is_some();
    let mut attrs = conditions(route.field);
    if item.attrs.iter().chain(&route.field.attrs).any(|attr| mentions(attr, "deprecated")) {
        attrs.extend(quote!(#[allow(deprecated)]));
    }
    // Each step up, and what it asks of a generic parent.
    let climb = |relation: TokenStream, method: TokenStream, start: TokenStream| {
        route.types.windows(2).fold((start, TokenStream::new()), |(value, mut needs), pair| {
            let (parent, base) = (pair[0], pair[1]);
            if is_generic {
                needs.extend(quote!(#parent: #core::#relation<#base>,));
            }
            (quote!(<#parent as #core::#relation<#base>>::#method(#value)), needs)
        })
    };
    let (shared, needs) = climb(quote!(AsBase), quote!(as_base), quote!(&self.#member));
    let (mutable, _) = climb(quote!(AsBase), quote!(as_base_mut), quote!(&mut self.#member));
    let mut output = quote! {
        #attrs
        #[automatically_derived]
        impl #generics #core::AsBase<#base> for #name #arguments where #(#bounds,)* #needs {
            #[inline]
            fn as_base(&self) -> &#base {
                #shared
            }

            #[inline]
            fn as_base_mut(&mut self) -> &mut #base {
                #mutable
            }
        }
    };
    if options.without.is_empty() && !item.fields.iter().any(|field| types::is_unsized(&field.ty)) {
        let this = syn::Token![self](generated(base.span()));
        let (owned, mut needs) =
            climb(quote!(IntoBase), quote!(into_base), quote_spanned!(this.span=> #this.#member));
        if types::may_be_unsized(&item.generics) {
            needs.extend(quote!(Self: ::core::marker::Sized, #base: ::core::marker::Sized,));
        }
        output.extend(quote! {
            #attrs
            #[automatically_derived]
            impl #generics #core::IntoBase<#base> for #name #arguments where #(#bounds,)* #needs {
                #[inline]
                fn into_base(#this) -> #base {
                    #owned
                }
            }
        });
    }
    output
}
