//! Walks types.

use syn::punctuated::Punctuated;
use syn::{NamedArg, PointerMutability, ReturnType, Token, Type, visit_mut};

use super::context::Zone;
use super::path::{self, PathKind};
use super::rules::Rules;
use super::walker::Walker;
use crate::facts::block::Site;
use crate::input::tokens::mentions;
use crate::input::visit::{Visitor, Walks};
use crate::input::{markers, types};

pub(super) fn ty(walk: &mut Walker<'_>, ty: &mut Type) {
    match ty {
        Type::Macro(call) if markers::is_keep(&call.mac) => {
            if let Some(kept) = walk.kept(&call.mac, &|input| input.parse()) {
                *ty = kept;
                walk.within(Zone::Keep, &mut |walk| walk.ty(ty));
            }
        }
        Type::Reference(reference) if reference.mutability.is_some() => {
            let is_base = matches!(walk.cx.zone, Zone::Parameter | Zone::Visitor)
                && walk.cx.subject.bases.iter().any(|base| types::is_base(&reference.elem, base));
            pointee(walk, &mut reference.elem);
            let zone = if is_base { Zone::Change } else { walk.cx.zone };
            walk.within(zone, &mut |walk| walk.apply(Rules::borrowed_type, ty));
        }
        Type::Reference(reference) => {
            pointee(walk, &mut reference.elem);
            if walk.cx.is_lent(reference) {
                walk.apply(Rules::lent_type, ty);
            }
        }
        Type::Ptr(pointer) => {
            pointee(walk, &mut pointer.elem);
            if matches!(pointer.mutability, PointerMutability::Mut(_)) {
                walk.apply(Rules::pointer, &mut pointer.mutability);
            }
        }
        Type::ImplTrait(_) | Type::TraitObject(_) if walk.cx.zone == Zone::Visitor => {
            walk.within(Zone::Change, &mut |walk| walk.ty(ty))
        }
        Type::Path(path) => {
            path::qualified_path(walk, &mut path.qself, &mut path.path, PathKind::Type);
            if walk.cx.zone == Zone::Change && path.qself.is_none() {
                walk.rules.type_path(&mut walk.cx, &mut path.path);
            }
        }
        _ => visit_mut::visit_type_mut(&mut walk.walk(), ty),
    }
}

/// What an accessor borrows is stored data, and has one type in every form: `&mut BytesMut`
/// gives `&BytesMut`. A twin type may store twins, which take arguments, so there those change.
fn pointee(walk: &mut Walker<'_>, ty: &mut Type) {
    let outer = std::mem::replace(&mut walk.cx.at.in_result, false);
    let may_be_twin = || match types::last_segment(ty) {
        Some(last) => !last.arguments.is_none() || last.ident == walk.cx.block().owner,
        None => !matches!(types::peel(ty), Type::Slice(it) if is_bare_name(&it.elem)),
    };
    let is_twin = walk.cx.block().site == Site::TwinType
        && (may_be_twin() || walk.cx.block().borrowed_twins.iter().any(|it| mentions(ty, it)));
    let is_stored = walk.cx.zone == Zone::Change && !types::is_bounds(ty) && !is_twin;
    if is_stored {
        walk.staying(&mut |walk| walk.ty(ty));
    } else {
        walk.ty(ty);
    }
    walk.cx.at.in_result = outer;
}

/// The arguments and result of a closure bound or function pointer.
pub(super) fn closure_type(
    walk: &mut Walker<'_>,
    inputs: &mut Punctuated<NamedArg, Token![,]>,
    output: &mut ReturnType,
) {
    let zone = match walk.cx.zone {
        _ if walk.cx.subject.keeps_closure_bounds => Zone::Stay,
        Zone::Parameter | Zone::Visitor => Zone::Change,
        other => other,
    };
    let outer = std::mem::replace(&mut walk.cx.at.in_result, false);
    walk.within(zone, &mut |walk| {
        inputs.iter_mut().for_each(|input| handed_out(walk, &mut input.ty));
        if let ReturnType::Type(_, ty) = output {
            handed_out(walk, ty);
        }
    });
    walk.cx.at.in_result = outer;
}

/// A type in which the function gives something to its caller.
pub(super) fn handed_out(walk: &mut Walker<'_>, ty: &mut Type) {
    if !walk.cx.at.in_signature || walk.cx.subject.written.is_none() {
        return walk.visit_type_mut(ty);
    }
    let written = ty.clone();
    walk.cx.at.in_signature = false;
    walk.visit_type_mut(ty);
    walk.cx.at.in_signature = true;
    walk.rules.handed_out(&mut walk.cx, &written, ty);
}

fn is_bare_name(ty: &Type) -> bool {
    types::last_segment(ty).is_some_and(|last| last.arguments.is_none())
}
