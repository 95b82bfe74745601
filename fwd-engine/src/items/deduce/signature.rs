//! Merges the signatures of the forms into the one that the trait declares.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Error, FnArg, GenericParam, Generics, ItemImpl, ReturnType, Signature, Type, TypeParamBound,
    WherePredicate, visit_mut,
};

use super::lifetimes::{Lifetimes, parameter_type};
use super::merge::{Associated, Merger, are_same, is_mentioned};
use crate::facts::parameters::Role;
use crate::forms::lifetimes;
use crate::input::function::{Function, output, parameter_attrs};
use crate::input::span::generated;
use crate::input::tokens::{fresh, replace_self, spelling};
use crate::input::visit::{Visitor, Walks};
use crate::input::{closures, types};
use crate::vocabulary::form::Form;
use crate::walk::build;

/// One signature for all forms, in which `Self` is the category.
pub(super) struct Merged {
    /// It has no receiver, and its generics are in the fields below.
    pub(super) sig: Signature,
    /// The impl's and the function's parameters that a form's own bounds mention.
    pub(super) trait_params: Vec<GenericParam>,
    /// The rest of them.
    pub(super) method_params: Vec<GenericParam>,
    pub(super) impl_bounds: Vec<WherePredicate>,
    /// The function's own parameters.
    pub(super) params: Vec<GenericParam>,
    /// The function's bounds that can be spelled for any category.
    pub(super) bounds: Vec<WherePredicate>,
    /// The other ones, for each form.
    pub(super) form_bounds: Vec<Vec<WherePredicate>>,
    pub(super) outlives: Vec<WherePredicate>,
    pub(super) associated: Vec<Associated>,
}

pub(super) fn merge(
    forms: &[(Form, Function)],
    roles: &[Role],
    lifetimes: &Lifetimes,
    header: Option<&ItemImpl>,
    core: &TokenStream,
    taken: &mut Vec<String>,
) -> syn::Result<Merged> {
    let this = syn::Ident::new(&fresh("this", taken), proc_macro2::Span::call_site());
    let sigs = forms
        .iter()
        .map(|(_, function)| detach(&function.item.sig, &this, header))
        .collect::<syn::Result<Vec<_>>>()?;
    let mut sig = sigs[0].clone();
    let (impl_params, impl_bounds) = match header {
        Some(header) => {
            let (params, bounds) = split(&header.generics);
            let bounds =
                bounds.iter().map(|bound| syn::parse2(replace_self(bound, &header.self_ty)));
            (params, bounds.collect::<syn::Result<Vec<WherePredicate>>>()?)
        }
        None => (Vec::new(), Vec::new()),
    };
    let (params, written_bounds) = split(&std::mem::take(&mut sig.generics));
    let mut all_params = [&impl_params[..], &params].concat();
    all_params.sort_by_key(|param| !matches!(param, GenericParam::Lifetime(_)));
    let mut merger = Merger {
        forms: forms.iter().map(|(form, _)| *form).collect(),
        core,
        params: &all_params,
        trait_params: TokenStream::new(),
        maybe_unsized: impl_bounds
            .iter()
            .chain(&written_bounds)
            .filter_map(maybe_unsized)
            .collect(),
        forwarded: &lifetimes.forwarded,
        purpose: "Input",
        associated: Vec::new(),
        outlives: Vec::new(),
    };

    let rows: Vec<_> = sigs.iter().map(|sig| split(&sig.generics).1).collect();
    let columns = (0..written_bounds.len())
        .map(|at| rows.iter().filter_map(|row| row.get(at).cloned()).collect::<Vec<_>>());
    // A closure bound is repeated on the public function, or its callers' closures would not infer.
    let (repeated, own): (Vec<_>, Vec<_>) = columns.partition(|column| {
        are_same(column)
            || (is_closure_bound(&column[0]) && merger.clone().predicate(column).is_some())
    });
    let form_bounds: Vec<Vec<_>> = (0..forms.len())
        .map(|at| own.iter().filter_map(|column| column.get(at).cloned()).collect())
        .collect();
    merger.trait_params = own.iter().flatten().map(ToTokens::to_token_stream).collect();
    let (trait_params, method_params) =
        all_params.iter().cloned().partition(|param| is_mentioned(param, &merger.trait_params));
    let bounds = repeated.iter().filter_map(|column| merger.predicate(column)).collect();

    for (at, (input, role)) in sig.inputs.iter_mut().zip(roles).enumerate() {
        let FnArg::Typed(typed) = input else { continue };
        let merged = match types::mutable_reference(&typed.ty).filter(|_| *role == Role::Forwarded)
        {
            Some(borrow) => Some(
                merger.like(borrow.lifetime.as_ref().unwrap_or(&lifetimes.forwarded), &borrow.elem),
            ),
            None => merger
                .ty(&sigs.iter().map(|sig| parameter_type(&sig.inputs[at])).collect::<Vec<_>>()),
        };
        *typed.ty = merged.ok_or_else(|| {
            Error::new_spanned(&typed.ty, "this type differs between the forms in a way that one signature cannot spell; make it a named type parameter with this bound")
        })?;
    }

    merger.purpose = "Output";
    if let ReturnType::Type(_, ty) = &mut sig.output {
        let outputs: Vec<Type> = sigs.iter().filter_map(output).cloned().collect();
        **ty = merger.ty(&outputs).ok_or_else(|| {
            Error::new_spanned(&ty, "this `impl` type has different traits in different forms, which one signature cannot spell; return a named type")
        })?;
        CaptureAll.visit_type_mut(ty);
        build::disown_type(ty);
    }
    let Merger { associated, outlives, .. } = merger;
    Ok(Merged {
        sig,
        trait_params,
        method_params,
        impl_bounds,
        params,
        bounds,
        form_bounds,
        outlives,
        associated,
    })
}

