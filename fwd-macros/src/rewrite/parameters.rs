//! Decides which parameters of a function are forwarded.

use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, FnArg, ReceiverKind, Signature, Type, TypeReference};

use super::Site;
use crate::parse::options::Base;
use crate::tokens::names_in;
use crate::{names, types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Its borrow takes the form's category.
    Forwarded,
    /// It has a reference to a base inside, as `Option<&mut Base>` does.
    Wraps,
    /// It stays as it is.
    Ordinary,
    /// The `&mut self` of a twin type: it stays, but what it holds is forwarded.
    Holder,
    /// Nothing says what it is, so it is rewritten like the body.
    Unknown,
}

pub(crate) struct Parameters {
    pub(crate) roles: Vec<Role>,
    /// The listed bases, with `Self` under both its names.
    pub(super) bases: Vec<Type>,
    /// The lifetimes of the forwarded borrows. `'_` is there if the elided one is among them.
    pub(super) lifetimes: Vec<String>,
    /// The names in the types that are borrowed.
    pub(super) pointee_names: Vec<String>,
}

/// What a function stands in.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub(crate) site: Site,
    pub(crate) self_type: Option<&'a str>,
    /// The lifetimes that a twin type forwards.
    pub(crate) lifetimes: &'a [String],
}

impl Parameters {
    /// For a function whose parameters could not be told apart.
    pub(crate) fn unknown(sig: &Signature) -> Self {
        let roles = vec![Role::Unknown; sig.inputs.len()];
        Self { roles, bases: Vec::new(), lifetimes: Vec::new(), pointee_names: Vec::new() }
    }

    pub(crate) fn of(
        sig: &Signature,
        bases: &[Base],
        around: Surroundings<'_>,
    ) -> syn::Result<Self> {
        let mut roles =
            if bases.is_empty() { by_default(sig, around)? } else { listed(sig, bases, around) };
        let mut found = Borrows::default();
        for (input, role) in sig.inputs.iter().zip(&mut roles) {
            let holds_lifetime =
                || names_in(input).iter().any(|name| around.lifetimes.contains(name));
            match input {
                FnArg::Receiver(receiver)
                    if around.site == Site::TwinType && *role != Role::Forwarded =>
                {
                    let is_borrowed = matches!(
                        receiver.kind,
                        ReceiverKind::Reference(..) | ReceiverKind::Typed(..)
                    );
                    *role = if is_borrowed { Role::Holder } else { Role::Forwarded };
                }
                FnArg::Typed(_) if around.site == Site::TwinType && holds_lifetime() => {
                    *role = Role::Forwarded
                }
                _ => {}
            }
            if matches!(role, Role::Forwarded | Role::Wraps) {
                found.visit_input(input);
            }
        }
        // An elided result borrows from a borrowed receiver, if there is one.
        let lends_elsewhere = sig.receiver().is_some_and(|receiver| {
            !matches!(receiver.kind, ReceiverKind::Value) && roles[0] != Role::Forwarded
        });
        let mut lifetimes = [around.lifetimes, &found.lifetimes].concat();
        if !lends_elsewhere && !found.pointees.is_empty() {
            lifetimes.push("'_".to_owned());
        }
        let is_set = around.site == Site::Set;
        let pointee_names =
            found.pointees.iter().flatten().filter(|_| is_set).flat_map(stored_names);
        Ok(Self {
            roles,
            bases: spellings(bases, around),
            lifetimes,
            pointee_names: pointee_names.collect(),
        })
    }
}

/// The names in a borrowed type, unless they are the bounds of a `dyn` or `impl`.
fn stored_names(ty: &Type) -> Vec<String> {
    if types::is_bounds(ty) { Vec::new() } else { names_in(ty) }
}

/// The receiver, else the only `&mut` parameter.
fn by_default(sig: &Signature, around: Surroundings<'_>) -> syn::Result<Vec<Role>> {
    let mut roles = vec![Role::Ordinary; sig.inputs.len()];
    if let Some(first) = sig.inputs.first().filter(|_| sig.receiver().is_some()) {
        if borrows_self(first) && around.site != Site::TwinType {
            roles[0] = Role::Forwarded;
            return Ok(roles);
        } else if around.site != Site::Set {
            return Ok(roles);
        }
    }
    let is_borrow = |input: &FnArg| match input {
        FnArg::Typed(typed) => {
            let pinned =
                types::arguments(&typed.ty, "Pin").and_then(|inner| inner.first().copied());
            types::mutable_reference(pinned.unwrap_or(&typed.ty)).is_some()
        }
        FnArg::Receiver(_) => false,
    };
    let mut borrows = sig.inputs.iter().enumerate().filter(|(_, input)| is_borrow(input));
    match (borrows.next(), borrows.next()) {
        (None, _) => roles.fill(Role::Unknown),
        (Some((at, _)), None) => roles[at] = Role::Forwarded,
        (Some(_), Some(_)) if around.site == Site::TwinType => {}
        (Some(_), Some((_, second))) => {
            let message = "more than one parameter is `&mut`; list the types to forward, as in `#[forwarding(Base)]`";
            return Err(Error::new_spanned(second, message));
        }
    }
    Ok(roles)
}

