//! The twin of a struct, enum or type alias, and of a constant in a module.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Fields, Item};

use crate::check;
use crate::emit;
use crate::facts::block::{Block, Site};
use crate::facts::naming::Naming;
use crate::forms::lifetimes;
use crate::input::error::Errors;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::{Code, to_stream};
use crate::input::visit::{Visitor, Walks};
use crate::input::{attrs, form_attr, markers};
use crate::items::output::Output;
use crate::items::twin;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::context::Zone;
use crate::walk::markers::Resolver;
use crate::walk::walker::Walker;

pub(in crate::items) fn expand(
    member: &Member<'_>,
    mut options: Options,
    errors: &mut Errors,
) -> Output {
    twin::check_options(member, &mut options, errors);
    check::options::refuse(&options, &["visitor"], "a type", errors);
    check::options::no_bases(&options, "only a struct can have a base", errors);
    let Some(data) = Data::read(member, options, errors) else {
        return Output::of(member.as_written());
    };
    let mut output = Output::of(data.written(errors));
    // With a stray base, it is unclear whether a twin was meant at all.
    for form in data.options.siblings().into_iter().filter(|_| data.options.bases.is_empty()) {
        if let Some(twin) = data.twin(form, errors) {
            output.sibling(form, data.name.span(), twin);
        }
    }
    output
}

pub(in crate::items) struct Data<'t> {
    member: &'t Member<'t>,
    name: Ident,
    item: Item,
    options: Options,
}

impl<'t> Data<'t> {
    pub(in crate::items) fn read(
        member: &'t Member<'t>,
        mut options: Options,
        errors: &mut Errors,
    ) -> Option<Self> {
        let mut item = errors.ok(syn::parse2(to_stream(member.tokens)))?;
        let name = name_of(&mut item)?.clone();
        twin::apply_names(&mut options, &name);
        form_attr::check(&member.attrs, &options.siblings(), errors);
        Some(Self { member, name, item, options })
    }

    pub(in crate::items) fn written(&self, errors: &mut Errors) -> TokenStream {
        if markers::first(self.member.tokens).is_none() {
            return self.member.as_written();
        }
        let mut output = form_attr::written(&self.member.attrs).into_stream();
        self.form_of(Form::Mutable, errors).to_tokens(&mut output);
        output
    }

    pub(in crate::items) fn twin(&self, form: Form, errors: &mut Errors) -> Option<Code> {
        let item: Item = self.form_of(form, errors)?;
        let link = Some(names::text(&self.name)).filter(|it| it != "_");
        let mut output = twin::attributes(&self.member.attrs, form, link.as_deref(), &self.options);
        output.0.extend(disown(item.into_token_stream()));
        Some(output)
    }

    /// The item in one form, less its attributes.
    pub(in crate::items) fn form_of(&self, form: Form, errors: &mut Errors) -> Option<Item> {
        let (mut item, options): (Item, &Options) = (self.item.clone(), &self.options);
        let owner = names::text(&self.name);
        each_member(&mut item, &owner, &mut |all, _, path| {
            self.member_attrs(all, path, form, errors)
        });
        Resolver::new(form, options.core(), errors).visit_item_mut(&mut item);
        let borrowed: Vec<String> = options.borrowed_lifetimes(&item);
        let is_value = matches!(item, Item::Const(_) | Item::Static(_));
        let site = if is_value { Site::TwinTrait } else { Site::TwinType };
        let block: Block<'_> = Block { site, owner: owner.clone(), ..Block::unknown() };
        let mut walk: Walker<'_> =
            emit::walker(Naming::new(form, options, &block), borrowed.clone());
        let mut twin_name = self.name.clone();
        if !walk.rename_type(&mut twin_name)
            && form != Form::Mutable
            && owner != "_"
            && !options.is_twin_in_module(&owner)
        {
            errors.push(twin::no_name(&self.name, form, options));
            return None;
        }
        rewrite(&mut walk, &mut item);
        errors.ok(walk.finish());
        *name_of(&mut item)? = twin_name;
        if form.consumes() && !is_value {
            lifetimes::prune(&mut item, &borrowed, |eraser, item| eraser.visit_item_mut(item));
        }
        if form != Form::Mutable {
            each_member(&mut item, &owner, &mut |_, part, _| part.disown());
        }
        Some(item)
    }

