//! Names the elided lifetimes of a signature, because `Like` and `Forward` need them spelled out.

use proc_macro2::Span;
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    FnArg, GenericParam, Lifetime, NamedArg, ReceiverKind, ReturnType, Signature, Token, Type,
};

use super::signature::parameter_type;
use crate::delegate::{Elided, fill};
use crate::rewrite::parameters::Role;
use crate::tokens::{fresh, mentions, names_in};
use crate::{names, types};

pub(super) struct Lifetimes {
    /// Of the first forwarded borrow, and of any other that has no name.
    pub(super) forwarded: Lifetime,
    /// Of a borrowed receiver that is not forwarded, from which an elided result borrows.
    receiver: Option<Lifetime>,
}

impl Lifetimes {
    pub(super) fn choose(sig: &Signature, roles: &[Role], taken: &mut Vec<String>) -> Self {
        let named = |input: &FnArg| match parameter_type(input) {
            Type::Reference(reference) => {
                Some(reference.lifetime.filter(|lifetime| lifetime.ident != "_"))
            }
            _ => None,
        };
        let mut or_fresh = |named: Option<Lifetime>, name: &str| {
            named.unwrap_or_else(|| Lifetime::new(&fresh(name, taken), Span::call_site()))
        };
        let first = sig.inputs.iter().zip(roles).find(|(_, role)| **role == Role::Forwarded);
        let forwarded = or_fresh(first.and_then(|(input, _)| named(input)).flatten(), "'a");
        let receiver =
            sig.inputs.first().filter(|_| sig.receiver().is_some() && roles[0] != Role::Forwarded);
        Self { forwarded, receiver: receiver.and_then(named).map(|named| or_fresh(named, "'s")) }
    }

    pub(super) fn name(&self, sig: &mut Signature, roles: &[Role]) {
        let before = names_in(&quote::quote!(#sig));
        for (input, role) in sig.inputs.iter_mut().zip(roles) {
            let own = if *role == Role::Forwarded {
                Some(&self.forwarded)
            } else {
                self.receiver.as_ref()
            };
            match (input, own) {
                (FnArg::Receiver(receiver), Some(own)) => match &mut receiver.kind {
                    ReceiverKind::Reference(_, lifetime, _) => fill(lifetime, own),
                    ReceiverKind::Typed(_, ty) => Elided(own).visit_type_mut(ty),
                    _ => {}
                },
                (FnArg::Typed(typed), _) => match &mut *typed.ty {
                    Type::Reference(reference) if *role == Role::Forwarded => {
                        fill(&mut reference.lifetime, &self.forwarded)
                    }
                    ty => Closures(&self.forwarded).visit_type_mut(ty),
                },
                _ => {}
            }
        }
        Closures(&self.forwarded).visit_generics_mut(&mut sig.generics);
        Elided(self.receiver.as_ref().unwrap_or(&self.forwarded))
            .visit_return_type_mut(&mut sig.output);
        for lifetime in self.receiver.iter().chain([&self.forwarded]) {
            if !before.contains(&lifetime.to_string()) {
                sig.generics
                    .params
                    .insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
            }
        }
    }
}

/// Ties the mutable borrows that a closure gets to the forwarded one.
struct Closures<'a>(&'a Lifetime);

impl Closures<'_> {
    fn closure(&self, inputs: &mut Punctuated<NamedArg, Token![,]>, output: &mut ReturnType) {
        let mut is_tied = false;
        for input in inputs {
            let is_mutable = |name: &String| name == "mut" || names::has_twin(name);
            let is_kept = matches!(types::peel(&input.ty), Type::Macro(_));
            if !is_kept && names_in(&input.ty).iter().any(is_mutable) {
                Elided(self.0).visit_type_mut(&mut input.ty);
                is_tied |= mentions(&input.ty, &self.0.to_string());
            }
        }
        if is_tied {
            Elided(self.0).visit_return_type_mut(output);
        }
    }
}

impl VisitMut for Closures<'_> {
    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        it: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.closure(&mut it.inputs, &mut it.output);
    }

    fn visit_type_fn_ptr_mut(&mut self, it: &mut syn::TypeFnPtr) {
        self.closure(&mut it.inputs, &mut it.output);
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
