//! Decides which parameters of a function are forwarded.

use syn::spanned::Spanned;
use syn::{Error, FnArg, GenericArgument, ReceiverKind, Signature, Type};

use super::block::{Block, Site};
use crate::input::options::{Base, Options, Rename};
use crate::input::tokens::names_in;
use crate::input::types;
use crate::vocabulary::names;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Its borrow takes the form's category.
    Forwarded,
    /// It has a reference to a base inside, as `Option<&mut Base>` does.
    Wraps,
    /// It stays as it is.
    Ordinary,
    /// It stays, but its visitor trait follows the form.
    Visitor,
    /// The `&mut self` of a twin type: it stays, but what it holds is forwarded.
    Holder,
    /// Nothing says what it is, so it is rewritten like the body.
    Unknown,
}

pub(crate) struct Parameters {
    pub(crate) roles: Vec<Role>,
    /// The listed bases, with `Self` under both its names.
    pub(crate) bases: Vec<Type>,
    /// The lifetimes of the forwarded borrows. `'_` is there if the elided one is among them.
    pub(crate) lifetimes: Vec<String>,
    /// The twin-like names in the types that are borrowed.
    pub(crate) stored_names: Vec<String>,
}

impl Parameters {
    /// For a function whose parameters could not be told apart.
    pub(crate) fn unknown(sig: &Signature) -> Self {
        let roles = vec![Role::Unknown; sig.inputs.len()];
        Self { roles, bases: Vec::new(), lifetimes: Vec::new(), stored_names: Vec::new() }
    }

    pub(crate) fn of(sig: &Signature, options: &Options, around: &Block<'_>) -> syn::Result<Self> {
        let bases: &[Base] = &options.bases;
        let mut roles = match (bases, &options.visitor) {
            ([], None) if !options.module.lists_bases => by_default(sig, around)?,
            _ => listed(sig, bases, around),
        };
        if options.visitor.is_some() {
            for (input, role) in sig.inputs.iter().zip(&mut roles) {
                if let (FnArg::Typed(typed), Role::Ordinary) = (input, *role) {
                    *role = visited(&typed.ty, sig, options, around);
                }
            }
        }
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
        let mut lifetimes = std::mem::take(&mut found.lifetimes);
        for lifetime in &around.lifetimes {
            lifetimes.push(lifetime.clone());
        }
        if !lends_elsewhere && !found.pointees.is_empty() {
            lifetimes.push("'_".to_owned());
        }
        if let (Some(result), Site::Set) = (crate::input::function::output(sig), around.site)
            && !found.pointees.is_empty()
        {
            found.ty(result);
        }
        let mut stored_names: Vec<String> = Vec::new();
        for pointee in &found.pointees {
            if let (Some(ty), Site::Set) = (pointee, around.site) {
                note_stored_names(ty, &mut stored_names);
            }
        }
        let bases = if bases.is_empty() { Vec::new() } else { spellings(bases, around) };
        Ok(Self { roles, bases, lifetimes, stored_names })
    }
}

/// The twin-like names in a borrowed type, unless they are the bounds of a `dyn` or `impl`.
fn note_stored_names(ty: &Type, found: &mut Vec<String>) {
    let mut note = |name: String| {
        if names::has_twin(&name) {
            found.push(name);
        }
    };
    match types::last_segment(ty) {
        _ if types::is_bounds(ty) => {}
        Some(last) if last.arguments.is_none() => note(names::text(&last.ident)),
        _ => names_in(ty).into_iter().for_each(note),
    }
}

