//! Renames the functions and types in a path.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Path, PathArguments, QSelf, Type};

use super::context::Zone;
use super::visitors;
use super::walker::Walker;
use crate::facts::naming::Call;
use crate::facts::scope::Reach;
use crate::input::tokens::{self, Token, has_word, names_in};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::standard;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PathKind {
    Type,
    /// A function, a constructor or a pattern.
    Value,
    /// A value that is not called, or a pattern that can only be a variant.
    Constant,
    /// A constant or constructor whose value is only compared, and so is no twin.
    Compared,
    Macro,
}

pub(super) fn qualified_path(
    walk: &mut Walker<'_>,
    qself: &mut Option<QSelf>,
    path: &mut Path,
    kind: PathKind,
) {
    let length = path.segments.len();
    let Some(qself) = qself else { return self::path(walk, path, kind) };
    walk.ty(&mut qself.ty);
    if qself.position == 0 && kind != PathKind::Type {
        // In `<T>::name`, the name is no variable and no type.
        let owner = types::last_segment(&qself.ty).map(|it| names::text(&it.ident));
        for segment in &mut path.segments {
            member(walk, &mut segment.ident, owner.as_deref().unwrap_or("_"));
            walk.walk().visit_path_arguments_mut(&mut segment.arguments);
        }
        return;
    }
    self::path(walk, path, kind);
    qself.position += path.segments.len().saturating_sub(length);
}

pub(super) fn path(walk: &mut Walker<'_>, path: &mut Path, kind: PathKind) {
    let last = path.segments.len().saturating_sub(1);
    let mut owner: String = String::new();
    let mut twins: Vec<(usize, String)> = Vec::new();
    let is_value = matches!(kind, PathKind::Value | PathKind::Constant | PathKind::Compared);
    for (at, segment) in path.segments.iter_mut().enumerate() {
        let name = names::text(&segment.ident);
        match &mut segment.arguments {
            PathArguments::None => {}
            PathArguments::AngleBracketed(list)
                if names::has_twin(&name) || names::has_mut_word(&name) =>
            {
                lent_arguments(walk, list)
            }
            arguments => walk.walk().visit_path_arguments_mut(arguments),
        }
        let is_member = at == last && kind != PathKind::Type;
        let variable = if last == 0 && is_value { walk.cx.scope.named(&name) } else { None };
        if let Some(variable) = variable {
            walk.cx.scope.uses += usize::from(!variable.origin.stays());
            walk.visit_ident_mut(&mut segment.ident);
        } else if is_member && !names::is_type_like(&name) {
            if is_value {
                member(walk, &mut segment.ident, &owner);
            } else {
                walk.cx.rename_function(&mut segment.ident, Call::Other);
            }
        } else if is_member && (names::is_type_like(&owner) || is_variant(walk, &name, at, kind)) {
            // A variant or an associated constant.
            walk.visit_ident_mut(&mut segment.ident);
        } else if at < last && !names::is_type_like(&name) {
            let twin = || walk.cx.naming.module(&name).filter(|_| walk.cx.zone != Zone::Stay);
            let new = walk.cx.naming.explicit(&name).or_else(twin);
            walk.cx.rename(&mut segment.ident, new);
        } else if is_value && at < last {
            // The name stays the user's, because a panic reports where its call starts.
            if walk.cx.rename(&mut segment.ident, walk.cx.twin_name(&name)) {
                twins.push((at, name.clone()));
            }
        } else if walk.cx.rename_type(&mut segment.ident)
            || (walk.cx.zone == Zone::Change && walk.cx.naming.options.is_twin_in_module(&name))
        {
            twins.push((at, name.clone()));
        }
        owner = name;
    }
    while let Some((at, written)) = twins.pop() {
        walk.rules.twin(&mut walk.cx, path, at, &written);
    }
}

/// The arguments of a twin or of a call that lends. One is stored data, as a pointee is, unless
/// it borrows for as long as the twin does.
pub(super) fn lent_arguments(
    walk: &mut Walker<'_>,
    list: &mut syn::AngleBracketedGenericArguments,
) {
    let own = match list.args.first() {
        Some(syn::GenericArgument::Lifetime(lifetime)) => Some(lifetime.to_string()),
        _ => None,
    };
    for argument in &mut list.args {
        let is_stored = |ty: &Type| {
            let words = names_in(ty);
            let borrows = |word: &String| match &own {
                Some(own) => word == own,
                None => word.starts_with('\'') || word == "mut",
            };
            !words.iter().any(|word| borrows(word) || word == "dyn" || word == "fn")
                && !words.iter().any(|word| lends_as_twin(walk, word))
        };
        match argument {
            syn::GenericArgument::Type(ty) if walk.cx.zone == Zone::Change && is_stored(ty) => {
                walk.staying(&mut |walk| walk.ty(ty))
            }
            other => walk.walk().visit_generic_argument_mut(other),
        }
    }
}