fn listed(sig: &Signature, bases: &[Base], around: Surroundings<'_>) -> Vec<Role> {
    let role = |input: &FnArg| {
        let roles = bases.iter().map(|base| role_for(sig, input, &base.ty, around.self_type));
        roles.flatten().next().unwrap_or(Role::Ordinary)
    };
    sig.inputs.iter().map(role).collect()
}

/// Whether some parameter is a reference to this base.
pub(crate) fn has_base(sig: &Signature, base: &Type, self_type: Option<&str>) -> bool {
    sig.inputs.iter().any(|input| role_for(sig, input, base, self_type).is_some())
}

fn role_for(sig: &Signature, input: &FnArg, base: &Type, self_type: Option<&str>) -> Option<Role> {
    let is_own = |ty: &Type| {
        types::is_named(ty, "Self") || self_type.is_some_and(|own| types::is_named(ty, own))
    };
    let FnArg::Typed(typed) = input else {
        // The type's own name means the receiver only if it can mean nothing else.
        let is_only_one = || {
            !sig.inputs.iter().skip(1).any(|other| role_for(sig, other, base, self_type).is_some())
        };
        let is_listed = types::is_named(base, "Self") || (is_own(base) && is_only_one());
        return (is_listed && borrows_self(input)).then_some(Role::Forwarded);
    };
    let is_base = |ty: &Type| types::is_base(ty, base) || (is_own(ty) && is_own(base));
    let is_handle = |ty: &Type| {
        types::last_segment(ty).is_some_and(|last| names::has_twin(&names::text(&last.ident)))
    };
    let direct = types::mutable_reference(&typed.ty).map(|reference| &*reference.elem);
    if direct.is_some_and(is_base) || (is_base(&typed.ty) && is_handle(&typed.ty)) {
        return Some(Role::Forwarded);
    }
    let mut found = Borrows::default();
    found.visit_input(input);
    found.pointees.iter().flatten().any(is_base).then_some(Role::Wraps)
}

fn spellings(bases: &[Base], around: Surroundings<'_>) -> Vec<Type> {
    let mut all: Vec<Type> = bases.iter().map(|base| base.ty.clone()).collect();
    if let Some(own) = around.self_type
        && let Some(listed) =
            all.iter().find(|ty| types::is_named(ty, "Self") || types::is_named(ty, own))
        && let Some(own) = names::ident(own, listed.span())
    {
        all.extend([syn::parse_quote!(Self), syn::parse_quote!(#own)]);
    }
    all
}

fn borrows_self(input: &FnArg) -> bool {
    let mut found = Borrows::default();
    found.visit_input(input);
    !found.pointees.is_empty()
}

/// The outermost `&mut` in a parameter, closure bounds aside.
#[derive(Default)]
struct Borrows {
    /// `None` for `&mut self`.
    pointees: Vec<Option<Type>>,
    lifetimes: Vec<String>,
}

impl Borrows {
    fn visit_input(&mut self, input: &FnArg) {
        match input {
            FnArg::Typed(typed) => self.visit_type_mut(&mut typed.ty.clone()),
            FnArg::Receiver(receiver) => match &receiver.kind {
                ReceiverKind::Reference(_, lifetime, Some(_)) => {
                    self.pointees.push(None);
                    self.lifetimes.extend(lifetime.as_ref().map(ToString::to_string));
                }
                ReceiverKind::Typed(_, ty) => self.visit_type_mut(&mut ty.clone()),
                _ => {}
            },
        }
    }
}

impl VisitMut for Borrows {
    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        if reference.mutability.is_none() {
            return visit_mut::visit_type_reference_mut(self, reference);
        }
        self.pointees.push(Some((*reference.elem).clone()));
        self.lifetimes.extend(reference.lifetime.as_ref().map(ToString::to_string));
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