/// The signature as it reads outside its impl: no receiver and no `Self`.
fn detach(sig: &Signature, this: &syn::Ident, header: Option<&ItemImpl>) -> syn::Result<Signature> {
    let Some(header) = header else { return Ok(sig.clone()) };
    let mut sig = sig.clone();
    if let Some(first @ FnArg::Receiver(_)) = sig.inputs.first_mut() {
        let (attrs, ty) = (parameter_attrs(first), parameter_type(first));
        *first = syn::parse2(quote!(#(#attrs)* #this: #ty))?;
    }
    syn::parse2(replace_self(&sig, &header.self_ty))
}

/// The bare parameters, and one predicate for each of their bounds.
fn split(generics: &Generics) -> (Vec<GenericParam>, Vec<WherePredicate>) {
    let mut params: Vec<GenericParam> = generics.params.iter().cloned().collect();
    let mut predicates = Vec::new();
    let mut add = |subject: &dyn ToTokens, bound: &dyn ToTokens| {
        predicates.extend(syn::parse2::<WherePredicate>(quote!(#subject: #bound)).ok())
    };
    for param in &mut params {
        match param {
            GenericParam::Type(it) => {
                std::mem::take(&mut it.bounds).iter().for_each(|bound| add(&it.ident, bound))
            }
            GenericParam::Lifetime(it) => {
                std::mem::take(&mut it.bounds).iter().for_each(|bound| add(&it.lifetime, bound))
            }
            GenericParam::Const(_) => {}
        }
    }
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        match predicate {
            WherePredicate::Type(syn::PredicateType { lifetimes, bounded_ty, bounds, .. }) => {
                bounds.iter().for_each(|bound| add(&quote!(#lifetimes #bounded_ty), bound));
            }
            WherePredicate::Lifetime(it) => {
                it.bounds.iter().for_each(|bound| add(&it.lifetime, bound))
            }
            _ => {}
        }
    }
    (params, predicates)
}

fn is_closure_bound(predicate: &WherePredicate) -> bool {
    matches!(predicate, WherePredicate::Type(it) if it.bounds.iter().any(|bound| closures::arguments(bound).is_some()))
}

fn maybe_unsized(predicate: &WherePredicate) -> Option<String> {
    match predicate {
        WherePredicate::Type(it) if it.bounds.iter().any(types::is_maybe) => {
            Some(spelling(&it.bounded_ty))
        }
        _ => None,
    }
}

/// An `impl` type that comes through a trait captures every parameter, as one written in the 2024
/// edition does. The macro's own `impl` token is of that edition.
struct CaptureAll;

impl Visitor for CaptureAll {
    fn visit_type_impl_trait_mut(&mut self, opaque: &mut syn::TypeImplTrait) {
        opaque.impl_token.span = generated(opaque.impl_token.span);
        lifetimes::retain(&mut opaque.bounds, |bound| {
            !matches!(bound, TypeParamBound::PreciseCapture(_))
        });
        visit_mut::visit_type_impl_trait_mut(&mut self.walk(), opaque);
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
