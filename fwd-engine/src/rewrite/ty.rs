//! Walks types.

use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{NamedArg, PointerMutability, ReturnType, Token, Type};

use super::block::Site;
use super::path::PathKind;
use super::{Rewriter, Zone};
use crate::input::markers;
use crate::input::tokens::{mentions, names_in};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::names;

impl Rewriter<'_> {
    pub(super) fn ty(&mut self, ty: &mut Type) {
        match ty {
            Type::Macro(call) if markers::is_keep(&call.mac) => {
                if let Some(kept) = self.kept(&call.mac, &|input| input.parse()) {
                    *ty = kept;
                    self.within(Zone::Keep, &mut |this| this.ty(ty));
                }
            }
            Type::Reference(reference) if reference.mutability.is_some() => {
                let is_base = matches!(self.zone, Zone::Parameter | Zone::Visitor)
                    && self.subject.bases.iter().any(|base| types::is_base(&reference.elem, base));
                self.pointee(&mut reference.elem);
                let zone = if is_base { Zone::Change } else { self.zone };
                self.within(zone, &mut |this| this.apply(this.rules.borrowed_type, ty));
            }
            Type::Reference(reference) => {
                self.pointee(&mut reference.elem);
                if self.is_lent(reference) {
                    self.apply(self.rules.lent_type, ty);
                }
            }
            Type::Ptr(pointer) => {
                self.pointee(&mut pointer.elem);
                if matches!(pointer.mutability, PointerMutability::Mut(_)) {
                    self.apply(self.rules.pointer, &mut pointer.mutability);
                }
            }
            Type::ImplTrait(_) | Type::TraitObject(_) if self.zone == Zone::Visitor => {
                self.within(Zone::Change, &mut |this| this.ty(ty))
            }
            Type::Path(path) => {
                self.qualified_path(&mut path.qself, &mut path.path, PathKind::Type);
                if self.zone == Zone::Change && path.qself.is_none() {
                    (self.rules.type_path)(self, &mut path.path);
                }
            }
            _ => visit_mut::visit_type_mut(&mut self.walk(), ty),
        }
    }

    /// Whether a shared reference in a result borrows from what is forwarded.
    pub(super) fn is_lent(&self, reference: &syn::TypeReference) -> bool {
        let lifetime =
            reference.lifetime.as_ref().map_or_else(|| "'_".to_owned(), ToString::to_string);
        self.at.in_result && self.subject.lifetimes.contains(&lifetime)
    }

    /// What an accessor borrows is stored data, and has one type in every form: `&mut BytesMut`
    /// gives `&BytesMut`. A twin type may store twins, which take arguments, so there those change.
    fn pointee(&mut self, ty: &mut Type) {
        let outer: bool = std::mem::replace(&mut self.at.in_result, false);
        let may_be_twin = || match types::last_segment(ty) {
            Some(last) => !last.arguments.is_none() || last.ident == self.block().owner,
            None => !matches!(types::peel(ty), Type::Slice(it) if is_bare_name(&it.elem)),
        };
        let is_twin: bool = self.block().site == Site::TwinType
            && (may_be_twin() || self.block().borrowed_twins.iter().any(|it| mentions(ty, it)));
        let is_stored: bool = self.zone == Zone::Change && !types::is_bounds(ty) && !is_twin;
        if is_stored {
            self.staying(&mut |this| this.ty(ty));
        } else {
            self.ty(ty);
        }
        self.at.in_result = outer;
    }

    /// The arguments of a twin or of a call that lends. One is stored data, as a pointee is, unless
    /// it borrows for as long as the twin does.
    pub(super) fn lent_arguments(&mut self, list: &mut syn::AngleBracketedGenericArguments) {
        let own: Option<String> = match list.args.first() {
            Some(syn::GenericArgument::Lifetime(lifetime)) => Some(lifetime.to_string()),
            _ => None,
        };
        for argument in &mut list.args {
            let is_stored = |ty: &Type| {
                let words: Vec<String> = names_in(ty);
                let borrows = |word: &String| match &own {
                    Some(own) => word == own,
                    None => word.starts_with('\'') || word == "mut",
                };
                !words.iter().any(|word| borrows(word) || word == "dyn" || word == "fn")
                    && !words.iter().any(|word| self.lends_as_twin(word))
            };
            match argument {
                syn::GenericArgument::Type(ty) if self.zone == Zone::Change && is_stored(ty) => {
                    self.staying(&mut |this| this.ty(ty))
                }
                other => self.walk().visit_generic_argument_mut(other),
            }
        }
    }

    /// Whether a name is known to be a twin, though no lifetime shows it.
    fn lends_as_twin(&self, name: &str) -> bool {
        names::has_twin(name) && (name == self.block().owner || name.starts_with("Iter"))
    }

    /// The arguments and result of a closure bound or function pointer.
    pub(super) fn closure_type(
        &mut self,
        inputs: &mut Punctuated<NamedArg, Token![,]>,
        output: &mut ReturnType,
    ) {
        let zone = match self.zone {
            _ if self.subject.keeps_closure_bounds => Zone::Stay,
            Zone::Parameter | Zone::Visitor => Zone::Change,
            other => other,
        };
        let outer = std::mem::replace(&mut self.at.in_result, false);
        self.within(zone, &mut |this| {
            inputs.iter_mut().for_each(|input| this.handed_out(&mut input.ty));
            if let ReturnType::Type(_, ty) = output {
                this.handed_out(ty);
            }
        });
        self.at.in_result = outer;
    }

    /// A type in which the function gives something to its caller.
    pub(super) fn handed_out(&mut self, ty: &mut Type) {
        let Some(rule) = self.rules.handed_out.filter(|_| self.at.in_signature) else {
            return self.visit_type_mut(ty);
        };
        let written = ty.clone();
        self.at.in_signature = false;
        self.visit_type_mut(ty);
        self.at.in_signature = true;
        rule(self, &written, ty);
    }
}

fn is_bare_name(ty: &Type) -> bool {
    types::last_segment(ty).is_some_and(|last| last.arguments.is_none())
}
