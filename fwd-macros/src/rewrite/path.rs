//! Renames the functions and types in a path.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Path, QSelf};

use super::vocabulary::Call;
use super::{Rewriter, Zone};
use crate::form::Form;
use crate::names;
use crate::span::generated;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PathKind {
    Type,
    /// In an expression or a pattern.
    Value,
    Macro,
}

impl Rewriter<'_> {
    pub(super) fn qualified_path(
        &mut self,
        qself: &mut Option<QSelf>,
        path: &mut Path,
        kind: PathKind,
    ) {
        let length = path.segments.len();
        let Some(qself) = qself else { return self.path(path, kind) };
        self.ty(&mut qself.ty);
        if qself.position == 0 && kind == PathKind::Value {
            // In `<T>::name`, the name is no variable and no type.
            for segment in &mut path.segments {
                self.rename_function(&mut segment.ident, Call::Other);
                self.visit_path_arguments_mut(&mut segment.arguments);
            }
            return;
        }
        self.path(path, kind);
        qself.position += path.segments.len().saturating_sub(length);
    }

    pub(super) fn path(&mut self, path: &mut Path, kind: PathKind) {
        let last = path.segments.len().saturating_sub(1);
        let (mut owner, mut twins) = (String::new(), Vec::new());
        for (at, segment) in path.segments.iter_mut().enumerate() {
            self.visit_path_arguments_mut(&mut segment.arguments);
            let name = names::text(&segment.ident);
            let is_member = at == last && kind != PathKind::Type;
            let variable = self.scope.named(&name).filter(|_| last == 0 && kind == PathKind::Value);
            if let Some(variable) = variable {
                self.scope.uses += usize::from(!variable.origin.stays());
                self.visit_ident_mut(&mut segment.ident);
            } else if is_member && !names::is_type_like(&name) {
                let call = match kind {
                    PathKind::Value if at == 0 => Call::Bare,
                    PathKind::Value
                        if owner == "Self" || self.vocabulary.self_type == Some(&owner) =>
                    {
                        Call::OnSelf
                    }
                    _ => Call::Other,
                };
                if owner == "Pin" && name == "get_mut" && self.form() == Form::Shared {
                    self.rename(&mut segment.ident, Some("get_ref".to_owned()));
                } else {
                    self.rename_function(&mut segment.ident, call);
                }
            } else if is_member && names::is_type_like(&owner) {
                // A variant or an associated constant.
                self.visit_ident_mut(&mut segment.ident);
            } else if self.rename_type(&mut segment.ident) {
                twins.push((at, name.clone()));
            }
            owner = name;
        }
        for (at, written) in twins.into_iter().rev() {
            (self.rules.twin)(self, path, at, &written);
        }
    }

    /// Whether the name changed.
    pub(super) fn rename_function(&mut self, ident: &mut Ident, call: Call) -> bool {
        let name = names::text(ident);
        let new = match self.zone {
            Zone::Change => self.vocabulary.function(&name, call),
            _ => self.vocabulary.explicit(&name),
        };
        self.rename(ident, new)
    }

    /// Whether the name changed.
    pub(crate) fn rename_type(&mut self, ident: &mut Ident) -> bool {
        let name = names::text(ident);
        let twin = || self.vocabulary.twin(&name).filter(|_| self.zone == Zone::Change);
        let new = self.vocabulary.explicit(&name).or_else(twin);
        self.rename(ident, new)
    }

    pub(super) fn rename(&mut self, ident: &mut Ident, new: Option<String>) -> bool {
        let new = new.and_then(|new| names::ident(&new, generated(Ident::span(ident))));
        let Some(new) = new.filter(|new| self.zone != Zone::Keep && new != ident) else {
            return false;
        };
        self.changes += 1;
        *ident = new;
        true
    }
}
