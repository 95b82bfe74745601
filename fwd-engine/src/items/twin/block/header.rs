//! The header of a twin trait or impl.

use crate::input::types;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{Error, ItemImpl, Token, TypeParamBound};

use super::Whole;
use crate::facts::block::{Header, Site};
use crate::forms::lifetimes;
use crate::input::error::Errors;
use crate::input::tokens::{mentions, names_in, spelling};
use crate::input::visit::{Visitor, Walks};
use crate::items::twin;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::markers::Resolver;
use crate::walk::visitors;
use crate::walk::walker::Walker;

impl Whole<'_> {
    pub(in crate::items) fn header(&self, form: Form) -> syn::Result<Header> {
        let (mut header, mut walk, mut errors) =
            (self.block.header.clone(), self.walker(form), Errors::default());
        let mut resolver = Resolver::new(form, self.options.core(), &mut errors);
        match &mut header {
            Header::Trait(header) => {
                resolver.walk().visit_item_trait_mut(header);
                let is_named =
                    form == Form::Mutable || self.options.is_twin_in_module(&self.block.owner);
                if !walk.rename_type(&mut header.ident) && !is_named {
                    return Err(twin::no_name(&header.ident, form, &self.options));
                }
                // `trait GetMut: Get` must not give `trait Get: Get`.
                lifetimes::retain(&mut header.supertraits, |bound| {
                    !self.is_shared_twin(bound) || form == Form::Mutable
                });
                header
                    .supertraits
                    .iter_mut()
                    .for_each(|bound| walk.walk().visit_type_param_bound_mut(bound));
                walk.visit_generics_mut(&mut header.generics);
            }
            Header::Impl(header) => {
                resolver.walk().visit_item_impl_mut(header);
                self.impl_header(header, form, &mut walk)?;
            }
            Header::Unknown => {}
        }
        if let Some(lifetime) = self.options.visitor_lifetime(form) {
            let is_visitor = matches!(header, Header::Trait(_))
                && self.options.is_visitor_trait(&self.block.owner);
            if is_visitor || mentions(&header.tokens(), &lifetime.to_string()) {
                header.generics_mut().into_iter().for_each(|it| visitors::declare(it, lifetime));
            }
        }
        errors.into_result().and(walk.finish()).map(|()| header)
    }

    /// What is borrowed is mostly stored data, and stays. But in `impl From<&BytesMut> for Key`
    /// nothing else has a twin, so that is what the attribute is there for.
    pub(super) fn borrowed_twins(&self) -> Vec<String> {
        let (Header::Impl(header), Site::TwinType) = (&self.block.header, self.block.site) else {
            return Vec::new();
        };
        let (path, ty) = (header.trait_.as_ref().map(|(path, _)| path), &header.self_ty);
        let mut twins: Vec<String> = names_in(&quote!(#path #ty));
        twins.retain(|name| self.options.has_twin(name) && *name != self.block.owner);
        let has_no_other = !twins.is_empty()
            && self.options.module.path.is_empty()
            && self.header(Form::Shared).is_err();
        if has_no_other { twins } else { Vec::new() }
    }

    fn impl_header(
        &self,
        header: &mut ItemImpl,
        form: Form,
        walk: &mut Walker<'_>,
    ) -> syn::Result<()> {
        let subject = |header: &ItemImpl| {
            let (path, ty) = (header.trait_.as_ref().map(|(path, _)| path), &header.self_ty);
            spelling(&quote!(#path #ty))
        };
        let before = subject(header);
        // A standard twin calls no closure, so a closure bound is one that the type itself needs.
        if self.standard_twin().is_some() {
            walk.cx.subject.keeps_closure_bounds = true;
        }
        walk.visit_generics_mut(&mut header.generics);
        if let (Site::TwinTrait, Some((path, _))) = (self.block.site, &mut header.trait_) {
            // `IndexMut<K>` gives `Index<K>`, for the same `K` and the same type.
            let last = path.segments.last_mut();
            let mut arguments =
                last.map(|it| std::mem::take(&mut it.arguments)).unwrap_or_default();
            walk.visit_path_mut(path);
            walk.staying(&mut |walk| walk.walk().visit_path_arguments_mut(&mut arguments));
            walk.staying(&mut |walk| walk.visit_type_mut(&mut header.self_ty));
            if let Some(last) = path.segments.last_mut() {
                last.arguments = arguments;
            }
            let written = self.block.header.trait_name().map(names::text);
            if written.is_some_and(|name| self.options.is_visitor_trait(&name)) {
                self.options
                    .visitor_lifetime(form)
                    .into_iter()
                    .for_each(|it| visitors::pass(path, it));
            }
        } else {
            header.trait_.iter_mut().for_each(|(path, _)| walk.visit_path_mut(path));
            walk.visit_type_mut(&mut header.self_ty);
            let name = self.block.header.trait_name();
            if form == Form::Shared && name.is_some_and(|it| it == "Send" || it == "Sync") {
                self.require_sync(&mut header.generics, &header.self_ty);
            }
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
        let is_neighbours = || names_in(header).iter().any(|it| self.options.is_twin_in_module(it));
        if form == Form::Mutable || subject(header) != before || is_neighbours() {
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

    /// `&mut T` crosses threads where `T` is `Send`, but `&T` only where it is `Sync`. An impl does not
    /// show which of its parameters are borrowed, so each that must be `Send` must be `Sync` too,
    /// unless the struct is in the same twin module and owns it.
    fn require_sync(&self, generics: &mut syn::Generics, ty: &syn::Type) {
        let clause = self.block.header.generics().and_then(|it| it.where_clause.as_ref());
        let bounded = clause.iter().flat_map(|it| &it.predicates).filter_map(|it| match it {
            syn::WherePredicate::Type(it) => Some(spelling(&it.bounded_ty)),
            _ => None,
        });
        let before: Vec<String> = bounded.collect();
        let name = types::last_segment(ty).map(|it| it.ident.to_string()).unwrap_or_default();
        let arguments = types::arguments(ty, &name).unwrap_or_default();
        let held = self.options.module.by_value.iter().filter(|it| it.0 == self.block.owner);
        let owned: Vec<String> =
            held.filter_map(|it| Some(spelling(arguments.get(it.1)?))).collect();
        let sync = self.options.target.core("marker", "Sync");
        let written = generics.clone();
        let require = |subject: String, bounds: &mut Punctuated<TypeParamBound, Token![+]>| {
            let has = |bounds: &[&TypeParamBound], name: &str| {
                types::traits(bounds.iter().copied())
                    .any(|it| it.segments.last().is_some_and(|it| it.ident == name))
            };
            if has(&Vec::from_iter(&*bounds), "Send")
                && !owned.contains(&subject)
                && !has(&types::bounds_of(&subject, &written), "Sync")
            {
                bounds.push(syn::parse_quote!(#sync));
            }
        };
        generics.type_params_mut().for_each(|it| require(it.ident.to_string(), &mut it.bounds));
        for predicate in generics.where_clause.iter_mut().flat_map(|it| &mut it.predicates) {
            // A twin has its own rule for `Send`, which this impl only passes on.
            if let syn::WherePredicate::Type(it) = predicate
                && before.contains(&spelling(&it.bounded_ty))
            {
                require(spelling(&it.bounded_ty), &mut it.bounds);
            }
        }
    }

    pub(super) fn is_shared_twin(&self, bound: &TypeParamBound) -> bool {
        let (Header::Trait(header), TypeParamBound::Trait(bound)) = (&self.block.header, bound)
        else {
            return false;
        };
        let mut name = header.ident.clone();
        self.walker(Form::Shared).rename_type(&mut name)
            && bound.path.segments.last().is_some_and(|last| last.ident == name)
    }
}