/// Whether a name is known to be a twin, though no lifetime shows it.
fn lends_as_twin(walk: &Walker<'_>, name: &str) -> bool {
    names::has_twin(name) && (name == walk.cx.block().owner || name.starts_with("Iter"))
}

/// Walks the path of a trait, in a bound or an impl.
pub(super) fn trait_path(walk: &mut Walker<'_>, path: &mut Path) {
    let options = walk.cx.naming.options;
    let lifetime = options.visitor_lifetime(walk.cx.form()).filter(|_| {
        let last = path.segments.last();
        walk.cx.zone == Zone::Change
            && last.is_some_and(|last| options.is_visitor_trait(&names::text(&last.ident)))
    });
    self::path(walk, path, PathKind::Type);
    if let Some(lifetime) = lifetime {
        walk.cx.changes += 1;
        visitors::pass(path, lifetime);
    }
}

/// Renames a function that is named by a path. `owner` is the segment before it, if any is.
fn member(walk: &mut Walker<'_>, ident: &mut Ident, owner: &str) {
    let written = names::text(ident);
    let is_own_type = owner == "Self" || walk.cx.block().self_type.as_deref() == Some(owner);
    let known = standard::method(&written);
    let on_pointer = known.on_pointer.filter(|_| matches!(owner, "Arc" | "Cow" | "Rc"));
    let irregular = known.on_pin.or(on_pointer).filter(|_| {
        let is_pinned = || walk.cx.scope.named("self").is_some_and(|it| it.is_pin);
        walk.cx.form() == Form::Shared
            && walk.cx.zone == Zone::Change
            && if written == "project" {
                is_own_type && is_pinned()
            } else {
                owner == "Pin" || on_pointer.is_some()
            }
    });
    match irregular {
        Some(shared) if on_pointer.is_none() || walk.cx.naming.explicit(&written).is_none() => {
            walk.cx.rename(ident, Some(shared.to_owned()))
        }
        _ if matches!(owner, "" | "self") => walk.cx.rename_function(ident, Call::Bare),
        _ if is_own_type => walk.cx.rename_function(ident, Call::OnSelf),
        _ => walk.cx.rename_function(ident, Call::Other),
    };
    // In a trait impl, the type's name may lead to an inherent method.
    let is_on_self = is_own_type && (owner == "Self" || !walk.cx.block().is_trait_impl());
    if is_on_self || (owner.is_empty() && may_call_itself_bare(walk, ident)) {
        let is_own = walk.cx.naming.is_own(&written);
        walk.cx.note_own_call(ident, &written, Reach::Certain, is_own);
    }
}

/// Whether this may be a free function, whose body declares no other function of that name.
fn may_call_itself_bare(walk: &Walker<'_>, callee: &Ident) -> bool {
    walk.cx.scope.named("self").is_none()
        && walk.cx.block().header.generics().is_none()
        && !walk.cx.seen.nested_functions.contains(&names::text(callee))
}

/// Whether a name with `Mut` in it and no type before it is an imported variant, not a twin.
fn is_variant(walk: &Walker<'_>, name: &str, at: usize, kind: PathKind) -> bool {
    if !names::has_twin(name) || name == walk.cx.block().owner {
        return false;
    }
    let has_glob = || {
        let is_glob = &mut |rest: &[Token]| {
            matches!(rest, [owner, _, colon, star, ..]
            if names::is_type_like(owner.name()) && colon.is(':') && star.is('*'))
        };
        tokens::find(walk.cx.subject.tokens, is_glob).is_some()
    };
    let is_matched = walk.cx.at.matching.is_stored;
    let is_no_twin =
        || kind == PathKind::Compared || (at == 0 && (kind == PathKind::Constant || has_glob()));
    is_matched || (!has_word(walk.cx.subject.header, name) && is_no_twin())
}
