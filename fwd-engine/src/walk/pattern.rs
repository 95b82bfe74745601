//! Walks patterns, and declares the variables that they bind.

use syn::Pat;
use syn::visit_mut::{self, VisitMut};

use super::context::Zone;
use super::path::{self, PathKind};
use super::rules::Rules;
use super::walker::Walker;
use crate::facts::scope::{Origin, Source, Variable};
use crate::facts::usage::Use;
use crate::input::markers;
use crate::input::span::generated;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// Whether the pattern changed.
pub(super) fn bind(walk: &mut Walker<'_>, pat: &mut Pat, source: Source) -> bool {
    let outer = std::mem::replace(&mut walk.cx.at.matching, source);
    let before = walk.cx.changes;
    pattern(walk, pat);
    walk.cx.at.matching = outer;
    walk.cx.changes != before
}

/// The same, where the pattern may fail to match. If only its name can fail, that is a variant.
pub(super) fn bind_refutable(walk: &mut Walker<'_>, pat: &mut Pat, source: Source) -> bool {
    let is_variant = source.wraps_stored || is_flat_constructor(pat);
    bind(walk, pat, Source { is_stored: source.is_stored || is_variant, ..source })
}

pub(super) fn pattern(walk: &mut Walker<'_>, pat: &mut Pat) {
    let source = walk.cx.at.matching;
    match pat {
        Pat::Macro(call) if markers::is_keep(&call.mac) => {
            if let Some(kept) = walk.kept(&call.mac, &Pat::parse_multi_with_leading_vert) {
                *pat = kept;
                walk.within(Zone::Keep, &mut |walk| pattern(walk, pat));
            }
        }
        Pat::Ident(_) => binding(walk, pat),
        Pat::Reference(reference) => {
            let is_peeked = source.value == Origin::Peeked;
            let value = if is_peeked { Origin::Forwarded } else { Origin::Plain };
            bind(walk, &mut reference.pat, Source { value, ..source });
            if reference.mutability.is_some()
                && !source.place.stays()
                && !matches!(source.value, Origin::Slot | Origin::Holder)
            {
                walk.apply(Rules::borrowing_pattern, pat);
            }
        }
        Pat::Type(typed) => {
            walk.visit_attributes_mut(&mut typed.attrs);
            pattern(walk, &mut typed.pat);
            let zone = if source.value == Origin::Kept { Zone::Stay } else { walk.cx.zone };
            walk.within(zone, &mut |walk| walk.ty(&mut typed.ty));
        }
        Pat::Tuple(tuple) if source.shared_parts != 0 => {
            for (at, part) in tuple.elems.iter_mut().enumerate() {
                let is_shared = at < 32 && source.shared_parts >> at & 1 == 1;
                let value = if is_shared { Origin::Plain } else { source.value };
                bind(walk, part, Source { value, shared_parts: 0, ..source });
            }
        }
        Pat::Guard(guarded) => {
            pattern(walk, &mut guarded.pat);
            let matching = std::mem::replace(&mut walk.cx.at.matching, Source::PLAIN);
            walk.expr_for(Use::Value, &mut guarded.guard);
            walk.cx.at.matching = matching;
        }
        Pat::Path(path) => {
            path::qualified_path(walk, &mut path.qself, &mut path.path, PathKind::Value)
        }
        Pat::TupleStruct(tuple) => {
            let kind = constructor_kind(source, tuple.elems.iter());
            path::qualified_path(walk, &mut tuple.qself, &mut tuple.path, kind);
            tuple.elems.iter_mut().for_each(|elem| pattern(walk, elem));
        }
        Pat::Struct(fields) => {
            let kind = constructor_kind(source, fields.fields.iter().map(|it| &*it.pat));
            path::qualified_path(walk, &mut fields.qself, &mut fields.path, kind);
            fields.fields.iter_mut().for_each(|field| walk.walk().visit_field_pat_mut(field));
        }
        _ => visit_mut::visit_pat_mut(&mut walk.walk(), pat),
    }
}

fn binding(walk: &mut Walker<'_>, pat: &mut Pat) {
    let Pat::Ident(binding) = pat else { return };
    let source = walk.cx.at.matching;
    let by_ref = binding.by_ref.is_some();
    let has_mut = binding.mutability.is_some();
    let origin = match (by_ref, has_mut) {
        (true, true) if source.place.stays() => Origin::Kept,
        (true, true) if source.place == Origin::Holder => Origin::Slot,
        (true, true) => Origin::Forwarded,
        (true, false) => Origin::Plain,
        (false, false) if source.value == Origin::Scratch => Origin::Plain,
        (false, _) => source.value,
    };
    let name = names::text(&binding.ident);
    let is_mut = has_mut && !by_ref;
    let variable = Variable { origin, is_mut, is_reference: by_ref, ..Variable::default() };
    walk.cx.scope.declare(name.clone(), variable);
    walk.visit_ident_mut(&mut binding.ident);
    if let Some((_, inner)) = &mut binding.subpat {
        pattern(walk, inner);
    }
    // Only the written form may need the `mut`.
    if let Some(token) = binding.mutability.as_mut().filter(|_| walk.cx.form() != Form::Mutable) {
        token.span = generated(token.span);
    }
    let is_lent = source.place == Origin::Forwarded && walk.rules.takes_lent();
    if by_ref && (origin == Origin::Forwarded || is_lent) {
        walk.apply(Rules::borrowing_pattern, pat);
    }
    if let Pat::Ident(binding) = pat {
        walk.rules.bound(binding, &name, origin);
    }
}

/// A pattern that looks at none of its parts is there to tell variants apart.
fn constructor_kind<'p>(source: Source, mut parts: impl Iterator<Item = &'p Pat>) -> PathKind {
    let is_test = !source.has_changed && parts.all(|it| matches!(it, Pat::Wild(_) | Pat::Rest(_)));
    if is_test { PathKind::Compared } else { PathKind::Value }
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
