//! Walks patterns, and declares the variables that they bind.

use syn::visit_mut::{self, VisitMut};
use syn::{Local, Pat};

use super::path::PathKind;
use super::scope::{self, Origin, Source, Variable};
use super::{Rewriter, Zone};
use crate::form::Form;
use crate::names;
use crate::parse::markers;
use crate::span::generated;

impl Rewriter<'_> {
    /// Whether the pattern changed.
    pub(super) fn bind(&mut self, pat: &mut Pat, source: Source) -> bool {
        let (outer, before) = (std::mem::replace(&mut self.matching, source), self.changes);
        self.pattern(pat);
        self.matching = outer;
        self.changes != before
    }

    pub(super) fn local(&mut self, local: &mut Local) {
        self.visit_attributes_mut(&mut local.attrs);
        let Some(init) = &mut local.init else {
            self.bind(&mut local.pat, Source::PLAIN);
            return;
        };
        let (is_fresh, uses) = (scope::is_fresh(&init.expr), self.scope.uses);
        let mut source = self.scrutinee(&mut init.expr);
        if (is_fresh || self.scope.uses == uses)
            && source.value != Origin::Kept
            && !self.scope.has_unsafe
        {
            source.value = Origin::Scratch;
        }
        if let Some((_, otherwise)) = &mut init.diverge {
            self.expr(otherwise);
        }
        if self.bind(&mut local.pat, source) {
            self.apply(self.rules.matched, &mut init.expr);
        }
    }

    pub(super) fn pattern(&mut self, pat: &mut Pat) {
        let source = self.matching;
        match pat {
            Pat::Macro(call) if markers::is_keep(&call.mac) => {
                if let Some(kept) = self.kept(&call.mac, &Pat::parse_multi_with_leading_vert) {
                    *pat = kept;
                    self.within(Zone::Keep, &mut |this| this.pattern(pat));
                }
            }
            Pat::Ident(_) => self.binding(pat),
            Pat::Reference(reference) => {
                let value =
                    if source.value == Origin::Peeked { Origin::Forwarded } else { Origin::Plain };
                self.bind(&mut reference.pat, Source { value, ..source });
                if reference.mutability.is_some() && !source.place.stays() {
                    self.apply(self.rules.borrowing_pattern, pat);
                }
            }
            Pat::Type(typed) => {
                self.visit_attributes_mut(&mut typed.attrs);
                self.pattern(&mut typed.pat);
                let zone = if source.value == Origin::Kept { Zone::Stay } else { self.zone };
                self.within(zone, &mut |this| this.ty(&mut typed.ty));
            }
            Pat::Path(path) => {
                self.qualified_path(&mut path.qself, &mut path.path, PathKind::Value)
            }
            Pat::TupleStruct(tuple) => {
                self.qualified_path(&mut tuple.qself, &mut tuple.path, PathKind::Value);
                tuple.elems.iter_mut().for_each(|elem| self.pattern(elem));
            }
            Pat::Struct(fields) => {
                self.qualified_path(&mut fields.qself, &mut fields.path, PathKind::Value);
                fields.fields.iter_mut().for_each(|field| self.visit_field_pat_mut(field));
            }
            _ => visit_mut::visit_pat_mut(self, pat),
        }
    }

    fn binding(&mut self, pat: &mut Pat) {
        let Pat::Ident(binding) = pat else { return };
        let source = self.matching;
        let (by_ref, has_mut) = (binding.by_ref.is_some(), binding.mutability.is_some());
        let origin = match (by_ref, has_mut) {
            (true, true) if source.place.stays() => Origin::Kept,
            (true, true) => Origin::Forwarded,
            (true, false) => Origin::Plain,
            (false, false) if source.value == Origin::Scratch => Origin::Plain,
            (false, _) => source.value,
        };
        let variable =
            Variable { origin, is_mut: has_mut && !by_ref, is_borrowed_parameter: false };
        self.scope.declare(names::text(&binding.ident), variable);
        self.visit_ident_mut(&mut binding.ident);
        if let Some((_, inner)) = &mut binding.subpat {
            self.pattern(inner);
        }
        // Only the written form may need the `mut`.
        if let Some(token) = binding.mutability.as_mut().filter(|_| self.form() != Form::Mutable) {
            token.span = generated(token.span);
        }
        let is_lent = self.moves_lent && source.place == Origin::Forwarded;
        if by_ref && (origin == Origin::Forwarded || is_lent) {
            self.apply(self.rules.borrowing_pattern, pat);
        }
    }
}
