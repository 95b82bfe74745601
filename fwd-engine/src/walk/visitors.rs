//! `visitor = 't`: the lifetime for which the shared form lends what it visits.

use syn::{
    GenericArgument, GenericParam, Generics, Lifetime, Path, PathArguments, Type, visit_mut,
};

use crate::input::visit::{Visitor, Walks};
use crate::input::{markers, types};

/// Gives a trait the lifetime as its first argument, unless it has it.
pub(crate) fn pass(path: &mut Path, lifetime: &Lifetime) {
    let Some(last) = path.segments.last_mut() else { return };
    let has_it =
        |it: &GenericArgument| matches!(it, GenericArgument::Lifetime(own) if own == lifetime);
    match &mut last.arguments {
        PathArguments::AngleBracketed(list) if list.args.iter().any(has_it) => {}
        PathArguments::AngleBracketed(list) => {
            list.args.insert(0, GenericArgument::Lifetime(lifetime.clone()))
        }
        arguments => *arguments = PathArguments::AngleBracketed(syn::parse_quote!(<#lifetime>)),
    }
}

/// Declares the lifetime, unless these generics have it.
pub(crate) fn declare(generics: &mut Generics, lifetime: &Lifetime) {
    if !is_declared(generics, lifetime) {
        let param = syn::LifetimeParam::new(lifetime.clone());
        generics.params.insert(0, GenericParam::Lifetime(param));
    }
}

pub(crate) fn is_declared(generics: &Generics, lifetime: &Lifetime) -> bool {
    generics.lifetimes().any(|param| param.lifetime == *lifetime)
}

/// Names the elided lifetime of each borrow in a forwarded parameter.
pub(super) fn lend(input: &mut syn::FnArg, lifetime: &Lifetime) {
    if let syn::FnArg::Receiver(syn::Receiver {
        kind: syn::ReceiverKind::Reference(_, own, _),
        ..
    }) = input
    {
        fill(own, lifetime);
    }
    Lend(lifetime).visit_fn_arg_mut(input);
}

struct Lend<'a>(&'a Lifetime);

impl Visitor for Lend<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Reference(reference) if reference.mutability.is_some() => {
                fill(&mut reference.lifetime, self.0)
            }
            Type::Reference(_) | Type::FnPtr(_) => {}
            Type::Macro(call) if markers::is_keep(&call.mac) => {}
            _ if types::is_bounds(ty) => {}
            _ => visit_mut::visit_type_mut(&mut self.walk(), ty),
        }
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.0.clone();
        }
    }
}

/// Names a lifetime if it is elided.
pub(crate) fn fill(slot: &mut Option<Lifetime>, lifetime: &Lifetime) {
    if slot.as_ref().is_none_or(|own| own.ident == "_") {
        *slot = Some(lifetime.clone());
    }
}
