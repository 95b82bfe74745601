//! Walks patterns, and declares the variables that they bind.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Local, Pat, Stmt};

use super::findings::Reach;
use super::path::PathKind;
use super::scope::{Origin, Source, Variable};
use super::{Rewriter, Use, Zone, syntax, usage};
use crate::input::span::generated;
use crate::input::visit::{Visitor, Walks};
use crate::input::{markers, types};
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

impl Rewriter<'_> {
    /// Whether the pattern changed.
    pub(super) fn bind(&mut self, pat: &mut Pat, source: Source) -> bool {
        let (outer, before) = (std::mem::replace(&mut self.at.matching, source), self.changes);
        self.pattern(pat);
        self.at.matching = outer;
        self.changes != before
    }

    /// The same, where the pattern may fail to match. If only its name can fail, that is a variant.
    pub(super) fn bind_refutable(&mut self, pat: &mut Pat, source: Source) -> bool {
        let is_variant: bool = source.wraps_stored || is_flat_constructor(pat);
        self.bind(pat, Source { is_stored: source.is_stored || is_variant, ..source })
    }

    /// `later` are the statements that follow it.
    pub(super) fn local(&mut self, local: &mut Local, later: &[Stmt]) {
        self.visit_attributes_mut(&mut local.attrs);
        let Some(init) = &mut local.init else {
            self.bind(&mut local.pat, Source::PLAIN);
            return;
        };
        let (name, ty) = named(&local.pat);
        let used: Use = match (&name, ty.and_then(types::last_segment)) {
            (_, Some(last)) if types::is_primitive(&last.ident.to_string()) => Use::Value,
            (Some(name), None)
                if self.is_constant(&init.expr) && usage::is_compared(name, later) =>
            {
                Use::Value
            }
            (Some(name), None) if is_unknown_lender(&init.expr) => usage::first_use(name, later),
            _ => Use::Any,
        };
        let facts: Variable = Variable {
            is_reference: matches!(syntax::peel(&init.expr), Expr::Reference(_)),
            is_stack: syntax::is_container(&init.expr),
            is_pin: self.scope.is_pin(&init.expr),
            is_self: self.scope.reach(&init.expr) == Some(Reach::Certain),
            ..Variable::default()
        };
        let lender = self.renamed_lender(&mut init.expr);
        let (is_fresh, uses): (bool, usize) = (syntax::is_fresh(&init.expr), self.scope.uses);
        let mut source: Source = self.scrutinee(used, &mut init.expr);
        if (is_fresh || self.scope.uses == uses || used == Use::Value)
            && source.value != Origin::Kept
            && !self.scope.has_unsafe
        {
            source.value = Origin::Scratch;
        }
        let bind = if init.diverge.is_some() { Self::bind_refutable } else { Self::bind };
        if let Some((_, otherwise)) = &mut init.diverge {
            self.expr(otherwise);
        }
        if bind(self, &mut local.pat, source) {
            self.apply(self.rules.matched, &mut init.expr);
        }
        let Some(name) = name else { return };
        if let Some(variable) = self.scope.named_mut(&name) {
            let Variable { origin, is_mut, .. } = *variable;
            *variable = Variable { origin, is_mut, is_stack: facts.is_stack && is_mut, ..facts };
        }
        if lender.is_some_and(|it| it.name == "get_mut") && self.zone == Zone::Change {
            (self.rules.bound_to_cell)(self, local);
        }
    }

    pub(super) fn pattern(&mut self, pat: &mut Pat) {
        let source: Source = self.at.matching;
        match pat {
            Pat::Macro(call) if markers::is_keep(&call.mac) => {
                if let Some(kept) = self.kept(&call.mac, &Pat::parse_multi_with_leading_vert) {
                    *pat = kept;
                    self.within(Zone::Keep, &mut |this| this.pattern(pat));
                }
            }
            Pat::Ident(_) => self.binding(pat),
            Pat::Reference(reference) => {
                let is_peeked: bool = source.value == Origin::Peeked;
                let value: Origin = if is_peeked { Origin::Forwarded } else { Origin::Plain };
                self.bind(&mut reference.pat, Source { value, ..source });
                if reference.mutability.is_some()
                    && !source.place.stays()
                    && !matches!(source.value, Origin::Slot | Origin::Holder)
                {
                    self.apply(self.rules.borrowing_pattern, pat);
                }
            }
            Pat::Type(typed) => {
                self.visit_attributes_mut(&mut typed.attrs);
                self.pattern(&mut typed.pat);
                let zone: Zone = if source.value == Origin::Kept { Zone::Stay } else { self.zone };
                self.within(zone, &mut |this| this.ty(&mut typed.ty));
            }
            Pat::Tuple(tuple) if source.shared_parts != 0 => {
                for (at, part) in tuple.elems.iter_mut().enumerate() {
                    let is_shared: bool = at < 32 && source.shared_parts >> at & 1 == 1;
                    let value: Origin = if is_shared { Origin::Plain } else { source.value };
                    self.bind(part, Source { value, shared_parts: 0, ..source });
                }
            }
            Pat::Guard(guarded) => {
                self.pattern(&mut guarded.pat);
                let matching: Source = std::mem::replace(&mut self.at.matching, Source::PLAIN);
                self.expr_for(Use::Value, &mut guarded.guard);
                self.at.matching = matching;
            }
            Pat::Path(path) => {
                self.qualified_path(&mut path.qself, &mut path.path, PathKind::Value)
            }
            Pat::TupleStruct(tuple) => {
                let kind: PathKind = constructor_kind(source, tuple.elems.iter());
                self.qualified_path(&mut tuple.qself, &mut tuple.path, kind);
                tuple.elems.iter_mut().for_each(|elem| self.pattern(elem));
            }
            Pat::Struct(fields) => {
                let kind: PathKind =
                    constructor_kind(source, fields.fields.iter().map(|it| &*it.pat));
                self.qualified_path(&mut fields.qself, &mut fields.path, kind);
                fields.fields.iter_mut().for_each(|field| self.walk().visit_field_pat_mut(field));
            }
            _ => visit_mut::visit_pat_mut(&mut self.walk(), pat),
        }
    }

    fn binding(&mut self, pat: &mut Pat) {
        let Pat::Ident(binding) = pat else { return };
        let source: Source = self.at.matching;
        let (by_ref, has_mut) = (binding.by_ref.is_some(), binding.mutability.is_some());
        let origin: Origin = match (by_ref, has_mut) {
            (true, true) if source.place.stays() => Origin::Kept,
            (true, true) if source.place == Origin::Holder => Origin::Slot,
            (true, true) => Origin::Forwarded,
            (true, false) => Origin::Plain,
            (false, false) if source.value == Origin::Scratch => Origin::Plain,
            (false, _) => source.value,
        };
        let (name, is_mut): (String, bool) = (names::text(&binding.ident), has_mut && !by_ref);
        let is_changed_in_place: bool =
            origin == Origin::Forwarded && self.state.owned.is_in_place(&name);
        let variable = Variable { origin, is_mut, is_reference: by_ref, ..Variable::default() };
        self.scope.declare(name, variable);
        self.visit_ident_mut(&mut binding.ident);
        if let Some((_, inner)) = &mut binding.subpat {
            self.pattern(inner);
        }
        // Only the written form may need the `mut`.
        if let Some(token) = binding.mutability.as_mut().filter(|_| self.form() != Form::Mutable) {
            token.span = generated(token.span);
        }
        let is_lent: bool = self.state.owned.moves_lent && source.place == Origin::Forwarded;
        if by_ref && (origin == Origin::Forwarded || is_lent) {
            self.apply(self.rules.borrowing_pattern, pat);
        }
        if let (true, Pat::Ident(binding)) = (is_changed_in_place, pat) {
            binding.mutability = Some(syn::Token![mut](generated(binding.ident.span())));
        }
    }
}

