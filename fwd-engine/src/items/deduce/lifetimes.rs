//! Names the elided lifetimes of a signature, because `Like` and `Forward` need them spelled out.

use proc_macro2::Span;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    FnArg, GenericParam, Lifetime, NamedArg, ReceiverKind, ReturnType, Signature, Token, Type,
};

use crate::facts::parameters::Role;
use crate::input::tokens::{fresh, mentions, names_in};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::items::delegate::Elided;
use crate::vocabulary::names;
use crate::walk::build;
use crate::walk::visitors::fill;

pub(super) struct Lifetimes {
    /// Of the first forwarded borrow, and of any other that has no name.
    pub(super) forwarded: Lifetime,
    /// Of a borrowed receiver that is not forwarded, from which an elided result borrows.
    receiver: Option<Lifetime>,
    /// One for each parameter, in case it is a `dyn` base. By default that would live only as long
    /// as its borrow, and no argument could be passed for it without a coercion.
    objects: Vec<Lifetime>,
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
        let receiver: Option<Lifetime> =
            receiver.and_then(named).map(|named| or_fresh(named, "'s"));
        Self {
            forwarded,
            receiver,
            objects: roles.iter().map(|_| or_fresh(None, "'object")).collect(),
        }
    }

    pub(super) fn name(&self, sig: &mut Signature, roles: &[Role]) {
        let before = names_in(&quote!(#sig));
        let mut objects: Vec<&Lifetime> = Vec::new();
        for ((input, role), object) in sig.inputs.iter_mut().zip(roles).zip(&self.objects) {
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
                        fill(&mut reference.lifetime, &self.forwarded);
                        objects.extend(bound_object(&mut reference.elem, object).then_some(object));
                    }
                    ty => Closures(&self.forwarded).visit_type_mut(ty),
                },
                _ => {}
            }
        }
        Closures(&self.forwarded).visit_generics_mut(&mut sig.generics);
        Elided(self.receiver.as_ref().unwrap_or(&self.forwarded))
            .walk()
            .visit_return_type_mut(&mut sig.output);
        for lifetime in objects.into_iter().chain(&self.receiver).chain([&self.forwarded]) {
            if !before.contains(&lifetime.to_string()) {
                sig.generics
                    .params
                    .insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
            }
        }
    }
}

/// Gives a `dyn` type that names no lifetime one. Whether that is the given one.
fn bound_object(ty: &mut Type, lifetime: &Lifetime) -> bool {
    let Type::TraitObject(object) = types::peel(ty) else { return false };
    if object.bounds.iter().any(|bound| matches!(bound, syn::TypeParamBound::Lifetime(_))) {
        return false;
    }
    let is_static: bool = types::traits(&object.bounds)
        .any(|path| path.segments.last().is_some_and(|it| it.ident == "Any"));
    *ty = if is_static {
        syn::parse_quote!((#object + 'static))
    } else {
        syn::parse_quote!((#object + #lifetime))
    };
    !is_static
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
            Elided(self.0).walk().visit_return_type_mut(output);
        }
    }
}

impl Visitor for Closures<'_> {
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

/// The type of a parameter, the receiver included.
pub(super) fn parameter_type(input: &FnArg) -> Type {
    match input {
        FnArg::Typed(typed) => (*typed.ty).clone(),
        FnArg::Receiver(receiver) => match &receiver.kind {
            ReceiverKind::Reference(and, lifetime, mutability) => {
                build::ty(quote!(#and #lifetime #mutability Self))
            }
            ReceiverKind::Typed(_, ty) => (**ty).clone(),
            _ => build::ty(quote!(Self)),
        },
    }
}
