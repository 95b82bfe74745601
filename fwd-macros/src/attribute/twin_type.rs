//! The twin of a struct, enum or type alias.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Fields, Item};

use super::block::Block;
use super::{check, twin};
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::parse::{attrs, markers};
use crate::rewrite::{Resolver, Rewriter, Site, lifetimes};
use crate::span::{disown, generated};
use crate::tokens::to_stream;

pub(super) fn expand(
    member: &Member<'_>,
    input: TokenStream,
    mut options: Options,
    errors: &mut Errors,
) -> TokenStream {
    let (Some((name, _)), Some(item)) =
        (member.name(), errors.ok(syn::parse2::<Item>(to_stream(member.tokens))))
    else {
        return input;
    };
    twin::check_options(&mut options, errors);
    check::renames(&options, &[member.tokens], options.has("owned"), errors);
    for base in &options.bases {
        let refusal =
            || syn::Error::new_spanned(&base.ty, "only a struct can have a base; remove this");
        errors.push(check::misspelt_option(&base.ty).unwrap_or_else(refusal));
    }
    twin::apply_names(&mut options, name);
    let has_markers = markers::first(member.tokens).is_some();
    let mut output = input;
    if has_markers && let Some(written) = form_of(&item, Form::Mutable, &options, errors) {
        output = attrs::retain(&member.attrs, &|_| true).into_stream();
        written.to_tokens(&mut output);
    }
    // With a stray base, it is unclear whether a twin was meant at all.
    for form in options.siblings().into_iter().filter(|_| options.bases.is_empty()) {
        if let Some(mut item) = form_of(&item, form, &options, errors) {
            link_members(&mut item, &names::text(name), form);
            output.extend(twin::attributes(&member.attrs, form, Some(&names::text(name))).0);
            output.extend(disown(item.into_token_stream()));
        }
    }
    output
}

fn form_of(written: &Item, form: Form, options: &Options, errors: &mut Errors) -> Option<Item> {
    let mut item = written.clone();
    Resolver::new(form, options.core(), errors).visit_item_mut(&mut item);
    let (block, borrowed) = (Block::unknown(), twin::borrowed_lifetimes(&item, options));
    let mut walk =
        Rewriter::new(block.vocabulary(form, options, None), Site::TwinType, borrowed.clone());
    let name = match &mut item {
        Item::Struct(item) => &mut item.ident,
        Item::Enum(item) => &mut item.ident,
        Item::Type(item) => &mut item.ident,
        _ => return None,
    };
    let mut twin_name = name.clone();
    if !walk.rename_type(&mut twin_name) && form != Form::Mutable {
        errors.push(twin::no_name(name, form));
        return None;
    }
    syn::visit_mut::visit_item_mut(&mut walk, &mut item);
    errors.ok(walk.finish());
    if let Item::Struct(syn::ItemStruct { ident, .. })
    | Item::Enum(syn::ItemEnum { ident, .. })
    | Item::Type(syn::ItemType { ident, .. }) = &mut item
    {
        *ident = twin_name;
    }
    if form.consumes() {
        lifetimes::prune(&mut item, &borrowed, |eraser, item| eraser.visit_item_mut(item));
    }
    Some(item)
}

/// Replaces the docs of fields and variants by links, and makes them the macro's own.
fn link_members(item: &mut Item, owner: &str, form: Form) {
    match item {
        Item::Struct(item) => link_fields(&mut item.fields, owner, form),
        Item::Enum(item) => {
            for variant in &mut item.variants {
                let path = format!("{owner}::{}", names::text(&variant.ident));
                link(&mut variant.attrs, Some(&mut variant.ident), &path, form);
                link_fields(&mut variant.fields, &path, form);
            }
        }
        _ => {}
    }
}

fn link_fields(fields: &mut Fields, owner: &str, form: Form) {
    for field in fields {
        let path = field
            .ident
            .as_ref()
            .map_or_else(|| owner.to_owned(), |name| format!("{owner}::{}", names::text(name)));
        link(&mut field.attrs, field.ident.as_mut(), &path, form);
        if field.ident.is_none() {
            field.ty = syn::Type::Verbatim(disown(field.ty.to_token_stream()));
        }
        if let syn::Visibility::Public(token)
        | syn::Visibility::Restricted(syn::VisRestricted { pub_token: token, .. }) =
            &mut field.vis
        {
            token.span = generated(token.span);
        }
    }
}

fn link(member: &mut Vec<Attribute>, name: Option<&mut Ident>, path: &str, form: Form) {
    if let Some(name) = name {
        name.set_span(generated(Ident::span(name)));
    }
    attrs::edit(member, |written| {
        let has_docs = written.iter().any(|attr| attr.meta.is_doc_text());
        twin::attributes(written, form, has_docs.then_some(path))
    });
}
