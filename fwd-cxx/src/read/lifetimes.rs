//! Spells out the lifetimes of a set. A shim is a free function and a form is an impl, so neither can
//! leave them to elision.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Lifetime, PathArguments, Signature, Type};

use super::lenders::Guess;
use super::types;
use crate::model::{Borrow, Form, Model, Outcome, Parameter, Passing};

pub(super) struct Namer<'n> {
    sig: &'n Signature,
    model: &'n Model,
    taken: Vec<String>,
    /// Those of the function, and those made since.
    pub(super) declared: Vec<Lifetime>,
    /// As in a `Set`.
    pub(super) other_lender: Option<Ident>,
}

impl<'n> Namer<'n> {
    pub(super) fn new(sig: &'n Signature, model: &'n Model) -> Self {
        let declared = super::declared_lifetimes(&sig.generics);
        Self { sig, model, taken: types::words(sig), declared, other_lender: None }
    }

    fn fresh(&mut self, name: &str) -> Lifetime {
        let name: String = types::fresh(name, &self.taken);
        let new: Lifetime = Lifetime::new(&format!("'{name}"), Span::call_site());
        self.taken.push(name);
        self.declared.push(new.clone());
        new
    }

    /// Gives each lifetime that a type leaves out what `name` returns.
    fn fill(&mut self, ty: &mut Type, name: &mut dyn FnMut(&mut Self) -> Lifetime) {
        *ty = self.model.with_lifetimes(ty);
        let sig = self.sig;
        Filler { sig, name: &mut || name(self) }.visit_type_mut(ty);
    }

    /// `every` is the result in each form, asked for or not.
    pub(super) fn name(
        &mut self,
        written: Vec<(Ident, Type)>,
        is_forwarded: &[bool],
        every: &[Type],
        results: &mut [(Form, Outcome)],
    ) -> syn::Result<Vec<Parameter>> {
        let has_receiver: bool = self.sig.receiver().is_some();
        let lends = |at: usize| is_forwarded[at] || (at == 0 && has_receiver);
        let mut borrows: Vec<Option<Borrow>> = written
            .iter()
            .enumerate()
            .map(|(at, (_, ty))| types::borrow(ty).filter(|_| lends(at)))
            .collect();
        let result: Option<Borrow> = every.iter().find_map(types::borrow);
        let has_shared_receiver: bool =
            has_receiver && borrows[0].as_ref().is_some_and(|it| !it.is_mutable);
        let is_mutable = |ty: &Type| types::borrow(ty).map(|it| it.is_mutable);
        let varies: bool = every.iter().any(|ty| is_mutable(ty) != is_mutable(&every[0]))
            || results.iter().any(|it| it.1.is_expiring);
        let follows: bool =
            varies || (has_shared_receiver && result.as_ref().is_some_and(|it| it.is_mutable));
        let tie: Option<Lifetime> = match result.filter(|_| follows) {
            Some(result) => self.tie(result.lifetime, &borrows, is_forwarded)?,
            None => None,
        };

        let (mut forwarded, mut lender): (Option<Lifetime>, Option<Lifetime>) = (tie.clone(), None);
        for (borrow, is_forwarded) in borrows.iter_mut().zip(is_forwarded) {
            let Some(borrow) = borrow else { continue };
            let own: &mut Lifetime = borrow.lifetime.get_or_insert_with(|| match &tie {
                _ if *is_forwarded => forwarded.get_or_insert_with(|| self.fresh("a")).clone(),
                Some(tie)
                    if every.iter().filter_map(types::borrow).all(|it| it.lifetime.is_none()) =>
                {
                    tie.clone()
                }
                _ => self.fresh("this"),
            });
            lender.get_or_insert_with(|| own.clone());
            self.fill(&mut borrow.target, &mut |namer| namer.fresh("class"));
        }
        let mut is_guessed = false;
        for (ty, lender) in
            results.iter_mut().filter_map(|(_, outcome)| outcome.ty.as_mut().zip(lender.as_ref()))
        {
            self.fill(ty, &mut |_| {
                is_guessed = true;
                lender.clone()
            });
        }
        let parameter =
            |(((name, ty), borrow), is_forwarded): (((Ident, Type), Option<Borrow>), &bool)| {
                match borrow {
                    Some(borrow) if *is_forwarded => {
                        Parameter { name, kind: Passing::Forwarded(borrow) }
                    }
                    other => Parameter {
                        name,
                        kind: Passing::AsWritten(other.map_or(ty, |it| it.in_form(Form::Mutable))),
                    },
                }
            };
        let parameters: Vec<Parameter> =
            written.into_iter().zip(borrows).zip(is_forwarded).map(parameter).collect();
        if let Some(lender) = lender.as_ref().filter(|_| is_guessed) {
            let results: Vec<Type> = results.iter().filter_map(|it| it.1.ty.clone()).collect();
            let guess = Guess { lender, results: &results, model: self.model };
            self.other_lender = if has_receiver {
                guess.of_method(&parameters)
            } else {
                guess.of_function(&parameters)
            };
        }
        Ok(parameters)
    }