    /// Gives a field or variant its attributes in one form, with a link in place of its docs.
    fn member_attrs(&self, all: &mut Vec<Attribute>, path: &str, form: Form, errors: &mut Errors) {
        if all.is_empty() {
            return;
        }
        attrs::edit(all, |written| {
            form_attr::check(written, &self.options.siblings(), errors);
            let mut kept: Code = match form {
                Form::Mutable => form_attr::written(written),
                _ => twin::attributes(
                    written,
                    form,
                    attrs::has_docs(written).then_some(path),
                    &self.options,
                ),
            };
            kept.append(attrs::retain(written, &|meta| meta.name == "only"));
            kept
        });
    }
}

fn name_of(item: &mut Item) -> Option<&mut Ident> {
    match item {
        Item::Struct(syn::ItemStruct { ident, .. })
        | Item::Enum(syn::ItemEnum { ident, .. })
        | Item::Type(syn::ItemType { ident, .. })
        | Item::Const(syn::ItemConst { ident, .. })
        | Item::Static(syn::ItemStatic { ident, .. }) => Some(ident),
        _ => None,
    }
}

/// Rewrites all of an item but its name. The borrows that a visitor holds are its own state.
pub(in crate::items) fn rewrite(walk: &mut Walker<'_>, item: &mut Item) {
    let is_visitor = walk.cx.naming.options.module.visitors.contains(&walk.cx.block().owner);
    let (Item::Struct(syn::ItemStruct { generics, .. })
    | Item::Enum(syn::ItemEnum { generics, .. })
    | Item::Type(syn::ItemType { generics, .. })) = item
    else {
        return syn::visit_mut::visit_item_mut(&mut walk.walk(), item);
    };
    walk.visit_generics_mut(generics);
    walk.within(if is_visitor { Zone::Visitor } else { walk.cx.zone }, &mut |walk| match item {
        Item::Struct(item) => walk.walk().visit_fields_mut(&mut item.fields),
        Item::Enum(item) => {
            item.variants.iter_mut().for_each(|it| walk.walk().visit_variant_mut(it))
        }
        Item::Type(item) => walk.visit_type_mut(&mut item.ty),
        _ => {}
    });
}

/// A variant or a field, less its attributes.
enum Part<'p> {
    Variant(&'p mut Ident),
    Field(&'p mut syn::Visibility, Option<&'p mut Ident>, &'p mut syn::Type),
}

impl Part<'_> {
    /// Makes it the macro's own, so that it raises no warning if unused.
    fn disown(self) {
        let name: Option<&mut Ident> = match self {
            Self::Variant(name) => Some(name),
            Self::Field(vis, name, ty) => {
                if let syn::Visibility::Public(token)
                | syn::Visibility::Restricted(syn::VisRestricted {
                    pub_token: token, ..
                }) = vis
                {
                    token.span = generated(token.span);
                }
                if name.is_none() {
                    *ty = syn::Type::Verbatim(disown(ty.to_token_stream()));
                }
                name
            }
        };
        name.into_iter().for_each(|name| name.set_span(generated(Ident::span(name))));
    }
}

type Found<'f> = &'f mut dyn FnMut(&mut Vec<Attribute>, Part<'_>, &str);

/// Calls `found` on each field and variant, with the path by which docs link to it.
fn each_member(item: &mut Item, owner: &str, found: Found<'_>) {
    match item {
        Item::Struct(item) => each_field(&mut item.fields, owner, found),
        Item::Enum(item) => {
            for variant in &mut item.variants {
                let path: String = format!("{owner}::{}", names::text(&variant.ident));
                found(&mut variant.attrs, Part::Variant(&mut variant.ident), &path);
                each_field(&mut variant.fields, &path, found);
            }
        }
        _ => {}
    }
}

fn each_field(fields: &mut Fields, owner: &str, found: Found<'_>) {
    for syn::Field { attrs, vis, ident, ty, .. } in fields {
        let path: String = ident
            .as_ref()
            .map_or_else(|| owner.to_owned(), |name| format!("{owner}::{}", names::text(name)));
        found(attrs, Part::Field(vis, ident.as_mut(), ty), &path);
    }
}
