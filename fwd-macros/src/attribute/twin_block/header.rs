//! The header of a twin trait or impl.

use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Error, ItemImpl, TypeParamBound};

use super::Whole;
use crate::attribute::block::Header;
use crate::attribute::twin;
use crate::error::Errors;
use crate::form::Form;
use crate::names;
use crate::rewrite::{Resolver, Rewriter, Site, lifetimes};
use crate::tokens::{mentions, spelling};

impl Whole<'_> {
    pub(super) fn header(&self, form: Form) -> syn::Result<Header> {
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

    pub(super) fn is_shared_twin(&self, bound: &TypeParamBound) -> bool {
        let (Header::Trait(header), TypeParamBound::Trait(bound)) = (&self.block.header, bound)
        else {
            return false;
        };
        let mut name = header.ident.clone();
        self.walk(Form::Shared).rename_type(&mut name)
            && bound.path.segments.last().is_some_and(|last| last.ident == name)
    }
}
