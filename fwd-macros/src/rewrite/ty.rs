//! Walks types.

use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{NamedArg, PointerMutability, ReturnType, Token, Type};

use super::path::PathKind;
use super::{Rewriter, Site, Zone};
use crate::parse::markers;
use crate::types;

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
                let is_base = self.zone == Zone::Parameter
                    && self.bases.iter().any(|base| types::is_base(&reference.elem, base));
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
            Type::Path(path) => {
                self.qualified_path(&mut path.qself, &mut path.path, PathKind::Type)
            }
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }

    /// Whether a shared reference in a result borrows from what is forwarded.
    pub(super) fn is_lent(&self, reference: &syn::TypeReference) -> bool {
        let lifetime =
            reference.lifetime.as_ref().map_or_else(|| "'_".to_owned(), ToString::to_string);
        self.in_result && self.lifetimes.contains(&lifetime)
    }

    /// What an accessor borrows is stored data, and has one type in every form: `&mut BytesMut`
    /// gives `&BytesMut`. A twin item stores twins, so there it changes too.
    fn pointee(&mut self, ty: &mut Type) {
        let outer = std::mem::replace(&mut self.in_result, false);
        if self.zone == Zone::Change && self.site != Site::TwinType && !types::is_bounds(ty) {
            self.staying(&mut |this| this.ty(ty));
        } else {
            self.ty(ty);
        }
        self.in_result = outer;
    }

    /// The arguments and result of a closure bound or function pointer.
    pub(super) fn closure_type(
        &mut self,
        inputs: &mut Punctuated<NamedArg, Token![,]>,
        output: &mut ReturnType,
    ) {
        let zone = match self.zone {
            _ if self.keeps_closure_bounds => Zone::Stay,
            Zone::Parameter => Zone::Change,
            other => other,
        };
        let outer = std::mem::replace(&mut self.in_result, false);
        self.within(zone, &mut |this| {
            inputs.iter_mut().for_each(|input| this.handed_out(&mut input.ty));
            if let ReturnType::Type(_, ty) = output {
                this.handed_out(ty);
            }
        });
        self.in_result = outer;
    }

    /// A type in which the function gives something to its caller.
    pub(super) fn handed_out(&mut self, ty: &mut Type) {
        let Some(rule) = self.rules.handed_out.filter(|_| self.in_signature) else {
            return self.visit_type_mut(ty);
        };
        let written = ty.clone();
        self.in_signature = false;
        self.visit_type_mut(ty);
        self.in_signature = true;
        rule(self, &written, ty);
    }
}