    /// A result that takes its form from the forwarded arguments borrows from them. This is the
    /// lifetime that says so, for those that name none, unless the author has said it already.
    fn tie(
        &mut self,
        result: Option<Lifetime>,
        borrows: &[Option<Borrow>],
        is_forwarded: &[bool],
    ) -> syn::Result<Option<Lifetime>> {
        let refusal = || {
            let message: &str = "this result takes its form from the forwarded argument, so it borrows from it; give the two one lifetime, or use `keep!` on a result that does not follow the form";
            Error::new_spanned(&self.sig.output, message)
        };
        let Some(result) = result else {
            let named: Vec<&Lifetime> =
                borrows.iter().flatten().filter_map(|it| it.lifetime.as_ref()).collect();
            return match named.first() {
                Some(first) if named.iter().any(|other| other != first) => Err(refusal()),
                Some(first) => Ok(Some((*first).clone())),
                None => Ok(Some(self.fresh("a"))),
            };
        };
        let forwarded =
            || borrows.iter().zip(is_forwarded).filter(|it| *it.1).filter_map(|it| it.0.as_ref());
        let names_it = |it: &Borrow| {
            it.lifetime.as_ref() == Some(&result) || types::lifetimes(&it.target).contains(&result)
        };
        if result.ident == "static" || forwarded().any(names_it) {
            Ok(None)
        } else if forwarded().any(|it| it.lifetime.is_none()) {
            Ok(Some(result))
        } else {
            Err(refusal())
        }
    }
}

impl Model {
    /// The type, with `'_` for each lifetime that it leaves out.
    pub(super) fn with_lifetimes(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        Elisions(self).visit_type_mut(&mut ty);
        ty
    }
}

struct Elisions<'e>(&'e Model);

impl VisitMut for Elisions<'_> {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime.get_or_insert_with(|| syn::parse_quote!('_));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_path_segment_mut(&mut self, segment: &mut syn::PathSegment) {
        let own = self.0.own_types.get(&segment.ident.to_string());
        let count = own.map_or(0, |it| it.lifetimes.len());
        if count > 0 && segment.arguments.is_none() {
            let elided = (0..count).map(|_| quote::quote!('_));
            segment.arguments = PathArguments::AngleBracketed(syn::parse_quote!(<#(#elided),*>));
        }
        visit_mut::visit_path_segment_mut(self, segment);
    }
}

struct Filler<'f> {
    sig: &'f Signature,
    name: &'f mut dyn FnMut() -> Lifetime,
}

impl VisitMut for Filler<'_> {
    /// `Self` brings the names that its class was declared with.
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        let text = self.sig.to_token_stream().to_string();
        let mut words = text.split(|it: char| !(it.is_alphanumeric() || "_'#".contains(it)));
        if lifetime.ident == "_" || !words.any(|word| lifetime.to_string() == word) {
            *lifetime = (self.name)();
        }
    }
}
