//! Renames the functions and types in a path.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Path, PathArguments, QSelf};

use super::findings::Reach;
use super::naming::Call;
use super::{Rewriter, Zone, has_word};
use crate::input::span::generated;
use crate::input::tokens::{self, Token};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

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

impl Rewriter<'_> {
    pub(super) fn qualified_path(
        &mut self,
        qself: &mut Option<QSelf>,
        path: &mut Path,
        kind: PathKind,
    ) {
        let length: usize = path.segments.len();
        let Some(qself) = qself else { return self.path(path, kind) };
        self.ty(&mut qself.ty);
        if qself.position == 0 && kind != PathKind::Type {
            // In `<T>::name`, the name is no variable and no type.
            let owner: Option<String> =
                types::last_segment(&qself.ty).map(|it| names::text(&it.ident));
            for segment in &mut path.segments {
                self.member(&mut segment.ident, owner.as_deref().unwrap_or("_"));
                self.walk().visit_path_arguments_mut(&mut segment.arguments);
            }
            return;
        }
        self.path(path, kind);
        qself.position += path.segments.len().saturating_sub(length);
    }

    pub(super) fn path(&mut self, path: &mut Path, kind: PathKind) {
        let last: usize = path.segments.len().saturating_sub(1);
        let (mut owner, mut twins): (String, Vec<(usize, String)>) = (String::new(), Vec::new());
        let is_value: bool =
            matches!(kind, PathKind::Value | PathKind::Constant | PathKind::Compared);
        for (at, segment) in path.segments.iter_mut().enumerate() {
            let name: String = names::text(&segment.ident);
            match &mut segment.arguments {
                PathArguments::None => {}
                PathArguments::AngleBracketed(list)
                    if names::has_twin(&name) || names::has_mut_word(&name) =>
                {
                    self.lent_arguments(list)
                }
                arguments => self.walk().visit_path_arguments_mut(arguments),
            }
            let is_member: bool = at == last && kind != PathKind::Type;
            let variable = if last == 0 && is_value { self.scope.named(&name) } else { None };
            if let Some(variable) = variable {
                self.scope.uses += usize::from(!variable.origin.stays());
                self.visit_ident_mut(&mut segment.ident);
            } else if is_member && !names::is_type_like(&name) {
                if is_value {
                    self.member(&mut segment.ident, &owner);
                } else {
                    self.rename_function(&mut segment.ident, Call::Other);
                }
            } else if is_member && (names::is_type_like(&owner) || self.is_variant(&name, at, kind))
            {
                // A variant or an associated constant.
                self.visit_ident_mut(&mut segment.ident);
            } else if at < last && !names::is_type_like(&name) {
                let twin = || self.naming.module(&name).filter(|_| self.zone != Zone::Stay);
                let new: Option<String> = self.naming.explicit(&name).or_else(twin);
                self.rename(&mut segment.ident, new);
            } else if is_value && at < last {
                // The name stays the user's, because a panic reports where its call starts.
                if self.rename(&mut segment.ident, self.twin_name(&name)) {
                    twins.push((at, name.clone()));
                }
            } else if self.rename_type(&mut segment.ident)
                || (self.zone == Zone::Change && self.naming.options.is_twin_in_module(&name))
            {
                twins.push((at, name.clone()));
            }
            owner = name;
        }
        while let Some((at, written)) = twins.pop() {
            (self.rules.twin)(self, path, at, &written);
        }
    }

    /// Renames a function that is named by a path. `owner` is the segment before it, if any is.
    fn member(&mut self, ident: &mut Ident, owner: &str) {
        let written: String = names::text(ident);
        let is_own_type: bool = owner == "Self" || self.block().self_type.as_deref() == Some(owner);
        let on_pin: Option<&str> = standard::method(&written).on_pin.filter(|_| {
            let is_pinned = || self.scope.named("self").is_some_and(|it| it.is_pin);
            self.form() == Form::Shared
                && self.zone == Zone::Change
                && if written == "project" { is_own_type && is_pinned() } else { owner == "Pin" }
        });
        match on_pin {
            Some(shared) => self.rename(ident, Some(shared.to_owned())),
            None if owner.is_empty() => self.rename_function(ident, Call::Bare),
            None if is_own_type => self.rename_function(ident, Call::OnSelf),
            None => self.rename_function(ident, Call::Other),
        };
        // In a trait impl, the type's name may lead to an inherent method.
        let is_on_self: bool = is_own_type && (owner == "Self" || !self.block().is_trait_impl());
        if is_on_self || (owner.is_empty() && self.may_call_itself_bare(ident)) {
            let is_own: bool = self.naming.own.is_some_and(|own| own.written == written);
            self.note_own_call(ident, &written, Reach::Certain, is_own);
        }
    }

    /// Whether this may be a free function, whose body declares no other function of that name.
    fn may_call_itself_bare(&self, callee: &Ident) -> bool {
        self.scope.named("self").is_none()
            && self.block().header.generics().is_none()
            && !self.state.nested_functions.contains(&names::text(callee))
    }

    /// Whether a name with `Mut` in it and no type before it is an imported variant, not a twin.
    fn is_variant(&self, name: &str, at: usize, kind: PathKind) -> bool {
        if !names::has_twin(name) || name == self.block().owner {
            return false;
        }
        let has_glob = || {
            let is_glob = &mut |rest: &[Token]| {
                matches!(rest, [owner, _, colon, star, ..]
                if names::is_type_like(owner.name()) && colon.is(':') && star.is('*'))
            };
            tokens::find(self.subject.tokens, is_glob).is_some()
        };
        let is_matched: bool = self.at.matching.is_stored;
        let is_no_twin = || {
            kind == PathKind::Compared || (at == 0 && (kind == PathKind::Constant || has_glob()))
        };
        is_matched || (!has_word(self.subject.header, name) && is_no_twin())
    }

    /// Whether the name changed.
    pub(crate) fn rename_function(&mut self, ident: &mut Ident, call: Call) -> bool {
        let name: String = names::text(ident);
        let new: Option<String> = match self.zone {
            Zone::Change => self.naming.function(&name, call),
            _ => self.naming.explicit(&name),
        };
        self.rename(ident, new)
    }

    /// What a type is called here, if that is another name.
    pub(super) fn twin_name(&self, name: &str) -> Option<String> {
        let twin = || self.naming.twin(name).filter(|_| self.zone == Zone::Change);
        self.naming.explicit(name).or_else(twin)
    }

    /// Whether the name changed. A twin's name is the macro's own, so that it raises no lint.
    pub(crate) fn rename_type(&mut self, ident: &mut Ident) -> bool {
        let new: Option<String> = self.twin_name(&names::text(ident));
        let is_renamed: bool = self.rename(ident, new);
        if is_renamed {
            ident.set_span(generated(ident.span()));
        }
        is_renamed
    }

    /// The new name stands where the written one did.
    pub(super) fn rename(&mut self, ident: &mut Ident, new: Option<String>) -> bool {
        let Some(new) = new.filter(|_| self.zone != Zone::Keep) else { return false };
        let Some(new) = names::ident(&new, ident.span()).filter(|new| new != ident) else {
            return false;
        };
        self.changes += 1;
        *ident = new;
        true
    }
}
