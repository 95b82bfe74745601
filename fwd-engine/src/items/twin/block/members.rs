//! The members of a twin trait or impl.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, ImplItem, TraitItem};

use super::Whole;
use crate::check;
use crate::emit;
use crate::facts::block::{Header, SiblingName, Site};
use crate::forms::lifetimes;
use crate::input::error::Errors;
use crate::input::function::{Function, output};
use crate::input::markers::{self, Presence};
use crate::input::member::Member;
use crate::input::tokens::{mentions, spelling, to_stream};
use crate::input::visit::Walks;
use crate::input::{attrs, form_attr, types};
use crate::items::twin;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};
use crate::walk::markers::Resolver;

/// A member that one form has, and the `cfg` attributes under which it does.
struct Present<'t> {
    member: &'t Member<'t>,
    conditions: TokenStream,
}

impl<'t> Whole<'t> {
    /// `header` is the one that the members will stand under.
    pub(super) fn body(&self, form: Form, header: &Header, errors: &mut Errors) -> TokenStream {
        let present = self.members.iter().filter_map(|member| {
            match errors.ok(markers::presence(&member.attrs, form))? {
                Presence::Present(conditions) => Some(Present { member, conditions }),
                Presence::Absent => None,
            }
        });
        let present: Vec<Present<'t>> = present.collect();
        let (declarations, members): (Vec<_>, Vec<_>) = present.iter().partition(|it| {
            form != Form::Mutable && self.is_declaration(it.member, &present, form)
        });
        let mut output: TokenStream = TokenStream::new();
        let (mut taken, mut declared): (BTreeSet<&str>, Vec<&Member<'_>>) = Default::default();
        for Present { member, conditions } in members {
            let Some(set) = self.set(member) else {
                output.extend(self.other_member(member, form, conditions, errors));
                continue;
            };
            let Some(sibling) = self.sibling_name(member, form) else {
                output.extend([conditions.clone(), set.written(&self.block, errors).into_stream()]);
                continue;
            };
            if !member.has("cfg") && !taken.insert(&sibling.name) {
                let (word, name) = (form.word(), &sibling.name);
                let marker: String = self.options.target.attribute("only(mutable)");
                errors.add(
                    set.ident.span(),
                    format!(
                        "two methods of the {word} twin would be `{name}`; put {marker} on one"
                    ),
                );
                continue;
            }
            let all = declarations.iter().map(|it| it.member);
            let named =
                all.filter(|it| it.function_name().is_some_and(|(_, name)| name == sibling.name));
            let declaration: Option<&Member<'_>> =
                named.min_by_key(|it| it.conditions() != member.conditions());
            declared.extend(declaration);
            let code = set.sibling(sibling, declaration, &self.block, Some(header), errors);
            output.extend([conditions.clone(), code]);
        }
        for Present { member, .. } in declarations {
            if !declared.iter().any(|it| std::ptr::eq(*it, *member))
                && let Some((ident, name)) = member.function_name()
            {
                errors.add(ident.span(), format!(
                    "`{name}` has no body, and no method has that name in the {} twin; correct the name, or give it a body", form.word()
                ));
            }
        }
        if form == Form::Shared
            && let Some(inferred) = errors.ok(self.inferred_type(header)).flatten()
        {
            let inner: usize = self.members.iter().filter(|it| it.is_inner_attribute()).count();
            output = if inner == 0 { quote!(#inferred #output) } else { quote!(#output #inferred) };
        }
        output
    }

    fn sibling_name(&self, member: &Member<'_>, form: Form) -> Option<&SiblingName> {
        self.block.sets.get(member.function_name()?.1)?.siblings.iter().find(|it| it.form == form)
    }

    /// Whether a member only gives another's docs and signature in a twin. In a trait, one with no
    /// body may as well be a required method of its own.
    fn is_declaration(&self, member: &Member<'_>, all: &[Present<'_>], form: Form) -> bool {
        let Some((_, name)) = member.function_name() else { return false };
        let is_its = |other: &Present<'_>| {
            !std::ptr::eq(other.member, member)
                && self.sibling_name(other.member, form).is_some_and(|it| it.name == name)
                && !is_twin_only(other.member)
        };
        member.body().is_none()
            && is_twin_only(member)
            && (matches!(self.block.header, Header::Impl(_)) || all.iter().any(is_its))
    }

    /// The `Output` or `Target` of a standard twin, where the written impl does not give it: it is
    /// what the method borrows.
    fn inferred_type(&self, header: &Header) -> syn::Result<Option<TokenStream>> {
        let Some((method, name)) = self.standard_twin().and_then(|twin| twin.operator) else {
            return Ok(None);
        };
        let mut members = self.members.iter().filter(|member| !member.is_inner_attribute());
        let (Some(only), None) = (members.next(), members.next()) else { return Ok(None) };
        let Ok(function) = Function::header_of(only) else { return Ok(None) };
        let (written, target) = (&function.item.sig.ident, &self.options.target);
        let borrowed =
            output(&function.item.sig).and_then(types::mutable_reference).map(|it| &it.elem);
        let exists = || target.declared(&|| header.tokens(), method, written.span());
        let ident: Ident = Ident::new(name, proc_macro2::Span::call_site());
        match borrowed.filter(|ty| !mentions(ty, "Self") || !mentions(ty, name)) {
            Some(ty) => Ok(Some(quote!(type #ident = #ty;))),
            None if exists().is_some() => Ok(None),
            None if emit::backend(target).edits_siblings => Err(Error::new(
                written.span(),
                format!(
                    "nothing says what `{name}` is; spell the type in this signature, or write the twin impl with its `type {name}`"
                ),
            )),
            None => Err(Error::new(
                written.span(),
                format!("nothing says what `{name}` is; write `type {name} = …;` in this impl"),
            )),
        }
    }

    /// An associated type or constant, a macro call or an inner attribute.
    fn other_member(
        &self,
        member: &Member<'_>,
        form: Form,
        conditions: &TokenStream,
        errors: &mut Errors,
    ) -> Option<TokenStream> {
        if member.is_inner_attribute() {
            return (form == Form::Mutable || !member.is_inner_doc())
                .then(|| to_stream(member.whole));
        }
        if form != Form::Mutable {
            errors
                .ok(check::unsafety::vouched(check::unsafety::first(member.tokens), &self.options));
            let is_link = !self.block.is_trait_impl() && member.has_docs();
            let target = member
                .name()
                .filter(|_| is_link)
                .map(|(_, name)| format!("{}::{name}", self.block.owner));
            // A member that moves across takes its docs along.
            let attrs = if self.moves_across(member) {
                attrs::in_form(&member.attrs, form, &|meta| !meta.is_ours())
            } else {
                twin::attributes(&member.attrs, form, target.as_deref(), &self.options)
            };
            let rewritten = self.rewritten(member, form, errors);
            return Some(quote!(#conditions #attrs #rewritten));
        }
        if self.moves_across(member) {
            return None;
        }
        let attrs = form_attr::written(&member.attrs);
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
                .is_some_and(|(_, name)| standard::SHARED_ASSOCIATED_TYPES.contains(&name))
            && !member.has("only");
        is_candidate
            && match &self.block.header {
                Header::Trait(header) => {
                    header.supertraits.iter().any(|bound| self.is_shared_twin(bound))
                }
                _ => {
                    self.standard_twin().is_some() || {
                        let in_form = |form: Form| {
                            spelling(&self.rewritten(member, form, &mut Errors::default()))
                        };
                        in_form(Form::Mutable) == in_form(Form::Shared)
                    }
                }
            }
    }

    pub(super) fn standard_twin(&self) -> Option<&'static standard::TwinTrait> {
        let name: &Ident = self.block.header.trait_name().filter(|_| self.block.is_trait_impl())?;
        standard::twin_trait(&names::text(name))
    }

    fn rewritten(&self, member: &Member<'_>, form: Form, errors: &mut Errors) -> TokenStream {
        let tokens = to_stream(member.tokens);
        let (mut walk, mut resolving) = (self.walker(form), Errors::default());
        let mut resolver = Resolver::new(form, self.options.core(), &mut resolving);
        let renames_types = self.block.site == Site::TwinTrait;
        let output = if let Header::Trait(_) = self.block.header {
            syn::parse2::<TraitItem>(tokens.clone()).map(|mut item| {
                resolver.walk().visit_trait_item_mut(&mut item);
                walk.walk().visit_trait_item_mut(&mut item);
                if let TraitItem::Type(item) = &mut item {
                    walk.rename_type(&mut item.ident);
                }
                item.into_token_stream()
            })
        } else {
            syn::parse2::<ImplItem>(tokens.clone()).map(|mut item| {
                resolver.walk().visit_impl_item_mut(&mut item);
                if self.standard_twin().is_some() {
                    walk.staying(&mut |walk| walk.walk().visit_impl_item_mut(&mut item));
                } else {
                    walk.walk().visit_impl_item_mut(&mut item);
                }
                if let (ImplItem::Type(item), true) = (&mut item, renames_types) {
                    walk.rename_type(&mut item.ident);
                }
                if form.consumes() {
                    lifetimes::prune(&mut item, &self.block.lifetimes, |eraser, item| {
                        eraser.walk().visit_impl_item_mut(item)
                    });
                }
                item.into_token_stream()
            })
        };
        errors.ok(resolving.into_result().and(walk.finish()));
        errors.ok(output).unwrap_or(tokens)
    }
}

/// Whether `#[only]` keeps a member out of the written item.
fn is_twin_only(member: &Member<'_>) -> bool {
    matches!(markers::presence(&member.attrs, Form::Mutable), Ok(Presence::Absent))
}
