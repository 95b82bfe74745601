//! The twin of a whole trait or impl.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, ImplItem, ItemImpl, TraitItem, TypeParamBound};

use super::block::{Block, Header};
use super::set::Set;
use super::{check, twin};
use crate::error::Errors;
use crate::form::Form;
use crate::parse::attrs;
use crate::parse::function::Function;
use crate::parse::markers::{self, Presence};
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::rewrite::vocabulary::{Call, SetNames, Sibling};
use crate::rewrite::{Resolver, Rewriter, Site, lifetimes};
use crate::span::{disown, generated};
use crate::tokens::{mentions, spelling, to_stream};
use crate::{names, types};

struct Whole<'t> {
    item: &'t Member<'t>,
    members: &'t [Member<'t>],
    block: Block<'t>,
    options: Options,
}

pub(super) fn expand(
    item: &Member<'_>,
    members: &[Member<'_>],
    mut options: Options,
    errors: &mut Errors,
) -> TokenStream {
    let Some(mut block) = errors.ok(Block::of(item)) else { return to_stream(item.whole) };
    let wants_sets = options.has("inherit") || options.has("deduce");
    twin::check_options(&mut options, errors);
    check::renames(&options, &[item.tokens], options.has("owned"), errors);
    let functions: Vec<_> = members.iter().filter(|member| member.keyword() == "fn").collect();
    if !options.bases.is_empty() {
        let headers: Vec<_> =
            functions.iter().map(|member| Function::header_of(member).ok()).collect();
        let sigs: Vec<_> =
            headers.iter().map(|header| header.as_ref().map(|it| &it.item.sig)).collect();
        check::bases(&options.bases, &sigs, block.self_type.as_deref(), errors);
    }
    classify(&mut block, &mut options);
    for (ident, name) in functions.iter().filter_map(|member| member.function_name()) {
        let names = method_names(ident, name, &block, &options);
        block.sets.insert(name.to_owned(), names);
    }
    let whole = Whole { item, members, block, options };
    let mut output = to_stream(&item.whole[..item.whole.len() - 1]);
    if markers::first(item.header()).is_some()
        && let Some(header) = errors.ok(whole.header(Form::Mutable))
    {
        output = attrs::retain(&item.attrs, &|_| true).into_stream();
        output.extend(opening(&header));
    }
    item.braced(whole.body(Form::Mutable, errors)).to_tokens(&mut output);
    for form in whole.options.siblings().into_iter().filter(|_| !wants_sets) {
        output.extend(whole.twin(form, errors));
    }
    output
}

/// Decides whether it is the trait or the implementing type that has a twin.
fn classify(block: &mut Block<'_>, options: &mut Options) {
    let header = match &block.header {
        Header::Impl(header) => header,
        Header::Trait(header) => {
            twin::apply_names(options, &header.ident);
            (block.site, block.owner) = (Site::TwinTrait, names::text(&header.ident));
            return;
        }
        Header::Unknown => return,
    };
    let has_twin = |name: &&Ident| {
        let name = names::text(name);
        let vocabulary = block.vocabulary(Form::Shared, options, None);
        vocabulary
            .explicit(&name)
            .or_else(|| names::type_twin(&name, Form::Shared))
            .is_some_and(|twin| twin != name)
    };
    if let Some(name) = trait_name(header).filter(has_twin) {
        twin::apply_names(options, name);
        block.site = Site::TwinTrait;
        return;
    }
    if let Some(last) = types::last_segment(&header.self_ty) {
        twin::apply_names(options, &last.ident);
    }
    let (path, ty) = (header.trait_.as_ref().map(|(path, _)| path), &header.self_ty);
    block.lifetimes = twin::borrowed_lifetimes(&quote!(#path #ty), options);
    block.owner = block.self_type.take().unwrap_or_default();
    block.site = Site::TwinType;
}

fn trait_name(header: &ItemImpl) -> Option<&Ident> {
    Some(&header.trait_.as_ref()?.0.segments.last()?.ident)
}

/// A method keeps its name unless it has a `mut` word and its trait, if any, changes with it.
fn method_names(ident: &Ident, name: &str, block: &Block<'_>, options: &Options) -> SetNames {
    let is_fixed = block.site == Site::TwinType && block.is_trait_impl();
    let sibling = |form: Form| {
        let renamed =
            block.vocabulary(form, options, None).function(name, Call::Other).filter(|_| !is_fixed);
        // A trait impl stays the user's own code, as `Set::sibling` explains.
        let span = if block.is_trait_impl() { ident.span() } else { generated(ident.span()) };
        let ident =
            renamed.and_then(|new| names::ident(&new, span)).unwrap_or_else(|| ident.clone());
        Sibling { form, name: names::text(&ident), ident }
    };
    SetNames {
        written: name.to_owned(),
        siblings: options.siblings().into_iter().map(sibling).collect(),
        is_deduced: false,
    }
}

/// A header up to its braces.
fn opening(header: &Header) -> TokenStream {
    let mut trees: Vec<_> = match header {
        Header::Impl(header) => header.to_token_stream().into_iter().collect(),
        Header::Trait(header) => header.to_token_stream().into_iter().collect(),
        Header::Unknown => Vec::new(),
    };
    trees.pop();
    trees.into_iter().collect()
}

impl Whole<'_> {
    fn walk(&self, form: Form) -> Rewriter<'_> {
        Rewriter::new(
            self.block.vocabulary(form, &self.options, None),
            self.block.site,
            self.block.lifetimes.clone(),
        )
    }

    fn twin(&self, form: Form, errors: &mut Errors) -> Option<TokenStream> {
        let mut header = errors.ok(self.header(form))?;
        errors.ok(check::vouched(self.item.header(), &self.options));
        let body = self.body(form, errors);
        if let (Header::Impl(header), true) = (&mut header, form.consumes()) {
            let unused: Vec<_> =
                self.block.lifetimes.iter().filter(|it| !mentions(&body, it)).cloned().collect();
            lifetimes::prune(header, &unused, |eraser, header| eraser.visit_item_impl_mut(header));
        }
        let is_trait = matches!(header, Header::Trait(_));
        let mut output =
            twin::attributes(&self.item.attrs, form, is_trait.then_some(&self.block.owner))
                .into_stream();
        output.extend(disown(opening(&header)));
        self.item.braced(body).to_tokens(&mut output);
        Some(output)
    }

    fn header(&self, form: Form) -> syn::Result<Header> {
        let (mut header, mut walk, mut errors) =
            (self.block.header.clone(), self.walk(form), Errors::default());
        let mut resolver = Resolver::new(form, self.options.core(), &mut errors);
        match &mut header {
            Header::Trait(header) => {
                resolver.visit_item_trait_mut(header);
                if !walk.rename_type(&mut header.ident) && form != Form::Mutable {
                    return Err(twin::no_name(&header.ident, form));
                }
                // `trait GetMut: Get` must not give `trait Get: Get`.
                lifetimes::retain(&mut header.supertraits, |bound| {
                    !self.is_shared_twin(bound) || form == Form::Mutable
                });
                header
                    .supertraits
                    .iter_mut()
                    .for_each(|bound| walk.visit_type_param_bound_mut(bound));
                walk.visit_generics_mut(&mut header.generics);
            }
            Header::Impl(header) => {
                resolver.visit_item_impl_mut(header);
                self.impl_header(header, form, &mut walk)?;
            }
            Header::Unknown => {}
        }
        errors.into_result().and(walk.finish()).map(|()| header)
    }

    fn impl_header(
        &self,
        header: &mut ItemImpl,
        form: Form,
        walk: &mut Rewriter<'_>,
    ) -> syn::Result<()> {
        let subject = |header: &ItemImpl| {
            let (path, ty) = (header.trait_.as_ref().map(|(path, _)| path), &header.self_ty);
            spelling(&quote!(#path #ty))
        };
        let before = subject(header);
        // A standard twin calls no closure, so a closure bound is one that the type itself needs.
        walk.keeps_closure_bounds = self.is_standard_twin();
        walk.visit_generics_mut(&mut header.generics);
        if let (Site::TwinTrait, Some((path, _))) = (self.block.site, &mut header.trait_) {
            // `IndexMut<K>` gives `Index<K>`, for the same `K` and the same type.
            let take = |path: &mut syn::Path| {
                path.segments.last_mut().map(|last| std::mem::take(&mut last.arguments))
            };
            let mut arguments = take(path).unwrap_or_default();
            walk.visit_path_mut(path);
            walk.staying(&mut |walk| walk.visit_path_arguments_mut(&mut arguments));
            walk.staying(&mut |walk| walk.visit_type_mut(&mut header.self_ty));
            path.segments
                .last_mut()
                .into_iter()
                .for_each(|last| last.arguments = std::mem::take(&mut arguments));
        } else {
            header.trait_.iter_mut().for_each(|(path, _)| walk.visit_path_mut(path));
            walk.visit_type_mut(&mut header.self_ty);
        }
        let request = self.options.requested(form);
        let unused_name = request
            .and_then(|it| it.name.as_ref())
            .filter(|name| !mentions(header, &names::text(name)));
        if let Some(name) = unused_name {
            return Err(Error::new(
                name.span(),
                "this impl has no `…Mut` trait and no named type for this name to replace; remove it, or use `rename`",
            ));
        }
        if form == Form::Mutable || subject(header) != before {
            return Ok(());
        }
        Err(match request.filter(|_| form.consumes()) {
            Some(request) => Error::new(
                request.span,
                "this impl has no owned twin; remove `owned`, or name the twin with `owned = Name`",
            ),
            None => Error::new_spanned(
                &header.self_ty,
                "neither this type nor the trait has a shared twin; put `#[forwarding]` on each `&mut` method that needs siblings, or name the twin type with `shared = Name`",
            ),
        })
    }

    fn is_shared_twin(&self, bound: &TypeParamBound) -> bool {
        let (Header::Trait(header), TypeParamBound::Trait(bound)) = (&self.block.header, bound)
        else {
            return false;
        };
        let mut name = header.ident.clone();
        self.walk(Form::Shared).rename_type(&mut name)
            && bound.path.segments.last().is_some_and(|last| last.ident == name)
    }

    fn body(&self, form: Form, errors: &mut Errors) -> TokenStream {
        let mut output = TokenStream::new();
        let mut names = BTreeSet::new();
        for member in self.members {
            let Some(Presence::Present(conditions)) =
                errors.ok(markers::presence(&member.attrs, form))
            else {
                continue;
            };
            let Some((ident, name)) = member.function_name() else {
                output.extend(self.other_member(member, form, &conditions, errors));
                continue;
            };
            let Some(set_names) = self.block.sets.get(name) else { continue };
            let set = Set::named(member, ident, self.options.clone(), set_names.clone());
            let Some(sibling) = set_names.siblings.iter().find(|sibling| sibling.form == form)
            else {
                let (attrs, written) = (
                    attrs::retain(&member.attrs, &|meta| meta.name != "only"),
                    set.written_function(&self.block, errors),
                );
                output.extend(quote!(#conditions #attrs #written));
                continue;
            };
            if attrs::find(&member.attrs, "cfg").is_empty() && !names.insert(&sibling.name) {
                let message = format!(
                    "two methods of the {} twin would be `{}`; put `#[only(mutable)]` on one",
                    form.word(),
                    sibling.name
                );
                errors.add(ident.span(), message);
                continue;
            }
            output.extend([
                conditions,
                set.sibling(sibling, None, &self.block, errors).into_stream(),
            ]);
        }
        output
    }

    /// An associated type or constant, a macro call or an inner attribute.
    fn other_member(
        &self,
        member: &Member<'_>,
        form: Form,
        conditions: &TokenStream,
        errors: &mut Errors,
    ) -> Option<TokenStream> {
        if member.tokens.first().is_some_and(|first| first.is('#')) {
            return Some(to_stream(member.whole));
        }
        if form != Form::Mutable {
            errors.ok(check::vouched(member.tokens, &self.options));
            let is_link = !self.block.is_trait_impl()
                && member.attrs.iter().any(|attr| attr.meta.is_doc_text());
            let target = member
                .name()
                .filter(|_| is_link)
                .map(|(_, name)| format!("{}::{name}", self.block.owner));
            // A member that moves across takes its docs along.
            let attrs = if self.moves_across(member) {
                attrs::copy(&member.attrs, &|_| true)
            } else {
                twin::attributes(&member.attrs, form, target.as_deref())
            };
            let rewritten = self.rewritten(member, form, errors);
            return Some(quote!(#conditions #attrs #rewritten));
        }
        if self.moves_across(member) {
            return None;
        }
        let attrs = attrs::retain(&member.attrs, &|meta| meta.name != "only");
        let tokens = if markers::first(member.tokens).is_some() {
            self.rewritten(member, form, errors)
        } else {
            to_stream(member.tokens)
        };
        Some(quote!(#conditions #attrs #tokens))
    }

    /// Whether this is the `Output` or `Target` that the mutable trait inherits from its twin. One
    /// that differs between the forms is needed in both.
    fn moves_across(&self, member: &Member<'_>) -> bool {
        let is_candidate = self.block.site == Site::TwinTrait
            && member.keyword() == "type"
            && member
                .name()
                .is_some_and(|(_, name)| names::SHARED_ASSOCIATED_TYPES.contains(&name))
            && attrs::find(&member.attrs, "only").is_empty();
        is_candidate
            && match &self.block.header {
                Header::Trait(header) => {
                    header.supertraits.iter().any(|bound| self.is_shared_twin(bound))
                }
                _ => {
                    self.is_standard_twin() || {
                        let in_form = |form: Form| {
                            spelling(&self.rewritten(member, form, &mut Errors::default()))
                        };
                        in_form(Form::Mutable) == in_form(Form::Shared)
                    }
                }
            }
    }

    fn is_standard_twin(&self) -> bool {
        let Header::Impl(header) = &self.block.header else { return false };
        trait_name(header).is_some_and(|name| names::standard_twin(&names::text(name)).is_some())
    }

    fn rewritten(&self, member: &Member<'_>, form: Form, errors: &mut Errors) -> TokenStream {
        let tokens = to_stream(member.tokens);
        let (mut walk, mut resolving) = (self.walk(form), Errors::default());
        let mut resolver = Resolver::new(form, self.options.core(), &mut resolving);
        let renames_types = self.block.site == Site::TwinTrait;
        let output = if let Header::Trait(_) = self.block.header {
            syn::parse2::<TraitItem>(tokens.clone()).map(|mut item| {
                resolver.visit_trait_item_mut(&mut item);
                walk.visit_trait_item_mut(&mut item);
                if let TraitItem::Type(item) = &mut item {
                    walk.rename_type(&mut item.ident);
                }
                item.into_token_stream()
            })
        } else {
            syn::parse2::<ImplItem>(tokens.clone()).map(|mut item| {
                resolver.visit_impl_item_mut(&mut item);
                if self.is_standard_twin() {
                    walk.staying(&mut |walk| walk.visit_impl_item_mut(&mut item));
                } else {
                    walk.visit_impl_item_mut(&mut item);
                }
                if let (ImplItem::Type(item), true) = (&mut item, renames_types) {
                    walk.rename_type(&mut item.ident);
                }
                if form.consumes() {
                    lifetimes::prune(&mut item, &self.block.lifetimes, |eraser, item| {
                        eraser.visit_impl_item_mut(item)
                    });
                }
                item.into_token_stream()
            })
        };
        errors.ok(resolving.into_result().and(walk.finish()));
        errors.ok(output).unwrap_or(tokens)
    }
}
