//! The members of a twin trait or impl.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{ImplItem, TraitItem};

use super::{Whole, trait_name};
use crate::attribute::block::Header;
use crate::attribute::set::Set;
use crate::attribute::{check, twin};
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::parse::attrs;
use crate::parse::markers::{self, Presence};
use crate::parse::member::Member;
use crate::rewrite::{Resolver, Site, lifetimes};
use crate::tokens::{spelling, to_stream};

impl Whole<'_> {
    pub(super) fn body(&self, form: Form, errors: &mut Errors) -> TokenStream {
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

    pub(super) fn is_standard_twin(&self) -> bool {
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