/// Under `visitor`, every mutable borrow is forwarded but that of a visitor.
fn visited(ty: &Type, sig: &Signature, options: &Options, around: &Block<'_>) -> Role {
    let is_visitor = |word: &String| {
        let generics = [&sig.generics].into_iter().chain(around.header.generics());
        let bounds = generics.flat_map(|generics| types::bounds_of(word, generics));
        let mut traits = types::traits(bounds).filter_map(|path| path.segments.last());
        traits.any(|last| options.is_visitor_trait(&names::text(&last.ident)))
    };
    let words = names_in(ty);
    let has_bounds = words.iter().any(|word| word == "dyn" || word == "impl");
    let direct = types::mutable_reference(ty).map_or(ty, |it| &it.elem);
    let is_handle = types::last_segment(ty).is_some_and(|last| {
        !last.arguments.is_none() && options.has_twin(&names::text(&last.ident))
    });
    let mut found = Borrows::default();
    found.ty(ty);
    // A twin's name may be kept on a node too.
    let is_kept = |it: &Rename| {
        it.from == it.shared
            && types::is_named(direct, &names::text(&it.from))
            && !names::has_twin(&names::text(&it.from))
    };
    if crate::input::closures::bound(ty, &sig.generics).is_some()
        || options.renames.iter().any(is_kept)
    {
        Role::Ordinary
    } else if (has_bounds && words.iter().any(|word| options.is_visitor_trait(word)))
        || (!matches!(direct, Type::Macro(_)) && words.iter().any(is_visitor))
        || (types::is_named(direct, "Self") && around.site == Site::TwinTrait)
    {
        Role::Visitor
    } else if is_handle || !found.pointees.is_empty() {
        Role::Forwarded
    } else {
        Role::Ordinary
    }
}

/// The receiver, else the only `&mut` parameter.
fn by_default(sig: &Signature, around: &Block<'_>) -> syn::Result<Vec<Role>> {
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

fn listed(sig: &Signature, bases: &[Base], around: &Block<'_>) -> Vec<Role> {
    let mut roles: Vec<Role> = Vec::new();
    for input in &sig.inputs {
        let mut role: Option<Role> = None;
        for base in bases {
            role = role.or_else(|| role_for(sig, input, &base.ty, around.self_type.as_deref()));
        }
        roles.push(role.unwrap_or(Role::Ordinary));
    }
    roles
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
    found.pointees.iter().flatten().any(|ty| is_base(ty)).then_some(Role::Wraps)
}

fn spellings(bases: &[Base], around: &Block<'_>) -> Vec<Type> {
    let mut all: Vec<Type> = bases.iter().map(|base| base.ty.clone()).collect();
    if let Some(own) = around.self_type.as_deref()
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

/// The outermost `&mut` in some types, closure bounds aside.
#[derive(Default)]
struct Borrows<'t> {
    /// `None` for `&mut self`.
    pointees: Vec<Option<&'t Type>>,
    lifetimes: Vec<String>,
}

impl<'t> Borrows<'t> {
    fn note(&mut self, pointee: Option<&'t Type>, lifetime: &Option<syn::Lifetime>) {
        self.pointees.push(pointee);
        if let Some(lifetime) = lifetime {
            self.lifetimes.push(lifetime.to_string());
        }
    }

    fn visit_input(&mut self, input: &'t FnArg) {
        match input {
            FnArg::Typed(typed) => self.ty(&typed.ty),
            FnArg::Receiver(receiver) => match &receiver.kind {
                ReceiverKind::Reference(_, lifetime, Some(_)) => {
                    self.note(None, lifetime);
                }
                ReceiverKind::Typed(_, ty) => self.ty(ty),
                _ => {}
            },
        }
    }

    fn ty(&mut self, ty: &'t Type) {
        match types::peel(ty) {
            Type::Reference(reference) if reference.mutability.is_some() => {
                self.note(Some(&reference.elem), &reference.lifetime);
            }
            Type::Reference(syn::TypeReference { elem, .. })
            | Type::Array(syn::TypeArray { elem, .. })
            | Type::Ptr(syn::TypePtr { elem, .. })
            | Type::Slice(syn::TypeSlice { elem, .. }) => self.ty(elem),
            Type::Tuple(tuple) => tuple.elems.iter().for_each(|elem| self.ty(elem)),
            Type::Path(path) => {
                if let Some(qself) = &path.qself {
                    self.ty(&qself.ty);
                }
                self.path(&path.path);
            }
            Type::ImplTrait(syn::TypeImplTrait { bounds, .. })
            | Type::TraitObject(syn::TypeTraitObject { bounds, .. }) => {
                types::traits(bounds).for_each(|path| self.path(path));
            }
            _ => {}
        }
    }

    fn path(&mut self, path: &'t syn::Path) {
        for segment in &path.segments {
            let syn::PathArguments::AngleBracketed(list) = &segment.arguments else { continue };
            for argument in &list.args {
                if let GenericArgument::Type(ty)
                | GenericArgument::AssocType(syn::AssocType { ty, .. }) = argument
                {
                    self.ty(ty);
                }
            }
        }
    }
}