/// A pattern that looks at none of its parts is there to tell variants apart.
fn constructor_kind<'p>(source: Source, mut parts: impl Iterator<Item = &'p Pat>) -> PathKind {
    let is_test: bool =
        !source.has_changed && parts.all(|it| matches!(it, Pat::Wild(_) | Pat::Rest(_)));
    if is_test { PathKind::Compared } else { PathKind::Value }
}

/// The one variable that a pattern is, and its type.
fn named(pat: &Pat) -> (Option<String>, Option<&syn::Type>) {
    match pat {
        Pat::Ident(binding) if binding.by_ref.is_none() => {
            (Some(names::text(&binding.ident)), None)
        }
        Pat::Type(typed) => (named(&typed.pat).0, Some(&typed.ty)),
        _ => (None, None),
    }
}

/// Whether this is a call that only its name suggests is a borrow.
fn is_unknown_lender(expr: &Expr) -> bool {
    let name: Option<String> = match syntax::unwrapped(expr) {
        Expr::MethodCall(call) => Some(call.method.to_string()),
        Expr::Call(call) => syntax::callee_name(&call.func).map(ToString::to_string),
        _ => None,
    };
    name.is_some_and(|it| names::has_mut_word(&it) && !standard::method(&it).is(standard::LENDS))
}

/// Whether a pattern is a constructor around nothing but variables, or several such.
fn is_flat_constructor(pat: &Pat) -> bool {
    let is_plain = |pat: &Pat| match pat {
        Pat::Ident(binding) => !names::is_type_like(&binding.ident.to_string()),
        other => matches!(other, Pat::Wild(_) | Pat::Rest(_)),
    };
    match pat {
        Pat::TupleStruct(tuple) => tuple.elems.iter().all(is_plain),
        Pat::Struct(fields) => fields.fields.iter().all(|field| is_plain(&field.pat)),
        Pat::Or(either) => either.cases.iter().any(is_flat_constructor),
        Pat::Reference(reference) => is_flat_constructor(&reference.pat),
        _ => false,
    }
}
